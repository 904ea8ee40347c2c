//! What the dumps of simulators have in common, as VCD and as FST: nets in scopes, and changes.

use std::sync::Arc;

use super::channel::{Channel, split_index};
use super::source::{Activity, Doubt, Sample, Tap, Tick};
use crate::error::{Error, Result};
use crate::limits::DECLARATION_BYTES;
use crate::pins::{Levels, Wire};
use crate::units::format_time;

/// sigrok wraps its probes in a scope that means nothing to a user.
const ANALYSER_SCOPE: &str = "libsigrok";
pub(super) const GIVE_A_TIMESCALE: &str = "put `timescale 1ns/1ps in the test bench, \
    or say how fast its time counts, like --sample-rate 1GHz";

/// The nets that have been declared.
#[derive(Default)]
pub(super) struct Declarations {
    pub channels: Vec<Channel>,
    /// The full paths of the open scopes.
    scopes: Vec<Arc<str>>,
    /// The length of all paths so far. Nesting makes it grow faster than the file.
    path_bytes: u64,
}

impl Declarations {
    fn scope(&self) -> Arc<str> {
        self.scopes.last().cloned().unwrap_or_default()
    }

    pub fn enter(&mut self, name: String) {
        let path = match &*self.scope() {
            "" if name.starts_with(ANALYSER_SCOPE) => String::new(),
            "" => name,
            outer => format!("{outer}.{name}"),
        };
        self.path_bytes += path.len() as u64;
        self.scopes.push(path.into());
    }

    pub fn leave(&mut self) {
        self.scopes.pop();
    }

    /// Adds a net whose name may end in a range, like `data [7:0]`.
    pub fn declare(&mut self, name: &str, width: u32, signal: usize) {
        let Some(top) = width.checked_sub(1) else {
            return;
        };
        let name = name.replace(" [", "[");
        let whole = (i32::try_from(top).unwrap_or(i32::MAX), 0);
        let (name, range) = split_range(&name).unwrap_or((&name, whole));
        self.channels.push(Channel {
            scope: self.scope(),
            width,
            range,
            ..Channel::wire(name.trim_start_matches('\\'), signal)
        });
    }

    /// Fails if they are too many, after `bytes` of them.
    pub fn check_size(&self, bytes: u64) -> Result<()> {
        if bytes.saturating_add(self.path_bytes) <= DECLARATION_BYTES {
            return Ok(());
        }
        let most = DECLARATION_BYTES >> 20;
        let cause = format!("the declarations are above the limit of {most} MiB");
        Err(Error::new(cause, "dump only the display's pins"))
    }
}

fn split_range(name: &str) -> Option<(&str, (i32, i32))> {
    let (stem, range) = split_index(name)?;
    let (left, right) = range.split_once(':')?;
    Some((stem, (left.parse().ok()?, right.parse().ok()?)))
}

/// Gathers changes into a sample for each time stamp.
pub(super) struct Nets {
    tick: Tick,
    pub taps: Vec<Tap>,
    pub activity: Activity,
    levels: Levels,
    /// The time stamp whose changes are being read.
    pub now: Option<u64>,
    /// How often the bus clock has moved in it, while the chip listened.
    clock_moves: u64,
    /// Clock pulses that began and ended in one stamp, and the stamps that seem too long for them.
    lost_pulses: u64,
    crowded_stamps: u32,
}

impl Nets {
    pub fn new(tick: Tick) -> Self {
        Self {
            tick,
            taps: Vec::new(),
            activity: Activity::default(),
            levels: Levels::NONE,
            now: None,
            clock_moves: 0,
            lost_pulses: 0,
            crowded_stamps: 0,
        }
    }

    /// Takes a net's new value, highest bit first. `None` if a pin's digit is no level.
    #[inline]
    pub fn change(&mut self, signal: usize, digits: &[u8]) -> Option<()> {
        // Leading digits are left out: zeros before a 1, else copies of the first.
        let padding = digits.first().map(|&d| if d == b'1' { b'0' } else { d });
        let bit = |bit: u32| level(digits.iter().rev().nth(bit as usize).copied().or(padding)?);
        let (before, mut is_tapped) = (self.levels, false);
        for tap in self.taps.iter().filter(|tap| tap.signal == signal) {
            (self.levels, is_tapped) = (self.levels.with_known(tap.pin, bit(tap.bit)?), true);
        }
        let moved = (before.high ^ self.levels.high) & before.given & self.levels.given;
        let clock_moved = moved & (Wire::Sck.mask() | Wire::Wr.mask()) != 0;
        self.clock_moves += u64::from(clock_moved && before.level(Wire::Cs) != Some(true));
        // Which bits move matters only on a bus of which some are pins.
        if is_tapped || self.activity.moved(signal) == 0 {
            let given = digits.len().min(63) as u32;
            for place in 0..=given {
                let bits = if place < given { 1 } else { u64::MAX } << place;
                if let Some(Some(high)) = bit(place) {
                    self.activity.see(signal, bits, if high { bits } else { 0 });
                }
            }
        }
        Some(())
    }

    /// Moves on to a time stamp, and gives the sample of the one before.
    #[inline]
    pub fn stamp(&mut self, time: u64) -> Result<Option<Sample>> {
        // Values may come before the first time stamp; they are the starting levels.
        let started = (self.levels != Levels::NONE).then_some(0);
        let earlier = self.now.replace(time).or(started);
        if let Some(earlier) = earlier.filter(|&earlier| earlier != time) {
            self.check_resolution(time.wrapping_sub(earlier))?;
        }
        Ok(earlier.map(|earlier| self.sample(earlier)))
    }

    /// The sample of the last time stamp, once.
    pub fn finish(&mut self) -> Option<Sample> {
        self.now.take().map(|time| self.sample(time))
    }

    fn sample(&self, time: u64) -> Sample {
        let (time, levels) = (self.tick.times(time.into()), self.levels);
        Sample { time, levels }
    }

    /// A simulator may dump a glitch of no width. Rounded stamps swallow real pulses, and show it
    /// by holding several, or by following each other without a gap.
    #[inline]
    fn check_resolution(&mut self, ticks_to_next: u64) -> Result<()> {
        const BEYOND_CHANCE: u32 = 4;
        let pulses = std::mem::take(&mut self.clock_moves) / 2;
        self.lost_pulses += pulses;
        self.crowded_stamps += u32::from(pulses > 1 || (pulses == 1 && ticks_to_next == 1));
        if self.crowded_stamps < BEYOND_CHANCE {
            return Ok(());
        }
        let tick = format_time(self.tick.times(1) as u64);
        Err(Error::new(
            format!("the clock moves twice at one time, so time stamps of {tick} are too coarse"),
            "dump or export it again with a finer timescale, like 1ns",
        ))
    }

    pub fn doubts(&self) -> Vec<Doubt> {
        let lost = self.lost_pulses;
        let cause = format!("{lost} of the clock's pulses have no width, and were left out");
        let cure = "if they are real, the time stamps are too coarse: use a finer timescale";
        Vec::from_iter((lost > 0).then(|| Doubt::note(cause, cure)))
    }
}

/// The level that a digit stands for, VHDL's included. The inner `None` is an unknown level.
#[inline]
pub(super) fn level(digit: u8) -> Option<Option<bool>> {
    match digit.to_ascii_lowercase() {
        b'0' | b'l' => Some(Some(false)),
        b'1' | b'h' => Some(Some(true)),
        b'x' | b'z' | b'u' | b'w' | b'-' => Some(None),
        _ => None,
    }
}
