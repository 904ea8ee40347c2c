//! Runs a netlist without compiling it.

use std::sync::Arc;

use super::{Engine, Evaluator, MOST_RIPPLES, Step, Stepped};
use crate::Netlist;
use crate::error::Result;
use crate::graph::{Id, ones};

/// An engine for netlists made at run time, such as those with a [`Fault`](crate::Fault).
pub struct Interpreter {
    netlist: Arc<Netlist>,
    logic: Evaluator,
    memories: Vec<Vec<u32>>,
    /// The level of each trigger's signal when it was last looked at.
    levels: Vec<u32>,
    /// The registers that the edges in hand change, and their new values.
    loads: Vec<(Id, u32)>,
    /// The node of each probe, and the value last logged.
    probes: Vec<(Id, u32)>,
}

impl Interpreter {
    /// Starts at time zero.
    pub fn new(netlist: Arc<Netlist>) -> Self {
        let (flat, layout) = (&netlist.flat, &netlist.layout);
        let logic = Evaluator::new(&netlist, layout.probes..layout.signals.len());
        let memories = 0..flat.memories.len();
        Self {
            memories: memories.map(|m| vec![0; flat.words(m)]).collect(),
            levels: flat
                .triggers
                .iter()
                .map(|t| logic.value(t.signal))
                .collect(),
            loads: Vec::new(),
            probes: (0..layout.probes).map(|p| (netlist.node(p), 0)).collect(),
            logic,
            netlist,
        }
    }

    /// Acts on all new edges at once. Returns whether there was one.
    fn take_edges(&mut self) -> bool {
        let (flat, logic) = (&self.netlist.flat, &mut self.logic);
        let mut any = false;
        for (trigger, seen) in flat.triggers.iter().zip(&mut self.levels) {
            let level = logic.value(trigger.signal);
            if std::mem::replace(seen, level) == level || level != trigger.level {
                continue;
            }
            any = true;
            for &(slot, next) in &trigger.loads {
                if logic.value(next) != logic.value(flat.slots[slot]) {
                    self.loads.push((flat.slots[slot], logic.value(next)));
                }
            }
            for &index in &trigger.writes {
                let port = flat.memories[index];
                if logic.value(port.enable) == 1 {
                    let address = logic.value(port.address) as usize;
                    self.memories[index][address] = logic.value(port.data);
                    logic.memories_changed();
                }
            }
        }
        for (register, value) in self.loads.drain(..) {
            logic.put(register, value);
        }
        any
    }
}

impl Stepped for Interpreter {
    fn set(&mut self, input: u32, value: u32) -> Result<()> {
        let flat = &self.netlist.flat;
        let node = flat.slots[..flat.inputs].get(input as usize);
        let &node = node.ok_or_else(|| self.netlist.no_such_input(input))?;
        self.logic.put(node, value & ones(flat.graph[node].width));
        for _ in 0..MOST_RIPPLES {
            let read = |memory: usize, address| self.memories[memory][address as usize];
            self.logic.propagate(read);
            if !self.take_edges() {
                return Ok(());
            }
        }
        Err(self.netlist.unsettled())
    }

    fn sample(&mut self, detail: bool, log: &mut Vec<(u32, u32)>) {
        for (probe, (node, logged)) in (0..).zip(&mut self.probes) {
            let value = self.logic.value(*node);
            if std::mem::replace(logged, value) != value {
                log.push((probe, value));
            }
        }
        if detail {
            self.logic.log_changes(log);
        }
    }
}

impl Engine for Interpreter {
    fn run(&mut self, steps: &[Step], detail: bool, log: &mut Vec<(u32, u32)>) -> Result<()> {
        self.take(steps, detail, log)
    }
}
