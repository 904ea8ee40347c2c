//! The module that holds the user's top, and gives it to both simulators as two vectors.
//!
//! It depends on nothing but the top and its parameters. Which input is a clock and which output a
//! pin is settled for each run.

use std::ops::Range;
use std::path::Path;

use super::inputs::{Drive, Inputs};
use super::verilog::{Bit, Direction, Port, literal};

/// The most bits that a run can watch.
pub(crate) const MOST_WATCHED: usize = 64;

/// Spare bits at the foot of both vectors. With them Verilator makes each an array of words.
const PADDING: u32 = 64;

/// One run of a design.
pub(crate) struct Run<'a> {
    pub inputs: &'a Inputs,
    /// Bits of outputs and inouts. The `n`th is bit `n` of a [`Sample`](super::Sample).
    pub watched: &'a [Bit],
    pub feedback: Option<Feedback>,
    /// Not together with feedback.
    pub stimulus: Option<Stimulus<'a>>,
    pub end_ps: u64,
    /// The time in which the design's own signals are recorded.
    pub trace: Option<Range<u64>>,
}

/// A loop that is closed: the simulator stops at times, and waits for a [`Grant`](super::Grant).
pub(crate) struct Feedback {
    /// Bits of inputs and inouts, in the order in which a grant gives their levels.
    pub driven: Vec<Bit>,
    /// The watched bit whose edges a grant counts, as a mask.
    pub strobe: u64,
    /// The simulator also asks this often, unless it is 0.
    pub period_ps: u64,
}

/// Levels for inputs, known beforehand.
pub(crate) struct Stimulus<'a> {
    /// A line for each change, in hexadecimal: the time, the levels, and the inouts that are driven.
    pub file: &'a Path,
    /// Bits of inputs and inouts, in the order of those levels.
    pub driven: &'a [Bit],
}

impl Run<'_> {
    /// The bits that feedback or a stimulus moves.
    pub(super) fn driven(&self) -> &[Bit] {
        let fed = self.feedback.as_ref().map(|feedback| &feedback.driven[..]);
        fed.or(self.stimulus.as_ref().map(|stimulus| stimulus.driven))
            .unwrap_or_default()
    }
}

/// Where each port lies in the vectors `inputs` and `outputs`.
pub(super) struct Harness {
    pub ports: Vec<Port>,
    /// An inout has its levels here, and its enables above them.
    input_starts: Vec<u32>,
    output_starts: Vec<u32>,
    pub input_bits: u32,
    pub output_bits: u32,
}

impl Harness {
    pub fn new(ports: Vec<Port>) -> Self {
        let (mut input_bits, mut output_bits) = (PADDING, PADDING);
        let (mut input_starts, mut output_starts) = (Vec::new(), Vec::new());
        for port in &ports {
            input_starts.push(input_bits);
            output_starts.push(output_bits);
            let (inputs, outputs) = match port.direction {
                Direction::Input => (1, 0),
                Direction::Output => (0, 1),
                Direction::Inout => (2, 1),
            };
            input_bits += inputs * port.width;
            output_bits += outputs * port.width;
        }
        Self {
            ports,
            input_starts,
            output_starts,
            input_bits: input_bits + 1,
            output_bits: output_bits + 1,
        }
    }

    pub fn input(&self, bit: Bit) -> u32 {
        self.input_starts[bit.port] + bit.place
    }

    /// The input that makes the harness drive an inout; for another port, a spare one.
    pub fn enable(&self, bit: Bit) -> u32 {
        match &self.ports[bit.port] {
            port if port.direction == Direction::Inout => self.input(bit) + port.width,
            _ => 0,
        }
    }

    pub fn output(&self, bit: Bit) -> u32 {
        self.output_starts[bit.port] + bit.place
    }

    /// The inputs that start high, the resets, and the clocks with their half periods.
    pub fn stimulus(&self, inputs: &Inputs) -> (Vec<u32>, Vec<u32>, Vec<(u32, u64)>) {
        let (mut high, mut resets, mut clocks) = (Vec::new(), Vec::new(), Vec::new());
        for input in inputs.all() {
            let first = self.input_starts[input.place];
            let starts_high = |place: &u32| input.drive.starts_high(*place);
            high.extend(
                (0..input.port.width)
                    .filter(starts_high)
                    .map(|place| first + place),
            );
            resets.extend(matches!(input.drive, Drive::Reset { .. }).then_some(first));
            clocks.extend(input.drive.half_period().map(|half| (first, half)));
        }
        (high, resets, clocks)
    }

    pub fn verilog(&self, top: &str, parameters: &[(String, String)]) -> String {
        let (last_input, last_output) = (self.input_bits - 1, self.output_bits - 1);
        let mut text = format!(
            "`timescale 1ps / 1ps\n\
             module panelbench_harness(input wire [{last_input}:0] inputs, \
             output wire [{last_output}:0] outputs);\n"
        );
        let (mut connections, mut outputs) = (Vec::new(), vec![format!("{PADDING}'d0")]);
        for (number, port) in self.ports.iter().enumerate() {
            let (first, width) = (self.input_starts[number], port.width);
            text += &format!("wire [{}:0] port{number};\n", width - 1);
            connections.push(format!(".\\{} (port{number})", port.name));
            if port.direction == Direction::Input {
                text += &format!("assign port{number} = inputs[{first} +: {width}];\n");
                continue;
            }
            outputs.insert(0, format!("port{number}"));
            for place in (0..width).filter(|_| port.direction == Direction::Inout) {
                let (level, enable) = (first + place, first + width + place);
                text += &format!(
                    "assign port{number}[{place}] = inputs[{enable}] ? inputs[{level}] : 1'bz;\n"
                );
            }
        }
        let each = |(name, value): &(String, String)| format!(".{name}({})", literal(value));
        let overrides = match &parameters.iter().map(each).collect::<Vec<_>>()[..] {
            [] => String::new(),
            all => format!("#({}) ", all.join(", ")),
        };
        let (outputs, connections) = (outputs.join(", "), connections.join(",\n"));
        text + &format!(
            "assign outputs = {{1'b0, {outputs}}};\n{top} {overrides}dut(\n{connections});\nendmodule\n"
        )
    }
}
