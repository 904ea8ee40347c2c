//! The cursor (the GRAM address counter) and its window.

use super::{HEIGHT, Registers, WIDTH};

/// A place in frame memory, or of the cursor, which may stand outside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Point {
    /// Along a gate line.
    pub x: u16,
    /// Across the gate lines.
    pub y: u16,
}

/// The window along one axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    /// The lower end.
    pub start: u16,
    /// The upper end, inclusive.
    pub end: u16,
}

impl Span {
    /// The end at which a run in this direction begins.
    fn origin(self, increasing: bool) -> u16 {
        if increasing { self.start } else { self.end }
    }

    /// Moves `value` one step, and says whether it wrapped.
    fn step(self, value: &mut u16, increasing: bool) -> bool {
        match increasing {
            true if *value < self.end => *value += 1,
            false if *value > self.start => *value -= 1,
            _ => {
                *value = self.origin(increasing);
                return true;
            }
        }
        false
    }
}

impl Point {
    /// The cell that a cursor here reads and writes. SS mirrors accesses, not the scan.
    pub fn cell(self, registers: &Registers) -> Self {
        let (x, y) = (self.x % WIDTH, self.y % HEIGHT);
        let mirrored = registers.bit(0x01, 8);
        let x = if mirrored { WIDTH - 1 - x } else { x };
        Self { x, y }
    }

    /// Moves the cursor on after a pixel.
    pub(super) fn advance(&mut self, registers: &Registers) {
        let mode = registers.entry_mode();
        let (along_x, along_y) = registers.window();
        let mut step_x = || along_x.step(&mut self.x, mode.x_increases);
        let mut step_y = || along_y.step(&mut self.y, mode.y_increases);
        if mode.y_first {
            if step_y() {
                step_x();
            }
        } else if step_x() {
            step_y();
        }
    }

    /// Loads the cursor, if the write just made to register `index` calls for it.
    pub(super) fn follow_write(&mut self, index: u8, registers: &Registers) {
        let mode = registers.entry_mode();
        match (index, mode.origin_follows_window) {
            (0x03 | 0x20 | 0x21 | 0x50..=0x53, true) => {
                let (along_x, along_y) = registers.window();
                self.x = along_x.origin(mode.x_increases);
                self.y = along_y.origin(mode.y_increases);
            }
            // Both counters load, so setting one throws the other back to its last written value.
            (0x20 | 0x21, false) => {
                self.x = registers.get(0x20);
                self.y = registers.get(0x21);
            }
            _ => {}
        }
    }
}
