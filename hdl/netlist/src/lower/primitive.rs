//! Recognises registers and memories by the Verilog that they give to rust-hdl.

use super::{Lowered, wire};
use crate::circuit::{Circuit, Memory, Register, Role};
use crate::graph::Op;
use crate::primitives::text;

pub(super) fn lower(circuit: &mut Circuit, block: usize, verilog: &str) -> Lowered<()> {
    register(circuit, block, verilog)
        .or_else(|| memory(circuit, block, verilog))
        .ok_or_else(|| "hand-written Verilog cannot be lowered; use `#[hdl_gen]`".to_owned())
}

fn register(circuit: &mut Circuit, block: usize, verilog: &str) -> Option<()> {
    let literal = verilog.split_once("q = ")?.1.split_once(';')?.0;
    let initial = u32::from_str_radix(literal.split_once("'h")?.1, 16).ok()?;
    // rust-hdl's own `DFF`, but for its white space.
    let dff = format!("initial begin q = {literal}; end always @(posedge clock) begin q <= d; end");
    let plain = verilog == text::register(initial) || verilog.split_whitespace().eq(dff.split(' '));
    let rising = plain || verilog == text::bus_register(initial, true);
    if !rising && verilog != text::bus_register(initial, false) {
        return None;
    }
    let port = |name| circuit.port(block, name);
    let (q, d, clock) = (port("q")?, wire(port("d")?), wire(port("clock")?));
    let (enable, clear) = (port("enable").map(wire), port("clear").map(wire));
    let state = Op::State(circuit.registers.len());
    let state = circuit.graph.add(state, circuit.signals[q].width);
    circuit.drivers[q] = state;
    circuit.registers.push(Register {
        block,
        state,
        initial,
        clock,
        rising,
        next: enable.map_or(d, |enable| circuit.graph.mux(enable, d, state)),
        clear,
    });
    Some(())
}

fn memory(circuit: &mut Circuit, block: usize, verilog: &str) -> Option<()> {
    let port = |name| circuit.port(block, name).map(wire);
    let memory = Memory {
        block,
        clock: port("write_clock")?,
        enable: port("write_enable")?,
        address: port("write_address")?,
        data: port("write_data")?,
    };
    let mut outputs = circuit.blocks[block].signals.clone();
    outputs.retain(|&signal| circuit.signals[signal].role == Role::Output);
    let width = circuit.graph[memory.data].width;
    let address_bits = circuit.graph[memory.address].width;
    if verilog != text::memory(width as usize, address_bits as usize, outputs.len()) {
        return None;
    }
    for (index, output) in outputs.into_iter().enumerate() {
        let address = wire(circuit.port(block, &format!("read_address${index}"))?);
        let read = Op::Read(circuit.memories.len(), address);
        circuit.drivers[output] = circuit.graph.add(read, width);
    }
    circuit.memories.push(memory);
    Some(())
}
