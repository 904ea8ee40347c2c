//! What is done with each input of the top module.

use std::fmt;

use panelbench_hdl::driver::Fit;
use panelbench_vectors::units::{SECOND, format_frequency};

use super::clocks::{ASSUMED, InnerClock, clock_rate, default_clock, given_clock, is_rate};
use super::project::Project;
use super::verilog::{Direction, Port, number};
use super::{Request, names};
use crate::error::{Error, Result};

/// Reset lasts this many periods of the slowest clock.
const RESET_PERIODS: u64 = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Drive {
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
    /// It is part of a closed loop.
    Fed,
    /// A stimulus moves it.
    Played,
}

impl Drive {
    /// Half the period of a clock, in picoseconds. Rounding never makes a clock faster.
    pub(super) fn half_period(self) -> Option<u64> {
        match self {
            Self::Clock { hertz, .. } => Some(SECOND.div_ceil(2 * hertz)),
            _ => None,
        }
    }

    /// The level of a bit at time 0, when no reset is active yet.
    pub(super) fn starts_high(self, place: u32) -> bool {
        match self {
            Self::Reset {
                active_low: high, ..
            }
            | Self::Spare { high } => high,
            Self::Tied(value) => value.checked_shr(place).unwrap_or(0) & 1 == 1,
            Self::Clock { .. } | Self::Fed | Self::Played => false,
        }
    }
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
            Self::Fed => write!(f, "driven by the panel"),
            Self::Played => write!(f, "driven by the host"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Input {
    /// Its place among the top's ports.
    pub place: usize,
    pub port: Port,
    pub drive: Drive,
}

/// Every input, in the order of the ports. It prints as a list of what each is.
#[derive(Clone, Debug)]
pub(crate) struct Inputs {
    all: Vec<Input>,
    /// What to do if these guesses are wrong, or why they were preferred to the first ones.
    pub cure: &'static str,
}

impl Inputs {
    /// Takes the request's word where it has one, and guesses the rest. `inner` are the clocks that
    /// the design has been given inside.
    pub(super) fn plan(
        request: &Request,
        ports: &[Port],
        project: &Project,
        inner: &[InnerClock],
    ) -> Result<Self> {
        let (rates, named): (Vec<_>, Vec<_>) = request.clocks.iter().partition(|c| is_rate(c));
        let given_rate = rates.last().map(|rate| clock_rate(rate)).transpose()?;
        let clock = |name: &str| {
            given_rate.map_or_else(|| default_clock(name, request, project), given_clock)
        };
        let guess = |(place, port): (usize, &Port)| Input {
            place,
            port: port.clone(),
            drive: match port.name.as_str() {
                name if port.width == 1 && names::is_reset(name) => reset(name),
                name if port.width == 1 && names::is_clock(name) => clock(name),
                name => Drive::Spare {
                    high: names::rests_high(name, port.width),
                },
            },
        };
        let own = ports
            .iter()
            .enumerate()
            .filter(|(_, port)| port.direction == Direction::Input);
        let mut inputs = Self {
            all: own.map(guess).collect(),
            cure: "if that is wrong, add --clock, --reset or --set",
        };
        for given in named {
            let (name, drive) = match given.split_once('=') {
                Some((name, _)) if inner.iter().any(|clock| clock.is_called(name)) => continue,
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
        let has_own = !inner.is_empty() || project.has_oscillator();
        inputs.require_clock(clock, has_own || request.may_lack_clock)?;
        Ok(inputs)
    }

    pub fn all(&self) -> &[Input] {
        &self.all
    }

    /// The inputs of which nothing is known.
    pub fn spare(&self) -> impl Iterator<Item = &Input> {
        self.all
            .iter()
            .filter(|input| matches!(input.drive, Drive::Spare { .. }))
    }

    /// What to do about a design that may be waiting for pixels, if it has inputs for them.
    pub fn how_to_feed(&self) -> Option<String> {
        let names: Vec<_> = self.spare().map(|input| &input.port.name[..]).collect();
        let widest = self.spare().max_by_key(|input| input.port.width)?;
        Some(format!(
            "its inputs {} never move: if pixels come in there, drive them from a top of your own, or tie them as in --set {}={}",
            names.join(", "),
            widest.port.name,
            if widest.port.width < 16 {
                "1"
            } else {
                "0xF800"
            },
        ))
    }

    /// Leaves the port at `place` to a closed loop, if it is an input.
    pub fn feed(&mut self, place: usize) {
        let fed = self.all.iter_mut().filter(|input| input.place == place);
        fed.for_each(|input| input.drive = Drive::Fed);
    }

    /// Leaves it to a stimulus, likewise.
    pub fn play(&mut self, place: usize) {
        let played = self.all.iter_mut().filter(|input| input.place == place);
        played.for_each(|input| input.drive = Drive::Played);
    }

    /// Ties the input of this name, if there is one of which nothing is known.
    pub fn strap(&mut self, name: &str, value: u32) {
        let is_it = |input: &&mut Input| {
            input.port.name == name && matches!(input.drive, Drive::Spare { .. })
        };
        self.all
            .iter_mut()
            .filter(is_it)
            .for_each(|input| input.drive = Drive::Tied(value.into()));
    }

    fn set(&mut self, option: &str, name: &str, drive: Drive) -> Result<()> {
        let names = self.names();
        let named = self
            .all
            .iter_mut()
            .filter(|input| input.port.name.eq_ignore_ascii_case(name));
        let Some(input) = named.min_by_key(|input| input.port.name != name) else {
            let cause = format!("{option}: the top module has no input `{name}`");
            return Err(Error::input(cause, format!("its inputs are {names}")));
        };
        let width = input.port.width;
        let (fits, cure) = match drive {
            Drive::Tied(value) => (
                value.checked_shr(width).unwrap_or(0) == 0,
                "give a value that fits",
            ),
            _ => (width == 1, "name an input of one bit"),
        };
        if !fits {
            return Err(Error::input(
                format!("{option}: `{name}` has a width of {width}"),
                cure,
            ));
        }
        input.drive = drive;
        Ok(())
    }

    /// A lone input of one bit must be the clock. With none, the design makes its own.
    fn require_clock(&mut self, clock: impl Fn(&str) -> Drive, has_own: bool) -> Result<()> {
        if has_own || self.half_periods().next().is_some() {
            return Ok(());
        }
        let names = self.names();
        let all = self.all.iter_mut();
        let mut spare =
            all.filter(|input| input.port.width == 1 && matches!(input.drive, Drive::Spare { .. }));
        match (spare.next(), spare.next()) {
            (Some(input), None) => input.drive = clock(&input.port.name),
            (Some(_), Some(_)) => {
                let cure = format!("give --clock one of {names}");
                return Err(Error::input("no input is named like a clock", cure));
            }
            (None, _) => {}
        }
        Ok(())
    }

    fn names(&self) -> String {
        let names: Vec<_> = self
            .all
            .iter()
            .map(|input| input.port.name.as_str())
            .collect();
        names.join(", ")
    }

    /// Those of the clocks.
    pub fn half_periods(&self) -> impl Iterator<Item = u64> {
        self.all
            .iter()
            .filter_map(|input| input.drive.half_period())
    }

    /// Whether the frequency of a clock is a mere assumption.
    pub fn assumes_clock(&self) -> bool {
        self.all.iter().any(|input| {
            matches!(
                input.drive,
                Drive::Clock {
                    source: ASSUMED,
                    ..
                }
            )
        })
    }

    /// The period of the slowest clock.
    pub fn period(&self) -> u64 {
        let fallback = SECOND / u64::from(Fit::default().clock_hz);
        self.half_periods().max().map_or(fallback, |half| 2 * half)
    }

    /// When reset ends, on a falling edge; 0 if there is none.
    pub fn release(&self) -> u64 {
        let any = self
            .all
            .iter()
            .any(|input| matches!(input.drive, Drive::Reset { .. }));
        u64::from(any) * RESET_PERIODS * self.period()
    }

    /// These inputs, and then the other guesses to try if the design sends nothing: for a reset
    /// whose name hides its polarity, a reset on a button, an enable with a name of its own.
    pub fn guesses(&self) -> Vec<Self> {
        let mut guesses = vec![self.clone()];
        for (reverses, raises, cure) in [
            (
                true,
                false,
                "it sends nothing with the other polarity: add --reset",
            ),
            (
                false,
                true,
                "it sends nothing with its spare inputs low: add --set",
            ),
            (
                true,
                true,
                "it sends nothing otherwise: add --reset and --set",
            ),
        ] {
            let mut all = self.all.clone();
            for input in &mut all {
                match &mut input.drive {
                    Drive::Reset {
                        active_low,
                        sure: false,
                    } => *active_low ^= reverses,
                    Drive::Spare { high } => *high |= raises,
                    _ => {}
                }
            }
            if guesses.iter().all(|known| known.all != all) {
                guesses.push(Self { all, cure });
            }
        }
        guesses
    }
}

impl fmt::Display for Inputs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut groups: Vec<(Drive, Vec<&str>)> = Vec::new();
        for Input { port, drive, .. } in self.all.iter().filter(|it| it.drive != Drive::Played) {
            let is_alike =
                |group: &&mut (Drive, _)| matches!(drive, Drive::Spare { .. }) && group.0 == *drive;
            match groups.iter_mut().find(is_alike) {
                Some(group) => group.1.push(&port.name),
                None => groups.push((*drive, vec![&port.name])),
            }
        }
        let describe = |(drive, names): &(Drive, Vec<&str>)| match &names[..] {
            [first @ .., last] if !first.is_empty() => {
                format!("{} and {last} are {drive}", first.join(", "))
            }
            _ => format!("{} is {drive}", names.concat()),
        };
        match &groups.iter().map(describe).collect::<Vec<_>>()[..] {
            [] => f.write_str("the design has no inputs"),
            all => f.write_str(&all.join(", ")),
        }
    }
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
