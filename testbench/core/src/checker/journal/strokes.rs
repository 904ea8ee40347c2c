//! The changes to frame memory, in bounded room.
//!
//! A stroke is a straight line of cells that one command wrote. On the tape it is: nanoseconds
//! since the last stroke; its command's number and its first cell, each less the last stroke's
//! (signed); the step from cell to cell (signed); the number of cells; and then their changes.
//! A change is the old colour XOR the new, so it undoes itself, and a frame that is sent again
//! costs next to nothing. It is written doubled, plus one if a count of repeats follows.

use panelbench_model::Pixel;
use panelbench_vectors::units::NANOSECOND;

use super::Tape;

/// Up to this many bytes, every write is kept.
const EXACT_BYTES: usize = 3 << 20;
/// From there to this many, memory is caught up with now and then. At the end it always is.
const MOST_BYTES: usize = 9 << 19;
const LONGEST_STROKE: i64 = 1024;

#[derive(Clone, Copy, Default)]
struct Cell {
    colour: u32,
    /// While writes are not kept: the change since the tape last had the cell, and its last writer.
    behind: Option<(u32, u32)>,
}

#[derive(Clone, Copy, Default)]
struct Stroke {
    time_ps: u64,
    command: u32,
    first: i64,
    step: i64,
    cells: i64,
}

#[derive(Default)]
pub(super) struct Strokes {
    tape: Tape,
    cells: Vec<Cell>,
    last: Stroke,
    open: Stroke,
    changes: Tape,
    /// The latest change of the open stroke, and how often it has come.
    repeated: (u32, u64),
    /// When the room for exact strokes ran out.
    full_since: Option<u64>,
    pixels: u64,
    last_pixel_ps: u64,
    next_catch_up: u64,
}

impl Strokes {
    pub fn new(cells: usize) -> Self {
        Self {
            cells: vec![Cell::default(); cells],
            ..Self::default()
        }
    }

    #[inline]
    pub fn store(&mut self, time_ps: u64, command: u32, index: usize, pixel: Pixel) {
        let Some(cell) = self.cells.get_mut(index) else {
            return;
        };
        let change = std::mem::replace(&mut cell.colour, pixel.pack()) ^ cell.colour;
        (self.pixels, self.last_pixel_ps) = (self.pixels + 1, time_ps);
        if self.full_since.is_none() {
            self.put(command, index, change);
            if self.tape.bytes().len() >= EXACT_BYTES {
                self.pause();
                self.full_since = Some(time_ps);
            }
            return;
        }
        cell.behind = Some((cell.behind.unwrap_or_default().0 ^ change, command));
        if self.pixels == self.next_catch_up && self.tape.bytes().len() < MOST_BYTES {
            self.catch_up();
        }
    }

    /// The tape, and the time from which it has only some moments.
    pub fn finish(mut self) -> (Tape, Option<u64>) {
        self.catch_up();
        (self.tape, self.full_since)
    }

    #[cold]
    fn catch_up(&mut self) {
        for index in 0..self.cells.len() {
            if let Some((change, command)) = self.cells[index].behind.take() {
                self.put(command, index, change);
            }
        }
        self.pause();
    }

    /// The length of the run is not known, so each pause is longer than the last.
    #[cold]
    fn pause(&mut self) {
        self.close();
        self.next_catch_up = self.pixels + self.pixels / 2;
    }

    #[inline]
    fn put(&mut self, command: u32, index: usize, change: u32) {
        let (open, index) = (&mut self.open, index as i64);
        if open.cells == 1 {
            open.step = index - open.first;
        }
        let goes_on = open.command == command && index == open.first + open.step * open.cells;
        if !goes_on || !(1..LONGEST_STROKE).contains(&open.cells) {
            self.close();
            (self.open.command, self.open.first) = (command, index);
        }
        if change != self.repeated.0 {
            self.close_repeats();
        }
        self.repeated = (change, self.repeated.1 + 1);
        self.open.cells += 1;
        self.open.time_ps = self.last_pixel_ps;
    }

    #[inline]
    fn close_repeats(&mut self) {
        let (change, count) = std::mem::take(&mut self.repeated);
        if count > 0 {
            self.changes
                .put(u64::from(change) * 2 + u64::from(count > 1));
        }
        if count > 1 {
            self.changes.put(count);
        }
    }

    fn close(&mut self) {
        self.close_repeats();
        let (open, last, tape) = (std::mem::take(&mut self.open), self.last, &mut self.tape);
        if open.cells == 0 {
            return;
        }
        tape.put((open.time_ps / NANOSECOND).saturating_sub(last.time_ps / NANOSECOND));
        tape.put_signed(i64::from(open.command) - i64::from(last.command));
        tape.put_signed(open.first - last.first);
        tape.put_signed(if open.cells == 1 { 0 } else { open.step });
        tape.put(open.cells as u64);
        tape.append(&mut self.changes);
        self.last = open;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_of_one_colour_is_one_stroke() {
        let mut strokes = Strokes::new(100);
        (10..20).for_each(|cell| strokes.store(cell as u64 * 1000, 3, cell, Pixel([0, 0, 5])));
        let numbers: Vec<_> = strokes.finish().0.numbers().collect();
        assert_eq!(numbers, [19, 6, 20, 2, 10, 11, 10]);
    }

    #[test]
    fn endless_noise_takes_bounded_room() {
        let (mut strokes, mut state) = (Strokes::new(76_800), 1u32);
        for n in 0..300 * 76_800 {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            strokes.store(n as u64, 0, n % 76_800, Pixel::unpack(state >> 14));
        }
        let (tape, full_since) = strokes.finish();
        assert!(full_since.is_some() && tape.bytes().len() < 5 << 20);
    }
}
