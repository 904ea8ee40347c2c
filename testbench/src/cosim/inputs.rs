//! What is done with each input of the top module.

use std::fmt;

use panelbench_hdl::driver::Fit;
use panelbench_vectors::units::{SECOND, format_frequency, parse_frequency};

use super::verilog::{Direction, Port, modules, number, parameters};
use super::{Request, names};
use crate::error::{Error, Result};

/// Reset lasts this many periods of the slowest clock.
const RESET_PERIODS: u64 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Drive {
    Clock {
        hertz: u64,
        source: &'static str,
    },
    /// `sure` if the user gave the polarity.
    Reset {
        active_low: bool,
        sure: bool,
    },
    Tied(u64),
    /// Nothing is known of it. It is all ones or all zeros.
    Spare {
        high: bool,
    },
}

/// Which guesses are in force. The harness has them all, so that a trial needs no second build.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Guess {
    ByName = 0,
    ResetsReversed = 1,
    /// For a reset on a button, or an enable with a name of its own.
    SparesHigh = 2,
}

impl fmt::Display for Drive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Clock { hertz, source } => {
                write!(f, "a clock of {} ({source})", format_frequency(hertz))
            }
            Self::Reset { active_low, .. } => {
                let level = if active_low { "low" } else { "high" };
                write!(f, "a reset, active {level}")
            }
            Self::Tied(value) => write!(f, "tied to {value}"),
            Self::Spare { high: true } => write!(f, "tied high"),
            Self::Spare { high: false } => write!(f, "tied low"),
        }
    }
}

/// Every input, in the order of the ports.
#[derive(Clone, Debug)]
pub(super) struct Inputs(pub Vec<(Port, Drive)>);

impl Inputs {
    /// Takes the request's word where it has one, and guesses the rest. `source` is the Verilog.
    pub fn plan(request: &Request, ports: &[Port], source: &str) -> Result<Self> {
        let ports = ports.iter().filter(|p| p.direction == Direction::Input);
        let (rates, named): (Vec<_>, Vec<_>) = request.clocks.iter().partition(|c| is_rate(c));
        let given_rate = rates.last().map(|rate| clock_rate(rate)).transpose()?;
        let clock = |name: &str| default_clock(name, given_rate, request, source);
        let guess = |port: &Port| match port.name.as_str() {
            name if port.width == 1 && names::is_reset(name) => reset(name),
            name if port.width == 1 && names::is_clock(name) => clock(name),
            name => Drive::Spare {
                high: names::rests_high(name, port.width),
            },
        };
        let mut inputs = Self(ports.map(|port| (port.clone(), guess(port))).collect());
        for given in named {
            let (name, drive) = match given.split_once('=') {
                Some((name, rate)) => (name, given_clock(clock_rate(rate)?)),
                None => (given.as_str(), clock(given)),
            };
            inputs.set("--clock", name, drive)?;
        }
        for given in &request.resets {
            let (name, drive) = given_reset(given)?;
            inputs.set("--reset", name, drive)?;
        }
        for (name, value) in &request.ties {
            let cause = || format!("--set: `{value}` is no number");
            let whole = number(value).ok_or_else(|| Error::input(cause(), "write 1 or 0x1F"))?;
            inputs.set("--set", name, Drive::Tied(whole))?;
        }
        inputs.require_clock(clock)?;
        Ok(inputs)
    }

    fn set(&mut self, option: &str, name: &str, drive: Drive) -> Result<()> {
        let names = self.names();
        let Some((port, slot)) = self.0.iter_mut().find(|input| input.0.name == name) else {
            let cause = format!("{option}: the top module has no input `{name}`");
            return Err(Error::input(cause, format!("its inputs are {names}")));
        };
        let (fits, cure) = match drive {
            Drive::Tied(value) => (
                value.checked_shr(port.width).unwrap_or(0) == 0,
                "give a value that fits",
            ),
            _ => (port.width == 1, "name an input of one bit"),
        };
        if !fits {
            let cause = format!("{option}: `{name}` has a width of {}", port.width);
            return Err(Error::input(cause, cure));
        }
        *slot = drive;
        Ok(())
    }

