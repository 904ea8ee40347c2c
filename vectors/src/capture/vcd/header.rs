//! The declarations at the top of a value change dump.

use std::collections::HashMap;

use crate::capture::dump::{Declarations, GIVE_A_TIMESCALE};
use crate::capture::scanner::{Scanner, decode, too_long};
use crate::capture::source::Tick;
use crate::error::{Error, Result, quoted};
use crate::limits::LINE_BYTES;
use crate::units::{SECOND, parse_time};

/// Kinds of variable that cannot be a pin.
const NOT_WIRES: [&str; 6] = ["real", "realtime", "string", "event", "parameter", "time"];

#[derive(Default)]
pub(super) struct Header {
    pub nets: Declarations,
    pub identifiers: Identifiers,
    timescale: Option<String>,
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
        header.nets.check_size(scanner.position())?;
        // Anything else is a line that a tool logged into the same file.
        let Some(keyword) = scanner.text().strip_prefix(b"$").map(<[u8]>::to_vec) else {
            continue;
        };
        let words = body(scanner)?;
        match &keyword[..] {
            b"timescale" => header.timescale = Some(decode(&words.concat())),
            b"scope" => {
                let name = words.get(1..).unwrap_or_default().join(&b' ');
                header.nets.enter(decode(&name));
            }
            b"upscope" => header.nets.leave(),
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
        let cure = GIVE_A_TIMESCALE;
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
        if !NOT_WIRES.iter().any(|other| other.as_bytes() == kind) {
            self.nets.declare(&decode(&name.join(&b' ')), width, signal);
        }
        Ok(())
    }
}
