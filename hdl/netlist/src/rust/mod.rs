//! Prints a netlist as Rust that does little more than follow what changes.
//!
//! The logic is divided into units. Each has a bit in `awake`, which is set when something that
//! the unit reads takes a new value. An edge runs the waking units of its own clock, and a sample
//! those that log probes. Both first bring up to date the kept nodes that they need.

mod branches;
mod divide;
mod keep;
mod machine;
mod plan;
mod routines;
mod unit;

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::Netlist;
use crate::flatten::Flat;
use crate::graph::Id;
use crate::sim::Evaluator;
use plan::Plan;

impl Netlist {
    /// Rust source that defines `Core`, a [`Machine`](crate::Machine) for this netlist.
    pub fn to_rust(self: &Arc<Self>) -> String {
        let program = Program {
            netlist: self,
            flat: &self.flat,
            plan: Plan::new(self),
        };
        let (state, routines) = (program.state(), program.routines());
        format!("{state}impl Core {{\n{routines}}}\n{}", program.machine())
    }
}

struct Program<'a> {
    netlist: &'a Arc<Netlist>,
    flat: &'a Flat,
    plan: Plan,
}

impl Program<'_> {
    /// The `struct`, and its value at time zero. Every unit starts awake.
    fn state(&self) -> String {
        let (graph, start) = (&self.flat.graph, Evaluator::new(self.netlist));
        let mut fields: Vec<(String, String, String)> = Vec::new();
        let mut field = |name, kind: &str, value| fields.push((name, kind.to_owned(), value));
        for (word, bits) in words(0..self.plan.units.len()) {
            field(format!("awake{word}"), "u32", format!("{bits:#x}"));
        }
        let stored = |&id: &Id| self.flat.slot(id).is_some() || self.plan.kept[id.index()];
        for id in graph.ids().filter(stored) {
            let width = graph[id].width;
            let kind = if width == 1 { "bool" } else { "u32" };
            field(format!("n{}", id.0), kind, literal(start.value(id), width));
        }
        for (index, trigger) in self.flat.triggers.iter().enumerate() {
            let reached = start.value(trigger.signal) == trigger.level;
            field(format!("level{index}"), "bool", reached.to_string());
        }
        for probe in 0..self.netlist.layout.probes {
            field(format!("probe{probe}"), "u32", "0".to_owned());
        }
        for memory in 0..self.flat.memories.len() {
            let words = self.flat.words(memory);
            let zeros = format!("vec![0; {words}].try_into().unwrap()");
            field(
                format!("memory{memory}"),
                &format!("Box<[u32; {words}]>"),
                zeros,
            );
        }
        field(
            "log".to_owned(),
            "panelbench_netlist::Log",
            "Default::default()".to_owned(),
        );
        // Left to itself the compiler would put the log among the fields that are most used.
        format!(
            "#[repr(C)]\npub struct Core {{\n{}}}\n\
             impl Default for Core {{\nfn default() -> Self {{\nSelf {{\n{}}}\n}}\n}}\n",
            each(&fields, |(name, kind, _)| format!("{name}: {kind},\n")),
            each(&fields, |(name, _, value)| format!("{name}: {value},\n")),
        )
    }
}

fn literal(value: u32, width: u32) -> String {
    match width {
        1 => (value == 1).to_string(),
        _ => format!("{value}u32"),
    }
}

fn each<T>(items: impl IntoIterator<Item = T>, text: impl FnMut(T) -> String) -> String {
    items.into_iter().map(text).collect()
}

/// The bits of some units, by the word that holds them. 32 bits fit in an instruction.
fn words(units: impl IntoIterator<Item = usize>) -> BTreeMap<usize, u32> {
    let mut words = BTreeMap::new();
    for unit in units {
        *words.entry(unit / 32).or_default() |= 1 << (unit % 32);
    }
    words
}

/// Statements that set the units' bits in the variables `{name}0`, `{name}1` and so on.
fn set_bits(name: &str, units: impl IntoIterator<Item = usize>) -> String {
    each(words(units), |(word, bits)| {
        format!("{name}{word} |= {bits:#x};")
    })
}

/// A test for any of the units' bits in those variables.
fn any_bit(name: &str, units: impl IntoIterator<Item = usize>) -> String {
    let masked = each(words(units), |(word, bits)| {
        format!(" | {name}{word} & {bits:#x}")
    });
    format!("(0u32{masked}) != 0")
}
