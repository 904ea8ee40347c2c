//! The whole bridge, but for its frame memory.

use panelbench_netlist::primitives::{Memory, Register};
use rust_hdl::prelude::*;

use super::Fit;
use super::fetch::Fetch;
use super::raster::{Raster, RequestSource, VideoPins};
use super::walk::{Walk, WantedSource};
use crate::dcs::chips::ST7789;
use crate::dcs::decoder::{ModesSource, OrientationSource, ParametersSource};
use crate::dcs::links::{Links, WordSource};
use crate::dcs::write_path::WritePath;
use crate::parts::Fixed;
use crate::reset_filter::ResetFilter;

/// The one port of a synchronous memory of 320 x 256 pixels.
#[derive(LogicInterface, Default)]
pub struct FramePort {
    /// The gate line times 256, plus the column. A read beyond memory may return anything.
    pub address: Signal<Out, Bits<17>>,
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
    pub cs_n: Signal<In, Bit>,
    pub dc: Signal<In, Bit>,
    pub sck: Signal<In, Clock>,
    pub mosi: Signal<In, Bit>,
    /// After TEON, high from a frame's last read of memory to the next frame's first.
    pub te: Signal<Out, Bit>,
    /// A word came too fast and was lost. Only the reset pin clears it.
    pub overrun: Signal<Out, Bit>,
    /// Writes left too little time to fetch a row. Only the reset pin clears it.
    pub underrun: Signal<Out, Bit>,
    pub memory: FramePort,
    pub dot_clock: Signal<In, Clock>,
    pub video: VideoPins,
    reset_pin: ResetFilter,
    links: Links,
    writes: WritePath,
    walk: Walk,
    fetch: Fetch,
    line_buffer: Memory<Bits<18>, 10, 1>,
    raster: Raster,
    tearing: Register<Bit>,
    last_x: Fixed<Bits<9>>,
    last_y: Fixed<Bits<9>>,
    x: Signal<Local, Bits<9>>,
    y: Signal<Local, Bits<9>>,
}

impl Bridge {
    pub fn new(fit: &Fit) -> Self {
        let (columns, rows) = ST7789.sizes[0];
        Self {
            reset_pin: ResetFilter::new(ST7789.reset_clocks),
            links: Links::new(&ST7789),
            writes: WritePath::new(&ST7789),
            raster: Raster::new(fit),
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
        VideoPins::link(&mut self.video, &mut self.raster.video);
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
});
