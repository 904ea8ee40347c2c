//! Plays the steps of a vector on a host.

use std::ops::Range;

use panelbench_vectors::{
    Action, Content, Expect, Host, HostAction, Register, Step, TestVector, View,
};

use super::rig::Rig;
use super::routines;
use crate::Outcome;
use crate::bench::Ports;
use crate::config::PanelConfig;
use crate::environment::Environment;
use crate::error::{Error, Result};
use crate::expect::{self, Failures, Seen};
use crate::words::Time;

/// Runs a vector for `host` from power-on to its last step.
pub(crate) fn run(
    host: Host,
    vector: &TestVector,
    environment: &dyn Environment,
) -> Result<Outcome> {
    let in_step = |step| move |error: Error| error.placed(|e| vector.error_at_step(step, e));
    let mut player = Player {
        host,
        rig: Rig::new(host, vector, environment)?,
        memory: None,
        failures: Failures::default(),
    };
    for step in &vector.steps {
        player.prepare(&step.action).map_err(in_step(step))?;
    }
    for step in &vector.steps {
        expect::check_time_left(&step.action, player.rig.cpu.now()).map_err(in_step(step))?;
        player.step(step).map_err(in_step(step))?;
        let has_failed = player.rig.cpu.bench.has_diverged() || !player.failures.is_empty();
        if has_failed && environment.settings().verdict_only {
            break;
        }
    }
    let mut outcome = player.rig.finish(environment)?;
    outcome.failures = player.failures.into_list();
    Ok(outcome)
}

struct Player {
    host: Host,
    rig: Rig,
    /// The block of addresses that the vector loads.
    memory: Option<Range<u32>>,
    failures: Failures,
}

impl Player {
    /// Refuses a step that no run could carry out, and puts memory where the steps want it.
    fn prepare(&mut self, action: &Action) -> Result<()> {
        let (ports, lcd) = (self.rig.cpu.bench.ports(), self.rig.lcd);
        match action {
            Action::Expect(expect) => validate(expect, self.host, lcd, ports),
            Action::Until { signals, .. } => expect::validate_signals(signals, ports),
            Action::Host(HostAction::Load { address, content }) => {
                self.place_memory(*address, content)
            }
            Action::Host(_) | Action::Wait(_) | Action::Reset | Action::Frames(_) => Ok(()),
            Action::Send { .. } if lcd.is_some() => Ok(()),
            Action::Read { values, .. } if lcd.is_some() && values.len() == 1 => Ok(()),
            Action::Read { .. } if lcd.is_some() => Err(Error::input(
                "TI's routine reads exactly one byte",
                "give one value, or clock the answer in with `reg: DATA`",
            )),
            _ => Err(Error::input(
                format!("the {} cannot take this step", self.host),
                "use `reg` or `load`",
            )),
        }
    }

    fn place_memory(&mut self, address: u32, content: &Content) -> Result<()> {
        let block = self.host.memory_around(address, content.size())?;
        let first = self.memory.get_or_insert(block.clone());
        if *first != block {
            return Err(Error::input(
                format!("0x{address:X} is in another bank than the first `load`"),
                format!(
                    "keep every `load` within 0x{:X} to 0x{:X}",
                    first.start,
                    first.end - 1
                ),
            ));
        }
        match self.host {
            Host::S3c2440 => self
                .rig
                .cpu
                .set("ram_bank", block.start / block.len() as u32),
            _ => Ok(()),
        }
    }

    fn step(&mut self, step: &Step) -> Result<()> {
        let cpu = &mut self.rig.cpu;
        cpu.bench.begin_step(step.number);
        let mut complaint = None;
        match &step.action {
            Action::Host(action) => complaint = self.act(action)?,
            Action::Send { command, payload } => routines::send(cpu, *command, payload.bytes())?,
            Action::Read {
                command, values, ..
            } => {
                let found = routines::read(cpu, *command)?;
                let wanted = values[0].filter(|&wanted| wanted != u16::from(found));
                complaint = wanted.map(|wanted| {
                    format!("{command:02X}h reads {found:02X}h and should read {wanted:02X}h")
                });
            }
            Action::Wait(time) => cpu.wait(*time)?,
            Action::Reset => self.rig.reset()?,
            Action::Frames(count) => complaint = self.rig.frames(*count)?,
            Action::Until { signals, within } => {
                complaint = expect::until(cpu.idle(), signals, *within)?
            }
            Action::Expect(expect) => self.expect(step.number, expect)?,
            _ => {}
        }
        if let Some(message) = complaint {
            self.failures.add(step.number, self.rig.cpu.now(), message);
        }
        self.rig.note_mistakes();
        Ok(())
    }

    fn act(&mut self, action: &HostAction) -> Result<Option<String>> {
        let cpu = &mut self.rig.cpu;
        let mut complaint = None;
        match *action {
            HostAction::Write {
                register,
                ref values,
                stride,
                repeat,
            } => {
                for _ in 0..repeat {
                    for (place, &value) in places(register, stride).zip(values) {
                        cpu.write(place, value)?;
                    }
                }
            }
            HostAction::Read {
                register,
                ref values,
                stride,
                mask,
            } => {
                for (place, &wanted) in places(register, stride).zip(values) {
                    let found = cpu.read(place)? & mask;
                    let wanted = wanted.filter(|&wanted| wanted != found);
                    complaint =
                        complaint.or(wanted.map(|wanted| misread(place, mask, found, wanted)));
                }
            }
            HostAction::Poll {
                register,
                value,
                mask,
                within,
            } => {
                let found = cpu.poll(register, mask, value, within)?;
                complaint = (found != value).then(|| {
                    format!(
                        "after {}, {}",
                        Time(within),
                        misread(register, mask, found, value)
                    )
                });
            }
            HostAction::Load {
                address,
                ref content,
            } => {
                let block = self.host.memory_around(address, content.size())?;
                cpu.load(address - block.start, &content.bytes()?)?;
            }
            HostAction::Latency(clocks) => cpu.set("ram_latency", clocks.into())?,
        }
        Ok(complaint)
    }

    fn expect(&mut self, step: usize, expect: &Expect) -> Result<()> {
        let bench = self.rig.cpu.sampled()?;
        let time = bench.now();
        let (ports, values, watch) = bench.catch_up()?;
        let seen = Seen {
            ports,
            values,
            picture: &|view| watch.picture(view),
            video: watch.timing(),
        };
        self.failures.check(step, time, expect, &seen)
    }
}

fn places(first: Register, stride: u32) -> impl Iterator<Item = Register> {
    (0..).map(move |index| first.plus(index * stride))
}

fn misread(register: Register, mask: u32, found: u32, wanted: u32) -> String {
    let masked = match mask == register.full_mask() {
        true => String::new(),
        false => format!(" & 0x{mask:X}"),
    };
    format!("{register}{masked} reads 0x{found:X} and should read 0x{wanted:X}")
}

fn validate(expect: &Expect, host: Host, lcd: Option<PanelConfig>, ports: &Ports) -> Result<()> {
    let lacks = |what: &str| {
        Error::input(
            format!("the {host} has no {what}"),
            "leave it out, or use `device: ti84pce`",
        )
    };
    match expect.video {
        Some(_) if !host.has_video() => return Err(lacks("video")),
        Some(video) if video.scan_hz.is_some() && lcd.is_none() => return Err(lacks("scan_hz")),
        _ => {}
    }
    expect::validate(expect, ports, |view| match lcd {
        Some(config) => expect::panel_size(&config, view),
        None if view == View::Screen && host.has_video() => Ok(None),
        None => Err(lacks(view.name())),
    })
}
