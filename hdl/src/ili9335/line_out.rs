//! The pixels of one line.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

/// Sends a driven line's 240 pixels, one a clock, the first two clocks after the line starts.
#[derive(LogicBlock, Default)]
pub struct LineOut {
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// Synchronous reset.
    pub reset: Signal<In, Bit>,
    /// A frame begins on this edge.
    pub new_frame: Signal<In, Bit>,
    /// CL.
    pub eight_colours: Signal<In, Bit>,
    /// R61: NDL and REV.
    pub base_image: Signal<In, Bits<3>>,
    /// High in the first clock of a driven line.
    pub send: Signal<In, Bit>,
    /// Its row.
    pub row: Signal<In, Bits<9>>,
    /// An image covers it.
    pub covered: Signal<In, Bit>,
    /// The line of memory that it shows.
    pub memory_line: Signal<In, Bits<9>>,
    /// The column to fetch.
    pub fetch_x: Signal<Out, Bits<8>>,
    /// The line to fetch.
    pub fetch_y: Signal<Out, Bits<9>>,
    /// The cell that was asked for a clock ago.
    pub fetch_colour: Signal<In, Bits<18>>,
    /// A pixel goes onto the screen.
    pub scan_valid: Signal<Out, Bit>,
    /// Its column.
    pub scan_x: Signal<Out, Bits<8>>,
    /// Its row.
    pub scan_y: Signal<Out, Bits<9>>,
    /// Its levels, red on top; 0 between lines.
    pub scan_colour: Signal<Out, Bits<18>>,
    /// CL: eight colours.
    reduced: Register<Bit>,
    /// REV.
    inverted: Register<Bit>,
    /// NDL: a line with no image is at the top level.
    blank_high: Register<Bit>,
    /// An image covers this line.
    image: Register<Bit>,
    image_line: Register<Bits<9>>,
    screen_row: Register<Bits<9>>,
    fetching: Register<Bit>,
    column: Register<Bits<8>>,
    sending: Register<Bit>,
    column_sent: Register<Bits<8>>,
    top_bits: Signal<Local, Bits<18>>,
    levels: Signal<Local, Bits<18>>,
}

impl Logic for LineOut {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, reduced, inverted, blank_high);
        dff_setup!(self, clock, image, image_line, screen_row);
        dff_setup!(self, clock, fetching, column, sending, column_sent);
        if self.new_frame.val() {
            self.reduced.d.next = self.eight_colours.val();
            self.inverted.d.next = self.base_image.val().get_bit(0);
            self.blank_high.d.next = self.base_image.val().get_bit(2);
        }
        if self.reset.val() | (self.fetching.q.val() & (self.column.q.val() == 239)) {
            self.fetching.d.next = false;
        } else if self.fetching.q.val() {
            self.column.d.next = self.column.q.val() + 1;
        } else if self.send.val() {
            self.fetching.d.next = true;
            self.column.d.next = 0.into();
            self.image.d.next = self.covered.val();
            self.image_line.d.next = self.memory_line.val();
            self.screen_row.d.next = self.row.val();
        }
        self.sending.d.next = self.fetching.q.val() & !self.reset.val();
        self.column_sent.d.next = self.column.q.val();

        // In each field, 64 - 1 is 63: one subtraction spreads all three top bits.
        self.top_bits.next = self.fetch_colour.val() & 0x20820;
        self.levels.next = self.fetch_colour.val();
        if self.reduced.q.val() {
            self.levels.next = (self.top_bits.val() << 1) - (self.top_bits.val() >> 5);
        }
        if self.inverted.q.val() {
            self.levels.next = !self.levels.val();
        }
        self.scan_colour.next = 0.into();
        if self.sending.q.val() {
            if self.image.q.val() {
                self.scan_colour.next = self.levels.val();
            } else if self.blank_high.q.val() {
                self.scan_colour.next = 0x3FFFF.into();
            }
        }

        self.fetch_x.next = self.column.q.val();
        self.fetch_y.next = self.image_line.q.val();
        self.scan_valid.next = self.sending.q.val();
        self.scan_x.next = self.column_sent.q.val();
        self.scan_y.next = self.screen_row.q.val();
    }
}
