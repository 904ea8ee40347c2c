//! Prints the implementation of [`Machine`](crate::Machine).

use std::collections::BTreeSet;

use super::schedule::Source;
use super::{Program, each};
use crate::graph::{Id, ones};

impl Program<'_> {
    pub fn machine(&self) -> String {
        let inputs = &self.flat.slots[..self.flat.inputs];
        let set = each(inputs.iter().enumerate(), |(input, &id)| {
            format!("{input} => {{\n{}}}\n", self.set(id))
        });
        let registers = &self.flat.slots[self.flat.inputs..];
        let registers = each(registers, |id| format!("self.n{} as u32,\n", id.0));
        format!(
            "impl panelbench_netlist::Machine for Core {{\n\
             type Detail = Detail;\n\
             const NAME: &str = {:?};\n\
             const INPUTS: u32 = {};\n\
             const TIED: &[(u32, u32)] = &{:?};\n\
             const MAIN_CLOCK: Option<u32> = {:?};\n\
             #[inline(always)]\nfn set(&mut self, input: u32, value: u32) -> bool {{\n\
             match input {{\n{set}_ => return false,\n}}\ntrue\n}}\n\
             #[inline(always)]\nfn sample(&mut self) {{ self.turn(false, true); }}\n\
             #[inline(always)]\nfn cycle(&mut self) -> bool {{\n{}\n}}\n\
             #[inline(always)]\nfn log(&mut self) -> &mut panelbench_netlist::Log {{ &mut self.log }}\n\
             fn registers(&self, values: &mut Vec<u32>) {{\n\
             values.extend_from_slice(&[\n{registers}]);\n}}\n\
             fn writes(&self) -> u32 {{ self.writes }}\n\
             fn detail(&self, detail: &mut Detail, clocked: bool, log: &mut Vec<(u32, u32)>) {{\n\
             detail.follow(self, clocked);\ndetail.log.empty_into(log);\n}}\n}}\n",
            self.netlist.circuit.name(),
            inputs.len(),
            self.tied(),
            self.main_clock().and_then(|clock| self.flat.slot(clock)),
            self.main_clock().map_or("false".to_owned(), |clock| {
                format!(
                    "let edge = !std::mem::take(&mut self.n{});\nself.turn(edge, true)",
                    clock.0
                )
            }),
        )
    }

    /// See [`Machine::TIED`](crate::Machine::TIED).
    fn tied(&self) -> Vec<(usize, u32)> {
        let wires = self.netlist.layout.wires_beyond_probes().into_iter();
        let value = |signal| self.flat.graph.value(self.netlist.node(signal));
        let constants = wires.filter_map(|signal| Some((signal, value(signal)?)));
        constants.filter(|&(_, value)| value != 0).collect()
    }

    /// The input of the main trigger, if its rising edge is all that anything takes from it.
    fn main_clock(&self) -> Option<Id> {
        let main = &self.flat.triggers[self.schedule.main?];
        let triggers = self.flat.triggers.iter();
        let edges = triggers.filter(|other| other.signal == main.signal).count();
        let read = self.schedule.woken.contains_key(&Source::Node(main.signal));
        (main.level == 1 && edges == 1 && !read).then_some(main.signal)
    }

    /// The registers that nothing changes but an edge of the main clock.
    pub fn clocked_registers(&self) -> BTreeSet<Id> {
        let (flat, clock) = (self.flat, self.main_clock());
        let loaded = |by_clock: bool| -> BTreeSet<Id> {
            let triggers = flat.triggers.iter();
            let triggers = triggers.filter(|trigger| (Some(trigger.signal) == clock) == by_clock);
            let loads = triggers.flat_map(|trigger| &trigger.loads);
            loads.map(|load| flat.slots[load.0]).collect()
        };
        &loaded(true) - &loaded(false)
    }

    /// Changes an input, and takes the edges that follow.
    fn set(&self, input: Id) -> String {
        let new = match self.flat.graph[input].width {
            1 => "value & 1 != 0".to_owned(),
            width => format!("value & {:#x}", ones(width)),
        };
        let store = self.store(input, &new);
        let mut text = format!("let old = self.n{};\n{store}", input.0);
        let mut changed = vec![Source::Node(input)];
        for (&index, units) in &self.schedule.direct {
            let trigger = &self.flat.triggers[index];
            if trigger.signal != input {
                continue;
            }
            let take = match self.schedule.main == Some(index) {
                true => "if !self.turn(true, false) { return false; }".to_owned(),
                false => format!("self.edge{index}();"),
            };
            let (level, may_run) = (trigger.level == 1, self.may_run(units.clone()));
            text += &format!("if old != new && new == {level} && {may_run} {{\n{take}\n}}\n");
            changed.extend(self.writes(units.clone()));
        }
        text + &self.follow(changed)
    }
}
