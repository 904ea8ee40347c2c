//! Logic of AND gates and inverters, and its file format, binary AIGER.

use std::collections::HashMap;

use crate::graph::Operator;

/// Twice a variable's number, plus 1 if it is inverted.
pub(super) type Bit = u32;
/// Lowest bit first.
pub(super) type Word = Vec<Bit>;

pub(super) const LOW: Bit = 0;

#[derive(Clone, Copy)]
enum Variable {
    Input,
    /// Starts low, and then takes this bit on every step.
    Latch(Bit),
    And(Bit, Bit),
}

#[derive(Default)]
pub(super) struct Aig {
    /// Numbered from 1.
    variables: Vec<Variable>,
    known: HashMap<(Bit, Bit), Bit>,
}

impl Aig {
    fn add(&mut self, variable: Variable) -> Bit {
        self.variables.push(variable);
        2 * self.variables.len() as u32
    }

    pub fn inputs(&mut self, width: u32) -> Word {
        (0..width).map(|_| self.add(Variable::Input)).collect()
    }

    /// Latches that start at `initial`. Each must be given to [`Aig::drive`].
    pub fn latches(&mut self, initial: u32, width: u32) -> Word {
        let latch = |place| self.add(Variable::Latch(LOW)) ^ (initial >> place & 1);
        (0..width).map(latch).collect()
    }

    pub fn drive(&mut self, latches: &[Bit], next: &[Bit]) {
        for (latch, next) in latches.iter().zip(next) {
            self.variables[*latch as usize / 2 - 1] = Variable::Latch(next ^ (latch & 1));
        }
    }

    pub fn and(&mut self, a: Bit, b: Bit) -> Bit {
        let (a, b) = (a.min(b), a.max(b));
        if a == LOW || a == b ^ 1 {
            return LOW;
        }
        if a == 1 || a == b {
            return b;
        }
        let known = self.known.get(&(a, b)).copied();
        let gate = known.unwrap_or_else(|| self.add(Variable::And(a, b)));
        self.known.insert((a, b), gate);
        gate
    }

    pub fn or(&mut self, a: Bit, b: Bit) -> Bit {
        self.and(a ^ 1, b ^ 1) ^ 1
    }

    pub fn xor(&mut self, a: Bit, b: Bit) -> Bit {
        self.choose(a, b ^ 1, b)
    }

    fn choose(&mut self, test: Bit, high: Bit, low: Bit) -> Bit {
        if high == low {
            return high;
        }
        let (high, low) = (self.and(test, high), self.and(test ^ 1, low));
        self.or(high, low)
    }

    fn pairwise(
        &mut self,
        a: &[Bit],
        b: &[Bit],
        gate: impl Fn(&mut Self, Bit, Bit) -> Bit,
    ) -> Word {
        a.iter().zip(b).map(|(&a, &b)| gate(self, a, b)).collect()
    }

    pub fn mux(&mut self, test: Bit, high: &[Bit], low: &[Bit]) -> Word {
        self.pairwise(high, low, |this, high, low| this.choose(test, high, low))
    }

    pub fn differ(&mut self, a: &[Bit], b: &[Bit]) -> Bit {
        let bits = self.pairwise(a, b, Self::xor);
        bits.into_iter().fold(LOW, |any, bit| self.or(any, bit))
    }

    /// The sum, or the difference if `subtract` is 1, and the carry.
    fn sum(&mut self, a: &[Bit], b: &[Bit], subtract: Bit) -> (Word, Bit) {
        let mut carry = subtract;
        let digit = |(&a, &b): (&Bit, &Bit)| {
            let half = self.xor(a, b ^ subtract);
            let digit = self.xor(half, carry);
            carry = self.choose(half, carry, a);
            digit
        };
        (a.iter().zip(b).map(digit).collect(), carry)
    }

    pub fn binary(&mut self, operator: Operator, a: &[Bit], b: &[Bit]) -> Word {
        let width = a.len();
        match operator {
            Operator::And => self.pairwise(a, b, Self::and),
            Operator::Or => self.pairwise(a, b, Self::or),
            Operator::Xor => self.pairwise(a, b, Self::xor),
            Operator::Add => self.sum(a, b, 0).0,
            Operator::Subtract => self.sum(a, b, 1).0,
            Operator::Equal => vec![self.differ(a, b) ^ 1],
            Operator::Less => vec![self.sum(a, b, 1).1 ^ 1],
            Operator::Multiply => (0..).zip(b).fold(vec![LOW; width], |total, (place, &bit)| {
                let more = self.sum(&total, &slice(a, -place, width), 0).0;
                self.mux(bit, &more, &total)
            }),
            Operator::ShiftLeft | Operator::ShiftRight => {
                let way = if operator == Operator::ShiftLeft {
                    -1
                } else {
                    1
                };
                (0..).zip(b).fold(a.to_vec(), |word, (place, &bit)| {
                    self.mux(bit, &slice(&word, way << place, width), &word)
                })
            }
        }
    }

    /// The file, with one output.
    pub fn to_aiger(&self, output: Bit) -> Vec<u8> {
        let rank = |&index: &usize| match self.variables[index] {
            Variable::Input => 0,
            Variable::Latch(_) => 1,
            Variable::And(..) => 2,
        };
        let mut order: Vec<_> = (0..self.variables.len()).collect();
        order.sort_by_key(rank);
        let mut numbers = vec![0; order.len() + 1];
        (1..)
            .zip(&order)
            .for_each(|(number, index)| numbers[index + 1] = number);
        let renamed = |bit: Bit| 2 * numbers[bit as usize / 2] + (bit & 1);
        let [inputs, latches, gates] =
            [0, 1, 2].map(|kind| order.iter().filter(|index| rank(index) == kind).count());
        let mut text = format!("aig {} {inputs} {latches} 1 {gates}\n", order.len());
        let mut packed = Vec::new();
        for (number, &index) in (1..).zip(&order) {
            match self.variables[index] {
                Variable::Input => {}
                Variable::Latch(next) => text += &format!("{}\n", renamed(next)),
                Variable::And(a, b) => {
                    let (low, high) = (renamed(a).min(renamed(b)), renamed(a).max(renamed(b)));
                    pack(2 * number - high, &mut packed);
                    pack(high - low, &mut packed);
                }
            }
        }
        [format!("{text}{}\n", renamed(output)).into_bytes(), packed].concat()
    }
}

/// `width` bits from `offset` upwards, with zeros beyond either end.
pub(super) fn slice(word: &[Bit], offset: i64, width: usize) -> Word {
    let bit = |place| {
        usize::try_from(place)
            .ok()
            .and_then(|place| word.get(place))
    };
    let places = (offset..).take(width);
    places.map(|place| *bit(place).unwrap_or(&LOW)).collect()
}

/// Seven bits a byte, lowest first, with the top bit set while more follow.
fn pack(mut number: u32, bytes: &mut Vec<u8>) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}
