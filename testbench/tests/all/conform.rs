//! `panelbench conform` and `stimulus`, as a user calls them.

use std::process::Command;

use panelbench::vectors::{Picture, TestVector};

use crate::workdir::{Workdir, in_workspace, printed};

fn source(path: &str) -> String {
    std::fs::read_to_string(in_workspace(path)).unwrap()
}

fn receiver() -> Workdir {
    Workdir::with("receiver.v", source("docs/examples/receiver.v"))
}

/// The features of the last call that have this verdict.
fn features(workdir: &Workdir, verdict: &str) -> String {
    let report = workdir.json("out/report.json");
    let all = report["features"].as_array().unwrap().iter();
    let names = all
        .filter(|it| it["verdict"] == verdict)
        .map(|it| it["name"].as_str().unwrap());
    names.collect::<Vec<_>>().join(" ")
}

/// The features that have to fail, and an expression of the example with what is put in its place.
/// `@` marks the expression's start in a longer text.
const MISTAKES: [(&str, &str, &str); 18] = [
    ("orientation", "@word[7:5]", "3'd0"),
    ("orientation", "mirror_y ? @LAST_Y", "LAST_X"),
    (
        "mode-3",
        "@!sck_before",
        "!sck_before && (bits != 0 || !rests_high)",
    ),
    (
        "dc-at-last-bit",
        "word_is_data <= @dc_now",
        "bits == 0 ? dc_now : word_is_data",
    ),
    (
        "select-cuts-word",
        "|| @!selected",
        "!selected && takes_bit",
    ),
    (
        "select-inside-pixel",
        "@ends_group ? 2'd0 : part + 2'd1",
        "ends_group ? 2'd0 : part + 2'd1",
    ),
    ("command-inside-pixel", " part <= @0", "part"),
    ("far-corner", "address = {@held[0]", "1'b0"),
    (
        "window",
        "if (@column == column_end",
        "column == column_end && column != column_start",
    ),
    ("wrap", "row_end ? @row_start", "9'd0"),
    (
        "write-continue",
        "if (@word == RAMWR",
        "word == RAMWR || word == RAMWRC",
    ),
    (
        "format-16",
        "@held[2:0], word",
        "held[0], held[1], held[2], word",
    ),
    ("format-12", "@part != 0", "part == 2"),
    ("format-18", "@held_before[7:2]", "held_before[5:0]"),
    ("surplus-parameters", "@parameters != 7", "1'b1"),
    ("unknown-commands", " command <= @word", "word & 8'h7F"),
    ("soft-reset", "@word == SWRESET", "1'b0"),
    ("reset-pin", "{3'b000, @3'd6", "3'd5"),
];

/// The example with every mistake in it, each behind a value of one more input: one build serves all.
fn faulty_receiver() -> String {
    let mut text = source("docs/examples/receiver.v");
    for (number, (_, place, wrong)) in (1..).zip(MISTAKES) {
        let (before, right) = place.split_once('@').unwrap();
        let braced = |it: &str| {
            if it.contains(", ") {
                format!("{{{it}}}")
            } else {
                it.to_owned()
            }
        };
        let choice = format!(
            "(mistake == {number} ? {} : {})",
            braced(wrong),
            braced(right)
        );
        assert_eq!(
            text.matches(&format!("{before}{right}")).count(),
            1,
            "{place}"
        );
        text = text.replace(&format!("{before}{right}"), &format!("{before}{choice}"));
    }
    let rest = "reg rests_high; always @(posedge clk) if (!selected) rests_high <= sck_now;";
    text.replace("input wire dc,", "input wire dc, input wire [4:0] mistake,")
        .replace("reg [2:0] bits;", &format!("reg [2:0] bits; {rest}"))
        .replace(
            "write_enable <= 0;",
            "write_enable <= 0; if (mistake == 6 && !selected) part <= 0;",
        )
}

#[test]
#[ignore = "needs Verilator"]
fn the_example_passes_and_each_mistake_fails_its_own_feature_in_a_few_steps() {
    let workdir = Workdir::with("receiver.v", faulty_receiver());
    let call = "conform receiver.v --device st7789 --cases 4 --set mistake=";
    let text = workdir.call(0, &format!("{call}0 --fastest"), None);
    assert_eq!(
        features(&workdir, "skipped"),
        "read-registers read-id read-memory video",
        "{text}"
    );
    // Both levels of SCK have to last a period of the clock.
    let fastest = workdir.json("out/report.json")["fastest_sck_hz"]
        .as_u64()
        .unwrap();
    assert!((12_000_000..=12_600_000).contains(&fastest), "{fastest}");
    for (number, (feature, ..)) in (1..).zip(MISTAKES) {
        let text = workdir.call(1, &format!("{call}{number}"), None);
        assert_eq!(
            features(&workdir, "fail"),
            feature,
            "mistake {number}: {text}"
        );
        let failure = format!("out/{feature}/failure.yaml");
        let steps = TestVector::load(workdir.path(&failure))
            .unwrap()
            .steps
            .len();
        assert!(steps <= 15, "mistake {number} takes {steps} steps");
        workdir.call(1, &format!("{call}{number} --out again {failure}"), None);
        workdir.call(0, &format!("{call}0 --out again {failure}"), None);
    }

    let [expected, actual] = ["expected", "actual"]
        .map(|name| Picture::load(workdir.path(&format!("out/reset-pin/{name}.png"))).unwrap());
    assert!(expected.size() == (240, 320) && expected != actual);
    assert!(
        workdir
            .text("out/reset-pin/wave.vcd")
            .contains("column_start")
    );
    assert!(!workdir.path("out/soft-reset").exists());
    let junit = workdir.text("out/junit.xml");
    assert!(
        junit.contains("name=\"reset-pin\">\n      <failure")
            && junit.contains("name=\"video\">\n      <skipped")
    );
    assert!(
        workdir
            .text("out/report.html")
            .contains("<h2>Features</h2>")
    );
}

