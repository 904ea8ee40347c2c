//! A video monitor on the pins of a running simulation.

use std::fmt;

use panelbench_vectors::units::SECOND;
use panelbench_vectors::{Picture, View};

use super::Device;
use super::nets::Nets;
use super::taps::Sample;
use crate::error::Result;
use crate::video::{DEVICE, Receiver, VideoPins};
use crate::{Findings, Outcome, Rule};

pub(super) struct OnPins {
    pins: VideoPins,
    receiver: Receiver,
}

impl OnPins {
    /// Gives the net and the place of each bit of a sample too.
    pub fn new(nets: &Nets) -> Result<(Self, Vec<(usize, u32)>)> {
        let outputs = nets.candidates(|_| true);
        let signals: Vec<_> = outputs.iter().map(|&net| nets.all[net].clone()).collect();
        let pins = VideoPins::guess(&signals, &nets.named)?;
        let bits = pins.bits().into_iter();
        let watched = bits.map(|(signal, place)| (outputs[signal], place));
        let monitor = Self {
            receiver: Receiver::new(pins.clone(), false),
            pins,
        };
        Ok((monitor, watched.collect()))
    }
}

impl Device for OnPins {
    fn restart(&mut self, sample: Sample) {
        self.receiver = Receiver::new(self.pins.clone(), false);
        self.receiver.take(sample.time_ps, sample.high);
    }

    #[inline]
    fn take(&mut self, sample: Sample) -> Result<()> {
        self.receiver.take(sample.time_ps, sample.high);
        Ok(())
    }

    fn frames(&mut self) -> Result<(u64, u64)> {
        let ended = self.receiver.monitor().frames();
        Ok((ended + 1, ended))
    }

    fn lack(&mut self, _quiet_ps: u64) -> Result<Option<&'static str>> {
        Ok(match self.receiver.monitor().frames() {
            0 if self.receiver.is_lively() => Some("the design has sent no whole frame"),
            0 => Some("the design's syncs stand still"),
            _ => None,
        })
    }

    fn picture(&mut self, view: Option<View>) -> Result<Option<Picture>> {
        let frame = (view != Some(View::Gram)).then(|| self.receiver.monitor().frame(SECOND));
        Ok(frame.flatten().and_then(|frame| frame.picture))
    }

    /// They all come at the end.
    fn findings(&mut self) -> Result<Findings> {
        Ok(Findings::default())
    }

    fn finish(self: Box<Self>) -> Result<Outcome> {
        let mut outcome = (self.receiver).finish(Rule::CosimAssumption, "await a frame first")?;
        outcome.design = DEVICE;
        Ok(outcome)
    }
}

impl fmt::Display for OnPins {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "video, with {}", self.pins)
    }
}
