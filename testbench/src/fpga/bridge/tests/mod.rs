//! The bridge between a host and a display.

mod monitor;

use std::path::Path;

use panelbench_engines::Kind;
use panelbench_netlist::{Circuit, Interpreter, Netlist};
use panelbench_vectors::{Action, Link, Picture, Select, TestVector, suite};

use super::*;
use crate::lockstep::Options;
use monitor::last_frame;
use stimulus::{Clocks, Dot, ENABLE, OVERRUN, Stimulus, TE, UNDERRUN, VSYNC_N};

pub(crate) const ICEBREAKER: Clocks = Clocks {
    core_hz: 12_000_000,
    dot_hz: 9_000_000,
    dots_per_frame: 525 * 286,
    video_waits: false,
};

fn module(name: &str) -> DisplayModule {
    DisplayModule::named(name).unwrap()
}

/// Runs the design that is exported without options.
fn simulate(vector: &TestVector, clocks: Clocks) -> Vec<Dot> {
    let mut engine = panelbench_engines::start(Kind::Compiled, "bridge").unwrap();
    let layout = panelbench_engines::layout("bridge").unwrap();
    let pins = Stimulus::new(vector, clocks).play(&mut *engine, layout, None);
    pins.unwrap().dots
}

fn turned_anticlockwise(picture: Picture, quarter_turns: usize) -> Picture {
    (0..quarter_turns).fold(picture, |picture, _| {
        let (width, height) = picture.size();
        Picture::from_fn(height, width, |x, y| picture.get(width - 1 - y, x).unwrap())
    })
}

/// The first dot that is not `wanted`, enlarged in the middle of black, in the bits of `mask`.
fn wrong_dot(seen: &Picture, wanted: &Picture, scale: u32, mask: [u8; 3]) -> Option<(u32, u32)> {
    let left = (seen.width() - scale * wanted.width()) / 2;
    let top = (seen.height() - scale * wanted.height()) / 2;
    let mut dots = (0..seen.height()).flat_map(|y| (0..seen.width()).map(move |x| (x, y)));
    dots.find(|&(x, y)| {
        let pixel = wanted.get(x.wrapping_sub(left) / scale, y.wrapping_sub(top) / scale);
        let (pixel, dot) = (pixel.unwrap_or_default(), seen.get(x, y).unwrap());
        (0..3).any(|channel| (pixel[channel] ^ dot[channel]) & mask[channel] != 0)
    })
}

/// A real driver's traffic at 62.5 MHz.
pub(crate) fn real_driver(name: &str) -> TestVector {
    let case = suite::all().into_iter().find(|case| case.name() == name);
    let mut vector = case.unwrap().vector().unwrap();
    vector.clock_hz = 62_500_000;
    vector
}

/// Checks that the default bridge shows the frame memory that is on record for a real driver.
pub(crate) fn assert_shows_record(dots: &[Dot], name: &str, mask: [u8; 3]) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../vectors/suite/drivers");
    let record = Picture::load(folder.join(format!("{name}.gram565.png"))).unwrap();
    let (frame, wanted) = (last_frame(dots), turned_anticlockwise(record, 1));
    assert_eq!(frame.timing, [[41, 2, 480, 2], [10, 2, 272, 2]]);
    assert_eq!(wrong_dot(&frame.picture, &wanted, 1, mask), None, "{name}");
    assert_eq!(faults(dots), [false; 2], "{name}");
}

fn faults(dots: &[Dot]) -> [bool; 2] {
    [OVERRUN, UNDERRUN].map(|pin| dots.iter().any(|dot| dot.is_high(pin)))
}

/// Wakes the chip, and fills a window in one burst with bytes that follow no pattern.
fn burst(bus: Link, sck_hz: u64, pixel_bits: u16, [x, y, width, height]: [u16; 4]) -> TestVector {
    let mut vector = TestVector::new(Chip::ST7789, bus);
    (vector.clock_hz, vector.select) = (sck_hz, Select::Always);
    let range = |first: u16, count: u16| [first, first + count - 1].map(u16::to_be_bytes).concat();
    let bytes = u32::from(width) * u32::from(height) * u32::from(pixel_bits) / 8;
    let noise = |n: u32| (n.wrapping_mul(n).wrapping_mul(0x9E37_79B9) >> 24) as u8;
    let colmod = match pixel_bits {
        12 => 3,
        16 => 5,
        _ => 6,
    };
    for (command, data) in [
        (0x11, vec![]),
        (0x29, vec![]),
        (0x3A, vec![colmod]),
        (0x2A, range(x, width)),
        (0x2B, range(y, height)),
        (0x2C, (0..bytes).map(noise).collect()),
    ] {
        vector.push(Action::command(command, data));
    }
    vector
}

