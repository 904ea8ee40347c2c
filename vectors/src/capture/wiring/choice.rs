//! Chooses between a chip's serial and parallel links, by the names of the channels.

use super::roles::Reading;
use super::{Assignment, PinMap};
use crate::capture::channel::Channel;
use crate::chip::Chip;
use crate::error::Result;
use crate::link::Link;
use crate::pins::Wire;

/// The wiring of the chip's usual link. If there is none, but a write strobe, that of the widest
/// parallel link whose pins are all there.
pub(super) fn wire(channels: &[Channel], chip: Chip, named: &[Assignment]) -> Result<PinMap> {
    let on = |link| PinMap::on(link, None, channels, named);
    let mut wired = on(chip.usual_link());
    if wired.is_ok() || !looks_parallel(channels, named) {
        return wired;
    }
    let has_named_pins = |link: &Link| named.iter().all(|it| link.wires().contains(&it.pin));
    let parallel = chip
        .links()
        .iter()
        .copied()
        .filter(|link| !link.is_serial());
    let mut links: Vec<_> = parallel.filter(has_named_pins).collect();
    links.sort_by_key(|link| link.data_wires().len());
    // The error is that of the narrowest, which asks for the fewest pins.
    while wired.is_err()
        && let Some(link) = links.pop()
    {
        wired = on(link);
    }
    wired
}

/// A design may hold a `wr` of its own, so a serial clock beside it speaks against that.
fn looks_parallel(channels: &[Channel], named: &[Assignment]) -> bool {
    let read =
        |channel: &Channel| Reading::of(&channel.name, channel.width, &[Wire::Wr, Wire::Sck]);
    let readings: Vec<_> = channels.iter().filter_map(read).collect();
    let has_strobe = readings.iter().any(|it| it.pin == Wire::Wr);
    let has_clock = readings.iter().any(|it| it.pin == Wire::Sck && !it.common);
    named.iter().any(|it| it.pin == Wire::Wr) || (has_strobe && !has_clock)
}
