//! What the pins show without being decoded: a wire that never moves, a clock sampled too slowly.

use std::io::Write;

use panelbench_vectors::{Link, Wire};

use super::Sample;
use crate::checker::Checker;

pub(super) struct Probes {
    link: Link,
    /// The wires that have ever been high, and those that have always been.
    ever: u32,
    always: u32,
    /// The longest pause after the first word while chip select has never risen, and SCK in it.
    rest: (u64, bool),
    /// The period of the samples, if a stretch that made no sense had too few of them.
    pub coarse: Option<u64>,
}

impl Probes {
    pub fn new(link: Link) -> Self {
        Self {
            link,
            ever: 0,
            always: u32::MAX,
            rest: (0, true),
            coarse: None,
        }
    }

    /// Takes each stretch, and gives the wires that move in it.
    pub fn see<W: Write>(&mut self, stretch: &[Sample], checker: &Checker<W>) -> u32 {
        let join = |(ever, always), it: &Sample| (ever | it.1.bits(), always & it.1.bits());
        let (ever, always) = stretch.iter().fold((0, u32::MAX), join);
        (self.ever, self.always) = (self.ever | ever, self.always & always);
        // The start-up has pauses enough, so later stretches are not searched.
        if !checker.tally().released && self.rest.0 == 0 {
            let has_begun = |it: &Sample| it.1.high(Wire::Sck) != stretch[0].1.high(Wire::Sck);
            let first = stretch.iter().position(has_begun).unwrap_or(stretch.len());
            let pauses = stretch[first..].windows(2);
            let pauses = pauses.map(|it| (it[1].0 - it[0].0, it[0].1.high(Wire::Sck)));
            self.rest = pauses.max().unwrap_or(self.rest);
        }
        ever & !always
    }

    /// The level of a wire that has never moved.
    pub fn stuck(&self, wire: Wire) -> Option<bool> {
        ((self.ever & !self.always) & wire.mask() == 0).then_some(self.ever & wire.mask() != 0)
    }

    pub fn clock_rests_low(&self) -> bool {
        !self.rest.1
    }

    /// Takes a stretch that made no sense. An analyser that is too slow gives clock pulses of a few
    /// samples or a clock slower than the data, and data that moves with the rising edge only at times.
    pub fn measure(&mut self, stretch: &[Sample]) {
        let strobe = self.link.strobe();
        let data = (self.link.data_wires().iter()).fold(0, |mask, wire| mask | wire.mask());
        let steps = stretch.windows(2).map(|it| it[1].0 - it[0].0);
        let sample = steps.filter(|&step| step > 0).min().unwrap_or(0);
        let (mut edges, mut brief, mut moves, mut at_rise, mut last_edge) = (0, 0, 0, 0, 0);
        for pair in stretch.windows(2) {
            let ((time, levels), moved) = (pair[1], pair[0].1.bits() ^ pair[1].1.bits());
            let is_edge = moved & strobe.mask() != 0;
            if is_edge {
                edges += 1;
                brief += u64::from(time - std::mem::replace(&mut last_edge, time) < 4 * sample);
            }
            moves += u64::from(moved & data != 0);
            at_rise += u64::from(moved & data != 0 && is_edge && levels.high(strobe));
        }
        let wanders = at_rise >= 4 && 50 * at_rise > moves && 10 * at_rise < 9 * moves;
        if wanders && (4 * brief > edges || moves > edges) {
            self.coarse.get_or_insert(sample);
        }
    }
}
