//! Which line of memory is shown.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

/// Maps a driven line to a line of the base image or of a partial image, by the settings taken as
/// the frame began.
#[derive(LogicBlock, Default)]
pub struct Images {
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// A frame begins on this edge.
    pub new_frame: Signal<In, Bit>,
    /// R07: PTDE1, PTDE0 and BASEE.
    pub display_control: Signal<In, Bits<16>>,
    /// VLE.
    pub scrolls: Signal<In, Bit>,
    /// VL.
    pub scroll: Signal<In, Bits<9>>,
    /// R80 to R85.
    pub partial: [Signal<In, Bits<9>>; 6],
    /// Lines since the back porch, below 320.
    pub nth: Signal<In, Bits<9>>,
    /// An image covers this line.
    pub covered: Signal<Out, Bit>,
    /// Its line of memory, 0 to 319; or else 0.
    pub memory_line: Signal<Out, Bits<9>>,
    /// BASEE.
    base: Register<Bit>,
    /// VL, or 0 without VLE.
    scrolled: Register<Bits<9>>,
    images: [PartialImage; 2],
    line: Signal<Local, Bits<10>>,
}

impl Logic for Images {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, base, scrolled);
        if self.new_frame.val() {
            self.base.d.next = self.display_control.val().get_bit(8);
            self.scrolled.d.next = 0.into();
            if self.scrolls.val() {
                self.scrolled.d.next = self.scroll.val();
            }
        }
        self.images[0].enable.next = self.display_control.val().get_bit(12);
        self.images[1].enable.next = self.display_control.val().get_bit(13);
        for i in 0..2 {
            self.images[i].clock.next = self.clock.val();
            self.images[i].new_frame.next = self.new_frame.val();
            self.images[i].position.next = self.partial[3 * i].val();
            self.images[i].first.next = self.partial[3 * i + 1].val();
            self.images[i].last.next = self.partial[3 * i + 2].val();
            self.images[i].nth.next = self.nth.val();
        }

        self.covered.next = true;
        self.line.next = 0.into();
        if self.base.q.val() {
            self.line.next =
                bit_cast::<10, 9>(self.nth.val()) + bit_cast::<10, 9>(self.scrolled.q.val());
        } else if self.images[0].covers_line.val() {
            self.line.next = self.images[0].line.val();
        } else if self.images[1].covers_line.val() {
            self.line.next = self.images[1].line.val();
        } else {
            self.covered.next = false;
        }
        if self.line.val() >= 640 {
            self.line.next = self.line.val() - 640;
        } else if self.line.val() >= 320 {
            self.line.next = self.line.val() - 320;
        }
        self.memory_line.next = self.line.val().get_bits::<9>(0);
    }
}

/// Says whether a partial image covers a line, and with which line of memory.
#[derive(LogicBlock, Default)]
struct PartialImage {
    pub clock: Signal<In, Clock>,
    pub new_frame: Signal<In, Bit>,
    pub enable: Signal<In, Bit>,
    /// The scanned line at which it begins.
    pub position: Signal<In, Bits<9>>,
    /// Its first line of memory.
    pub first: Signal<In, Bits<9>>,
    /// Its last.
    pub last: Signal<In, Bits<9>>,
    /// Lines since the back porch.
    pub nth: Signal<In, Bits<9>>,
    pub covers_line: Signal<Out, Bit>,
    /// Counts on past 319.
    pub line: Signal<Out, Bits<10>>,
    enabled: Register<Bit>,
    shown_at: Register<Bits<9>>,
    first_line: Register<Bits<9>>,
    line_after: Register<Bits<10>>,
    after: Signal<Local, Bits<10>>,
    offset: Signal<Local, Bits<9>>,
}

impl Logic for PartialImage {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, enabled, shown_at, first_line, line_after);
        // An image that ends before it starts runs on round the end of memory.
        self.after.next = bit_cast::<10, 9>(self.last.val()) + 1;
        if self.after.val() < bit_cast::<10, 9>(self.first.val()) {
            self.after.next = self.after.val() + 320;
        }
        if self.new_frame.val() {
            self.enabled.d.next = self.enable.val();
            self.shown_at.d.next = self.position.val();
            self.first_line.d.next = self.first.val();
            self.line_after.d.next = self.after.val();
        }

        self.offset.next = self.nth.val() - self.shown_at.q.val();
        self.line.next =
            bit_cast::<10, 9>(self.first_line.q.val()) + bit_cast::<10, 9>(self.offset.val());
        self.covers_line.next = self.enabled.q.val()
            & (self.nth.val() >= self.shown_at.q.val())
            & (self.line.val() < self.line_after.q.val());
    }
}
