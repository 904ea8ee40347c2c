//! GTKWave's save file: which signals it opens, in which order and as what.

use std::ops::Range;

use super::variables::{Content, Source, Variable};

/// The flags of a trace, as GTKWave's save files give them.
const OPEN_GROUP: [&str; 2] = ["@800200", "@1000200"];
const FOLDED_GROUP: [&str; 2] = ["@c00200", "@1401200"];
const BINARY: &str = "@28";
const HEXADECIMAL: &str = "@22";
const DECIMAL: &str = "@24";
const ASCII: &str = "@820";

/// Colours by GTKWave's numbers.
const RED: &str = "[color] 1";
const YELLOW: &str = "[color] 3";

/// About how many pixels the waves have in the window that is asked for.
const WAVE_PIXELS: f64 = 1100.0;
/// GTKWave draws this many pixels for each 2^-zoom units of time.
const PIXELS_AT_ZOOM: f64 = 200.0;
/// The most time that the first view shows, in picoseconds. In more, bytes cannot be read.
pub(super) const WIDEST_VIEW: u64 = 20_000_000;
/// A group with more traces than this opens folded.
const LONGEST_OPEN_GROUP: usize = 32;

/// The layout for the wave `file`, which covers `span`, with the cursor on `marker`.
pub(super) fn layout(
    file: &str,
    content: &Content,
    span: Range<u64>,
    marker: Option<u64>,
) -> String {
    let length = span.end.saturating_sub(span.start).clamp(1, WIDEST_VIEW) as f64;
    let zoom = -(length * PIXELS_AT_ZOOM / WAVE_PIXELS).log2();
    let marker = marker.map_or("-1".to_owned(), |time| time.to_string());
    let mut lines = vec![
        // GTKWave takes from these two only where the wave lies relative to the save file.
        format!("[dumpfile] \"/case/{file}\""),
        "[savefile] \"/case/wave.gtkw\"".to_owned(),
        format!("[timestart] {}", span.start),
        "[size] 1600 1000".to_owned(),
        format!("*{zoom:.6} {marker}{}", " -1".repeat(26)),
        "[signals_width] 330".to_owned(),
        "[sst_expanded] 0".to_owned(),
    ];
    let mut groups = Vec::new();
    for group in content
        .variables
        .iter()
        .filter_map(|variable| variable.group)
    {
        if !groups.contains(&group) {
            groups.push(group);
        }
    }
    for group in groups {
        let members = content.variables.iter();
        let members = members.filter(|variable| variable.group == Some(group));
        let is_long = members.clone().count() > LONGEST_OPEN_GROUP;
        let [start, end] = if is_long { FOLDED_GROUP } else { OPEN_GROUP };
        lines.extend([start.to_owned(), format!("-{group}")]);
        lines.extend(members.flat_map(|variable| trace(content, variable)));
        lines.extend([end.to_owned(), format!("-{group}")]);
    }
    lines.join("\n") + "\n"
}

fn trace(content: &Content, variable: &Variable) -> Vec<String> {
    let channel = &content.channels[variable.channel];
    let mut name = variable.path.join(".");
    let is_position = ["_x", "_y", "line", "step"]
        .iter()
        .any(|end| name.ends_with(end));
    let flags = match channel.width {
        1 => BINARY,
        _ if !channel.names.is_empty() => ASCII,
        _ if is_position => DECIMAL,
        _ => HEXADECIMAL,
    };
    if channel.width > 1 {
        name += &format!("[{}:0]", channel.width - 1);
    }
    let (colour, name) = match channel.source {
        Source::Mismatch => (Some(RED), name),
        // The viewer shows only the last part of a name, so the model's are given an alias.
        Source::Model(_) if content.has_rtl => (Some(YELLOW), format!("+{{  model}} {name}")),
        _ => (None, name),
    };
    let lines = [flags].into_iter().chain(colour).map(String::from);
    lines.chain([name]).collect()
}
