//! The display path of the TI-84 Plus CE: an FTSSP010 and a PL111 wired to an ST7789.

use super::bus::{BusPins, inputs_with};
use super::{ClockedHost, Frames, Ftssp010, Mistake, Pl111};
use crate::dcs::{Bus, Chip, Config, TimedPanel};
use crate::{Clocked, ClockedPanel, Trace};

/// The PL111's inputs, in its own order, and then the board's.
const INPUTS: [&str; 14] = inputs_with(&[
    "ram_latency",
    "ram_write",
    "ram_address",
    "ram_data",
    "bus_select",
    "quirks",
    "panel_clock",
]);

/// The ST7789's inputs that the hosts drive.
const WIRES: [&str; 8] = [
    "cs_n",
    "mosi",
    "vsync",
    "hsync",
    "data_enable",
    "rgb",
    "sck",
    "dotclk",
];
/// The clocks, from this wire on, arrive half a host clock late.
const LATE: usize = 6;

/// The three chips and the board between them. `clock` is the hosts', and `panel_clock` the
/// ST7789's. The hosts' signals have `spi_` and `lcd_` before their names.
#[derive(Clone, Debug)]
pub struct Ti84pce {
    spi: Ftssp010,
    lcd: Pl111,
    panel: TimedPanel,
    /// The level of each wire, and its number among the panel's inputs.
    wires: [(u32, usize); WIRES.len()],
    /// The hosts have moved, and the late wires have not followed yet.
    half_clock_due: bool,
    hosts_unreported: bool,
    lcd_selected: bool,
    reading: bool,
    writing: bool,
    /// Where the signals of the FTSSP010, the PL111 and the board start.
    firsts: [usize; 3],
}

impl Default for Ti84pce {
    fn default() -> Self {
        let config = Config::new(Chip::St7789, Bus::Spi9, (240, 320));
        let mut panel = TimedPanel::new(config.expect("the ST7789 has that bus and size"));
        panel.has_i8080 = false;
        let (spi, lcd) = (Ftssp010::default(), Pl111::default());
        let spi_first = panel.signals().len();
        let lcd_first = spi_first + spi.signals().len();
        let mut system = Self {
            firsts: [spi_first, lcd_first, lcd_first + lcd.signals().len()],
            wires: WIRES.map(|name| (u32::MAX, input_of(&panel, name))),
            half_clock_due: true,
            hosts_unreported: true,
            lcd_selected: false,
            reading: false,
            writing: false,
            spi,
            lcd,
            panel,
        };
        system.drive(0..LATE);
        system
    }
}

fn input_of(model: &impl Clocked, name: &str) -> usize {
    let place = model.inputs().iter().position(|&input| input == name);
    place.expect("the model has that input")
}

impl Ti84pce {
    /// The period of `panel_clock`, in picoseconds.
    pub fn panel_clock_period_ps(&self) -> u64 {
        self.panel.clock_period_ps()
    }

    /// Brings these of [`WIRES`] level with the hosts' pins.
    #[inline(always)]
    fn drive(&mut self, which: std::ops::Range<usize>) {
        let [cs, sck, mosi] = self.spi.pins().map(u32::from);
        let (controls, data) = self.lcd.pins();
        let [dotclk, vsync, hsync, enable] = controls.map(u32::from);
        let (first, second, third) = (data >> 11, data >> 5 & 63, data & 31);
        let rgb = (first * 2 + first / 16) << 12 | second << 6 | (third * 2 + third / 16);
        let levels = [cs, mosi, vsync, hsync, enable, rgb, sck, dotclk];
        for wire in which {
            let (level, input) = &mut self.wires[wire];
            if std::mem::replace(level, levels[wire]) != levels[wire] {
                self.panel.set(*input, levels[wire]);
            }
        }
    }

    /// The second half of a host clock, which passes after that clock's sample.
    #[inline]
    fn finish_host_clock(&mut self) {
        if std::mem::take(&mut self.half_clock_due) {
            self.drive(LATE..WIRES.len());
        }
    }

    fn route_strobes(&mut self) {
        for (input, level) in [
            (BusPins::READ, self.reading),
            (BusPins::WRITE, self.writing),
        ] {
            self.spi.set(input, (level && !self.lcd_selected).into());
            self.lcd.set(input, (level && self.lcd_selected).into());
        }
    }
}

impl Clocked for Ti84pce {
    fn inputs(&self) -> &'static [&'static str] {
        &INPUTS
    }

    fn signals(&self) -> Vec<String> {
        let spi = self
            .spi
            .signals()
            .into_iter()
            .map(|name| format!("spi_{name}"));
        let lcd = self
            .lcd
            .signals()
            .into_iter()
            .map(|name| format!("lcd_{name}"));
        let chips = self.panel.signals().into_iter().chain(spi).chain(lcd);
        chips.chain(["interrupt".to_owned()]).collect()
    }

    fn set(&mut self, input: usize, value: u32) {
        self.finish_host_clock();
        let name = INPUTS[input];
        match name {
            "bus_select" => self.lcd_selected = value != 0,
            "bus_read" => self.reading = value != 0,
            "bus_write" => self.writing = value != 0,
            "panel_clock" if value != 0 => self.panel.tick(0),
            "quirks" | "panel_clock" => {}
            _ if input < BusPins::INPUTS.len() => {
                self.spi.set(input, value);
                self.lcd.set(input, value);
            }
            _ => self.lcd.set(input, value),
        }
        if matches!(name, "quirks" | "reset_n") {
            self.panel.set(input_of(&self.panel, name), value);
        }
        self.route_strobes();
    }

    #[inline]
    fn tick(&mut self, clock: usize) {
        self.finish_host_clock();
        if clock != 0 {
            return self.panel.tick(0);
        }
        if self.spi.rests() && self.lcd.rests() {
            self.spi.tick(0);
            return self.lcd.tick(0);
        }
        let miso = self.panel.read_data().unwrap_or(0);
        self.spi.set(BusPins::INPUTS.len(), miso.into());
        self.spi.tick(0);
        self.lcd.tick(0);
        self.drive(0..LATE);
        (self.half_clock_due, self.hosts_unreported) = (true, true);
    }

    #[inline]
    fn report(&mut self, trace: &mut Trace) {
        let [spi, lcd, board] = self.firsts;
        self.panel.report(trace);
        if !std::mem::take(&mut self.hosts_unreported) {
            return;
        }
        self.spi.report_from(spi, trace);
        self.lcd.report_from(lcd, trace);
        trace.put(board, self.spi.interrupt() || self.lcd.interrupt());
    }
}

impl ClockedHost for Ti84pce {
    fn read_data(&self) -> u32 {
        match self.lcd_selected {
            true => self.lcd.read_data(),
            false => self.spi.read_data(),
        }
    }

    fn take_mistakes(&mut self) -> Vec<(u64, Mistake)> {
        [self.spi.take_mistakes(), self.lcd.take_mistakes()].concat()
    }

    fn memory_word(&self, index: u32) -> u32 {
        self.lcd.memory_word(index)
    }

    fn frames(&self) -> Frames {
        let no_source = self.lcd.frames().stopped.is_some();
        Frames {
            started: self.panel.frames_started(),
            finished: self.panel.last_frame_finished(),
            stopped: self.panel.scan_stopped().filter(|_| no_source),
        }
    }
}
