//! What the readers of all formats have in common.

use super::channel::Channel;
use super::wiring::PinMap;
use crate::error::{Error, Result};
use crate::pins::{Levels, Wire};
use crate::units::SECOND;

/// A reader that stands just before its first sample.
pub(super) struct Opened {
    pub format: &'static str,
    pub channels: Vec<Channel>,
    /// What had to be assumed about the file.
    pub notes: Vec<String>,
    pub source: Box<dyn Source>,
}

pub(super) trait Source: Send {
    /// Says which channels are wanted. It is called once, before the first sample.
    fn connect(&mut self, wiring: &PinMap) -> Result<()>;

    /// The next sample. Several may share a time, and they need not differ.
    fn next(&mut self) -> Result<Option<Sample>>;

    /// How the file ended, once [`Self::next`] has said that it did.
    fn ending(&self) -> Ending;

    /// The line of the last sample, in a text file.
    fn line(&self) -> Option<u64> {
        None
    }

    /// The bits of a signal that were seen both low and high, once the file has ended.
    fn moved(&self, signal: usize) -> u64;

    /// What may have been misread, once the file has ended.
    fn doubts(&self) -> Vec<Doubt> {
        Vec::new()
    }
}

/// A way in which a capture may have been misread.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Doubt {
    /// Whether the results are likely to be wrong for it.
    pub is_serious: bool,
    /// What was seen or assumed.
    pub cause: String,
    /// What to do about it.
    pub cure: String,
}

impl Doubt {
    pub(super) fn note(cause: impl Into<String>, cure: impl Into<String>) -> Self {
        Self {
            is_serious: false,
            cause: cause.into(),
            cure: cure.into(),
        }
    }
}

/// For each signal, the bits that were seen low, and those that were seen high.
#[derive(Default)]
pub(super) struct Activity(Vec<[u64; 2]>);

impl Activity {
    /// Takes the bits of `value` that are `known`.
    #[inline]
    pub fn see(&mut self, signal: usize, known: u64, value: u64) {
        if signal >= self.0.len() {
            self.0.resize(signal + 1, [0; 2]);
        }
        let [low, high] = &mut self.0[signal];
        (*low, *high) = (*low | known & !value, *high | known & value);
    }

    #[inline]
    pub fn moved(&self, signal: usize) -> u64 {
        self.0.get(signal).map_or(0, |[low, high]| low & high)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Sample {
    /// Picoseconds on the file's own clock, which may start anywhere.
    pub time: i128,
    /// Every connected pin whose level is known.
    pub levels: Levels,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ending {
    Whole,
    /// It makes sense as it is, but its writer would have added a line end.
    Abrupt,
    Cut,
}

impl Ending {
    pub fn cut_if(cut: bool) -> Self {
        if cut { Self::Cut } else { Self::Whole }
    }
}

/// One bit of a signal, led to a pin.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Tap {
    pub pin: Wire,
    pub signal: usize,
    pub bit: u32,
}

impl Levels {
    /// These levels, with `pin` at `level`, or not given if that is unknown.
    #[inline]
    pub(super) fn with_known(self, pin: Wire, level: Option<bool>) -> Self {
        let mut levels = self.and(pin, level == Some(true));
        if level.is_none() {
            levels.given &= !pin.mask();
        }
        levels
    }
}

/// The length of one count of a file's clock: `picoseconds / parts`.
#[derive(Debug, Clone, Copy)]
pub(super) struct Tick {
    pub picoseconds: u64,
    pub parts: u64,
}

impl Tick {
    pub fn of_rate(hertz: u64) -> Result<Self> {
        if hertz == 0 {
            let cure = "give the analyser's rate, like --sample-rate 24MHz";
            return Err(Error::new("the sample rate is 0 Hz", cure));
        }
        Ok(Self {
            picoseconds: SECOND,
            parts: hertz,
        })
    }

    /// The time of `count` ticks, to the nearest picosecond.
    #[inline]
    pub fn times(self, count: i128) -> i128 {
        let (scaled, parts) = (count.saturating_mul(self.picoseconds.into()), self.parts);
        match parts {
            1 => scaled,
            _ => scaled
                .saturating_add((parts / 2).into())
                .div_euclid(parts.into()),
        }
    }
}

/// Reads a rate as analysers write it: `24 MHz`, `1e+08Hz`, or a bare number of hertz.
pub(super) fn parse_rate(text: &str) -> Result<u64> {
    let hertz = text.trim().trim_end_matches("Hz").parse::<f64>();
    let hertz = hertz.map(|hertz| hertz.round() as u64);
    hertz.or_else(|_| crate::units::parse_frequency(text))
}

pub(super) fn no_sample_rate(reason: &str) -> Error {
    Error::new(
        format!("{reason}, and the file gives no sample rate"),
        "add the analyser's rate, like --sample-rate 24MHz",
    )
}

pub(super) fn damaged(what: impl std::fmt::Display) -> Error {
    Error::new(
        format!("the file is damaged: {what}"),
        "copy or export it again",
    )
}

/// Sorts a failure to read: `Ok` if the file merely ends early.
pub(super) fn ends_early(error: std::io::Error) -> Result<()> {
    match error.downcast::<Error>() {
        Ok(ours) => Err(ours),
        Err(error) if error.kind() == std::io::ErrorKind::UnexpectedEof => Ok(()),
        Err(error) => Err(damaged(error)),
    }
}
