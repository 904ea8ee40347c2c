//! The save files of analysers, which are ZIP archives. The members tell whose one is.

mod dsview;
mod keys;
mod members;
mod saleae;
mod sigrok;

use members::{Archive, Member};

use super::detect::KNOWN_FORMATS;
use super::source::{Opened, damaged};
use super::store::Store;
use crate::error::{Error, Result};
use crate::limits::UNPACKED_BYTES;

pub(super) fn open(store: Store, sample_rate: Option<u64>) -> Result<Opened> {
    let archive = Archive::open(store)?;
    let has = |name| archive.find(name).is_some();
    let (what, cure) = if has(sigrok::METADATA) {
        return sigrok::open(archive, sample_rate);
    } else if has(dsview::HEADER) {
        return dsview::open(&archive, sample_rate);
    } else if has(saleae::SETTINGS) {
        return saleae::open(&archive, sample_rate);
    } else if has("[Content_Types].xml") || has("mimetype") {
        ("a spreadsheet", "save it as CSV")
    } else if archive.is_whole {
        ("a ZIP archive, but no analyser's save file", KNOWN_FORMATS)
    } else {
        return Err(damaged("it is a ZIP archive that ends before its settings"));
    };
    Err(Error::new(format!("the file is {what}"), cure))
}

/// Fails if the members with samples are too large together.
fn check_size<'a>(members: impl IntoIterator<Item = &'a Member>) -> Result<()> {
    let size: u128 = members.into_iter().map(|it| u128::from(it.size)).sum();
    if size <= UNPACKED_BYTES.into() {
        return Ok(());
    }
    let (size, most) = (size >> 30, UNPACKED_BYTES >> 30);
    Err(Error::new(
        format!("the session unpacks to {size} GiB, above the limit of {most} GiB"),
        "save a part of it, or export it as VCD",
    ))
}

fn no_logic() -> Error {
    let cure = "record the display's pins on logic channels";
    Error::new("the session holds no logic samples", cure)
}
