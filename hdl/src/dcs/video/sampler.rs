//! The RGB port's pins.

use panelbench_netlist::primitives::{BusRegister, Register};
use rust_hdl::prelude::*;

/// Samples the pins on the chosen edge of DOTCLK, and shows them after the next rising edge.
#[derive(LogicBlock, Default)]
pub struct Sampler {
    pub dotclk: Signal<In, Clock>,
    pub vsync: Signal<In, Bit>,
    pub hsync: Signal<In, Bit>,
    pub data_enable: Signal<In, Bit>,
    pub rgb: Signal<In, Bits<18>>,
    /// VSPL, HSPL, DPL and EPL.
    pub polarity: Signal<In, Bits<4>>,
    /// This is the first dot of VSYNC.
    pub vsync_begins: Signal<Out, Bit>,
    /// This is the first dot of HSYNC.
    pub hsync_begins: Signal<Out, Bit>,
    /// ENABLE is active.
    pub enabled: Signal<Out, Bit>,
    pub data: Signal<Out, Bits<18>>,
    /// `pins`, as the falling edge found them.
    on_falling: BusRegister<Bits<21>>,
    in_vsync: Register<Bit>,
    in_hsync: Register<Bit>,
    was_in_vsync: Register<Bit>,
    was_in_hsync: Register<Bit>,
    enable: Register<Bit>,
    colour: Register<Bits<18>>,
    /// VSYNC, HSYNC and ENABLE above the pixel.
    pins: Signal<Local, Bits<21>>,
    /// `pins`, as the chosen edge found them.
    taken: Signal<Local, Bits<21>>,
}

impl Sampler {
    pub fn new() -> Self {
        Self {
            on_falling: BusRegister::falling(bits(0b110 << 18)),
            ..Self::default()
        }
    }
}

impl Logic for Sampler {
    #[hdl_gen]
    fn update(&mut self) {
        self.pins.next = bit_cast::<21, 18>(self.rgb.val())
            .replace_bit(20, self.vsync.val())
            .replace_bit(19, self.hsync.val())
            .replace_bit(18, self.data_enable.val());
        clock!(self, dotclk, on_falling);
        self.on_falling.enable.next = true;
        self.on_falling.clear.next = false;
        self.on_falling.d.next = self.pins.val();
        self.taken.next = self.pins.val();
        if self.polarity.val().get_bit(1) {
            self.taken.next = self.on_falling.q.val();
        }

        dff_setup!(
            self,
            dotclk,
            in_vsync,
            in_hsync,
            was_in_vsync,
            was_in_hsync,
            enable,
            colour
        );
        self.in_vsync.d.next = self.taken.val().get_bit(20) == self.polarity.val().get_bit(3);
        self.in_hsync.d.next = self.taken.val().get_bit(19) == self.polarity.val().get_bit(2);
        self.enable.d.next = self.taken.val().get_bit(18) != self.polarity.val().get_bit(0);
        self.colour.d.next = self.taken.val().get_bits::<18>(0);
        self.was_in_vsync.d.next = self.in_vsync.q.val();
        self.was_in_hsync.d.next = self.in_hsync.q.val();

        self.vsync_begins.next = self.in_vsync.q.val() & !self.was_in_vsync.q.val();
        self.hsync_begins.next = self.in_hsync.q.val() & !self.was_in_hsync.q.val();
        self.enabled.next = self.enable.q.val();
        self.data.next = self.colour.q.val();
    }
}
