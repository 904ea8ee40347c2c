//! Checks the sizes in an FST file. `fst-reader` takes them on trust, and asks for that much memory.

use std::io::{self, BufReader, Read};

use flate2::read::GzDecoder;

use super::CONVERT;
use crate::capture::dump::Declarations;
use crate::capture::source::damaged;
use crate::capture::store::{Store, bytes};
use crate::error::{Error, Result};
use crate::limits::FST_BLOCK_BYTES;

const HEADER: u8 = 0;
const OLD_CHANGES: [u8; 2] = [1, 5];
const BLACKOUT: u8 = 2;
const GEOMETRY: u8 = 3;
const HIERARCHY: [u8; 2] = [4, 6];
const HIERARCHY_PACKED_TWICE: u8 = 7;
const CHANGES: u8 = 8;
const WRAPPER: u8 = 254;
const UNFINISHED: u8 = 255;
/// What the reader holds for each time stamp of a block.
const STAMP_BYTES: u64 = 12;

/// The file without the gzip that may be around its blocks, if their sizes are in bounds.
pub(super) fn checked(mut store: Store) -> Result<Store> {
    if bytes(&mut store.at(0)).is_ok_and(|[kind]| kind == WRAPPER) {
        // Its kind, its size and its unpacked size come first.
        store = Store::spool(GzDecoder::new(store.at(17)), store.in_memory, CONVERT)?;
    }
    let (mut start, mut has_geometry) = (0, false);
    while start < store.size {
        let mut input = BufReader::with_capacity(64, store.at(start));
        let head = bytes(&mut input).and_then(|[kind]| Ok((kind, word(&mut input)?)));
        let (kind, size) = head.map_err(|_| unfinished())?;
        if (kind, size) == (UNFINISHED, 0) {
            break;
        }
        if size < 8 || size >= store.size - start {
            return Err(unfinished());
        }
        start += 1 + size;
        has_geometry |= kind == GEOMETRY;
        check(kind, &mut input, size, start).map_err(|error| match error.downcast() {
            Ok(ours) => ours,
            Err(_) => damaged("the sizes in a block of the FST do not fit together"),
        })?;
    }
    has_geometry.then(|| store.at(0)).ok_or_else(unfinished)
}

/// Checks a block of `size` bytes, which ends at `end`.
fn check(kind: u8, input: &mut BufReader<Store>, size: u64, end: u64) -> io::Result<()> {
    let declared = |bytes| Declarations::default().check_size(bytes);
    let declared = |bytes| declared(bytes).map_err(io::Error::other);
    match kind {
        HEADER | UNFINISHED => Ok(()),
        BLACKOUT => ensure(varint(input)? < size),
        GEOMETRY => {
            let (unpacked, signals) = (word(input)?, word(input)?);
            ensure(size >= 24 && signals <= unpacked).and(declared(unpacked))
        }
        _ if HIERARCHY.contains(&kind) => ensure(size >= 26).and(declared(word(input)?)),
        HIERARCHY_PACKED_TWICE => {
            ensure(size >= 26).and(declared(word(input)?.max(varint(input)?)))
        }
        CHANGES => check_changes(input, size, end),
        _ if OLD_CHANGES.contains(&kind) => {
            let cause = "the FST is of a layout that is no longer written";
            Err(io::Error::other(Error::new(cause, CONVERT)))
        }
        _ => ensure(false),
    }
}

fn check_changes(input: &mut BufReader<Store>, size: u64, end: u64) -> io::Result<()> {
    let _times_and_memory: [u8; 24] = bytes(input)?;
    let (frame, packed_frame, _) = (varint(input)?, varint(input)?, varint(input)?);
    ensure(size >= 64 && packed_frame < size)?;
    input.seek_relative(packed_frame as i64)?;
    let signals = varint(input)?;
    let mut tail = input.get_ref().at(end - 24);
    let (times, packed_times, stamps) = (word(&mut tail)?, word(&mut tail)?, word(&mut tail)?);
    ensure(packed_times <= size - 32 && stamps <= times)?;
    let index = word(&mut tail.at(end - 32 - packed_times))?;
    ensure(index < size && signals <= crate::limits::DECLARATION_BYTES)?;
    if frame.max(times).max(stamps.saturating_mul(STAMP_BYTES)) > FST_BLOCK_BYTES {
        let most = FST_BLOCK_BYTES >> 20;
        let cause = format!("a block of the FST unpacks to more than the limit of {most} MiB");
        return Err(io::Error::other(Error::new(cause, CONVERT)));
    }
    Ok(())
}

fn ensure(holds: bool) -> io::Result<()> {
    holds.then_some(()).ok_or(io::ErrorKind::InvalidData.into())
}

fn word(input: &mut impl Read) -> io::Result<u64> {
    bytes(input).map(u64::from_be_bytes)
}

/// Seven bits in each byte, the lowest first.
fn varint(input: &mut impl Read) -> io::Result<u64> {
    let mut value = 0;
    for shift in (0..64).step_by(7) {
        let [byte] = bytes(input)?;
        value |= u64::from(byte & 0x7F) << shift;
        if byte < 0x80 {
            return Ok(value);
        }
    }
    Err(io::ErrorKind::InvalidData.into())
}

fn unfinished() -> Error {
    Error::new(
        "the FST is cut short or was never closed, and the names of its signals come last",
        "let the simulation end with $finish, and copy the whole file",
    )
}
