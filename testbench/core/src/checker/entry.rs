//! One command of a run, and its wording.

use super::PanelConfig;
use super::rules::{self, ChipRules};
use crate::words::counted;

/// A command with its bytes, or a pulse on the reset pin.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LogEntry {
    /// When it came, in picoseconds.
    pub time_ps: u64,
    /// When its last byte came, or the reset pin rose.
    pub end_ps: u64,
    /// The command byte or index. None for the reset pin.
    pub code: Option<u8>,
    /// Its mnemonic.
    pub name: String,
    /// What it does, with its fields decoded.
    pub meaning: String,
    /// Its first data bytes.
    pub bytes: Vec<u8>,
    /// How many data bytes it had.
    pub length: u64,
    /// A hash of them all.
    pub checksum: u32,
    /// How many bytes were read over the parallel bus.
    pub reads: u64,
    /// How many pixels it stored.
    pub pixels: u64,
}

const BYTES_KEPT: usize = 16;

impl LogEntry {
    #[inline]
    pub(super) fn push(&mut self, time_ps: u64, byte: u8) {
        const FNV_PRIME: u32 = 0x0100_0193;
        (self.length, self.end_ps) = (self.length + 1, time_ps);
        self.checksum = (self.checksum ^ u32::from(byte)).wrapping_mul(FNV_PRIME);
        if self.bytes.len() < BYTES_KEPT {
            self.bytes.push(byte);
        }
    }

    pub(super) fn bytes_shown(&self) -> usize {
        let most = if self.pixels > 0 { 6 } else { BYTES_KEPT };
        self.length.min(most as u64) as usize
    }

    pub(super) fn is_cut(&self) -> bool {
        self.length > self.bytes_shown() as u64
    }

    pub(super) fn explain(&mut self, rules: &dyn ChipRules) {
        (self.name, self.meaning) = match self.code {
            Some(code) => rules.explain(code, &self.bytes),
            None => ("RESET".to_owned(), "a pulse on the reset pin".to_owned()),
        };
    }

    /// Its code in hex; nothing for the reset pin.
    pub fn hex_code(&self) -> String {
        hex(self.code.as_slice())
    }

    /// Its first bytes in hex.
    pub fn hex_bytes(&self) -> String {
        hex(&self.bytes[..self.bytes_shown().min(self.bytes.len())])
    }

    /// What [`Self::hex_bytes`] leaves unsaid: `… 480 bytes, 240 pixels`.
    pub fn amount(&self) -> String {
        let amounts = [
            (self.is_cut()).then(|| format!("… {}", counted(self.length, "byte"))),
            (self.pixels > 0).then(|| counted(self.pixels, "pixel")),
            (self.reads > 0).then(|| format!("{} read", counted(self.reads, "byte"))),
        ];
        amounts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    /// Both of those.
    pub fn data(&self) -> String {
        let (bytes, amount) = (self.hex_bytes(), self.amount());
        let gap = match (bytes.is_empty() || amount.is_empty(), self.is_cut()) {
            (true, _) => "",
            (false, true) => " ",
            (false, false) => ", ",
        };
        bytes + gap + &amount
    }
}

fn hex(bytes: &[u8]) -> String {
    let letters = bytes.iter().flat_map(|&byte| super::listing::hex(byte));
    letters.skip(1).map(char::from).collect()
}

/// The names and meanings of one chip's commands.
pub struct Glossary(Box<dyn ChipRules>);

impl Glossary {
    /// For this panel's chip.
    pub fn new(config: PanelConfig) -> Self {
        Self(rules::for_chip(config))
    }

    /// A command as findings name it: `CASET (2Ah)`.
    pub fn name(&self, code: Option<u8>) -> String {
        code.map_or("the reset pulse".to_owned(), |code| self.0.name(code))
    }

    /// The entry with its name and meaning.
    pub fn explained(&self, mut entry: LogEntry) -> LogEntry {
        entry.explain(self.0.as_ref());
        entry
    }
}
