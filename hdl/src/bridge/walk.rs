//! From a row of the picture to places on the ST7789's screen.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::Fit;
use super::raster::Request;
use crate::parts::{Fixed, bundle};

bundle! {
    /// A pixel that the line buffer needs.
    Wanted = "Wanted" from WantedSource {
        /// A pixel is wanted.
        valid: Bit,
        /// Its place in the line buffer.
        slot: Bits<10>,
        /// Its place on the screen.
        x: Bits<9>,
        /// Its gate line.
        y: Bits<9>,
    }
}

/// Names each pixel of a requested row in turn, from the third clock after the request.
#[derive(LogicBlock, Default)]
pub struct Walk {
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// Clears `underrun`.
    pub reset: Signal<In, Bit>,
    /// On the dot clock.
    pub request: Request,
    /// `wanted` is taken at the end of this clock.
    pub advance: Signal<In, Bit>,
    pub wanted: WantedSource,
    /// High for one clock before the first row.
    pub frame_starts: Signal<Out, Bit>,
    /// From the first pixel of a frame to its last.
    pub in_frame: Signal<Out, Bit>,
    /// A row was still unfinished when the next was asked for. It stays high.
    pub underrun: Signal<Out, Bit>,
    /// Two stages that synchronise the request, and one that finds its edge.
    toggles: Register<Bits<3>>,
    /// A row is being named.
    busy: Register<Bit>,
    row: Register<Bits<9>>,
    column: Register<Bits<9>>,
    starting: Register<Bit>,
    late: Register<Bit>,
    /// The picture's last column.
    last_column: Fixed<Bits<9>>,
    /// Its last row.
    last_row: Fixed<Bits<9>>,
    exchanged: Fixed<Bit>,
    x: Offset,
    y: Offset,
    /// A request has just come.
    asked: Signal<Local, Bit>,
}

impl Walk {
    pub fn new(fit: &Fit) -> Self {
        Self {
            row: Register::new((fit.size.1 - 1).to_bits()),
            last_column: Fixed::number(fit.size.0 - 1),
            last_row: Fixed::number(fit.size.1 - 1),
            exchanged: Fixed::new(fit.exchanged),
            x: Offset::new(fit.corner.0, fit.backwards.0),
            y: Offset::new(fit.corner.1, fit.backwards.1),
            ..Self::default()
        }
    }
}

impl Logic for Walk {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, toggles, busy, row, column, starting, late);
        self.toggles.d.next = (self.toggles.q.val() << 1).replace_bit(0, self.request.toggle.val());
        self.asked.next = self.toggles.q.val().get_bit(2) ^ self.toggles.q.val().get_bit(1);
        self.starting.d.next = false;
        if self.asked.val() {
            self.busy.d.next = true;
            self.row.d.next = self.request.row.val();
            self.column.d.next = 0.into();
            self.starting.d.next = self.request.row.val() == 0;
        } else if self.busy.q.val() & self.advance.val() {
            self.busy.d.next = self.column.q.val() != self.last_column.val();
            self.column.d.next = self.column.q.val() + 1;
        }
        self.late.d.next =
            (self.late.q.val() | (self.asked.val() & self.busy.q.val())) & !self.reset.val();

        if self.exchanged.val() {
            self.x.steps.next = self.row.q.val();
            self.y.steps.next = self.column.q.val();
        } else {
            self.x.steps.next = self.column.q.val();
            self.y.steps.next = self.row.q.val();
        }
        self.wanted.valid.next = self.busy.q.val();
        self.wanted.slot.next =
            bit_cast::<10, 9>(self.column.q.val()).replace_bit(9, self.row.q.val().get_bit(0));
        self.wanted.x.next = self.x.place.val();
        self.wanted.y.next = self.y.place.val();
        self.frame_starts.next = self.starting.q.val();
        self.in_frame.next = self.busy.q.val() | (self.row.q.val() != self.last_row.val());
        self.underrun.next = self.late.q.val();
    }
}

/// The place that lies `steps` from the picture's corner, along one axis of the screen.
#[derive(LogicBlock, Default)]
struct Offset {
    /// Pixels from the picture's corner.
    pub steps: Signal<In, Bits<9>>,
    /// The place on the screen.
    pub place: Signal<Out, Bits<9>>,
    /// The corner's place.
    corner: Fixed<Bits<9>>,
    backwards: Fixed<Bit>,
}

impl Offset {
    fn new(corner: u16, backwards: bool) -> Self {
        Self {
            corner: Fixed::number(corner),
            backwards: Fixed::new(backwards),
            ..Self::default()
        }
    }
}

impl Logic for Offset {
    #[hdl_gen]
    fn update(&mut self) {
        if self.backwards.val() {
            self.place.next = self.corner.val() - self.steps.val();
        } else {
            self.place.next = self.corner.val() + self.steps.val();
        }
    }
}
