//! The channels of a table of levels.

use std::collections::HashSet;

use super::Preamble;
use crate::capture::channel::Channel;

/// Channels of the largest analyser that packs them into one number.
const PACKED_CHANNELS: u32 = 32;

/// The base of Saleae's column that packs all channels, from its label.
pub(super) fn packing(label: &str) -> Option<u32> {
    match label.to_lowercase().replace(' ', "").as_str() {
        "data[hex]" => Some(16),
        "data[dec]" => Some(10),
        "data[bin]" => Some(2),
        _ => None,
    }
}

pub(super) fn packed(column: usize) -> Vec<Channel> {
    let channel = |shift| Channel {
        shift,
        ..Channel::wire(&format!("Channel {shift}"), column)
    };
    (0..PACKED_CHANNELS).map(channel).collect()
}

/// sigrok labels the columns with their units, such as `logic`, and names the channels in a comment.
pub(super) fn named(preamble: &Preamble, columns: &[usize]) -> Vec<Channel> {
    let named = |&column: &usize| {
        preamble
            .labels
            .get(column)
            .is_none_or(|label| !label.is_empty())
    };
    let columns: Vec<_> = columns.iter().copied().filter(named).collect();
    let listed = (preamble.names.len() == columns.len()).then_some(&preamble.names);
    let labels_are_units = preamble
        .labels
        .iter()
        .any(|label| label.eq_ignore_ascii_case("logic"));
    let channel = |(index, &column): (usize, &usize)| {
        let label = preamble.labels.get(column).filter(|_| !labels_are_units);
        let name = label.or(listed.map(|names| &names[index])).cloned();
        Channel::wire(&name.unwrap_or_else(|| format!("Channel {index}")), column)
    };
    columns.iter().enumerate().map(channel).collect()
}

/// Takes the unit off the names of voltages, and leaves out those that are there as levels too.
pub(super) fn without_twins(mut channels: Vec<Channel>, analog: &[bool]) -> Vec<Channel> {
    const MARKS: [&str; 7] = [
        "(v)", "[v]", "(mv)", "[mv]", "-analog", "(analog)", " analog",
    ];
    let is_analog = |channel: &Channel| analog.get(channel.signal) == Some(&true);
    for channel in channels.iter_mut().filter(|channel| is_analog(channel)) {
        let lower = channel.name.to_ascii_lowercase();
        if let Some(stem) = MARKS.iter().find_map(|mark| lower.strip_suffix(mark)) {
            channel.name = channel.name[..stem.len()].trim_end().into();
        }
    }
    let digital = channels.iter().filter(|channel| !is_analog(channel));
    let digital: HashSet<_> = digital.map(|channel| channel.name.clone()).collect();
    channels.retain(|channel| !is_analog(channel) || !digital.contains(&channel.name));
    channels
}
