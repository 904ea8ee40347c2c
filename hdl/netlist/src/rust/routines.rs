//! Prints the functions that run the units.

use std::collections::BTreeSet;
use std::ops::Range;

use super::schedule::Source;
use super::unit::UnitPrinter;
use super::{Program, any_bit, each, words};
use crate::graph::Id;
use crate::sim::MOST_RIPPLES;

impl Program<'_> {
    /// `turn`, `ripple`, and an `edge` for each direct trigger but the main one.
    pub fn routines(&self) -> String {
        let mut others = self.schedule.direct.clone();
        others.retain(|&trigger, _| Some(trigger) != self.schedule.main);
        let edges = each(others, |(trigger, units)| {
            let body = self.keep(self.schedule.needs(units.clone())) + &self.take_turn(units);
            format!("#[inline(never)]\nfn edge{trigger}(&mut self) {{\n{body}}}\n")
        });
        edges + &self.turn() + &self.ripple()
    }

    /// Takes an edge of the main clock, brings all kept nodes up to date, and samples. The first
    /// and last are optional. One function for all three saves two calls on most clocks.
    fn turn(&self) -> String {
        let schedule = &self.schedule;
        let edge = each(schedule.main, |trigger| {
            let units = &schedule.direct[&trigger];
            format!(
                "if edge {{\nif {} {{ self.turn(false, false); }}\n{}{}}}\n",
                any_bit("self.awake", schedule.needs(units.clone())),
                self.take_turn(units.clone()),
                self.follow(self.writes(units.clone())),
            )
        });
        format!(
            "#[inline(never)]\nfn turn(&mut self, edge: bool, sample: bool) -> bool {{\n{edge}{}\
             if sample {{\nlet mut logged = self.log.used;\n{}self.log.close(logged);\n}}\n\
             true\n}}\n",
            self.keep(schedule.keepers.clone().collect()),
            self.take_turn(schedule.loggers.clone()),
        )
    }

    /// Takes the edges that logic makes, all at once, until they cause no more. It calls itself
    /// because the compiler would move rarely needed work out of a loop, to where it always runs.
    fn ripple(&self) -> String {
        let (watchers, derived) = (&self.schedule.watchers, &self.schedule.derived);
        let due = || words(derived.clone()).into_keys();
        let mut looking = self.schedule.needs(watchers.clone());
        looking.extend(watchers.clone());
        format!(
            "#[inline(never)]\nfn ripple(&mut self, depth: usize) -> bool {{\n\
             {}{}if {} {{\n{}{}{}}}\n\
             !({}) || (depth < {MOST_RIPPLES} && self.ripple(depth + 1))\n}}\n",
            each(due(), |word| format!("let mut due{word} = 0u32;\n")),
            self.keep(looking),
            any_bit("due", derived.clone()),
            self.keep(self.schedule.needs(derived.clone())),
            each(due(), |w| format!(
                "due{w} &= self.awake{w}; self.awake{w} &= !due{w};\n"
            )),
            self.units(derived.clone().collect(), "due"),
            self.may_run(watchers.clone()),
        )
    }

    /// What the units can change.
    pub fn writes(&self, units: impl IntoIterator<Item = usize>) -> Vec<Source> {
        let writes = |unit: usize| self.schedule.units[unit].writes();
        units.into_iter().flat_map(writes).collect()
    }

    /// Takes the edges that these changes may cause, and returns false if they never end.
    pub fn follow(&self, changed: Vec<Source>) -> String {
        let watchers = &self.schedule.watchers;
        let mut watching = self.schedule.needs(watchers.clone());
        watching.extend(watchers.clone());
        let mut read = watching.iter().flat_map(|&u| &self.schedule.units[u].reads);
        if !read.any(|source| changed.contains(source)) {
            return String::new();
        }
        let may_run = self.may_run(watchers.clone());
        format!("if {may_run} && !self.ripple(0) {{ return false; }}\n")
    }

    /// A test for whether any of the units is awake, or may be once the kept nodes are up to date.
    pub fn may_run(&self, units: Range<usize>) -> String {
        let needs = self.schedule.needs(units.clone());
        any_bit("self.awake", units.chain(needs))
    }

    /// Runs units that wake only later ones, and leaves them all asleep.
    pub fn keep(&self, units: BTreeSet<usize>) -> String {
        let any = any_bit("self.awake", units.clone());
        let run = self.units(units.clone(), "self.awake");
        format!("if {any} {{\n{run}{}}}\n", put_to_sleep(units))
    }

    /// Runs the units that are awake now. Those that they wake wait for the next turn.
    fn take_turn(&self, units: Range<usize>) -> String {
        let due = words(units.clone()).into_keys();
        each(due, |word| format!("let due{word} = self.awake{word};\n"))
            + &put_to_sleep(units.clone())
            + &self.units(units.collect(), "due")
    }

    /// Runs each unit whose bit is set in the variables called `bits`. All see the registers and
    /// memories as they were before the first.
    fn units(&self, units: BTreeSet<usize>, bits: &str) -> String {
        let mut loaded = BTreeSet::new();
        let mut copied = BTreeSet::new();
        let mut bodies = Vec::new();
        let copy = |id: &Id| format!("let old{0} = self.n{0};\n", id.0);
        for &place in &units {
            let printed = UnitPrinter::print(self, &self.schedule.units[place], loaded.clone());
            copied.extend(printed.late.intersection(&loaded));
            bodies.push((
                place,
                each(printed.late.difference(&loaded), copy) + &printed.text,
            ));
            loaded = printed.loaded;
        }
        let (mut before, mut after) = (each(&copied, copy), String::new());
        for source in self.writes(units) {
            if let Source::Memory(memory) = source {
                before += &format!("let mut write{memory} = None::<(u32, u32)>;\n");
                after += &format!(
                    "if let Some((address, data)) = write{memory} {{\n\
                     {} = data; self.writes = self.writes.wrapping_add(1); {} }}\n",
                    self.cell(memory, "address"),
                    self.wake(source),
                );
            }
        }
        before + &dispatch(&bodies, bits, 16) + &after
    }
}

/// Tests the units' bits as a tree, so that one test passes over many that sleep. Each branch has
/// up to `span` neighbours, which lie in one word.
fn dispatch(bodies: &[(usize, String)], bits: &str, span: usize) -> String {
    each(bodies.chunk_by(|a, b| a.0 / span == b.0 / span), |branch| {
        let inner = match branch {
            [(_, body)] => body.clone(),
            _ => dispatch(branch, bits, span / 4),
        };
        let test = any_bit(bits, branch.iter().map(|&(place, _)| place));
        format!("if {test} {{\n{inner}}}\n")
    })
}

fn put_to_sleep(units: impl IntoIterator<Item = usize>) -> String {
    each(words(units), |(word, bits)| {
        format!("self.awake{word} &= !{bits:#x};\n")
    })
}
