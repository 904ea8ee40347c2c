//! The chips that have no RGB port.

use rust_hdl::prelude::*;

use super::chip::Chip;
use super::chips::Description;
use super::i8080::I8080Pins;
use super::memory::{PlaceSource, WriteSource};
use super::scan::Screen;
use crate::parts::optional;

/// An LCD controller that speaks MIPI DCS and has no RGB port, from the host's pins to the glass.
///
/// Frame memory is outside: 18 bits a pixel, written through `write_*` and read through `read_*`
/// and `fetch_*`. x runs along a gate line, and y across the gate lines.
#[derive(LogicBlock, Default)]
pub struct WithoutVideo {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub quirks: Signal<In, Bit>,
    pub interface_mode: Signal<In, Bits<2>>,
    pub memory_size: Signal<In, Bits<2>>,
    pub cs_n: Signal<In, Bit>,
    pub dc: Signal<In, Bit>,
    pub sck: Signal<In, Clock>,
    pub mosi: Signal<In, Bit>,
    pub miso: Signal<Out, Bit>,
    pub miso_enable: Signal<Out, Bit>,
    pub i8080: Vec<I8080Pins>,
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
}

impl WithoutVideo {
    pub fn new(chip: &Description, has_i8080: bool) -> Self {
        Self {
            i8080: optional(has_i8080, I8080Pins::default),
            dcs: Chip::new(chip, has_i8080),
            ..Self::default()
        }
    }
}

impl Logic for WithoutVideo {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, dcs);
        self.dcs.reset_n.next = self.reset_n.val();
        self.dcs.quirks.next = self.quirks.val();
        self.dcs.interface_mode.next = self.interface_mode.val();
        self.dcs.memory_size.next = self.memory_size.val();
        self.dcs.cs_n.next = self.cs_n.val();
        self.dcs.dc.next = self.dc.val();
        self.dcs.sck.next = self.sck.val();
        self.dcs.mosi.next = self.mosi.val();
        for i in 0..self.i8080.len() {
            I8080Pins::link(&mut self.i8080[i], &mut self.dcs.i8080[i]);
        }
        self.dcs.read_colour.next = self.read_colour.val();
        self.dcs.fetch_colour.next = self.fetch_colour.val();
        self.dcs.dotclk.next = false.into();
        self.dcs.vsync.next = false;
        self.dcs.hsync.next = false;
        self.dcs.data_enable.next = false;
        self.dcs.rgb.next = 0.into();

        self.miso.next = self.dcs.miso.val();
        self.miso_enable.next = self.dcs.miso_enable.val();
        self.te.next = self.dcs.te.val();
        self.overrun.next = self.dcs.overrun.val();
        WriteSource::link(&mut self.write, &mut self.dcs.write);
        PlaceSource::link(&mut self.read, &mut self.dcs.read);
        PlaceSource::link(&mut self.fetch, &mut self.dcs.fetch);
        Screen::link(&mut self.scan, &mut self.dcs.scan);
        self.frame_start.next = self.dcs.frame_start.val();
        self.frame_end.next = self.dcs.frame_end.val();
    }
}

panelbench_netlist::top!(WithoutVideo {
    clock,
    reset_n,
    quirks,
    interface_mode,
    memory_size,
    cs_n,
    dc,
    sck,
    mosi,
    read_colour,
    fetch_colour,
});
