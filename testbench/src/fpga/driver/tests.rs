//! The driver against our own panels.

use panelbench_core::Outcome;
use panelbench_core::config::PanelConfig;
use panelbench_engines::{Fault, Tool};
use panelbench_hdl::Probe;
use panelbench_hdl::driver::Stream;
use panelbench_netlist::{Circuit, Interpreter, Netlist};
use panelbench_vectors::units::{MILLISECOND, SECOND};
use panelbench_vectors::{self as vectors, GlassOverrides, Link};

use super::expected::{test_picture, wrong_pixel};
use super::harness::{Harness, WAITING};
use super::*;
use crate::cosim::{DesignRequest, Device, Request, Simulator};
use crate::lockstep::Options;
use crate::signoff::random::Dice;

const MHZ: u64 = 1_000_000;

fn module(name: &str) -> DisplayModule {
    DisplayModule::named(name).unwrap()
}

/// A small piece of a module's glass, off centre, which makes for short frames.
fn cropped(name: &str) -> DisplayModule {
    let mut module = module(name);
    (module.size, module.offset, module.round) = ((15, 20), (30, 7), false);
    module
}

/// The export on the netlist interpreter. Above 1 MHz a millisecond of a wait is cut to one clock.
fn harness(fit: Fit, module: DisplayModule) -> Harness {
    let mut circuit = Circuit::lower("driver", &*fit.build()).unwrap();
    let bus = match fit.link.is_serial() {
        true => "lcd_sck lcd_mosi",
        false => "lcd_wr_n lcd_rd_n lcd_data",
    };
    let others = "lcd_reset_n lcd_backlight lcd_cs_n lcd_dc pixel_ready pixel_x pixel_y \
                  s_axis_tready window_ready command_ready";
    let mut probes: Vec<_> = (bus.split(' ').chain(others.split(' ')))
        .map(|it| (it, it))
        .collect();
    if u64::from(fit.clock_hz) > MHZ {
        circuit
            .inject("sequencer.millisecond.tick", Fault::StuckHigh(0))
            .unwrap();
        probes.push((WAITING, "sequencer.millisecond.run"));
    }
    let probe = |&(name, path): &(&str, &str)| Probe {
        name: name.to_owned(),
        path: path.to_owned(),
        group: "",
    };
    let probes: Vec<_> = probes.iter().map(probe).collect();
    let netlist = Netlist::new(circuit, &[("reset_n", 1)], &probes).unwrap();
    let engine = Box::new(Interpreter::new(netlist.clone()));
    Harness::new(engine, netlist.layout(), fit, module).unwrap()
}

/// Runs until the first frame is on show.
fn lit(fit: Fit, module: DisplayModule) -> Harness {
    let mut harness = harness(fit, module);
    let backlight = harness.output("lcd_backlight");
    while harness.get(backlight) == 0 || harness.clocks - harness.moved < 1_000 {
        assert!(
            harness.clocks < fit.clocks_per_frame() + 300_000,
            "it stays dark"
        );
        harness.run(1_000).unwrap();
    }
    harness
}

/// Fails unless the run is faultless and the glass shows the test picture, turned clockwise.
fn assert_shows_test_picture(outcome: &Outcome, module: DisplayModule, quarter_turns: usize) {
    let (name, size) = (module.name, module.rotations()[quarter_turns].size);
    assert!(outcome.passed(), "{name}: {outcome}");
    assert_eq!(outcome.findings.faults().next(), None, "{name}");
    let wanted = |place @ (x, y)| match module.round && !module.has_pixel(x, y) {
        true => Some(0),
        false => Some(test_picture(size, place)),
    };
    let glass = outcome.glass.as_ref().unwrap();
    assert_eq!(wrong_pixel(glass, quarter_turns, wanted), None, "{name}");
}

fn shows_test_picture(
    choices: Choices,
    module: DisplayModule,
    turns: usize,
    clock_hz: u64,
) -> Outcome {
    let fit = choices.fit(&module, turns, clock_hz).unwrap();
    let outcome = lit(fit, module).finish().unwrap();
    assert_shows_test_picture(&outcome, module, turns);
    outcome
}

fn on(link: Link) -> Choices {
    Choices {
        link: Some(link),
        ..Choices::default()
    }
}

