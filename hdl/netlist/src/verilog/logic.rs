//! Prints a module's combinational logic.

use std::collections::HashMap;

use super::layout::line;
use super::module::Module;
use super::statements::Style;
use crate::circuit::Role;
use crate::graph::{Id, Op};
use crate::lower::wire;
use crate::program::{self, Statement};

impl Module<'_> {
    /// Prints all that is combinational, in the order of the source.
    pub fn combinational(&mut self) {
        let (plan, circuit) = (self.plan, self.circuit);
        let mut signals = std::mem::take(&mut self.assigned);
        signals.sort_by_cached_key(|&signal| {
            let all = program::walk(&circuit.blocks[circuit.driving_block(signal)].program);
            let first = all
                .iter()
                .position(|it| matches!(it, Statement::Assign(s, _) if *s == signal));
            (circuit.driving_block(signal), first)
        });
        // Where the same expression comes up again, it goes by its signal's name.
        for &signal in &signals {
            let (driver, net) = (circuit.drivers[signal], self.names[&wire(signal)]);
            let is_own = circuit.signals[signal].role != Role::Input;
            if is_own && plan.programs[signal].is_none() && self.size(driver, 3) > 3 {
                self.names.entry(driver).or_insert(net);
            }
        }
        while let Some(&signal) = signals.first() {
            let Some(program) = &plan.programs[signal] else {
                self.assign(
                    self.names[&wire(signal)],
                    circuit.drivers[signal],
                    &circuit.signals[signal].variants,
                );
                signals.remove(0);
                continue;
            };
            let table = self.table_of(signal, program);
            let is_beside = |&other: &usize| {
                let program = plan.programs[other].as_ref();
                other == signal
                    || table.is_some() && program.and_then(|it| self.table_of(other, it)) == table
            };
            let columns;
            (columns, signals) = signals.into_iter().partition(is_beside);
            self.always(&columns);
        }
    }

    /// The block, subject and keys of a signal that is only looked up. Signals that have the same
    /// are columns of one table.
    fn table_of(&self, signal: usize, program: &[Statement]) -> Option<(usize, Id, Vec<u32>)> {
        let case = program::into_case(program, &[signal])?;
        let mut entries = case.branches().into_iter().flatten();
        let is_table = entries.all(|it| self.circuit.graph.value(it.expression()).is_some());
        let Statement::Case(subject, arms, _) = case else {
            return None;
        };
        let keys = arms.iter().map(|arm| arm.label).collect();
        is_table.then(|| (self.circuit.driving_block(signal), subject, keys))
    }

    fn always(&mut self, signals: &[usize]) {
        let program = self
            .plan
            .statements(self.circuit.driving_block(signals[0]), signals);
        let program = program::into_case(&program, signals).map_or(program, |case| vec![case]);
        let mut targets = HashMap::new();
        for &signal in signals {
            let net = &mut self.nets[self.names[&wire(signal)]];
            net.is_reg = true;
            targets.insert(signal, net.name.clone());
        }
        let style = Style {
            targets: &targets,
            operator: "=",
            depth: 2,
        };
        let body = self.statements(&program, style);
        let gap = if self.logic.is_empty() || self.logic.ends_with("\n\n") {
            ""
        } else {
            "\n"
        };
        self.logic += &format!("{gap}    always @* begin\n{body}    end\n\n");
    }

    /// Adds an `assign`. `variants` names the values of the target, if it is an enum.
    pub fn assign(&mut self, net: usize, value: Id, variants: &[String]) {
        let target = self.nets[net].name.clone();
        let is_own = self.names.get(&value).is_none_or(|&named| named == net);
        let is_choice = matches!(self.circuit.graph[value].op, Op::Mux(..));
        let mut printer = self.expressions(&target);
        let text = match (is_own, is_choice) {
            (true, true) => printer.chain(value, variants),
            (true, false) => vec![printer.spelled_out(value, variants)],
            (false, _) => vec![printer.plain(value, variants)],
        };
        let whole = line(&format!("assign {target} = {};", text.join(" ")), 1);
        if text.len() == 1 || text.len() == 2 && whole.lines().count() == 1 {
            self.logic += &whole;
        } else {
            let choices: String = text.iter().map(|choice| line(choice, 2)).collect();
            self.logic += &format!("    assign {target} =\n{};\n", choices.trim_end());
        }
    }
}