const WHOLE_FRAME: [u16; 4] = [0, 0, 240, 320];

/// What a person sees on the module itself, with the host's picture upright.
fn glass(vector: &TestVector, module: &str, quarter_turns: usize) -> Picture {
    let mut vector = vector.clone();
    vector.module = Some(module.to_owned());
    // The chip itself is too slow for the fastest of these hosts.
    vector.clock_hz = vector.clock_hz.min(62_500_000);
    let outcome = crate::lockstep::run_vector(&vector, &Options::default()).unwrap();
    turned_anticlockwise(outcome.glass.unwrap(), quarter_turns)
}

fn differs_from_glass(dots: &[Dot], vector: &TestVector) -> Option<(u32, u32)> {
    let wanted = glass(vector, "st7789-240x320", 1);
    wrong_dot(&last_frame(dots).picture, &wanted, 1, [0xFC; 3])
}

#[test]
fn the_video_pins_show_what_real_drivers_sent() {
    for name in [
        "pimoroni-st7789-320x240-r180",
        "adafruit-st7789-135x240-r90",
        "luma-st7789-240x240-r90",
    ] {
        let dots = simulate(&real_driver(name), ICEBREAKER);
        assert_shows_record(&dots, name, [0xF8, 0xFC, 0xF8]);
    }
}

#[test]
fn an_unbroken_frame_loses_no_word_at_either_boards_fastest_sck() {
    for (core_hz, sck_hz) in [(12_000_000, 62_500_000), (25_000_000, 100_000_000)] {
        for (bus, pixel_bits) in [(Link::SPI8, 12), (Link::SPI8, 16), (Link::SPI9, 24)] {
            let vector = burst(bus, sck_hz, pixel_bits, WHOLE_FRAME);
            let dots = simulate(
                &vector,
                Clocks {
                    core_hz,
                    ..ICEBREAKER
                },
            );
            assert_eq!(faults(&dots), [false; 2], "{sck_hz} Hz, {pixel_bits} bits");
            assert_eq!(differs_from_glass(&dots, &vector), None);
        }
    }
}

#[test]
fn a_host_that_is_too_fast_raises_overrun_and_spoils_the_picture() {
    let vector = burst(Link::SPI8, 100_000_000, 24, [0, 0, 240, 16]);
    let dots = simulate(&vector, ICEBREAKER);
    assert!(faults(&dots)[0]);
    assert!(differs_from_glass(&dots, &vector).is_some());
}

#[test]
fn writes_that_crowd_out_the_video_raise_underrun_but_are_all_stored() {
    let vector = burst(Link::SPI8, 90_000_000, 12, [0, 0, 240, 80]);
    let dots = simulate(&vector, ICEBREAKER);
    assert_eq!(faults(&dots), [false, true]);
    assert_eq!(differs_from_glass(&dots, &vector), None);
}

#[test]
fn display_modes_look_as_they_do_on_the_glass() {
    let modes: [&[(u8, &[u8])]; 8] = [
        &[(0x21, &[]), (0x36, &[0x08])],
        &[(0x39, &[])],
        &[(0x28, &[])],
        &[(0x30, &[0, 30, 0, 50]), (0x12, &[])],
        &[(0x33, &[0, 25, 1, 29, 0, 10]), (0x37, &[0, 47])],
        &[(0x36, &[0x10]), (0x37, &[1, 7])],
        &[(0xE4, &[0x27, 0, 0x13])],
        &[(0xE4, &[0x27, 0, 0x14])],
    ];
    let clocks = Clocks {
        video_waits: true,
        ..ICEBREAKER
    };
    for commands in modes {
        let mut vector = burst(Link::SPI8, 40_000_000, 16, [7, 20, 50, 41]);
        for &(command, data) in commands {
            vector.push(Action::command(command, data));
        }
        let dots = simulate(&vector, clocks);
        assert_eq!(differs_from_glass(&dots, &vector), None, "{commands:02X?}");
    }
}

#[test]
fn asleep_it_is_white_as_undriven_tn_glass_is() {
    let mut vector = burst(Link::SPI8, 40_000_000, 16, [7, 20, 50, 41]);
    vector.push(Action::command(0x10, []));
    let clocks = Clocks {
        video_waits: true,
        ..ICEBREAKER
    };
    let shown = last_frame(&simulate(&vector, clocks)).picture;
    let white = glass(&vector, "st7789-240x320-tn", 1);
    assert_eq!(wrong_dot(&shown, &white, 1, [0xFC; 3]), None);
}

