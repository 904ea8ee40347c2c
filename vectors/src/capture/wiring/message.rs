//! What to tell a user whose pins cannot be told apart.

use crate::capture::channel::Channel;
use crate::error::{Error, quoted};
use crate::names::either;
use crate::pins::Wire;

/// A whole design has thousands of nets.
pub(super) const MOST_LISTED: usize = 40;

/// The channels, those of the outermost scopes first.
pub(super) fn listing(channels: &[Channel]) -> String {
    let mut sorted: Vec<_> = channels.iter().collect();
    sorted.sort_by_key(|channel| channel.scope.split('.').count());
    let name = |channel: &&Channel| match (channel.width, channel.range) {
        (1, _) => quoted(&channel.to_string()),
        (_, (left, right)) => quoted(&format!("{channel}[{left}:{right}]")),
    };
    let names: Vec<_> = sorted.iter().take(MOST_LISTED).map(name).collect();
    match channels.len() {
        0 => "there are no channels".to_owned(),
        1..=MOST_LISTED => format!("the channels are {}", names.join(", ")),
        count => format!(
            "the channels are {} and {} more",
            names.join(", "),
            count - MOST_LISTED
        ),
    }
}

/// The option as it can be pasted into a shell.
pub(super) fn option(pin: Wire, channel: &Channel) -> String {
    let role = if channel.width > 1 {
        "data"
    } else {
        pin.name()
    };
    let text = format!("{role}={channel}");
    match text
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || "=._-/".contains(c))
    {
        true => format!("--pin {text}"),
        false => format!("--pin '{}'", text.replace('\'', "'\\''")),
    }
}

pub(super) fn ambiguous(pin: Wire, candidates: &[usize], channels: &[Channel]) -> Error {
    let shown = candidates.iter().take(8);
    let options: Vec<_> = shown.map(|&index| option(pin, &channels[index])).collect();
    let cause = format!(
        "{pin} is ambiguous: {} channels fit it, and {}",
        candidates.len(),
        listing(channels)
    );
    if options.windows(2).any(|pair| pair[0] == pair[1]) {
        return Error::new(cause, "give them different names in the file");
    }
    Error::new(cause, format!("add {}", either(&options)))
}

/// `missing` cannot be done without; `absent` can.
pub(super) fn unnamed(missing: &[Wire], absent: &[Wire], channels: &[Channel]) -> Error {
    let options = |pins: &[Wire]| {
        let options: Vec<_> = pins.iter().map(|pin| format!("--pin {pin}=NAME")).collect();
        options.join(" ")
    };
    let names: Vec<_> = missing.iter().map(|pin| pin.name()).collect();
    let cause = format!(
        "no channel has a usual name for {}, and {}",
        either(&names),
        listing(channels)
    );
    let mut cure = format!("add {}", options(missing));
    if !absent.is_empty() {
        cure += &format!(", and {} if recorded", options(absent));
    }
    Error::new(cause, cure)
}

pub(super) fn no_such_channel(name: &str, channels: &[Channel]) -> Error {
    let cause = format!(
        "no channel is called {}, and {}",
        quoted(name),
        listing(channels)
    );
    Error::new(cause, "give --pin one of them, or `none`")
}
