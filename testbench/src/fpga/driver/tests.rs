//! The driver against our own panels.

use std::ops::Range;

use panelbench_engines::{END, Engine, Step, Tool};
use panelbench_netlist::{Circuit, Interpreter, Layout, Netlist};
use panelbench_vectors::units::{MILLISECOND, SECOND};
use panelbench_vectors::{Chip, GlassOverrides, Levels, Picture, Wire};

use super::*;
use crate::cosim::{DesignRequest, Device, Request, Simulator};
use crate::lockstep::Options;
use panelbench_core::Outcome;
use panelbench_core::config::PanelConfig;
use panelbench_core::panel::{Rig, Target};

/// The middle of the test picture. A capital is at full brightness, and a bar fades downwards.
const GRID: [&str; 11] = [
    "RR...GG.BB.",
    "R.R.G...B.B",
    "RR..G.G.BB.",
    "R.R.G.G.B.B",
    "R.R..GG.BB.",
    "...........",
    "...........",
    "rrr.ggg.bbb",
    "rrr.ggg.bbb",
    "rrr.ggg.bbb",
    "rrr.ggg.bbb",
];

/// The test picture as RGB565 fields, drawn without the RTL's arithmetic.
fn test_picture((width, height): (u32, u32), (x, y): (u32, u32)) -> [u8; 3] {
    let cell = match width.min(height) {
        ..28 => 1,
        28..56 => 2,
        56..112 => 4,
        112..224 => 8,
        _ => 16,
    };
    if x == 0 || y == 0 || x == width - 1 || y == height - 1 || (x < cell && y < cell) {
        return [31, 63, 31];
    }
    let within = |at: u32, size: u32| at.checked_sub((size - 11 * cell) / 2);
    let Some((across, down)) = within(x, width).zip(within(y, height)) else {
        return [0; 3];
    };
    let row = GRID.get((down / cell) as usize).unwrap_or(&"").as_bytes();
    let mark = *row.get((across / cell) as usize).unwrap_or(&b'.');
    let level = match mark.is_ascii_lowercase() {
        true => 63 - ((down - 7 * cell) * 16 / cell) as u8,
        false => 63,
    };
    match mark.to_ascii_lowercase() {
        b'r' => [level / 2, 0, 0],
        b'g' => [0, level, 0],
        b'b' => [0, 0, level / 2],
        _ => [0; 3],
    }
}

/// Fails unless the run is faultless and the glass shows `wanted`, turned clockwise.
fn assert_shows(
    name: &str,
    outcome: &Outcome,
    quarter_turns: usize,
    wanted: impl Fn((u32, u32), (u32, u32)) -> [u8; 3],
) {
    assert!(outcome.passed(), "{name}: {outcome}");
    assert_eq!(outcome.findings.faults().next(), None, "{name}");
    let glass: &Picture = outcome.glass.as_ref().unwrap();
    let size = (glass.width(), glass.height());
    for (x, y) in (0..size.1).flat_map(|y| (0..size.0).map(move |x| (x, y))) {
        let turn_back = |((w, h), (x, y)), _| ((h, w), (y, w - 1 - x));
        let (size, place) = (0..quarter_turns).fold((size, (x, y)), turn_back);
        let [red, green, blue] = glass.get(x, y).unwrap();
        let seen = [red >> 3, green >> 2, blue >> 3];
        assert_eq!(seen, wanted(size, place), "{name} at ({x}, {y})");
    }
}

fn config(module: DisplayModule) -> PanelConfig {
    let device: Chip = module.device.parse().unwrap();
    let bare = PanelConfig::new(device, device.usual_link());
    let mut config = bare
        .with_glass(Some(module.name), GlassOverrides::default(), None)
        .unwrap();
    config.module = Some(module);
    config
}

/// A driver on the netlist interpreter, wired to a panel.
struct Board {
    engine: Interpreter,
    layout: Layout,
    values: Vec<u32>,
    /// The pin that each probe drives; bit 0 for the data lines.
    pins: Vec<Option<Wire>>,
    levels: Levels,
    rig: Rig,
    period: u64,
    now: u64,
}

impl Board {
    fn new(module: DisplayModule, quarter_turns: usize, clock_hz: u64) -> Self {
        let fit = fit(&module, quarter_turns, clock_hz).unwrap();
        let circuit = Circuit::lower("driver", &*fit.build()).unwrap();
        let netlist = Netlist::new(circuit, &[("reset_n", 1)], &fit.probes()).unwrap();
        let layout = netlist.layout().clone();
        let pin = |name: &str| match name.strip_prefix("lcd_")?.trim_end_matches("_n") {
            "reset" => Some(Wire::Rst),
            "data" => Some(Wire::D0),
            role => role.parse().ok(),
        };
        let probes = &layout.signals[..layout.probes];
        let config = config(module);
        let low = |levels: Levels, &pin| levels.and(pin, false);
        Self {
            engine: Interpreter::new(netlist),
            values: vec![0; layout.probes],
            pins: probes.iter().map(|probe| pin(&probe.name)).collect(),
            levels: config.link.wires().iter().fold(Levels::NONE, low),
            rig: Rig::new(config, &Options::default()).unwrap(),
            period: SECOND.div_ceil(clock_hz),
            now: 0,
            layout,
        }
    }

