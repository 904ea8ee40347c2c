//! Cores as people write them, with no options or few. They are in `tests/cores`.

use super::{SIMULATORS, assert_says, picture, with_cores};
use crate::workdir::printed;

#[test]
#[ignore = "needs verilator"]
fn delays_keep_their_time_and_a_second_run_is_not_compiled_again() {
    let dir = with_cores("pll_delay.v");
    // This Verilator counts its calls.
    let script = "#!/bin/sh\necho >> \"$0.calls\"\nPATH=${PATH#*:} exec verilator \"$@\"\n";
    dir.put("bin/verilator", script);
    let mut chmod = std::process::Command::new("chmod");
    printed(0, chmod.arg("+x").arg(dir.path("bin/verilator")));
    let path = std::env::var("PATH").unwrap();
    let path = format!("{}:{path}", dir.path("bin").display());
    let call = |words: &str| printed(0, dir.command(words).env("PATH", &path));
    call("cosim src/pll_delay.v --for 10us");
    assert_eq!(dir.text("out/pll_delay/commands.txt"), "11\n");
    assert_says(
        &dir.text("out/pll_delay/simulator.log"),
        &["done at 3950.000 ns"],
    );
    let calls = dir.text("bin/verilator.calls");
    let again = call("cosim src --for 20us --clock 1MHz --pin cs=none --device st7735");
    assert_says(&again, &["in Verilator"]);
    assert_eq!(dir.text("bin/verilator.calls"), calls);
    let source = dir.text("src/pll_delay.v");
    dir.put("src/pll_delay.v", source.replace("8'h11", "8'h29"));
    call("cosim src/pll_delay.v --for 10us");
    assert_eq!(dir.text("out/pll_delay/commands.txt"), "29\n");
}

#[test]
#[ignore = "needs iverilog"]
fn data_that_moves_with_the_clock_is_read_the_way_that_decodes() {
    let dir = with_cores("same_edge.v");
    let words = "cosim src --simulator icarus --for 10us";
    assert_says(&dir.call(0, words, None), &["leaves no hold time"]);
    assert_eq!(dir.text("out/same_edge/commands.txt"), "11\n");
    // Now each bit comes as the clock rises.
    let early = dir
        .text("src/same_edge.v")
        .replace("[7:0] shift = 8'h11", "[8:0] shift = 9'h011");
    dir.put("src/same_edge.v", early.replace("shift[7]", "shift[8]"));
    assert_says(&dir.call(0, words, None), &["leaves no set-up time"]);
    assert_eq!(dir.text("out/same_edge/commands.txt"), "11\n");
}

#[test]
#[ignore = "needs iverilog"]
fn a_parallel_bus_is_found_by_its_names_or_by_what_it_does() {
    let dir = with_cores("parallel8.v");
    let words = "cosim src --simulator icarus --for 2us --device ili9341 --engine model";
    assert_says(&dir.call(0, words, None), &["the bus is i8080,"]);
    assert_eq!(dir.text("out/parallel8/commands.txt"), "11\n");
    let wide = dir
        .text("src/parallel8.v")
        .replace("[7:0]", "[15:0]")
        .replace("8'h11", "16'h11");
    let nameless = wide
        .replace("lcd_wr_n", "p1")
        .replace("lcd_rs", "p2")
        .replace("1'b0,", "n > 13,");
    dir.put("src/parallel8.v", nameless);
    assert_says(
        &dir.call(0, words, None),
        &["the bus is i8080-16,", "wr=p1", "dc=p2"],
    );
    assert_eq!(dir.text("out/parallel8/commands.txt"), "11\n");
}

#[test]
#[ignore = "needs iverilog and verilator"]
fn icarus_takes_over_with_the_reason() {
    let dir = with_cores("silent_fallback.v");
    // Later versions take its z, and none takes a switch.
    let switch = "end wire a, b; tranif1 (a, b, clk);\nendmodule";
    let source = dir.text("src/silent_fallback.v");
    dir.put(
        "src/silent_fallback.v",
        source.replace("end\nendmodule", switch),
    );
    let output = dir.command("cosim src --for 20us").output().unwrap();
    let at_once = String::from_utf8_lossy(&output.stderr);
    assert_says(
        &at_once,
        &[
            "Verilator refuses the design (%Error",
            "silent_fallback.v:5",
        ],
    );
}

