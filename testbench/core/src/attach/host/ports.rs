//! The outputs on which a receiver shows what it has heard.

use std::collections::BTreeMap;

use panelbench_vectors::Wire;

use super::{Nets, Pin, Reader};
use crate::conform::{Checks, Fault, Outputs, Place, Plan, Scoreboard, Script, Seen, Word, Write};
use crate::error::{Error, Result};
use crate::words::Time;

type Bit = (usize, u32);

/// How a write port counts.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// From one row's linear address to the next's, unless that is the design's width.
    pub stride: Option<u32>,
    /// The address of its (0, 0).
    pub origin: (u16, u16),
}

pub(super) struct Ports {
    pub outputs: Outputs,
    /// The bits of the word port and the write port, each with its strobe first.
    bits: [Vec<Bit>; 2],
}

/// What a design has shown in one run.
#[derive(Default)]
pub(super) struct Shown {
    words: Vec<Seen<Word>>,
    writes: Vec<Seen<Write>>,
    replies: BTreeMap<u64, u16>,
    /// When a write last had a bit that was x or z.
    unknown_ps: Option<u64>,
}

impl Shown {
    pub fn progress(&self, script: &Script) -> usize {
        self.words.len().min(script.words.len()) + self.writes.len().min(script.writes.len())
    }
}

/// The bits that are high, from bit 0 up, and whether all are known.
fn levels(bits: &[Bit], read: Reader) -> (u64, bool) {
    let (mut high, mut is_known) = (0, true);
    for run in bits.chunk_by(|one, next| one.0 == next.0).rev() {
        let text = read(run[0].0);
        for &(_, place) in run.iter().rev() {
            let level = text.bytes().rev().nth(place as usize).unwrap_or(b'x');
            is_known &= b"01LH".contains(&level);
            high = high << 1 | u64::from(b"1H".contains(&level));
        }
    }
    (high, is_known)
}

/// A port's item, if its strobe is active. The rest is read only then.
fn item<T>(bits: &[Bit], read: Reader, of: impl Fn(u64) -> Option<T>) -> Option<(T, bool)> {
    let (strobe, is_known) = levels(bits.get(..1)?, read);
    of(strobe).filter(|_| is_known)?;
    let (high, is_known) = levels(bits, read);
    of(high).map(|item| (item, is_known))
}

impl Ports {
    pub fn find(nets: &Nets, pins: &mut [Pin], plan: &Plan, layout: Layout) -> Result<Self> {
        let (link, mut signals) = (plan.config.link, nets.all.clone());
        let is_input = |name: &str| pins.iter().any(|pin| pin.name == name);
        for (net, (name, _)) in signals.iter_mut().enumerate() {
            if is_input(name) && !nets.is_named(net) {
                name.clear();
            }
        }
        let mut outputs = Outputs::guess(&signals, link, &nets.named)?;
        outputs.video = None;
        if !link.is_serial() && pins.iter().all(|pin| pin.wire != Wire::Rd) {
            outputs.replies = None;
        }
        for &(net, place) in outputs.replies.iter().flat_map(|field| &field.bits) {
            let is_it = |pin: &&mut Pin| pin.name == nets.all[net].0 && pin.bit.1 == place;
            pins.iter_mut()
                .filter(is_it)
                .for_each(|pin| pin.is_two_way = true);
        }
        if let Some(port) = &mut outputs.writes {
            port.origin = layout.origin;
            if let Place::Linear { stride, .. } = &mut port.place {
                *stride = layout.stride.unwrap_or(plan.area.width.into()).max(1);
            }
        }
        if outputs.to_string().is_empty() {
            return Err(Error::input(
                format!(
                    "no signals of {} look like words, writes or replies",
                    nets.module
                ),
                "name them: valid, word_dc and word; or enable, x and y or address, and colour; or miso",
            ));
        }
        let words = outputs.words.as_ref().map(|port| port.bits());
        let writes = outputs.writes.as_ref().map(|port| port.bits());
        let bits = [words, writes].map(Option::unwrap_or_default);
        if bits.iter().any(|bits| bits.len() > 64) {
            let cure = "name only the bits that count, as in x=\"write_x[8:0]\"";
            return Err(Error::input("a port has more than 64 bits", cure));
        }
        Ok(Self { outputs, bits })
    }

    pub fn hear(&self, time: u64, read: Reader, shown: &mut Shown) {
        let Some(field) = &self.outputs.replies else {
            return;
        };
        let bits: Vec<_> = field.bits.iter().rev().copied().collect();
        if let (high, true) = levels(&bits, read) {
            let inverted = ((1 << bits.len()) - 1) * u64::from(field.is_inverted);
            shown.replies.insert(time, (high ^ inverted) as u16);
        }
    }

    pub fn sample(&self, time_ps: u64, read: Reader, shown: &mut Shown) {
        let Outputs { words, writes, .. } = &self.outputs;
        let word = item(&self.bits[0], read, |levels| words.as_ref()?.read(levels));
        (shown.words).extend(word.map(|(item, _)| Seen { time_ps, item }));
        if let Some((item, is_known)) = item(&self.bits[1], read, |it| writes.as_ref()?.read(it)) {
            shown.writes.push(Seen { time_ps, item });
            shown.unknown_ps = (!is_known).then_some(time_ps).or(shown.unknown_ps);
        }
    }

    /// A wrong word comes first, since it is the cause of the rest.
    pub fn judge(&self, plan: &Plan, script: &Script, shown: &Shown) -> Option<Fault> {
        let (board, outputs) = (Scoreboard { plan, script }, &self.outputs);
        let words = (outputs.words.as_ref()).and_then(|_| board.words(&shown.words));
        let start = script.writes.first().map(|due| due.source.time_ps);
        let unknown = shown
            .unknown_ps
            .filter(|&time| start.is_some_and(|it| it <= time));
        let unknown = unknown.map(|time| format!("a write has x or z in it at {}", Time(time)));
        let writes = || (outputs.writes.as_ref()).and(board.writes(&shown.writes, Checks::ALL));
        let heard = |time| shown.replies.get(&time).copied();
        let replies = || outputs.replies.as_ref().and(board.replies(heard));
        let fault = words.or_else(|| unknown.map(|message| board.fault_at_end(&message)));
        fault.or_else(writes).or_else(replies)
    }
}
