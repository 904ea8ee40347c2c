//! Whole projects as they are published: odd pads, generated cores, and macros from a makefile.

use panelbench::vectors::Picture;

use super::{assert_says, picture, with_cores};

/// What `dvi.v` and `pads.v` draw.
fn corner() -> Picture {
    Picture::from_fn(16, 8, |x, y| {
        [255 * u8::from(x < 5), 255 * u8::from(y < 3), 0x55]
    })
}

#[test]
#[ignore = "needs iverilog"]
fn dvi_is_decoded_behind_the_serialisers() {
    let dir = with_cores("dvi.v");
    let text = dir.call(0, "cosim src --simulator icarus --strict", None);
    assert_says(&text, &["tmds=tmds_p[0],tmds_p[1],tmds_p[2],tmds_clk_p"]);
    assert!(picture(&dir, "dvi/screen") == corner());
}

#[test]
#[ignore = "needs iverilog and verilator"]
fn video_pads_are_known_by_the_nets_that_drive_them() {
    let dir = with_cores("pads.v");
    let text = dir.call(2, "cosim src --simulator verilator", None);
    assert_says(&text, &["add --define PADS=VALUE"]);
    let words = "cosim src --simulator icarus -D PADS=9";
    assert_says(&dir.call(0, words, None), &["hsync=uo_out[7]"]);
    assert!(picture(&dir, "pads/screen") == corner());
}

#[test]
#[ignore = "needs iverilog"]
fn a_counter_is_not_taken_for_a_bus() {
    let dir = with_cores("");
    let counter = "module a(input clk, output reg [8:0] n = 0);\n\
        always @(posedge clk) n <= n == 408 ? 0 : n + 1;\nendmodule\n";
    dir.put("a.v", counter);
    let text = dir.call(2, "cosim a.v --simulator icarus --for 1ms", None);
    assert_says(&text, &["no output of `a` is named like a display's pin"]);
}

#[test]
#[ignore = "needs iverilog"]
fn an_asynchronous_load_follows_its_source() {
    let dir = with_cores("late_load.v");
    let words = "cosim src --simulator icarus --for 4us --engine model";
    let said = "`shift` (src/late_load.v:9) is loaded asynchronously";
    assert_says(&dir.call(0, words, None), &[said]);
    assert_eq!(dir.text("out/late_load/commands.txt"), "11\n");
}

#[test]
#[ignore = "needs ghdl and iverilog"]
fn a_generated_clock_is_found_beside_the_sources_and_runs() {
    let dir = with_cores("sender.v");
    let wizard = "library ieee, unisim; use ieee.std_logic_1164.all; use unisim.vcomponents.all;\n\
        entity wizard is port (slow : in std_logic; fast : out std_logic); end;\n\
        architecture a of wizard is signal back : std_logic; begin\n\
        cell : MMCME2_ADV generic map (CLKFBOUT_MULT_F => 8.0, CLKOUT0_USE_FINE_PS => false)\n\
        port map (CLKOUT0 => fast, CLKIN1 => slow, CLKFBOUT => back, CLKFBIN => back,\n\
        CLKIN2 => '0', CLKINSEL => '1', DADDR => (others => '0'), DI => (others => '0'),\n\
        DCLK => '0', DEN => '0', DWE => '0', PSCLK => '0', PSEN => '0', PSINCDEC => '0',\n\
        PWRDWN => '0', RST => '0'); end;\n";
    dir.put("project/ip/clocks/wizard.vhd", wizard);
    let board = "module board(input clk_1mhz, output sck, mosi, dc, cs_n); wire clk;\n\
        wizard w(clk_1mhz, clk); sender spi(clk, 9'h011, , sck, mosi, dc, cs_n);\nendmodule\n";
    dir.put("src/board.v", board);
    // At the input's own rate, the word would take 32 us.
    let words = "cosim src --simulator icarus --for 15us --engine model";
    assert_says(&dir.call(0, words, None), &["clocks/wizard.vhd"]);
    assert_eq!(dir.text("out/board/commands.txt"), "11\n");
}

#[test]
#[ignore = "needs iverilog"]
fn a_gated_clock_is_read_the_way_that_keeps_words_whole() {
    let dir = with_cores("gated.v");
    let words = "cosim src --simulator icarus --for 300us --engine model";
    assert_says(&dir.call(0, words, None), &["leaves no set-up time"]);
    let sent = "11\n13\n2A 00 00 00 09 55\n";
    assert_eq!(dir.text("out/gated/commands.txt"), sent);
}