#[test]
fn te_pulses_between_frames_once_it_is_switched_on() {
    let mut vector = burst(Link::SPI8, 40_000_000, 16, [0, 0, 1, 1]);
    let dots = simulate(&vector, ICEBREAKER);
    assert!(dots.iter().all(|dot| !dot.is_high(TE)));
    vector.push(Action::command(0x35, [0]));
    let dots = simulate(&vector, ICEBREAKER);
    let frame = &dots[525 * 286..];
    let mut in_sync = frame.iter().filter(|dot| !dot.is_high(VSYNC_N));
    assert!(in_sync.all(|dot| dot.is_high(TE)));
    let low = frame.iter().filter(|dot| !dot.is_high(TE)).count();
    assert_eq!(low.div_ceil(525), 240);
    assert!(
        frame
            .iter()
            .any(|dot| dot.is_high(ENABLE) && !dot.is_high(TE))
    );
}

/// Runs another fit on the iCEBreaker's core clock, and gives the timing that the display measured.
/// The video runs during the write only if the window is the whole frame.
fn assert_fit_shows_glass(
    (name, turns): (&str, usize),
    (video, scale): (Video, u32),
    window: [u16; 4],
) -> [[usize; 4]; 2] {
    let fit = fit(&module(name), turns, video).unwrap();
    let mut designs = panelbench_hdl::designs().iter();
    let design = designs.find(|design| design.name == "bridge").unwrap();
    let circuit = Circuit::lower("bridge", &*fit.bench()).unwrap();
    let netlist = Netlist::new(circuit, design.initial_inputs, &(design.probes)()).unwrap();
    let clocks = Clocks {
        dot_hz: video.dot_clock_hz().into(),
        dots_per_frame: match video {
            Video::Vga | Video::Dvi => 800 * 525,
            Video::Panel800x480 => 1056 * 525,
            _ => ICEBREAKER.dots_per_frame,
        },
        video_waits: window != WHOLE_FRAME,
        ..ICEBREAKER
    };
    let vector = burst(Link::SPI8, 62_500_000, 16, window);
    let mut engine = Interpreter::new(netlist.clone());
    let skew = (video == Video::Dvi).then_some(3);
    let pins = Stimulus::new(&vector, clocks).play(&mut engine, netlist.layout(), skew);
    let pins = pins.unwrap();
    assert_eq!(faults(&pins.dots), [false; 2]);
    let mut dots = pins.dots;
    if skew.is_some() {
        // A receiver misses the first few dots, with which the sync pulses begin.
        let received = dvi::receive(&pins.lanes).unwrap();
        let blank = |dots: &[Dot]| dots.iter().position(|dot| dot.is_high(ENABLE)).unwrap();
        let missed = blank(&dots) - blank(&received);
        assert!(missed < 8);
        dots.splice(missed.., received);
    }
    let (frame, wanted) = (last_frame(&dots), glass(&vector, name, turns));
    assert_eq!(wrong_dot(&frame.picture, &wanted, scale, [0xFC; 3]), None);
    frame.timing
}

/// It lies across a corner of the narrowest glass.
const PATCH: [u16; 4] = [40, 30, 30, 20];

#[test]
fn narrow_glass_is_cut_out_turned_and_tripled_on_the_large_panel() {
    let timing = assert_fit_shows_glass(("st7789-135x240", 3), (Video::Panel800x480, 3), PATCH);
    assert_eq!(timing, [[20, 26, 800, 210], [10, 13, 480, 22]]);
}

#[test]
fn square_glass_is_turned_over_and_fills_the_height_of_a_dvi_monitor() {
    let timing = assert_fit_shows_glass(("st7789-240x240", 2), (Video::Dvi, 2), PATCH);
    assert_eq!(timing, [[96, 48, 640, 16], [2, 33, 480, 10]]);
}

/// This leaves the fewest clocks for a row. TN glass is not inverted.
#[test]
fn a_portrait_picture_on_vga_keeps_up_with_an_unbroken_frame() {
    let timing = assert_fit_shows_glass(("st7789-240x320-tn", 0), (Video::Vga, 1), WHOLE_FRAME);
    assert_eq!(timing, [[96, 48, 640, 16], [2, 33, 480, 10]]);
}

#[test]
fn the_calculators_glass_needs_no_turn() {
    let (calculator, video) = (module("ti84pce"), Video::Panel480x272);
    let fit = fit(&calculator, best_turns(&calculator, video), video);
    let plain = Fit {
        inverted: false,
        ..Fit::default()
    };
    assert_eq!(fit.unwrap(), plain);
}

#[test]
fn a_picture_that_does_not_fit_and_another_chips_module_are_refused() {
    let refusal = |name| fit(&module(name), 0, Video::Panel480x272).unwrap_err();
    let cure = "use --rotate 90, or a larger --video";
    assert_eq!(refusal("st7789-240x320").cure(), cure);
    assert!(refusal("ili9341-240x320").cure().ends_with("ti84pce"));
}
