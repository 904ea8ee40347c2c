//! Turns changes of signals into changes of a file's channels.

use panelbench_engines::Layout;

use super::digits::Digits;
use super::variables::{Content, Source};
use super::{WaveFormat, fst, vcd};
use crate::error::Result;
use crate::files::Folder;

/// A file in one of the formats.
pub(super) enum Sink {
    Vcd(vcd::Writer),
    Fst(Box<fst::Writer>),
}

impl Sink {
    /// Begins `STEM.vcd` or `STEM.fst`.
    pub fn new(format: WaveFormat, folder: &Folder, stem: &str, content: &Content) -> Result<Self> {
        Ok(match format {
            WaveFormat::Vcd => Self::Vcd(vcd::Writer::new(folder, stem, content)?),
            WaveFormat::Fst => Self::Fst(fst::Writer::new(folder, stem, content)?.into()),
        })
    }

    #[inline]
    pub fn stamp(&mut self, time: u64) {
        match self {
            Self::Vcd(writer) => writer.stamp(time),
            Self::Fst(writer) => writer.stamp(time),
        }
    }

    /// There is a digit for each bit of the channel.
    pub fn change(&mut self, channel: usize, digits: &[u8]) {
        match self {
            Self::Vcd(writer) => writer.change(channel, digits),
            Self::Fst(writer) => writer.change(channel, digits),
        }
    }

    /// Passes on what has been gathered, and reports any failure since the last call.
    pub fn write_out(&mut self) -> Result<()> {
        match self {
            Self::Vcd(writer) => writer.write_out(),
            Self::Fst(writer) => writer.write_out(),
        }
    }

    /// Closes the file, and returns its name.
    pub fn finish(self) -> Result<String> {
        match self {
            Self::Vcd(writer) => writer.finish(),
            Self::Fst(writer) => writer.finish(),
        }
    }
}

struct Line {
    source: Source,
    width: usize,
    /// The digits of each value's name, if the line shows names.
    names: Vec<Vec<u8>>,
    value: u32,
    /// Another line with the same source.
    next: Option<u32>,
}

pub(super) struct WaveWriter {
    pub sink: Sink,
    lines: Vec<Line>,
    /// The first line of each source, at its [`WaveWriter::slot`].
    first: Vec<Option<u32>>,
    inputs: usize,
    probes: usize,
    /// None until it has started.
    time: Option<u64>,
}

impl WaveWriter {
    pub fn new(sink: Sink, layout: &Layout, content: &Content) -> Self {
        let (inputs, probes) = (layout.inputs.len(), layout.probes);
        let mut writer = Self {
            sink,
            lines: Vec::new(),
            first: vec![None; 3 + inputs + probes + layout.signals.len()],
            inputs,
            probes,
            time: None,
        };
        for (number, channel) in content.channels.iter().enumerate() {
            let (slot, width) = (writer.slot(channel.source), channel.width as usize);
            let in_ascii = |name: &String| Digits::of_text(name, width);
            writer.lines.push(Line {
                source: channel.source,
                width,
                names: channel.names.iter().map(in_ascii).collect(),
                value: 0,
                next: writer.first[slot].replace(number as u32),
            });
        }
        writer
    }

    /// Starts to write, with every channel's value.
    pub fn start(&mut self, time: u64, value: impl Fn(Source) -> u32) {
        self.stamp(time);
        for number in 0..self.lines.len() {
            self.write(number, value(self.lines[number].source));
        }
    }

    #[inline]
    pub fn move_to(&mut self, time: u64) {
        if self.time.is_some_and(|now| time > now) {
            self.stamp(time);
        }
    }

    #[inline(always)]
    pub fn put(&mut self, source: Source, value: u32) {
        let mut next = self.time.and(self.first[self.slot(source)]);
        while let Some(number) = next {
            let line = &self.lines[number as usize];
            next = line.next;
            if line.value != value {
                self.write(number as usize, value);
            }
        }
    }

    #[inline]
    fn slot(&self, source: Source) -> usize {
        match source {
            Source::Mismatch => 0,
            Source::Step => 1,
            Source::Received | Source::Design => 2,
            Source::Input(input) => 3 + input,
            Source::Model(probe) => 3 + self.inputs + probe,
            Source::Rtl(signal) => 3 + self.inputs + self.probes + signal,
        }
    }

    #[inline]
    fn stamp(&mut self, time: u64) {
        self.time = Some(time);
        self.sink.stamp(time);
    }

    #[inline(always)]
    fn write(&mut self, number: usize, value: u32) {
        let line = &mut self.lines[number];
        line.value = value;
        if !line.names.is_empty() {
            return self.write_name(number, value);
        }
        match &mut self.sink {
            Sink::Vcd(writer) => writer.number(number, value, line.width),
            Sink::Fst(writer) => writer.number(number, value, line.width),
        }
    }

    #[inline(never)]
    fn write_name(&mut self, number: usize, value: u32) {
        let line = &self.lines[number];
        let unnamed;
        let digits = match line.names.get(value as usize) {
            Some(name) => name,
            None => {
                unnamed = Digits::of_text(&"?".repeat(line.width / 8), line.width);
                &unnamed
            }
        };
        self.sink.change(number, digits);
    }
}
