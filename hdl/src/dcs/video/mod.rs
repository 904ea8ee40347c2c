//! The ST7789's RGB port. DOTCLK is a clock domain of its own.

mod raster;
mod relay;
mod sampler;
mod writer;

use rust_hdl::prelude::*;

use raster::Raster;
use relay::Relay;
use sampler::Sampler;
use writer::Writer;

use super::chips::{Description, Origin, Setting};
use super::decoder::{Field, Modes, Orientation, Parameters};
use super::memory::{Size, WriteSource};
use super::pixels::{Fill, Widen565};
use super::pointer::Bounds;
use super::scan::EventsSource;

/// Writes the source's pixels to memory two dots after it samples them, and tells scan-out of its
/// timing.
///
/// RM is synchronised. The window, the formats and the polarities cross with no handshake, so on an
/// FPGA a change to them while pixels flow can spoil the pixel of that moment.
#[derive(LogicBlock, Default)]
pub struct VideoPort {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub parameters: Parameters,
    pub modes: Modes,
    pub orientation: Orientation,
    pub size: Size,
    pub bounds: Bounds,
    pub fill: Signal<In, Fill>,
    /// The frame being scanned is timed by this port.
    pub follows_dots: Signal<In, Bit>,
    pub events: EventsSource,
    /// A dot came too fast and was lost.
    pub overrun: Signal<Out, Bit>,
    pub dotclk: Signal<In, Clock>,
    pub vsync: Signal<In, Bit>,
    pub hsync: Signal<In, Bit>,
    pub data_enable: Signal<In, Bit>,
    pub rgb: Signal<In, Bits<18>>,
    /// On DOTCLK.
    pub write: WriteSource,
    /// RM: this port has the memory.
    rm: Field<1>,
    /// WEMODE1: one window for each frame.
    wemode1: Field<1>,
    /// RGBCTRL's first byte: WO, RCM and the polarities.
    control: Field<8>,
    vbp: Field<7>,
    hbp: Field<5>,
    sampler: Sampler,
    raster: Raster,
    widen: Widen565,
    writer: Writer,
    relay: Relay,
    /// WO: RAM bypass.
    wo: Signal<Local, Bit>,
    colour: Signal<Local, Bits<18>>,
}

impl VideoPort {
    pub fn new(chip: &Description) -> Self {
        Self {
            rm: Field::new(chip, Setting::VideoOwnsMemory),
            wemode1: Field::at(chip, Origin::At(0xB0, 1, 0x80)),
            control: Field::at(chip, Origin::At(0xB1, 0, 0xFF)),
            vbp: Field::at(chip, Origin::At(0xB1, 1, 0x7F)),
            hbp: Field::at(chip, Origin::At(0xB1, 2, 0x1F)),
            sampler: Sampler::new(),
            raster: Raster::new(),
            writer: Writer::new(chip),
            ..Self::default()
        }
    }
}

impl Logic for VideoPort {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, rm, wemode1, control, vbp, hbp, writer, relay);
        Parameters::link(&mut self.parameters, &mut self.rm.parameters);
        Parameters::link(&mut self.parameters, &mut self.wemode1.parameters);
        Parameters::link(&mut self.parameters, &mut self.control.parameters);
        Parameters::link(&mut self.parameters, &mut self.vbp.parameters);
        Parameters::link(&mut self.parameters, &mut self.hbp.parameters);
        self.wo.next = self.control.value.val().get_bit(7);

        self.sampler.dotclk.next = self.dotclk.val();
        self.sampler.vsync.next = self.vsync.val();
        self.sampler.hsync.next = self.hsync.val();
        self.sampler.data_enable.next = self.data_enable.val();
        self.sampler.rgb.next = self.rgb.val();
        self.sampler.polarity.next = self.control.value.val().get_bits::<4>(0);

        self.raster.dotclk.next = self.dotclk.val();
        self.raster.vsync_begins.next = self.sampler.vsync_begins.val();
        self.raster.hsync_begins.next = self.sampler.hsync_begins.val();
        self.raster.enabled.next = self.sampler.enabled.val();
        self.raster.by_count.next = self.control.value.val().get_bit(5);
        self.raster.vbp.next = self.vbp.value.val();
        self.raster.hbp.next = self.hbp.value.val();
        self.raster.bypass.next = self.wo.val() & self.writer.owning.val();

        // At 16 bits the lowest wire of the first and third fields is not used.
        self.widen.fill.next = self.fill.val();
        self.widen.pixel.next = (bit_cast::<16, 5>(self.sampler.data.val().get_bits::<5>(13))
            << 11)
            | bit_cast::<16, 11>(self.sampler.data.val().get_bits::<11>(1));
        self.colour.next = self.sampler.data.val();
        if self.modes.colmod.val().get_bits::<3>(4) == 5 {
            self.colour.next = self.widen.colour.val();
        }

        Size::link(&mut self.size, &mut self.writer.size);
        Orientation::link(&mut self.orientation, &mut self.writer.orientation);
        Bounds::link(&mut self.bounds, &mut self.writer.bounds);
        WriteSource::link(&mut self.write, &mut self.writer.write);
        self.writer.owns_memory.next = self.rm.value.val().any();
        self.writer.once_a_frame.next = self.wemode1.value.val().any();
        self.writer.dotclk.next = self.dotclk.val();
        self.writer.vsync_begins.next = self.sampler.vsync_begins.val();
        self.writer.pixel_valid.next = self.raster.carries.val() & !self.wo.val();
        self.writer.pixel_colour.next = self.colour.val();

        EventsSource::link(&mut self.events, &mut self.relay.events);
        self.relay.dotclk.next = self.dotclk.val();
        self.relay.vsync_begins.next = self.sampler.vsync_begins.val();
        self.relay.hsync_begins.next = self.sampler.hsync_begins.val();
        self.relay.top.next = self.raster.top.val();
        self.relay.carries.next = self.raster.carries.val();
        self.relay.number.next = self.raster.number.val();
        self.relay.colour.next = self.colour.val();
        self.relay.reset_n.next = self.reset_n.val();
        self.relay.follows_dots.next = self.follows_dots.val();
        self.relay.bypass.next = self.wo.val() & self.rm.value.val().any();
        self.overrun.next = self.relay.overrun.val();
    }
}
