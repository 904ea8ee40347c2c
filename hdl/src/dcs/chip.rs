//! A whole chip, but for its frame memory.

use rust_hdl::prelude::*;

use super::chips::Description;
use super::decoder::{ModesSource, OrientationSource, ParametersSource, StoredBank};
use super::i8080::{I8080Pins, I8080Port};
use super::links::Links;
use super::memory::{PlaceSource, SizeSource, WriteSource};
use super::pointer::BoundsSource;
use super::reads::Reads;
use super::scan::{ScanOut, Screen};
use super::video::VideoPort;
use super::write_path::WritePath;
use crate::parts::{Lookup, optional};
use crate::reset_filter::ResetFilter;

/// An LCD controller that speaks MIPI DCS, from the host's pins to the glass.
///
/// Frame memory is outside: 18 bits a pixel, written through `write_*` and read through `read_*`
/// and `fetch_*`. x runs along a gate line, and y across the gate lines.
#[derive(LogicBlock, Default)]
pub struct Chip {
    /// The core clock. Its first edge is the power-on reset.
    pub clock: Signal<In, Clock>,
    /// RESX. A pulse under 5 us resets no register.
    pub reset_n: Signal<In, Bit>,
    /// High keeps what silicon does against its datasheet.
    pub quirks: Signal<In, Bit>,
    /// A strap: 0 for 4-wire SPI, 1 for 3-wire SPI, 2 for the ILI9486's shield.
    pub interface_mode: Signal<In, Bits<2>>,
    /// A strap of the ST7735: 0 for 132 x 162, 1 for 128 x 160, 2 for 132 x 132.
    pub memory_size: Signal<In, Bits<2>>,
    /// CSX: chip select.
    pub cs_n: Signal<In, Bit>,
    /// D/CX: low for a command, high for data.
    pub dc: Signal<In, Bit>,
    /// SCL, in SPI mode 0 or 3.
    pub sck: Signal<In, Clock>,
    /// SDA or SDI: sampled as `sck` rises.
    pub mosi: Signal<In, Bit>,
    /// Replies. It changes as `sck` falls.
    pub miso: Signal<Out, Bit>,
    /// Drive `miso` onto SDA or SDO.
    pub miso_enable: Signal<Out, Bit>,
    /// One set of pins, or none in an export for the serial port.
    pub i8080: Vec<I8080Pins>,
    /// TE: the tearing effect pin.
    pub te: Signal<Out, Bit>,
    /// A word or a dot came too fast and was lost. Only the reset pin clears it.
    pub overrun: Signal<Out, Bit>,
    /// The RGB port's clock.
    pub dotclk: Signal<In, Clock>,
    /// Its frame sync. RGBCTRL sets the polarities.
    pub vsync: Signal<In, Bit>,
    /// Its line sync.
    pub hsync: Signal<In, Bit>,
    /// Its ENABLE: this dot carries a pixel.
    pub data_enable: Signal<In, Bit>,
    /// Its pixel: three levels of six bits.
    pub rgb: Signal<In, Bits<18>>,
    /// To frame memory: the host's pixels, on `clock`.
    pub write: WriteSource,
    /// To frame memory: the RGB port's pixels, on `dotclk`.
    pub video_write: WriteSource,
    /// To frame memory: the host's reads.
    pub read: PlaceSource,
    /// The pixel asked for on `read_*` a clock ago.
    pub read_colour: Signal<In, Bits<18>>,
    /// To frame memory: scan-out's reads.
    pub fetch: PlaceSource,
    /// The pixel asked for on `fetch_*` a clock ago.
    pub fetch_colour: Signal<In, Bits<18>>,
    pub scan: Screen,
    /// For one clock, before a frame's first pixel.
    pub frame_start: Signal<Out, Bit>,
    /// For one clock, with or after its last pixel.
    pub frame_end: Signal<Out, Bit>,
    reset_pin: ResetFilter,
    straps: Straps,
    links: Links,
    writes: WritePath,
    stored: StoredBank,
    reads: Reads,
    scan_out: ScanOut,
    video: Vec<VideoPort>,
    parallel: Vec<I8080Port>,
    link_overrun: Signal<Local, Bit>,
}

impl Chip {
    pub fn new(chip: &Description, has_i8080: bool) -> Self {
        Self {
            i8080: optional(has_i8080, I8080Pins::default),
            parallel: optional(has_i8080, || I8080Port::new(chip)),
            reset_pin: ResetFilter::new(chip.reset_clocks),
            straps: Straps::new(chip),
            links: Links::new(chip),
            writes: WritePath::new(chip),
            stored: StoredBank::new(chip),
            reads: Reads::new(chip),
            scan_out: ScanOut::new(chip),
            video: optional(chip.video, || VideoPort::new(chip)),
            ..Self::default()
        }
    }
}

