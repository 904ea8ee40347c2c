//! The Tang Nano 9K. Its block RAM is too small for the bridge's frame.

use super::ports::{Wire, wire};
use super::{Board, gowin};

pub(super) const BOARD: Board = Board {
    name: "tangnano9k",
    about: "Tang Nano 9K (Gowin GW1NR-9C)",
    clock_hz: 27_000_000,
    family: &gowin::FAMILY,
    device: "--device GW1NR-LV9QN88PC6/I5 --vopt family=GW1N-9C",
    loader: "openFPGALoader -b tangnano9k",
    source: "`lcd114_test.cst` in sipeed/TangNano-9K-example for the SPI LCD socket, and \
             `tang_nano_9k.py` in amaranth-boards 0.0.21 for the oscillator and the button",
    caution: "The headers are marked with the FPGA's pin numbers. Leave the RGB LCD socket empty: \
              it shares some of them.",
    oscillator: wire("oscillator", "52", "27 MHz oscillator"),
    button: Wire {
        low_voltage: true,
        ..wire("button_n", "4", "button S1")
    },
    always: &[],
    serial: |fit| match fit.size {
        (135, 240) | (240, 135) => SOCKET,
        _ => SERIAL,
    },
    parallel: PARALLEL,
    bridge: None,
    dvi: None,
};

/// For the 1.14" panel that is sold with the board.
const SOCKET: &[Wire] = &[
    wire("lcd_sck", "76", "SPI LCD socket"),
    wire("lcd_mosi", "77", "SPI LCD socket"),
    wire("lcd_reset_n", "47", "SPI LCD socket"),
    wire("lcd_dc", "49", "SPI LCD socket"),
    wire("lcd_cs_n", "48", "SPI LCD socket"),
    wire("lcd_backlight", "30", "header pin 30"),
    wire("lcd_te", "31", "header pin 31"),
];

const SERIAL: &[Wire] = &[
    wire("lcd_sck", "25", "header pin 25"),
    wire("lcd_mosi", "26", "header pin 26"),
    wire("lcd_reset_n", "27", "header pin 27"),
    wire("lcd_dc", "28", "header pin 28"),
    wire("lcd_cs_n", "29", "header pin 29"),
    wire("lcd_backlight", "30", "header pin 30"),
    wire("lcd_te", "31", "header pin 31"),
];

const PARALLEL: &[Wire] = &[
    wire("lcd_data[0]", "25", "header pin 25"),
    wire("lcd_data[1]", "26", "header pin 26"),
    wire("lcd_data[2]", "27", "header pin 27"),
    wire("lcd_data[3]", "28", "header pin 28"),
    wire("lcd_data[4]", "29", "header pin 29"),
    wire("lcd_data[5]", "30", "header pin 30"),
    wire("lcd_data[6]", "31", "header pin 31"),
    wire("lcd_data[7]", "32", "header pin 32"),
    wire("lcd_wr_n", "33", "header pin 33"),
    wire("lcd_rd_n", "34", "header pin 34"),
    wire("lcd_reset_n", "35", "header pin 35"),
    wire("lcd_dc", "40", "header pin 40"),
    wire("lcd_cs_n", "41", "header pin 41"),
    wire("lcd_backlight", "42", "header pin 42"),
    wire("lcd_te", "51", "header pin 51"),
];
