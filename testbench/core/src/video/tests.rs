use super::*;
use crate::{Outcome, Rule, Severity};

const DOT_PS: u64 = 39_722;

fn pins(names: &str, named: &[&str]) -> panelbench_vectors::Result<VideoPins> {
    let signal = |text: &str| {
        let (name, width) = text.split_once(':').unwrap_or((text, "1"));
        (name.to_owned(), width.parse().unwrap())
    };
    let named: Vec<_> = named.iter().map(|&text| text.to_owned()).collect();
    VideoPins::guess(&names.split(' ').map(signal).collect::<Vec<_>>(), &named)
}

/// 640 x 480, as its counters start at the first pixel. Red is on from `lit.0` to `lit.1`.
#[derive(Clone, Copy)]
struct Source {
    pins: &'static str,
    dots: fn(u64) -> u64,
    lines: fn(u64) -> u64,
    lit: (u64, u64),
    /// The clock rises as the data moves.
    races: bool,
    /// Times are rounded down to this.
    sample_ps: u64,
}

const VGA: Source = Source {
    pins: "hs vs r g",
    dots: |_| 800,
    lines: |_| 525,
    lit: (160, 320),
    races: false,
    sample_ps: 1,
};

fn watch(source: Source) -> Outcome {
    let pins = pins(source.pins, &[]).unwrap();
    let (bits, names): (_, Vec<_>) = (pins.bits(), source.pins.split(' ').collect());
    let (mut receiver, mut time) = (Receiver::new(pins, source.sample_ps > 1), 0);
    for y in (0..4).flat_map(|frame| 0..(source.lines)(frame)) {
        for (x, half) in (0..(source.dots)(y)).flat_map(|x| [(x, false), (x, true)]) {
            let level = |name| match name {
                "hs" => !(656..752).contains(&x),
                "vs" => !(490..492).contains(&y),
                "de" => x < 640 && y < 480,
                "blank" => x >= 640 || y >= 480,
                "pclk" => half != source.races,
                "r" => (source.lit.0..source.lit.1).contains(&x) && y < 480,
                _ => x < 640 && y == 7 && source.lit.1 <= 640,
            };
            let levels = bits
                .iter()
                .rev()
                .fold(0, |all, bit| all << 1 | u64::from(level(names[bit.0])));
            receiver.take(time / source.sample_ps * source.sample_ps, levels);
            time += DOT_PS / 2;
        }
    }
    receiver.finish(Rule::CosimAssumption, "").unwrap()
}

fn warnings(outcome: &Outcome) -> Vec<&str> {
    let all = outcome
        .findings
        .iter()
        .filter(|finding| finding.severity > Severity::Note);
    all.map(|finding| &finding.cause[..]).collect()
}

#[test]
fn every_set_of_pins_gives_the_same_picture_and_mode() {
    for (pins, sample_ps) in [
        ("hs vs r g", 1),
        ("hs vs r g", 10_000),
        ("hs vs de r g", 1),
        ("hs vs blank pclk r g", 1),
        ("hs vs pclk r g", 1),
        ("de pclk r g", 1),
        ("de r g", 1),
    ] {
        let outcome = watch(Source {
            pins,
            sample_ps,
            ..VGA
        });
        let (screen, timing) = (outcome.screen.as_ref().unwrap(), outcome.video.unwrap());
        assert_eq!(
            (screen.size(), timing.mode),
            ((640, 480), Some("640 x 480 at 60 Hz")),
            "{pins}"
        );
        let seen = [(159, 0), (160, 0), (319, 479), (320, 479), (0, 7), (639, 7)];
        let (black, red, green) = ([0; 3], [255, 0, 0], [0, 255, 0]);
        assert_eq!(
            seen.map(|(x, y)| screen.get(x, y).unwrap()),
            [black, red, red, black, green, green],
            "{pins}"
        );
        assert_eq!(warnings(&outcome), [""; 0], "{pins}");
        if pins.starts_with("hs") {
            assert_eq!(
                timing.horizontal,
                VideoAxis::new([96, 48, 640, 16], Some(false)),
                "{pins}"
            );
            assert_eq!(
                timing.vertical,
                VideoAxis::new([2, 33, 480, 10], Some(false)),
                "{pins}"
            );
        }
    }
}

