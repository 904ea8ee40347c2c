//! Compares the order of the commands that both sides send.

use super::sent::{Code, Sent, all_codes};
use crate::words::grouped;

/// The commands whose first use lies elsewhere. If there is none, and the commands are `alike` in
/// all else, the first place where the two lists part.
pub(super) fn differences(sides: &[Sent; 2], alike: bool) -> Vec<String> {
    let mut shared = all_codes(sides);
    shared.retain(|code| sides.iter().all(|side| side.uses.contains_key(code)));
    let first = |side: usize, code: &Code| sides[side].uses[code][0].place;
    shared.sort_by_key(|code| first(0, code));
    let places: Vec<_> = shared.iter().map(|code| first(1, code)).collect();
    let steady = longest_rise(&places);
    let moved = (0..places.len()).filter(|n| !steady.contains(n));
    // Of the commands that it has passed, the farthest says the most.
    let describe = |n: usize| {
        let passed = steady
            .iter()
            .filter(|&&other| (other < n) != (places[other] < places[n]));
        let other = *passed.max_by_key(|other| other.abs_diff(n))?;
        let [name, other_name] = [n, other].map(|n| sides[0].name(shared[n]));
        let [in_a, in_b] = if n < other {
            ["before", "after"]
        } else {
            ["after", "before"]
        };
        Some(format!(
            "{name} comes {in_a} {other_name} in A, {in_b} it in B"
        ))
    };
    let mut lines: Vec<_> = moved.filter_map(describe).collect();
    if alike && lines.is_empty() {
        lines.extend(parting(sides));
    }
    lines
}

fn parting([a, b]: &[Sent; 2]) -> Option<String> {
    let place = a.codes.iter().zip(&b.codes).position(|(a, b)| a != b)?;
    let (in_a, in_b) = (a.name(a.codes[place]), b.name(b.codes[place]));
    let number = grouped(place as u64 + 1);
    Some(format!("command {number} is {in_a} in A, {in_b} in B"))
}

/// The places of a longest rising subsequence. There are at most 257 values.
fn longest_rise(values: &[usize]) -> Vec<usize> {
    let mut rises: Vec<Vec<usize>> = Vec::new();
    for (place, value) in values.iter().enumerate() {
        let lower = rises.iter().zip(values).filter(|&(_, last)| last < value);
        let longest = lower.map(|(rise, _)| rise).max_by_key(|rise| rise.len());
        let rise = longest.into_iter().flatten().copied().chain([place]);
        rises.push(rise.collect());
    }
    rises.into_iter().max_by_key(Vec::len).unwrap_or_default()
}
