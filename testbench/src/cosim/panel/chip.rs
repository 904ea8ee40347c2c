//! Which chip a design is for, when the user has not said.

use panelbench_core::identify::Identifier;
use panelbench_vectors::{Chip, Protocol};

use super::super::Project;
use super::taps::{Word, decode, steps};
use super::wiring::Wiring;

/// Boards that go by a name of their own, and their chips.
const BOARDS: [(&str, &str); 1] = [("lt24", "ili9341")];

/// The chip, among those that have the link, and what gave it away.
pub(super) fn guess(project: &Project, wiring: &Wiring) -> (Chip, &'static str) {
    let link = wiring.map.link();
    let fits = |chip: &Chip| chip.links().contains(&link);
    let chips: Vec<_> = Chip::ALL.iter().copied().filter(fits).collect();
    let named_in = |text: &String| {
        let text = text.to_lowercase();
        let mentions = |chip: &Chip| {
            let boards = BOARDS
                .iter()
                .filter(|board| board.1 == chip.name())
                .map(|board| board.0);
            boards
                .chain([chip.name()])
                .map(|name| text.matches(name).count())
                .sum::<usize>()
        };
        chips
            .iter()
            .copied()
            .rev()
            .filter(|chip| mentions(chip) > 0)
            .max_by_key(mentions)
    };
    // An index has two bytes, and that of frame memory is 0022h.
    let words = decode(&wiring.taps, &wiring.recording.samples, wiring.reading);
    let is_indexed = words
        .windows(2)
        .any(|pair| pair == [Word::Command(0), Word::Command(0x22)]);
    let indexed = chips
        .iter()
        .copied()
        .find(|chip| is_indexed && chip.protocol() == Protocol::Indexed);
    let [top, modules, paths, text] = project.clues();
    let clues = [
        (named_in(&top), "by the names in the top"),
        (named_in(&modules), "by the name of a module"),
        (named_in(&paths), "by the name of a file or a folder"),
        (by_commands(wiring).filter(fits), "by its set-up commands"),
        (indexed, "as it writes to registers by their index"),
        (named_in(&text), "as the sources mention it"),
    ];
    let found = clues.into_iter().find_map(|(chip, why)| Some((chip?, why)));
    found.unwrap_or((chips[0], "for want of any sign"))
}

fn by_commands(wiring: &Wiring) -> Option<Chip> {
    let mut identifier = Identifier::new(wiring.taps.link);
    for (time, levels) in steps(&wiring.taps, &wiring.recording.samples, wiring.reading) {
        identifier.pins(time, levels);
    }
    identifier.chip()
}
