//! Prints the body of a unit.
//!
//! A node of one bit is a `bool` and any other a `u32`. Node 7 is `self.n7` if it is stored, `n7`
//! if it has been computed here, and `old7` if it is a register that may already have been loaded.

use std::collections::{BTreeSet, HashMap};

use super::branches::{Assignment, Sink, Statement};
use super::schedule::{Source, Unit};
use super::{Program, each, set_bits};
use crate::graph::{Id, Op, Operator, ones};

pub(super) struct UnitPrinter<'a> {
    program: &'a Program<'a>,
    unit: &'a Unit,
    /// How many readers each node has in the unit.
    uses: HashMap<Id, usize>,
    /// The nodes that have a variable in the present scope.
    bound: Vec<Id>,
    /// The registers that may have been loaded by this point.
    pub loaded: BTreeSet<Id>,
    /// Those that have been read after that.
    pub late: BTreeSet<Id>,
    pub text: String,
}

impl<'a> UnitPrinter<'a> {
    /// Prints a unit that runs after the `loaded` registers may have changed.
    pub fn print(program: &'a Program<'a>, unit: &'a Unit, loaded: BTreeSet<Id>) -> Self {
        let mut printer = Self {
            program,
            unit,
            uses: HashMap::new(),
            bound: Vec::new(),
            loaded,
            late: BTreeSet::new(),
            text: String::new(),
        };
        let (graph, roots) = (&program.flat.graph, unit.scopes.concat());
        let mut cone = graph.cone_until(roots.clone(), |id| printer.is_stored(id));
        cone.retain(|&id| !printer.is_stored(id));
        let operands = cone.iter().flat_map(|&id| graph[id].op.operands());
        for id in operands.chain(roots) {
            *printer.uses.entry(id).or_default() += 1;
        }
        printer.statements(&unit.body);
        printer
    }

    fn is_stored(&self, id: Id) -> bool {
        let kept = self.program.schedule.kept[id.index()];
        self.program.flat.slot(id).is_some() || (kept && !self.unit.keeps(id))
    }

    fn statements(&mut self, statements: &[Statement]) {
        let outer = self.bound.len();
        for statement in statements {
            match statement {
                Statement::Do(assignment) => self.assignment(*assignment),
                Statement::If(test, high, low) => {
                    let test = self.value(*test);
                    self.text += &format!("if {test} {{\n");
                    let before = self.loaded.clone();
                    self.statements(high);
                    let mut after_high = std::mem::replace(&mut self.loaded, before);
                    if !low.is_empty() {
                        self.text += "} else {\n";
                        self.statements(low);
                    }
                    self.loaded.append(&mut after_high);
                    self.text += "}\n";
                }
            }
        }
        self.bound.truncate(outer);
    }

    fn assignment(&mut self, Assignment { sink, value }: Assignment) {
        let line = match sink {
            Sink::Register(state) => {
                let value = self.value(value);
                self.loaded.insert(state);
                self.program.store(state, &value)
            }
            Sink::Keep => {
                let computed = self.value(value);
                self.program.store(value, &computed)
            }
            Sink::Write(memory) => {
                let port = self.program.flat.memories[memory];
                let [address, data] = [port.address, port.data].map(|id| self.number(id));
                format!("write{memory} = Some(({address}, {data}));\n")
            }
            Sink::Probe(probe) => format!(
                "let new = {};\n\
                 if self.probe{probe} != new {{ \
                 self.probe{probe} = new; logged = self.log.put(logged, {probe}, new); }}\n",
                self.number(value)
            ),
            Sink::Level(trigger) => self.level(trigger, value),
        };
        self.text += &line;
    }

    fn level(&mut self, trigger: usize, signal: Id) -> String {
        let schedule = &self.program.schedule;
        let units = schedule.derived.clone();
        let units = units.filter(|&unit| schedule.units[unit].trigger == Some(trigger));
        format!(
            "let new = {} == {};\n\
             if new && !self.level{trigger} {{ {} }}\n\
             self.level{trigger} = new;\n",
            self.value(signal),
            self.program.flat.triggers[trigger].level == 1,
            set_bits("due", units),
        )
    }

    /// An expression for a node. What it shares with others is given a variable first; the rest
    /// is computed only on the side of a choice that needs it.
    fn value(&mut self, id: Id) -> String {
        let graph = &self.program.flat.graph;
        let known = |this: &Self, id| this.is_stored(id) || this.bound.contains(&id);
        for node in graph.cone_until([id], |id| known(self, id)) {
            if self.uses[&node] > 1 && !known(self, node) && graph.value(node).is_none() {
                let expression = self.expression(node);
                self.text += &format!("let n{} = {expression};\n", node.0);
                self.bound.push(node);
            }
        }
        self.expression(id)
    }