#[test]
#[ignore = "needs verilator"]
fn vga_gives_its_picture_and_mode_and_so_does_a_replay_of_its_wave() {
    let dir = with_cores("vga.v");
    assert_says(
        &dir.call(0, "cosim src/vga.v --strict", None),
        &["the mode is 640 x 480 at 60 Hz"],
    );
    let screen = picture(&dir, "vga/screen");
    let expected = |x: u32, y: u32| [x >> 4 & 15, y >> 4 & 15, 8].map(|level| 17 * level as u8);
    assert!(screen == panelbench::vectors::Picture::from_fn(640, 480, expected));
    let video = &dir.json("out/vga/report.json")["video"];
    assert_eq!(
        (&video["clocks_per_line"], &video["vertical"]["back_porch"]),
        (&800.into(), &33.into())
    );

    dir.call(
        0,
        "cosim src/vga.v --for 33ms --wave-signals red --out waves",
        None,
    );
    dir.call(
        0,
        "replay waves/vga/wave.vcd --device video --pin de=none --strict",
        None,
    );
    assert!(picture(&dir, "wave/screen") == screen);
}

#[test]
#[ignore = "needs verilator"]
fn a_folder_with_nameless_pins_needs_no_option() {
    let dir = with_cores("anonymous.v sender.v");
    dir.put(
        "src/bench.v",
        "module bench; anonymous a(); initial $finish; endmodule",
    );
    dir.put("src/pll_tmp.v", "pll your_instance_name(.clk(clk));");
    std::fs::rename(dir.path("src"), dir.path("ST7735_demo")).unwrap();
    let text = dir.call(0, "cosim ST7735_demo --engine model", None);
    let pins = "sck=IOT_48B mosi=IOT_42B cs=IOT_39A dc=IOT_43A";
    assert_says(
        &text,
        &[
            pins,
            "the top is anonymous",
            "the st7735",
            "forgotten (ST7735_demo/anonymous.v:12)",
        ],
    );
    assert_eq!(
        dir.text("out/anonymous/commands.txt"),
        "11\n36 00\n3A 55\n29\n2C F8 00 07 E0\n"
    );
}

#[test]
#[ignore = "needs iverilog and verilator"]
fn replies_and_te_flow_back_into_the_design() {
    let dir = with_cores("asks.v asks_parallel.v");
    for simulator in SIMULATORS {
        let options = format!("--simulator {simulator} --engine model --device");
        for wiring in ["-P TWO_WAY=0", "-P TWO_WAY=1 --set lcd_miso=0"] {
            let text = dir.call(
                0,
                &format!("cosim src/asks.v {wiring} --for 40ms {options} st7789"),
                None,
            );
            assert!(
                text.contains("te=lcd_te") && !text.contains("pin-stuck"),
                "{text}"
            );
            assert_says(
                &dir.text("out/asks/commands.txt"),
                &["35 00\n2C 85 85 52\n"],
            );
        }
        dir.call(
            0,
            &format!("cosim src/asks_parallel.v --for 1ms {options} ili9335"),
            None,
        );
        assert_says(&dir.text("out/asks_parallel/commands.txt"), &["22 93"]);
    }
}

#[test]
#[ignore = "needs iverilog and verilator"]
fn vendors_cells_follow_their_parameters() {
    let dir = with_cores("cells.v sender.v");
    dir.put(
        "src/rom/words.mif",
        "DEPTH=4; WIDTH=8; CONTENT BEGIN [0..1]:0; 2:C3; END;",
    );
    dir.put(
        "words.coe",
        "memory_initialization_radix=10; memory_initialization_vector=1,126;",
    );
    dir.put(
        "all.f",
        "// Sender is found beside it.\n+incdir+src\nsrc/cells.v\n",
    );
    assert_says(
        &dir.call(2, "cosim all.f", None),
        &["`clk_wiz_0`", "--clock wizard=25MHz"],
    );
    for simulator in SIMULATORS {
        let words = format!("cosim all.f --clock wizard=8MHz --for 6us --simulator {simulator}");
        let text = dir.call(0, &words, None);
        assert_says(&text, &["clk is a clock of 20MHz (from its PLL)"]);
        let log = dir.text("out/cells/simulator.log");
        assert_says(
            &log,
            &[
                "ice40 25.0 ns",
                "ecp5 62.5 ns",
                "gowin 20.0 ns",
                "xilinx 40.0 ns",
                "altpll 200.0 ns",
                "altera_pll 80.0 ns",
                "hfosc 83.3 ns",
                "clkdiv 250.0 ns",
                "clkdivf 100.0 ns",
                "oddr 50.0 ns",
                "sb_io 100.0 ns",
                "wizard 125.0 ns",
                "blocks a5 12 1bc1 beef 9",
            ],
        );
        match simulator {
            "verilator" => assert_says(&log, &["files c3 7e"]),
            _ => assert_says(&text, &["a memory was left empty"]),
        }
    }
}