/// What differs between modules is the same on every link, so each has its quickest.
#[test]
fn every_module_shows_the_test_picture() {
    for &module in DisplayModule::all() {
        let mut links = [Link::I8080_16, Link::I8080, Link::SPI8].into_iter();
        let link = links.find(|&link| on(link).check(&module).is_ok()).unwrap();
        shows_test_picture(on(link), module, 0, 12 * MHZ);
    }
}

#[test]
fn every_chip_is_driven_within_its_ratings_on_every_link_and_in_every_rotation() {
    let mut turns = (0..4).cycle();
    for chip in vectors::Chip::ALL {
        let module = DisplayModule::all()
            .iter()
            .find(|it| it.device == chip.name());
        // Each is just too fast for some chip at half the clock.
        for clock_hz in [20_100_000, 30_500_000, 250 * MHZ] {
            for &link in chip.links() {
                let (module, turns) = (cropped(module.unwrap().name), turns.next().unwrap());
                let outcome = shows_test_picture(on(link), module, turns, clock_hz);
                assert!(!outcome.findings.raised(panelbench_core::Rule::ClockTooFast));
            }
        }
    }
}

#[test]
fn a_bus_clock_up_to_what_boards_run_at_brings_no_warning() {
    for (name, link, sck_hz, spi_mode) in [
        ("st7789-240x320", Link::SPI8, 62_500_000, Some(3)),
        ("st7735-128x160", Link::SPI8, 40 * MHZ, None),
        ("ili9341-240x320", Link::SPI9, 40 * MHZ, Some(3)),
        ("ili9486-320x480", Link::SPI16, 32 * MHZ, None),
        ("st7796-320x480", Link::I8080_16, 20 * MHZ, None),
    ] {
        let choices = Choices {
            sck_hz: Some(sck_hz),
            spi_mode,
            ..on(link)
        };
        shows_test_picture(choices, cropped(name), 0, choices.least_clock_hz());
    }
}

#[test]
fn glass_gets_its_voltages_and_gamma_and_a_supply_its_time() {
    let started = |name| lit(fit(&cropped(name), 0, MHZ / 2).unwrap(), cropped(name)).heard;
    let gamma =
        |name| Some(started(name).into_iter().find(|it| it.code == 0xE0)?.bytes[..3].to_vec());
    assert_eq!(gamma("st7735-80x160"), Some(vec![0x02, 0x1C, 0x07]));
    assert_eq!(gamma("ili9486-320x480-ips"), Some(vec![0x00, 0x2C, 0x2C]));
    assert_eq!(gamma("ili9486-320x480"), None);
    let heard = started("ti84pcse");
    let time = |code| heard.iter().find(|it| it.code == code).unwrap().times_ps[0];
    assert!(time(0x02) - time(0x10) > 80 * MILLISECOND);
}

/// `verify` has five drivers. Here each case has another.
#[test]
fn the_picture_is_exact_under_random_traffic_with_any_options() {
    let all = DisplayModule::all();
    for number in 0..60 {
        let mut dice = Dice::new(1, "options", number);
        let link = dice.in_turn(Link::ALL);
        let modules = all.iter().filter(|it| on(link).check(it).is_ok());
        let name = match number % 15 {
            3 => "ti84pcse",
            5 => "st7789-240x240-nocs",
            _ => dice.pick(&modules.collect::<Vec<_>>()).name,
        };
        let ports = Ports {
            stream: dice.pick(&[Stream::Plain, Stream::Marked, Stream::Axi]),
            window: dice.chance(60),
            commands: dice.chance(60),
            te: dice.chance(30),
        };
        let (module, turns) = (cropped(name), dice.range(0..=3) as usize);
        let fit = Choices { ports, ..on(link) }
            .fit(&module, turns, 1_100_000)
            .unwrap();
        let outcome = scenario::play(&mut dice, harness(fit, module), turns).unwrap();
        assert!(outcome.passed(), "case {number}, {fit:?}: {outcome}");
    }
}

