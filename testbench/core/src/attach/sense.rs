//! Whether words make sense as a panel's commands.

use super::taps::{Reading, Sample, Taps, Word, decode_counting};

/// How much the words look like a panel's set-up. Each command counts once, so that noise gains
/// nothing by its length.
pub fn sense(words: &[Word]) -> i32 {
    let (mut points, mut last) = ([None; 256], None);
    for run in words.chunk_by(|_, next| matches!(next, Word::Data(_))) {
        let Word::Command(code) = run[0] else {
            continue;
        };
        let is_index = last.replace((code, run.len())) == Some((0, 1));
        let worth = match (code, run.len() - 1) {
            (0x2A | 0x2B, 4 | 8) => 12,
            (0x36 | 0x3A, 1 | 2) | (0x2C, 1..) => 8,
            (0x22, 1..) if is_index => 8,
            (0x01 | 0x11 | 0x29, 0) => 4,
            (0x13 | 0x20 | 0x21 | 0x28 | 0x04, _) => 2,
            (_, 2) if is_index => 2,
            (0x00 | 0x09..=0x0F | 0x26 | 0x2C | 0x33..=0x38 | 0xB0..=0xFF, _) => 0,
            _ => -2,
        };
        let slot = &mut points[usize::from(code)];
        *slot = Some(worth).max(*slot);
    }
    points.iter().flatten().sum()
}

/// `early` or `late`, if the words make much more sense with each D/C level moved by one word.
pub fn misplaced_dc(words: &[Word]) -> Option<&'static str> {
    const MUCH_MORE: i32 = 24;
    let mixed = |level: Word, value: Word| {
        let value = match value {
            Word::Command(code) => u16::from(code),
            Word::Data(value) => value,
        };
        match level {
            Word::Command(_) => Word::Command(value as u8),
            Word::Data(_) => Word::Data(value),
        }
    };
    let fits = |level: usize, value: usize| {
        let moved: Vec<Word> = words
            .windows(2)
            .map(|pair| mixed(pair[level], pair[value]))
            .collect();
        sense(&moved) >= sense(words).max(0) + MUCH_MORE
    };
    if fits(0, 1) {
        Some("early")
    } else {
        fits(1, 0).then_some("late")
    }
}

/// The reading that makes more sense, and how much. One that cuts words short, where the other does
/// not, may make more sense only because it drops a word too many.
pub fn best_reading(taps: &Taps, samples: &[impl Copy + Into<Sample>]) -> (i32, Reading) {
    let [new, old] = [Reading::New, Reading::Old].map(|reading| {
        let (words, cut_short) = decode_counting(taps, samples, reading);
        let sense = sense(&words);
        ((sense > 0 && cut_short < 2, sense), reading)
    });
    let ((_, sense), reading) = if old.0 > new.0 { old } else { new };
    (sense, reading)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dc_that_is_one_word_off_is_told() {
        let bytes: [u8; 14] = [0, 0x3A, 0x55, 0x2A, 0, 0, 0, 9, 0x2B, 0, 0, 0, 9, 0];
        let with_commands_at = |places: [usize; 4]| {
            let word = |(place, &byte): (usize, &u8)| match places.contains(&place) {
                true => Word::Command(byte),
                false => Word::Data(u16::from(byte)),
            };
            let words: Vec<Word> = bytes.iter().enumerate().map(word).collect();
            misplaced_dc(&words)
        };
        assert_eq!(with_commands_at([1, 3, 8, 13]), None);
        assert_eq!(with_commands_at([0, 2, 7, 12]), Some("early"));
        assert_eq!(with_commands_at([2, 4, 9, 14]), Some("late"));
    }
}
