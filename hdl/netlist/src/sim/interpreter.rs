//! Runs a netlist without compiling it.

use std::sync::Arc;

use super::evaluator::{Reporter, Watch};
use super::{Engine, Evaluator, MOST_RIPPLES, Step, Stepped};
use crate::Netlist;
use crate::error::Result;
use crate::flatten::Trigger;
use crate::graph::Id;

/// An engine for netlists made at run time, such as those with a [`Fault`](crate::Fault).
///
/// It shares none of the compiled engine's shortcuts, so it is also what those are tested against.
pub struct Interpreter {
    netlist: Arc<Netlist>,
    logic: Evaluator,
    memories: Vec<Vec<u32>>,
    writes: u32,
    /// The signals of the triggers.
    signals: Watch,
    /// For each trigger, the level last seen, and the registers with their next values.
    triggers: Vec<(u32, Watch)>,
    /// The triggers whose edges are in hand.
    fired: Vec<usize>,
    /// The registers that those change, and their new values.
    loads: Vec<(Id, u32)>,
    probes: Reporter,
    /// Set up when it is first asked for.
    detail: Option<Reporter>,
}

impl Interpreter {
    /// Starts at time zero.
    pub fn new(netlist: Arc<Netlist>) -> Self {
        let flat = &netlist.flat;
        let mut logic = Evaluator::new(&netlist);
        let watch = |trigger: &Trigger| {
            let loads = trigger.loads.iter();
            let loads = logic.watch(loads.map(|&(slot, next)| [flat.slots[slot], next]));
            (logic.value(trigger.signal), loads)
        };
        let memories = 0..flat.memories.len();
        Self {
            memories: memories.map(|m| vec![0; flat.words(m)]).collect(),
            writes: 0,
            triggers: flat.triggers.iter().map(watch).collect(),
            signals: logic.watch(flat.triggers.iter().map(|trigger| [trigger.signal])),
            fired: Vec::new(),
            loads: Vec::new(),
            probes: Reporter::new(&netlist, 0..netlist.layout.probes, &mut logic),
            detail: None,
            logic,
            netlist,
        }
    }

    fn find_edges(&mut self) {
        self.logic.take(&self.signals, |index, values| {
            let trigger = &self.netlist.flat.triggers[index];
            let level = values[trigger.signal.index()];
            let seen = std::mem::replace(&mut self.triggers[index].0, level);
            if seen != level && level == trigger.level {
                self.fired.push(index);
            }
        });
    }

    /// Acts on all the edges in hand at once.
    fn take_edges(&mut self) {
        let (flat, logic) = (&self.netlist.flat, &mut self.logic);
        for index in self.fired.drain(..) {
            let trigger = &flat.triggers[index];
            logic.take(&self.triggers[index].1, |load, values| {
                let (slot, next) = trigger.loads[load];
                self.loads.push((flat.slots[slot], values[next.index()]));
            });
            for &memory in &trigger.writes {
                let port = &flat.memories[memory];
                if logic.value(port.enable) == 1 {
                    let address = logic.value(port.address) as usize;
                    self.memories[memory][address] = logic.value(port.data);
                    self.writes = self.writes.wrapping_add(1);
                    logic.memory_changed(memory);
                }
            }
        }
        for (register, value) in self.loads.drain(..) {
            logic.put(register, value);
        }
    }
}

impl Stepped for Interpreter {
    fn set(&mut self, input: u32, value: u32) -> Result<()> {
        let flat = &self.netlist.flat;
        let node = flat.slots[..flat.inputs].get(input as usize);
        let &node = node.ok_or_else(|| self.netlist.no_such_input(input))?;
        self.logic.put(node, value);
        for _ in 0..MOST_RIPPLES {
            let read = |memory: usize, address| self.memories[memory][address as usize];
            self.logic.propagate(read);
            self.find_edges();
            if self.fired.is_empty() {
                return Ok(());
            }
            self.take_edges();
        }
        Err(self.netlist.unsettled())
    }

    fn sample(&mut self, detail: bool, log: &mut Vec<(u32, u32)>) {
        self.probes.report(&mut self.logic, log);
        if detail {
            let others = self.netlist.layout.probes..self.netlist.layout.signals.len();
            let start = || Reporter::new(&self.netlist, others, &mut self.logic);
            let others = self.detail.get_or_insert_with(start);
            others.report(&mut self.logic, log);
        }
    }
}

impl Engine for Interpreter {
    fn run(&mut self, steps: &[Step], detail: bool, log: &mut Vec<(u32, u32)>) -> Result<()> {
        self.take(steps, detail, log)
    }

    fn state(&mut self) -> Result<Option<Vec<u32>>> {
        let slots = self.netlist.flat.slots.iter();
        let values = slots.map(|&slot| self.logic.value(slot));
        Ok(Some(values.chain([self.writes]).collect()))
    }
}
