//! Plays the steps of a vector on a panel.

use panelbench_vectors::{Action, Expect, Step, Vector};

use super::coding::encode;
use super::{Master, Rig};
use crate::Outcome;
use crate::checker::Setup;
use crate::error::{Error, Result};
use crate::expect::{self, Failures, Seen};

/// The panel that a vector describes.
pub(crate) fn setup_of(vector: &Vector) -> Result<Setup> {
    let mut bare = Setup::new(vector.device, vector.bus);
    bare.quirks = vector.quirks;
    let setup = bare.with_glass(vector.module.as_deref(), vector.glass, vector.memory);
    let key = if vector.module.is_some() {
        "module"
    } else {
        "glass"
    };
    Ok(setup.map_err(|error| vector.error_at_key(key, error))?)
}

/// A rig that has been sent a vector.
pub(crate) struct Player {
    master: Master<Rig>,
    failures: Failures,
}

impl Player {
    /// Checks every step against the rig's panel, and then plays them.
    pub fn play(rig: Rig, vector: &Vector) -> Result<Self> {
        let in_step = |step| move |error: Error| error.placed(|e| vector.error_at_step(step, e));
        for step in &vector.steps {
            validate(&step.action, &rig).map_err(in_step(step))?;
        }
        let mut player = Self {
            failures: Failures::new(&rig.options),
            master: Master::new(rig, vector)?,
        };
        for step in &vector.steps {
            player.step(step).map_err(in_step(step))?;
            let rig = &player.master.target;
            let has_failed = rig.bench.has_diverged() || !player.failures.is_empty();
            if has_failed && rig.options.verdict_only {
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
        let complaint = match &step.action {
            Action::Png { command, picture } => {
                self.on_rig(Rig::settle)?;
                let coding = self.rig().bench.model().pixel_coding();
                let bytes = encode(picture.load()?.pixels(), coding);
                self.master
                    .send(*command, bytes.into_iter().map(Ok))
                    .map(|()| None)?
            }
            Action::Read {
                command,
                values,
                dummy,
            } => self.read(*command, values, *dummy)?,
            Action::Wait(time) => self.wait(*time).map(|()| None)?,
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

    fn wait(&mut self, time: u64) -> Result<()> {
        let clocked = time.min(self.rig().options.longest_wait_ps);
        self.master.wait(clocked)?;
        if clocked < time {
            let end = self.rig().now().saturating_add(time - clocked);
            self.rig().skip_until(end);
            self.master.resume_at(end);
        }
        Ok(())
    }

    /// Lets the rig run by itself while the bus is idle.
    fn on_rig<T>(&mut self, work: impl FnOnce(&mut Rig) -> Result<T>) -> Result<T> {
        let result = work(self.rig())?;
        self.master.resume_at(self.master.target.now());
        Ok(result)
    }

    fn read(
        &mut self,
        code: u8,
        wanted: &[Option<u16>],
        dummy: Option<u8>,
    ) -> Result<Option<String>> {
        let dummy = dummy.unwrap_or(self.rig().bench.model().dummy_clocks(code));
        let found = self.master.read(code, dummy, wanted.len())?;
        let is_wrong = |(found, wanted): (_, &Option<_>)| wanted.is_some() && found != wanted;
        let digits = if self.rig().setup.bus.is_serial() {
            2
        } else {
            4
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
        let (layout, time) = (bench.layout(), bench.now());
        let (values, pictures) = bench.catch_up()?;
        let seen = Seen {
            layout,
            values,
            picture: &|view| pictures.picture(view),
            video: None,
        };
        self.failures.check(step, time, expect, &seen)
    }
}

fn validate(action: &Action, rig: &Rig) -> Result<()> {
    let layout = rig.bench.layout();
    let size = |view| expect::panel_size(&rig.setup, view);
    match action {
        Action::Expect(expect) if expect.video.is_some() => Err(Error::input(
            "a panel sends no video",
            "expect `video` of a pl111, an s3c2440 or the ti84pce",
        )),
        Action::Rgb(_) if layout.input("dotclk").is_none() => Err(Error::input(
            format!("the {} has no RGB port here", rig.setup.device),
            "send the pixels with `png`, or use the st7789",
        )),
        Action::Expect(expect) => expect::validate(expect, layout, size),
        Action::Until { signals, .. } => expect::validate_signals(signals, layout),
        _ => Ok(()),
    }
}