#[test]
#[ignore = "needs Icarus Verilog"]
fn a_receiver_that_only_the_bus_clocks_gets_a_true_table() {
    let workdir = Workdir::with("listener.v", source("testbench/tests/cores/listener.v"));
    let text = workdir.call(
        1,
        "conform listener.v --device st7789 --cases 2 --simulator icarus",
        None,
    );
    assert!(
        text.contains("stride 256") && text.contains("240 x 240 pixels"),
        "{text}"
    );
    assert_eq!(
        features(&workdir, "fail"),
        "format-18 format-12 orientation write-continue soft-reset",
        "{text}"
    );
    assert!(features(&workdir, "skipped").starts_with("reset-pin"));
}

#[test]
#[ignore = "needs Verilator"]
fn video_pins_alone_show_the_features() {
    let workdir = receiver();
    workdir.put("mirror.v", source("testbench/tests/cores/mirror.v"));
    let call = "conform mirror.v --device st7789 --size 64x48 --cases 2 --set late=";
    let text = workdir.call(0, &format!("{call}0"), None);
    assert!(text.contains("shows memory turned, at scale 2"), "{text}");
    assert_eq!(
        features(&workdir, "skipped"),
        "read-registers read-id read-memory"
    );
    workdir.call(1, &format!("{call}1 --only format-16,video"), None);
    assert!(features(&workdir, "fail").contains("video"));
}

#[test]
#[ignore = "needs Verilator"]
fn our_own_exports_pass_through_their_ports() {
    for (export, options) in [
        ("st7789", "--device st7789 --only all"),
        ("st7735", "--device st7735 --bus spi9 --size 128x160"),
        ("ili9341 --bus i8080-16", "--device ili9341"),
        ("bridge", "--device st7789"),
    ] {
        let workdir = Workdir::new();
        workdir.call(0, &format!("export {export} --out rtl"), None);
        let top = export.split(' ').next().unwrap();
        let text = workdir.call(
            0,
            &format!("conform rtl/{top}.v {options} --cases 4 --skip full-frame"),
            None,
        );
        let passed = features(&workdir, "pass");
        assert!(
            passed.contains("orientation") && passed.contains("read-id") == (top != "bridge"),
            "{text}"
        );
    }
}

#[test]
#[ignore = "needs Icarus Verilog"]
fn the_player_checks_a_receiver_with_no_help_from_the_kit() {
    let workdir = receiver();
    workdir.put("bench.v", source("docs/examples/receiver_bench.v"));
    workdir.call(
        0,
        "stimulus --device st7789 --only window,format-12 --cases 2 --sck 3MHz",
        None,
    );
    let play = |name: &str| {
        let run = |words: &str| {
            let mut command = Command::new("timeout");
            printed(
                0,
                command
                    .arg("60")
                    .args(words.split(' '))
                    .current_dir(workdir.path("")),
            )
        };
        run("iverilog -g2001 -o bench bench.v receiver.v out/panelbench_player.v");
        run(&format!("vvp -n bench +stimulus=out/{name}.stim"))
    };
    assert!(play("window").contains("pass: ") && play("format-12").contains("pass: "));
    workdir.put(
        "receiver.v",
        workdir
            .text("receiver.v")
            .replace("row + 9'd1", "row + 9'd2"),
    );
    assert!(play("window").contains("at (9, 7), and should be"));
    assert!(play("absent").contains("cannot open"));
}

#[test]
fn what_is_wrong_with_the_options_is_said_before_anything_is_compiled() {
    let workdir = receiver();
    for (options, said) in [
        ("", "add --device"),
        (" --device ili9335", "one of the DCS chips"),
        (" --device st7789 --only orientaton", "orientation"),
        (" --device st7789 --size 8x8", "at least 40x16"),
        (" --device st7789 --bus spi16", "has no spi16 bus"),
    ] {
        let text = workdir.call(2, &format!("conform receiver.v{options}"), None);
        assert!(text.contains(said), "{text}");
    }
}

#[test]
fn a_stimulus_holds_the_writes_and_then_the_pins() {
    let workdir = Workdir::with(
        "red.yaml",
        "device: st7789\nbus: spi8\nsteps:\n  - {cmd: 0x2C, data: [0xFC, 0, 0]}\n",
    );
    workdir.call(0, "stimulus red.yaml", None);
    let text = workdir.text("out/red.stim");
    assert!(
        text.starts_with("1 000000 fc0000fcfcfc\n0 0 7c\n"),
        "{text}"
    );
    let rises = text
        .lines()
        .skip(1)
        .filter(|line| line.ends_with(['1', '3', '5', '7', '9', 'b', 'd', 'f']));
    assert_eq!(rises.count(), 32);
}
