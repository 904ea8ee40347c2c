//! `panelbench cosim`, as a user calls it.

mod cores;
mod projects;

use panelbench::vectors::Picture;

use crate::workdir::{Workdir, in_workspace, printed};

const SIMULATORS: [&str; 2] = ["icarus", "verilator"];

/// Sends SLPOUT, DISPON, RAMWR and then the bytes of `pixels.hex`, on 3-wire SPI. It has what
/// users' files have: no timescale, delays, an include, a wire called `byte`, a reset whose name
/// hides its polarity, a spare input, text without a line's end, and `$finish`.
const ODD_DRIVER: &str = r#"
`include "widths.vh"
module odd #(parameter FILE = "none", parameter WORDS = 1) (
    input CLK_2MHZ, input RESET, input en, output SCL, output SDA, output reg CSX);
    reg [`WORD-1:0] script [0:WORDS-1];
    initial $readmemh(FILE, script);
    reg [7:0] at, bit;
    wire [8:0] byte = script[at];
    assign SDA = byte[8 - bit[7:1]], SCL = bit[0];
    always @(posedge CLK_2MHZ or negedge RESET)
        if (!RESET) {at, bit, CSX} <= #1 1;
        else if (CSX) CSX <= #1 !en;
        else if (bit != 17) bit <= #1 bit + 1;
        else if (at == WORDS - 1) begin $write("sent"); $finish; end
        else begin at <= #1 at + 1; bit <= #1 0; end
endmodule
"#;

fn examples() -> Workdir {
    let workdir = Workdir::new();
    for name in ["colour_bars", "colour_bars_faulty"] {
        let text = std::fs::read(in_workspace(&format!("docs/examples/{name}.v")));
        workdir.put(&format!("{name}.v"), text.unwrap());
    }
    workdir
}

fn with_cores(names: &str) -> Workdir {
    let dir = Workdir::new();
    for name in names.split_whitespace() {
        let text = std::fs::read(in_workspace(&format!("testbench/tests/cores/{name}")));
        dir.put(&format!("src/{name}"), text.unwrap());
    }
    dir
}

#[track_caller]
fn assert_says(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(text.contains(phrase), "no `{phrase}` in {text}");
    }
}

fn picture(workdir: &Workdir, name: &str) -> Picture {
    Picture::load(workdir.path(&format!("out/{name}.png"))).unwrap()
}

#[test]
#[ignore = "needs verilator"]
fn the_example_draws_its_bars_and_the_faulty_one_is_told_why_not() {
    let workdir = examples();
    let words = "cosim colour_bars.v --top colour_bars --device st7789 --for 300ms --strict";
    workdir.call(0, &format!("{words} --module st7789-240x240"), None);
    let glass = picture(&workdir, "colour_bars/glass");
    let bars = [[255, 0, 0], [0, 255, 0], [0, 0, 255], [255; 3]];
    for (x, y) in (0..240).flat_map(|y| (0..240).map(move |x| (x, y))) {
        let seen = glass.get(x, y).unwrap().map(|level| level >> 3);
        assert_eq!(seen, bars[x as usize / 60].map(|level: u8| level >> 3));
    }
    let text = workdir.call(1, &words.replace("colour_bars", "colour_bars_faulty"), None);
    let mistake = "CASET (2Ah) ends at column 240, but the last column is 239";
    assert!(text.contains(mistake), "{text}");
}

#[test]
#[ignore = "needs iverilog"]
fn the_exported_driver_shows_its_test_picture() {
    let workdir = Workdir::new();
    let fit = "--module st7735-80x160 --clock 200kHz";
    workdir.call(0, &format!("export driver {fit} --rotate 180"), None);
    let words = "cosim out/driver.v --top driver --device st7735 --simulator icarus --for 270ms";
    let text = workdir.call(0, &format!("{words} {fit}"), None);
    assert!(text.contains("still sending"), "{text}");
    assert!(!text.contains("window-underfill"), "{text}");
    // Turned, the first row is the glass's last, and starts at its right.
    let gram = picture(&workdir, "driver/gram");
    let white = |x, y| gram.get(x, y) == Some([255; 3]);
    assert!(white(105, 160) && white(26, 160) && white(102, 159));
    assert!(!white(106, 160) && !white(25, 160) && !white(101, 159));
}

