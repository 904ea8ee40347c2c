//! The module that holds the user's top, and gives both simulators the same three ports.

use panelbench_vectors::Wire;
use panelbench_vectors::capture::PinMap;

use super::Request;
use super::inputs::{Drive, Inputs};
use super::verilog::{Port, literal};

/// `clocks` has a bit for each clock, and bit `n` of `pins` is `Wire::ALL[n]`. `guess` is a
/// [`Guess`](super::inputs::Guess).
pub(super) fn harness(
    request: &Request,
    inputs: &Inputs,
    outputs: &[Port],
    wiring: &PinMap,
) -> String {
    let mut text = String::from(
        "`timescale 1ps / 1ps\n\
         module panelbench_harness(input wire [63:0] clocks, input wire resetting, \
         input wire [1:0] guess, output wire [22:0] pins);\n",
    );
    let mut connections = Vec::new();
    let mut clocks = 0..;
    for (port, drive) in &inputs.0 {
        let value = match *drive {
            Drive::Clock { .. } => format!("clocks[{}]", clocks.next().unwrap_or(0)),
            Drive::Reset { active_low, sure } => {
                let (low, guessed) = (u8::from(active_low), u8::from(!sure));
                format!("resetting ^ 1'b{low} ^ (guess[0] & 1'b{guessed})")
            }
            Drive::Tied(value) => format!("{}'d{value}", port.width),
            Drive::Spare { high: true } => format!("~{}'d0", port.width),
            Drive::Spare { high: false } => format!("{{{}{{guess[1]}}}}", port.width),
        };
        connections.push(format!(".\\{} ({value})", port.name));
    }
    for (number, port) in outputs.iter().enumerate() {
        text += &format!("wire [{}:0] out{number};\n", port.width - 1);
        connections.push(format!(".\\{} (out{number})", port.name));
    }
    for (number, role) in Wire::ALL.iter().copied().take(23).enumerate() {
        let not = if wiring.inverted().any(|pin| pin == role) {
            "~"
        } else {
            ""
        };
        let value = match wiring.source(role) {
            Some((port, bit)) => format!("{not}out{port}[{bit}]"),
            None => format!("1'b{}", u8::from(role.idles_high() && role != Wire::Cs)),
        };
        text += &format!("assign pins[{number}] = {value};\n");
    }
    let (top, parameters) = (&request.top, overrides(request));
    text + &format!(
        "{top} {parameters}dut(\n{});\nendmodule\n",
        connections.join(",\n")
    )
}

fn overrides(request: &Request) -> String {
    let each = |(name, value): &(String, String)| format!(".{name}({})", literal(value));
    let all: Vec<_> = request.parameters.iter().map(each).collect();
    match all.is_empty() {
        true => String::new(),
        false => format!("#({}) ", all.join(", ")),
    }
}
