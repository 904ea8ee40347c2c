//! From short fields to levels of six bits.

use rust_hdl::prelude::*;

/// Where a short field's missing low bits come from (EPF).
#[derive(Clone, Copy, Debug, PartialEq, LogicState)]
pub enum Fill {
    /// Its own top bits.
    Repeat,
    Zeros,
    Ones,
    /// The second field's low bit; for 12-bit pixels, as `Repeat`.
    Green,
    /// Zero, but 31 becomes 63.
    KeepWhite,
    /// One, but 0 stays 0.
    KeepBlack,
}

/// Widens a 16-bit pixel, with no clock in between.
#[derive(LogicBlock, Default)]
pub struct Widen565 {
    pub fill: Signal<In, Fill>,
    pub pixel: Signal<In, Bits<16>>,
    pub colour: Signal<Out, Bits<18>>,
    /// The sixth bit of the first field.
    first_low: Signal<Local, Bit>,
    /// The sixth bit of the third.
    third_low: Signal<Local, Bit>,
}

impl Logic for Widen565 {
    #[hdl_gen]
    fn update(&mut self) {
        match self.fill.val() {
            Fill::Repeat => {
                self.first_low.next = self.pixel.val().get_bit(15);
                self.third_low.next = self.pixel.val().get_bit(4);
            }
            Fill::Green => {
                self.first_low.next = self.pixel.val().get_bit(5);
                self.third_low.next = self.pixel.val().get_bit(5);
            }
            Fill::KeepWhite => {
                self.first_low.next = self.pixel.val().get_bits::<5>(11) == 31;
                self.third_low.next = self.pixel.val().get_bits::<5>(0) == 31;
            }
            Fill::KeepBlack => {
                self.first_low.next = self.pixel.val().get_bits::<5>(11) != 0;
                self.third_low.next = self.pixel.val().get_bits::<5>(0) != 0;
            }
            _ => {
                self.first_low.next = self.fill.val() == Fill::Ones;
                self.third_low.next = self.fill.val() == Fill::Ones;
            }
        }
        self.colour.next = (((bit_cast::<18, 16>(self.pixel.val()) & 0xF800) << 2)
            | ((bit_cast::<18, 16>(self.pixel.val()) & 0x07FF) << 1))
            .replace_bit(12, self.first_low.val())
            .replace_bit(0, self.third_low.val());
    }
}

/// Widens a 12-bit pixel, with no clock in between.
#[derive(LogicBlock, Default)]
pub struct Widen444 {
    pub fill: Signal<In, Fill>,
    pub pixel: Signal<In, Bits<12>>,
    pub colour: Signal<Out, Bits<18>>,
    /// Each field at the top of its level.
    spread: Signal<Local, Bits<18>>,
}

impl Logic for Widen444 {
    #[hdl_gen]
    fn update(&mut self) {
        self.spread.next = (bit_cast::<18, 4>(self.pixel.val().get_bits::<4>(8)) << 14)
            | (bit_cast::<18, 4>(self.pixel.val().get_bits::<4>(4)) << 8)
            | (bit_cast::<18, 4>(self.pixel.val().get_bits::<4>(0)) << 2);
        match self.fill.val() {
            Fill::Zeros => self.colour.next = self.spread.val(),
            Fill::Ones => self.colour.next = self.spread.val() | 0o03_03_03,
            _ => self.colour.next = self.spread.val() | ((self.spread.val() >> 4) & 0o03_03_03),
        }
    }
}