#[test]
#[ignore = "needs ghdl and iverilog"]
fn vhdl_runs_with_verilog_below_it_or_above_it() {
    let dir = with_cores("mixed.vhd sender.v");
    let options = "--for 20us --simulator icarus --engine model";
    dir.call(0, &format!("cosim src -P LAST=66 {options}"), None);
    assert_eq!(
        dir.text("out/mixed/commands.txt"),
        "11\n2C 12 FE 04 FE 04 42\n"
    );
    let board = "module board(input clk, output sck, mosi, dc, cs_n);\n\
        mixed #(.LAST(7)) core(clk, sck, mosi, dc, cs_n);\nendmodule\n";
    dir.put("src/board.v", board);
    dir.call(0, &format!("cosim src {options}"), None);
    assert_eq!(
        dir.text("out/board/commands.txt"),
        "11\n2C 12 FE 04 FE 04 07\n"
    );
    dir.put(
        "src/mixed.vhd",
        dir.text("src/mixed.vhd").replace("-signed(index)", "typo"),
    );
    assert_says(
        &dir.call(2, &format!("cosim src {options}"), None),
        &["src/mixed.vhd:28:", "typo"],
    );
    assert_says(&dir.text("out/board/simulator.log"), &["typo"]);
}

#[test]
#[ignore = "needs verilator"]
fn a_design_that_never_draws_is_told_which_inputs_to_drive() {
    let dir = with_cores("sender.v");
    let core = "module core(input clk, pixel_write, input [15:0] pixel, output sck, mosi, dc, cs_n);\n\
        (* ram_init_file = \"gone.mif\" *) reg [8:0] script [0:1];\n\
        sender spi(clk, 9'h011 | script[pixel_write], , sck, mosi, dc, cs_n);\nendmodule\n";
    dir.put("src/core.v", core);
    dir.put("harness.v", "This is not the harness that is meant.");
    let text = dir.call(0, "cosim src --engine model", None);
    assert_says(
        &text,
        &[
            "in Verilator",
            "never a pixel",
            "pixel_write, pixel never move",
            "there is no file `gone.mif`",
        ],
    );
    let text = dir.call(2, "cosim src --set clk=0 --clock pixel_write", None);
    assert_says(
        &text,
        &["never moves its pins", "nothing in it changes any more"],
    );
}

#[test]
#[ignore = "needs iverilog and verilator"]
fn the_wave_has_the_design_s_signals_with_its_ports_on_top() {
    let dir = with_cores("same_edge.v");
    for simulator in SIMULATORS {
        dir.call(
            0,
            &format!("cosim src --for 10us --wave --simulator {simulator}"),
            None,
        );
        let layout = dir.text("out/same_edge/wave.gtkw");
        let traces: Vec<_> = layout
            .lines()
            .filter(|line| line.starts_with(char::is_alphabetic))
            .collect();
        let ports = ["clk", "sck", "mosi", "dc"].map(|port| format!("design.same_edge.{port}"));
        assert_eq!(traces[..4], ports, "{layout}");
        assert!(
            layout.contains("st7789.sck") && !layout.contains("st7789.hsync"),
            "{layout}"
        );
        let wave = dir.text("out/same_edge/wave.vcd");
        let values = |name: &str| -> Vec<u8> {
            let declared = wave
                .lines()
                .find(|line| line.contains(&format!(" {name} [7:0]")));
            let code = format!(" {}", declared.unwrap().split_whitespace().nth(3).unwrap());
            let digits = wave
                .lines()
                .filter_map(|line| line.strip_prefix('b')?.strip_suffix(&code));
            // Icarus starts a register at x.
            digits
                .filter(|digits| !digits.contains('x'))
                .map(|digits| u8::from_str_radix(digits, 2).unwrap())
                .collect()
        };
        assert_eq!(values("shift")[..3], [0x11, 0x22, 0x44]);
        assert_eq!(values("received"), [0, 0x11]);
    }
}
