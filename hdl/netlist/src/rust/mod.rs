//! Prints a netlist as Rust.

use std::sync::Arc;

use crate::Netlist;
use crate::graph::{Id, Op, Operator, ones};
use crate::sim::{Evaluator, MOST_RIPPLES};

impl Netlist {
    /// Rust source that defines `Core`, a [`Machine`](crate::Machine) for this netlist.
    pub fn to_rust(self: &Arc<Self>) -> String {
        let flat = &self.flat;
        let start = Evaluator::new(self, 0..0);
        let initial: Vec<_> = self.initial().collect();
        let levels: Vec<_> = flat
            .triggers
            .iter()
            .map(|t| start.value(t.signal))
            .collect();
        let words: Vec<_> = (0..flat.memories.len()).map(|m| flat.words(m)).collect();
        let (slots, probes) = (initial.len(), self.layout.probes);
        let mut text = format!(
            "pub struct Core {{ now: [u32; {slots}], next: [u32; {slots}], levels: [u32; {}], \
             logged: [u32; {probes}], memories: [Vec<u32>; {}], writes: Vec<(usize, u32, u32)> }}\n\
             impl Default for Core {{ fn default() -> Self {{ Self {{ now: {initial:?}, \
             next: {initial:?}, levels: {levels:?}, logged: [0; {probes}], \
             memories: {words:?}.map(|words: usize| vec![0; words]), writes: Vec::new() }} }} }}\n\
             impl Core {{\n",
            levels.len(),
            words.len(),
        );
        for (index, trigger) in flat.triggers.iter().enumerate() {
            let ports = trigger.writes.iter().map(|&m| flat.memories[m]);
            let ports = ports.flat_map(|m| [m.enable, m.address, m.data]);
            let roots = trigger.loads.iter().map(|load| load.1).chain(ports);
            text += &format!("fn edge_{index}(&mut self) {{\n{}", self.lets(roots));
            for (slot, next) in &trigger.loads {
                text += &format!("self.next[{slot}] = n{};\n", next.0);
            }
            for &index in &trigger.writes {
                let m = flat.memories[index];
                let (enable, address, data) = (m.enable.0, m.address.0, m.data.0);
                text += &format!(
                    "if n{enable} == 1 {{ self.writes.push(({index}, n{address}, n{data})); }}\n"
                );
            }
            text += "}\n";
        }
        text += "}\nimpl panelbench_netlist::Machine for Core {\n\
                 fn set(&mut self, input: u32, value: u32) -> bool {\nlet value = value & match input {\n";
        for (index, input) in self.layout.inputs.iter().enumerate() {
            text += &format!("{index} => {},\n", ones(input.width));
        }
        text += &format!(
            "_ => return false }};\nself.now[input as usize] = value; \
             self.next[input as usize] = value;\nfor _ in 0..{MOST_RIPPLES} {{\nlet mut any = false;\n{}",
            self.lets(flat.triggers.iter().map(|t| t.signal))
        );
        for (index, trigger) in flat.triggers.iter().enumerate() {
            let (node, level) = (trigger.signal.0, trigger.level);
            text += &format!(
                "if std::mem::replace(&mut self.levels[{index}], n{node}) != n{node} \
                 && n{node} == {level} {{ any = true; self.edge_{index}(); }}\n"
            );
        }
        text += "if !any { return true; }\nself.now = self.next;\n\
                 while let Some((memory, address, data)) = self.writes.pop() { \
                 self.memories[memory][address as usize] = data; }\n}\nfalse\n}\n\
                 fn sample(&mut self, log: &mut Vec<(u32, u32)>) {\n";
        text += &self.lets((0..probes).map(|probe| self.node(probe)));
        for probe in 0..probes {
            let node = self.node(probe).0;
            text += &format!(
                "if self.logged[{probe}] != n{node} {{ self.logged[{probe}] = n{node}; \
                 log.push(({probe}, n{node})); }}\n"
            );
        }
        text + "}\nfn slots(&self) -> &[u32] { &self.now }\n\
                fn read(&self, memory: usize, address: u32) -> u32 { \
                self.memories[memory][address as usize] }\n}\n"
    }

    fn lets(&self, roots: impl IntoIterator<Item = Id>) -> String {
        let line = |id: Id| format!("let n{}: u32 = {};\n", id.0, self.formula(id));
        self.flat.graph.cone(roots).into_iter().map(line).collect()
    }

    fn formula(&self, id: Id) -> String {
        let mask = ones(self.flat.graph[id].width);
        match self.flat.graph[id].op {
            Op::Constant(value) => value.to_string(),
            Op::Wire(_) | Op::Input(_) | Op::State(_) => {
                format!("self.now[{}]", self.flat.slot(id).unwrap_or_default())
            }
            Op::Read(memory, Id(a)) => format!("self.memories[{memory}][n{a} as usize]"),
            Op::Not(Id(a)) => format!("n{a} ^ {mask}"),
            Op::Parity(Id(a)) => format!("n{a}.count_ones() & 1"),
            Op::Slice(Id(a), offset) => format!("n{a} >> {offset} & {mask}"),
            Op::Mux(Id(c), Id(a), Id(b)) => format!("if n{c} != 0 {{ n{a} }} else {{ n{b} }}"),
            Op::Binary(operator, Id(a), Id(b)) => match operator {
                Operator::And => format!("n{a} & n{b}"),
                Operator::Or => format!("n{a} | n{b}"),
                Operator::Xor => format!("n{a} ^ n{b}"),
                Operator::Add => format!("n{a}.wrapping_add(n{b}) & {mask}"),
                Operator::Subtract => format!("n{a}.wrapping_sub(n{b}) & {mask}"),
                Operator::Multiply => format!("n{a}.wrapping_mul(n{b}) & {mask}"),
                Operator::ShiftLeft => format!("n{a}.unbounded_shl(n{b}) & {mask}"),
                Operator::ShiftRight => format!("n{a}.unbounded_shr(n{b})"),
                Operator::Equal => format!("(n{a} == n{b}) as u32"),
                Operator::Less => format!("(n{a} < n{b}) as u32"),
            },
        }
    }
}
