//! A driver for each link, side by side, as the engines run them. Between them they have every
//! option. Their pictures are small and their clock is slow, so that a start-up is short.

use rust_hdl::prelude::*;

use super::axi::AxiVideo;
use super::bytes::BytesOut;
use super::parallel::ParallelLink;
use super::sequencer::Sequencer;
use super::serial::SerialLink;
use super::stream::{CommandStream, PixelStream};
use super::window::WindowRequest;
use super::{Chip, Fit, Link, Ports, Stream};
use crate::Probe;

/// The drivers that the bench's input `lane` chooses among, the serial ones first. Each has 15 x 20
/// pixels of a module's glass, from column 30 and row 247 of memory.
pub fn lanes() -> [Fit; 5] {
    let lane = |chip, link, (stream, window, commands, te)| Fit {
        chip: Chip::named(chip).expect("a chip of the catalogue"),
        link,
        size: (15, 20),
        columns: (30, 44),
        rows: (247, 266),
        clock_hz: 100_000,
        ports: Ports {
            stream,
            window,
            commands,
            te,
        },
        ..Fit::default()
    };
    let mirrored = |fit| Fit {
        columns: (275, 289),
        addressing: 0x48,
        ..fit
    };
    [
        lane("st7789", Link::Spi, (Stream::Marked, true, true, true)),
        Fit {
            sck_rests_high: true,
            ..mirrored(lane(
                "ili9488",
                Link::ThreeWire,
                (Stream::Axi, false, true, false),
            ))
        },
        mirrored(lane(
            "ili9486",
            Link::Shield,
            (Stream::Plain, false, false, false),
        )),
        Fit {
            size: (20, 15),
            addressing: 0x1008,
            bus_limit_hz: Some(20_000),
            ..lane("ili9335", Link::Parallel, (Stream::Plain, true, true, true))
        },
        mirrored(lane(
            "st7796",
            Link::ParallelWide,
            (Stream::Axi, true, false, true),
        )),
    ]
}

/// The chosen driver's outputs, and the state of the AXI ports' recovery.
pub(super) fn probes() -> Vec<Probe> {
    let groups = [
        ("panel", "lcd_reset_n lcd_backlight"),
        ("bus", "lcd_cs_n lcd_dc lcd_sck lcd_mosi lcd_wr_n lcd_data"),
        ("stream", "pixel_ready pixel_x pixel_y s_axis_tready"),
        ("stream", "window_ready command_ready"),
    ];
    let ports = groups.into_iter().flat_map(|(group, names)| {
        let probe = move |name| (name, format!("chip.{name}"), group);
        names.split(' ').map(probe)
    });
    let states = ["padding", "dropping"];
    let states = states.map(|name| (name, format!("chip.sequencers_4.source.{name}.q"), "stream"));
    let probe = |(name, path, group): (&str, _, _)| Probe {
        name: name.to_owned(),
        path,
        group,
    };
    ports.chain(states).map(probe).collect()
}

/// The inputs are those of a driver with every option, and `lane`.
#[derive(LogicBlock, Default)]
pub struct Bench {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub use_stream: Signal<In, Bit>,
    pub pixel: PixelStream,
    pub s_axis: AxiVideo,
    pub window: WindowRequest,
    pub command: CommandStream,
    pub lcd_te: Signal<In, Bit>,
    pub lane: Signal<In, Bits<3>>,
    chip: Lanes,
}

impl Bench {
    pub fn new() -> Self {
        let fits = lanes();
        let on = |is_serial| {
            fits.iter()
                .filter(move |fit| fit.link.is_serial() == is_serial)
        };
        let chip = Lanes {
            sequencers: fits.iter().map(Sequencer::new).collect(),
            serial: on(true).map(SerialLink::new).collect(),
            parallel: on(false).map(ParallelLink::new).collect(),
            ..Lanes::default()
        };
        Self {
            chip,
            ..Self::default()
        }
    }
}

impl Logic for Bench {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, chip);
        PixelStream::link(&mut self.pixel, &mut self.chip.pixel);
        AxiVideo::link(&mut self.s_axis, &mut self.chip.s_axis);
        WindowRequest::link(&mut self.window, &mut self.chip.window);
        CommandStream::link(&mut self.command, &mut self.chip.command);
        self.chip.reset_n.next = self.reset_n.val();
        self.chip.use_stream.next = self.use_stream.val();
        self.chip.lcd_te.next = self.lcd_te.val();
        self.chip.lane.next = self.lane.val();
    }
}

super::driver_top!(Bench, lane);

