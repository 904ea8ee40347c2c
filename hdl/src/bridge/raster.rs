//! The video pins. Everything here runs on the dot clock.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::Fit;
use super::axis::Axis;
use crate::parts::bundle;

/// The video. Each pin comes from a register, and changes on the rising edge of the dot clock.
#[derive(LogicInterface, Default)]
pub struct VideoPins {
    /// The line's sync pulse.
    pub hsync_n: Signal<Out, Bit>,
    /// The frame's sync pulse.
    pub vsync_n: Signal<Out, Bit>,
    /// DE. The colours are 0 while it is low, as VGA needs.
    pub enable: Signal<Out, Bit>,
    /// The dot's red.
    pub red: Signal<Out, Bits<6>>,
    /// Its green.
    pub green: Signal<Out, Bits<6>>,
    /// Its blue.
    pub blue: Signal<Out, Bits<6>>,
}

bundle! {
    /// Asks the other clock domain for a row of the picture.
    Request = "Request" from RequestSource {
        /// Changes once for each row.
        toggle: Bit,
        /// Settles before `toggle` changes, and holds still for a whole line.
        row: Bits<9>,
    }
}

/// Sends frame after frame, with black round the picture. While it shows one row from one half of
/// the line buffer, it asks for the next row in the other half.
#[derive(LogicBlock, Default)]
pub struct Raster {
    /// The dot clock.
    pub clock: Signal<In, Clock>,
    pub request: RequestSource,
    /// A place in the line buffer: the row's lowest bit, then the column.
    pub slot: Signal<Out, Bits<10>>,
    /// What is there.
    pub slot_colour: Signal<In, Bits<18>>,
    pub video: VideoPins,
    /// The dots of a line.
    across: Axis,
    /// The lines of a frame.
    down: Axis,
    line_begins: Register<Bit>,
    toggle: Register<Bit>,
    /// The buffer's own output register, and what has to keep pace with it.
    buffered: Register<Bits<18>>,
    early_picture: Register<Bit>,
    early_hsync: Register<Bit>,
    early_vsync: Register<Bit>,
    early_enable: Register<Bit>,
    colour: Register<Bits<18>>,
    hsync_n: Register<Bit>,
    vsync_n: Register<Bit>,
    enable: Register<Bit>,
}

impl Raster {
    pub fn new(fit: &Fit) -> Self {
        let [line, frame] = fit.video.timing();
        Self {
            across: Axis::new(line, fit.size.0, fit.scale(), 0),
            down: Axis::new(frame, fit.size.1, fit.scale(), 1),
            hsync_n: Register::new(true),
            vsync_n: Register::new(true),
            ..Self::default()
        }
    }
}

impl Logic for Raster {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, across, down);
        dff_setup!(self, clock, line_begins, toggle, buffered, early_picture);
        dff_setup!(self, clock, early_hsync, early_vsync, early_enable);
        dff_setup!(self, clock, colour, hsync_n, vsync_n, enable);
        self.across.step.next = true;
        self.down.step.next = self.across.at_last.val();

        self.line_begins.d.next = self.across.at_last.val();
        if self.line_begins.q.val() & self.down.pixel_begins.val() {
            self.toggle.d.next = !self.toggle.q.val();
        }
        self.request.toggle.next = self.toggle.q.val();
        self.request.row.next = self.down.pixel.val();

        self.slot.next = bit_cast::<10, 9>(self.across.pixel.val())
            .replace_bit(9, !self.down.pixel.val().get_bit(0));
        self.buffered.d.next = self.slot_colour.val();
        self.early_picture.d.next = self.across.in_picture.val() & self.down.in_picture.val();
        self.early_hsync.d.next = self.across.sync.val();
        self.early_vsync.d.next = self.down.sync.val();
        self.early_enable.d.next = self.across.active.val() & self.down.active.val();

        self.colour.d.next = 0.into();
        if self.early_picture.q.val() {
            self.colour.d.next = self.buffered.q.val();
        }
        self.hsync_n.d.next = !self.early_hsync.q.val();
        self.vsync_n.d.next = !self.early_vsync.q.val();
        self.enable.d.next = self.early_enable.q.val();

        self.video.hsync_n.next = self.hsync_n.q.val();
        self.video.vsync_n.next = self.vsync_n.q.val();
        self.video.enable.next = self.enable.q.val();
        self.video.red.next = self.colour.q.val().get_bits::<6>(12);
        self.video.green.next = self.colour.q.val().get_bits::<6>(6);
        self.video.blue.next = self.colour.q.val().get_bits::<6>(0);
    }
}