    fn get(&self, probe: &str) -> u32 {
        self.values[self.layout.probe(probe).unwrap() as usize]
    }

    fn set(&mut self, name: &str, value: u32) {
        let input = self.layout.input(name).unwrap();
        let step = Step::Set { input, value };
        self.engine.run(&[step], false, &mut Vec::new()).unwrap();
    }

    fn clocks(&mut self, count: u32) {
        let (clock, mut log) = (self.layout.input("clock").unwrap(), Vec::new());
        let step = Step::Cycles { clock, count };
        self.engine.run(&[step], false, &mut log).unwrap();
        let mut moved = false;
        for (probe, value) in log {
            if probe == END {
                if std::mem::take(&mut moved) {
                    self.drive();
                }
                self.now += self.period;
                continue;
            }
            (self.values[probe as usize], moved) = (value, true);
            self.levels = match self.pins[probe as usize] {
                Some(Wire::D0) => self.levels.with_data(value as u8),
                Some(pin) => self.levels.and(pin, value == 1),
                None => self.levels,
            };
        }
    }

    /// The panel's clock is stopped for most of a wait, which only the checker judges.
    fn drive(&mut self) {
        let settled = self.rig.now() + MILLISECOND;
        if self.now > settled {
            self.rig.idle_until(settled).unwrap();
            self.rig.skip_until(self.now);
        }
        self.rig.pins(self.now, self.levels).unwrap();
    }

    /// Runs until the probe has this value, looking every `stride` clocks.
    fn until(&mut self, probe: &str, value: u32, stride: u32) {
        let deadline = self.now + 2 * SECOND;
        while self.get(probe) != value {
            assert!(self.now < deadline, "{probe} is never {value}");
            self.clocks(stride);
        }
    }

    /// Offers these pixels of [`ramp`], with a pause before some.
    fn stream(&mut self, width: u32, pixels: Range<u32>) {
        for number in pixels {
            self.set("pixel_valid", 0);
            self.clocks(number * 7 % 11 / 8 * 90);
            let (x, y) = (number % width, number / width);
            let [red, green, blue] = ramp((0, 0), (x, y)).map(u32::from);
            self.set("pixel_colour", red << 11 | green << 5 | blue);
            self.set("pixel_valid", 1);
            self.until("pixel_ready", 1, 1);
            assert_eq!((self.get("pixel_x"), self.get("pixel_y")), (x, y));
            self.clocks(1);
        }
        self.set("pixel_valid", 0);
    }

    fn finish(mut self) -> Outcome {
        self.until("lcd_backlight", 1, 4096);
        self.clocks(4096);
        assert_eq!(self.get("lcd_cs_n"), 1, "the bus is still busy");
        self.rig.finish().unwrap()
    }
}

fn ramp(_: (u32, u32), (x, y): (u32, u32)) -> [u8; 3] {
    [x as u8, (x + 2 * y) as u8, y as u8]
}

/// A small piece of a module's glass, off centre, which makes for short frames.
fn cropped(name: &str) -> DisplayModule {
    let mut module = DisplayModule::named(name).unwrap();
    (module.size, module.offset) = ((15, 20), (30, 7));
    module
}

fn each_module_shows_the_test_picture(device: &str, clock_hz: u64) {
    for &module in DisplayModule::all().iter().filter(|m| m.device == device) {
        let outcome = Board::new(module, 0, clock_hz).finish();
        assert_shows(module.name, &outcome, 0, test_picture);
    }
}

#[test]
fn st7789_modules_show_the_test_picture() {
    each_module_shows_the_test_picture("st7789", 12_000_000);
}

#[test]
fn st7735_modules_show_the_test_picture() {
    each_module_shows_the_test_picture("st7735", 4_000_000);
}

#[test]
fn the_other_modules_show_the_test_picture() {
    // Just too fast for the ILI9341 at half the clock.
    each_module_shows_the_test_picture("ili9341", 20_100_000);
    each_module_shows_the_test_picture("ili9486", 12_000_000);
    each_module_shows_the_test_picture("ili9335", 20_100_000);
}

