//! The Verilog that each primitive gives to rust-hdl.

use rust_hdl::prelude::*;

/// A value as a number. Only its low 32 bits are kept.
pub(crate) fn number(literal: &VerilogLiteral) -> u32 {
    let text = format!("{literal:x}");
    let digits = text.rsplit(['h', '-']).next().unwrap_or_default();
    u32::from_str_radix(&digits[digits.len().saturating_sub(8)..], 16).unwrap_or_default()
}

pub(crate) fn register(initial: u32) -> String {
    format!("initial q = 32'h{initial:x};\nalways @(posedge clock) q <= d;\n")
}

pub(crate) fn bus_register(initial: u32, rising: bool) -> String {
    let edge = if rising { "posedge" } else { "negedge" };
    format!(
        "initial q = 32'h{initial:x};\n\
         always @({edge} clock or posedge clear)\n\
         if (clear) q <= 32'h{initial:x}; else if (enable) q <= d;\n"
    )
}

pub(crate) fn memory(width: usize, address_bits: usize, read_ports: usize) -> String {
    let words = 1_u64 << address_bits.min(32);
    let mut text = format!(
        "reg [{}:0] cells [0:{}];\n\
         integer word;\n\
         initial for (word = 0; word < {words}; word = word + 1) cells[word] = 0;\n\
         always @(posedge write_clock) if (write_enable) cells[write_address] <= write_data;\n",
        width.saturating_sub(1),
        words - 1
    );
    for port in 0..read_ports {
        text += &format!("always @(*) read_data${port} = cells[read_address${port}];\n");
    }
    text
}
