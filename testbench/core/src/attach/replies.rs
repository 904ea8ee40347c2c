//! The nets that a panel drives: replies and TE.

use std::fmt;

use panelbench_vectors::capture::PinMap;
use panelbench_vectors::{Levels, Wire, printable};

use super::names::{OUTPUT_WORDS, are_twins, has_word, names_reply};
use super::nets::{Drive, Nets};
use super::taps::{Sample, Taps};
use crate::error::{Error, Result};

type Bit = (usize, u32);

struct Reply {
    wire: Wire,
    bit: Bit,
    /// For a line that the design drives too, its mask in a sample.
    shared: u64,
    /// What it was last given.
    level: Option<char>,
}

/// It prints as `miso=NAME`, each with a space before it.
pub(super) struct Replies {
    all: Vec<Reply>,
    described: String,
}

impl Replies {
    /// `watched` are the bits that `taps` reads.
    pub fn find(nets: &Nets, map: &PinMap, taps: &Taps, watched: &[Bit]) -> Result<Self> {
        let link = map.link();
        let mut spare = nets.candidates(|name| !has_word(name, OUTPUT_WORDS));
        spare.retain(|&net| watched.iter().all(|bit| bit.0 != net));
        // A design's own copies have longer names than its port: `te_sync`.
        spare.sort_by_key(|&net| {
            (
                !has_word(&nets.all[net].0, "lcd tft oled"),
                nets.all[net].0.len(),
            )
        });
        let whole = |net: &usize| Vec::from_iter((0..nets.all[*net].1).map(|place| (*net, place)));
        let find = |width: usize, fits: &dyn Fn(&str) -> bool| {
            let fits =
                |net: &&usize| nets.all[**net].1 as usize == width && fits(&nets.all[**net].0);
            spare.iter().find(fits).map(whole)
        };
        let bit_of = |&wire: &Wire| watched.get(taps.mask(wire).trailing_zeros() as usize);
        let own: Vec<_> = link
            .data_wires()
            .iter()
            .filter_map(bit_of)
            .copied()
            .collect();
        let twin = find(own.len(), &|name| are_twins(name, &nets.all[own[0].0].0));
        let data = twin.or(Some(own));
        let by_name = |wire| find(1, &|name| names_reply(name, wire));
        let reply = match link.is_serial() {
            true => ("miso", &[Wire::Miso][..], by_name(Wire::Miso).or(data)),
            false => (
                "read-data",
                link.data_wires(),
                data.filter(|_| map.has(Wire::Rd)),
            ),
        };
        let (mut all, mut described) = (Vec::new(), String::new());
        for (role, wires, guess) in [reply, ("te", &[Wire::Te], by_name(Wire::Te))] {
            let mut named = nets.named.iter().filter_map(|pin| pin.split_once('='));
            let named = named.rfind(|pin| pin.0.eq_ignore_ascii_case(role));
            let named = named.map(|(_, name)| resolve(role, name, wires.len(), nets));
            let bits = named.transpose()?.or(guess).unwrap_or_default();
            if let Some(first) = bits.first().filter(|bit| !watched.contains(bit)) {
                described += &format!(" {role}={}.{}", nets.module, nets.all[first.0].0);
            }
            all.extend(wires.iter().zip(bits).map(|(&wire, bit)| Reply {
                wire,
                bit,
                shared: (watched.iter().position(|&it| it == bit)).map_or(0, |place| 1 << place),
                level: None,
            }));
        }
        Ok(Self { all, described })
    }

    pub fn has(&self, wire: Wire) -> bool {
        self.all.iter().any(|reply| reply.wire == wire)
    }

    /// What has to change for the nets to show `outputs`. An input that the panel does not drive
    /// is low. A shared line is driven only once the design has let go of it.
    pub fn drive(&mut self, outputs: Levels, sample: Sample) -> Vec<Drive> {
        let drive = |reply: &mut Reply| {
            let is_ours = reply.level.is_some_and(|level| level != 'z');
            let level = match outputs.level(reply.wire) {
                _ if reply.shared != 0 && !is_ours && sample.unknown & reply.shared == 0 => None,
                Some(true) => Some('1'),
                None if reply.shared != 0 => is_ours.then_some('z'),
                _ => Some('0'),
            }?;
            let (net, place) = reply.bit;
            (reply.level.replace(level) != Some(level)).then_some(Drive { net, place, level })
        };
        self.all.iter_mut().filter_map(drive).collect()
    }
}

impl fmt::Display for Replies {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&printable(&self.described))
    }
}

/// The bits of `NAME`, `NAME[3]` or `none`.
fn resolve(role: &str, text: &str, width: usize, nets: &Nets) -> Result<Vec<Bit>> {
    let bits = nets.all.iter().enumerate().flat_map(|(net, (name, bits))| {
        let is_meant = move |place: &u32| text == name || text == format!("{name}[{place}]");
        (0..*bits).filter(is_meant).map(move |place| (net, place))
    });
    let bits: Vec<_> = bits.collect();
    if bits.len() == width || text == "none" {
        return Ok(bits);
    }
    Err(Error::input(
        format!("{role}: `{text}` is no signal of width {width}"),
        "give an input of the design, a bit such as gpio[3], or none",
    ))
}
