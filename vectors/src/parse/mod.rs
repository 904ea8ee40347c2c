//! From a file or text to a [`TestVector`].

mod doubts;
mod duration;
mod expect;
mod files;
mod header;
mod host;
mod rgb;
mod step;
mod value;

use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use crate::asset::{Asset, Folder, unreadable};
use crate::error::{Error, Result};
use crate::step::Step;
use crate::vector::TestVector;
use crate::yaml::Document;
use crate::{limits, text};
use duration::Duration;
use files::Files;

impl TestVector {
    /// The version of the format that this release reads and writes.
    pub const FORMAT: u64 = 1;

    /// Reads a vector, and checks the files that it names.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let folder = path.parent().unwrap_or(Path::new(""));
        read(&Asset::open(path)?, Folder::Disk(folder.to_owned()))
    }

    /// Parses a vector whose paths are relative to `folder`. [`str::parse`]
    /// does the same for the current folder.
    ///
    /// ```
    /// use panelbench_vectors::{Action, TestVector};
    ///
    /// let text = "{device: st7789, bus: spi8, steps: [{cmd: 36h, data: [0x60]}]}";
    /// let vector = TestVector::from_yaml(text, ".")?;
    /// assert_eq!(vector.steps[0].action, Action::command(0x36, [0x60]));
    /// # Ok::<(), panelbench_vectors::Error>(())
    /// ```
    pub fn from_yaml(text: &str, folder: impl AsRef<Path>) -> Result<Self> {
        check_size(text.len() as u64)?;
        parse(text, Folder::Disk(folder.as_ref().to_owned()))
    }

    /// Parses a vector without touching the disk. Its paths are the names of `files`.
    ///
    /// ```
    /// use panelbench_vectors::{Asset, TestVector};
    ///
    /// let text = "{device: st7789, bus: spi8, steps: [{cmd: 2Ch, file: red.bin}]}";
    /// let red = Asset::from_bytes("red.bin", [0xFC, 0, 0])?;
    /// assert!(TestVector::from_memory(text, &[red]).is_ok());
    /// assert!(TestVector::from_memory(text, &[]).is_err());
    /// # Ok::<(), panelbench_vectors::Error>(())
    /// ```
    pub fn from_memory(text: &str, files: &[Asset]) -> Result<Self> {
        check_size(text.len() as u64)?;
        parse(text, Folder::Memory(files.to_vec()))
    }
}

impl FromStr for TestVector {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::from_yaml(text, "")
    }
}

/// Reads the vector in `file`, whose paths are relative to `folder`.
pub(crate) fn read(file: &Asset, folder: Folder) -> Result<TestVector> {
    let parsed = read_text(file).and_then(|text| parse(&text, folder));
    let mut vector = parsed.map_err(|error| error.in_file(file.name()))?;
    vector.origin.file = Some(file.name().to_owned());
    Ok(vector)
}

/// Reads what stands beside the steps of the vector in `file`.
pub(crate) fn read_header(file: &Asset) -> Result<TestVector> {
    let text = read_text(file)?;
    let document = Document::new(&text)?;
    Ok(header::parse(&document.root()?, &document)?.0)
}

/// Bytes that are not UTF-8 do no harm in a comment, so they are refused only
/// when a value holds them.
fn read_text(file: &Asset) -> Result<String> {
    check_size(file.size())?;
    let mut bytes = Vec::with_capacity(file.size() as usize);
    let mut input = text::to_utf8(Box::new(file.stream()?.take(file.size())));
    let read = input.read_to_end(&mut bytes);
    read.map_err(|error| unreadable(file.name(), &error))?;
    if bytes.contains(&0) {
        let cure = "give a YAML vector; a capture is run with `panelbench replay`";
        return Err(Error::new("this is not UTF-8 or UTF-16 text", cure));
    }
    let lossy =
        |error: std::string::FromUtf8Error| String::from_utf8_lossy(error.as_bytes()).into();
    Ok(String::from_utf8(bytes).unwrap_or_else(lossy))
}

fn check_size(bytes: u64) -> Result<()> {
    if bytes <= limits::YAML_BYTES {
        return Ok(());
    }
    let most = limits::YAML_BYTES >> 20;
    let cause = format!("the vector has {bytes} bytes, above the limit of {most} MiB");
    Err(Error::new(cause, "move long data into a `file`"))
}

/// Text copied from a web page may have no-break spaces, which YAML does not take for blanks.
fn parse(text: &str, folder: Folder) -> Result<TestVector> {
    const NO_BREAK_SPACE: char = '\u{A0}';
    let mut files = Files::new(folder);
    match parse_as_written(text, &mut files) {
        Err(_) if text.contains(NO_BREAK_SPACE) => {
            parse_as_written(&text.replace(NO_BREAK_SPACE, " "), &mut files)
        }
        parsed => parsed,
    }
}

fn parse_as_written(text: &str, files: &mut Files) -> Result<TestVector> {
    let document = Document::new(text)?;
    let root = document.root()?;
    let (mut vector, listed) = header::parse(&root, &document)?;
    let mut duration = Duration::new(&vector);
    document.each_step(listed, |node, line| {
        let number = vector.steps.len() + 1;
        let action = match vector.host {
            Some(host) => host::parse(node, host, files),
            None => step::parse(node, (vector.chip, vector.link), files),
        };
        let action = action.and_then(|action| duration.add(&action).map(|()| action));
        let action = action.map_err(|error| error.at_line(line).in_step(number))?;
        let doubt = doubts::of_step(node).map(|doubt| doubt.at_line(line).in_step(number));
        vector.origin.doubts.extend(doubt);
        vector.steps.push(Step {
            number,
            line,
            action,
        });
        Ok(())
    })?;
    vector.origin.named_files = files.on_disk();
    Ok(vector)
}
