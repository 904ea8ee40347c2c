//! The iCEBreaker.

use super::ports::{Wire, wire};
use super::{Board, ice40};

pub(super) const BOARD: Board = Board {
    name: "icebreaker",
    about: "iCEBreaker (iCE40 UP5K)",
    clock_hz: 12_000_000,
    family: &ice40::FAMILY,
    device: "--up5k --package sg48",
    loader: "iceprog",
    source: "`icebreaker.py` in amaranth-boards 0.0.21; the video pins are in the order of the \
             12-bit DVI Pmod, as in Project F's `icebreaker.pcf`",
    caution: "Snap off the section with the LEDs and buttons before you use PMOD2.",
    oscillator: wire("oscillator", "35", "12 MHz oscillator"),
    button: wire("button_n", "10", "user button"),
    always: &[],
    serial: |_| SERIAL,
    parallel: PARALLEL,
    bridge: Some((BRIDGE, 62_500_000)),
    dvi: None,
};

const SERIAL: &[Wire] = &[
    wire("lcd_sck", "4", "PMOD1A pin 1"),
    wire("lcd_mosi", "2", "PMOD1A pin 2"),
    wire("lcd_reset_n", "47", "PMOD1A pin 3"),
    wire("lcd_dc", "45", "PMOD1A pin 4"),
    wire("lcd_cs_n", "3", "PMOD1A pin 7"),
    wire("lcd_backlight", "48", "PMOD1A pin 8"),
    wire("lcd_te", "46", "PMOD1A pin 9"),
];

const PARALLEL: &[Wire] = &[
    wire("lcd_data[0]", "4", "PMOD1A pin 1"),
    wire("lcd_data[1]", "2", "PMOD1A pin 2"),
    wire("lcd_data[2]", "47", "PMOD1A pin 3"),
    wire("lcd_data[3]", "45", "PMOD1A pin 4"),
    wire("lcd_data[4]", "3", "PMOD1A pin 7"),
    wire("lcd_data[5]", "48", "PMOD1A pin 8"),
    wire("lcd_data[6]", "46", "PMOD1A pin 9"),
    wire("lcd_data[7]", "44", "PMOD1A pin 10"),
    wire("lcd_wr_n", "43", "PMOD1B pin 1"),
    wire("lcd_rd_n", "38", "PMOD1B pin 2"),
    wire("lcd_reset_n", "34", "PMOD1B pin 3"),
    wire("lcd_dc", "31", "PMOD1B pin 4"),
    wire("lcd_cs_n", "42", "PMOD1B pin 7"),
    wire("lcd_backlight", "36", "PMOD1B pin 8"),
    wire("lcd_te", "32", "PMOD1B pin 9"),
];

/// SCK and the pins that it samples are neighbours on the die.
const BRIDGE: &[Wire] = &[
    wire("sck", "20", "PMOD2 pin 9"),
    wire("mosi", "19", "PMOD2 pin 4"),
    wire("cs_n", "18", "PMOD2 pin 10"),
    wire("dc", "21", "PMOD2 pin 3"),
    wire("reset_n", "27", "PMOD2 pin 1"),
    wire("three_wire_n", "25", "PMOD2 pin 2"),
    wire("te", "26", "PMOD2 pin 7"),
    wire("fault_n", "11", "red LED"),
    wire("video_disp", "23", "PMOD2 pin 8"),
    wire("video_clock", "38", "PMOD1B pin 2"),
    wire("video_hsync_n", "31", "PMOD1B pin 4"),
    wire("video_vsync_n", "28", "PMOD1B pin 10"),
    wire("video_enable", "32", "PMOD1B pin 9"),
    wire("video_red[5]", "4", "PMOD1A pin 1"),
    wire("video_red[4]", "3", "PMOD1A pin 7"),
    wire("video_red[3]", "2", "PMOD1A pin 2"),
    wire("video_red[2]", "48", "PMOD1A pin 8"),
    wire("video_green[5]", "47", "PMOD1A pin 3"),
    wire("video_green[4]", "46", "PMOD1A pin 9"),
    wire("video_green[3]", "45", "PMOD1A pin 4"),
    wire("video_green[2]", "44", "PMOD1A pin 10"),
    wire("video_blue[5]", "43", "PMOD1B pin 1"),
    wire("video_blue[4]", "42", "PMOD1B pin 7"),
    wire("video_blue[3]", "36", "PMOD1B pin 8"),
    wire("video_blue[2]", "34", "PMOD1B pin 3"),
];
