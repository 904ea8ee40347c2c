//! One run of the simulator, and what is kept of the bits that it watches.

use std::ops::Range;

use panelbench_core::conform::{Fault, Scoreboard, Script, Shot, Sighting};
use panelbench_core::video::Receiver;
use panelbench_vectors::TestVector;
use panelbench_vectors::units::{MILLISECOND, SECOND};

use super::rig::{Rig, output_ports};
use crate::cosim::design::{Bit, MOST_WATCHED, Mark, Run, Sample, Stimulus, Stream};
use crate::error::Result;

/// How long video may take to show a picture: some frames of the slowest.
const VIDEO_PATIENCE_PS: u64 = 400 * MILLISECOND;
/// A design may show a picture this many whole frames late.
const LATEST_FRAME: u8 = 3;
/// Bounds the memory that a port which never rests can take.
const MOST_SAMPLES: usize = 4 << 20;

/// A vector whose stimulus is written.
pub(super) struct Rehearsed<'a> {
    pub rig: &'a Rig<'a>,
    pub script: &'a Script,
    pub vector: &'a TestVector,
}

impl Rehearsed<'_> {
    /// Starts the simulator. Each of `bits` is an output and a place in it.
    pub fn start(
        &self,
        bits: &[(usize, u32)],
        end_ps: u64,
        trace: Option<Range<u64>>,
    ) -> Result<Stream<'_>> {
        let rig = self.rig;
        let ports: Vec<_> = output_ports(rig.design).map(|(place, _)| place).collect();
        let watched: Vec<_> = bits
            .iter()
            .map(|&(signal, place)| Bit {
                port: ports[signal],
                place,
            })
            .collect();
        assert!(
            watched.len() <= MOST_WATCHED,
            "every port's fields are cut to fit"
        );
        // These are the straps of our own exports.
        let mut inputs = rig.inputs.clone();
        rig.plan
            .straps(self.vector)
            .iter()
            .for_each(|(name, value)| inputs.strap(name, *value));
        rig.design.start(&Run {
            inputs: &inputs,
            watched: &watched,
            feedback: None,
            stimulus: Some(Stimulus {
                file: &rig.scratch.path().join("stimulus"),
                driven: &rig.wiring.bits(),
            }),
            end_ps,
            trace,
        })
    }

    /// The changes of some bits, until they are quiet and `is_complete`, or patience runs out.
    pub fn record(
        &self,
        bits: &[(usize, u32)],
        is_complete: impl Fn(&[Sample]) -> bool,
    ) -> Result<Vec<Sample>> {
        let quiet_ps = self.rig.plan.reset_ps;
        let patience_ps = match self.rig.is_slow() {
            // Long enough for a design that writes only between frames.
            false => (40 * MILLISECOND).max(4 * quiet_ps),
            true => 4 * quiet_ps,
        };
        let end_ps = self.script.end_ps;
        let mut stream = self.start(bits, end_ps + patience_ps, None)?;
        let (mut samples, mut judged) = (Vec::<Sample>::new(), None);
        while let Some(sample) = stream.next()?.filter(|_| samples.len() < MOST_SAMPLES) {
            if samples
                .last()
                .is_none_or(|last| (last.high, last.unknown) != (sample.high, sample.unknown))
            {
                samples.push(sample);
            }
            let is_due = sample.mark == Mark::Beat && sample.time_ps > end_ps + quiet_ps;
            if is_due
                && judged.replace(samples.len()) != Some(samples.len())
                && is_complete(&samples)
            {
                break;
            }
        }
        Ok(samples)
    }

    /// Hands over each frame that begins after the traffic, until `take` has had enough.
    pub fn watch(&self, mut take: impl FnMut(Shot) -> bool) -> Result<()> {
        let Some(pins) = &self.rig.outputs.video else {
            return Ok(());
        };
        let end_ps = self.script.end_ps;
        let mut stream = self.start(&pins.bits(), end_ps + VIDEO_PATIENCE_PS, None)?;
        let (mut receiver, mut frames) = (Receiver::new(pins.clone(), false), 0);
        while let Some(sample) = stream.next()? {
            if sample.time_ps > self.rig.plan.reset_ps {
                receiver.take(sample.time_ps, sample.high);
            }
            let monitor = receiver.monitor();
            if std::mem::replace(&mut frames, monitor.frames()) != frames
                && monitor.times().0 > end_ps
                && let Some(frame) = monitor.frame(SECOND)
                && take(Shot::new(frame, sample.time_ps))
            {
                break;
            }
        }
        Ok(())
    }

    /// The fault of the last frame, unless `count` in a row are right.
    pub fn frames(&self, board: &Scoreboard, count: u8) -> Result<Option<Fault>> {
        let why = match &self.rig.screen {
            Ok(screen) => {
                let (mut fault, mut seen, mut right) = (None, 0, 0);
                self.watch(|shot| {
                    fault = board.frame(screen, &shot);
                    (seen, right) = (seen + 1, right + u8::from(fault.is_none()));
                    right == count || fault.is_some() && (right > 0 || seen == LATEST_FRAME)
                })?;
                if fault.is_some() || right == count {
                    return Ok(fault);
                }
                "the video stops after this traffic"
            }
            Err(None) => "the video pins give no whole frame",
            Err(Some(Sighting::Nothing)) => {
                "a figure of 4 x 2 pixels in the middle does not show in the video"
            }
            Err(Some(Sighting::Misshapen)) => {
                "a figure of 4 x 2 pixels in the middle shows in another shape"
            }
            Err(Some(Sighting::Discoloured)) => {
                "a figure of 4 x 2 pixels in the middle shows in other colours"
            }
        };
        Ok(Some(board.fault_at_end(why)))
    }
}
