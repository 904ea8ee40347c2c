//! What a user asks for in words: a panel, and the faults to overlook.

use std::str::FromStr;

use panelbench_vectors::limits::CLOCK_HZ;
use panelbench_vectors::units::{format_frequency, parse_frequency};
use panelbench_vectors::{Chip, TestVector, choose, printable};

use crate::environment::{Environment, Settings};
use crate::error::{Error, Result};
use crate::{Cause, Outcome, Panel, Rule, Severity};

const KEYS: [&str; 10] = [
    "module",
    "device",
    "bus",
    "glass",
    "memory",
    "clock",
    "spi_mode",
    "select",
    "quirks",
    "clock_limit",
];

/// A panel and its link, by the top-level keys of a vector. A module implies its chip.
#[derive(Clone, Debug)]
pub struct PanelOptions {
    pub vector: TestVector,
    /// The link was named, and is not to be guessed.
    pub names_link: bool,
    clock_limit_hz: Option<u64>,
}

impl PanelOptions {
    /// From keys and their values.
    pub fn new<'a>(given: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<Self> {
        let mut pairs = Vec::new();
        for (key, value) in given {
            let key = choose("option", key, &KEYS, |key| key)?;
            if pairs.iter().any(|&(other, _)| other == key) {
                return Err(Error::input(format!("`{key}` is given twice"), "keep one"));
            }
            pairs.push((key, value));
        }
        let get = |key| pairs.iter().find(|it| it.0 == key).map(|it| it.1);
        let vector = match (get("device"), get("module")) {
            (Some(device), _) => device
                .parse()
                .map(|chip: Chip| TestVector::new(chip, chip.usual_link()))?,
            (None, Some(module)) => Panel::vector_for(module)?,
            (None, None) => {
                let cure = "give a module, such as st7789-240x240, or a device, such as st7789";
                return Err(Error::input("no panel is named", cure));
            }
        };
        let mut options = Self {
            vector,
            names_link: get("bus").is_some(),
            clock_limit_hz: get("clock_limit").map(parse_frequency).transpose()?,
        };
        let mut each = pairs.into_iter();
        each.try_for_each(|(key, value)| options.set(key, value))?;
        Ok(options)
    }

    /// What a bare name stands for: a module, or a chip without glass.
    pub fn key_of(name: &str) -> &'static str {
        name.parse::<Chip>().map_or("module", |_| "device")
    }

    fn set(&mut self, key: &str, value: &str) -> Result<()> {
        let vector = &mut self.vector;
        match key {
            "module" => vector.module = Some(value.trim().to_lowercase()),
            "bus" => vector.link = value.parse()?,
            "glass" => vector.glass = value.parse()?,
            "memory" => vector.memory = Some(vector.chip.parse_memory(value)?),
            "clock" => vector.clock_hz = bus_clock(parse_frequency(value)?)?,
            "spi_mode" => vector.spi_mode = value.parse()?,
            "select" => vector.select = value.parse()?,
            "quirks" => {
                let name = |on| if on { "true" } else { "false" };
                vector.quirks = choose("`quirks` value", value, &[true, false], name)?;
            }
            _ => {}
        }
        Ok(vector.chip.check_link(vector.link)?)
    }

    /// The panel, just after power-on.
    pub fn panel(&self) -> Result<Panel> {
        Panel::in_environment(&self.vector, self)
    }
}

/// Reads `st7789-135x240 bus=spi9 clock=40MHz`.
impl FromStr for PanelOptions {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let pair = |(place, word): (usize, _)| match str::split_once(word, '=') {
            Some(pair) => Ok(pair),
            None if place > 0 => Err(Error::input(
                format!("the option `{}` has no `=`", printable(word)),
                "write it like clock=40MHz, with no space",
            )),
            None => Ok((Self::key_of(word), word)),
        };
        let pairs = text.split_whitespace().enumerate().map(pair);
        Self::new(pairs.collect::<Result<Vec<_>>>()?)
    }
}

impl Environment for PanelOptions {
    fn settings(&self) -> Settings {
        Settings {
            clock_limit_hz: self.clock_limit_hz,
            ..Settings::default()
        }
    }
}

/// Refuses a clock that no vector could have.
pub(crate) fn bus_clock(hertz: u64) -> Result<u64> {
    if CLOCK_HZ.contains(&hertz) {
        return Ok(hertz);
    }
    let [given, least, most] = [hertz, *CLOCK_HZ.start(), *CLOCK_HZ.end()].map(format_frequency);
    Err(Error::input(
        format!("a bus clock of {given} is outside the limits"),
        format!("use {least} to {most}"),
    ))
}

/// A rule or a cause that is not to be reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Allowed {
    Rule(Rule),
    Cause(&'static str),
}

impl Allowed {
    /// Whether the outcome has it as a warning or an error.
    pub fn is_raised_in(self, outcome: &Outcome) -> bool {
        let is_it = |cause: &Cause, name| cause.name == name && cause.severity > Severity::Note;
        match self {
            Self::Rule(rule) => outcome.findings.raised(rule),
            Self::Cause(name) => outcome.diagnosis().iter().any(|it| is_it(it, name)),
        }
    }

    pub fn drop_from(self, outcome: &mut Outcome) {
        match self {
            Self::Rule(rule) => outcome.findings.allow(&[rule]),
            Self::Cause(name) => outcome.allow_cause(name),
        }
    }
}

impl FromStr for Allowed {
    type Err = panelbench_vectors::Error;

    fn from_str(word: &str) -> Result<Self, Self::Err> {
        let rules = Rule::ALL.iter().copied().map(Self::Rule);
        let causes = Cause::NAMES.iter().copied().map(Self::Cause);
        let all: Vec<_> = rules.chain(causes).collect();
        choose("rule", word, &all, |allowed| match allowed {
            Self::Rule(rule) => rule.name(),
            Self::Cause(name) => name,
        })
    }
}
