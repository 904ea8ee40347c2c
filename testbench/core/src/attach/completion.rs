//! Decides when a picture is complete.

use panelbench_vectors::units::{MILLISECOND, SECOND};
use panelbench_vectors::{Picture, Protocol};

use super::taps::Word;
use crate::config::PanelConfig;
use crate::error::Result;
use crate::panel::Rig;

/// How often memory is looked at while pixels come.
const LOOK_PS: u64 = 10 * MILLISECOND;
/// A picture that stays for this long is complete. It is more than the waits of a set-up.
const SETTLED_PS: u64 = 600 * MILLISECOND;
/// The same for one that may be a mere background, or none at all.
const DOUBTFUL_PS: u64 = 3 * SECOND;
/// A picture that keeps changing is taken after this many times the memory's size.
const MOVING_FRAMES: u64 = 5;

const DISPON: u8 = 0x29;

/// Follows the words, and what they do to frame memory.
pub struct Completion {
    protocol: Protocol,
    /// Bytes that fill the memory, and bytes to a word.
    frame_bytes: u64,
    word_bytes: u64,
    is_writing: bool,
    is_shown: bool,
    pub pixel_bytes: u64,
    last_word_ps: Option<u64>,
    memory: Option<Picture>,
    /// When that was looked at, and when it last differed: each a time and a count of bytes.
    looked: (u64, u64),
    changed: (u64, u64),
    is_plain: bool,
}

impl Completion {
    pub fn new(config: &PanelConfig) -> Self {
        let protocol = config.chip.protocol();
        let is_wide = !config.link.is_serial() && config.link.word_bits() > 8;
        Self {
            protocol,
            frame_bytes: 2 * u64::from(config.memory.0) * u64::from(config.memory.1),
            word_bytes: 1 + u64::from(is_wide),
            is_writing: false,
            is_shown: protocol != Protocol::Dcs,
            pixel_bytes: 0,
            last_word_ps: None,
            memory: None,
            looked: (0, 0),
            changed: (0, 0),
            is_plain: true,
        }
    }

    #[inline]
    pub fn take(&mut self, time: u64, word: Word) {
        self.last_word_ps = Some(time);
        match (word, self.protocol) {
            (Word::Data(_), _) => self.pixel_bytes += u64::from(self.is_writing) * self.word_bytes,
            (Word::Command(code), Protocol::Dcs) => {
                self.is_writing = matches!(code, 0x2C | 0x3C);
                self.is_shown |= code == DISPON;
            }
            (Word::Command(code), Protocol::Indexed) => self.is_writing = code == 0x22,
        }
    }

    /// Bytes after which a design that sends no more commands has been through a whole frame.
    pub fn frame_bytes(&self) -> u64 {
        self.frame_bytes
    }

    /// Whether the display is on and has pixels, and either the bus has been quiet for `quiet_ps`
    /// or there have been enough for a background and a picture of `area` pixels.
    pub(super) fn is_drawn(&self, time: u64, quiet_ps: u64, area: u64) -> bool {
        let is_quiet =
            (self.last_word_ps).is_some_and(|last| time.saturating_sub(last) >= quiet_ps);
        self.is_shown && self.pixel_bytes > 0 && (is_quiet || self.pixel_bytes >= 4 * area)
    }

    /// What [`Self::is_drawn`] waits for.
    pub(super) fn lack(&self) -> &'static str {
        match self.last_word_ps {
            None => "the design has sent no word",
            Some(_) if self.pixel_bytes == 0 => "the design has sent commands, and no pixel",
            Some(_) if !self.is_shown => "the design has not turned the display on",
            Some(_) => "the design is still drawing",
        }
    }

    /// Whether there is no more to wait for at `time`.
    pub fn is_reached(&mut self, time: u64, rig: &mut Rig) -> Result<bool> {
        let Some(quiet_ps) = self.last_word_ps.map(|last| time.saturating_sub(last)) else {
            return Ok(false);
        };
        if self.pixel_bytes == 0 {
            return Ok(quiet_ps > DOUBTFUL_PS);
        }
        if self.pixel_bytes > self.looked.1 {
            if time < self.looked.0 + LOOK_PS
                && self.pixel_bytes < self.looked.1 + self.frame_bytes / 4
            {
                return Ok(false);
            }
            self.looked = (time, self.pixel_bytes);
            let memory = rig.memory()?;
            if memory != self.memory {
                self.is_plain = memory.as_ref().is_none_or(is_plain);
                (self.memory, self.changed) = (memory, self.looked);
            }
        }
        let is_sure = self.is_shown && !self.is_plain;
        let patience = if is_sure { 1 } else { 3 };
        let (same_ps, same_bytes) = (time - self.changed.0, self.pixel_bytes - self.changed.1);
        Ok(same_ps > if is_sure { SETTLED_PS } else { DOUBTFUL_PS }
            || same_bytes >= patience * self.frame_bytes
            || self.pixel_bytes >= patience * MOVING_FRAMES * self.frame_bytes)
    }
}

/// Whether it is no more than one rectangle on what memory held before.
pub fn is_plain(memory: &Picture) -> bool {
    let rows: Vec<_> = memory.pixels().chunks(memory.width() as usize).collect();
    let steps = |row: &&[[u8; 3]]| row.windows(2).filter(|pair| pair[0] != pair[1]).count();
    let mut colours = memory.pixels().to_vec();
    colours.dedup();
    colours.sort_unstable();
    colours.dedup();
    colours.len() <= 2
        && rows.iter().all(|row| steps(row) <= 2)
        && rows.windows(2).filter(|pair| pair[0] != pair[1]).count() <= 2
}
