//! Every operator at every width, against rust-hdl's own evaluation.

use panelbench_netlist::{Pin, Top, top};
use quickcheck::{Arbitrary, Gen, QuickCheck};
use rust_hdl::prelude::*;

use crate::trial::{Trial, seeded};

/// Which operands are constants, and their values. Constants bring the folding rules into play.
#[derive(Clone, Debug, Default)]
pub struct Operands {
    left: Option<u32>,
    right: Option<u32>,
    distance: Option<u32>,
    /// Both operands are the same signal.
    twins: bool,
}

impl Arbitrary for Operands {
    fn arbitrary(random: &mut Gen) -> Self {
        let mut constant = || {
            let any = u32::arbitrary(random);
            let values = [
                None,
                None,
                None,
                Some(0),
                Some(1),
                Some(u32::MAX),
                Some(any),
            ];
            *random.choose(&values).unwrap()
        };
        Self {
            left: constant(),
            right: constant(),
            distance: constant(),
            twins: u8::arbitrary(random) % 8 == 1,
        }
    }
}

#[derive(LogicBlock)]
struct Operators<const N: usize> {
    pub a: Signal<In, Bits<N>>,
    pub b: Signal<In, Bits<N>>,
    pub c: Signal<In, Bits<6>>,
    pub out_word: [Signal<Out, Bits<N>>; 14],
    pub out_flag: [Signal<Out, Bit>; 12],
    pub out_wide: Signal<Out, Bits<32>>,
    pub out_part: [Signal<Out, Bits<3>>; 3],
    left: Signal<Local, Bits<N>>,
    right: Signal<Local, Bits<N>>,
    distance: Signal<Local, Bits<6>>,
    fixed: Constant<Bits<4>>,
    values: [Constant<Bits<N>>; 2],
    fixed_distance: Constant<Bits<6>>,
    width: Constant<Bits<6>>,
}

impl<const N: usize> Logic for Operators<N> {
    #[hdl_gen]
    fn update(&mut self) {
        self.left.next = self.a.val();
        self.right.next = self.b.val();
        self.distance.next = self.c.val();
        if self.fixed.val().get_bit(0) {
            self.left.next = self.values[0].val();
        }
        if self.fixed.val().get_bit(1) {
            self.right.next = self.values[1].val();
        }
        if self.fixed.val().get_bit(2) {
            self.distance.next = self.fixed_distance.val();
        }
        if self.fixed.val().get_bit(3) {
            self.right.next = self.left.val();
        }
        self.out_word[0].next = self.left.val() + self.right.val();
        self.out_word[1].next = self.left.val() - self.right.val();
        self.out_word[2].next = self.left.val() & self.right.val();
        self.out_word[3].next = self.left.val() | self.right.val();
        self.out_word[4].next = self.left.val() ^ self.right.val();
        self.out_word[5].next = !self.left.val();
        self.out_word[6].next = self.left.val() << self.distance.val();
        self.out_word[7].next = self.left.val() >> self.distance.val();
        self.out_word[8].next = self.left.val() << self.distance.val().get_bits::<5>(0);
        self.out_word[9].next = self.left.val() >> self.distance.val().get_bits::<5>(0);
        self.out_word[10].next = (self.left.val() + 1) >> 1;
        self.out_word[11].next = self.left.val() + self.out_flag[0].val();
        self.out_word[12].next = 1 - self.left.val();
        self.out_flag[0].next = self.left.val() < self.right.val();
        self.out_flag[1].next = self.left.val() <= self.right.val();
        self.out_flag[2].next = self.left.val() > self.right.val();
        self.out_flag[3].next = self.left.val() >= self.right.val();
        self.out_flag[4].next = self.left.val() == self.right.val();
        self.out_flag[5].next = self.left.val() != self.right.val();
        self.out_flag[6].next = self.left.val().any();
        self.out_flag[7].next = self.left.val().all();
        self.out_flag[8].next = self.left.val().xor();
        self.out_flag[9].next = self.out_flag[6].val() && self.out_flag[1].val();
        self.out_flag[10].next = self.out_flag[7].val() || !self.out_flag[5].val();
        self.out_wide.next = bit_cast::<32, N>(self.left.val() - self.right.val());
        self.out_part[0].next = bit_cast::<3, N>(!self.left.val());
        self.out_part[1].next = (self.left.val() >> 1).get_bits::<3>(1);
        self.out_word[13].next = 0.into();
        self.out_flag[11].next = false;
        self.out_part[2].next = 0.into();
        // rust-hdl panics at a position beyond the width.
        if self.distance.val() < self.width.val() {
            self.out_word[13].next =
                (self.left.val()).replace_bit(self.distance.val().index(), self.out_flag[8].val());
            self.out_flag[11].next = self.left.val().get_bit(self.distance.val().index());
            self.out_part[2].next = self.left.val().get_bits::<3>(self.distance.val().index());
        }
    }
}

