//! Prints a module's registers and memories.

use super::expression::number;
use super::module::{Module, range};
use crate::circuit::Register;
use crate::graph::Op;

/// Synthesis takes minutes to unroll a longer loop, and block RAM starts at zero without one.
const MOST_WORDS_CLEARED_IN_SYNTHESIS: u32 = 1024;

impl Module<'_> {
    fn holds(&self, primitive: usize) -> bool {
        self.circuit.blocks[primitive].parent == Some(self.block)
    }

    /// The start values, then an `always` block for each clock and clear.
    pub fn registers(&self) -> String {
        let mut groups: Vec<(String, Vec<&Register>)> = Vec::new();
        let mut text = String::new();
        for register in self
            .circuit
            .registers
            .iter()
            .filter(|r| self.holds(r.block))
        {
            let (name, initial) = (&self.names[&register.state], self.initial(register));
            text += &format!("    initial {name} = {initial};\n");
            let events = self.events(register);
            match groups.iter_mut().find(|(known, _)| *known == events) {
                Some((_, group)) => group.push(register),
                None => groups.push((events, vec![register])),
            }
        }
        for (events, group) in groups {
            text += &format!("\n    always @({events})");
            if let Some(clear) = group[0].clear {
                text += &format!("\n    if ({}) begin\n", self.names[&clear]);
                for register in &group {
                    let (name, initial) = (&self.names[&register.state], self.initial(register));
                    text += &format!("        {name} <= {initial};\n");
                }
                text += "    end else";
            }
            text += " begin\n";
            text.extend(group.iter().map(|register| self.load(register)));
            text += "    end\n";
        }
        text
    }

    fn initial(&self, register: &Register) -> String {
        number(register.initial, self.circuit.graph[register.state].width)
    }

    fn events(&self, register: &Register) -> String {
        let edge = if register.rising {
            "posedge"
        } else {
            "negedge"
        };
        let clock = &self.names[&register.clock];
        match register.clear {
            Some(clear) => format!("{edge} {clock} or posedge {}", self.names[&clear]),
            None => format!("{edge} {clock}"),
        }
    }

    fn load(&self, register: &Register) -> String {
        let name = &self.names[&register.state];
        match self.circuit.graph[register.next].op {
            Op::Mux(enable, data, _) => {
                let (enable, data) = (&self.names[&enable], &self.names[&data]);
                format!("        if ({enable}) {name} <= {data};\n")
            }
            _ => format!("        {name} <= {};\n", self.names[&register.next]),
        }
    }

    /// Declares each memory, and returns the logic that clears and writes it.
    pub fn memories(&mut self) -> String {
        let circuit = self.circuit;
        let mut text = String::new();
        for (index, memory) in circuit.memories.iter().enumerate() {
            if !self.holds(memory.block) {
                continue;
            }
            let array = self.claim(&format!("{}_cells", circuit.blocks[memory.block].name));
            let word = self.claim(&format!("{array}_word"));
            let width = circuit.graph[memory.data].width;
            let words = 1 << circuit.graph[memory.address].width;
            self.declarations += &format!("    reg {}{array} [0:{}];\n", range(width), words - 1);
            let clear = format!(
                "    integer {word};\n    \
                 initial for ({word} = 0; {word} < {words}; {word} = {word} + 1)\n        \
                 {array}[{word}] = {};\n",
                number(0, width)
            );
            text += &match words {
                ..=MOST_WORDS_CLEARED_IN_SYNTHESIS => clear,
                _ => format!("`ifndef SYNTHESIS\n{clear}`endif\n"),
            };
            let [clock, enable, address, data] =
                [memory.clock, memory.enable, memory.address, memory.data]
                    .map(|id| &self.names[&id]);
            text += &format!(
                "    always @(posedge {clock})\n        \
                 if ({enable}) {array}[{address}] <= {data};\n\n"
            );
            self.arrays.insert(index, array);
        }
        text
    }
}
