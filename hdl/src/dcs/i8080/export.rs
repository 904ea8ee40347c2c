//! A chip as it is exported for the 8080 bus.

use rust_hdl::prelude::*;

use crate::dcs::chip::Chip;
use crate::dcs::chips::Description;
use crate::dcs::memory::{PlaceSource, WriteSource};
use crate::dcs::scan::Screen;
use crate::parts::Fixed;

/// An LCD controller that speaks MIPI DCS on an 8080 bus, from the host's pins to the glass.
///
/// Frame memory is outside: 18 bits a pixel, written through `write_*` and read through `read_*`
/// and `fetch_*`. x runs along a gate line, and y across the gate lines.
#[derive(LogicBlock, Default)]
pub struct OnI8080<const LINES: usize> {
    /// The core clock, at a multiple of the chip's own rate.
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub quirks: Signal<In, Bit>,
    pub memory_size: Signal<In, Bits<2>>,
    pub cs_n: Signal<In, Bit>,
    pub dc: Signal<In, Bit>,
    /// WRX: a word is taken as it rises.
    pub wr_n: Signal<In, Bit>,
    /// RDX: the chip answers while it is low.
    pub rd_n: Signal<In, Bit>,
    /// The data lines, as the host drives them.
    pub data_in: Signal<In, Bits<LINES>>,
    /// The data lines, as the chip drives them.
    pub data_out: Signal<Out, Bits<LINES>>,
    /// Drive `data_out` onto the data lines.
    pub data_enable: Signal<Out, Bit>,
    pub te: Signal<Out, Bit>,
    pub overrun: Signal<Out, Bit>,
    pub write: WriteSource,
    pub read: PlaceSource,
    pub read_colour: Signal<In, Bits<18>>,
    pub fetch: PlaceSource,
    pub fetch_colour: Signal<In, Bits<18>>,
    pub scan: Screen,
    pub frame_start: Signal<Out, Bit>,
    pub frame_end: Signal<Out, Bit>,
    dcs: Chip,
    /// The bus: 1 for 8 data lines, 3 for 16.
    strap: Fixed<Bits<2>>,
    /// The reply on 16 lines, of which the bus may have 8.
    all_lines: Signal<Local, Bits<16>>,
}

impl<const LINES: usize> OnI8080<LINES> {
    pub fn new(chip: &Description) -> Self {
        Self {
            dcs: Chip::new(chip, true),
            strap: Fixed::number(if LINES == 16 { 3u8 } else { 1 }),
            ..Self::default()
        }
    }
}

impl<const LINES: usize> Logic for OnI8080<LINES> {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, dcs);
        self.dcs.reset_n.next = self.reset_n.val();
        self.dcs.quirks.next = self.quirks.val();
        self.dcs.memory_size.next = self.memory_size.val();
        self.dcs.cs_n.next = self.cs_n.val();
        self.dcs.dc.next = self.dc.val();
        self.dcs.i8080[0].parallel_mode.next = self.strap.val();
        self.dcs.i8080[0].wr_n.next = self.wr_n.val();
        self.dcs.i8080[0].rd_n.next = self.rd_n.val();
        self.dcs.i8080[0].data_in.next = bit_cast::<16, LINES>(self.data_in.val());
        self.all_lines.next = self.dcs.i8080[0].data_out.val();
        self.data_out.next = self.all_lines.val().get_bits::<LINES>(0);
        self.data_enable.next = self.dcs.i8080[0].data_out_enable.val();

        self.dcs.interface_mode.next = 0.into();
        self.dcs.sck.next = false.into();
        self.dcs.mosi.next = false;
        self.dcs.dotclk.next = false.into();
        self.dcs.vsync.next = true;
        self.dcs.hsync.next = true;
        self.dcs.data_enable.next = false;
        self.dcs.rgb.next = 0.into();

        self.te.next = self.dcs.te.val();
        self.overrun.next = self.dcs.overrun.val();
        WriteSource::link(&mut self.write, &mut self.dcs.write);
        PlaceSource::link(&mut self.read, &mut self.dcs.read);
        self.dcs.read_colour.next = self.read_colour.val();
        PlaceSource::link(&mut self.fetch, &mut self.dcs.fetch);
        self.dcs.fetch_colour.next = self.fetch_colour.val();
        Screen::link(&mut self.scan, &mut self.dcs.scan);
        self.frame_start.next = self.dcs.frame_start.val();
        self.frame_end.next = self.dcs.frame_end.val();
    }
}

macro_rules! tops {
    ($($lines:literal),+) => {$(
        panelbench_netlist::top!(OnI8080<$lines> {
            clock, reset_n, quirks, memory_size, cs_n, dc, wr_n, rd_n, data_in, read_colour,
            fetch_colour,
        });
    )+};
}
tops!(8, 16);