#[test]
fn the_newer_chips_show_the_test_picture() {
    // The smaller glass makes for short frames, and the fast clock for the shortest pulses.
    for name in [
        "st7796-320x480",
        "ili9488-320x480",
        "ili9342-320x240",
        "st7735-80x160",
    ] {
        let outcome = Board::new(cropped(name), 1, 25_000_000).finish();
        assert_shows(name, &outcome, 1, test_picture);
    }
    let round = DisplayModule::named("gc9a01-240x240").unwrap();
    let on_glass = |size, (x, y)| match round.has_pixel(x as u16, y as u16) {
        true => test_picture(size, (x, y)),
        false => [0; 3],
    };
    assert_shows(
        round.name,
        &Board::new(round, 0, 25_000_000).finish(),
        0,
        on_glass,
    );
}

#[test]
fn the_picture_turns_clockwise() {
    for name in ["st7789-135x240", "ili9341-240x320", "ti84pcse"] {
        for turns in 1..4 {
            let outcome = Board::new(cropped(name), turns, 500_000).finish();
            assert_shows(name, &outcome, turns, test_picture);
        }
    }
}

#[test]
fn a_stream_that_stalls_is_shown_from_the_next_frame_on() {
    for name in ["ili9486-320x480", "ili9488-320x480", "ti84pcse"] {
        let module = cropped(name);
        let mut board = Board::new(module, 0, 500_000);
        board.until("pixel_y", 3, 1);
        board.set("use_stream", 1);
        board.stream(module.held_size().0.into(), 0..300);
        assert_shows(name, &board.finish(), 0, ramp);
    }
}

#[test]
fn the_test_picture_returns_when_the_stream_is_dropped_in_mid_frame() {
    let mut board = Board::new(cropped("st7789-240x320"), 0, 500_000);
    board.set("use_stream", 1);
    board.stream(15, 0..100);
    board.set("use_stream", 0);
    board.clocks((60 * MILLISECOND / board.period) as u32);
    assert_shows("dropped", &board.finish(), 0, test_picture);
}

#[test]
fn a_reset_starts_the_panel_again() {
    let mut board = Board::new(cropped("st7789-240x320"), 0, 500_000);
    board.until("lcd_backlight", 1, 1);
    board.clocks(100);
    board.set("reset_n", 0);
    board.clocks(4);
    assert_eq!(
        [board.get("lcd_reset_n"), board.get("lcd_backlight")],
        [0; 2]
    );
    board.set("reset_n", 1);
    assert_shows("reset", &board.finish(), 0, test_picture);
}

#[test]
fn a_clock_that_the_counters_cannot_hold_is_refused() {
    let error = fit(&DisplayModule::all()[0], 0, 251_000_000).unwrap_err();
    assert_eq!(error.cure(), "give a clock from 1kHz to 250MHz");
}

/// Synthesises for the iCE40. Gives the LUTs, and leaves the gates in `gates.v`.
fn synthesise(module: &DisplayModule, clock_hz: u64, folder: &std::path::Path) -> u32 {
    let block = fit(module, 0, clock_hz).unwrap().build();
    let verilog = panelbench_hdl::verilog("driver", &*block).unwrap();
    std::fs::write(folder.join("driver.v"), verilog.text).unwrap();
    // The cells' own models turn the netlist into plain Verilog.
    let script = "synth_ice40 -top driver; stat; techmap -wb -D EQUIV -autoproc -map +/ice40/cells_sim.v; \
                  opt_expr; opt_clean -purge; write_verilog -noattr gates.v";
    let log = Tool::YOSYS.run(|yosys| yosys.current_dir(folder).args(["-p", script, "driver.v"]));
    let log = log.unwrap();
    let mut counts = log.lines().filter(|line| line.contains("SB_LUT4")).rev();
    let count = counts.find_map(|line| line.split_whitespace().find_map(|word| word.parse().ok()));
    count.unwrap()
}

#[test]
#[ignore = "needs yosys and verilator"]
fn the_synthesised_driver_fits_400_luts_and_shows_the_test_picture() {
    for name in [
        "st7789-135x240",
        "st7735-80x160",
        "ili9486-320x480",
        "ti84pcse",
    ] {
        let (module, folder) = (
            DisplayModule::named(name).unwrap(),
            tempfile::tempdir().unwrap(),
        );
        let luts = synthesise(&module, 12_000_000, folder.path());
        assert!((100..=400).contains(&luts), "{name}: {luts} LUT4");
        let request = Request {
            design: DesignRequest {
                files: vec![folder.path().join("gates.v")],
                top: Some("driver".to_owned()),
                clocks: vec!["12MHz".to_owned()],
                simulator: Some(Simulator::Verilator),
                ..DesignRequest::default()
            },
            device: Some(Device::Chip(config(module).chip)),
            link: None,
            pins: Vec::new(),
            duration_ps: Some(if module.size.0 == 320 { 670 } else { 300 } * MILLISECOND),
            panel: &|_| Ok(config(module)),
        };
        let simulated = request.run(&request.project().unwrap(), &Options::default(), &());
        let outcome = simulated.unwrap().outcome;
        assert_shows(name, &outcome, 0, test_picture);
    }
}
