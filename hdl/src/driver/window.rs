//! Updates of a part of the screen.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::Fit;
use crate::parts::{Fixed, bundle};

/// Asks for an update: the stream's next frame fills this part of the picture. A window passes on
/// each edge at which `valid` and `ready` are both high. One that is not within the picture is
/// taken and ignored.
#[derive(LogicInterface, Default)]
pub struct WindowRequest {
    /// A window is on offer. It may be tied high.
    pub valid: Signal<In, Bit>,
    /// Its first column.
    pub left: Signal<In, Bits<9>>,
    /// Its last column, inclusive.
    pub right: Signal<In, Bits<9>>,
    /// Its first row.
    pub top: Signal<In, Bits<9>>,
    /// Its last row, inclusive.
    pub bottom: Signal<In, Bits<9>>,
    /// The driver can take a window.
    pub ready: Signal<Out, Bit>,
}

bundle! {
    /// The part of the picture that a frame fills.
    Area = "Area" from AreaSource {
        /// Its first column.
        left: Bits<9>,
        /// Its last column.
        right: Bits<9>,
        /// Its first row.
        top: Bits<9>,
        /// Its last row.
        bottom: Bits<9>,
    }
}

/// Takes a window, checks it in the next clock, and holds it until its frame is sent.
#[derive(LogicBlock, Default)]
pub struct Window {
    /// The driver's clock.
    pub clock: Signal<In, Clock>,
    /// The port.
    pub request: WindowRequest,
    /// The driver waits for a frame of the stream.
    pub open: Signal<In, Bit>,
    /// Drops the window, and takes the whole picture.
    pub whole: Signal<In, Bit>,
    /// This edge starts the frame.
    pub used: Signal<In, Bit>,
    /// A window waits for its frame.
    pub pending: Signal<Out, Bit>,
    /// The window.
    pub area: AreaSource,
    has_port: Fixed<Bit>,
    /// The picture's last column.
    last_x: Fixed<Bits<9>>,
    /// The picture's last row.
    last_y: Fixed<Bits<9>>,
    left: Register<Bits<9>>,
    right: Register<Bits<9>>,
    top: Register<Bits<9>>,
    bottom: Register<Bits<9>>,
    /// A window has just been taken.
    unchecked: Register<Bit>,
    /// It lies within the picture.
    accepted: Register<Bit>,
}

impl Window {
    pub fn new(fit: &Fit) -> Self {
        Self {
            has_port: Fixed::new(fit.ports.window),
            last_x: Fixed::number(fit.size.0 - 1),
            last_y: Fixed::number(fit.size.1 - 1),
            ..Self::default()
        }
    }
}

impl Logic for Window {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, left, right, top, bottom, unchecked, accepted);
        self.request.ready.next =
            self.open.val() & !self.unchecked.q.val() & !self.accepted.q.val();
        self.unchecked.d.next = self.request.valid.val() & self.request.ready.val();
        if self.whole.val() {
            self.left.d.next = 0.into();
            self.right.d.next = self.last_x.val();
            self.top.d.next = 0.into();
            self.bottom.d.next = self.last_y.val();
        } else if self.request.valid.val() & self.request.ready.val() {
            self.left.d.next = self.request.left.val();
            self.right.d.next = self.request.right.val();
            self.top.d.next = self.request.top.val();
            self.bottom.d.next = self.request.bottom.val();
        }
        if self.whole.val() | self.used.val() {
            self.accepted.d.next = false;
        } else if self.unchecked.q.val() {
            self.accepted.d.next = (self.left.q.val() <= self.right.q.val())
                & (self.right.q.val() <= self.last_x.val())
                & (self.top.q.val() <= self.bottom.q.val())
                & (self.bottom.q.val() <= self.last_y.val());
        }

        if self.has_port.val() {
            self.pending.next = self.accepted.q.val();
            self.area.left.next = self.left.q.val();
            self.area.right.next = self.right.q.val();
            self.area.top.next = self.top.q.val();
            self.area.bottom.next = self.bottom.q.val();
        } else {
            self.pending.next = true;
            self.area.left.next = 0.into();
            self.area.right.next = self.last_x.val();
            self.area.top.next = 0.into();
            self.area.bottom.next = self.last_y.val();
        }
    }
}

/// A side of the window.
#[derive(Clone, Copy, Debug)]
pub enum Side {
    Left,
    Right,
    Top,
    Bottom,
}

/// An address in the panel's memory that follows a side of the window.
#[derive(Clone, Copy)]
pub struct Address {
    pub side: Side,
    /// The address while that side is at 0.
    pub origin: u16,
    /// Addresses fall as the side moves on.
    pub backwards: bool,
}

impl Address {
    /// What [`Addresser`] makes its word from.
    pub(super) fn recipe(self, high_byte: bool) -> u16 {
        let flags = u16::from(high_byte) << 1 | u16::from(self.backwards);
        flags << 14 | (self.side as u16) << 12 | self.origin
    }

    /// Its value while the window is the whole picture.
    pub(super) fn of_whole(self, (width, height): (u16, u16)) -> u16 {
        let distance = match self.side {
            Side::Left | Side::Top => 0,
            Side::Right => width - 1,
            Side::Bottom => height - 1,
        };
        match self.backwards {
            true => self.origin - distance,
            false => self.origin + distance,
        }
    }
}

/// Turns a side of the window into a parameter for the panel, one clock after its recipe.
#[derive(LogicBlock, Default)]
pub struct Addresser {
    /// The driver's clock.
    pub clock: Signal<In, Clock>,
    /// The window.
    pub area: Area,
    /// Bits 8 to 0 are an origin. Bits 13 and 12 choose the left, right, top or bottom, which is
    /// added, or with bit 14 subtracted. Bit 15 asks for the high byte.
    pub recipe: Signal<In, Bits<16>>,
    /// The parameter.
    pub word: Signal<Out, Bits<16>>,
    whole_words: Fixed<Bit>,
    address: Register<Bits<9>>,
    side: Signal<Local, Bits<2>>,
    distance: Signal<Local, Bits<9>>,
}

impl Addresser {
    pub fn new(fit: &Fit) -> Self {
        Self {
            whole_words: Fixed::new(fit.chip.is_indexed()),
            ..Self::default()
        }
    }
}

impl Logic for Addresser {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, address);
        self.side.next = self.recipe.val().get_bits::<2>(12);
        match self.side.val().index() {
            0 => self.distance.next = self.area.left.val(),
            1 => self.distance.next = self.area.right.val(),
            2 => self.distance.next = self.area.top.val(),
            _ => self.distance.next = self.area.bottom.val(),
        }
        // Only a chip with 16-bit registers has addresses that run backwards.
        if self.whole_words.val() & self.recipe.val().get_bit(14) {
            self.address.d.next = self.recipe.val().get_bits::<9>(0) - self.distance.val();
        } else {
            self.address.d.next = self.recipe.val().get_bits::<9>(0) + self.distance.val();
        }

        if self.whole_words.val() {
            self.word.next = bit_cast::<16, 9>(self.address.q.val());
        } else if self.recipe.val().get_bit(15) {
            self.word.next = bit_cast::<16, 1>(self.address.q.val().get_bits::<1>(8));
        } else {
            self.word.next = bit_cast::<16, 8>(self.address.q.val().get_bits::<8>(0));
        }
    }
}
