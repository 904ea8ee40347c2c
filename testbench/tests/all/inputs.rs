//! Captures and vectors as people save or type them: no guess hides a fault.

use std::fmt::Write;

use serde_json::Value;

use crate::files::WAKE;
use crate::workdir::{Workdir, in_workspace};

const BEFORE: &str = "device: st7789\nbus: spi8\nsteps: [{cmd: 0x3A, data: [0x55]}, {cmd: 0x2C}]";

/// The messages of a case's assumptions of this severity.
fn assumed(workdir: &Workdir, case: &str, severity: &str) -> String {
    let report = workdir.json(&format!("out/{case}/report.json"));
    let fits = |it: &&Value| it["rule"] == "capture-assumption" && it["severity"] == severity;
    let findings = report["findings"].as_array().unwrap().iter().filter(fits);
    findings.map(|it| format!("{}\n", it["message"])).collect()
}

/// 50 red pixels without their first `late` bits, with `gap` nanoseconds between the bytes.
fn red_pixels(late: usize, gap: usize) -> String {
    let mut text = "Time [ns],SCK,MOSI,DC,CS\n".to_owned();
    for bit in late..800 {
        let (time, mosi) = (200 * bit + gap * (bit / 8), u8::from(bit % 16 < 5));
        writeln!(text, "{time},0,{mosi},1,0\n{},1,{mosi},1,0", time + 100).unwrap();
    }
    text + "900000,0,0,1,0\n900100,0,0,1,1\n"
}

#[test]
fn a_capture_that_begins_inside_a_byte_is_realigned_or_warned_of() {
    let workdir = Workdir::with("before.yaml", BEFORE);
    let replay = "replay late.csv --device st7789 --before before.yaml --engine model";
    for (late, gap, pins, severity, told) in [
        (3, 0, "", "note", "3 bits late"),
        (13, 100, "", "note", "5 bits late"),
        (3, 100, " --pin cs=none", "warning", "realigned by the gaps"),
    ] {
        workdir.put("late.csv", red_pixels(late, gap));
        workdir.call(0, &format!("{replay}{pins}"), None);
        assert!(assumed(&workdir, "late", severity).contains(told), "{told}");
        let gram = workdir.gram("late");
        let reds = gram
            .pixels()
            .iter()
            .filter(|it| matches!(it, [0xF8..=0xFF, 0, 0]));
        assert_eq!(reds.count(), 49, "{told}");
    }
    workdir.put("late.csv", red_pixels(3, 0));
    workdir.call(0, &format!("{replay} --pin cs=none"), None);
    assert!(assumed(&workdir, "late", "warning").contains("perhaps inside a byte"));

    // After a silence, a word that is short is the host's own fault.
    workdir.put(
        "late.csv",
        red_pixels(19, 0).replace("CS\n", "CS\n0,0,0,1,0\n"),
    );
    assert!(!workdir.call(0, replay, None).contains("inside a byte"));
}

/// A simulation that sends SLPOUT. Its last net is `RST`, which takes the levels of `reset`.
fn simulation(nets: &str, reset: [u8; 2]) -> String {
    let mut text = "$timescale 1ns $end $scope module tb $end\n".to_owned();
    for (name, id) in nets.split(' ').chain(["RST"]).rev().zip("rdcmsk".chars()) {
        writeln!(text, "$var wire 1 {id} {name} $end").unwrap();
    }
    let [first, then] = reset;
    writeln!(
        text,
        "$enddefinitions $end #0 1c 0d 0s 0m {first}r #100000 {then}r #200000 0c"
    )
    .unwrap();
    for bit in 0..8 {
        let (time, mosi) = (201_000 + 200 * bit, 0x11 >> (7 - bit) & 1);
        writeln!(text, "#{time} 0s {mosi}m #{} 1s", time + 100).unwrap();
    }
    text + "#209000 0s #210000 1c\n"
}

#[test]
fn a_panel_that_is_held_in_reset_hears_nothing() {
    let (workdir, named) = (Workdir::new(), "lcd_sck lcd_mosi lcd_cs lcd_dc");
    for (nets, reset, commands, told) in [
        ("SCK MOSI TFT_CS DC", [1, 0], "", "rst=tb.RST"),
        ("clk SCK MOSI TFT_CS DC", [0, 0], "", "rst=tb.RST"),
        (named, [0, 0], "", "rst=tb.RST"),
        (
            "clk SCK MOSI TFT_CS DC",
            [1, 0],
            "11\n",
            "note[capture-assumption] at 0 s: `tb.RST`",
        ),
        (
            named,
            [1, 0],
            "11\n",
            "warning[capture-assumption] at 0 s: `tb.RST` was not taken",
        ),
    ] {
        workdir.put("tb.vcd", simulation(nets, reset));
        let said = workdir.call(0, "replay tb.vcd --device st7789 --engine model", None);
        assert_eq!(workdir.commands("tb"), commands, "{said}");
        // Guesses come before the run, and so before its verdict.
        assert!(said.find(told).expect(&said) < said.find("  tb  (").unwrap());
        assert_eq!(said.matches("guessed").count(), 1);
    }
}

