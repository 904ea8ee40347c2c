//! Files that a vector refers to. They are checked when it loads and read
//! again when their step runs, so none is held in memory.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Cursor, Seek};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::error::{Error, Result, quoted};
use crate::picture::Picture;
use crate::{limits, suite};

/// What a path begins with to name a file of the built-in suite.
const SUITE_PREFIX: &str = "suite:";

/// A file that exists and is not empty, on disk, in memory or in the built-in suite.
#[derive(Debug, Clone, Eq)]
pub struct Asset(Arc<Found>);

/// The same file is the same asset, by whatever path it was reached.
impl PartialEq for Asset {
    fn eq(&self, other: &Self) -> bool {
        self.0.place == other.0.place
    }
}

#[derive(Debug, PartialEq, Eq)]
struct Found {
    name: String,
    size: u64,
    place: Place,
}

#[derive(Debug, PartialEq, Eq)]
enum Place {
    Disk(PathBuf),
    Memory(Arc<[u8]>),
    Suite(String),
}

/// What the paths in a vector are relative to.
pub(crate) enum Folder {
    Disk(PathBuf),
    Memory(Vec<Asset>),
    Suite(String),
}

impl Folder {
    pub(crate) fn find(&self, path: &str) -> Result<Asset> {
        match (self, path.strip_prefix(SUITE_PREFIX)) {
            (_, Some(inside)) => Asset::in_suite(inside),
            (Self::Suite(group), None) => Asset::in_suite(&format!("{group}/{path}")),
            (Self::Memory(files), None) => {
                let found = files.iter().find(|file| file.name() == path).cloned();
                let cause = || format!("no file called {} was given", quoted(path));
                found.ok_or_else(|| Error::new(cause(), "give it with the vector, under that name"))
            }
            (Self::Disk(folder), None) => {
                let as_written = folder.join(path);
                if as_written.exists() {
                    return Asset::open(as_written);
                }
                Asset::open(folder.join(path.replace('\\', "/"))).map_err(|error| {
                    Error::new(
                        error.cause(),
                        "check the path, which is relative to the vector",
                    )
                })
            }
        }
    }
}

pub(crate) trait Stream: BufRead + Seek + Send {}
impl<T: BufRead + Seek + Send> Stream for T {}

impl Asset {
    /// Checks a file on disk.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let name = path.display().to_string();
        let (_, size) = open_regular(path)?;
        let place = fs::canonicalize(path).map_err(|error| unreadable(&name, &error))?;
        let place = Place::Disk(place);
        Ok(Self(Arc::new(Found { name, size, place })))
    }

    /// A file that is held in memory. Vectors and messages call it `name`.
    pub fn from_bytes(name: &str, bytes: impl Into<Vec<u8>>) -> Result<Self> {
        let (name, bytes) = (name.to_owned(), bytes.into());
        if bytes.is_empty() {
            return Err(Error::new(format!("`{name}` is empty"), "give its content"));
        }
        let (size, place) = (bytes.len() as u64, Place::Memory(bytes.into()));
        Ok(Self(Arc::new(Found { name, size, place })))
    }

    fn in_suite(path: &str) -> Result<Self> {
        let mut parts = Vec::new();
        for part in path.split('/') {
            match part {
                "" | "." => {}
                ".." => drop(parts.pop()),
                part => parts.push(part),
            }
        }
        let path = parts.join("/");
        let name = format!("{SUITE_PREFIX}{path}");
        let missing = || unreadable(&name, &io::ErrorKind::NotFound.into());
        let size = suite::file(&path).ok_or_else(missing)?.len() as u64;
        let place = Place::Suite(path);
        Ok(Self(Arc::new(Found { name, size, place })))
    }

    /// Where it is, if that is on a disk.
    pub(crate) fn path(&self) -> Option<&Path> {
        match &self.0.place {
            Place::Disk(path) => Some(path),
            _ => None,
        }
    }

    /// The path that finds this file from a vector saved in `folder`.
    pub(crate) fn reference(&self, folder: Option<&Path>) -> String {
        let Place::Disk(path) = &self.0.place else {
            return self.0.name.clone();
        };
        let inside = folder.and_then(|folder| path.strip_prefix(folder).ok());
        inside.unwrap_or(path).display().to_string()
    }

    /// The path, for messages.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The size in bytes.
    pub fn size(&self) -> u64 {
        self.0.size
    }

    pub(crate) fn stream(&self) -> Result<Box<dyn Stream>> {
        Ok(match &self.0.place {
            Place::Disk(path) => Box::new(BufReader::new(open_regular(path)?.0)),
            Place::Memory(bytes) => Box::new(Cursor::new(bytes.clone())),
            Place::Suite(path) => Box::new(Cursor::new(suite::file(path).unwrap_or_default())),
        })
    }

    pub(crate) fn decode(&self) -> Result<Picture> {
        let name = format!("`{}`", self.name());
        if self.size() > limits::PICTURE_BYTES {
            let most = limits::PICTURE_BYTES >> 20;
            let cause = format!("{name} is above the limit of {most} MiB for a picture");
            return Err(Error::new(cause, "scale it down"));
        }
        Picture::decode(self.stream()?, &name)
    }
}

/// A PNG file that is known to decode.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PictureFile {
    pub(crate) asset: Asset,
    size: (u32, u32),
}

impl PictureFile {
    /// Checks a PNG file on disk.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Self::check(Asset::open(path)?)
    }

    /// Checks a PNG file, wherever it is.
    pub fn check(asset: Asset) -> Result<Self> {
        let size = asset.decode()?.size();
        Ok(Self { asset, size })
    }

    /// The path, for messages.
    pub fn name(&self) -> &str {
        self.asset.name()
    }

    /// Width and height, without reading the file again.
    pub fn size(&self) -> (u32, u32) {
        self.size
    }

    /// Decodes the file. The picture has the size that [`Self::size`] gives.
    pub fn load(&self) -> Result<Picture> {
        let picture = self.asset.decode()?;
        if picture.size() != self.size {
            return Err(changed(self.name()));
        }
        Ok(picture)
    }
}

/// Opens a file and gives its size. Its kind is looked at first, because
/// opening a FIFO would wait for a writer.
pub(crate) fn open_regular(path: &Path) -> Result<(File, u64)> {
    let name = path.display().to_string();
    let metadata = fs::metadata(path).map_err(|error| unreadable(&name, &error))?;
    let (what, cure) = if metadata.is_dir() {
        ("is a folder", "name a file inside it")
    } else if !metadata.is_file() {
        ("is not a regular file", "save its content to a file first")
    } else if metadata.len() == 0 {
        ("is empty", "check that it was saved in full")
    } else {
        let file = File::open(path).map_err(|error| unreadable(&name, &error))?;
        return Ok((file, metadata.len()));
    };
    Err(Error::new(format!("`{name}` {what}"), cure))
}

pub(crate) fn unreadable(name: &str, error: &io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::NotFound => Error::new(format!("`{name}` does not exist"), "check the path"),
        _ => Error::new(
            format!("`{name}` cannot be read ({error})"),
            "check the path and its permissions",
        ),
    }
}

pub(crate) fn changed(name: &str) -> Error {
    let cause = format!("`{name}` changed while it was in use");
    Error::new(cause, "run again once it is written")
}
