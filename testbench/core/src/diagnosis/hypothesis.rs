//! The usual explanations of traffic that makes no sense, and how each is undone.

use panelbench_vectors::{Levels, Link, LinkKind, Wire};

use crate::config::PanelConfig;
use crate::link::Received;

/// Something that may have happened to the traffic on its way to the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Hypothesis {
    /// The data is valid at the clock's falling edge.
    OtherEdge,
    Inverted(Wire),
    Crossed(Wire, Wire),
    /// The data lines are connected in reverse order.
    LinesReversed,
    /// Each byte comes lowest bit first; or each word does, with its D/C bit.
    LsbFirst {
        whole_word: bool,
    },
    /// Commands and parameters take 16 clocks each, and pixel bytes may too.
    WideWords {
        padding_first: bool,
        pixels: bool,
    },
    /// Another device's bytes are among the chip's.
    SharedBus,
    /// The clock has edges that are no bits. Words begin where a control wire moves, or else after
    /// a pause.
    StrayEdges {
        by_pauses: bool,
    },
    /// So many edges came before the first word.
    Shifted(u8),
    /// The traffic is for another of the chip's links.
    OtherLink(Link),
}

use Hypothesis::*;

impl Hypothesis {
    /// What to try, the likeliest first: each alone, and the commonest in pairs.
    pub fn all(config: &PanelConfig, from_power_on: bool) -> Vec<Vec<Self>> {
        use Wire::{Cs, Dc, Mosi, Rd, Rst, Sck, Wr};
        let link = config.link;
        let has = |wire: Wire| link.wires().contains(&wire);
        let inverted = |wire| has(wire).then_some(Inverted(wire));
        let mut common: Vec<_> = [Dc, Rst].into_iter().filter_map(inverted).collect();
        let mut others = vec![Inverted(Cs)];
        let wide = |padding_first, pixels| WideWords {
            padding_first,
            pixels,
        };
        if link.is_serial() {
            let nine_bits = link.word_bits() == 9;
            common.extend([OtherEdge, LsbFirst { whole_word: false }]);
            others.extend((link.word_bits() > 8).then_some(LsbFirst { whole_word: true }));
            others.push(SharedBus);
            others.extend([false, true].map(|by_pauses| StrayEdges { by_pauses }));
            others.extend((1..if nine_bits { 9 } else { 8 }).map(Shifted));
        } else {
            let lines = link.data_wires();
            others.extend([LinesReversed, Inverted(Wr)]);
            for (place, &low) in lines.iter().enumerate().take(8) {
                others.extend(lines[place + 1..].iter().map(|&high| Crossed(low, high)));
            }
        }
        if link.word_bits() == 8 {
            common.push(wide(true, false));
            others.extend([wide(false, false), wide(true, true)]);
        }
        let wires: Vec<_> = [Sck, Mosi, Wr, Rd, Dc, Cs, Rst]
            .into_iter()
            .filter(|&it| has(it))
            .collect();
        for (place, &first) in wires.iter().enumerate() {
            others.extend(wires[place + 1..].iter().map(|&next| Crossed(first, next)));
        }
        // The shield's words on a plain port are `WideWords`, and the reverse has a rule of its own.
        let is_plain = |link: Link| link.kind() == LinkKind::Spi;
        let links = config.chip.links().iter().copied();
        let links =
            links.filter(|&it| from_power_on && it != link && is_plain(it) && is_plain(link));
        others.extend(links.map(OtherLink));

        let mut all: Vec<_> = common.iter().chain(&others).map(|&it| vec![it]).collect();
        for (place, &first) in common.iter().enumerate() {
            all.extend(common[place + 1..].iter().map(|&next| vec![first, next]));
        }
        all
    }

    /// Whether it touches only what the timing of the edges points to, and not all the traffic.
    pub fn is_local(self) -> bool {
        matches!(self, SharedBus | StrayEdges { .. })
    }

    /// The levels as they would be without the fault.
    #[inline]
    pub fn rewire(self, levels: Levels, link: Link) -> Levels {
        match self {
            OtherEdge => levels.and(Wire::Sck, !levels.high(Wire::Sck)),
            Inverted(wire) => levels.and(wire, !levels.high(wire)),
            Crossed(a, b) => levels.and(a, levels.high(b)).and(b, levels.high(a)),
            LinesReversed => {
                let lines = link.word_bits();
                levels.with_word(levels.word().reverse_bits() >> (16 - lines), lines)
            }
            _ => levels,
        }
    }

    /// The word as it would be without the fault, if it would be one. `half` holds the first byte
    /// of a wide word.
    #[inline]
    pub fn reword(
        self,
        word: Received,
        in_pixels: bool,
        half: &mut Option<(bool, u8)>,
    ) -> Option<Received> {
        Some(match (self, word) {
            (LsbFirst { whole_word: false }, Received::Byte { data, byte }) => {
                let byte = byte.reverse_bits();
                Received::Byte { data, byte }
            }
            (LsbFirst { whole_word: true }, Received::Byte { data, byte }) => Received::Byte {
                data: byte & 1 != 0,
                byte: (byte >> 1 | u8::from(data) << 7).reverse_bits(),
            },
            (LsbFirst { whole_word }, Received::Wide(mut wide)) => {
                wide.word = wide.word.reverse_bits();
                if !whole_word || wide.clocks == 8 {
                    wide.word = wide.word.swap_bytes();
                }
                Received::Wide(wide)
            }
            (
                WideWords {
                    padding_first,
                    pixels,
                },
                Received::Byte { data, byte },
            ) if pixels || !(data && in_pixels) => {
                let Some((_, first)) = half.take().filter(|half| half.0 == data) else {
                    *half = Some((data, byte));
                    return None;
                };
                let byte = if padding_first { byte } else { first };
                Received::Byte { data, byte }
            }
            _ => word,
        })
    }
}
