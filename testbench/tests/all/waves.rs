//! Waves hold the right values at the right times, and GTKWave's tools read them.

use std::process::Command;

use vcd::{Command as Line, Parser, Value};

use crate::workdir::{Workdir, printed};

/// SLPOUT at 1 MHz. Chip select falls at 0.5 us, and SCK rises at 1.5 us, 2.5 us and so on.
const WAKE: &str = "device: st7735\nbus: spi8\nclock: 1MHz\nsteps:\n  - cmd: 0x11\n";

/// The time and value of each change of one variable.
pub fn changes(wave: &str, path: &[&str]) -> Vec<(u64, u128)> {
    let mut parser = Parser::new(wave.as_bytes());
    let code = parser.parse_header().unwrap().find_var(path).unwrap().code;
    let (mut now, mut changes) = (0, Vec::new());
    let bit = |value| u128::from(value == Value::V1);
    for line in parser {
        match line.unwrap() {
            Line::Timestamp(time) => now = time,
            Line::ChangeScalar(id, value) if id == code => changes.push((now, bit(value))),
            Line::ChangeVector(id, bits) if id == code => {
                changes.push((now, bits.iter().fold(0, |sum, value| sum << 1 | bit(value))));
            }
            _ => {}
        }
    }
    changes
}

fn wave(flags: &str) -> Workdir {
    let workdir = Workdir::with("wake.yaml", WAKE);
    workdir.call(0, &format!("run wake.yaml {flags}"), None);
    workdir
}

#[test]
fn pins_rtl_and_model_stand_at_their_real_times() {
    let wave = wave("--wave-to 20us").text("out/wake/wave.vcd");
    assert_eq!(
        changes(&wave, &["st7735", "sck"])[..3],
        [(0, 0), (1_500_000, 1), (2_000_000, 0)]
    );
    assert_eq!(
        changes(&wave, &["st7735", "clock"])[..3],
        [(0, 0), (100_000, 1), (150_000, 0)]
    );
    // The last bit is taken at 8.5 us; three clocks cross it, and a fourth stores it.
    let command = [(0, 0), (8_900_000, 0x11)];
    assert_eq!(changes(&wave, &["model", "command"]), command);
    assert_eq!(
        changes(
            &wave,
            &["st7735", "chip", "dcs", "writes", "decoder", "command", "q"]
        ),
        command
    );
    let name = changes(&wave, &["rtl", "command_name"])[1].1.to_be_bytes();
    assert_eq!(
        String::from_utf8_lossy(&name).trim_matches(['\0', ' ']),
        "SLPOUT"
    );
}

#[test]
fn a_range_and_a_choice_of_signals_are_kept_to() {
    let wave = wave("--wave-from 3.2us --wave-to 5us --wave-signals *serial.count.q")
        .text("out/wake/wave.vcd");
    let count = changes(
        &wave,
        &["st7735", "chip", "dcs", "links", "serial", "count", "q"],
    );
    assert_eq!(count, [(3_200_000, 2), (3_500_000, 3), (4_500_000, 4)]);
    assert!(!wave.contains("scan_colour"));
    let said =
        Workdir::with("wake.yaml", WAKE).call(2, "run wake.yaml --wave-signals nothing", None);
    assert!(said.contains("no signal fits `nothing`"), "{said}");
}

#[test]
#[ignore = "needs gtkwave"]
fn both_formats_hold_the_same_for_gtkwave() {
    let [text, packed] =
        ["vcd", "fst"].map(|format| wave(&format!("--wave-to 1ms --wave-format {format}")));
    let converted = text.path("converted.fst");
    printed(
        0,
        Command::new("vcd2fst")
            .arg(text.path("out/wake/wave.vcd"))
            .arg(&converted),
    );
    let files = [converted, packed.path("out/wake/wave.fst")];
    let [text, packed] = files.map(|file| printed(0, Command::new("fst2vcd").arg(file)));
    for path in [
        ["st7735", "sck"],
        ["rtl", "line"],
        ["model", "command_name"],
    ] {
        assert!(changes(&text, &path).len() > 1);
        assert_eq!(changes(&text, &path), changes(&packed, &path));
    }
}
