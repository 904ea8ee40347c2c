//! A capture on the monitor.

use panelbench_vectors::capture::{Assignment, Capture, Events, PinMap};
use panelbench_vectors::{Levels, Link};

use super::{Receiver, VideoPins};
use crate::error::Result;
use crate::replay::remarked;
use crate::{Outcome, Rule};

/// Some of the video pins, read as the data lines of a parallel link.
struct Part {
    events: Events,
    next: Option<(u64, Levels)>,
    /// Where its lines lie among all the levels.
    shift: usize,
    mask: u64,
}

/// Replays the capture that `open` gives, with the pins that `named` names or else by their names.
/// Gives a line that says how it was read, and the outcome.
///
/// # Errors
/// If the capture is unusable, lacks the pins, or holds no whole frame.
pub fn replay(
    name: &str,
    open: impl Fn() -> panelbench_vectors::Result<Capture>,
    named: &[String],
) -> Result<(String, Outcome)> {
    let capture = open()?;
    let channels = capture.channels();
    let signals: Vec<_> = channels
        .iter()
        .map(|channel| (channel.to_string(), channel.width()))
        .collect();
    let pins = VideoPins::guess(&signals, named).map_err(|error| error.in_file(name))?;
    // Video has more wires than any link, so the file is read in several parts side by side.
    let link = Link::ALL
        .iter()
        .copied()
        .max_by_key(|link| link.data_wires().len())
        .unwrap_or(Link::I8080);
    let (bits, lines, mut parts) = (pins.bits(), link.data_wires(), Vec::new());
    for (number, bits) in bits.chunks(lines.len()).enumerate() {
        let assign = |(wire, &(channel, place)): (_, &(usize, u32))| {
            format!("{wire}={}", channels[channel].bit_name(place)).parse()
        };
        let named: Vec<Assignment> = lines
            .iter()
            .zip(bits)
            .map(assign)
            .collect::<Result<_, _>>()?;
        let mut events = open()?.read(&PinMap::as_named(channels, link, &named)?)?;
        let next = events.next().transpose()?;
        parts.push(Part {
            events,
            next,
            shift: number * lines.len(),
            mask: (1 << bits.len()) - 1,
        });
    }
    let about = format!("{}: {pins}", capture.format());
    let is_sampled = !channels.iter().any(|channel| channel.is_simulated());
    let (mut receiver, mut levels) = (Receiver::new(pins, is_sampled), 0);
    while let Some(time) = parts.iter().filter_map(|part| Some(part.next?.0)).min() {
        for part in &mut parts {
            if let Some((_, own)) = part.next.filter(|next| next.0 == time) {
                levels = levels & !(part.mask << part.shift)
                    | (u64::from(own.word()) & part.mask) << part.shift;
                part.next = part.events.next().transpose()?;
            }
        }
        receiver.take(time, levels);
    }
    let outcome = receiver.finish(Rule::CaptureAssumption, "record at least two frames");
    let mut outcome = outcome.map_err(|error| error.placed(|error| error.in_file(name)))?;
    let remarks = (0..).zip(parts[0].events.remarks());
    outcome
        .findings
        .extend(remarks.map(|(number, remark)| remarked(number, 0, remark)));
    Ok((about, outcome))
}
