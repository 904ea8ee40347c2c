//! What software writes to the PL111.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::hosts::bus::{RegisterBus, RegisterFile, Row, Table};
use crate::hosts::video::{LengthsSource, PolaritySource};

impl Table<8> for Registers {
    const TABLE: [Row; 8] = [
        Row::new("timing0", 0x00, 0xFFFF_FFFC, 0),
        Row::new("timing1", 0x04, 0xFFFF_FFFF, 0),
        Row::new("timing2", 0x08, 0xFFFF_7FFF, 0),
        Row::new("timing3", 0x0C, 0x0001_007F, 0),
        Row::new("upbase", 0x10, 0xFFFF_FFF8, 0),
        Row::new("lpbase", 0x14, 0xFFFF_FFF8, 0),
        Row::new("control", 0x18, 0x0001_3FFF, 0),
        Row::new("imsc", 0x1C, 0x0000_001E, 0),
    ];
}

/// The registers' fields. The pixel format, burst size and polarities are those taken at `load`.
#[derive(Default, LogicBlock)]
pub struct Registers {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub bus: RegisterBus<10>,
    /// A frame is about to start.
    pub load: Signal<In, Bit>,
    /// The stored register at the bus's address.
    pub addressed: Signal<Out, Bits<32>>,
    /// LcdEn.
    pub enable: Signal<Out, Bit>,
    /// LcdPwr.
    pub power: Signal<Out, Bit>,
    /// Clocks in half a pixel period, less one.
    pub half_period: Signal<Out, Bits<11>>,
    pub line: LengthsSource,
    pub frame: LengthsSource,
    pub invert: PolaritySource,
    /// UPBASE, in words.
    pub base: Signal<Out, Bits<30>>,
    /// WATERMARK, in words.
    pub burst: Signal<Out, Bits<7>>,
    /// LcdBpp.
    pub format: Signal<Out, Bits<3>>,
    /// A pixel has `2^depth` bits.
    pub depth: Signal<Out, Bits<3>>,
    /// BEBO and BEPO, as the unpacker takes them.
    pub order: Signal<Out, Bits<5>>,
    pub bgr: Signal<Out, Bit>,
    /// LcdVComp.
    pub compare_phase: Signal<Out, Bits<2>>,
    /// IMSC bits 3 to 1.
    pub interrupt_enables: Signal<Out, Bits<3>>,
    file: RegisterFile<Self, 10, 8>,
    /// LcdBpp, as this frame has it.
    frame_format: Register<Bits<3>>,
    /// BEPO, BEBO and BGR, likewise.
    frame_order: Register<Bits<3>>,
    frame_watermark: Register<Bit>,
    /// IOE, IPC, IHS and IVS, likewise.
    frame_invert: Register<Bits<4>>,
    timing0: Signal<Local, Bits<32>>,
    timing1: Signal<Local, Bits<32>>,
    timing2: Signal<Local, Bits<32>>,
    control: Signal<Local, Bits<32>>,
    /// PCD.
    divider: Signal<Local, Bits<11>>,
}

impl Logic for Registers {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            frame_format,
            frame_order,
            frame_watermark,
            frame_invert
        );
        clock!(self, clock, file);
        self.file.reset_n.next = self.reset_n.val();
        RegisterBus::<10>::link(&mut self.bus, &mut self.file.bus);
        self.addressed.next = self.file.addressed.val();
        self.timing0.next = self.file.values[0].val();
        self.timing1.next = self.file.values[1].val();
        self.timing2.next = self.file.values[2].val();
        self.base.next = self.file.values[4].val().get_bits::<30>(2);
        self.control.next = self.file.values[6].val();
        self.interrupt_enables.next = self.file.values[7].val().get_bits::<3>(1);

        // CPL, not PPL, sets the width. The vertical porches alone are stored without a "less one".
        self.line.sync.next = bit_cast::<12, 8>(self.timing0.val().get_bits::<8>(8)) + 1;
        self.line.front_porch.next = bit_cast::<12, 8>(self.timing0.val().get_bits::<8>(16)) + 1;
        self.line.back_porch.next = bit_cast::<12, 8>(self.timing0.val().get_bits::<8>(24)) + 1;
        self.line.active.next = bit_cast::<12, 10>(self.timing2.val().get_bits::<10>(16)) + 1;
        self.frame.active.next = bit_cast::<12, 10>(self.timing1.val().get_bits::<10>(0)) + 1;
        self.frame.sync.next = bit_cast::<12, 6>(self.timing1.val().get_bits::<6>(10)) + 1;
        self.frame.front_porch.next = bit_cast::<12, 8>(self.timing1.val().get_bits::<8>(16));
        self.frame.back_porch.next = bit_cast::<12, 8>(self.timing1.val().get_bits::<8>(24));
        self.divider.next = (bit_cast::<11, 5>(self.timing2.val().get_bits::<5>(27)) << 5)
            | bit_cast::<11, 5>(self.timing2.val().get_bits::<5>(0));
        self.half_period.next = self.divider.val() + 1;
        if self.timing2.val().get_bit(26) {
            self.half_period.next = 0.into();
        }

        self.enable.next = self.control.val().get_bit(0);
        self.power.next = self.control.val().get_bit(11);
        self.compare_phase.next = self.control.val().get_bits::<2>(12);
        if self.load.val() {
            self.frame_format.d.next = self.control.val().get_bits::<3>(1);
            self.frame_order.d.next = self.control.val().get_bits::<3>(8);
            self.frame_watermark.d.next = self.control.val().get_bit(16);
            self.frame_invert.d.next = self.timing2.val().get_bits::<4>(11);
        }

        self.invert.vsync.next = self.frame_invert.q.val().get_bit(0);
        self.invert.hsync.next = self.frame_invert.q.val().get_bit(1);
        self.invert.pixel_clock.next = self.frame_invert.q.val().get_bit(2);
        self.invert.data_enable.next = self.frame_invert.q.val().get_bit(3);
        self.format.next = self.frame_format.q.val();
        self.depth.next = self.frame_format.q.val();
        if self.frame_format.q.val() >= 6 {
            self.depth.next = 4.into();
        }
        self.bgr.next = self.frame_order.q.val().get_bit(0);
        match self.frame_order.q.val().get_bits::<2>(1).index() {
            0 => self.order.next = 0b00000.into(),
            1 => self.order.next = 0b11000.into(),
            2 => self.order.next = 0b00111.into(),
            _ => self.order.next = 0b11111.into(),
        }
        self.burst.next = 8.into();
        if self.frame_watermark.q.val() {
            self.burst.next = 16.into();
        }
    }
}
