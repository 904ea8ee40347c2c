//! Compares each command with its own kind: its data, and the wait that follows it.

use panelbench_vectors::units::MILLISECOND;

use super::SIDES;
use super::sent::{Code, Sent, Use, all_codes};
use crate::checker::LogEntry;
use crate::checker::journal::is_drawing;
use crate::words::{Time, grouped};

/// Waits are the same within this, or within a twentieth: a tick of a system's timer.
const LEAST_DIFFERENCE_PS: u64 = MILLISECOND;

/// What differs in the commands that draw, or in the others.
pub(super) fn values(sides: &[Sent; 2], drawing: bool) -> Vec<String> {
    let protocol = sides[0].config.chip.protocol();
    let codes = all_codes(sides).into_iter();
    let codes = codes.filter(|&code| is_drawing(protocol, code) == drawing);
    codes.filter_map(|code| value(sides, code)).collect()
}

fn value(sides: &[Sent; 2], code: Code) -> Option<String> {
    let uses = sides.each_ref().map(|side| side.uses_of(code));
    let counts = uses.map(<[Use]>::len);
    if let Some(only) = counts.iter().position(|&count| count == 0).map(|n| 1 - n) {
        let (side, first) = (&sides[only], uses[only][0]);
        let often = (counts[only] > 1).then(|| format!(" ({})", times(counts[only])));
        let (often, what) = (often.unwrap_or_default(), describe(&side.entry(first)));
        let (name, side) = (side.name(code), SIDES[only]);
        return Some(format!("{name} only in {side}{often}: {what}"));
    }
    let name = sides[0].name(code);
    let mut pairs = uses[0].iter().zip(uses[1]);
    let first = pairs.position(|(a, b)| a.value != b.value);
    let mut text = match (first, counts[0] == counts[1]) {
        (None, true) => return None,
        (Some(_), true) => format!("{name} differs"),
        (_, false) => format!(
            "{name} comes {} in A, {} in B",
            times(counts[0]),
            times(counts[1])
        ),
    };
    let mut show = |places: [usize; 2]| {
        let entries = [0, 1].map(|n| sides[n].entry(uses[n][places[n]]));
        for (n, entry) in entries.iter().enumerate() {
            let (number, count) = (grouped(places[n] as u64 + 1), grouped(counts[n] as u64));
            let which = (counts != [1, 1]).then(|| format!("{number} of {count}: "));
            text += &format!(
                "\n  {}  {}{}",
                SIDES[n],
                which.unwrap_or_default(),
                describe(entry)
            );
        }
        if entries[0].data() == entries[1].data() {
            text += "\n  The bytes that differ come after those shown.";
        }
    };
    first.into_iter().for_each(|first| show([first; 2]));
    // The last value is the one that stays in force.
    let last = counts.map(|count| count - 1);
    if first.map(|n| [n; 2]) != Some(last) && uses[0][last[0]].value != uses[1][last[1]].value {
        show(last);
    }
    Some(text)
}

fn describe(entry: &LogEntry) -> String {
    let (meaning, time) = (&entry.meaning, Time(entry.time_ps));
    match entry.data() {
        data if data.is_empty() => format!("{meaning}, at {time}"),
        data => format!("{meaning} [{data}], at {time}"),
    }
}

fn times(count: usize) -> String {
    match count {
        1 => "once".to_owned(),
        _ => format!("{} times", grouped(count as u64)),
    }
}

/// The waits that differ, and those after a command that only one side sends.
pub(super) fn waits(sides: &[Sent; 2]) -> Vec<String> {
    let codes = all_codes(sides).into_iter();
    codes.filter_map(|code| wait(sides, code)).collect()
}

fn wait(sides: &[Sent; 2], code: Code) -> Option<String> {
    let [a, b] = sides.each_ref().map(|side| side.uses_of(code));
    let name = |side: usize| sides[side].name(code);
    if a.is_empty() || b.is_empty() {
        let only = usize::from(a.is_empty());
        let wait = [a, b][only][0].wait_ps.filter(|&wait| differ(wait, 0))?;
        let (name, wait, side) = (name(only), Time(wait), SIDES[only]);
        return Some(format!(
            "after {name}: {wait} in {side}, which alone sends it"
        ));
    }
    // Unless both send it equally often, only the first ones are known to belong together.
    let paired = if a.len() == b.len() { a.len() } else { 1 };
    let pairs = a.iter().zip(b).take(paired).enumerate();
    let waits = pairs.filter_map(|(n, (a, b))| Some((n, a.wait_ps?, b.wait_ps?)));
    let mut unlike = waits.filter(|&(_, a, b)| differ(a, b));
    let (n, in_a, in_b) = unlike.next()?;
    let which = (a.len().max(b.len()) > 1).then(|| format!(" number {}", grouped(n as u64 + 1)));
    let others = match unlike.count() {
        0 => String::new(),
        more => format!("; and after {} more", grouped(more as u64)),
    };
    let (name, which) = (name(0), which.unwrap_or_default());
    let (in_a, in_b) = (Time(in_a), Time(in_b));
    Some(format!(
        "after {name}{which}: {in_a} in A, {in_b} in B{others}"
    ))
}

fn differ(a: u64, b: u64) -> bool {
    // A capture's samples may take a little off a wait of just the least length.
    a.abs_diff(b) >= (LEAST_DIFFERENCE_PS * 9 / 10).max(a.max(b) / 20)
}
