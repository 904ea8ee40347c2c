//! A design's nets, as a simulator shows them: by name and width, with no direction.

use super::Device;
use super::taps::Sample;
use crate::error::{Error, Result};

/// The nets among which pins are looked for.
#[derive(Clone, Debug, Default)]
pub struct Nets {
    /// The module that holds them.
    pub module: String,
    /// Names and widths. A net goes by its place here.
    pub all: Vec<(String, u32)>,
    /// The pins that the user has named, as `ROLE=NAME`.
    pub named: Vec<String>,
    /// The design's own reset, and whether that is active high.
    pub reset: Option<(usize, bool)>,
}

impl Nets {
    /// Whether the user has given this net a role.
    pub(super) fn is_named(&self, net: usize) -> bool {
        let names = self.named.iter().filter_map(|pin| pin.split_once('='));
        let mut names = names.flat_map(|(_, names)| names.split([',', '~', '!', '[', ' ']));
        names.any(|name| name.eq_ignore_ascii_case(&self.all[net].0))
    }

    /// The nets that pass `fits` or that the user has named. The design's own reset does not pass.
    pub(super) fn candidates(&self, fits: impl Fn(&str) -> bool) -> Vec<usize> {
        let is_reset = |net| self.reset.is_some_and(|reset| reset.0 == net);
        let passes = |&net: &usize| self.is_named(net) || fits(&self.all[net].0) && !is_reset(net);
        (0..self.all.len()).filter(passes).collect()
    }
}

/// A new level for one bit of a net.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Drive {
    pub net: usize,
    /// Counted from the right.
    pub place: u32,
    /// `0`, `1` or `z`.
    pub level: char,
}

/// Gathers the changes of one time step, and keeps the design's first reset from the device.
pub(super) struct Watch {
    /// The net and the place of each bit of a sample.
    bits: Vec<(usize, u32)>,
    sample: Sample,
    is_new: bool,
    /// The reset's bit, and that bit while it is active.
    reset: (u64, u64),
    /// Whether the reset has been active, and whether it has ended since.
    has_been_reset: bool,
    is_released: bool,
    /// When the levels were last those of power-on, unless the next ones are too.
    power_on_ps: Option<u64>,
}

impl Watch {
    pub fn new(nets: &Nets, mut bits: Vec<(usize, u32)>) -> Self {
        let mask = 1 << bits.len();
        bits.extend(nets.reset.map(|(net, _)| (net, 0)));
        Self {
            bits,
            sample: Sample::default(),
            is_new: false,
            reset: (nets.reset).map_or((0, 0), |(_, high)| (mask, mask * u64::from(high))),
            has_been_reset: false,
            is_released: nets.reset.is_none(),
            power_on_ps: None,
        }
    }

    pub fn nets(&self) -> Vec<usize> {
        let mut nets: Vec<_> = self.bits.iter().map(|bit| bit.0).collect();
        nets.sort_unstable();
        nets.dedup();
        nets
    }

    #[inline]
    pub fn time(&self) -> u64 {
        self.sample.time_ps
    }

    pub fn sample(&self) -> Sample {
        self.sample
    }

    #[inline]
    pub fn set(&mut self, time: u64, net: usize, levels: &str) {
        let sample = &mut self.sample;
        (sample.time_ps, self.is_new) = (time, true);
        for (number, &(_, place)) in self.bits.iter().enumerate().filter(|it| it.1.0 == net) {
            let (high, unknown) = match levels.bytes().rev().nth(place as usize) {
                Some(b'0' | b'L' | b'l') => (0, 0),
                Some(b'1' | b'H' | b'h') => (1, 0),
                _ => (0, 1),
            };
            sample.high = sample.high & !(1 << number) | high << number;
            sample.unknown = sample.unknown & !(1 << number) | unknown << number;
        }
    }

    /// Gives the device what has changed. Its power-on levels are the first ones, or those at the
    /// end of the design's first reset.
    #[inline]
    pub fn hand_to(&mut self, device: &mut dyn Device) -> Result<()> {
        if !std::mem::take(&mut self.is_new) {
            return Ok(());
        }
        let (sample, (mask, active)) = (self.sample, self.reset);
        let is_unknown = sample.unknown & mask != 0;
        let is_held = !self.is_released && (is_unknown || sample.high & mask == active);
        self.has_been_reset |= is_held && !is_unknown;
        self.is_released |= self.has_been_reset && !is_held;
        if is_held || self.power_on_ps.is_none_or(|time| time == sample.time_ps) {
            self.power_on_ps = (!is_held).then_some(sample.time_ps);
            device.restart(sample);
            return Ok(());
        }
        device.take(sample)
    }
}

/// A cure that names options of the command line, for a bench that has keywords in their place.
pub(super) fn reworded(cure: &str) -> String {
    let cure = cure.replace("--pin: ", "").replace("--pin ", "");
    let cure = cure.replace("--pin", "the pins");
    cure.replace("--bus ", "bus=").replace("--bus", "the bus")
}

pub(super) fn in_keywords(error: Error) -> Error {
    error.placed(|it| panelbench_vectors::Error::new(reworded(it.cause()), reworded(it.cure())))
}