impl Logic for Chip {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, reset_pin, links, writes, stored, reads, scan_out
        );
        self.reset_pin.reset_n.next = self.reset_n.val();
        self.straps.memory_size.next = self.memory_size.val();

        self.links.reset_n.next = self.reset_n.val();
        self.links.interface_mode.next = self.interface_mode.val();
        self.links.cs_n.next = self.cs_n.val();
        self.links.dc.next = self.dc.val();
        self.links.sck.next = self.sck.val();
        self.links.mosi.next = self.mosi.val();
        self.links.takes_pixels.next = self.writes.takes_pixels.val();
        self.links.sck_replying.next = self.reads.sck_replying.val();
        self.links.sck_pixel_read.next = self.reads.sck_pixel_read.val();

        SizeSource::join(&mut self.straps.size, &mut self.writes.size);
        self.writes.hard_reset.next = self.reset_pin.reset.val();
        self.writes.quirks.next = self.quirks.val();
        self.writes.on_shield.next = self.links.on_shield.val();
        self.writes.pixel_read.next = self.links.pixel_read.val();
        WriteSource::link(&mut self.write, &mut self.writes.write);
        PlaceSource::link(&mut self.read, &mut self.writes.read);
        ParametersSource::join(&mut self.writes.parameters, &mut self.stored.parameters);

        ParametersSource::join(&mut self.writes.parameters, &mut self.reads.parameters);
        ModesSource::join(&mut self.writes.modes, &mut self.reads.modes);
        self.reads.line.next = self.scan_out.line.val();
        self.reads.read_enable.next = self.read.enable.val();
        self.reads.read_colour.next = self.read_colour.val();
        self.reads.sck.next = self.sck.val();
        self.reads.cs_n.next = self.cs_n.val();
        self.reads.sck_command.next = self.links.sck_command.val();
        self.reads.sck_value.next = self.links.sck_value.val();
        self.miso.next = self.reads.miso.val();
        self.miso_enable.next = self.reads.miso_enable.val();

        ParametersSource::join(&mut self.writes.parameters, &mut self.scan_out.parameters);
        ModesSource::join(&mut self.writes.modes, &mut self.scan_out.modes);
        OrientationSource::join(&mut self.writes.orientation, &mut self.scan_out.orientation);
        SizeSource::join(&mut self.straps.size, &mut self.scan_out.size);
        self.scan_out.action.next = self.writes.action.val();
        self.scan_out.fetch_colour.next = self.fetch_colour.val();
        PlaceSource::link(&mut self.fetch, &mut self.scan_out.fetch);
        Screen::link(&mut self.scan, &mut self.scan_out.scan);
        self.frame_start.next = self.scan_out.frame_start.val();
        self.frame_end.next = self.scan_out.frame_end.val();
        self.te.next = self.scan_out.te.val();

        // What holds without the 8080 bus.
        self.reset_pin.tick.next = true;
        self.scan_out.tick.next = true;
        self.writes.on_i8080.next = false;
        self.writes.wide.next = false;
        self.reads.on_i8080.next = false;
        self.reads.core_command.next = self.writes.command.val();
        self.link_overrun.next = self.links.overrun.val();
        self.writes.word.valid.next = self.links.word.valid.val();
        self.writes.word.is_data.next = self.links.word.is_data.val();
        self.writes.word.value.next = self.links.word.value.val();

        for i in 0..self.parallel.len() {
            self.parallel[i].clock.next = self.clock.val();
            self.parallel[i].reset_n.next = self.reset_n.val();
            self.parallel[i].cs_n.next = self.cs_n.val();
            self.parallel[i].dc.next = self.dc.val();
            I8080Pins::link(&mut self.i8080[i], &mut self.parallel[i].pins);
            self.parallel[i].takes_pixels.next = self.writes.takes_pixels.val();
            self.parallel[i].answer.next = self.reads.answer.val();
            self.parallel[i].of_pixels.next = self.reads.pixels.val();
            self.parallel[i].as_565.next = self.reads.as_565.val();
            self.reset_pin.tick.next = self.parallel[i].tick.val();
            self.scan_out.tick.next = self.parallel[i].tick.val();
            self.writes.on_i8080.next = self.parallel[i].in_use.val();
            self.writes.wide.next = self.parallel[i].wide.val();
            self.reads.on_i8080.next = self.parallel[i].in_use.val();
            self.writes.pixel_read.next =
                self.links.pixel_read.val() | self.parallel[i].pixel_read.val();
            self.link_overrun.next = self.links.overrun.val() | self.parallel[i].overrun.val();
            if self.parallel[i].word.valid.val() {
                self.writes.word.valid.next = true;
                self.writes.word.is_data.next = self.parallel[i].word.is_data.val();
                self.writes.word.value.next = self.parallel[i].word.value.val();
            }
        }

        // What holds without an RGB port.
        self.overrun.next = self.link_overrun.val();
        self.scan_out.events.dot.next = false;
        self.scan_out.events.vsync.next = false;
        self.scan_out.events.hsync.next = false;
        self.scan_out.events.top.next = false;
        self.scan_out.events.bypass.next = false;
        self.scan_out.events.pixel_valid.next = false;
        self.scan_out.events.pixel_number.next = 0.into();
        self.scan_out.events.pixel_colour.next = 0.into();
        self.video_write.enable.next = false;
        self.video_write.x.next = 0.into();
        self.video_write.y.next = 0.into();
        self.video_write.colour.next = 0.into();
        for i in 0..self.video.len() {
            self.video[i].clock.next = self.clock.val();
            self.video[i].reset_n.next = self.reset_n.val();
            ParametersSource::join(&mut self.writes.parameters, &mut self.video[i].parameters);
            ModesSource::join(&mut self.writes.modes, &mut self.video[i].modes);
            OrientationSource::join(&mut self.writes.orientation, &mut self.video[i].orientation);
            BoundsSource::join(&mut self.writes.bounds, &mut self.video[i].bounds);
            SizeSource::join(&mut self.straps.size, &mut self.video[i].size);
            self.video[i].fill.next = self.writes.fill.val();
            self.video[i].follows_dots.next = self.scan_out.follows_dots.val();
            self.video[i].dotclk.next = self.dotclk.val();
            self.video[i].vsync.next = self.vsync.val();
            self.video[i].hsync.next = self.hsync.val();
            self.video[i].data_enable.next = self.data_enable.val();
            self.video[i].rgb.next = self.rgb.val();
            self.scan_out.events.dot.next = self.video[i].events.dot.val();
            self.scan_out.events.vsync.next = self.video[i].events.vsync.val();
            self.scan_out.events.hsync.next = self.video[i].events.hsync.val();
            self.scan_out.events.top.next = self.video[i].events.top.val();
            self.scan_out.events.bypass.next = self.video[i].events.bypass.val();
            self.scan_out.events.pixel_valid.next = self.video[i].events.pixel_valid.val();
            self.scan_out.events.pixel_number.next = self.video[i].events.pixel_number.val();
            self.scan_out.events.pixel_colour.next = self.video[i].events.pixel_colour.val();
            self.video_write.enable.next = self.video[i].write.enable.val();
            self.video_write.x.next = self.video[i].write.x.val();
            self.video_write.y.next = self.video[i].write.y.val();
            self.video_write.colour.next = self.video[i].write.colour.val();
            self.overrun.next = self.link_overrun.val() | self.video[i].overrun.val();
        }
    }
}

