//! Pixel assembly.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

/// Turns the bytes of a pixel into a write to memory, one clock after the last is offered.
#[derive(LogicBlock, Default)]
pub struct PixelAssembly {
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// Widen red and blue as the real chip does, whatever `epf` says.
    pub quirks: Signal<In, Bit>,
    /// R03: TRI, DFM and BGR.
    pub entry_mode: Signal<In, Bits<16>>,
    /// R05.
    pub epf: Signal<In, Bits<2>>,
    /// `bytes` end a pixel.
    pub pixel: Signal<In, Bit>,
    /// The last three bytes, the newest lowest.
    pub bytes: Signal<In, Bits<24>>,
    /// High for one clock with each pixel.
    pub write_enable: Signal<Out, Bit>,
    /// The last pixel, as its cell holds it.
    pub write_colour: Signal<Out, Bits<18>>,
    writing: Register<Bit>,
    colour: Register<Bits<18>>,
    /// Red's sixth bit in the 16-bit format.
    red_low: Signal<Local, Bit>,
    /// Blue's.
    blue_low: Signal<Local, Bit>,
    red: Signal<Local, Bits<6>>,
    green: Signal<Local, Bits<6>>,
    blue: Signal<Local, Bits<6>>,
}

impl Logic for PixelAssembly {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, writing, colour);
        // The sixth bit of red and blue in the 16-bit format.
        self.red_low.next = self.epf.val().get_bit(0);
        self.blue_low.next = self.epf.val().get_bit(0);
        if self.quirks.val() | (self.epf.val() == 2) {
            self.red_low.next = self.bytes.val().get_bit(15);
            self.blue_low.next = self.bytes.val().get_bit(4);
        } else if self.epf.val() == 3 {
            self.red_low.next = self.bytes.val().get_bit(5);
            self.blue_low.next = self.bytes.val().get_bit(5);
        }

        self.red.next = self.bytes.val().get_bits::<6>(12);
        self.green.next = self.bytes.val().get_bits::<6>(6);
        self.blue.next = self.bytes.val().get_bits::<6>(0);
        if !self.entry_mode.val().get_bit(15) {
            self.red.next = self.bytes.val().get_bits::<6>(10) & 0x3E;
            self.green.next = self.bytes.val().get_bits::<6>(5);
            self.blue.next = self.bytes.val().get_bits::<6>(0) << 1;
            if self.red_low.val() {
                self.red.next = self.red.val() | 1;
            }
            if self.blue_low.val() {
                self.blue.next = self.blue.val() | 1;
            }
        } else if self.entry_mode.val().get_bit(14) {
            self.red.next = self.bytes.val().get_bits::<6>(18);
            self.green.next = self.bytes.val().get_bits::<6>(10);
            self.blue.next = self.bytes.val().get_bits::<6>(2);
        }

        self.writing.d.next = self.pixel.val();
        if self.pixel.val() {
            if self.entry_mode.val().get_bit(12) {
                self.colour.d.next = (bit_cast::<18, 6>(self.blue.val()) << 12)
                    | (bit_cast::<18, 6>(self.green.val()) << 6)
                    | bit_cast::<18, 6>(self.red.val());
            } else {
                self.colour.d.next = (bit_cast::<18, 6>(self.red.val()) << 12)
                    | (bit_cast::<18, 6>(self.green.val()) << 6)
                    | bit_cast::<18, 6>(self.blue.val());
            }
        }
        self.write_enable.next = self.writing.q.val();
        self.write_colour.next = self.colour.q.val();
    }
}
