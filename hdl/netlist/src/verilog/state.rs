//! Prints a module's registers and memories.

use std::collections::{BTreeSet, HashMap};

use super::constants::{Sense, number};
use super::layout::{line, remarked};
use super::module::{Module, range};
use super::statements::Style;
use crate::circuit::Register;
use crate::graph::Id;
use crate::lower::wire;
use crate::program::{self, Statement};

/// Synthesis takes minutes to unroll a longer loop, and block RAM starts at zero without one.
const MOST_WORDS_CLEARED_IN_SYNTHESIS: u32 = 1024;

/// What the registers of one `always` block have in common.
#[derive(Clone, Copy, PartialEq)]
struct Control {
    parent: Option<usize>,
    rising: bool,
    clock: Option<Id>,
    clear: Option<Id>,
    enable: Option<Id>,
}

impl<'a> Module<'a> {
    fn holds(&self, primitive: usize) -> bool {
        self.plan.homes[primitive] == self.block && self.plan.is_live(primitive)
    }

    fn own_registers(&self) -> Vec<&'a Register> {
        let registers = self.circuit.registers.iter();
        registers.filter(|r| self.holds(r.block)).collect()
    }

    pub fn declare_state(&mut self) {
        let (plan, circuit) = (self.plan, self.circuit);
        for register in self.own_registers() {
            let name = plan.block_name(register.block, self.block) + "_q";
            let net = self.declare(register.state, &name, plan.about_field(register.block));
            (self.nets[net].is_reg, self.nets[net].is_register) = (true, true);
        }
        for (index, memory) in circuit.memories.iter().enumerate() {
            if self.holds(memory.block) {
                let array = self
                    .namespace
                    .claim(&(plan.block_name(memory.block, self.block) + "_cells"));
                let last = (1 << circuit.graph[memory.address].width) - 1;
                let code = format!(
                    "reg {}{array} [0:{last}];",
                    range(circuit.graph[memory.data].width)
                );
                self.array_declarations += &remarked(&code, plan.about_field(memory.block), 1);
                self.arrays.insert(index, array);
            }
        }
    }

    /// A port's net, or its expression if it has none.
    pub fn connection(&self, signal: usize) -> Id {
        let source = self.source(wire(signal));
        match self.names.contains_key(&source) {
            true => source,
            false => self.circuit.drivers[signal],
        }
    }

    fn control(&self, register: &Register) -> Control {
        let pins = self.circuit.pins(register, ["clock", "clear", "enable"]);
        let pins = pins.map(|pin| pin.filter(|&pin| self.plan.live[pin]));
        let [clock, clear, enable] = pins.map(|pin| Some(self.connection(pin?)));
        Control {
            parent: self.circuit.blocks[register.block].parent,
            rising: register.rising,
            clock,
            clear,
            enable,
        }
    }

    /// The start values, then an `always` block for each clock, clear and enable.
    pub fn registers(&mut self) -> String {
        let mut registers = self.own_registers();
        let starts: String = registers
            .iter()
            .map(|r| line(&self.start(r, "="), 2))
            .collect();
        let mut text = match registers.len() {
            0 => String::new(),
            1 => line(&format!("initial {}", starts.trim()), 1),
            _ => format!("    initial begin\n{starts}    end\n"),
        };
        while let Some(control) = registers.first().map(|first| self.control(first)) {
            let group: Vec<_>;
            (group, registers) = registers.iter().partition(|r| self.control(r) == control);
            text += &self.clocked(control, &group);
        }
        text
    }

    /// Gives a register its start value.
    fn start(&mut self, register: &Register, operator: &str) -> String {
        let net = self.names[&register.state];
        let [q, d] = self
            .circuit
            .pins(register, ["q", "d"])
            .map(|pin| pin.expect("it has both"));
        let (variants, width) = (&self.circuit.signals[q].variants, self.nets[net].width);
        // Where the logic has a name for that value, blocks that differ in it can share a module.
        let loaded = program::walk(self.plan.programs[d].as_deref().unwrap_or_default());
        let loaded = loaded
            .into_iter()
            .filter(|it| matches!(it, Statement::Assign(..)));
        let mut named = loaded.filter_map(|it| self.as_constant(it.expression()));
        let value = match (
            named.find(|it| it.1 == register.initial),
            self.sense_of(register.state),
        ) {
            (Some(constant), sense) => self.constant(constant, sense),
            (None, Sense::Count) => number(register.initial, width, false),
            (None, _) => self.literal(register.initial, width, variants),
        };
        format!("{} {operator} {value};", self.nets[net].name)
    }

    fn clocked(&mut self, control: Control, group: &[&Register]) -> String {
        let (program, targets) = self.loads(control, group);
        let style = Style {
            targets: &targets,
            operator: "<=",
            depth: 2,
        };
        let edge = if control.rising { "posedge" } else { "negedge" };
        let [clock, clear] =
            [control.clock, control.clear].map(|id| Some(self.expressions("edge").plain(id?, &[])));
        let clock = clock.unwrap_or_default();
        let Some(clear) = clear else {
            let body = self.statements(&program, style);
            return format!("\n    always @({edge} {clock}) begin\n{body}    end\n");
        };
        let cleared: String = group
            .iter()
            .map(|r| line(&self.start(r, "<="), 3))
            .collect();
        let rest = self.otherwise(&program, style);
        format!(
            "\n    always @({edge} {clock} or posedge {clear}) begin\n        \
             if ({clear}) begin\n{cleared}{rest}    end\n"
        )
    }

    /// What a clock's edge does to some registers, and the register behind each `d`.
    fn loads(
        &self,
        control: Control,
        group: &[&Register],
    ) -> (Vec<Statement>, HashMap<usize, String>) {
        let (mut program, mut targets, mut states) = (Vec::new(), HashMap::new(), HashMap::new());
        for register in group {
            let [d] = self
                .circuit
                .pins(register, ["d"])
                .map(|d| d.expect("it has one"));
            targets.insert(d, self.nets[self.names[&register.state]].name.clone());
            if self.plan.is_export && !self.names.contains_key(&wire(d)) {
                states.insert(d, register.state);
            } else {
                program.push(Statement::Assign(d, wire(d)));
            }
        }
        let written = &self.circuit.blocks[control.parent.unwrap_or_default()].program;
        let written = program::select(written, &Vec::from_iter(states.keys().copied()));
        let holds = |d, value| self.source(value) == states[&d];
        let changes = program::without_holds(&written, &holds, &mut BTreeSet::new());
        program.extend(program::tidy(&self.circuit.graph, &changes));
        match control.enable {
            Some(enable) => (vec![Statement::If(enable, program, Vec::new())], targets),
            None => (program, targets),
        }
    }

    /// The logic that clears and writes each memory.
    pub fn memories(&mut self) -> String {
        let circuit = self.circuit;
        let mut text = String::new();
        for (index, memory) in circuit.memories.iter().enumerate() {
            let Some(array) = self.arrays.get(&index).cloned() else {
                continue;
            };
            let word = self.namespace.claim("place");
            let words = 1 << circuit.graph[memory.address].width;
            let clear = format!(
                "    integer {word};\n    \
                 initial for ({word} = 0; {word} < {words}; {word} = {word} + 1)\n        \
                 {array}[{word}] = {};\n",
                number(0, circuit.graph[memory.data].width, false)
            );
            text += &match words {
                ..=MOST_WORDS_CLEARED_IN_SYNTHESIS => clear,
                _ => format!("`ifndef SYNTHESIS\n{clear}`endif\n"),
            };
            let [clock, enable, address, data] =
                [memory.clock, memory.enable, memory.address, memory.data]
                    .map(|id| self.expressions(&array).plain(id, &[]));
            text += &format!("\n    always @(posedge {clock})\n");
            text += &line(&format!("if ({enable}) {array}[{address}] <= {data};"), 2);
            text += "\n";
        }
        text
    }
}
