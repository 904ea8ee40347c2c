//! The Verilog that goes round a bench, whichever simulator runs it.

use std::collections::HashMap;

use panelbench_netlist::{NetKind, Netlist};

/// Pieces of a module that holds the bench as `bench` and drives it from `in0`, `in1` and so on.
pub(super) struct Harness {
    /// The bench's own modules.
    pub design: String,
    /// Its instantiation.
    pub instance: String,
    /// Puts every register back to its start value when `restore` rises. A simulator may take the
    /// first level of a clock for an edge, and this undoes what that did.
    pub restore: String,
    /// An expression for each signal of the layout.
    pub signals: Vec<String>,
    /// One for each register.
    pub registers: Vec<String>,
    /// The write clock and the write enable of each memory.
    pub write_ports: Vec<[String; 2]>,
}

impl Harness {
    pub fn new(netlist: &Netlist) -> Self {
        let verilog = netlist.circuit().to_verilog();
        let layout = netlist.layout();
        let mut expressions = HashMap::new();
        let (mut connections, mut registers) = (Vec::new(), Vec::new());
        let mut restore = String::from("always @(posedge restore) begin\n");
        for net in &verilog.nets {
            let name = net.name.as_deref().unwrap_or_default();
            match (net.kind, layout.input(&net.path)) {
                (NetKind::Input, Some(input)) => connections.push(format!(".{name}(in{input})")),
                (NetKind::Register(value), _) => {
                    registers.push(format!("bench.{name}"));
                    restore += &format!("bench.{name} <= 32'd{value};\n")
                }
                _ => {}
            }
            let expression = match net.kind {
                NetKind::Constant(value) => format!("32'd{value}"),
                _ => format!("bench.{name}"),
            };
            expressions.insert(&net.path, expression);
        }
        let signals = layout.signals.iter();
        let memories = layout.signals.iter();
        let memories = memories.filter_map(|signal| signal.path.strip_suffix(".write_clock"));
        let port = |memory| {
            ["clock", "enable"].map(|pin| expressions[&format!("{memory}.write_{pin}")].clone())
        };
        Self {
            registers,
            write_ports: memories.map(port).collect(),
            signals: signals.map(|s| expressions[&s.path].clone()).collect(),
            instance: format!("{} bench ({});\n", verilog.top, connections.join(", ")),
            restore: restore + "end\n",
            design: verilog.text,
        }
    }
}

/// The text that `line` gives for each item and its number.
pub(super) fn each<T>(items: &[T], line: impl Fn(usize, &T) -> String) -> String {
    items
        .iter()
        .enumerate()
        .map(|(n, item)| line(n, item))
        .collect()
}

/// A template with each `@NAME@` replaced.
pub(super) fn fill(template: &str, fields: &[(&str, &str)]) -> String {
    let replace =
        |text: String, &(name, value): &(&str, &str)| text.replace(&format!("@{name}@"), value);
    fields.iter().fold(template.to_owned(), replace)
}
