//! Where the next pixel goes.

use super::chips::{Deviation, Dialect};
use super::{Config, Orientation, Registers, Span};

/// The two counters: the fast one, which CASET ranges, and the slow one, which RASET ranges.
pub(super) type Position = [u16; 2];

/// One counter's way through the window.
#[derive(Clone, Copy, Debug)]
struct Axis {
    first: u16,
    last: u16,
    size: u16,
    backwards: bool,
}

/// The window, as the pointer walks it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Window {
    axes: [Axis; 2],
    exchange: bool,
    dialect: Dialect,
}

impl Window {
    pub fn new(config: &Config, registers: &Registers, orientation: Orientation) -> Self {
        let (dialect, (width, height)) = (config.chip.description().dialect, config.memory);
        let measured = dialect == Dialect::Measured;
        let axis = |span: Span, (size, backwards): (u16, bool)| {
            let (start, end) = (span.start, span.end.min(size - 1));
            let (first, last) = match (measured, backwards) {
                (false, _) => (span.start, span.end),
                (true, false) => (start, end),
                (true, true) => ((size - 1).wrapping_sub(start) % 512, size - 1 - end),
            };
            Axis {
                first,
                last,
                size,
                backwards,
            }
        };
        // The ST7789 counts its source outputs from the far end of the line.
        let along = (width, orientation.mirror_x != measured);
        let across = (height, orientation.mirror_y);
        let exchange = orientation.exchange;
        let (fast, slow) = if exchange {
            (across, along)
        } else {
            (along, across)
        };
        let mut columns = registers.columns;
        if config.quirks && config.chip.has(Deviation::RowTurnsAtEdge) {
            columns.end = columns.end.min(fast.0 - 1);
        }
        Self {
            axes: [axis(columns, fast), axis(registers.rows, slow)],
            exchange,
            dialect,
        }
    }

    #[inline]
    pub fn start(&self) -> Position {
        self.axes.map(|axis| axis.first)
    }

    /// The position that follows, unless this is the window's last.
    #[inline]
    pub fn after(&self, [fast, slow]: Position) -> Option<Position> {
        match self.step(self.axes[0], fast) {
            Some(fast) => Some([fast, slow]),
            None => Some([self.axes[0].first, self.step(self.axes[1], slow)?]),
        }
    }

    #[inline]
    fn step(&self, axis: Axis, count: u16) -> Option<u16> {
        match self.dialect {
            Dialect::Plain => (count < axis.last).then(|| count + 1),
            Dialect::Measured if count == axis.last => None,
            Dialect::Measured => Some((count + if axis.backwards { 511 } else { 1 }) % 512),
        }
    }

    /// The (x, y) in memory that a position addresses, if there is one.
    #[inline]
    pub fn cell(&self, position: Position) -> Option<(u16, u16)> {
        let counter = |which: bool| (position[usize::from(which)], self.axes[usize::from(which)]);
        let ((along, line), (across, gates)) = (counter(self.exchange), counter(!self.exchange));
        let place = |count: u16, size: u16, mirrored: bool| {
            (count < size).then(|| if mirrored { size - 1 - count } else { count })
        };
        match self.dialect {
            Dialect::Plain => place(along, line.size, line.backwards).zip(place(
                across,
                gates.size,
                gates.backwards,
            )),
            Dialect::Measured => {
                place(along % 256, line.size, true).zip(place(across, gates.size, false))
            }
        }
    }
}