    /// The same, as a `u32` whatever its width.
    fn number(&mut self, id: Id) -> String {
        let value = self.value(id);
        self.widen(id, value)
    }

    fn widen(&self, id: Id, text: String) -> String {
        match self.program.flat.graph[id].width {
            1 => format!("({text} as u32)"),
            _ => text,
        }
    }

    fn operand(&mut self, id: Id) -> String {
        let text = self.expression(id);
        self.widen(id, text)
    }

    fn expression(&mut self, id: Id) -> String {
        if self.loaded.contains(&id) {
            self.late.insert(id);
            return format!("old{}", id.0);
        } else if self.is_stored(id) {
            return format!("self.n{}", id.0);
        } else if self.bound.contains(&id) {
            return format!("n{}", id.0);
        }
        let node = self.program.flat.graph[id];
        match (node.op, node.width) {
            (Op::Constant(value), width) => super::literal(value, width),
            (Op::Mux(test, high, low), _) => {
                let [test, high, low] = [test, high, low].map(|id| self.expression(id));
                format!("(if {test} {{ {high} }} else {{ {low} }})")
            }
            (Op::Not(a), 1) => format!("(!{})", self.expression(a)),
            (Op::Binary(Operator::And, a, b), 1) => self.infix(a, "&&", b),
            (Op::Binary(Operator::Or, a, b), 1) => self.infix(a, "||", b),
            (Op::Binary(Operator::Equal, a, b), _) => self.infix(a, "==", b),
            (Op::Binary(Operator::Less, a, b), _) => self.infix(a, "<", b),
            (op, width) => match (self.arithmetic(op, width), width) {
                ((text, _), 1) => format!("({text} & 1 != 0)"),
                ((text, false), 2..32) => format!("({text} & {:#x})", ones(width)),
                ((text, _), _) => text,
            },
        }
    }

    fn infix(&mut self, a: Id, symbol: &str, b: Id) -> String {
        format!("({} {symbol} {})", self.expression(a), self.expression(b))
    }

    /// A `u32` whose low bits are the result, and whether its other bits are sure to be zero.
    fn arithmetic(&mut self, op: Op, width: u32) -> (String, bool) {
        let flat = self.program.flat;
        match op {
            Op::Read(memory, address) => {
                let address = self.operand(address);
                (self.program.cell(memory, &address), true)
            }
            Op::Not(a) => (format!("(!{})", self.operand(a)), false),
            Op::Parity(a) => (format!("{}.count_ones()", self.operand(a)), false),
            Op::Slice(a, offset) => {
                let fits = offset + width >= flat.graph[a].width;
                (format!("({} >> {offset})", self.operand(a)), fits)
            }
            Op::Binary(operator, a, b) => {
                let near = flat.graph.value(b).is_some() || flat.graph[b].width <= 5;
                let (a, b) = (self.operand(a), self.operand(b));
                match operator {
                    Operator::And => (format!("({a} & {b})"), true),
                    Operator::Or => (format!("({a} | {b})"), true),
                    Operator::Xor => (format!("({a} ^ {b})"), true),
                    Operator::Add => (format!("{a}.wrapping_add({b})"), false),
                    Operator::Subtract => (format!("{a}.wrapping_sub({b})"), false),
                    Operator::Multiply => (format!("{a}.wrapping_mul({b})"), false),
                    Operator::ShiftLeft if near => (format!("({a} << ({b} & 31))"), false),
                    Operator::ShiftLeft => (format!("{a}.unbounded_shl({b})"), false),
                    Operator::ShiftRight if near => (format!("({a} >> ({b} & 31))"), true),
                    Operator::ShiftRight => (format!("{a}.unbounded_shr({b})"), true),
                    Operator::Equal | Operator::Less => unreachable!("a comparison is a `bool`"),
                }
            }
            _ => unreachable!("{op:?} is stored, or is not arithmetic"),
        }
    }
}

impl Program<'_> {
    /// Gives a stored node a value, and wakes its readers if that is a change.
    pub fn store(&self, id: Id, value: &str) -> String {
        let (name, wake) = (id.0, self.wake(Source::Node(id)));
        let log = each(self.logged.get(&id), |signal| {
            format!("self.log.push({signal}, new as u32); ")
        });
        format!(
            "let new = {value};\nif self.n{name} != new {{ self.n{name} = new; {log}{wake} }}\n"
        )
    }

    pub fn wake(&self, source: Source) -> String {
        let units = self.schedule.woken.get(&source).into_iter().flatten();
        set_bits("self.awake", units.copied())
    }

    /// A word of a memory. The mask changes nothing, but spares a check of the bounds.
    pub fn cell(&self, memory: usize, address: &str) -> String {
        let (owner, last) = (self.memories_in, self.flat.words(memory) - 1);
        format!("{owner}.memory{memory}[{address} as usize & {last:#x}]")
    }
}
