//! Finds a table's header among the lines above its samples.

use super::cells::{Number, is_comment, texts};
use super::clock::Label;
use crate::capture::scanner::decode;
use crate::error::{Error, Result, quoted};

/// What a row of units may say of a channel.
const LEVEL_UNITS: [&str; 9] = [
    "", "v", "mv", "volt", "value", "logic", "digital", "level", "bit",
];

/// The labels of `count` columns; none if there is no header. It is the line above a row of units,
/// or else the nearest with as many cells, or else the nearest with nearly as many.
pub(super) fn labels(above: &[Vec<u8>], delimiter: u8, count: usize) -> Result<Vec<String>> {
    let split = |line: &Vec<u8>| {
        let text = decode(line);
        let about_channels = text.to_lowercase().contains("channels (");
        let bare = text.trim_start_matches(['#', ' ']);
        let remark = about_channels || (is_comment(bare.as_bytes()) && delimiter != b';');
        (!remark).then(|| texts(bare.as_bytes(), delimiter))
    };
    let nearest_first: Vec<_> = above.iter().rev().take(8).map(split).collect();
    if let [Some(units), Some(labels), ..] = &nearest_first[..]
        && labels.len() >= count
        && are_units(units, labels)
    {
        let unit = |column| units.get(column).map_or("", String::as_str);
        let labels = labels.iter().enumerate();
        return labels
            .map(|(column, label)| match (column, Label::read(label)) {
                (0, None) if Label::of_unit(unit(0)).is_some() => with_unit("Time", unit(0)),
                _ => with_unit(label, unit(column)),
            })
            .collect();
    }
    let mut headers = nearest_first.iter().flatten();
    let exact = headers.clone().find(|cells| cells.len() == count);
    let near = || headers.find(|cells| cells.len() > 2 && cells.len().abs_diff(count) <= 2);
    Ok(exact.or_else(near).cloned().unwrap_or_default())
}

/// The labels and the sample rate of a Rigol oscilloscope. It counts samples, and ends its row of
/// units with the start and the increment of their time.
pub(super) fn of_sequence(above: &[Vec<u8>], delimiter: u8) -> Option<(Vec<String>, String)> {
    let [.., labels, units] = above else {
        return None;
    };
    let (mut labels, units) = (texts(labels, delimiter), texts(units, delimiter));
    labels.pop_if(|label| label.eq_ignore_ascii_case("increment"))?;
    let period = Number::parse(units.get(labels.len())?.as_bytes())?;
    labels.pop_if(|label| label.eq_ignore_ascii_case("start"))?;
    "Sample".clone_into(labels.first_mut()?);
    Some((labels, format!("{:.0}", period.value().recip())))
}

/// Whether `cells` give a unit for the time, or a usual one for each channel.
fn are_units(cells: &[String], labels: &[String]) -> bool {
    let (times, channels): (Vec<_>, Vec<_>) =
        (cells.iter().zip(labels)).partition(|(_, label)| Label::read(label).is_some());
    let of_time = |(cell, _): &(&String, _)| Label::of_unit(cell).is_some();
    let of_level = |(cell, _): &(&String, _)| {
        LEVEL_UNITS.contains(&bare(cell).to_lowercase().trim_end_matches('s'))
    };
    // Oscilloscopes call the time `x-axis` or `Source`.
    let leading = usize::from(times.is_empty() && channels.first().is_some_and(of_time));
    times.iter().any(of_time) || channels[leading..].iter().all(of_level)
}

/// A unit without its brackets. A dash leaves nothing.
fn bare(unit: &str) -> &str {
    unit.trim_matches(|c: char| !c.is_alphanumeric())
}

/// The label, and after that of a time its unit.
fn with_unit(label: &str, unit: &str) -> Result<String> {
    let fault = match (Label::read(label), Label::of_unit(unit)) {
        (Some(Label::Bare), Some(_)) => return Ok(format!("Time {unit}")),
        (Some(Label::Bare), None) if !bare(unit).is_empty() => "and that is no known unit of time",
        (Some(own), Some(given)) if own != given => "and the two disagree",
        _ => return Ok(label.to_owned()),
    };
    let (unit, label) = (quoted(unit), quoted(label));
    Err(Error::new(
        format!("the row of units has {unit} under {label}, {fault}"),
        "give the times one unit: s, ms, us, ns, ps or samples",
    ))
}
