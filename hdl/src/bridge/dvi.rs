//! The video as DVI: three lanes of TMDS symbols, and their clock. Sections are those of DVI 1.0.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::tmds::TmdsEncoder;
use crate::parts::Fixed;

/// DVI, for output pads of double data rate. Each lane has two bits for each period of `bit_clock`,
/// of which bit 0 goes first.
#[derive(LogicInterface, Default)]
pub struct TmdsPins {
    /// Lane 0, which also carries the sync pulses.
    pub blue: Signal<Out, Bits<2>>,
    /// Lane 1.
    pub green: Signal<Out, Bits<2>>,
    /// Lane 2.
    pub red: Signal<Out, Bits<2>>,
    /// The clock lane: a period for each dot.
    pub clock: Signal<Out, Bits<2>>,
}

/// Encodes each dot, and sends its ten bits a lane in five periods of `bit_clock`. The two clocks
/// come from one PLL, in any phase.
#[derive(LogicBlock, Default)]
pub struct Dvi {
    /// The dot clock.
    pub clock: Signal<In, Clock>,
    /// Exactly five times as fast.
    pub bit_clock: Signal<In, Clock>,
    /// The line's sync pulse.
    pub hsync_n: Signal<In, Bit>,
    /// The frame's.
    pub vsync_n: Signal<In, Bit>,
    /// DE.
    pub enable: Signal<In, Bit>,
    /// The dot's red.
    pub red: Signal<In, Bits<6>>,
    /// Its green.
    pub green: Signal<In, Bits<6>>,
    /// Its blue.
    pub blue: Signal<In, Bits<6>>,
    pub tmds: TmdsPins,
    blue_encoder: TmdsEncoder,
    green_encoder: TmdsEncoder,
    red_encoder: TmdsEncoder,
    serialiser: Serialiser,
    /// Changes with the symbols.
    toggle: Register<Bit>,
}

impl Dvi {
    pub fn new() -> Self {
        let serialiser = Serialiser {
            clock_symbol: Fixed::number(0b00_0001_1111_u16),
            ..Serialiser::default()
        };
        Self {
            serialiser,
            ..Self::default()
        }
    }
}

impl Logic for Dvi {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, blue_encoder, green_encoder, red_encoder);
        dff_setup!(self, clock, toggle);
        self.toggle.d.next = !self.toggle.q.val();
        // The top bits are repeated, so that full scale stays full scale.
        self.blue_encoder.level.next =
            (bit_cast::<8, 6>(self.blue.val()) << 2) | (bit_cast::<8, 6>(self.blue.val()) >> 4);
        self.green_encoder.level.next =
            (bit_cast::<8, 6>(self.green.val()) << 2) | (bit_cast::<8, 6>(self.green.val()) >> 4);
        self.red_encoder.level.next =
            (bit_cast::<8, 6>(self.red.val()) << 2) | (bit_cast::<8, 6>(self.red.val()) >> 4);
        self.blue_encoder.control.next = bits::<2>(0)
            .replace_bit(0, self.hsync_n.val())
            .replace_bit(1, self.vsync_n.val());
        self.green_encoder.control.next = 0.into();
        self.red_encoder.control.next = 0.into();
        self.blue_encoder.enable.next = self.enable.val();
        self.green_encoder.enable.next = self.enable.val();
        self.red_encoder.enable.next = self.enable.val();

        self.serialiser.clock.next = self.bit_clock.val();
        self.serialiser.toggle.next = self.toggle.q.val();
        self.serialiser.blue.next = self.blue_encoder.symbol.val();
        self.serialiser.green.next = self.green_encoder.symbol.val();
        self.serialiser.red.next = self.red_encoder.symbol.val();
        TmdsPins::link(&mut self.tmds, &mut self.serialiser.tmds);
    }
}

/// Takes the symbols near the middle of each dot, and shifts them out from the lowest bit (3.2.2).
/// It counts the five clocks by itself, and moves its count only if the toggle shows that it is
/// more than a clock out, so a toggle that changes on an edge makes no bit slip.
#[derive(LogicBlock, Default)]
struct Serialiser {
    /// The bit clock.
    pub clock: Signal<In, Clock>,
    /// Changes with the symbols, on the dot clock.
    pub toggle: Signal<In, Bit>,
    /// Lane 0's symbol.
    pub blue: Signal<In, Bits<10>>,
    /// Lane 1's.
    pub green: Signal<In, Bits<10>>,
    /// Lane 2's.
    pub red: Signal<In, Bits<10>>,
    pub tmds: TmdsPins,
    /// The clock lane's.
    clock_symbol: Fixed<Bits<10>>,
    /// Two stages that synchronise the toggle, and one that finds its edge.
    toggles: Register<Bits<3>>,
    /// One bit goes round. The symbols are taken while it is bit 0.
    phase: Register<Bits<5>>,
    blue_bits: Register<Bits<10>>,
    green_bits: Register<Bits<10>>,
    red_bits: Register<Bits<10>>,
    clock_bits: Register<Bits<10>>,
    /// The symbols changed two to three clocks before this one ends.
    changed: Signal<Local, Bit>,
}

impl Logic for Serialiser {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, toggles, phase);
        dff_setup!(self, clock, blue_bits, green_bits, red_bits, clock_bits);
        self.toggles.d.next = (self.toggles.q.val() << 1).replace_bit(0, self.toggle.val());
        self.changed.next = self.toggles.q.val().get_bit(2) ^ self.toggles.q.val().get_bit(1);
        self.phase.d.next = (self.phase.q.val() << 1) | (self.phase.q.val() >> 4);
        if self.changed.val() & ((self.phase.q.val() & 0b10011) == 0) {
            self.phase.d.next = 2.into();
        }

        if self.phase.q.val().get_bit(0) {
            self.blue_bits.d.next = self.blue.val();
            self.green_bits.d.next = self.green.val();
            self.red_bits.d.next = self.red.val();
            self.clock_bits.d.next = self.clock_symbol.val();
        } else {
            self.blue_bits.d.next = self.blue_bits.q.val() >> 2;
            self.green_bits.d.next = self.green_bits.q.val() >> 2;
            self.red_bits.d.next = self.red_bits.q.val() >> 2;
            self.clock_bits.d.next = self.clock_bits.q.val() >> 2;
        }
        self.tmds.blue.next = self.blue_bits.q.val().get_bits::<2>(0);
        self.tmds.green.next = self.green_bits.q.val().get_bits::<2>(0);
        self.tmds.red.next = self.red_bits.q.val().get_bits::<2>(0);
        self.tmds.clock.next = self.clock_bits.q.val().get_bits::<2>(0);
    }
}
