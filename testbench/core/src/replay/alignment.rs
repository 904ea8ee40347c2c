//! Finds where words begin, in a capture that starts while one is being sent.

use panelbench_vectors::{Action, Levels, LinkKind, TestVector, Wire};

use super::Assumed;
use crate::words::counted;
use crate::{Finding, Severity};

/// Words of eight and of nine bits both divide it.
const CYCLE: usize = 72;
/// A word and a pixel are over after fewer clocks.
const FIRST_EDGES: usize = 64;

/// What the first clocks show. All counts are of rising edges while chip select is low.
pub(super) struct Alignment {
    /// Chip select has been low since the first sample, and no reset has come.
    is_leading: bool,
    times: Vec<u64>,
    clocks: u64,
    last_edge: u64,
    shortest_period: u64,
    /// The time before the leading clocks, and their number, by their count within [`CYCLE`].
    periods: [(u64, u64); CYCLE],
    /// The clocks before chip select first rose, and before D/C first moved.
    until_release: Option<u64>,
    until_dc_moves: Option<u64>,
    first_dc: bool,
    ends_selected: bool,
}

/// Where to begin, and what to say of it.
#[derive(Default)]
pub(super) struct Realignment {
    /// The time of the last clock edge that is left out.
    pub after: u64,
    pub finding: Option<Finding>,
}

impl Default for Alignment {
    fn default() -> Self {
        Self {
            is_leading: true,
            times: Vec::new(),
            clocks: 0,
            last_edge: 0,
            shortest_period: u64::MAX,
            periods: [(0, 0); CYCLE],
            until_release: None,
            until_dc_moves: None,
            first_dc: true,
            ends_selected: false,
        }
    }
}

impl Alignment {
    #[inline]
    pub fn see(&mut self, time: u64, levels: Levels, rose: bool) {
        self.ends_selected = !levels.high(Wire::Cs);
        if levels.high(Wire::Cs) || !levels.high(Wire::Rst) {
            if std::mem::take(&mut self.is_leading) {
                // A reset may come in the middle of a word.
                self.until_release = Some(self.clocks).filter(|&it| it == 0 || !self.ends_selected);
            }
        } else if rose {
            self.clock(time, levels.high(Wire::Dc));
        }
    }

    #[inline]
    fn clock(&mut self, time: u64, dc: bool) {
        let period = time - std::mem::replace(&mut self.last_edge, time);
        if self.clocks == 0 {
            self.first_dc = dc;
        } else {
            self.shortest_period = self.shortest_period.min(period);
            if self.is_leading {
                // One interrupt in a bit-banging host must not outweigh the gaps.
                let (sum, count) = &mut self.periods[self.clocks as usize % CYCLE];
                *sum += period.min(self.shortest_period.saturating_mul(3));
                *count += 1;
            }
        }
        if dc != self.first_dc {
            self.until_dc_moves.get_or_insert(self.clocks);
        }
        if self.times.len() < FIRST_EDGES {
            self.times.push(time);
        }
        self.clocks += 1;
    }

    /// The clocks before the first whole word, if one place in the words has clearly longer gaps.
    fn by_gaps(&self, bits: u64) -> Option<u64> {
        const FEWEST_WORDS: u64 = 4;
        let mean = |place: u64| {
            let same = self
                .periods
                .iter()
                .skip(place as usize)
                .step_by(bits as usize);
            let (sum, count) = same.fold((0, 0), |all, it| (all.0 + it.0, all.1 + it.1));
            (count >= FEWEST_WORDS).then(|| (sum / count, place))
        };
        let mut means: Vec<_> = (0..bits).map(mean).collect::<Option<_>>()?;
        means.sort_unstable();
        let ((longest, place), (next, _)) = (means.pop()?, means.pop()?);
        (longest > next + next / 8).then_some(place)
    }

    /// `start` is the time of the first sample. `opening` is played before the capture.
    pub fn realign(&self, start: u64, opening: &TestVector) -> Realignment {
        let link = opening.link;
        let wait = self.times.first().map(|first| first - start);
        let is_in_traffic = wait.is_some_and(|wait| wait / 2 <= self.shortest_period);
        if !link.is_serial() || !is_in_traffic || self.until_release == Some(0) {
            return Realignment::default();
        }
        let has_dc = link.wires().contains(&Wire::Dc);
        let bits = if has_dc { 8 } else { link.word_bits().into() };
        let found = [
            (self.by_gaps(bits), "the gaps between them"),
            (self.until_release, "chip select"),
            (self.until_dc_moves, "D/C"),
        ];
        let found = found
            .into_iter()
            .find_map(|(it, by)| Some((it? % bits, by)));
        let finding =
            |severity, cause, cure| Some(Assumed::Alignment.finding(severity, 0, cause, cure));
        let (surplus, by) = match found {
            Some(found @ (1.., _)) => found,
            None if self.first_dc && has_dc => {
                let cause = "the capture begins while data is being sent, perhaps inside a byte, \
                             and neither chip select nor gaps show where bytes begin";
                let finding = finding(Severity::Warning, cause.to_owned(), START_EARLIER);
                return Realignment { after: 0, finding };
            }
            _ => return Realignment::default(),
        };
        let pixel_words = pixel_words(opening).filter(|_| self.first_dc);
        let data_words = self.until_dc_moves.unwrap_or(self.clocks) / bits;
        let skipped = surplus + bits * pixel_words.map_or(0, |words| data_words % words);
        if self.until_release == Some(surplus) && skipped == surplus {
            // The chip drops those bits itself.
            return Realignment::default();
        }
        let sees_data_end = has_dc && (self.until_dc_moves.is_some() || !self.ends_selected);
        // Without chip select, the panel itself may have been out of step.
        let is_sure = self
            .until_release
            .is_some_and(|clocks| clocks % bits == surplus)
            && self.first_dc
            && (pixel_words.is_none() || sees_data_end);
        let mut cause = format!(
            "the capture began {} late, inside a byte; bytes were realigned by {by}, and its first \
             {} left out",
            counted(bits - surplus, "bit"),
            counted(skipped, "clock"),
        );
        if pixel_words.is_some() {
            cause += ", so that the data ends with a whole pixel";
        }
        let severity = if is_sure {
            Severity::Note
        } else {
            Severity::Warning
        };
        Realignment {
            after: self.times.get(skipped as usize - 1).copied().unwrap_or(0),
            finding: finding(severity, cause, START_EARLIER),
        }
    }
}

const START_EARLIER: &str = "to be sure, start the capture before chip select falls";

/// After how many words the pixels repeat their layout, if the capture's first data are pixels.
fn pixel_words(opening: &TestVector) -> Option<u64> {
    const MEMORY_WRITES: [u8; 2] = [0x2C, 0x3C];
    const COLMOD: u8 = 0x3A;
    if opening.link.kind() == LinkKind::ShiftRegister {
        return Some(2);
    }
    let mut commands = opening
        .steps
        .iter()
        .rev()
        .filter_map(|step| match &step.action {
            Action::Send { command, payload } => Some(((*command)?, payload)),
            _ => None,
        });
    commands
        .next()
        .filter(|(code, _)| MEMORY_WRITES.contains(code))?;
    let format = commands.find(|&(code, _)| code == COLMOD);
    let format = format.and_then(|(_, payload)| payload.bytes().next()?.ok());
    Some(if format.is_some_and(|it| it & 7 == 5) {
        2
    } else {
        3
    })
}
