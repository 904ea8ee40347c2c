//! The signals of a user's design, in one file with the panel's.

use std::io;
use std::path::{Path, PathBuf};

use vcd::IdCode;

use super::options::fits;
use super::reader::{Declared, Reader};
use super::variables::{Content, Source, Variable};
use super::writer::Sink;
use super::{WaveOptions, gtkw};
use crate::error::{Error, Result};
use crate::files::Folder;

/// The scope of the top in a trace.
const TOP_SCOPE: &str = "dut";
/// The group of its ports.
const PORTS: &str = "design";
/// Changes are passed on after this many times.
const STAMPS_AT_ONCE: u64 = 4096;

/// A simulator's trace of a design.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DesignWave {
    /// A VCD file, which is whole by the time that the wave is closed.
    pub file: PathBuf,
    pub top: String,
    pub ports: Vec<String>,
}

/// Writes the wave and the layout of a design that ran without a panel, until `end`. The view
/// opens on `marker`.
pub(crate) fn write_design_alone(
    folder: &Folder,
    options: &WaveOptions,
    end: u64,
    marker: Option<u64>,
) -> Result<()> {
    let (mut content, end) = (Content::default(), end.min(options.end));
    let merged = Merged {
        folder,
        options,
        end,
    };
    let (file, start) = merged.write(&mut content, None, &options.patterns)?;
    let start = start.max(marker.map(|time| time.saturating_sub(gtkw::WIDEST_VIEW * 3 / 4)));
    folder.write(
        "wave.gtkw",
        gtkw::layout(&file, &content, start.unwrap_or(end)..end, marker),
    )
}

/// The file that is to hold both.
pub(super) struct Merged<'a> {
    pub folder: &'a Folder,
    pub options: &'a WaveOptions,
    pub end: u64,
}

impl Merged<'_> {
    /// Adds the design to `content`, whose changes are in the file `panel`, and writes them all. Each
    /// of `patterns` must fit something in the design. Gives the file's name, and the time from
    /// which it is worth looking at.
    pub fn write(
        &self,
        content: &mut Content,
        panel: Option<&Path>,
        patterns: &[String],
    ) -> Result<(String, Option<u64>)> {
        let unreadable = |error: io::Error| {
            Error::input(
                format!("cannot read a simulator's trace: {error}"),
                "check the space in TMPDIR, or give --wave-from and --wave-to",
            )
        };
        let mut readers = Vec::new();
        if let Some(path) = panel {
            let mut reader = Reader::open(path).map_err(unreadable)?.0;
            let codes = std::iter::successors(Some(IdCode::FIRST), |code| Some(code.next()));
            reader.channels = codes.zip(0..content.channels.len()).collect();
            readers.push(reader);
        }
        // A design that ends before the wave's start leaves no trace.
        if let Some(design) = self
            .options
            .design
            .as_ref()
            .filter(|design| design.file.exists())
        {
            let (mut reader, declared) = Reader::open(&design.file).map_err(unreadable)?;
            self.add(design, &declared, &mut reader, content, patterns)?;
            readers.push(reader);
        }
        let mut sink = Sink::new(self.options.format, self.folder, "wave", content)?;
        let mut values = vec![Vec::new(); content.channels.len()];
        let (mut moved, mut digits) = (vec![false; values.len()], Vec::new());
        let (mut start, mut first_word, mut stamps) = (None, None, 0);
        while let Some(time) = readers
            .iter()
            .filter_map(|reader| reader.time)
            .min()
            .filter(|&time| time <= self.end)
        {
            sink.stamp(time);
            let is_first = *start.get_or_insert(time) == time;
            let mut change = |number: usize, given: &[u8]| {
                let channel = &content.channels[number];
                let fill = given
                    .first()
                    .copied()
                    .filter(|&digit| digit != b'1')
                    .unwrap_or(b'0');
                digits.clear();
                digits.resize((channel.width as usize).saturating_sub(given.len()), fill);
                digits.extend(given.iter().take(channel.width as usize));
                if digits != values[number] {
                    moved[number] |= !is_first && !values[number].is_empty();
                    if moved[number] && channel.source == Source::Received {
                        first_word.get_or_insert(time);
                    }
                    sink.change(number, &digits);
                    values[number].clone_from(&digits);
                }
            };
            for reader in &mut readers {
                while reader.time == Some(time) {
                    reader.advance(&mut change).map_err(unreadable)?;
                }
            }
            stamps += 1;
            if stamps % STAMPS_AT_ONCE == 0 {
                sink.write_out()?;
            }
        }
        leave_out_idle(content, &moved);
        let view = first_word.map(|time| time.saturating_sub(gtkw::WIDEST_VIEW / 2));
        Ok((sink.finish()?, view.max(start)))
    }

    fn add(
        &self,
        design: &DesignWave,
        declared: &[Declared],
        reader: &mut Reader,
        content: &mut Content,
        needed: &[String],
    ) -> Result<()> {
        let (patterns, mut unused, mut variables) =
            (&self.options.patterns, needed.to_vec(), Vec::new());
        for variable in declared {
            let Some(top) = variable.path.iter().position(|scope| scope == TOP_SCOPE) else {
                continue;
            };
            let path = [std::slice::from_ref(&design.top), &variable.path[top + 1..]].concat();
            let names = [
                path.join("."),
                path[1..].join("."),
                path[path.len() - 1].clone(),
                PORTS.to_owned(),
            ];
            let selects = |pattern: &String| names.iter().any(|name| fits(pattern, name));
            unused.retain(|pattern| !selects(pattern));
            let port = design.ports.iter().position(|port| *port == names[1]);
            if port.is_some() || patterns.is_empty() || patterns.iter().any(selects) {
                let fresh = || content.channel(Source::Design, variable.width, Vec::new());
                let channel = *reader.channels.entry(variable.code).or_insert_with(fresh);
                let group = port.map(|_| PORTS);
                // The top may be named like one of the panel's scopes.
                let path = [PORTS.to_owned()].into_iter().chain(path).collect();
                variables.push((
                    port,
                    Variable {
                        path,
                        channel,
                        group,
                    },
                ));
            }
        }
        if let Some(pattern) = unused.first() {
            let cure = "give --wave-signals a signal's name or path with `*` for any text, `all`, or `design`";
            return Err(Error::input(format!("no signal fits `{pattern}`"), cure));
        }
        variables.sort_by_key(|variable| variable.0);
        content
            .variables
            .splice(0..0, variables.into_iter().map(|variable| variable.1));
        Ok(())
    }
}

/// Takes the panel's pins that never moved out of the layout, and so its groups in which nothing did.
fn leave_out_idle(content: &mut Content, moved: &[bool]) {
    let lively = content
        .variables
        .iter()
        .filter(|variable| moved[variable.channel]);
    let lively: Vec<_> = lively.filter_map(|variable| variable.group).collect();
    for variable in &mut content.variables {
        variable.group = variable.group.filter(|&group| match group {
            PORTS => true,
            "pins" => moved[variable.channel],
            _ => lively.contains(&group),
        });
    }
}
