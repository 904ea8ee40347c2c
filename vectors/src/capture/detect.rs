//! Tells a capture's format by its content.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::scanner::Scanner;
use super::source::{Opened, ends_early};
use super::{binary, gzip, session, table, vcd};
use crate::asset::{open_regular, unreadable};
use crate::error::{Error, Result};
use crate::limits::GZIPPED_SESSION_BYTES;
use crate::text::{Input, buffered, peek, to_utf8};

/// Enough of a file to see past a title or a tool's log lines.
const GLIMPSE: u64 = 4096;

pub(super) const KNOWN_FORMATS: &str =
    "give a VCD, a sigrok session (.sr), or a CSV or binary export of sigrok, DSView or Saleae";

pub(super) fn open(path: &Path, sample_rate: Option<u64>) -> Result<Opened> {
    let place = |error: Error| error.in_file(path.display());
    if path.is_dir() {
        return binary::open(path).map_err(place);
    }
    if let Some(folder) = binary::folder_of(path) {
        return binary::open(&folder).map_err(place);
    }
    let (file, size) = open_regular(path)?;
    let reader = file.try_clone();
    let reader = reader.map_err(|error| unreadable(&path.display().to_string(), &error))?;
    read(buffered(reader), Some((file, size)), sample_rate).map_err(place)
}

/// `file` is what `input` reads, with its size, if that is a file.
pub(super) fn read(
    input: Input,
    file: Option<(File, u64)>,
    sample_rate: Option<u64>,
) -> Result<Opened> {
    let (input, gzipped) = gzip::unpack(input, file.as_ref().map(|&(_, size)| size));
    let (start, input) = peek(input, 16);
    if start.starts_with(b"PK\x03\x04") {
        let file = match file {
            Some((file, _)) if !gzipped => file,
            _ => spool(input)?,
        };
        return session::open(file, sample_rate);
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
        false => table::open(Scanner::new(input), sample_rate),
    }
}

/// Files that users are likely to try, with the way to one that can be read.
fn foreign(start: &[u8]) -> Option<(&'static str, &'static str)> {
    const REPACK: &str = "unpack it, or pack it with gzip";
    Some(match start {
        [0, 0, 0, 0, 0, 0, 0, 1, 0x49, ..] | [0xFE, 0, 0, 0, ..] => {
            ("an FST waveform", "convert it with GTKWave's fst2vcd")
        }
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

/// Copies a stream to a temporary file, because an archive is not read from front to back.
fn spool(input: Input) -> Result<File> {
    let no_room = |error: io::Error| {
        let cause = format!("the session cannot be unpacked to a temporary file ({error})");
        Error::new(cause, "unpack it first with gunzip")
    };
    let mut file = tempfile::tempfile().map_err(no_room)?;
    match io::copy(&mut input.take(GZIPPED_SESSION_BYTES + 1), &mut file) {
        Ok(size) if size > GZIPPED_SESSION_BYTES => {
            let most = GZIPPED_SESSION_BYTES >> 20;
            let cause = format!("the gzipped session is above the limit of {most} MiB");
            return Err(Error::new(cause, "unpack it first with gunzip"));
        }
        Ok(_) => {}
        Err(error) if error.kind() == io::ErrorKind::StorageFull => return Err(no_room(error)),
        Err(error) => ends_early(error)?,
    }
    Ok(file)
}
