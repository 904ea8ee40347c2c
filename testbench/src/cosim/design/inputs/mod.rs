//! What is done with each input of the top module.

mod plan;

use std::fmt;

use panelbench_hdl::driver::Fit;
use panelbench_vectors::units::{SECOND, format_frequency};

use super::clocks::ASSUMED;
use super::verilog::Port;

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
