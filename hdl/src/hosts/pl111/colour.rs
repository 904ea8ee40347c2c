//! The PL111's pixel formats.

use rust_hdl::prelude::*;

use crate::hosts::bus::RegisterBus;
use crate::hosts::video::Palette;

/// Turns a pixel into 5:6:5 in the same clock, through the palette if it is an index.
#[derive(Default, LogicBlock)]
pub struct Colour {
    pub clock: Signal<In, Clock>,
    pub bus: RegisterBus<10>,
    /// The bus's address is in the palette.
    pub palette_addressed: Signal<Out, Bit>,
    /// The two entries that the last read found at its address.
    pub palette_read: Signal<Out, Bits<32>>,
    /// LcdBpp.
    pub format: Signal<In, Bits<3>>,
    /// The first and third fields change places.
    pub bgr: Signal<In, Bit>,
    pub pixel: Signal<In, Bits<32>>,
    /// While low, the colour is 0.
    pub pixel_valid: Signal<In, Bit>,
    pub colour: Signal<Out, Bits<16>>,
    /// The even entries, and the odd.
    halves: [Palette<7>; 2],
    lanes: Signal<Local, Bits<4>>,
    /// The pixel's 16 bits, or the palette's.
    entry: Signal<Local, Bits<16>>,
    high: Signal<Local, Bits<5>>,
    middle: Signal<Local, Bits<6>>,
    low: Signal<Local, Bits<5>>,
}

impl Logic for Colour {
    #[hdl_gen]
    fn update(&mut self) {
        self.palette_addressed.next = self.bus.address.val().get_bits::<3>(7) == 1;
        self.lanes.next = 0.into();
        if self.bus.write.val() && self.palette_addressed.val() {
            self.lanes.next = self.bus.lanes.val();
        }
        for half in 0..2 {
            self.halves[half].clock.next = self.clock.val();
            self.halves[half].address.next = self.bus.address.val().get_bits::<7>(0);
            self.halves[half].read.next = self.bus.read.val();
            self.halves[half].index.next = self.pixel.val().get_bits::<7>(1);
        }
        self.halves[0].write_lanes.next = self.lanes.val().get_bits::<2>(0);
        self.halves[1].write_lanes.next = self.lanes.val().get_bits::<2>(2);
        self.halves[0].write_data.next = self.bus.data.val().get_bits::<16>(0);
        self.halves[1].write_data.next = self.bus.data.val().get_bits::<16>(16);
        self.palette_read.next = (bit_cast::<32, 16>(self.halves[1].read_data.val()) << 16)
            | bit_cast::<32, 16>(self.halves[0].read_data.val());

        if self.format.val().get_bit(2) {
            self.entry.next = self.pixel.val().get_bits::<16>(0);
        } else if self.pixel.val().get_bit(0) {
            self.entry.next = self.halves[1].colour.val();
        } else {
            self.entry.next = self.halves[0].colour.val();
        }
        match self.format.val().index() {
            5 => {
                self.high.next = self.pixel.val().get_bits::<5>(19);
                self.middle.next = self.pixel.val().get_bits::<6>(10);
                self.low.next = self.pixel.val().get_bits::<5>(3);
            }
            6 => {
                self.high.next = self.entry.val().get_bits::<5>(11);
                self.middle.next = self.entry.val().get_bits::<6>(5);
                self.low.next = self.entry.val().get_bits::<5>(0);
            }
            7 => {
                self.high.next = bit_cast::<5, 4>(self.entry.val().get_bits::<4>(8)) << 1;
                self.middle.next = bit_cast::<6, 4>(self.entry.val().get_bits::<4>(4)) << 2;
                self.low.next = bit_cast::<5, 4>(self.entry.val().get_bits::<4>(0)) << 1;
            }
            // 1:5:5:5, whose top bit is the lowest of the middle field.
            _ => {
                self.high.next = self.entry.val().get_bits::<5>(10);
                self.middle.next = (bit_cast::<6, 5>(self.entry.val().get_bits::<5>(5)) << 1)
                    | bit_cast::<6, 1>(self.entry.val().get_bits::<1>(15));
                self.low.next = self.entry.val().get_bits::<5>(0);
            }
        }

        if !self.pixel_valid.val() {
            self.colour.next = 0.into();
        } else if self.bgr.val() {
            self.colour.next = (bit_cast::<16, 5>(self.low.val()) << 11)
                | (bit_cast::<16, 6>(self.middle.val()) << 5)
                | bit_cast::<16, 5>(self.high.val());
        } else {
            self.colour.next = (bit_cast::<16, 5>(self.high.val()) << 11)
                | (bit_cast::<16, 6>(self.middle.val()) << 5)
                | bit_cast::<16, 5>(self.low.val());
        }
    }
}
