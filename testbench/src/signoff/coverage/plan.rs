//! The test plan: its files, and their points fitted to one design.

use std::collections::BTreeMap;
use std::ops::{Range, RangeInclusive};

use panelbench_engines::Layout;
use panelbench_netlist::mutation::Toggling;
use panelbench_vectors::{Chip, Protocol};
use serde::Deserialize;

use super::formula::{Formula, number};
use crate::error::{Error, Result};

macro_rules! file {
    ($designs:expr, $name:literal) => {
        (
            $designs,
            $name,
            include_str!(concat!("../../../plan/", $name)),
        )
    };
}

/// The designs that each file is for, its name and its text.
pub(super) fn files() -> [(Vec<&'static str>, &'static str, &'static str); 7] {
    let dcs = Chip::ALL
        .iter()
        .filter(|chip| chip.protocol() == Protocol::Dcs);
    [
        file!(dcs.map(|chip| chip.name()).collect(), "dcs.yaml"),
        file!(vec!["ili9335"], "ili9335.yaml"),
        file!(vec!["ftssp010"], "ftssp010.yaml"),
        file!(vec!["pl111"], "pl111.yaml"),
        file!(vec!["s3c2440"], "s3c2440.yaml"),
        file!(vec!["driver"], "driver.yaml"),
        file!(vec!["bridge"], "bridge.yaml"),
    ]
}

/// A set of points, a bit for each.
pub(super) type Points = u128;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Entry {
    pub behaviour: String,
    /// The designs that have it, if not all.
    only: Option<String>,
    /// The compared signals that would show it going wrong.
    pub checks: String,
    /// The starts of the names of built-in cases that hold its expected results.
    #[serde(default)]
    pub cases: String,
    cover: Vec<Wish>,
    /// The bins that cannot be reached, and why.
    pub omitted: Option<String>,
}

/// A point as the file has it.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Wish {
    name: String,
    only: Option<String>,
    /// Sample in each clock in which one of these signals has changed.
    #[serde(default)]
    on: String,
    /// Sample the moment that this input changes. Only such a point may name a register.
    #[serde(default)]
    at: String,
    when: Option<String>,
    /// For each formula its values. There is a bin for each combination.
    #[serde(default)]
    bins: BTreeMap<String, String>,
}

/// A condition, and the values that are wanted while it holds.
pub(super) struct Point {
    pub entry: usize,
    pub name: String,
    when: Formula,
    axes: Vec<Axis>,
}

struct Axis {
    text: String,
    formula: Formula,
    classes: Vec<(String, RangeInclusive<i64>)>,
}

impl Point {
    /// The bin that the signals fall into, if any.
    pub fn bin(&self, signal: &impl Fn(usize, bool) -> u32) -> Option<usize> {
        if self.when.value(signal) == 0 {
            return None;
        }
        self.axes.iter().try_fold(0, |bin, axis| {
            let value = axis.formula.value(signal);
            let class = axis.classes.iter().position(|it| it.1.contains(&value))?;
            Some(bin * axis.classes.len() + class)
        })
    }

    /// The names of its bins, in order.
    pub fn labels(&self) -> Vec<String> {
        let start = vec![self.name.clone()];
        self.axes.iter().fold(start, |labels, axis| {
            let longer = labels.iter().flat_map(|label| {
                let classes = axis.classes.iter();
                classes.map(move |(class, _)| format!("{label}; {} = {class}", axis.text))
            });
            longer.collect()
        })
    }
}

/// The probes, then the inputs, then the registers.
pub(super) struct Signals {
    pub layout: &'static Layout,
    /// Each register's path, if it is watched.
    registers: Vec<String>,
}

impl Signals {
    fn new(layout: &'static Layout, toggling: &[Toggling]) -> Self {
        let mut registers = Vec::new();
        for signal in toggling.iter().filter(|signal| signal.probe.is_none()) {
            let place = signal.register.unwrap_or_default();
            registers.resize(registers.len().max(place + 1), String::new());
            registers[place].clone_from(&signal.path);
        }
        Self { layout, registers }
    }

    pub fn inputs(&self) -> Range<usize> {
        self.layout.probes..self.layout.probes + self.layout.inputs.len()
    }

    pub fn len(&self) -> usize {
        self.inputs().end + self.registers.len()
    }

