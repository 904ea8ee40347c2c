//! Finds clock edges that may not be the chip's, by their number and their timing.

use panelbench_vectors::Wire;

use super::Sample;

/// The places in a stretch at which SCK rises while the chip listens.
fn rises(stretch: &[Sample]) -> impl Iterator<Item = usize> {
    (1..stretch.len()).filter(|&place| {
        let (before, after) = (stretch[place - 1].1, stretch[place].1);
        let listens = !after.high(Wire::Cs) && after.high(Wire::Rst);
        listens && after.high(Wire::Sck) && !before.high(Wire::Sck)
    })
}

/// Whether one of the wires in `mask` moves after the place `from`, up to the place `to`.
fn moves(stretch: &[Sample], from: usize, to: usize, mask: u32) -> bool {
    let differs = |sample: &Sample| (sample.1.bits() ^ stretch[from].1.bits()) & mask != 0;
    stretch[from..=to].iter().any(differs)
}

/// The usual time between the first few of some rises. 0 if there is only one.
fn period(stretch: &[Sample], rises: &[usize]) -> u64 {
    let gaps = rises.windows(2).take(15);
    let mut gaps: Vec<_> = gaps.map(|it| stretch[it[1]].0 - stretch[it[0]].0).collect();
    gaps.sort_unstable();
    gaps.get(gaps.len() / 2).copied().unwrap_or(0)
}

const SELECT: u32 = Wire::Cs.mask() | Wire::Rst.mask();

pub(super) fn first_edges(stretch: &[Sample], count: u8) -> Vec<usize> {
    rises(stretch).take(count.into()).collect()
}

/// The rises that are too many for whole words, and how many of those are picked by their number
/// alone although chip select would have thrown them away. `loose` bits came before the stretch.
pub(super) fn edges(stretch: &[Sample], word: u8, loose: u8, by_pauses: bool) -> (Vec<usize>, u64) {
    // The shield takes bytes as well as words.
    let word = if word == 9 { 9 } else { 8 };
    let rises: Vec<_> = rises(stretch).collect();
    let mask = if by_pauses {
        SELECT
    } else {
        SELECT | Wire::Dc.mask()
    };
    let pause = if by_pauses {
        3 * period(stretch, &rises)
    } else {
        u64::MAX
    };
    let belong = |&a: &usize, &b: &usize| {
        stretch[b].0 - stretch[a].0 <= pause && !moves(stretch, a, b, mask)
    };
    let (mut strays, mut unproven, mut loose, mut seen) = (Vec::new(), 0, usize::from(loose), 0);
    for run in rises.chunk_by(belong) {
        seen += run.len();
        let last = run[run.len() - 1];
        let next = rises.get(seen).copied().unwrap_or(stretch.len() - 1);
        let is_released = moves(stretch, last, next, SELECT);
        let surplus = (std::mem::take(&mut loose) + run.len()) % word;
        let is_open = seen == rises.len() && !moves(stretch, last, next, mask);
        // Chip select rising early is a word cut short, and not a slip.
        let is_cut = is_released && (run.len() < word || surplus > 2);
        if surplus == 0 || surplus > run.len() || is_open || is_cut {
            continue;
        }
        let evident = odd_one_out(stretch, run, word, surplus);
        unproven += u64::from(is_released && evident.is_none());
        strays.extend(&run[evident.unwrap_or(0)..][..surplus]);
    }
    (strays, unproven)
}

/// Where in a run its `surplus` edges begin, if the timing shows: at a glitch, or before the
/// longest pause that follows them and whole words.
fn odd_one_out(stretch: &[Sample], run: &[usize], word: usize, surplus: usize) -> Option<usize> {
    let period = period(stretch, run);
    let gap = |after: usize| stretch[run[after + 1]].0 - stretch[run[after]].0;
    let gaps = 0..run.len() - 1;
    let glitch = gaps.clone().min_by_key(|&after| gap(after));
    if let Some(after) = glitch.filter(|&after| surplus == 1 && 5 * gap(after) < 3 * period) {
        let width = |rise: usize| {
            let fall = stretch[rise..].iter().find(|it| !it.1.high(Wire::Sck));
            fall.map_or(u64::MAX, |fall| fall.0 - stretch[rise].0)
        };
        // Either rise may be the glitch: a spike before a clock, or a dip in one.
        let is_spike_before = 5 * width(run[after]) < period;
        return Some(after + usize::from(!is_spike_before));
    }
    // A host that pauses between words does so after the surplus from there on.
    let mut ends = gaps.skip(surplus - 1).step_by(word);
    let end = ends.find(|&after| 2 * gap(after) > 3 * period)?;
    Some(end + 1 - surplus)
}

/// Clocks that follow each other with no long pause, while no control wire moves.
#[derive(Clone, Copy)]
pub(super) struct Burst {
    /// The places of its first and last rise.
    pub first: usize,
    pub last: usize,
    clocks: usize,
    period: u64,
    is_data: bool,
    /// Since the burst before it: chip select has moved; D/C has; the bus has paused.
    reselected: bool,
    announced: bool,
    paused: bool,
}

pub(super) fn bursts(stretch: &[Sample]) -> Vec<Burst> {
    /// In periods: longer than a host takes to fetch its next byte.
    const PAUSE: u64 = 24;
    let rises: Vec<_> = rises(stretch).collect();
    let time = |nth: usize| stretch[rises[nth]].0;
    let (mut bursts, mut start) = (Vec::<Burst>::new(), 0);
    while start < rises.len() {
        let pace = period(stretch, &rises[start..rises.len().min(start + 8)]);
        let breaks = |&nth: &usize| {
            let gap = time(nth) - time(nth - 1);
            // Another device's clock shows in the first period of its first byte.
            let next = rises
                .get(nth + 1)
                .map_or(pace, |_| time(nth + 1) - time(nth));
            let changes_pace = (nth - start) % 8 == 0 && (next > 2 * pace || 2 * next < pace);
            gap > PAUSE * pace
                || changes_pace
                || moves(
                    stretch,
                    rises[nth - 1],
                    rises[nth],
                    SELECT | Wire::Dc.mask(),
                )
        };
        let end = (start + 1..rises.len()).find(breaks).unwrap_or(rises.len());
        let (first, before) = (rises[start], bursts.last());
        let since = before.map_or(0, |burst| burst.last);
        let idle = stretch[first].0 - stretch[since].0;
        bursts.push(Burst {
            first,
            last: rises[end - 1],
            clocks: end - start,
            period: pace,
            is_data: stretch[first].1.high(Wire::Dc),
            reselected: moves(stretch, since, first, SELECT),
            announced: moves(stretch, since, first, Wire::Dc.mask()),
            paused: before.is_some_and(|burst| idle > PAUSE * burst.period),
        });
        start = end;
    }
    bursts
}

impl Burst {
    /// Whether it may be another device's, given the chip's last burst, and whether the chip's
    /// command has had all its bytes.
    pub fn is_foreign(&self, own: Option<Self>, is_complete: bool) -> bool {
        let Some(own) = own.filter(|_| !self.reselected && self.clocks >= 8) else {
            return false;
        };
        let (slow, fast) = (self.period.max(own.period), self.period.min(own.period));
        let has_other_clock = 2 * slow > 3 * fast;
        let is_unasked = is_complete && (self.is_data || !self.announced);
        // One more of the host's own rows or buffers is an overrun.
        let stands_apart = self.paused && self.clocks >= 16 && self.clocks != own.clocks;
        (has_other_clock && (is_unasked || !self.announced)) || (is_unasked && stands_apart)
    }
}
