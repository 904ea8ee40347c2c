//! The whole bridge, but for its frame memory.

use panelbench_netlist::primitives::{Memory, Register};
use rust_hdl::prelude::*;

use super::Fit;
use super::dvi::{Dvi, TmdsPins};
use super::fetch::Fetch;
use super::raster::{Raster, RequestSource, VideoPins};
use super::walk::{Walk, WantedSource};
use crate::dcs::chips::ST7789;
use crate::dcs::decoder::{ModesSource, OrientationSource, ParametersSource};
use crate::dcs::links::{Links, WordSource};
use crate::dcs::write_path::WritePath;
use crate::parts::{Fixed, optional};
use crate::reset_filter::ResetFilter;

/// The one port of a synchronous memory of 320 x 256 pixels.
#[derive(LogicInterface, Default)]
pub struct FramePort {
    /// The gate line times 256, plus the column. A read beyond memory may return anything.
    pub address: Signal<Out, Bits<17>>,
    /// Stores `write_colour` on this edge.
    pub write: Signal<Out, Bit>,
    /// Three levels of six bits.
    pub write_colour: Signal<Out, Bits<18>>,
    /// The pixel at the last clock's address. After a write it may be anything.
    pub read_colour: Signal<In, Bits<18>>,
}

/// Takes an ST7789's serial traffic and sends video. It answers no reads. The three clocks need
/// not be related.
#[derive(LogicBlock, Default)]
pub struct Bridge {
    /// Takes a byte a clock, so it must be faster than an eighth of SCK.
    pub clock: Signal<In, Clock>,
    /// The chip's reset pin. The video runs on through a reset.
    pub reset_n: Signal<In, Bit>,
    /// A strap: words have nine bits, and `dc` is not used.
    pub three_wire: Signal<In, Bit>,
    /// Chip select. It may be tied low.
    pub cs_n: Signal<In, Bit>,
    /// Low for a command.
    pub dc: Signal<In, Bit>,
    /// The serial clock, in SPI mode 0 or 3.
    pub sck: Signal<In, Clock>,
    /// Serial data.
    pub mosi: Signal<In, Bit>,
    /// After TEON, high from a frame's last read of memory to the next frame's first.
    pub te: Signal<Out, Bit>,
    /// A word came too fast and was lost. Only the reset pin clears it.
    pub overrun: Signal<Out, Bit>,
    /// Writes left too little time to fetch a row. Only the reset pin clears it.
    pub underrun: Signal<Out, Bit>,
    pub memory: FramePort,
    /// The clock of the video pins.
    pub dot_clock: Signal<In, Clock>,
    pub video: VideoPins,
    /// Exactly five times `dot_clock`, from the same PLL.
    pub bit_clock: Signal<In, Clock>,
    pub tmds: TmdsPins,
    reset_pin: ResetFilter,
    links: Links,
    writes: WritePath,
    walk: Walk,
    fetch: Fetch,
    /// Two rows of the picture, between the clocks.
    line_buffer: Memory<Bits<18>, 10, 1>,
    raster: Raster,
    dvi: Vec<Dvi>,
    tearing: Register<Bit>,
    /// The last column of the chip's memory.
    last_x: Fixed<Bits<9>>,
    /// Its last row.
    last_y: Fixed<Bits<9>>,
    /// The column that memory is asked for.
    x: Signal<Local, Bits<9>>,
    /// The row.
    y: Signal<Local, Bits<9>>,
}

impl Bridge {
    pub fn new(fit: &Fit, has_dvi: bool) -> Self {
        let (columns, rows) = ST7789.sizes[0];
        Self {
            reset_pin: ResetFilter::new(ST7789.reset_clocks),
            links: Links::new(&ST7789),
            writes: WritePath::new(&ST7789),
            raster: Raster::new(fit),
            dvi: optional(has_dvi, Dvi::new),
            walk: Walk::new(fit),
            fetch: Fetch::new(fit),
            last_x: Fixed::number(columns - 1),
            last_y: Fixed::number(rows - 1),
            ..Self::default()
        }
    }
}

