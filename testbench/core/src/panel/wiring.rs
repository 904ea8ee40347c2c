//! Connects a link's wires to the inputs of a panel on the bench.

use panelbench_model::Clocked;
use panelbench_model::serial::SerialWord;
use panelbench_vectors::{Levels, Link, Wire};

use crate::bench::{Bench, Input, Monitor};
use crate::error::Result;
use crate::link::{Signalling, signalling};

/// The input behind each wire that is no data line.
const INPUTS: [(Wire, &str); 7] = [
    (Wire::Sck, "sck"),
    (Wire::Mosi, "mosi"),
    (Wire::Cs, "cs_n"),
    (Wire::Dc, "dc"),
    (Wire::Rst, "reset_n"),
    (Wire::Wr, "wr_n"),
    (Wire::Rd, "rd_n"),
];

/// Hands the changes of one time stamp to the panel, in the order that the link gives.
pub(crate) struct Wiring {
    link: &'static dyn Signalling,
    levels: Levels,
    /// Whether the pins have been given their first levels.
    started: bool,
    /// By the wire's number.
    inputs: Vec<Option<Input>>,
    /// SCK and MOSI, on a serial link.
    serial: Option<(Input, Input)>,
    /// The data lines, on a parallel one.
    data: Option<Input>,
}

impl Wiring {
    pub fn new<M: Clocked + ?Sized>(link: Link, bench: &Bench<M, impl Monitor>) -> Result<Self> {
        let mut inputs = vec![None; Wire::ALL.len()];
        for (wire, name) in INPUTS {
            // Three-wire SPI leaves the chip's D/C pin tied high.
            if link.wires().contains(&wire) || wire == Wire::Dc {
                inputs[wire as usize] = Some(bench.input(name)?);
            }
        }
        let data = (!link.is_serial()).then(|| bench.input("data_in"));
        Ok(Self {
            link: signalling(link),
            levels: Levels::idle(Wire::ALL),
            started: false,
            serial: inputs[Wire::Sck as usize].zip(inputs[Wire::Mosi as usize]),
            data: data.transpose()?,
            inputs,
        })
    }

    /// Applies the changes of one time stamp. The first levels make no edge.
    #[inline(always)]
    pub fn apply<M: Clocked + ?Sized>(
        &mut self,
        changes: Levels,
        bench: &mut Bench<M, impl Monitor>,
    ) {
        let (before, after) = (self.levels, self.levels.overlaid(changes));
        self.levels = after;
        let moved = before.bits() ^ after.bits();
        // Nearly every change is an edge of the serial clock, with or without new data.
        if let Some((sck, mosi)) = self.serial
            && self.started
            && moved & !Wire::Mosi.mask() == Wire::Sck.mask()
        {
            let level = |wire: Wire| u32::from(after.bits() & wire.mask() != 0);
            if moved & Wire::Mosi.mask() != 0 {
                bench.set(mosi, level(Wire::Mosi));
            }
            return bench.set(sck, level(Wire::Sck));
        }
        self.apply_any(before, bench);
    }

    /// As [`Bench::shift`].
    #[inline(always)]
    pub fn shift<M: Clocked + ?Sized>(
        &mut self,
        word: SerialWord,
        bench: &mut Bench<M, impl Monitor>,
    ) -> Result<bool> {
        let is_taken = match self.serial {
            Some((sck, mosi)) if self.started && self.levels.high(Wire::Sck) => {
                bench.shift(word, [sck, mosi])?
            }
            _ => false,
        };
        if is_taken {
            self.levels = self.levels.and(Wire::Mosi, word.value & 1 != 0);
        }
        Ok(is_taken)
    }

    #[inline(never)]
    fn apply_any<M: Clocked + ?Sized>(
        &mut self,
        before: Levels,
        bench: &mut Bench<M, impl Monitor>,
    ) {
        let after = self.levels;
        let is_first = !std::mem::replace(&mut self.started, true);
        if let Some(data) = self.data.filter(|_| before.word() != after.word()) {
            bench.set(data, after.word().into());
        }
        for &wire in self.link.order(after, is_first) {
            if let Some(input) = self.inputs[wire as usize]
                && (before.high(wire) != after.high(wire) || is_first)
            {
                bench.set(input, after.high(wire).into());
            }
        }
    }
}
