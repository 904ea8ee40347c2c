//! Plays the steps of a vector on a panel.

use panelbench_vectors::{Action, Expect, Protocol, Step, TestVector};

use super::coding::encode_for;
use super::{Master, Rig};
use crate::Outcome;
use crate::error::{Error, Result};
use crate::expect::{self, Failures, Seen};

/// A rig that has been sent a vector.
pub struct Player {
    master: Master<Rig>,
    failures: Failures,
}

impl Player {
    /// Checks every step against the rig's panel, and then plays them.
    pub fn play(rig: Rig, vector: &TestVector) -> Result<Self> {
        let in_step = |step| move |error: Error| error.placed(|e| vector.error_at_step(step, e));
        for step in &vector.steps {
            validate(&step.action, &rig).map_err(in_step(step))?;
        }
        let mut player = Self {
            failures: Failures::default(),
            master: Master::new(rig, vector)?,
        };
        for step in &vector.steps {
            expect::check_time_left(&step.action, player.rig().now()).map_err(in_step(step))?;
            player.step(step).map_err(in_step(step))?;
            let rig = &player.master.target;
            let has_failed = rig.bench.has_diverged() || !player.failures.is_empty();
            if has_failed && rig.settings.verdict_only {
                break;
            }
        }
        player.master.end_traffic()?;
        Ok(player)
    }

    /// The rig, for more traffic to follow the vector's.
    pub fn rig(&mut self) -> &mut Rig {
        &mut self.master.target
    }

    /// The host's end of the bus, likewise.
    pub fn master(&mut self) -> &mut Master<Rig> {
        &mut self.master
    }

    /// As [`Rig::finish`], with the vector's failures.
    pub fn finish(self) -> Result<Outcome> {
        let mut outcome = self.master.target.finish()?;
        outcome.failures = self.failures.into_list();
        Ok(outcome)
    }

    fn step(&mut self, step: &Step) -> Result<()> {
        self.rig().bench.begin_step(step.number);
        if matches!(
            step.action,
            Action::Expect(_) | Action::Frames(_) | Action::Until { .. }
        ) {
            self.master.complete_word()?;
        }
        let complaint = match &step.action {
            Action::Png { command, picture } => {
                self.on_rig(Rig::settle)?;
                let (picture, model) = (picture.load()?, self.rig().bench.model());
                let bytes = encode_for(picture.pixels(), model.pixel_coding(), model.word_layout());
                self.master
                    .send(*command, bytes.into_iter().map(Ok))
                    .map(|()| None)?
            }
            Action::Read {
                command,
                values,
                dummy,
            } => self.read(*command, values, *dummy)?,
            Action::Frames(count) => self.on_rig(|rig| rig.frames(*count))?,
            Action::Until { signals, within } => {
                self.on_rig(|rig| expect::until(&mut rig.bench, signals, *within))?
            }
            Action::Rgb(video) => self.on_rig(|rig| rig.rgb(video)).map(|()| None)?,
            Action::Expect(expect) => self.expect(step.number, expect).map(|()| None)?,
            action => self.master.act(action).map(|()| None)?,
        };
        self.master.wait(0)?;
        if let Some(message) = complaint {
            let time = self.rig().now();
            self.failures.add(step.number, time, message);
        }
        Ok(())
    }

    /// Lets the rig run by itself while the bus is idle.
    pub(crate) fn on_rig<T>(&mut self, work: impl FnOnce(&mut Rig) -> Result<T>) -> Result<T> {
        let result = work(self.rig())?;
        self.master.resume_at(self.master.target.now());
        Ok(result)
    }

    /// Reads `count` values from a command, after the chip's own dummy clocks unless they are given.
    pub(crate) fn fetch(
        &mut self,
        code: u8,
        dummy: Option<u8>,
        count: usize,
    ) -> Result<Vec<Option<u16>>> {
        let dummy = dummy.unwrap_or(self.rig().bench.model().dummy_clocks(code));
        self.master.read(code, dummy, count)
    }

    fn read(
        &mut self,
        code: u8,
        wanted: &[Option<u16>],
        dummy: Option<u8>,
    ) -> Result<Option<String>> {
        let found = self.fetch(code, dummy, wanted.len())?;
        let is_wrong = |(found, wanted): (_, &Option<_>)| wanted.is_some() && found != wanted;
        let digits = match self.rig().config.chip.protocol() {
            Protocol::Dcs => 2,
            Protocol::Indexed => 4,
        };
        let hex = |value: Option<u16>| {
            value.map_or("not driven".to_owned(), |v| format!("{v:0digits$X}h"))
        };
        Ok(found.iter().zip(wanted).position(is_wrong).map(|at| {
            let (number, found, wanted) = (at + 1, hex(found[at]), hex(wanted[at]));
            format!("value {number} read from {code:02X}h is {found} and should be {wanted}")
        }))
    }

    fn expect(&mut self, step: usize, expect: &Expect) -> Result<()> {
        self.on_rig(Rig::settle)?;
        let bench = &mut self.master.target.bench;
        let time = bench.now();
        let (ports, values, pictures) = bench.catch_up()?;
        let seen = Seen {
            ports,
            values,
            picture: &|view| pictures.picture(view),
            video: None,
        };
        self.failures.check(step, time, expect, &seen)
    }
}

fn validate(action: &Action, rig: &Rig) -> Result<()> {
    let ports = rig.bench.ports();
    let size = |view| expect::panel_size(&rig.config, view);
    match action {
        Action::Expect(expect) if expect.video.is_some() => Err(Error::input(
            "a panel sends no video",
            "expect `video` of a pl111, an s3c2440 or the ti84pce",
        )),
        Action::Rgb(_) if rig.bench.input("dotclk").is_err() => Err(Error::input(
            format!("the {} has no RGB port here", rig.config.chip),
            "send the pixels with `png`, or use the st7789",
        )),
        Action::Expect(expect) => expect::validate(expect, ports, size),
        Action::Until { signals, .. } => expect::validate_signals(signals, ports),
        _ => Ok(()),
    }
}
