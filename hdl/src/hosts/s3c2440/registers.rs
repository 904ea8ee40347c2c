//! What software writes to the S3C2440's LCD controller: REGBANK.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::address::ViewportSource;
use super::colour::FormatSource;
use crate::hosts::bus::{RegisterBus, RegisterFile, Row, Table};
use crate::hosts::video::{LengthsSource, PolaritySource};

impl Table<15> for Registers {
    /// The last five rows serve STN panels and two panels of Samsung's, and are only stored.
    const TABLE: [Row; 15] = [
        Row::new("lcdcon1", 0x00, 0x0003_FFFF, 0),
        Row::new("lcdcon2", 0x04, 0xFFFF_FFFF, 0),
        Row::new("lcdcon3", 0x08, 0x03FF_FFFF, 0),
        Row::new("lcdcon4", 0x0C, 0x0000_FFFF, 0),
        Row::new("lcdcon5", 0x10, 0x0000_1FFF, 0),
        Row::new("lcdsaddr1", 0x14, 0x3FFF_FFFF, 0),
        Row::new("lcdsaddr2", 0x18, 0x001F_FFFF, 0),
        Row::new("lcdsaddr3", 0x1C, 0x003F_FFFF, 0),
        Row::new("tpal", 0x50, 0x01FF_FFFF, 0),
        Row::new("lcdintmsk", 0x5C, 0x0000_0007, 0x003),
        Row::new("redlut", 0x20, 0xFFFF_FFFF, 0),
        Row::new("greenlut", 0x24, 0xFFFF_FFFF, 0),
        Row::new("bluelut", 0x28, 0x0000_FFFF, 0),
        Row::new("dithmode", 0x4C, 0x0007_FFFF, 0),
        Row::new("tconsel", 0x60, 0x0000_03FF, 0x384),
    ];
}

/// The registers' fields. The pixel format, the swaps and TPAL are those taken at `load`.
#[derive(Default, LogicBlock)]
pub struct Registers {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub bus: RegisterBus<9>,
    /// A frame is about to start.
    pub load: Signal<In, Bit>,
    /// The stored register at the bus's address.
    pub addressed: Signal<Out, Bits<32>>,
    /// ENVID.
    pub enable: Signal<Out, Bit>,
    /// CLKVAL.
    pub half_period: Signal<Out, Bits<11>>,
    pub line: LengthsSource,
    pub frame: LengthsSource,
    /// LINEVAL.
    pub last_line: Signal<Out, Bits<10>>,
    pub viewport: ViewportSource,
    pub format: FormatSource,
    /// BSWP in bit 1, HWSWP in bit 0.
    pub swaps: Signal<Out, Bits<2>>,
    pub invert: PolaritySource,
    /// INVVD.
    pub invert_data: Signal<Out, Bit>,
    /// ENLEND.
    pub line_end_enable: Signal<Out, Bit>,
    /// INVLEND.
    pub invert_line_end: Signal<Out, Bit>,
    /// The LCD_PWREN pin.
    pub power: Signal<Out, Bit>,
    /// LCDINTMSK.
    pub interrupt_mask: Signal<Out, Bits<3>>,
    file: RegisterFile<Self, 9, 15>,
    /// BPPMODE's low bits, as this frame has them.
    frame_depth: Register<Bits<3>>,
    /// BPP24BL and FRM565, likewise.
    frame_colours: Register<Bits<2>>,
    /// BSWP and HWSWP, likewise.
    frame_swaps: Register<Bits<2>>,
    /// TPAL, likewise.
    frame_fill: Register<Bits<25>>,
    con1: Signal<Local, Bits<32>>,
    con2: Signal<Local, Bits<32>>,
    con3: Signal<Local, Bits<32>>,
    con4: Signal<Local, Bits<32>>,
    con5: Signal<Local, Bits<32>>,
}

impl Logic for Registers {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self,
            clock,
            frame_depth,
            frame_colours,
            frame_swaps,
            frame_fill
        );
        clock!(self, clock, file);
        self.file.reset_n.next = self.reset_n.val();
        RegisterBus::<9>::link(&mut self.bus, &mut self.file.bus);
        self.addressed.next = self.file.addressed.val();
        self.con1.next = self.file.values[0].val();
        self.con2.next = self.file.values[1].val();
        self.con3.next = self.file.values[2].val();
        self.con4.next = self.file.values[3].val();
        self.con5.next = self.file.values[4].val();
        self.interrupt_mask.next = self.file.values[9].val().get_bits::<3>(0);

        // The address fields count half-words, and DMA counts words: each loses its low bit.
        self.viewport.bank.next = self.file.values[5].val().get_bits::<9>(21);
        self.viewport.start.next = self.file.values[5].val().get_bits::<20>(1);
        self.viewport.stop.next = self.file.values[6].val().get_bits::<20>(1);
        self.viewport.width.next = self.file.values[7].val().get_bits::<10>(1);
        self.viewport.skip.next = self.file.values[7].val().get_bits::<10>(12);

        self.enable.next = self.con1.val().get_bit(0);
        self.half_period.next = bit_cast::<11, 10>(self.con1.val().get_bits::<10>(8));
        self.last_line.next = self.con2.val().get_bits::<10>(14);
        self.frame.sync.next = bit_cast::<12, 6>(self.con2.val().get_bits::<6>(0)) + 1;
        self.frame.front_porch.next = bit_cast::<12, 8>(self.con2.val().get_bits::<8>(6)) + 1;
        self.frame.active.next = bit_cast::<12, 10>(self.last_line.val()) + 1;
        self.frame.back_porch.next = bit_cast::<12, 8>(self.con2.val().get_bits::<8>(24)) + 1;
        self.line.front_porch.next = bit_cast::<12, 8>(self.con3.val().get_bits::<8>(0)) + 1;
        self.line.active.next = bit_cast::<12, 11>(self.con3.val().get_bits::<11>(8)) + 1;
        self.line.back_porch.next = bit_cast::<12, 7>(self.con3.val().get_bits::<7>(19)) + 1;
        self.line.sync.next = bit_cast::<12, 8>(self.con4.val().get_bits::<8>(0)) + 1;

        self.line_end_enable.next = self.con5.val().get_bit(2);
        self.power.next =
            (self.con5.val().get_bit(3) && self.enable.val()) ^ self.con5.val().get_bit(5);
        self.invert_line_end.next = self.con5.val().get_bit(4);
        self.invert.data_enable.next = self.con5.val().get_bit(6);
        self.invert_data.next = self.con5.val().get_bit(7);
        self.invert.vsync.next = self.con5.val().get_bit(8);
        self.invert.hsync.next = self.con5.val().get_bit(9);
        self.invert.pixel_clock.next = self.con5.val().get_bit(10);

        if self.load.val() {
            self.frame_depth.d.next = self.con1.val().get_bits::<3>(1);
            self.frame_colours.d.next = self.con5.val().get_bits::<2>(11);
            self.frame_swaps.d.next = self.con5.val().get_bits::<2>(0);
            self.frame_fill.d.next = self.file.values[8].val().get_bits::<25>(0);
        }
        self.swaps.next = self.frame_swaps.q.val();
        self.format.depth.next = self.frame_depth.q.val();
        self.format.rgb565.next = self.frame_colours.q.val().get_bit(0);
        self.format.high_bytes.next = self.frame_colours.q.val().get_bit(1);
        self.format.fill.next = self.frame_fill.q.val().get_bit(24);
        self.format.fill_colour.next = self.frame_fill.q.val().get_bits::<24>(0);
    }
}
