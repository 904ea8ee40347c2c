//! The `metadata` member of a sigrok session.

use std::collections::BTreeMap;

use crate::capture::channel::Channel;
use crate::capture::source::{Tick, damaged, no_sample_rate, parse_rate};
use crate::error::{Error, Result};

/// The keys of the first device.
pub(super) struct Metadata(BTreeMap<String, String>);

impl Metadata {
    pub fn parse(text: &str) -> Self {
        let lines = text.lines().map(str::trim);
        let device = lines
            .skip_while(|line| !line.starts_with("[device"))
            .skip(1);
        let pairs = device
            .take_while(|line| !line.starts_with('['))
            .filter_map(|line| line.split_once('='))
            .map(|(key, value)| (key.trim().to_lowercase(), value.trim().to_owned()));
        Self(pairs.collect())
    }

    /// What the names of the members with samples begin with.
    pub fn stem(&self) -> Result<&str> {
        let stem = self.0.get("capturefile").map(String::as_str);
        stem.ok_or_else(|| {
            let cure = "record the display's pins on logic channels";
            Error::new("the session holds no logic samples", cure)
        })
    }

    pub fn tick(&self, sample_rate: Option<u64>) -> Result<Tick> {
        let missing = || no_sample_rate("a session counts samples");
        let stated = || parse_rate(self.0.get("samplerate").ok_or_else(missing)?);
        Tick::of_rate(sample_rate.map_or_else(stated, Ok)?)
    }

    /// Bytes in a sample.
    pub fn unit(&self) -> Result<usize> {
        let unit = self.0.get("unitsize").and_then(|text| text.parse().ok());
        unit.filter(|unit| (1..=64).contains(unit))
            .ok_or_else(|| damaged("its `unitsize` is missing, or not from 1 to 64"))
    }

    /// The named probes. A channel's signal is the byte of a sample that holds it.
    pub fn channels(&self, unit: usize) -> Vec<Channel> {
        let channel = |bit: usize| {
            let name = self.0.get(&format!("probe{}", bit + 1))?;
            Some(Channel {
                shift: (bit % 8) as u32,
                ..Channel::wire(name, bit / 8)
            })
        };
        (0..8 * unit).filter_map(channel).collect()
    }
}