impl Logic for Bridge {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, reset_pin, links, writes, walk, fetch);
        dff_setup!(self, clock, tearing);
        self.reset_pin.tick.next = true;
        self.reset_pin.reset_n.next = self.reset_n.val();

        self.links.reset_n.next = self.reset_n.val();
        self.links.interface_mode.next = bits::<2>(0).replace_bit(0, self.three_wire.val());
        self.links.cs_n.next = self.cs_n.val();
        self.links.dc.next = self.dc.val();
        self.links.sck.next = self.sck.val();
        self.links.mosi.next = self.mosi.val();
        self.links.takes_pixels.next = self.writes.takes_pixels.val();
        self.links.sck_replying.next = false;
        self.links.sck_pixel_read.next = false;
        self.overrun.next = self.links.overrun.val();

        WordSource::join(&mut self.links.word, &mut self.writes.word);
        self.writes.size.last_x.next = self.last_x.val();
        self.writes.size.last_y.next = self.last_y.val();
        self.writes.hard_reset.next = self.reset_pin.reset.val();
        // The host's firmware was written against the silicon.
        self.writes.quirks.next = true;
        self.writes.on_shield.next = false;
        self.writes.on_i8080.next = false;
        self.writes.wide.next = false;
        self.writes.pixel_read.next = false;

        RequestSource::join(&mut self.raster.request, &mut self.walk.request);
        self.walk.reset.next = self.reset_pin.reset.val();
        self.walk.advance.next = !self.writes.write.enable.val();
        self.underrun.next = self.walk.underrun.val();
        self.tearing.d.next = self.writes.modes.te_on.val() & !self.walk.in_frame.val();
        self.te.next = self.tearing.q.val();

        WantedSource::join(&mut self.walk.wanted, &mut self.fetch.wanted);
        ParametersSource::join(&mut self.writes.parameters, &mut self.fetch.parameters);
        ModesSource::join(&mut self.writes.modes, &mut self.fetch.modes);
        OrientationSource::join(&mut self.writes.orientation, &mut self.fetch.orientation);
        self.fetch.size.last_x.next = self.last_x.val();
        self.fetch.size.last_y.next = self.last_y.val();
        self.fetch.action.next = self.writes.action.val();
        self.fetch.frame_starts.next = self.walk.frame_starts.val();
        self.fetch.advance.next = !self.writes.write.enable.val();
        self.fetch.stored.next = self.memory.read_colour.val();

        if self.writes.write.enable.val() {
            self.x.next = self.writes.write.x.val();
            self.y.next = self.writes.write.y.val();
        } else {
            self.x.next = self.fetch.x.val();
            self.y.next = self.fetch.y.val();
        }
        self.memory.address.next = (bit_cast::<17, 9>(self.y.val()) << 8)
            | bit_cast::<17, 8>(self.x.val().get_bits::<8>(0));
        self.memory.write.next = self.writes.write.enable.val();
        self.memory.write_colour.next = self.writes.write.colour.val();

        self.line_buffer.write_clock.next = self.clock.val();
        self.line_buffer.write_enable.next = self.fetch.done.val();
        self.line_buffer.write_address.next = self.fetch.slot.val();
        self.line_buffer.write_data.next = self.fetch.colour.val();
        self.line_buffer.read_address[0].next = self.raster.slot.val();
        self.raster.clock.next = self.dot_clock.val();
        self.raster.slot_colour.next = self.line_buffer.read_data[0].val();
        self.video.hsync_n.next = self.raster.video.hsync_n.val();
        self.video.vsync_n.next = self.raster.video.vsync_n.val();
        self.video.enable.next = self.raster.video.enable.val();
        self.video.red.next = self.raster.video.red.val();
        self.video.green.next = self.raster.video.green.val();
        self.video.blue.next = self.raster.video.blue.val();

        self.tmds.blue.next = 0.into();
        self.tmds.green.next = 0.into();
        self.tmds.red.next = 0.into();
        self.tmds.clock.next = 0.into();
        for i in 0..self.dvi.len() {
            self.dvi[i].clock.next = self.dot_clock.val();
            self.dvi[i].bit_clock.next = self.bit_clock.val();
            self.dvi[i].hsync_n.next = self.raster.video.hsync_n.val();
            self.dvi[i].vsync_n.next = self.raster.video.vsync_n.val();
            self.dvi[i].enable.next = self.raster.video.enable.val();
            self.dvi[i].red.next = self.raster.video.red.val();
            self.dvi[i].green.next = self.raster.video.green.val();
            self.dvi[i].blue.next = self.raster.video.blue.val();
            self.tmds.blue.next = self.dvi[i].tmds.blue.val();
            self.tmds.green.next = self.dvi[i].tmds.green.val();
            self.tmds.red.next = self.dvi[i].tmds.red.val();
            self.tmds.clock.next = self.dvi[i].tmds.clock.val();
        }
    }
}

panelbench_netlist::top!(Bridge {
    clock,
    reset_n,
    three_wire,
    cs_n,
    dc,
    sck,
    mosi,
    memory.read_colour,
    dot_clock,
    bit_clock,
});
