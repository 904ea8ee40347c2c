//! Tells when rows of pixels are not as long as the window that they are written to.
//!
//! A core that streams pixels for ever never ends a write, so no count gives this away.

use panelbench_core::Finding;
use panelbench_core::config::PanelConfig;
use panelbench_core::words::counted;
use panelbench_vectors::Protocol;

use super::super::{Subject, note};
use super::taps::Word;

const CASET: u8 = 0x2A;
const RAMWR: u8 = 0x2C;
const COLMOD: u8 = 0x3A;
/// Of a write, so many words are kept.
const MOST_WORDS: usize = 1 << 17;
const LEAST_ROWS: usize = 16;

/// Follows the window's width, and keeps the start of the longest write.
#[derive(Default)]
pub(super) struct Slant {
    is_dcs: bool,
    is_wide: bool,
    /// The command in progress, and its words.
    command: u8,
    words: Vec<u16>,
    width: usize,
    has_three_bytes: bool,
    /// With the width of its window, and the words to a pixel.
    longest: (Vec<u16>, usize, usize),
}

impl Slant {
    pub fn new(config: &PanelConfig) -> Self {
        Self {
            is_dcs: config.chip.protocol() == Protocol::Dcs,
            is_wide: !config.link.is_serial() && config.link.word_bits() > 8,
            ..Self::default()
        }
    }

    #[inline]
    pub fn take(&mut self, word: Word) {
        match word {
            Word::Data(value) if self.words.len() < MOST_WORDS => self.words.push(value),
            Word::Data(_) => {}
            Word::Command(code) => {
                self.end_command();
                self.command = code;
            }
        }
    }

    fn end_command(&mut self) {
        match (self.command, &self.words[..]) {
            (CASET, &[a, b, c, d, ..]) => {
                let column = |high: u16, low: u16| usize::from(high << 8 | low & 0xFF);
                self.width = (column(c, d) + 1).saturating_sub(column(a, b));
            }
            (COLMOD, &[format, ..]) => self.has_three_bytes = format & 7 == 6,
            (RAMWR, words) if words.len() >= self.longest.0.len() => {
                let size = match (self.is_wide, self.has_three_bytes) {
                    (true, _) => 1,
                    (false, false) => 2,
                    (false, true) => 3,
                };
                self.longest = (words.to_vec(), self.width, size);
            }
            _ => {}
        }
        self.words.clear();
    }

    /// It is a note, since a picture may be meant to slant.
    pub fn finding(&mut self, time: u64) -> Option<Finding> {
        self.end_command();
        let (words, width, size) = &self.longest;
        let length = row_length(words, *width, *size).filter(|_| self.is_dcs)?;
        let (step, side) = (
            counted(length.abs_diff(*width) as u64, "pixel"),
            if length < *width { "left" } else { "right" },
        );
        let cause = format!(
            "the picture slants: in the window, which CASET (2Ah) makes {width} wide, each row lies {step} to the {side} of the one above"
        );
        let cure =
            "unless it is meant to, send as many pixels for each row as the window has columns";
        Some(note(Subject::Slant, time, cause, cure))
    }
}

/// The nearest length at which each row is far more like the one before than at `width`. A pattern
/// that repeats fits further ones too. A pixel has `size` words.
fn row_length(words: &[u16], width: usize, size: usize) -> Option<usize> {
    if width == 0 || words.len() < LEAST_ROWS * width * size {
        return None;
    }
    let differing = |length: usize| {
        let pairs = words.iter().zip(&words[length * size..]);
        pairs.filter(|(above, below)| above != below).count()
    };
    let given = differing(width);
    let fits = |&length: &usize| {
        let own = differing(length);
        5 * own < 3 * given && own < differing(length - 1).min(differing(length + 1))
    };
    let steps = (1..=width / 4).filter(|_| given > words.len() / 100);
    steps
        .flat_map(|step| [width - step, width + step])
        .find(fits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_chequered_board_gives_its_width_away() {
        let board: Vec<u16> = (0..64 * 128).map(|n| (n >> 3 ^ n >> 10) & 1).collect();
        assert_eq!(row_length(&board, 128, 1), None);
        assert_eq!(row_length(&board, 125, 1), Some(128));
        assert_eq!(row_length(&board, 113, 1), Some(112));
        assert_eq!(row_length(&[7; 8192], 125, 1), None);
    }
}