#[test]
fn a_line_of_one_clock_too_many_is_no_standard_mode() {
    let outcome = watch(Source {
        dots: |_| 801,
        ..VGA
    });
    let timing = outcome.video.unwrap();
    assert_eq!(
        (timing.clocks_per_line, timing.mode, timing.nearest_mode),
        (801, None, "640 x 480 at 60 Hz")
    );
    assert_eq!(outcome.screen.unwrap().size(), (640, 480));
}

#[test]
fn each_fault_is_reported_alone() {
    for (source, said) in [
        (
            Source {
                dots: |y| 800 + u64::from(y == 100),
                ..VGA
            },
            "lines are uneven: they last from 800 to 801 clocks",
        ),
        (
            Source {
                lines: |frame| 525 + frame % 2,
                ..VGA
            },
            "frames are uneven: they last from 525 to 526 lines",
        ),
        (
            Source {
                lit: (0, 650),
                ..VGA
            },
            "there is colour during blanking, in 4800 dots",
        ),
        (
            Source {
                pins: "hs vs de pclk r g",
                races: true,
                ..VGA
            },
            "data moves on the sampling edge",
        ),
        (
            Source {
                pins: "hs vs r",
                lit: (0, 0),
                ..VGA
            },
            "the whole picture is black",
        ),
    ] {
        let outcome = watch(source);
        let found = warnings(&outcome);
        assert!(found.len() == 1 && found[0].starts_with(said), "{found:?}");
        let cause = match said {
            _ if source.races => "pixel-clock-edge",
            _ if said.contains("black") => "pin-stuck",
            _ => "video-timing",
        };
        assert_eq!(outcome.diagnosis()[0].name, cause);
    }
}

#[test]
fn pins_are_found_by_their_usual_names() {
    for (names, found) in [
        (
            "LED_R clk_out VGA_HS VGA_VS VGA_BLANK_N VGA_SYNC_N VGA_CLK VGA_R:8 VGA_G:8 VGA_B:8",
            "hsync=VGA_HS vsync=VGA_VS de=VGA_BLANK_N clock=VGA_CLK red=VGA_R green=VGA_G blue=VGA_B",
        ),
        (
            "o_h_sync o_v_sync r_count:10 rgb:12",
            "hsync=o_h_sync vsync=o_v_sync de=none clock=none rgb=rgb",
        ),
        (
            "count:9 DATA:16 HSYNC VSYNC",
            "hsync=HSYNC vsync=VSYNC de=none clock=none rgb=DATA",
        ),
        (
            "Hsync Vsync R0 R1 vgaGreen:4",
            "hsync=Hsync vsync=Vsync de=none clock=none red=R1,R0 green=vgaGreen blue=none",
        ),
        (
            "tb.dut.de tb.de tb.clk tb.lcd_data:16",
            "hsync=none vsync=none de=tb.de clock=none rgb=tb.lcd_data",
        ),
    ] {
        assert_eq!(pins(names, &[]).unwrap().to_string(), found);
    }
}

#[test]
fn pins_can_be_named_and_a_packed_colour_is_split() {
    let named = pins(
        "gpio:20",
        &["hs=gpio[16]", "vsync=~gpio[17]", "rgb=gpio[15:0]"],
    )
    .unwrap();
    let signals = named.read(0).1;
    assert!(!signals.hsync && signals.vsync);
    assert_eq!(named.bits()[2..4], [(0, 11), (0, 12)]);
    assert_eq!(
        named.read(31 << 13 | 32 << 7 | 1 << 2).1.colour,
        [8, 130, 255]
    );
    let error = pins("a b", &[]).err().unwrap();
    assert!(
        error
            .cure()
            .starts_with("add --pin hsync=NAME --pin vsync=NAME"),
        "{error}"
    );
    assert!(pins("gpio:4", &["hsync=gpio"]).is_err() && pins("gpio:4", &["red=gpio[4]"]).is_err());
}
