//! The top modules: wires between a board's pins, the primitives and a design.

use super::{Board, Wire, fill};
use crate::bridge::{self, Video};
use crate::driver::{self, Link};

/// A design on a board.
pub(super) struct Top {
    pub design: &'static str,
    pub wires: Vec<Wire>,
    pub clocks_hz: Vec<(&'static str, u32)>,
    body: String,
    /// The modules that follow it.
    primitives: String,
}

pub(super) fn driver(board: &Board, fit: &driver::Fit) -> Top {
    let panel = match fit.chip.link() {
        Link::Parallel => board.parallel,
        Link::Spi | Link::Shield => (board.serial)(fit.size),
    };
    let connect = |bits: &[Wire]| format!("        .{0}({0})", bits[0].name());
    let connections: Vec<_> = ports(panel).map(connect).collect();
    Top {
        design: "driver",
        wires: [&[board.oscillator, board.button], panel].concat(),
        clocks_hz: vec![("clock", board.clock_hz)],
        body: fill(
            include_str!("driver.vh"),
            &[("PANEL", &connections.join(",\n"))],
        ),
        primitives: String::new(),
    }
}

pub(super) fn bridge(board: &Board, fit: &bridge::Fit) -> Option<Top> {
    let (wires, sck_hz) = board.bridge?;
    let edge = board.family.edge?(board.clock_hz, fit.video.dot_clock_hz());
    let lowest_bit = wires.iter().filter_map(Wire::bit).min()?;
    let lamp = match wires.iter().any(|wire| wire.port == "fault_n") {
        true => "fault_n = ~(overrun | underrun)",
        false => "fault = overrun | underrun",
    };
    let rising = u8::from(fit.video == Video::Vga);
    Some(Top {
        design: "bridge",
        wires: [&[board.oscillator], wires].concat(),
        clocks_hz: vec![
            ("clock", board.clock_hz),
            ("dot_clock", edge.dot_clock_hz),
            ("sck", sck_hz),
        ],
        body: fill(
            include_str!("bridge.vh"),
            &[
                ("RISING", &rising.to_string()),
                ("LOWEST_BIT", &lowest_bit.to_string()),
                ("LAMP", lamp),
            ],
        ),
        primitives: format!("\n{}", edge.verilog),
    })
}

/// The wires of each port in turn.
fn ports(wires: &[Wire]) -> impl Iterator<Item = &[Wire]> {
    wires.chunk_by(|one, next| one.name() == next.name())
}

fn declare(wires: &[Wire]) -> String {
    let direction = if wires[0].is_output() {
        "output"
    } else {
        "input"
    };
    let bits = || wires.iter().filter_map(Wire::bit);
    let range = bits().max().zip(bits().min());
    let range = range.map_or(String::new(), |(high, low)| format!("[{high}:{low}] "));
    format!("    {direction} wire {range}{}", wires[0].name())
}

impl Top {
    pub fn verilog(&self, name: &str) -> String {
        let declarations: Vec<_> = ports(&self.wires).map(declare).collect();
        format!(
            "// {name}: written by panelbench. Another export replaces this file.\n\n\
             `default_nettype none\n\n\
             module {name} (\n{}\n);\n{}endmodule\n{}\n\
             `default_nettype wire\n",
            declarations.join(",\n"),
            self.body,
            self.primitives
        )
    }
}