#[test]
#[ignore = "needs iverilog and verilator"]
fn an_odd_design_in_an_odd_place_runs_in_both_simulators() {
    let place = "it's \"my\" $HOME; x";
    let workdir = Workdir::with(&format!("{place}/a \"b\".v"), ODD_DRIVER);
    workdir.put(&format!("{place}/widths.vh"), "`define WORD 9\n");
    workdir.put(&format!("{place}/pixels.hex"), "011 029 02C 1FC 100 184\n");
    for simulator in SIMULATORS {
        let words = "cosim --top odd --device st7789 --for 1ms -P FILE=pixels.hex -P WORDS=6";
        let words = format!("{words} --simulator {simulator}");
        let text = workdir.call(
            0,
            &words,
            Some(&workdir.path(&format!("{place}/a \"b\".v"))),
        );
        for said in ["2MHz", "RESET is a reset, active low", "spi9", "$finish"] {
            assert!(text.contains(said), "{text}");
        }
        let case = workdir.json("out/report.json")["results"][0]["name"].clone();
        let file = |name| workdir.text(&format!("out/{}/{name}", case.as_str().unwrap()));
        assert_eq!(file("commands.txt"), "11\n29\n2C FC 00 84\n");
        assert!(file("simulator.log").starts_with("sent"));
    }
}

#[test]
#[ignore = "needs iverilog"]
fn a_reset_on_a_button_is_found_by_trial() {
    let workdir = examples();
    let board = "module board(input osc, input [1:0] key, output [4:0] gpio);\n\
        reg [3:0] age = 0;\n always @(posedge osc) if (!age[3]) age <= age + 1;\n\
        colour_bars #(20_000, 3, 0) bars(osc, !key[0] || !age[3], \
        gpio[0], gpio[1], gpio[2], gpio[3], gpio[4]);\nendmodule\n";
    workdir.put("board.v", board);
    let words = "cosim board.v --top board --device st7789 --simulator icarus --clock 20kHz \
        --for 160ms --pin cs=gpio[1] --pin dc=gpio[2] --pin sck=gpio[3] --pin mosi=gpio[4]";
    let text = workdir.call(0, words, None);
    assert!(text.contains("key is tied high"), "{text}");
    let commands = workdir.text("out/board/commands.txt");
    assert!(
        commands.ends_with("2C F8 00 07 E0 00 1F FF FF\n29\n"),
        "{commands}"
    );
}

#[test]
#[ignore = "needs iverilog and verilator"]
fn a_design_that_cannot_run_is_refused_with_the_reason() {
    let ports = "module top(input clk, output reg sck, output mosi, output dc);\n";
    let cases = [
        ("logic a;\nassign = 1;", "", "my top.v:3: syntax error"),
        ("pll clocks(clk);", "", "add the missing module's file"),
        ("", " --param N=1", "has no parameter `N`"),
        ("", " --set sck=1", "its inputs are clk"),
        ("", "", "sck=sck is x or z"),
        ("initial #9 $fatal(1, \"oops\");", "", "oops"),
        (
            "initial sck = 0;\nassign {mosi, dc} = 0;",
            "",
            "never moves its pins",
        ),
    ];
    let call = |body: &str, options: &str| {
        let workdir = Workdir::with("my top.v", format!("{ports}{body}\nendmodule\n"));
        let words = format!("cosim --top top --device st7789 --for 10us{options}");
        workdir.call(2, &words, Some("my top.v".as_ref()))
    };
    for (body, options, reason) in cases {
        let text = call(body, &format!("{options} --simulator icarus"));
        assert!(text.contains(reason), "{text}");
    }
    let text = call(cases[0].0, "");
    assert!(
        text.contains("%Error: my top.v:3:8: syntax error"),
        "{text}"
    );
}

#[test]
fn bad_options_are_refused_before_a_simulator_is_needed() {
    let workdir = Workdir::with("a.v", "module a; endmodule");
    for (words, reason) in [
        ("b.v --top a --for 1ms", "cannot read b.v"),
        ("a.v --top a(); --for 1ms", "no Verilog name"),
        ("a.v --top a --for 0s", "out of range"),
        ("a.v --top a --for 1ms --bus spi16", "has no spi16 bus"),
        ("a.v --top a --for 1ms -D 1=2", "cannot define"),
    ] {
        let text = workdir.call(2, &format!("cosim --device st7789 {words}"), None);
        assert!(text.contains(reason), "{text}");
    }
    let mut bare = workdir.command("cosim a.v --top a --device st7789 --for 1ms");
    assert!(printed(2, bare.env("PATH", "")).contains("apt install"));
}
