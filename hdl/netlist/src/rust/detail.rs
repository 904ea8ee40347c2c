//! Prints `Detail`, which works out the signals that are not probes.
//!
//! It has its own copy of the state and compares that with the machine's at each sample, so a run
//! without it pays nothing.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::schedule::{Schedule, Source};
use super::{Field, Program, each, literal, structure};
use crate::Netlist;
use crate::graph::Id;

/// `clocked` are the registers that only the main clock changes.
pub(super) fn print(netlist: &Arc<Netlist>, clocked: &BTreeSet<Id>) -> String {
    let flat = &netlist.flat;
    let moves = |&(id, _): &(Id, usize)| flat.graph.value(id).is_none();
    let wires = netlist.layout.wires_beyond_probes().into_iter();
    let wires = wires.map(|signal| (netlist.node(signal), signal));
    let logged: BTreeMap<_, _> = wires.filter(moves).collect();
    let program = Program {
        netlist,
        flat,
        schedule: Schedule::of_nodes(netlist, logged.keys().copied()),
        memories_in: "core",
        logged,
    };
    format!(
        "{}impl Detail {{\n{}}}\n",
        structure("Detail", &program.detail_fields()),
        program.follow_core(clocked),
    )
}

impl Program<'_> {
    /// All values start at zero, from which a log measures its first changes.
    fn detail_fields(&self) -> Vec<Field> {
        let mut fields = self.fields(|id| literal(0, self.flat.graph[id].width));
        let room = (self.logged.len() + 1).next_power_of_two();
        let log = format!("panelbench_netlist::Log<{room}>");
        fields.push(Field::new("log", log, "Default::default()"));
        fields
    }

    fn follow_core(&self, clocked: &BTreeSet<Id>) -> String {
        let copy = |id: &Id| self.store(*id, &format!("core.n{}", id.0));
        let others = self.flat.slots.iter().filter(|id| !clocked.contains(id));
        let memories = (0..self.flat.memories.len()).map(Source::Memory);
        format!(
            "#[inline(never)]\nfn follow(&mut self, core: &Core, clocked: bool) {{\n\
             if clocked {{\n{}}}\n{}{}{}}}\n",
            each(clocked, copy),
            each(others, copy),
            each(memories, |memory| self.wake(memory)),
            self.keep(self.schedule.keepers.clone().collect()),
        )
    }
}