    /// A register goes by the end of its path, such as `serial.count.q`.
    pub fn find(&self, name: &str) -> Result<usize, String> {
        let (inputs, ending) = (self.inputs(), format!(".{name}"));
        let input = || Some(inputs.start + self.layout.input(name)? as usize);
        let register = || self.registers.iter().position(|it| it.ends_with(&ending));
        let found = self.layout.probe(name).map(|probe| probe as usize);
        (found
            .or_else(input)
            .or_else(|| Some(inputs.end + register()?)))
        .ok_or_else(|| format!("there is no signal `{name}`"))
    }

    pub fn variants(&self, signal: usize) -> &[String] {
        let probes = &self.layout.signals[..self.layout.probes];
        probes.get(signal).map_or(&[], |probe| &probe.variants)
    }
}

pub(super) struct Plan {
    pub entries: Vec<Entry>,
    pub points: Vec<Point>,
    pub signals: Signals,
    /// For each signal, the points that its change makes due at the next clock, and at once.
    pub on: Vec<Points>,
    pub at: Vec<Points>,
}

impl Plan {
    pub fn new(design: &str, layout: &'static Layout, toggling: &[Toggling]) -> Result<Self> {
        let signals = Signals::new(layout, toggling);
        let mut plan = Self {
            entries: Vec::new(),
            points: Vec::new(),
            on: vec![0; signals.len()],
            at: vec![0; signals.len()],
            signals,
        };
        let applies = |only: &Option<String>| {
            (only.as_ref()).is_none_or(|names| names.split_whitespace().any(|name| name == design))
        };
        for (_, file, text) in files().into_iter().filter(|file| file.0.contains(&design)) {
            let entries: Vec<Entry> =
                panelbench_vectors::from_yaml(text).map_err(|error| error.in_file(file))?;
            for mut entry in entries.into_iter().filter(|entry| applies(&entry.only)) {
                entry.cover.retain(|wish| applies(&wish.only));
                plan.add(&entry).map_err(|cause| {
                    let cause = format!("{design}, \"{}\": {cause}", entry.behaviour);
                    Error::input(cause, "correct the plan").placed(|error| error.in_file(file))
                })?;
                plan.entries.push(entry);
            }
        }
        Ok(plan)
    }

    pub fn empty_bins(&self) -> Vec<Vec<bool>> {
        let count = |point: &Point| point.axes.iter().map(|axis| axis.classes.len()).product();
        let points = self.points.iter();
        points.map(|point| vec![false; count(point)]).collect()
    }

    fn add(&mut self, entry: &Entry) -> Result<(), String> {
        let is_unchecked = |name: &&str| self.signals.layout.probe(name).is_none();
        if let Some(name) = entry.checks.split_whitespace().find(is_unchecked) {
            return Err(format!("`{name}` is not compared"));
        }
        for wish in &entry.cover {
            let bit = Points::checked_shl(1, self.points.len() as u32).ok_or("too many points")?;
            for (names, due) in [(&wish.on, &mut self.on), (&wish.at, &mut self.at)] {
                for name in names.split_whitespace() {
                    due[self.signals.find(name)?] |= bit;
                }
            }
            let axes = wish.bins.iter();
            let axes = axes.map(|(text, values)| Axis::new(text, values, &self.signals));
            self.points.push(Point {
                entry: self.entries.len(),
                name: wish.name.clone(),
                when: Formula::parse(wish.when.as_deref().unwrap_or("1"), &self.signals)?.0,
                axes: axes.collect::<Result<_, _>>()?,
            });
        }
        Ok(())
    }
}

impl Axis {
    /// Among the `values`, `0..3` is four bins and `(0..3)` is one.
    fn new(text: &str, values: &str, signals: &Signals) -> Result<Self, String> {
        let (formula, names) = Formula::parse(text, signals)?;
        let mut classes = Vec::new();
        for word in values.split_whitespace() {
            let bare = word.trim_matches(['(', ')']);
            let (first, last) = bare.split_once("..").unwrap_or((bare, bare));
            let range = number(first, names)?..=number(last, names)?;
            if bare != word || first == last {
                classes.push((bare.to_owned(), range));
            } else if word.ends_with('h') {
                classes.extend(range.map(|value| (format!("{value:02X}h"), value..=value)));
            } else {
                classes.extend(range.map(|value| (value.to_string(), value..=value)));
            }
        }
        Ok(Self {
            text: text.to_owned(),
            formula,
            classes,
        })
    }
}
