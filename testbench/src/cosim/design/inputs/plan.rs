//! Guesses what each input is for, where the user has not said.

use super::super::clocks::{InnerClock, clock_rate, default_clock, given_clock, is_rate};
use super::super::project::Project;
use super::super::verilog::{Direction, Port, number};
use super::super::{Request, names};
use super::{Drive, Input, Inputs};
use crate::error::{Error, Result};

impl Inputs {
    /// Takes the request's word where it has one, and guesses the rest. `inner` are the clocks that
    /// the design has been given inside.
    pub(in super::super) fn plan(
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