panelbench_netlist::top!(Chip {
    clock,
    reset_n,
    quirks,
    interface_mode,
    memory_size,
    cs_n,
    dc,
    sck,
    mosi,
    dotclk,
    vsync,
    hsync,
    data_enable,
    rgb,
    read_colour,
    fetch_colour,
});

/// The size of memory that the strap selects. A value that the chip lacks acts as 0.
#[derive(LogicBlock, Default)]
struct Straps {
    pub memory_size: Signal<In, Bits<2>>,
    pub size: SizeSource,
    /// The last column, by the strap.
    last_x: Lookup<Bits<9>, 2>,
    /// The last row, by the strap.
    last_y: Lookup<Bits<9>, 2>,
}

impl Straps {
    fn new(chip: &Description) -> Self {
        let highest = |axis: fn(&(u16, u16)) -> u16| {
            let last = |size| (axis(size) - 1).to_bits();
            Lookup::new((0..).zip(chip.sizes.iter().map(last)), last(&chip.sizes[0]))
        };
        Self {
            last_x: highest(|size| size.0),
            last_y: highest(|size| size.1),
            ..Self::default()
        }
    }
}

impl Logic for Straps {
    #[hdl_gen]
    fn update(&mut self) {
        self.last_x.key.next = self.memory_size.val();
        self.last_y.key.next = self.memory_size.val();
        self.size.last_x.next = self.last_x.value.val();
        self.size.last_y.next = self.last_y.value.val();
    }
}
