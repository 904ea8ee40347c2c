//! Which of a design's outputs are the lanes of DVI or HDMI.

use panelbench_core::words::of_name;
use panelbench_vectors::printable;

use super::super::design::Bit;
use super::super::{Session, among};
use crate::error::{Error, Result};

const LINKS: [&str; 4] = ["tmds", "hdmi", "gpdi", "dvi"];
/// The negative halves of the pairs, and the connector's other pins.
const OTHERS: &str = "n dn cn neg m cec sda scl rsda rscl hpd en oe util tmdsn clkn clockn datan";

/// Lanes 0 to 2 and the clock, as `--pin tmds=` gives them or else by their names.
pub(super) fn find(session: &Session) -> Result<Option<[Bit; 4]>> {
    let bits = session.outputs().into_iter().flat_map(|(port, output)| {
        (0..output.width).map(move |place| (Bit { port, place }, &output.name))
    });
    let bits: Vec<_> = bits.collect();
    let mut given = session.request.pins.iter().rev();
    let Some(given) = given.find_map(|pin| pin.strip_prefix("tmds=")) else {
        return Ok(by_names(bits));
    };
    let called = |name: &str| {
        let is_it =
            |(bit, port): &&(Bit, &String)| *port == name || session.design.name_of(*bit) == name;
        bits.iter()
            .filter(is_it)
            .map(|bit| bit.0)
            .collect::<Vec<_>>()
    };
    let lanes: Vec<_> = given
        .split(',')
        .flat_map(|name| called(name.trim()))
        .collect();
    lanes.try_into().map(Some).map_err(|lanes: Vec<_>| {
        Error::input(
            format!(
                "--pin tmds: `{}` names {} bits of outputs, not 4",
                printable(given),
                lanes.len()
            ),
            "give lanes 0 to 2 and then the clock, as in --pin tmds=data_p,clock_p",
        )
    })
}

fn by_names(mut bits: Vec<(Bit, &String)>) -> Option<[Bit; 4]> {
    bits.retain(|(_, name)| {
        let words = of_name(name);
        LINKS.iter().any(|link| words.concat().contains(link))
            && !words.iter().any(|word| among(OTHERS, word))
    });
    // Blue is lane 0. Other names are in the order of their numbers.
    bits.sort_by_cached_key(|(bit, name)| {
        let (words, lower) = (of_name(name), name.to_lowercase());
        let is_clock = ["clk", "clock", "ck"]
            .iter()
            .any(|part| lower.contains(part))
            || words.iter().any(|word| among("c cp", word));
        let colours = ["b blu blue", "g grn green", "r red"];
        let colour = colours
            .iter()
            .position(|names| words.iter().any(|word| among(names, word)));
        (is_clock, colour, lower, bit.place)
    });
    let lanes: Vec<_> = bits.into_iter().map(|bit| bit.0).collect();
    lanes.try_into().ok()
}
