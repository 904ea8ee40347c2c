//! The test picture.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::parts::Fixed;

/// The lettering and the bars lie on a grid of square cells, of which this many each way are used.
const CELLS: u16 = 11;

/// On black: a white line round the edge, which a wrong offset cuts; a white square in the top
/// left corner; and the letters R, G and B, each in its colour above a bar that fades downwards.
///
/// `colour` follows `x` and `y` by two clocks.
#[derive(LogicBlock, Default)]
pub struct TestPicture {
    /// The driver's clock.
    pub clock: Signal<In, Clock>,
    /// The column, from the left.
    pub x: Signal<In, Bits<9>>,
    /// The row, from the top.
    pub y: Signal<In, Bits<9>>,
    /// That is the last column or the last row.
    pub far_edge: Signal<In, Bit>,
    /// RGB565.
    pub colour: Signal<Out, Bits<16>>,
    /// A cell is two to this power pixels wide.
    cell_shift: Fixed<Bits<9>>,
    /// Where the grid begins.
    left: Fixed<Bits<9>>,
    /// The same downwards.
    top: Fixed<Bits<9>>,
    /// The pixel is on the border or in the corner.
    white: Register<Bit>,
    /// The column of the grid.
    column: Register<Bits<9>>,
    /// Counts sixteenths of a cell.
    depth: Register<Bits<13>>,
    shown: Register<Bits<16>>,
    across: Signal<Local, Bits<9>>,
    down: Signal<Local, Bits<9>>,
    /// The row of the grid.
    row: Signal<Local, Bits<9>>,
    /// The lit cells of the row, the leftmost on top.
    cells: Signal<Local, Bits<16>>,
    from_right: Signal<Local, Bits<4>>,
    /// How bright the cell is.
    level: Signal<Local, Bits<6>>,
    /// 0 for R, 1 for G and 2 for B.
    letter: Signal<Local, Bits<7>>,
}

impl TestPicture {
    /// The picture at this size, with the largest cells that leave a margin.
    pub fn new((width, height): (u16, u16)) -> Self {
        let shift = (width.min(height) / (CELLS + 3)).max(1).ilog2();
        let margin = |size: u16| size.saturating_sub(CELLS << shift) / 2;
        Self {
            cell_shift: Fixed::number(shift),
            left: Fixed::number(margin(width)),
            // The grid's first row is empty, so that the bars start on a multiple of four.
            top: Fixed::number(margin(height).wrapping_sub(1 << shift) & 511),
            ..Self::default()
        }
    }
}

impl Logic for TestPicture {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, white, column, depth, shown);
        self.white.d.next = self.far_edge.val()
            | (self.x.val() == 0)
            | (self.y.val() == 0)
            | (((self.x.val() | self.y.val()) >> self.cell_shift.val()) == 0);
        self.across.next = self.x.val() - self.left.val();
        self.down.next = self.y.val() - self.top.val();
        self.column.d.next = self.across.val() >> self.cell_shift.val();
        self.depth.d.next = (bit_cast::<13, 9>(self.down.val()) << 4) >> self.cell_shift.val();

        self.row.next = self.depth.q.val().get_bits::<9>(4);
        self.level.next = 63.into();
        match self.row.val().index() {
            1 => self.cells.next = 0b1100_0110_1100_0000.into(),
            2 => self.cells.next = 0b1010_1000_1010_0000.into(),
            3 => self.cells.next = 0b1100_1010_1100_0000.into(),
            4 => self.cells.next = 0b1010_1010_1010_0000.into(),
            5 => self.cells.next = 0b1010_0110_1100_0000.into(),
            _ => self.cells.next = 0.into(),
        }
        if (self.row.val() >> 2) == 2 {
            self.cells.next = 0b1110_1110_1110_0000.into();
            self.level.next = !self.depth.q.val().get_bits::<6>(0);
        }
        self.from_right.next = !self.column.q.val().get_bits::<4>(0);
        if !self.cells.val().get_bit(self.from_right.val().index()) {
            self.level.next = 0.into();
        }

        self.letter.next = self.column.q.val().get_bits::<7>(2);
        match self.letter.val().index() {
            0 => self.shown.d.next = bit_cast::<16, 5>(self.level.val().get_bits::<5>(1)) << 11,
            1 => self.shown.d.next = bit_cast::<16, 6>(self.level.val()) << 5,
            2 => self.shown.d.next = bit_cast::<16, 5>(self.level.val().get_bits::<5>(1)),
            _ => self.shown.d.next = 0.into(),
        }
        if self.white.q.val() {
            self.shown.d.next = 0xFFFF.into();
        }
        self.colour.next = self.shown.q.val();
    }
}
