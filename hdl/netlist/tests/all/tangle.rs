//! Registers wired to one another at random, to try the compiled engine's shortcuts on shapes that
//! no real design has.

use panelbench_netlist::primitives::{BusRegister, Memory};
use panelbench_netlist::top;
use quickcheck::{Arbitrary, Gen};
use rust_hdl::prelude::*;

use crate::trial::{Trial, seeded};

const CELLS: usize = 12;
/// The four pins, then a flag from each cell.
const FLAGS: usize = 4 + CELLS;
/// Clock, clear and five conditions.
const TAPS: usize = 7;

#[derive(LogicBlock)]
struct Cell {
    pub flags: [Signal<In, Bit>; FLAGS],
    pub words: [Signal<In, Bits<4>>; CELLS],
    pub flag: Signal<Out, Bit>,
    pub word: Signal<Out, Bits<4>>,
    held: BusRegister<Bits<4>>,
    cells: Memory<Bits<4>, 2, 1>,
    tap: [Signal<Local, Bit>; TAPS],
    other: Signal<Local, Bits<4>>,
    /// The flag for each tap; beyond the last, none.
    tapped: [Constant<Bits<8>>; TAPS],
    neighbour: Constant<Bits<8>>,
    shape: Constant<Bits<4>>,
}

impl Logic for Cell {
    #[hdl_gen]
    fn update(&mut self) {
        for tap in 0..TAPS {
            self.tap[tap].next = false;
            for flag in 0..FLAGS {
                if self.tapped[tap].val().index() == flag {
                    self.tap[tap].next = self.flags[flag].val();
                }
            }
        }
        self.other.next = 0.into();
        for cell in 0..CELLS {
            if self.neighbour.val().index() == cell {
                self.other.next = self.words[cell].val();
            }
        }
        self.held.clock.next = self.tap[0].val().into();
        self.held.clear.next = self.tap[1].val() & self.tap[2].val();
        self.held.enable.next = self.tap[3].val() | self.shape.val().get_bit(0);
        self.held.d.next = self.held.q.val();
        if self.tap[4].val() & !self.tap[5].val() {
            self.held.d.next = self.other.val();
        } else if self.tap[6].val() | (self.other.val() < 9) {
            self.held.d.next = self.cells.read_data[0].val() + 1;
            if self.shape.val().get_bit(1) {
                self.held.d.next = self.held.q.val() + 3;
            }
        }
        if self.shape.val().get_bit(2) & self.tap[5].val() & self.tap[2].val() {
            self.held.d.next = !self.other.val();
        }
        self.cells.write_clock.next = self.tap[0].val().into();
        self.cells.write_enable.next = self.tap[6].val() | !self.tap[4].val();
        self.cells.write_address.next = self.other.val().get_bits::<2>(0);
        self.cells.write_data.next = self.held.q.val() ^ self.other.val();
        self.cells.read_address[0].next = self.held.q.val().get_bits::<2>(1);
        self.word.next = self.held.q.val();
        self.flag.next = self.held.q.val().get_bit(0);
        if self.shape.val().get_bit(3) {
            self.flag.next = self.cells.read_data[0].val() < (self.other.val() + self.word.val());
        }
    }
}

impl Cell {
    fn random(random: &mut Gen, place: usize) -> Self {
        let mut below = |limit: usize| (usize::arbitrary(random) % limit) as u64;
        let mut tapped: [u64; TAPS] = std::array::from_fn(|_| below(FLAGS));
        // Most cells share the first pin as their clock, and have no clear.
        tapped[0] = [0, 0, 0, 0, 1, 2, below(4 + place), 0][below(8) as usize];
        tapped[1] = [255, 255, 3, 255][below(4) as usize];
        tapped[2] = tapped[2].max(3);
        tapped[3..]
            .iter_mut()
            .for_each(|flag| *flag = (*flag).max(1));
        let edge = [BusRegister::falling, BusRegister::rising][usize::from(tapped[0] != 1)];
        Self {
            flags: Default::default(),
            words: Default::default(),
            flag: Signal::default(),
            word: Signal::default(),
            held: edge(bits(below(16))),
            cells: Memory::default(),
            tap: Default::default(),
            other: Signal::default(),
            tapped: tapped.map(|flag| Constant::new(bits(flag))),
            neighbour: Constant::new(bits(below(CELLS))),
            shape: Constant::new(bits(below(16))),
        }
    }
}

#[derive(LogicBlock)]
struct Tangle {
    pub first: Signal<In, Bit>,
    pub second: Signal<In, Bit>,
    pub third: Signal<In, Bit>,
    pub fourth: Signal<In, Bit>,
    pub out_word: [Signal<Out, Bits<4>>; CELLS],
    pub out_flag: [Signal<Out, Bit>; CELLS],
    cells: [Cell; CELLS],
}

impl Logic for Tangle {
    #[hdl_gen]
    fn update(&mut self) {
        for cell in 0..CELLS {
            self.cells[cell].flags[0].next = self.first.val();
            self.cells[cell].flags[1].next = self.second.val();
            self.cells[cell].flags[2].next = self.third.val();
            self.cells[cell].flags[3].next = self.fourth.val();
            for other in 0..CELLS {
                self.cells[cell].flags[4 + other].next = self.cells[other].flag.val();
                self.cells[cell].words[other].next = self.cells[other].word.val();
            }
            self.out_word[cell].next = self.cells[cell].word.val();
            self.out_flag[cell].next = self.cells[cell].flag.val();
        }
    }
}

top!(Tangle {
    first,
    second,
    third,
    fourth
});

pub fn trials() -> impl Iterator<Item = Trial> {
    (0..24).map(|seed| {
        let mut random = seeded(seed);
        let tangle = Tangle {
            first: Signal::default(),
            second: Signal::default(),
            third: Signal::default(),
            fourth: Signal::default(),
            out_word: Default::default(),
            out_flag: Default::default(),
            cells: std::array::from_fn(|place| Cell::random(&mut random, place)),
        };
        Trial::new(&tangle).shake(&mut random, 3000)
    })
}
