//! A vector as a file of pin changes and expected writes, for `player.v` in any simulator.

use std::io::{self, Write};

use panelbench_core::conform::{Plan, Script};
use panelbench_vectors::{TestVector, Wire};

use crate::error::{Error, Result};
use crate::files::Folder;

const PLAYER: &str = "panelbench_player.v";

/// The pins in a line's levels, from bit 0 up. The data lines follow.
const PINS: [Wire; 7] = [
    Wire::Sck,
    Wire::Mosi,
    Wire::Cs,
    Wire::Dc,
    Wire::Rst,
    Wire::Wr,
    Wire::Rd,
];

/// Writes the player.
pub(crate) fn save_player(folder: &Folder) -> Result<()> {
    folder.write(PLAYER, include_str!("player.v"))
}

/// Writes `NAME.stim`, whose lines `player.v` describes. Gives the number of writes that it expects.
pub(crate) fn save(folder: &Folder, name: &str, plan: &Plan, vector: &TestVector) -> Result<usize> {
    // The writes stand first, so that the player need not read past the pins to find them.
    let script = Script::new(plan, vector, |_| {})?;
    let mut file = folder.create(&format!("{name}.stim"))?;
    let kept = script
        .writes
        .iter()
        .map(|due| due.item)
        .filter(|it| plan.area.contains((it.x, it.y)));
    let mut written: io::Result<()> = kept.clone().try_for_each(|write| {
        let mask = write.bits.map(|bits| !(0xFF_u8 >> bits));
        let [colour, mask] = [write.colour, mask]
            .map(|[red, green, blue]| u32::from_be_bytes([0, red, green, blue]));
        writeln!(
            file,
            "1 {:03x}{:03x} {:06x}{mask:06x}",
            write.x,
            write.y,
            colour & mask
        )
    });
    let mut last_ps = 0;
    Script::new(plan, vector, |moment| {
        let pins = PINS.iter().chain(Wire::DATA).rev();
        let levels = pins.fold(0, |levels, &pin| {
            levels << 1 | u32::from(moment.levels.high(pin))
        });
        let delay = moment.time_ps - std::mem::replace(&mut last_ps, moment.time_ps);
        if written.is_ok() {
            written = writeln!(file, "0 {delay:x} {levels:x}");
        }
    })?;
    written.map_err(Error::writing(file.path()))?;
    file.keep().map(|_| kept.count())
}
