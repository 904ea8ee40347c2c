//! From bytes to pixels.

mod widen;

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use widen::Widen444;
pub use widen::{Fill, Widen565};

use super::chips::{Description, Setting};
use super::decoder::{Action, Field, Parameters};
use crate::parts::{Fixed, Lookup};

/// Gives a pixel in the clock in which its last byte shows. Any command drops a part of one.
#[derive(LogicBlock, Default)]
pub struct Assembler {
    pub clock: Signal<In, Clock>,
    pub action: Signal<In, Action>,
    pub parameters: Parameters,
    /// COLMOD's low bits: 3 for 12 bits a pixel, 5 for 16. Any that the chip lacks means 18.
    pub format: Signal<In, Bits<3>>,
    /// The bytes come through the shield's link.
    pub on_shield: Signal<In, Bit>,
    /// They come over the 8080 bus.
    pub on_i8080: Signal<In, Bit>,
    /// That has 16 data lines, so the bytes of pixels come in pairs.
    pub wide: Signal<In, Bit>,
    /// `byte_value` is a byte of pixel data.
    pub byte_valid: Signal<In, Bit>,
    pub byte_value: Signal<In, Bits<8>>,
    pub pixel_valid: Signal<Out, Bit>,
    /// Three levels, the first sent on top.
    pub pixel_colour: Signal<Out, Bits<18>>,
    /// How short fields are widened now.
    pub fill: Signal<Out, Fill>,
    /// Bytes so far of a pixel, or of a pair of 12-bit pixels.
    count: Register<Bits<2>>,
    /// The last three bytes.
    earlier: Register<Bits<24>>,
    /// EPF: where the missing low bits come from.
    epf: Field<2>,
    /// ENDIAN: the low byte comes first.
    endian: Field<1>,
    /// The same, on the 8080 bus alone.
    bus_endian: Field<1>,
    /// MDT: how 18 bits lie on 16 data lines.
    mdt: Field<2>,
    fills: Lookup<Fill, 2>,
    from_565: Widen565,
    from_444: Widen444,
    has_444: Fixed<Bit>,
    has_serial_565: Fixed<Bit>,
    /// This byte, under the last three.
    quad: Signal<Local, Bits<32>>,
    /// This byte, under the last.
    pair: Signal<Local, Bits<16>>,
    /// The low byte comes first.
    swaps: Signal<Local, Bit>,
    /// The next byte starts a pixel, or a pair of them.
    group_ends: Signal<Local, Bit>,
}

impl Assembler {
    pub fn new(chip: &Description) -> Self {
        Self {
            epf: Field::new(chip, Setting::Fill),
            endian: Field::new(chip, Setting::LowByteFirst),
            bus_endian: Field::new(chip, Setting::LowByteFirstOnI8080),
            mdt: Field::new(chip, Setting::WordLayout),
            fills: Lookup::new((0..).zip(chip.fills), Fill::Repeat),
            has_444: Fixed::new(chip.twelve_bits),
            has_serial_565: Fixed::new(chip.serial_565),
            ..Self::default()
        }
    }
}

impl Logic for Assembler {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, count, earlier);
        clock!(self, clock, epf, endian, bus_endian, mdt);
        Parameters::link(&mut self.parameters, &mut self.bus_endian.parameters);
        Parameters::link(&mut self.parameters, &mut self.mdt.parameters);
        Parameters::link(&mut self.parameters, &mut self.epf.parameters);
        Parameters::link(&mut self.parameters, &mut self.endian.parameters);
        self.fills.key.next = self.epf.value.val();
        self.fill.next = self.fills.value.val();

        self.quad.next = (bit_cast::<32, 24>(self.earlier.q.val()) << 8)
            | bit_cast::<32, 8>(self.byte_value.val());
        self.pair.next = self.quad.val().get_bits::<16>(0);
        self.from_565.fill.next = self.fill.val();
        self.from_565.pixel.next = self.pair.val();
        self.swaps.next = self.endian.value.val().any()
            | (self.bus_endian.value.val().any() & self.on_i8080.val());
        if self.swaps.val() & !self.wide.val() {
            self.from_565.pixel.next = (self.pair.val() << 8) | (self.pair.val() >> 8);
        }
        self.from_444.fill.next = self.fill.val();
        self.from_444.pixel.next = self.pair.val().get_bits::<12>(0);
        if (self.count.q.val() == 1) & !self.wide.val() {
            self.from_444.pixel.next = self.pair.val().get_bits::<12>(4);
        }

        self.group_ends.next = self.count.q.val() == 2;
        if (self.format.val() == 5)
            & (self.has_serial_565.val() | self.on_shield.val() | self.on_i8080.val())
        {
            self.group_ends.next = self.count.q.val() == 1;
            self.pixel_valid.next = self.byte_valid.val() & (self.count.q.val() == 1);
            self.pixel_colour.next = self.from_565.colour.val();
        } else if (self.format.val() == 3) & self.has_444.val() {
            // On 16 lines each pixel has a word to itself: ST7789V 8.8.9, ST7735S 9.8.6.
            self.group_ends.next =
                (self.count.q.val() == 2) | (self.wide.val() & (self.count.q.val() == 1));
            self.pixel_valid.next = self.byte_valid.val() & (self.count.q.val() != 0);
            self.pixel_colour.next = self.from_444.colour.val();
        } else if self.wide.val() & self.mdt.value.val().any() {
            // Two words a pixel: ST7789V 8.8.12 to 8.8.14, ILI9341 7.6.5.
            self.group_ends.next = self.count.q.val() == 3;
            self.pixel_valid.next = self.byte_valid.val() & (self.count.q.val() == 3);
            self.pixel_colour.next = self.quad.val().get_bits::<18>(0);
            if self.mdt.value.val() == 1 {
                self.pixel_colour.next = (bit_cast::<18, 6>(self.quad.val().get_bits::<6>(26))
                    << 12)
                    | (bit_cast::<18, 6>(self.quad.val().get_bits::<6>(18)) << 6)
                    | bit_cast::<18, 6>(self.quad.val().get_bits::<6>(10));
            } else if self.mdt.value.val() == 2 {
                self.pixel_colour.next = self.quad.val().get_bits::<18>(14);
            }
        } else {
            self.pixel_valid.next = self.byte_valid.val() & (self.count.q.val() == 2);
            self.pixel_colour.next = (bit_cast::<18, 6>(self.earlier.q.val().get_bits::<6>(10))
                << 12)
                | (bit_cast::<18, 6>(self.earlier.q.val().get_bits::<6>(2)) << 6)
                | bit_cast::<18, 6>(self.byte_value.val().get_bits::<6>(2));
        }

        if self.byte_valid.val() {
            self.earlier.d.next = self.quad.val().get_bits::<24>(0);
            self.count.d.next = self.count.q.val() + 1;
        }
        if (self.byte_valid.val() & self.group_ends.val())
            | (self.action.val() != Action::Nothing)
            | self.parameters.reset.val()
        {
            self.count.d.next = 0.into();
        }
    }
}
