//! Tells a capture's format by its content.

use std::path::Path;

use super::scanner::Scanner;
use super::source::Opened;
use super::store::Store;
use super::{archive, binary, gzip, table, vcd};
use crate::asset::open_regular;
use crate::error::{Error, Result};
use crate::text::{Input, buffered, peek, to_utf8};

/// Enough of a file to see past a title or a tool's log lines.
const GLIMPSE: u64 = 4096;

pub(super) const KNOWN_FORMATS: &str = "give a VCD, an FST, a save file of sigrok (.sr), \
    DSView (.dsl) or Saleae Logic 2 (.sal), or a CSV or binary export";

pub(super) fn open(path: &Path, sample_rate: Option<u64>) -> Result<Opened> {
    let place = |error: Error| error.in_file(path.display());
    if path.is_dir() {
        return binary::open(path).map_err(place);
    }
    if let Some(folder) = binary::folder_of(path) {
        return binary::open(&folder).map_err(place);
    }
    let (file, size) = open_regular(path)?;
    stored(Store::of_file(file, size), sample_rate).map_err(place)
}

pub(super) fn stored(store: Store, sample_rate: Option<u64>) -> Result<Opened> {
    read(buffered(store.clone()), Some(store), sample_rate)
}

/// The text of a file once more, from its start.
pub(super) fn rescan(store: &Store) -> Scanner {
    let (input, _) = gzip::unpack(buffered(store.at(0)), Some(store.size));
    Scanner::new(to_utf8(input))
}

/// `store` holds what `input` reads, unless that is a stream.
pub(super) fn read(input: Input, store: Option<Store>, sample_rate: Option<u64>) -> Result<Opened> {
    let (input, gzipped) = gzip::unpack(input, store.as_ref().map(|store| store.size));
    let (start, input) = peek(input, 16);
    // These are not read from front to back.
    let seeking = match start[..] {
        [b'P', b'K', 3, 4, ..] => Some(archive::open as fn(_, _) -> _),
        [0, 0, 0, 0, 0, 0, 0, 1, 0x49, ..] | [0xFE, 0, 0, 0, ..] => Some(open_fst as _),
        _ => None,
    };
    if let Some(open) = seeking {
        let in_memory = store.as_ref().is_some_and(|store| store.in_memory);
        let spooled = || Store::spool(input, in_memory, "unpack it first with gunzip");
        let store = store.filter(|_| !gzipped).map_or_else(spooled, Ok)?;
        return open(store, sample_rate);
    }
    if let Some((what, cure)) = foreign(&start) {
        return Err(Error::new(format!("the file is {what}"), cure));
    }
    let (start, input) = peek(to_utf8(input), GLIMPSE);
    if start.iter().take(64).any(|&byte| byte == 0) {
        let cause = "the file is binary, and of no format that is known here";
        let cure = format!("{KNOWN_FORMATS}; Saleae's own .logicdata must be exported first");
        return Err(Error::new(cause, cure));
    }
    match vcd::is_vcd(&start) {
        true => vcd::open(Scanner::new(input), sample_rate),
        false => table::open(Scanner::new(input), store, sample_rate),
    }
}

#[cfg(feature = "fst")]
use super::fst::open as open_fst;

#[cfg(not(feature = "fst"))]
fn open_fst(_: Store, _: Option<u64>) -> Result<Opened> {
    let cure =
        "convert it with GTKWave's fst2vcd, or turn on the `fst` feature of panelbench-vectors";
    Err(Error::new("the file is an FST waveform", cure))
}

/// Files that users are likely to try, with the way to one that can be read.
fn foreign(start: &[u8]) -> Option<(&'static str, &'static str)> {
    const REPACK: &str = "unpack it, or pack it with gzip";
    Some(match start {
        [0xFD, b'7', b'z', b'X', b'Z', ..] => ("packed with xz", REPACK),
        [0x28, 0xB5, 0x2F, 0xFD, ..] => ("packed with zstd", REPACK),
        [b'B', b'Z', b'h', _, b'1', b'A', ..] => ("packed with bzip2", REPACK),
        [0x1F, 0x8B, ..] => ("gzipped twice", "unpack it once"),
        _ if start.starts_with(binary::MAGIC) => (
            "one channel of a Saleae binary export",
            "name the folder that holds the digital channels",
        ),
        _ => return None,
    })
}
