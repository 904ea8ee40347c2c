//! Removes the hierarchy from a circuit, and sorts its state by the edges that change it.

use crate::circuit::{Circuit, Memory, Register};
use crate::error::{Error, Result};
use crate::graph::{Graph, Id, Op};

/// A circuit's logic as one graph without wires.
#[derive(Clone, Debug, Default)]
pub(crate) struct Flat {
    pub graph: Graph,
    /// The value of each of the circuit's signals.
    pub signals: Vec<Id>,
    /// The inputs and then the registers. A place in this list is called a slot.
    pub slots: Vec<Id>,
    /// How many slots are inputs.
    pub inputs: usize,
    pub memories: Vec<Memory>,
    pub triggers: Vec<Trigger>,
}

/// An edge of a clock or of an asynchronous clear, and all that happens on it.
#[derive(Clone, Debug)]
pub(crate) struct Trigger {
    pub signal: Id,
    /// The level that the edge leads to.
    pub level: u32,
    /// The slots of registers, and the values that they take.
    pub loads: Vec<(usize, Id)>,
    /// The memories that it may write.
    pub writes: Vec<usize>,
}

impl Flat {
    /// The slot of an input or a register.
    pub fn slot(&self, id: Id) -> Option<usize> {
        match self.graph[id].op {
            Op::Input(input) => Some(input),
            Op::State(register) => Some(self.inputs + register),
            _ => None,
        }
    }

    pub fn words(&self, memory: usize) -> usize {
        1 << self.graph[self.memories[memory].address].width
    }

    fn trigger(&mut self, signal: Id, rising: bool) -> &mut Trigger {
        let (signal, level) = match self.graph[signal].op {
            Op::Not(inverse) => (inverse, u32::from(!rising)),
            _ => (signal, u32::from(rising)),
        };
        let mut known = self.triggers.iter();
        let found = known.position(|t| (t.signal, t.level) == (signal, level));
        let index = found.unwrap_or_else(|| {
            self.triggers.push(Trigger {
                signal,
                level,
                loads: Vec::new(),
                writes: Vec::new(),
            });
            self.triggers.len() - 1
        });
        &mut self.triggers[index]
    }
}

impl Circuit {
    /// Fails if the logic holds a latch or a loop.
    pub(crate) fn flatten(&self) -> Result<Flat> {
        let mut flattener = Flattener {
            circuit: self,
            flat: Flat::default(),
            copies: vec![None; self.graph.len()],
            open: Vec::new(),
        };
        flattener.run()?;
        Ok(flattener.flat)
    }
}

struct Flattener<'a> {
    circuit: &'a Circuit,
    flat: Flat,
    /// The flat node for each of the circuit's nodes that has been copied.
    copies: Vec<Option<Id>>,
    /// The signals being copied, each waiting for the next.
    open: Vec<usize>,
}

impl Flattener<'_> {
    fn run(&mut self) -> Result<()> {
        let circuit = self.circuit;
        self.flat.inputs = circuit.inputs.len();
        for (input, &signal) in circuit.inputs.iter().enumerate() {
            let width = circuit.signals[signal].width;
            let node = self.flat.graph.add(Op::Input(input), width);
            self.flat.slots.push(node);
        }
        for signal in 0..circuit.signals.len() {
            let node = self.copy(crate::lower::wire(signal))?;
            self.flat.signals.push(node);
        }
        for register in &circuit.registers {
            self.register(register)?;
        }
        for (index, memory) in circuit.memories.iter().enumerate() {
            let memory = Memory {
                block: memory.block,
                clock: self.copy(memory.clock)?,
                enable: self.copy(memory.enable)?,
                address: self.copy(memory.address)?,
                data: self.copy(memory.data)?,
            };
            self.flat.trigger(memory.clock, true).writes.push(index);
            self.flat.memories.push(memory);
        }
        let Flat {
            graph, triggers, ..
        } = &mut self.flat;
        triggers.retain(|trigger| graph.value(trigger.signal).is_none());
        Ok(())
    }

    fn register(&mut self, register: &Register) -> Result<()> {
        let slot = self.flat.slots.len();
        let state = self.copy(register.state)?;
        self.flat.slots.push(state);
        let mut next = self.copy(register.next)?;
        if let Some(clear) = register.clear {
            let clear = self.copy(clear)?;
            let graph = &mut self.flat.graph;
            let initial = graph.constant(register.initial, graph[state].width);
            next = graph.mux(clear, initial, next);
            self.flat.trigger(clear, true).loads.push((slot, initial));
        }
        let clock = self.copy(register.clock)?;
        let trigger = self.flat.trigger(clock, register.rising);
        trigger.loads.push((slot, next));
        Ok(())
    }

    fn copy(&mut self, id: Id) -> Result<Id> {
        if let Some(copy) = self.copies[id.index()] {
            return Ok(copy);
        }
        let node = self.circuit.graph[id];
        let copy = if let Op::Wire(signal) = node.op {
            if let Some(start) = self.open.iter().position(|&open| open == signal) {
                return Err(self.refuse_loop(start));
            }
            self.open.push(signal);
            let copy = self.copy(self.circuit.drivers[signal])?;
            self.open.pop();
            copy
        } else {
            for operand in node.op.operands() {
                self.copy(operand)?;
            }
            let op = node.op.map(|id| self.copies[id.index()].unwrap_or(id));
            self.flat.graph.add(op, node.width)
        };
        self.copies[id.index()] = Some(copy);
        Ok(copy)
    }

    fn refuse_loop(&self, start: usize) -> Error {
        let circuit = self.circuit;
        let paths: Vec<_> = self.open[start..]
            .iter()
            .map(|&s| circuit.path(s))
            .collect();
        let reason = match paths.as_slice() {
            [path] => format!("`{path}` keeps its own value, which is a latch; give it a default"),
            _ => format!(
                "a combinational loop runs through `{}`; break it with a register",
                paths.join("`, `")
            ),
        };
        circuit.refuse(circuit.driving_block(self.open[start]), reason)
    }
}