#[test]
fn i2c_is_called_i2c() {
    let mut levels = vec![(1, 1), (1, 0)];
    for byte in [0x78, 0x00, 0xAE] {
        let bits = (0..9).rev().map(|bit| (byte << 1) >> bit & 1);
        levels.extend(bits.flat_map(|bit| [(0, bit), (1, bit), (0, bit)]));
    }
    levels.extend([(0, 0), (1, 0), (1, 1)]);
    let row = |(n, (scl, sda))| format!("{n},{scl},{sda}\n");
    let rows: String = (0..).zip(levels).map(row).collect();
    let workdir = Workdir::with("oled.csv", format!("Time [us],SCL,SDA\n{rows}"));
    let said = workdir.call(2, "replay oled.csv --device st7789", None);
    assert!(
        said.contains("the traffic is I2C, to the address 3Ch"),
        "{said}"
    );
}

#[test]
fn a_vector_that_cannot_be_saved_costs_no_result() {
    let workdir = Workdir::with("red.csv", red_pixels(0, 0));
    let said = workdir.call(
        2,
        "replay red.csv --device st7789 --save-vector red.csv/a.yaml",
        None,
    );
    assert!(said.contains("cannot write red.csv") && !said.contains("saved a vector"));
    assert_eq!(workdir.json("out/red/report.json")["verdict"], "pass");
    assert!(workdir.text("out/junit.xml").contains(r#"errors="1""#));
}

#[test]
fn numbers_without_brackets_stay_hexadecimal_with_a_warning() {
    let steps = "  - cmd: 0x2A\n    data: 0, 0, 0, 79\n  - {cmd: 0x2B, data: \"00 00 00 79\"}\n";
    let workdir = Workdir::with("bare.yaml", format!("{WAKE}{steps}"));
    workdir.call(0, "run bare.yaml --engine model", None);
    assert_eq!(
        workdir.commands("bare"),
        "11\n2A 00 00 00 79\n2B 00 00 00 79\n"
    );
    let told = assumed(&workdir, "bare", "warning");
    assert!(told.contains("step 2: `data` has no brackets, so `79` was read as hexadecimal"));
    assert_eq!(told.lines().count(), 1);
}

#[test]
fn only_the_time_that_polls_take_counts() {
    let polls = |value| format!("  - {{reg: STATUS, poll: {value}, mask: 2}}\n").repeat(700);
    let workdir = Workdir::with(
        "quick.yaml",
        format!("device: ftssp010\nsteps:\n{}", polls(2)),
    );
    workdir.call(0, "run quick.yaml", None);
    workdir.put(
        "slow.yaml",
        format!("device: ftssp010\nclock: 1kHz\nsteps:\n{}", polls(0)),
    );
    let said = workdir.call(2, "run slow.yaml", None);
    assert!(said.contains("past the limit of 600 s"), "{said}");
}

#[test]
fn other_peoples_files_give_the_same_as_their_clean_twin() {
    let folder = in_workspace("../shared/conformance/inputs");
    if !folder.exists() {
        return eprintln!("skipped: there is no ../shared/conformance/inputs");
    }
    let workdir = Workdir::new();
    let replay = |code, name: &str| {
        let file = folder.join(format!("{name}.gz"));
        workdir.call(code, "replay --device st7789 --engine model", Some(&file))
    };
    let findings = |name: &str| {
        replay(0, &format!("{name}.csv"));
        let mut findings = workdir.json(&format!("out/{name}/report.json"))["findings"].take();
        let list = findings.as_array_mut().unwrap();
        list.retain(|finding| finding["rule"] != "capture-assumption");
        (findings, workdir.commands(name))
    };
    let clean = findings("clean");
    for name in [
        "time-column-called-us",
        "time-in-millis",
        "volts",
        "analog-twin-of-a-channel",
    ] {
        assert_eq!(findings(name), clean, "{name}");
    }
    assert_eq!(findings("selects-called-tcs-and-ccs").1, clean.1);
    assert!(replay(2, "time-without-unit.csv").contains("no unit"));
    assert!(replay(2, "coarse-time-stamps.vcd").contains("too coarse"));
    assert!(!replay(0, "starts-inside-a-pixel.csv").contains("warning["));
}
