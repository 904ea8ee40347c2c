//! Which gate line is driven.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

/// Maps a scanned line to a row of the screen, by the settings taken as the frame began.
#[derive(LogicBlock, Default)]
pub struct Gates {
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// A frame begins on this edge.
    pub new_frame: Signal<In, Bit>,
    /// R07: GON, DTE, D1 and D0.
    pub display_control: Signal<In, Bits<16>>,
    /// STB or SLP.
    pub asleep: Signal<In, Bit>,
    /// R60: GS and SCN.
    pub gate_scan: Signal<In, Bits<16>>,
    /// SM.
    pub interlace: Signal<In, Bit>,
    /// This line lies between the porches.
    pub scanned: Signal<In, Bit>,
    /// If so, lines since the back porch.
    pub nth: Signal<In, Bits<9>>,
    /// A gate line is driven.
    pub driven: Signal<Out, Bit>,
    /// If so, its row, 0 to 319.
    pub row: Signal<Out, Bits<9>>,
    /// The display is on.
    picture: Register<Bit>,
    /// SCN: the first gate, in eights.
    first_group: Register<Bits<6>>,
    reversed: Register<Bit>,
    interlaced: Register<Bit>,
    /// The gate, before reversal and interlacing.
    slot: Signal<Local, Bits<10>>,
    place: Signal<Local, Bits<9>>,
}

impl Logic for Gates {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, picture, first_group, reversed, interlaced);
        if self.new_frame.val() {
            self.picture.d.next =
                ((self.display_control.val() & 0x33) == 0x33) & !self.asleep.val();
            self.first_group.d.next = self.gate_scan.val().get_bits::<6>(0);
            self.reversed.d.next = self.gate_scan.val().get_bit(15);
            self.interlaced.d.next = self.interlace.val();
        }

        self.slot.next =
            bit_cast::<10, 9>(self.nth.val()) + (bit_cast::<10, 6>(self.first_group.q.val()) << 3);
        self.driven.next = self.picture.q.val() & self.scanned.val() & (self.slot.val() < 320);
        self.place.next = self.slot.val().get_bits::<9>(0);
        if self.reversed.q.val() {
            self.place.next = bits::<9>(319) - self.place.val();
        }
        self.row.next = self.place.val();
        if self.interlaced.q.val() {
            // The first half of the scan takes the even rows, the second half the odd ones.
            self.row.next = self.place.val() << 1;
            if self.place.val() >= 160 {
                self.row.next = self.row.val() - 319;
            }
        }
    }
}
