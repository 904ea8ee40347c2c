//! The RC oscillator that paces the scan.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

/// Pulses 5184 times a nominal frame (324 lines of 16 periods).
///
/// The core clock is 5184 x 2048 Hz, so an 11-bit phase that gains the frame rate on each clock
/// overflows at just that pace. It runs freely, through reset too.
#[derive(LogicBlock, Default)]
pub struct Oscillator {
    /// The core clock.
    pub clock: Signal<In, Clock>,
    /// FRS. A change takes hold a clock later; Eh and Fh keep the rate in force.
    pub frs: Signal<In, Bits<4>>,
    /// A period ends on this edge. Periods are 23 to 67 clocks long.
    pub period_ends: Signal<Out, Bit>,
    rate: FrameRate,
    phase: Register<Bits<11>>,
    sum: Signal<Local, Bits<12>>,
}

impl Logic for Oscillator {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, phase);
        clock!(self, clock, rate);
        self.rate.frs.next = self.frs.val();
        self.sum.next =
            bit_cast::<12, 11>(self.phase.q.val()) + bit_cast::<12, 7>(self.rate.hertz.val());
        self.phase.d.next = self.sum.val().get_bits::<11>(0);
        self.period_ends.next = self.sum.val().get_bit(11);
    }
}

/// The frames a second that FRS asks for, one clock later.
#[derive(LogicBlock, Default)]
struct FrameRate {
    pub clock: Signal<In, Clock>,
    pub frs: Signal<In, Bits<4>>,
    pub hertz: Signal<Out, Bits<7>>,
    chosen: Register<Bits<7>>,
}

impl Logic for FrameRate {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, chosen);
        self.hertz.next = self.chosen.q.val();
        match self.frs.val().index() {
            0 => self.chosen.d.next = 31.into(),
            1 => self.chosen.d.next = 33.into(),
            2 => self.chosen.d.next = 34.into(),
            3 => self.chosen.d.next = 36.into(),
            4 => self.chosen.d.next = 39.into(),
            5 => self.chosen.d.next = 41.into(),
            6 => self.chosen.d.next = 44.into(),
            7 => self.chosen.d.next = 48.into(),
            8 => self.chosen.d.next = 52.into(),
            9 => self.chosen.d.next = 57.into(),
            10 => self.chosen.d.next = 62.into(),
            11 => self.chosen.d.next = 69.into(),
            12 => self.chosen.d.next = 78.into(),
            13 => self.chosen.d.next = 89.into(),
            _ => self.chosen.d.next = self.chosen.q.val(),
        }
    }
}
