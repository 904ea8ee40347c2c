//! The declarations at the top of a value change dump.

use std::collections::HashMap;
use std::sync::Arc;

use crate::capture::channel::{Channel, split_index};
use crate::capture::scanner::{Scanner, decode, too_long};
use crate::capture::source::Tick;
use crate::error::{Error, Result, quoted};
use crate::limits::{DECLARATION_BYTES, LINE_BYTES};
use crate::units::{SECOND, parse_time};

/// sigrok wraps its probes in a scope that means nothing to a user.
const ANALYSER_SCOPE: &str = "libsigrok";
/// Kinds of variable that cannot be a pin.
const NOT_WIRES: [&str; 6] = ["real", "realtime", "string", "event", "parameter", "time"];

#[derive(Default)]
pub(super) struct Header {
    pub channels: Vec<Channel>,
    pub identifiers: Identifiers,
    timescale: Option<String>,
    /// The full paths of the open scopes.
    scopes: Vec<Arc<str>>,
    /// The length of all paths so far. Nesting makes it grow faster than the file.
    path_bytes: u64,
}

/// Numbers the identifiers. Those of one character, the common case, are found without hashing.
pub(super) struct Identifiers {
    short: [Option<usize>; 256],
    all: HashMap<Box<[u8]>, usize>,
}

impl Default for Identifiers {
    fn default() -> Self {
        let (short, all) = ([None; 256], HashMap::new());
        Self { short, all }
    }
}

impl Identifiers {
    fn declare(&mut self, identifier: &[u8]) -> usize {
        let fresh = self.all.len();
        let signal = *self.all.entry(identifier.into()).or_insert(fresh);
        if let &[only] = identifier {
            self.short[usize::from(only)] = Some(signal);
        }
        signal
    }

    #[inline]
    pub fn find(&self, identifier: &[u8]) -> Option<usize> {
        match identifier {
            &[only] => self.short[usize::from(only)],
            _ => self.all.get(identifier).copied(),
        }
    }
}

pub(super) fn read(scanner: &mut Scanner) -> Result<Header> {
    let mut header = Header::default();
    while scanner.next_word()? {
        if scanner.position() + header.path_bytes > DECLARATION_BYTES {
            let most = DECLARATION_BYTES >> 20;
            let cause = format!("the declarations are above the limit of {most} MiB");
            return Err(Error::new(cause, "dump only the display's pins"));
        }
        // Anything else is a line that a tool logged into the same file.
        let Some(keyword) = scanner.text().strip_prefix(b"$").map(<[u8]>::to_vec) else {
            continue;
        };
        let words = body(scanner)?;
        match &keyword[..] {
            b"timescale" => header.timescale = Some(decode(&words.concat())),
            b"scope" => header.enter(&words),
            b"upscope" => drop(header.scopes.pop()),
            b"var" => header.declare(&words)?,
            b"enddefinitions" => return Ok(header),
            _ => {}
        }
    }
    Err(Error::new(
        "the file ends before `$enddefinitions`, so it holds no samples",
        "check that it was saved in full",
    ))
}

/// The words up to the next `$end`, or to the end of the file.
pub(super) fn body(scanner: &mut Scanner) -> Result<Vec<Vec<u8>>> {
    let (start, mut words) = (scanner.position(), Vec::new());
    while scanner.next_word()? && scanner.text() != b"$end" {
        if scanner.position() - start > LINE_BYTES as u64 {
            return Err(too_long("the text before an `$end`"));
        }
        words.push(scanner.text().to_vec());
    }
    Ok(words)
}

impl Header {
    pub fn tick(&self) -> Result<Tick> {
        let cure = "put `timescale 1ns/1ps in the test bench, \
                    or say how fast its time counts, like --sample-rate 1GHz";
        let Some(text) = &self.timescale else {
            return Err(Error::new("the file has no `$timescale`", cure));
        };
        let (picoseconds, parts) = match text.to_ascii_lowercase().strip_suffix("fs") {
            Some(number) => (parse_time(&format!("{number}ps"))?, 1000),
            None => (parse_time(text)?, 1),
        };
        // Icarus writes 1s for a design that names no unit.
        if !(1..SECOND).contains(&picoseconds) {
            let cause = format!("the `$timescale` is {}, which no bus runs on", quoted(text));
            return Err(Error::new(cause, cure));
        }
        Ok(Tick { picoseconds, parts })
    }

    fn scope(&self) -> Arc<str> {
        self.scopes.last().cloned().unwrap_or_default()
    }

    fn enter(&mut self, words: &[Vec<u8>]) {
        let name = decode(&words.get(1..).unwrap_or_default().join(&b' '));
        let path = match &*self.scope() {
            "" if name.starts_with(ANALYSER_SCOPE) => String::new(),
            "" => name,
            outer => format!("{outer}.{name}"),
        };
        self.path_bytes += path.len() as u64;
        self.scopes.push(path.into());
    }

    fn declare(&mut self, words: &[Vec<u8>]) -> Result<()> {
        let malformed = || {
            let text = quoted(&decode(&words.join(&b' ')));
            let cure = "a `$var` gives a kind, a width, an identifier and a name";
            Error::new(format!("the declaration {text} is malformed"), cure)
        };
        let [kind, width, identifier, name @ ..] = words else {
            return Err(malformed());
        };
        let width: u32 = decode(width).parse().map_err(|_| malformed())?;
        let signal = self.identifiers.declare(identifier);
        if width == 0 || NOT_WIRES.iter().any(|other| other.as_bytes() == kind) {
            return Ok(());
        }
        let name = decode(&name.join(&b' ')).replace(" [", "[");
        let whole = (i32::try_from(width - 1).unwrap_or(i32::MAX), 0);
        let (name, range) = split_range(&name).unwrap_or((&name, whole));
        self.channels.push(Channel {
            scope: self.scope(),
            width,
            range,
            ..Channel::wire(name.trim_start_matches('\\'), signal)
        });
        Ok(())
    }
}

fn split_range(name: &str) -> Option<(&str, (i32, i32))> {
    let (stem, range) = split_index(name)?;
    let (left, right) = range.split_once(':')?;
    Some((stem, (left.parse().ok()?, right.parse().ok()?)))
}
