//! The ULX3S with the ECP5 45F.

use super::ports::{Wire, wire};
use super::{Board, ecp5};

pub(super) const BOARD: Board = Board {
    name: "ulx3s",
    about: "ULX3S up to v3.0 (ECP5 45F)",
    clock_hz: 25_000_000,
    family: &ecp5::FAMILY,
    device: "--45k --package CABGA381 --speed 6",
    loader: "openFPGALoader -b ulx3s",
    source: "`ulx3s_v20.lpf` in emard/ulx3s (boards v2.x and v3.0) for the display header, the video socket and the ESP32, and \
             `ulx3s.py` in amaranth-boards 0.0.21 for the rest",
    caution: "GP and GN change places between angled sockets and upright pins, so check which your \
              board has. For a board of v3.1.6 or later, export for `ulx3s_v316`.",
    oscillator: wire("oscillator", "G2", "25 MHz oscillator"),
    button: wire("button_n", "D6", "PWR button"),
    always: &[wire("wifi_gpio0", "L2", "the ESP32's GPIO0")],
    serial: |fit| if fit.has_select { SERIAL } else { NO_SELECT },
    parallel: PARALLEL,
    bridge: Some((BRIDGE, 100_000_000)),
    dvi: Some(DVI),
};

/// Of the pins that are used here, only the ESP32's has moved.
pub(super) const V316: Board = Board {
    name: "ulx3s_v316",
    about: "ULX3S from v3.1.6 (ECP5 45F)",
    source: "`ulx3s_v316.lpf` in emard/ulx3s",
    caution: "GP and GN change places between angled sockets and upright pins, so check which your \
              board has.",
    always: &[wire("wifi_gpio0", "F1", "the ESP32's GPIO0")],
    ..BOARD
};

const SERIAL: &[Wire] = &[
    wire("lcd_sck", "P4", "display header, CLK"),
    wire("lcd_mosi", "P3", "display header, MOSI"),
    wire("lcd_reset_n", "P2", "display header, RES"),
    wire("lcd_dc", "P1", "display header, DC"),
    wire("lcd_cs_n", "N2", "display header, CS"),
    wire("lcd_backlight", "B11", "GP0"),
    wire("lcd_te", "C11", "GN0"),
];

/// A module without chip select has its backlight's enable in that place.
const NO_SELECT: &[Wire] = &[
    SERIAL[0],
    SERIAL[1],
    SERIAL[2],
    SERIAL[3],
    wire("lcd_backlight", "N2", "display header, CS"),
    SERIAL[6],
];

const DVI: &[Wire] = &[
    wire("gpdi_dp[0]", "A16", "GPDI socket, blue"),
    wire("gpdi_dp[1]", "A14", "GPDI socket, green"),
    wire("gpdi_dp[2]", "A12", "GPDI socket, red"),
    wire("gpdi_dp[3]", "A17", "GPDI socket, clock"),
];

const PARALLEL: &[Wire] = &[
    wire("lcd_data[0]", "B11", "GP0"),
    wire("lcd_data[1]", "C11", "GN0"),
    wire("lcd_data[2]", "A10", "GP1"),
    wire("lcd_data[3]", "A11", "GN1"),
    wire("lcd_data[4]", "A9", "GP2"),
    wire("lcd_data[5]", "B10", "GN2"),
    wire("lcd_data[6]", "B9", "GP3"),
    wire("lcd_data[7]", "C10", "GN3"),
    wire("lcd_wr_n", "A7", "GP4"),
    wire("lcd_rd_n", "A8", "GN4"),
    wire("lcd_reset_n", "C8", "GP5"),
    wire("lcd_dc", "B8", "GN5"),
    wire("lcd_cs_n", "C6", "GP6"),
    wire("lcd_backlight", "C7", "GN6"),
    wire("lcd_te", "A6", "GP7"),
];

const BRIDGE: &[Wire] = &[
    wire("sck", "B11", "GP0"),
    wire("mosi", "C11", "GN0"),
    wire("cs_n", "A10", "GP1"),
    wire("dc", "A11", "GN1"),
    wire("reset_n", "A9", "GP2"),
    wire("three_wire_n", "B10", "GN2"),
    wire("te", "B9", "GP3"),
    wire("fault", "B2", "LED 0"),
    wire("video_disp", "N16", "GP16"),
    wire("video_clock", "L16", "GP17"),
    wire("video_hsync_n", "L17", "GN17"),
    wire("video_vsync_n", "H18", "GP18"),
    wire("video_enable", "H17", "GN18"),
    wire("video_red[5]", "F17", "GP19"),
    wire("video_red[4]", "G18", "GN19"),
    wire("video_red[3]", "D18", "GP20"),
    wire("video_red[2]", "E17", "GN20"),
    wire("video_red[1]", "C18", "GP21"),
    wire("video_red[0]", "D17", "GN21"),
    wire("video_green[5]", "B15", "GP22"),
    wire("video_green[4]", "C15", "GN22"),
    wire("video_green[3]", "B17", "GP23"),
    wire("video_green[2]", "C17", "GN23"),
    wire("video_green[1]", "C16", "GP24"),
    wire("video_green[0]", "D16", "GN24"),
    wire("video_blue[5]", "D14", "GP25"),
    wire("video_blue[4]", "E14", "GN25"),
    wire("video_blue[3]", "B13", "GP26"),
    wire("video_blue[2]", "C13", "GN26"),
    wire("video_blue[1]", "D13", "GP27"),
    wire("video_blue[0]", "E13", "GN27"),
];