/// Sends five frames, each of one colour, to a panel that scans. A window is asked for if the driver
/// takes one. Gives the time of each byte of each frame, and whether one was torn.
fn film(fit: Fit, module: DisplayModule, window: [u32; 4]) -> (Vec<Vec<u64>>, bool) {
    let mut harness = harness(fit, module);
    harness.scans = true;
    for name in ["use_stream", "pixel_valid", "window_valid"] {
        harness.set(name, 1);
    }
    let sides = ["window_left", "window_right", "window_top", "window_bottom"];
    sides
        .iter()
        .zip(window)
        .for_each(|(name, side)| harness.set(name, side));
    let y = harness.output("pixel_y");
    for colour in [0xF800, 0x07E0, 0x001F, 0xFFFF, 0x8410] {
        harness.set("pixel_colour", colour);
        for is_at_end in [true, false] {
            while (harness.get(y) == window[3]) != is_at_end {
                assert!(harness.clocks < u64::from(fit.clock_hz), "it hangs");
                harness.run(if is_at_end { 64 } else { 8 }).unwrap();
            }
        }
    }
    harness.set("pixel_valid", 0);
    harness.run(8 * fit.clocks_per_pixel() as u32).unwrap();
    let times = harness
        .frames()
        .take(5)
        .map(|frame| frame.times_ps.clone())
        .collect();
    let causes = harness.finish().unwrap().diagnosis();
    (times, causes.iter().any(|cause| cause.name == "tearing"))
}

#[test]
fn at_50_mhz_240_x_240_gets_50_frames_a_second_with_no_gap_and_by_te_no_tear() {
    let square = module("st7789-240x240");
    for (te, frames_a_second) in [(false, 54), (true, 52)] {
        let choices = Choices {
            sck_hz: Some(50 * MHZ),
            ports: Ports {
                te,
                ..Ports::default()
            },
            ..Choices::default()
        };
        let fit = choices.fit(&square, 0, 100 * MHZ).unwrap();
        let (frames, is_torn) = film(fit, square, [0, 239, 0, 239]);
        assert_eq!(is_torn, !te);
        assert_eq!(SECOND / (frames[4][0] - frames[3][0]), frames_a_second);
        for times in frames {
            assert_eq!(times.len(), 2 * 240 * 240);
            assert!(times.windows(2).all(|pair| pair[1] - pair[0] == 160_000));
        }
    }
}

#[test]
fn te_keeps_fast_slow_turned_and_partial_frames_whole() {
    for (name, link, clock_hz, turns, window) in [
        // Faster than the scan, and upside down.
        ("ili9341-240x320", Link::I8080_16, 25 * MHZ, 2, None),
        // Slower, on glass that begins 40 lines down.
        ("st7789-135x240", Link::I8080, 6 * MHZ, 0, None),
        // Across the scan.
        ("st7735-128x160", Link::I8080_16, 16 * MHZ, 1, None),
        (
            "st7796-320x480",
            Link::I8080_16,
            10 * MHZ,
            0,
            Some([10, 309, 300, 419]),
        ),
        (
            "gc9a01-240x240",
            Link::I8080_16,
            10 * MHZ,
            0,
            Some([100, 159, 5, 229]),
        ),
        ("ti84pcse", Link::I8080, 16 * MHZ, 3, None),
    ] {
        let ports = Ports {
            te: true,
            window: window.is_some(),
            ..Ports::default()
        };
        let fit = Choices { ports, ..on(link) }
            .fit(&module(name), turns, clock_hz)
            .unwrap();
        assert!(window.is_some() || fit.is_tear_free(), "{name}");
        let whole = traffic::whole(&fit).map(u32::from);
        assert!(
            !film(fit, module(name), window.unwrap_or(whole)).1,
            "{name}"
        );
    }
}

#[test]
fn a_clock_that_the_counters_cannot_hold_is_refused() {
    let error = fit(&DisplayModule::all()[0], 0, 251_000_000).unwrap_err();
    assert_eq!(error.cure(), "give a clock from 1kHz to 250MHz");
}

fn config(module: DisplayModule) -> PanelConfig {
    let device: vectors::Chip = module.device.parse().unwrap();
    let bare = PanelConfig::new(device, device.usual_link());
    let glass = bare.with_glass(Some(module.name), GlassOverrides::default(), None);
    glass.unwrap()
}

/// Synthesises for the iCE40, with the script in LUTs too. Gives the LUTs, and leaves the gates in `gates.v`.
fn synthesise(module: &DisplayModule, clock_hz: u64, folder: &std::path::Path) -> u32 {
    let block = fit(module, 0, clock_hz).unwrap().build();
    let verilog = panelbench_hdl::verilog("driver", &*block).unwrap();
    std::fs::write(folder.join("driver.v"), verilog.text).unwrap();
    // The cells' own models turn the netlist into plain Verilog.
    let script = "synth_ice40 -nobram -top driver; stat; techmap -wb -D EQUIV -autoproc -map +/ice40/cells_sim.v; \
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
        assert_shows_test_picture(&outcome, module, 0);
    }
}
