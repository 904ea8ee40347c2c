//! What a name says about the wires that flow back from a panel into a design.

use panelbench_vectors::Wire;

use crate::words::{among, of_name};

const MISO_WORDS: &str = "miso cipo poci somi sdo sdi";
const TE_WORDS: &str = "te fmark tear tearing";
const OTHER_DEVICES: &str = "sd sdcard card tf flash touch t tp ts adc dac eth ram psram cam acl";
pub(super) const INPUT_WORDS: &str = "i in input";
pub(super) const OUTPUT_WORDS: &str = "o out output";

/// Whether one of the name's words is in the list.
pub(super) fn has_word(name: &str, list: &str) -> bool {
    of_name(name).iter().any(|word| among(list, word))
}

/// Whether a `ROLE=NAME` is for a wire that the panel drives.
pub fn is_fed_back(pin: &str) -> bool {
    pin.split_once('=')
        .is_some_and(|(role, _)| among("miso te read-data", &role.trim().to_lowercase()))
}

/// Whether an input of this name takes `wire`, which is MISO or TE.
pub fn names_reply(name: &str, wire: Wire) -> bool {
    let words = if wire == Wire::Te {
        TE_WORDS
    } else {
        MISO_WORDS
    };
    has_word(name, words) && !has_word(name, OTHER_DEVICES)
}

/// Whether two names differ only in their direction, as `sda_i` and `sda_o` do.
pub fn are_twins(one: &str, other: &str) -> bool {
    let stem = |name| {
        let words = of_name(name).into_iter();
        words.filter(|word| !among(INPUT_WORDS, word) && !among(OUTPUT_WORDS, word))
    };
    stem(one).eq(stem(other))
}