fn build<const N: usize>(operands: &Operands) -> Box<dyn Top>
where
    Operators<N>: Top,
{
    let Operands {
        left,
        right,
        distance,
        twins,
    } = *operands;
    let fixed = [twins, distance.is_some(), right.is_some(), left.is_some()];
    let fixed = fixed
        .into_iter()
        .fold(0, |all, bit| all << 1 | u64::from(bit));
    Box::new(Operators::<N> {
        a: Signal::default(),
        b: Signal::default(),
        c: Signal::default(),
        out_word: Default::default(),
        out_flag: Default::default(),
        out_wide: Signal::default(),
        out_part: Default::default(),
        left: Signal::default(),
        right: Signal::default(),
        distance: Signal::default(),
        fixed: Constant::new(bits(fixed)),
        values: [left, right].map(|value| Constant::new(Pin::from_level(value.unwrap_or(0)))),
        fixed_distance: Constant::new(Pin::from_level(distance.unwrap_or(0))),
        width: Constant::new(bits(N as u64)),
    })
}

type Builder = fn(&Operands) -> Box<dyn Top>;

macro_rules! widths {
    ($($width:literal)*) => {
        $(top!(Operators<$width> { a, b, c });)*
        const WIDTHS: [Builder; 32] = [$(build::<$width>),*];
    };
}

widths!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32);

/// A trial for each width with no constants, and one with some.
pub fn trials() -> impl Iterator<Item = Trial> {
    (1..).zip(WIDTHS).flat_map(|(seed, build)| {
        let mut random = seeded(seed);
        [Operands::default(), Operands::arbitrary(&mut random)]
            .map(|operands| Trial::new(&*build(&operands)).shake(&mut random, 100))
    })
}

#[test]
fn every_operator_at_every_width_agrees_with_rust_hdl() {
    fn agrees(operands: Operands, seed: u64) {
        for (width, build) in (1..).zip(WIDTHS) {
            let trial = Trial::new(&*build(&operands)).shake(&mut seeded(seed ^ width), 24);
            let expected = trial.in_rust_hdl(build(&operands));
            assert_eq!(trial.interpreted(), expected, "at {width} bits");
        }
    }
    let mut check = QuickCheck::new().rng(seeded(1)).tests(60);
    check.quickcheck(agrees as fn(Operands, u64));
}

#[test]
fn sums_and_complements_wrap_at_their_own_width() {
    let mut trial = Trial::new(&*build::<8>(&Operands::default()));
    trial.set("a", 0xFF).set("b", 0x02).set("c", 4).sample();
    let words = [
        0x01, 0xFD, 0x02, 0xFF, 0xFD, 0, 0xF0, 0x0F, 0xF0, 0x0F, 0, 0xFF, 0x02, 0xEF,
    ];
    assert_eq!(trial.interpreted()[0][..14], words);
}
