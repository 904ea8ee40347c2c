//! The INI text in which sigrok and DSView describe their samples.

use std::collections::BTreeMap;

use crate::capture::source::{Tick, no_sample_rate, parse_rate};
use crate::error::Result;

/// The keys of one section, in lower case.
pub(super) struct Keys(BTreeMap<String, String>);

impl Keys {
    /// The first section whose heading begins with `heading`.
    pub fn of(text: &str, heading: &str) -> Self {
        let lines = text.lines().map(str::trim);
        let section = lines.skip_while(|line| !line.starts_with(heading)).skip(1);
        let pairs = section
            .take_while(|line| !line.starts_with('['))
            .filter_map(|line| line.split_once('='))
            .map(|(key, value)| (key.trim().to_lowercase(), value.trim().to_owned()));
        Self(pairs.collect())
    }

    pub fn text(&self, key: &str) -> Option<&str> {
        self.0.get(key).map(String::as_str)
    }

    pub fn number(&self, key: &str) -> Option<u64> {
        self.text(key)?.parse().ok()
    }

    pub fn tick(&self, sample_rate: Option<u64>) -> Result<Tick> {
        let missing = || no_sample_rate("a session counts samples");
        let stated = || parse_rate(self.text("samplerate").ok_or_else(missing)?);
        Tick::of_rate(sample_rate.map_or_else(stated, Ok)?)
    }

    /// The names of the probes, by their numbers.
    pub fn probes(&self) -> BTreeMap<u16, &str> {
        let number = |key: &str| key.strip_prefix("probe")?.parse().ok();
        let keys = self.0.iter();
        keys.filter_map(|(key, name)| Some((number(key)?, &name[..])))
            .collect()
    }
}
