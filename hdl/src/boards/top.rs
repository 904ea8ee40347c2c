//! The top modules: wires between a board's pins, the primitives and a design.

use super::{Board, Wire, fill};
use crate::bridge::{self, Video};
use crate::driver::{self, Link};
use crate::omit::is_among;

/// A design on a board.
pub(super) struct Top {
    pub design: &'static str,
    pub wires: Vec<Wire>,
    pub clocks_hz: Vec<(&'static str, u32)>,
    body: String,
    /// The modules that follow it.
    primitives: String,
}

/// The driver's ports for the user's design, each with the level that the top module ties it to.
#[rustfmt::skip]
const USER_PORTS: [(&str, &str); 21] = [
    ("pixel.valid", "1'b0"), ("pixel.colour", "16'd0"), ("pixel.first", "1'b0"),
    ("pixel.ready", ""), ("pixel.x", ""), ("pixel.y", ""),
    ("s_axis.tdata", "16'd0"), ("s_axis.tvalid", "1'b0"), ("s_axis.tready", ""),
    ("s_axis.tuser", "1'b0"), ("s_axis.tlast", "1'b0"),
    ("window.valid", "1'b0"), ("window.left", "9'd0"), ("window.right", "9'd0"),
    ("window.top", "9'd0"), ("window.bottom", "9'd0"), ("window.ready", ""),
    ("command.valid", "1'b0"), ("command.data", "8'd0"), ("command.last", "1'b0"),
    ("command.ready", ""),
];

pub(super) fn driver(board: &Board, fit: &driver::Fit) -> Option<Top> {
    let omitted = fit.omitted_ports();
    let mut panel = match fit.link {
        Link::Spi | Link::ThreeWire | Link::Shield => (board.serial)(fit).to_vec(),
        Link::Parallel => board.parallel.to_vec(),
        Link::ParallelWide => return None,
    };
    panel.retain(|wire| !is_among(wire.name(), &omitted));
    let tied = USER_PORTS.into_iter();
    let tied = tied.filter(|(port, _)| !is_among(port, &omitted));
    let pins = ports(&panel).map(|bits| (bits[0].name(), bits[0].name()));
    let connect = |(port, net): (&str, &str)| format!("        .{}({net})", port.replace('.', "_"));
    let connections: Vec<_> = tied.chain(pins).map(connect).collect();
    let (clock, reset) = match board.pll(fit.clock_hz) {
        Some(pll) => (
            format!("    wire locked;\n{}", pll.verilog),
            "button_n & locked",
        ),
        None => ("    assign clock = oscillator;".to_owned(), "button_n"),
    };
    Some(Top {
        design: "driver",
        wires: [&[board.oscillator, board.button], board.always, &panel].concat(),
        clocks_hz: vec![("clock", fit.clock_hz)],
        body: fill(
            include_str!("driver.vh"),
            &[
                ("CLOCK", clock.trim_end()),
                ("RESET", reset),
                ("PORTS", &connections.join(",\n")),
            ],
        ),
        primitives: String::new(),
    })
}

pub(super) fn bridge(board: &Board, fit: &bridge::Fit) -> Option<Top> {
    let (wires, sck_hz) = board.bridge?;
    let mut wires = [&[board.oscillator], board.always, wires].concat();
    let is_dvi = fit.video == Video::Dvi;
    let edge = if is_dvi {
        board.family.dvi_edge
    } else {
        board.family.edge
    };
    let edge = edge?(board.clock_hz, fit.video.dot_clock_hz());
    let mut clocks_hz = vec![
        ("clock", board.clock_hz),
        ("dot_clock", edge.dot_clock_hz),
        ("sck", sck_hz),
    ];
    let (video, more_ports): (_, &[_]) = if is_dvi {
        wires.retain(|wire| !wire.port.starts_with("video_"));
        wires.extend(board.dvi?);
        clocks_hz.push(("bit_clock", 5 * edge.dot_clock_hz));
        let ports = &[
            "bit_clock",
            "tmds_blue",
            "tmds_green",
            "tmds_red",
            "tmds_clock",
        ];
        (include_str!("dvi.vh").to_owned(), ports)
    } else {
        let lowest_bit = wires.iter().filter_map(Wire::bit).min()?.to_string();
        let rising = u8::from(fit.video == Video::Vga).to_string();
        let fields = [("RISING", &*rising), ("LOWEST_BIT", &lowest_bit)];
        (fill(include_str!("rgb.vh"), &fields), &[])
    };
    let connect = |port| format!("        .{port}({port}),\n");
    let more_ports: String = more_ports.iter().map(connect).collect();
    let lamp = match wires.iter().any(|wire| wire.port == "fault_n") {
        true => "fault_n = ~(overrun | underrun)",
        false => "fault = overrun | underrun",
    };
    Some(Top {
        design: "bridge",
        wires,
        clocks_hz,
        body: fill(
            include_str!("bridge.vh"),
            &[("VIDEO", &video), ("TMDS", &more_ports), ("LAMP", lamp)],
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
        let held = self.wires.iter().filter(|wire| wire.is_held_high());
        let hold =
            |wire: &Wire| format!("    assign {} = 1'b1; // {}\n", wire.port, wire.far_end());
        let held: String = held.map(hold).collect();
        format!(
            "// {name}: written by panelbench. Another export replaces this file.\n\n\
             `default_nettype none\n\n\
             module {name} (\n{}\n);\n{}{held}endmodule\n{}\n\
             `default_nettype wire\n",
            declarations.join(",\n"),
            self.body,
            self.primitives
        )
    }
}
