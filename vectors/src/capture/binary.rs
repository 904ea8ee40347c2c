//! Saleae Logic 2's binary export: a folder with a file of transition times for each channel.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::channel::Channel;
use super::gzip;
use super::lanes::{Lane, Merge};
use super::source::{Opened, damaged};
use super::store::bytes;
use crate::asset::{open_regular, unreadable};
use crate::discover::case_name;
use crate::error::{Error, Result};
use crate::text::{Input, buffered};
use crate::units::SECOND;

pub(super) const MAGIC: &[u8] = b"<SALEAE>";
const DIGITAL: u32 = 0;

/// The version of a digital channel's file, and the rest of it.
fn channel_file(path: &Path) -> Option<(u32, Input)> {
    let (file, size) = open_regular(path).ok()?;
    let (mut input, _) = gzip::unpack(buffered(file), Some(size));
    let magic: [u8; 8] = bytes(&mut input).ok()?;
    let version = u32::from_le_bytes(bytes(&mut input).ok()?);
    let kind = u32::from_le_bytes(bytes(&mut input).ok()?);
    (magic == MAGIC && kind == DIGITAL).then_some((version, input))
}

/// The folder of the export that `path` is a channel of, if it is one.
pub(super) fn folder_of(path: &Path) -> Option<PathBuf> {
    channel_file(path)?;
    match path.parent()? {
        folder if folder.file_name().is_some() => Some(folder.to_owned()),
        folder => Path::new(".").join(folder).canonicalize().ok(),
    }
}

pub(super) fn open(folder: &Path) -> Result<Opened> {
    let entries = fs::read_dir(folder);
    let entries = entries.map_err(|error| unreadable(&folder.display().to_string(), &error))?;
    let paths = entries.filter_map(|entry| Some(entry.ok()?.path()));
    let mut paths: Vec<_> = paths.filter(|path| channel_file(path).is_some()).collect();
    // Shorter names first, so that channel 10 follows channel 9; and a file before its gzip.
    paths.sort_by_cached_key(|path| (case_name(path).len(), case_name(path), path.clone()));
    paths.dedup_by_key(|path| case_name(path));
    if paths.is_empty() {
        let cause = "the folder holds no digital channel of a Saleae binary export";
        return Err(Error::new(cause, "name a capture file inside it"));
    }
    let channel = |(signal, path)| Channel::wire(&case_name(path), signal);
    Ok(Opened {
        format: "Saleae binary export",
        channels: paths.iter().enumerate().map(channel).collect(),
        notes: Vec::new(),
        source: Merge::of(paths.len(), move |signal| {
            Ok(Box::new(Toggles::open(&paths[signal])?))
        }),
    })
}

/// One channel's file.
struct Toggles {
    input: Input,
    version: u32,
    chunks_left: u64,
    /// Of the chunk being read: its end until that is handed out, and its transitions to come.
    end: Option<i128>,
    transitions_left: u64,
    level: bool,
}

impl Toggles {
    fn open(path: &Path) -> Result<Self> {
        let name = path.display();
        let gone = || damaged(format!("`{name}` has no header"));
        let (version, mut input) = channel_file(path).ok_or_else(gone)?;
        let chunks_left = match version {
            0 => 1,
            1 => u64::from_le_bytes(bytes(&mut input).map_err(|_| gone())?),
            _ => {
                let cause = format!("`{name}` is of version {version}, and 0 and 1 are known");
                return Err(Error::new(cause, "export the capture as CSV"));
            }
        };
        Ok(Self {
            input,
            version,
            chunks_left,
            end: None,
            transitions_left: 0,
            level: false,
        })
    }

    fn time(&mut self) -> io::Result<i128> {
        let seconds = f64::from_le_bytes(bytes(&mut self.input)?);
        if !seconds.is_finite() {
            return Err(io::Error::other("a time is not a number"));
        }
        Ok((seconds * SECOND as f64).round() as i128)
    }
}

impl Lane for Toggles {
    /// The level is told at a chunk's start, a transition or a chunk's end.
    fn next(&mut self) -> io::Result<Option<(i128, bool)>> {
        if self.transitions_left > 0 {
            self.transitions_left -= 1;
            self.level = !self.level;
            return Ok(Some((self.time()?, self.level)));
        }
        if self.chunks_left == 0 {
            return Ok(self.end.take().map(|end| (end, self.level)));
        }
        self.chunks_left -= 1;
        self.level = u32::from_le_bytes(bytes(&mut self.input)?) != 0;
        if self.version == 1 {
            let _sample_rate: [u8; 8] = bytes(&mut self.input)?;
        }
        let start = self.time()?;
        self.end = Some(self.time()?);
        self.transitions_left = u64::from_le_bytes(bytes(&mut self.input)?);
        Ok(Some((start, self.level)))
    }
}
