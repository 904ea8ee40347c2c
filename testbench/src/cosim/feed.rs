//! From the simulator's samples to a panel's pins, with a tally of what moved.

use std::ops::ControlFlow;

use panelbench_vectors::units::MICROSECOND;
use panelbench_vectors::{Levels, Link, Wire};

use super::inputs::Inputs;
use super::stream::{Sample, Stream};
use crate::error::Result;
use panelbench_core::replay::Framing;

/// Clock periods in which a design's outputs leave their power-on levels.
const WAKING_PERIODS: u64 = 4;

/// A design that is merely falling into reset moves its data fewer times than this.
const LIVELY_MOVES: u64 = 8;

/// A bus that has been quiet for less than this is taken to be in use.
const PAUSE_PS: u64 = 200 * MICROSECOND;

/// What a design did with its pins once it had woken.
#[derive(Default)]
pub(super) struct Activity {
    pub framing: Framing,
    /// How far the simulation got.
    pub end_ps: u64,
    /// Rising edges of SCK or WR while the panel was selected.
    pub strobes: u64,
    /// The first of them that took x or z, and from which pin.
    pub unknown_taken: Option<(u64, Wire)>,
    last_strobe: u64,
    data_moves: u64,
    moved: u32,
    unknown: u32,
}

impl Activity {
    pub fn moved(&self, pin: Wire) -> bool {
        self.moved & mask(pin) != 0
    }

    pub fn ends_unknown(&self, pin: Wire) -> bool {
        self.unknown & mask(pin) != 0
    }

    /// Whether it sent data. A clock alone proves nothing: some run through reset.
    pub fn is_lively(&self) -> bool {
        self.data_moves >= LIVELY_MOVES
    }

    /// Whether the simulation ended in the middle of traffic.
    pub fn ends_busy(&self) -> bool {
        self.strobes > 0 && self.end_ps - self.last_strobe < PAUSE_PS
    }

    fn count(&mut self, bus: Link, time: u64, before: Levels, after: Levels) {
        let differs = |pin: &&Wire| before.level(**pin) != after.level(**pin);
        let moved = bus.wires().iter().filter(differs);
        let moved = moved.fold(0, |moved, &pin| moved | mask(pin));
        self.moved |= moved;
        self.data_moves += u64::from(moved & (mask(Wire::Mosi) | 0xFF) != 0);
        if after.high(Wire::Cs) {
            self.framing.release();
        } else if moved & mask(strobe(bus)) != 0 && after.high(strobe(bus)) {
            self.framing.clock(after);
            (self.strobes, self.last_strobe) = (self.strobes + 1, time);
            let unknown = bus.wires().iter().find(|&&pin| self.ends_unknown(pin));
            self.unknown_taken = self.unknown_taken.or(unknown.map(|&pin| (time, pin)));
        }
    }
}

/// The pin whose rising edge takes data.
pub(super) fn strobe(bus: Link) -> Wire {
    if bus.is_serial() { Wire::Sck } else { Wire::Wr }
}

fn mask(pin: Wire) -> u32 {
    1 << pin as u32
}

/// While a level is unknown, a select, reset or strobe is inactive and data keeps its last level.
/// An unknown clock starts high, so that its first known level is no rising edge.
fn levels(bus: Link, sample: Sample, before: Levels) -> Levels {
    bus.wires().iter().fold(Levels::NONE, |levels, &pin| {
        let high = match pin {
            _ if sample.unknown & mask(pin) == 0 => sample.high & mask(pin) != 0,
            Wire::Cs | Wire::Rst | Wire::Wr | Wire::Rd => true,
            _ => before.level(pin).unwrap_or(pin == Wire::Sck),
        };
        levels.and(pin, high)
    })
}

/// Gives `pins` each change up to `until_ps`, or until it has seen enough.
///
/// The panel's power-on levels are those at the end of the design's reset. A reset pin that is
/// merely low until the design has woken makes no pulse.
pub(super) fn feed(
    mut stream: Stream<'_>,
    bus: Link,
    inputs: &Inputs,
    until_ps: u64,
    mut pins: impl FnMut(u64, Levels, &Activity) -> Result<ControlFlow<()>>,
) -> Result<Activity> {
    let release = inputs.release();
    let awake = release + WAKING_PERIODS * inputs.period();
    let (mut activity, mut waking, mut last) = (Activity::default(), Vec::new(), Levels::NONE);
    while let Some(batch) = stream.next_batch()? {
        for sample in batch.into_iter().filter(|s| s.time_ps <= until_ps) {
            let (time, before) = (sample.time_ps, last);
            last = levels(bus, sample, before);
            (activity.end_ps, activity.unknown) = (time, sample.unknown);
            if time <= release {
                waking = vec![(0, last)];
            } else if time <= awake {
                waking.push((time, last));
            } else if last != before {
                for (time, levels) in waking.drain(..) {
                    let running = levels.high(Wire::Rst) || before.high(Wire::Rst);
                    let _ = pins(time, levels.and(Wire::Rst, running), &activity)?;
                }
                activity.count(bus, time, before, last);
                if pins(time, last, &activity)?.is_break() {
                    return Ok(activity);
                }
            }
        }
    }
    Ok(activity)
}
