//! The changes to the way that memory is shown, in bounded room.
//!
//! On the tape a change is: nanoseconds since the last; flags (1 mirrored, 2 exchanged, 4 the 64
//! shades follow, 8 undriven); and the lines of the screen as runs of a first value, a signed step
//! and a count. A line is twice its row of memory, or twice its one colour plus one.

use panelbench_model::scanout::{Line, Scanout};
use panelbench_vectors::units::NANOSECOND;

use super::Tape;

/// Past this, only the last change is kept. It is some 50,000 steps of a scroll.
const MOST_BYTES: usize = 1 << 20;

#[derive(Default)]
pub(super) struct Scanouts {
    tape: Tape,
    last: Option<Scanout>,
    last_ns: u64,
    full_since: Option<u64>,
}

impl Scanouts {
    pub fn observe(&mut self, time_ps: u64, scanout: impl FnOnce() -> Scanout) {
        if self.tape.bytes().len() < MOST_BYTES {
            return self.put(time_ps, scanout());
        }
        self.full_since.get_or_insert(time_ps);
    }

    /// The tape, and the time from which it has only the end.
    pub fn finish(mut self, time_ps: u64, scanout: Scanout) -> (Tape, Option<u64>) {
        self.put(time_ps, scanout);
        (self.tape, self.full_since)
    }

    fn put(&mut self, time_ps: u64, scanout: Scanout) {
        if self.last.as_ref() == Some(&scanout) {
            return;
        }
        let (tape, time_ns) = (&mut self.tape, self.last_ns.max(time_ps / NANOSECOND));
        tape.put(time_ns - std::mem::replace(&mut self.last_ns, time_ns));
        let shaded = (self.last.as_ref()).is_none_or(|last| last.shades != scanout.shades);
        let flags = [
            scanout.mirrored,
            scanout.exchanged,
            shaded,
            scanout.undriven,
        ];
        tape.put((0..).zip(flags).map(|(n, set)| u64::from(set) << n).sum());
        for shade in scanout.shades.iter().filter(|_| shaded) {
            tape.put(shade.pack().into());
        }
        let value = |line: &Line| match *line {
            Line::Memory(row) => 2 * i64::from(row),
            Line::Blank(colour) => 2 * i64::from(colour.pack()) + 1,
        };
        let mut lines = &scanout.lines[..];
        while let Some(first) = lines.first().map(value) {
            let step = lines.get(1).map_or(0, |second| value(second) - first);
            let in_run = |&(n, line): &(i64, &Line)| value(line) == first + n * step;
            let count = (0..).zip(lines).take_while(in_run).count();
            tape.put(first as u64);
            tape.put_signed(step);
            tape.put(count as u64);
            lines = &lines[count..];
        }
        self.last = Some(scanout);
    }
}