    /// A lone input of one bit must be the clock. With none, the design makes its own.
    fn require_clock(&mut self, clock: impl Fn(&str) -> Drive) -> Result<()> {
        if self.half_periods().next().is_some() {
            return Ok(());
        }
        let names = self.names();
        let all = self.0.iter_mut();
        let mut spare = all.filter(|(port, d)| port.width == 1 && matches!(d, Drive::Spare { .. }));
        match (spare.next(), spare.next()) {
            (Some((port, drive)), None) => *drive = clock(&port.name),
            (Some(_), Some(_)) => {
                let cure = format!("give --clock one of {names}");
                return Err(Error::input("no input is named like a clock", cure));
            }
            (None, _) => {}
        }
        Ok(())
    }

    fn names(&self) -> String {
        let names: Vec<_> = self.0.iter().map(|input| input.0.name.as_str()).collect();
        names.join(", ")
    }

    /// Half the period of each clock, in picoseconds. Rounding never makes a clock faster.
    pub fn half_periods(&self) -> impl Iterator<Item = u64> {
        self.0.iter().filter_map(|input| match input.1 {
            Drive::Clock { hertz, .. } => Some(SECOND.div_ceil(2 * hertz)),
            _ => None,
        })
    }

    /// The period of the slowest clock.
    pub fn period(&self) -> u64 {
        let fallback = SECOND / u64::from(Fit::default().clock_hz);
        self.half_periods().max().map_or(fallback, |half| 2 * half)
    }

    /// When reset ends, on a falling edge; 0 if there is none.
    pub fn release(&self) -> u64 {
        let mut drives = self.0.iter().map(|input| input.1);
        let any = drives.any(|drive| matches!(drive, Drive::Reset { .. }));
        u64::from(any) * RESET_PERIODS * self.period()
    }

    /// These inputs under another guess, if that changes them.
    pub fn under(&self, guess: Guess) -> Option<Self> {
        let mut other = self.clone();
        for (_, drive) in &mut other.0 {
            match (guess, drive) {
                (Guess::ResetsReversed, Drive::Reset { active_low, sure }) => *active_low ^= !*sure,
                (Guess::SparesHigh, Drive::Spare { high }) => *high = true,
                _ => {}
            }
        }
        (other.0 != self.0).then_some(other)
    }
}

fn is_rate(given: &str) -> bool {
    given.starts_with(|c: char| c.is_ascii_digit())
}

fn clock_rate(text: &str) -> Result<u64> {
    match parse_frequency(text)? {
        hertz @ 1..=1_000_000_000 => Ok(hertz),
        _ => Err(Error::input(
            format!("--clock: {text} is out of range"),
            "give 1Hz to 1GHz",
        )),
    }
}

fn given_clock(hertz: u64) -> Drive {
    let source = "given";
    Drive::Clock { hertz, source }
}

/// The last resort is the clock of the exported `driver`.
fn default_clock(name: &str, given: Option<u64>, request: &Request, source: &str) -> Drive {
    if let Some(hertz) = given {
        return given_clock(hertz);
    }
    let by_parameter = || {
        let modules = modules(source);
        let top = modules.iter().find(|module| module.0 == request.top)?;
        let overrides = request.parameters.iter();
        let overrides = overrides.map(|(name, value)| (name.as_str(), value.as_str()));
        let mut all = overrides.chain(parameters(&top.1));
        all.find_map(|(name, value)| names::hertz_of_parameter(name, value))
    };
    let assumed = (Fit::default().clock_hz.into(), "assumed");
    let (hertz, source) = names::hertz_of_clock(name)
        .map(|hertz| (hertz, "from its name"))
        .or_else(|| Some((by_parameter()?, "from a parameter")))
        .unwrap_or(assumed);
    Drive::Clock { hertz, source }
}

fn reset(name: &str) -> Drive {
    let (active_low, sure) = (names::is_active_low(name), false);
    Drive::Reset { active_low, sure }
}

fn given_reset(given: &str) -> Result<(&str, Drive)> {
    let (name, active_low) = match given.split_once('=') {
        None => return Ok((given, reset(given))),
        Some((name, "low" | "0")) => (name, true),
        Some((name, "high" | "1")) => (name, false),
        Some(_) => {
            let cure = "write NAME, NAME=low or NAME=high";
            return Err(Error::input(
                format!("--reset: cannot read `{given}`"),
                cure,
            ));
        }
    };
    let sure = true;
    Ok((name, Drive::Reset { active_low, sure }))
}
