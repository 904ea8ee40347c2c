//! The TMDS code, as in DVI 1.0, 3.2.2.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

/// Gives a dot's symbol two clocks later. The first stage minimises its transitions, and the second
/// inverts it where that keeps the lane's ones and zeros in balance.
#[derive(LogicBlock, Default)]
pub struct TmdsEncoder {
    /// The dot clock.
    pub clock: Signal<In, Clock>,
    /// High to send `level`, low to send `control`.
    pub enable: Signal<In, Bit>,
    /// One colour of the dot.
    pub level: Signal<In, Bits<8>>,
    /// C1 and C0.
    pub control: Signal<In, Bits<2>>,
    /// Bit 0 is sent first.
    pub symbol: Signal<Out, Bits<10>>,
    was_enabled: Register<Bit>,
    held_control: Register<Bits<2>>,
    /// Each bit is the level's, joined to the one before.
    chained: Register<Bits<8>>,
    /// They were joined by XOR, and not XNOR.
    by_xor: Register<Bit>,
    /// Half of the ones less the zeros since blanking, in two's complement.
    disparity: Register<Bits<4>>,
    coded: Register<Bits<10>>,
    level_ones: Ones,
    chained_ones: Ones,
    uses_xor: Signal<Local, Bit>,
    /// Each bit is the XOR of the level's bits up to it.
    parities: Signal<Local, Bits<8>>,
    /// Half of the ones less the zeros in `chained`, in two's complement.
    balance: Signal<Local, Bits<4>>,
    inverts: Signal<Local, Bit>,
    /// `by_xor`, as a number.
    mark: Signal<Local, Bits<4>>,
}

impl Logic for TmdsEncoder {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, was_enabled, held_control, chained, by_xor);
        dff_setup!(self, clock, disparity, coded);
        self.level_ones.value.next = self.level.val();
        self.uses_xor.next = (self.level_ones.count.val() < 4)
            | ((self.level_ones.count.val() == 4) & self.level.val().get_bit(0));
        self.parities.next = self.level.val() ^ (self.level.val() << 1);
        self.parities.next = self.parities.val() ^ (self.parities.val() << 2);
        self.parities.next = self.parities.val() ^ (self.parities.val() << 4);
        self.was_enabled.d.next = self.enable.val();
        self.held_control.d.next = self.control.val();
        self.by_xor.d.next = self.uses_xor.val();
        self.chained.d.next = self.parities.val();
        // A chain of XNORs differs from one of XORs in every second bit.
        if !self.uses_xor.val() {
            self.chained.d.next = self.parities.val() ^ 0xAA;
        }

        self.chained_ones.value.next = self.chained.q.val();
        self.balance.next = self.chained_ones.count.val() - 4;
        self.mark.next = bits::<4>(0).replace_bit(0, self.by_xor.q.val());
        self.inverts.next = self.disparity.q.val().get_bit(3) == self.balance.val().get_bit(3);
        if (self.disparity.q.val() == 0) | (self.balance.val() == 0) {
            self.inverts.next = !self.by_xor.q.val();
        }
        if !self.was_enabled.q.val() {
            self.disparity.d.next = 0.into();
            match self.held_control.q.val().index() {
                0 => self.coded.d.next = 0b11_0101_0100.into(),
                1 => self.coded.d.next = 0b00_1010_1011.into(),
                2 => self.coded.d.next = 0b01_0101_0100.into(),
                _ => self.coded.d.next = 0b10_1010_1011.into(),
            }
        } else if self.inverts.val() {
            self.disparity.d.next = self.disparity.q.val() - self.balance.val() + self.mark.val();
            self.coded.d.next = (bit_cast::<10, 8>(self.chained.q.val()) ^ 0x2FF)
                .replace_bit(8, self.by_xor.q.val());
        } else {
            self.disparity.d.next =
                self.disparity.q.val() + self.balance.val() + self.mark.val() - 1;
            self.coded.d.next =
                bit_cast::<10, 8>(self.chained.q.val()).replace_bit(8, self.by_xor.q.val());
        }
        self.symbol.next = self.coded.q.val();
    }
}

/// Counts the bits that are set.
#[derive(LogicBlock, Default)]
struct Ones {
    /// The bits.
    pub value: Signal<In, Bits<8>>,
    /// How many are 1.
    pub count: Signal<Out, Bits<4>>,
    /// The count of each two bits.
    pairs: Signal<Local, Bits<8>>,
    /// The count of each four.
    halves: Signal<Local, Bits<8>>,
}

impl Logic for Ones {
    #[hdl_gen]
    fn update(&mut self) {
        self.pairs.next = (self.value.val() & 0x55) + ((self.value.val() >> 1) & 0x55);
        self.halves.next = (self.pairs.val() & 0x33) + ((self.pairs.val() >> 2) & 0x33);
        self.count.next = self.halves.val().get_bits::<4>(0) + self.halves.val().get_bits::<4>(4);
    }
}
