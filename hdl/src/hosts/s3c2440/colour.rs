//! The S3C2440's pixel formats: the last stage of VIDPRCS.

use rust_hdl::prelude::*;

use crate::hosts::bus::RegisterBus;
use crate::hosts::video::Palette;
use crate::parts::bundle;

bundle! {
    /// How a pixel is read.
    Format = "Format" from FormatSource {
        /// The low bits of BPPMODE: a pixel takes `2^depth` bits, or a word if that is more.
        depth: Bits<3>,
        /// FRM565.
        rgb565: Bit,
        /// BPP24BL.
        high_bytes: Bit,
        /// TPALEN.
        fill: Bit,
        /// TPALVAL.
        fill_colour: Bits<24>,
    }
}

/// Turns a pixel into the 24 bits of VD in the same clock, through the palette if it is an index.
#[derive(Default, LogicBlock)]
pub struct Colour {
    pub clock: Signal<In, Clock>,
    pub bus: RegisterBus<9>,
    /// The entry that the last read found at its address.
    pub palette_read: Signal<Out, Bits<16>>,
    pub format: Format,
    pub pixel: Signal<In, Bits<32>>,
    /// While low, the colour is 0 unless TPAL fills the screen.
    pub pixel_valid: Signal<In, Bit>,
    pub colour: Signal<Out, Bits<24>>,
    palette: Palette<8>,
    entry: Signal<Local, Bits<24>>,
    intensity: Signal<Local, Bits<24>>,
}

impl Logic for Colour {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, palette);
        self.palette.address.next = self.bus.address.val().get_bits::<8>(0);
        self.palette.write_lanes.next = 0.into();
        if self.bus.write.val() && self.bus.address.val().get_bit(8) {
            self.palette.write_lanes.next = self.bus.lanes.val().get_bits::<2>(0);
        }
        self.palette.write_data.next = self.bus.data.val().get_bits::<16>(0);
        self.palette.read.next = self.bus.read.val();
        self.palette_read.next = self.palette.read_data.val();
        self.palette.index.next = self.pixel.val().get_bits::<8>(0);

        self.entry.next = bit_cast::<24, 16>(self.palette.colour.val());
        if self.format.depth.val().get_bit(2) {
            self.entry.next = self.pixel.val().get_bits::<24>(0);
        }
        // In 5:5:5:1, bit 0 is the sixth bit of all three channels.
        self.intensity.next = 0.into();
        if self.entry.val().get_bit(0) {
            self.intensity.next = 0x04_04_04.into();
        }

        if self.format.fill.val() {
            self.colour.next = self.format.fill_colour.val();
        } else if !self.pixel_valid.val() {
            self.colour.next = 0.into();
        } else if self.format.depth.val() > 4 {
            self.colour.next = self.entry.val();
            if self.format.high_bytes.val() {
                self.colour.next = self.pixel.val().get_bits::<24>(8);
            }
        } else if self.format.rgb565.val() {
            self.colour.next = ((self.entry.val() & 0xF800) << 8)
                | ((self.entry.val() & 0x07E0) << 5)
                | ((self.entry.val() & 0x001F) << 3);
        } else {
            self.colour.next = ((self.entry.val() & 0xF800) << 8)
                | ((self.entry.val() & 0x07C0) << 5)
                | ((self.entry.val() & 0x003E) << 2)
                | self.intensity.val();
        }
    }
}