/// The drivers share their inputs, and all but one are held in reset.
#[derive(LogicBlock, Default)]
struct Lanes {
    pub clock: Signal<In, Clock>,
    pub reset_n: Signal<In, Bit>,
    pub use_stream: Signal<In, Bit>,
    pub pixel: PixelStream,
    pub s_axis: AxiVideo,
    pub window: WindowRequest,
    pub command: CommandStream,
    pub lcd_te: Signal<In, Bit>,
    pub lane: Signal<In, Bits<3>>,
    pub lcd_reset_n: Signal<Out, Bit>,
    pub lcd_backlight: Signal<Out, Bit>,
    pub lcd_cs_n: Signal<Out, Bit>,
    pub lcd_dc: Signal<Out, Bit>,
    pub lcd_sck: Signal<Out, Bit>,
    pub lcd_mosi: Signal<Out, Bit>,
    pub lcd_wr_n: Signal<Out, Bit>,
    pub lcd_data: Signal<Out, Bits<16>>,
    sequencers: Vec<Sequencer>,
    serial: Vec<SerialLink>,
    parallel: Vec<ParallelLink>,
}

impl Logic for Lanes {
    #[hdl_gen]
    fn update(&mut self) {
        self.pixel.ready.next = false;
        self.pixel.x.next = 0.into();
        self.pixel.y.next = 0.into();
        self.s_axis.tready.next = false;
        self.window.ready.next = false;
        self.command.ready.next = false;
        self.lcd_reset_n.next = false;
        self.lcd_backlight.next = false;
        for i in 0..self.sequencers.len() {
            self.sequencers[i].clock.next = self.clock.val();
            self.sequencers[i].reset_n.next = self.reset_n.val() & (self.lane.val().index() == i);
            self.sequencers[i].use_stream.next = self.use_stream.val();
            self.sequencers[i].pixel.valid.next = self.pixel.valid.val();
            self.sequencers[i].pixel.colour.next = self.pixel.colour.val();
            self.sequencers[i].pixel.first.next = self.pixel.first.val();
            self.sequencers[i].s_axis.tdata.next = self.s_axis.tdata.val();
            self.sequencers[i].s_axis.tvalid.next = self.s_axis.tvalid.val();
            self.sequencers[i].s_axis.tuser.next = self.s_axis.tuser.val();
            self.sequencers[i].s_axis.tlast.next = self.s_axis.tlast.val();
            self.sequencers[i].window.valid.next = self.window.valid.val();
            self.sequencers[i].window.left.next = self.window.left.val();
            self.sequencers[i].window.right.next = self.window.right.val();
            self.sequencers[i].window.top.next = self.window.top.val();
            self.sequencers[i].window.bottom.next = self.window.bottom.val();
            self.sequencers[i].command.valid.next = self.command.valid.val();
            self.sequencers[i].command.data.next = self.command.data.val();
            self.sequencers[i].command.last.next = self.command.last.val();
            self.sequencers[i].lcd_te.next = self.lcd_te.val();
            if self.lane.val().index() == i {
                self.pixel.ready.next = self.sequencers[i].pixel.ready.val();
                self.pixel.x.next = self.sequencers[i].pixel.x.val();
                self.pixel.y.next = self.sequencers[i].pixel.y.val();
                self.s_axis.tready.next = self.sequencers[i].s_axis.tready.val();
                self.window.ready.next = self.sequencers[i].window.ready.val();
                self.command.ready.next = self.sequencers[i].command.ready.val();
                self.lcd_reset_n.next = self.sequencers[i].lcd_reset_n.val();
                self.lcd_backlight.next = self.sequencers[i].lcd_backlight.val();
            }
        }

        self.lcd_cs_n.next = true;
        self.lcd_dc.next = false;
        self.lcd_sck.next = false;
        self.lcd_mosi.next = false;
        self.lcd_wr_n.next = true;
        self.lcd_data.next = 0.into();
        for i in 0..self.serial.len() {
            self.serial[i].clock.next = self.clock.val();
            if self.lane.val().index() == i {
                self.lcd_cs_n.next = self.serial[i].cs_n.val();
                self.lcd_dc.next = self.serial[i].dc.val();
                self.lcd_sck.next = self.serial[i].sck.val();
                self.lcd_mosi.next = self.serial[i].mosi.val();
            }
        }
        for i in 0..self.parallel.len() {
            self.parallel[i].clock.next = self.clock.val();
            if self.lane.val().index() == (i + 3) {
                self.lcd_cs_n.next = self.parallel[i].cs_n.val();
                self.lcd_dc.next = self.parallel[i].dc.val();
                self.lcd_wr_n.next = self.parallel[i].wr_n.val();
                self.lcd_data.next = self.parallel[i].data.val();
            }
        }
        BytesOut::join(&mut self.sequencers[0].bytes, &mut self.serial[0].bytes);
        BytesOut::join(&mut self.sequencers[1].bytes, &mut self.serial[1].bytes);
        BytesOut::join(&mut self.sequencers[2].bytes, &mut self.serial[2].bytes);
        BytesOut::join(&mut self.sequencers[3].bytes, &mut self.parallel[0].bytes);
        BytesOut::join(&mut self.sequencers[4].bytes, &mut self.parallel[1].bytes);
    }
}
