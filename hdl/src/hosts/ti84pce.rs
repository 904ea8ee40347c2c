//! The display path of the TI-84 Plus CE: an FTSSP010 and a PL111 wired to an ST7789.

use panelbench_netlist::primitives::BusRegister;
use rust_hdl::prelude::*;

use super::bus::RegisterBus;
use super::ftssp010::{self, Ftssp010};
use super::pl111::{self, Pl111Bench};
use super::system_memory::MemorySetup;
use crate::Probe;
use crate::dcs::chips::ST7789;
use crate::dcs::{self, VideoBench};

/// The three chips, the calculator's RAM, and the board between them.
///
/// SCK and DOTCLK arrive half a host clock late. If software makes data move on the sampling edge,
/// the panel thus takes the new data in every simulator, as it does from a capture.
#[derive(LogicBlock)]
pub struct Ti84pce {
    /// The hosts' clock.
    pub clock: Signal<In, Clock>,
    /// The ST7789's oscillator.
    pub panel_clock: Signal<In, Clock>,
    /// For all three chips.
    pub reset_n: Signal<In, Bit>,
    pub quirks: Signal<In, Bit>,
    pub bus: RegisterBus<10>,
    /// The bus reaches the PL111, and otherwise the FTSSP010.
    pub bus_select: Signal<In, Bit>,
    pub ram: MemorySetup<17>,
    /// Either host's.
    pub interrupt: Signal<Out, Bit>,
    spi: Ftssp010,
    lcd: Pl111Bench,
    panel: VideoBench,
    late_sck: BusRegister<Bit>,
    late_dotclk: BusRegister<Bit>,
    wires: Signal<Local, Bits<18>>,
}

impl Default for Ti84pce {
    fn default() -> Self {
        Self {
            clock: Signal::default(),
            panel_clock: Signal::default(),
            reset_n: Signal::default(),
            quirks: Signal::default(),
            bus: RegisterBus::default(),
            bus_select: Signal::default(),
            ram: MemorySetup::default(),
            interrupt: Signal::default(),
            spi: Ftssp010::default(),
            lcd: Pl111Bench::default(),
            panel: VideoBench::new(&ST7789, false),
            late_sck: BusRegister::falling(true),
            late_dotclk: BusRegister::falling(false),
            wires: Signal::default(),
        }
    }
}

impl Logic for Ti84pce {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, spi, lcd, late_sck, late_dotclk);
        self.spi.reset_n.next = self.reset_n.val();
        self.spi.bus.address.next = self.bus.address.val().get_bits::<5>(0);
        self.spi.bus.lanes.next = self.bus.lanes.val();
        self.spi.bus.data.next = self.bus.data.val();
        self.spi.bus.read.next = self.bus.read.val() && !self.bus_select.val();
        self.spi.bus.write.next = self.bus.write.val() && !self.bus_select.val();

        self.lcd.reset_n.next = self.reset_n.val();
        self.lcd.bus.address.next = self.bus.address.val();
        self.lcd.bus.lanes.next = self.bus.lanes.val();
        self.lcd.bus.data.next = self.bus.data.val();
        self.lcd.bus.read.next = self.bus.read.val() && self.bus_select.val();
        self.lcd.bus.write.next = self.bus.write.val() && self.bus_select.val();
        MemorySetup::<17>::link(&mut self.ram, &mut self.lcd.ram);
        self.interrupt.next = self.spi.interrupt.val() || self.lcd.interrupt.val();

        // The panel is strapped for 3-wire SPI.
        self.panel.clock.next = self.panel_clock.val();
        self.panel.reset_n.next = self.reset_n.val();
        self.panel.quirks.next = self.quirks.val();
        self.panel.interface_mode.next = 1.into();
        self.panel.memory_size.next = 0.into();
        self.panel.dc.next = false;
        self.panel.parallel_mode.next = 0.into();
        self.panel.wr_n.next = true;
        self.panel.rd_n.next = true;
        self.panel.data_in.next = 0.into();

        self.late_sck.enable.next = true;
        self.late_sck.clear.next = false;
        self.late_sck.d.next = self.spi.sck.val();
        self.panel.mosi.next = self.spi.mosi.val();
        self.panel.cs_n.next = self.spi.cs.val();
        self.panel.sck.next = self.late_sck.q.val().into();
        self.spi.miso.next = self.panel.miso.val() && self.panel.miso_enable.val();

        self.late_dotclk.enable.next = true;
        self.late_dotclk.clear.next = false;
        self.late_dotclk.d.next = self.lcd.video.pixel_clock.val();
        self.panel.dotclk.next = self.late_dotclk.q.val().into();
        self.panel.vsync.next = self.lcd.video.vsync.val();
        self.panel.hsync.next = self.lcd.video.hsync.val();
        self.panel.data_enable.next = self.lcd.video.data_enable.val();

        // The top bit of each 5-bit field also drives its missing low bit.
        self.wires.next = (bit_cast::<18, 5>(self.lcd.video_data.val().get_bits::<5>(11)) << 13)
            | (bit_cast::<18, 11>(self.lcd.video_data.val().get_bits::<11>(0)) << 1);
        self.panel.rgb.next = self
            .wires
            .val()
            .replace_bit(12, self.wires.val().get_bit(17))
            .replace_bit(0, self.wires.val().get_bit(5));
    }
}

panelbench_netlist::top!(Ti84pce {
    clock, panel_clock, reset_n, quirks,
    bus.address, bus.lanes, bus.read, bus.write, bus.data, bus_select,
    ram.latency, ram.write, ram.address, ram.data
});

/// The probes of all three chips. The ST7789's keep their names.
pub fn probes() -> Vec<Probe> {
    let moved = |probes: Vec<Probe>, prefix: &'static str, home: &'static str| {
        probes.into_iter().map(move |probe| Probe {
            name: format!("{prefix}{}", probe.name),
            path: probe.path.replacen("chip", home, 1),
            ..probe
        })
    };
    let interrupt = Probe {
        name: "interrupt".to_owned(),
        path: "interrupt".to_owned(),
        group: "Registers",
    };
    std::iter::once(interrupt)
        .chain(moved(ftssp010::probes(), "spi_", "spi"))
        .chain(moved(pl111::probes(), "lcd_", "lcd.chip"))
        .chain(moved(dcs::probes(&ST7789, false), "", "panel.chip"))
        .collect()
}
