//! Prints a netlist as Rust that does little more than follow what changes.
//!
//! The logic is divided into units. Each has a bit in `awake`, which is set when something that
//! the unit reads takes a new value. An edge runs the waking units of its own clock, and a sample
//! those that log probes. Both first bring up to date the kept nodes that they need.

mod branches;
mod detail;
mod divide;
mod keep;
mod machine;
mod routines;
mod schedule;
mod unit;

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::Netlist;
use crate::flatten::Flat;
use crate::graph::Id;
use crate::sim::Evaluator;
use schedule::Schedule;

impl Netlist {
    /// Rust source that defines `Core`, a [`Machine`](crate::Machine) for this netlist.
    pub fn to_rust(self: &Arc<Self>) -> String {
        let program = Program {
            netlist: self,
            flat: &self.flat,
            schedule: Schedule::new(self),
            memories_in: "self",
            logged: BTreeMap::new(),
        };
        format!(
            "{}impl Core {{\n{}}}\n{}{}",
            structure("Core", &program.core_fields()),
            program.routines(),
            program.machine(),
            detail::print(self, &program.clocked_registers()),
        )
    }
}

struct Program<'a> {
    netlist: &'a Arc<Netlist>,
    flat: &'a Flat,
    schedule: Schedule,
    /// The variable that holds the memories.
    memories_in: &'static str,
    /// The stored nodes that are logged the moment that they change, each as a signal's number.
    logged: BTreeMap<Id, usize>,
}

/// A member of a printed `struct`.
struct Field {
    name: String,
    kind: String,
    start: String,
}

impl Field {
    fn new(name: impl Into<String>, kind: impl Into<String>, start: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            kind: kind.into(),
            start: start.into(),
        }
    }
}

impl Program<'_> {
    /// The bits of the units, which all start awake, and the stored nodes.
    fn fields(&self, start: impl Fn(Id) -> String) -> Vec<Field> {
        let graph = &self.flat.graph;
        let awake = |(word, bits)| Field::new(format!("awake{word}"), "u32", format!("{bits:#x}"));
        let is_stored = |&id: &Id| self.flat.slot(id).is_some() || self.schedule.kept[id.index()];
        let node = |id: Id| {
            let kind = if graph[id].width == 1 { "bool" } else { "u32" };
            Field::new(format!("n{}", id.0), kind, start(id))
        };
        let words = words(0..self.schedule.units.len()).into_iter().map(awake);
        words
            .chain(graph.ids().filter(is_stored).map(node))
            .collect()
    }

    /// The machine's state at time zero.
    fn core_fields(&self) -> Vec<Field> {
        let start = Evaluator::new(self.netlist);
        let mut fields = self.fields(|id| literal(start.value(id), self.flat.graph[id].width));
        for (index, trigger) in self.flat.triggers.iter().enumerate() {
            let reached = (start.value(trigger.signal) == trigger.level).to_string();
            fields.push(Field::new(format!("level{index}"), "bool", reached));
        }
        for probe in 0..self.netlist.layout.probes {
            fields.push(Field::new(format!("probe{probe}"), "u32", "0"));
        }
        for memory in 0..self.flat.memories.len() {
            let words = self.flat.words(memory);
            fields.push(Field::new(
                format!("memory{memory}"),
                format!("Box<[u32; {words}]>"),
                format!("vec![0; {words}].try_into().unwrap()"),
            ));
        }
        fields.push(Field::new("writes", "u32", "0"));
        let log = "panelbench_netlist::Log";
        fields.push(Field::new("log", log, "Default::default()"));
        fields
    }
}

/// A `struct` and its default.
fn structure(name: &str, fields: &[Field]) -> String {
    // Left to itself the compiler would put the log among the fields that are most used.
    format!(
        "#[repr(C)]\npub struct {name} {{\n{}}}\n\
         impl Default for {name} {{\nfn default() -> Self {{\nSelf {{\n{}}}\n}}\n}}\n",
        each(fields, |field| format!("{}: {},\n", field.name, field.kind)),
        each(fields, |field| format!(
            "{}: {},\n",
            field.name, field.start
        )),
    )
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
