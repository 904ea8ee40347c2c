//! The plan's expressions, such as `madctl[7:5] == 0 and line < was(line)`.

use std::iter::Peekable;
use std::vec::IntoIter;

use super::plan::Signals;

type Parsed<T> = Result<T, String>;

#[derive(Clone, Copy)]
pub(super) enum Operation {
    Or,
    And,
    Arithmetic(fn(i64, i64) -> i64),
}

/// The operators, from the loosest to the tightest.
const LEVELS: [&[(&str, Operation)]; 4] = {
    use Operation::{And, Arithmetic, Or};
    [
        &[("or", Or)],
        &[("and", And)],
        &[
            ("==", Arithmetic(|a, b| (a == b).into())),
            ("!=", Arithmetic(|a, b| (a != b).into())),
            ("<", Arithmetic(|a, b| (a < b).into())),
            ("<=", Arithmetic(|a, b| (a <= b).into())),
            (">", Arithmetic(|a, b| (a > b).into())),
            (">=", Arithmetic(|a, b| (a >= b).into())),
        ],
        &[
            ("+", Arithmetic(|a, b| a + b)),
            ("-", Arithmetic(|a, b| a - b)),
        ],
    ]
};

pub(super) enum Formula {
    Number(i64),
    Now(usize),
    /// A signal's value one clock earlier.
    Was(usize),
    /// The highest and the lowest bit.
    Bits(Box<Self>, i64, i64),
    Not(Box<Self>),
    Binary(Operation, Box<[Self; 2]>),
}

impl Formula {
    /// Also gives the names for the values of the last signal in it.
    pub fn parse<'a>(text: &str, signals: &'a Signals) -> Parsed<(Self, &'a [String])> {
        let spaced = ['(', ')', '[', ']', ':']
            .iter()
            .fold(text.to_owned(), |text, mark| {
                text.replace(*mark, &format!(" {mark} "))
            });
        let words: Vec<_> = spaced.split_whitespace().collect();
        let mut parser = Parser {
            words: words.into_iter().peekable(),
            signals,
            names: &[],
        };
        let formula = parser.operation(0)?;
        parser.expect("")?;
        Ok((formula, parser.names))
    }

    /// `signal` gives a signal's value now, or if asked, before.
    #[inline(always)]
    pub fn value(&self, signal: &impl Fn(usize, bool) -> u32) -> i64 {
        // Most operands are leaves, which this spares a call.
        match self {
            Self::Number(number) => *number,
            Self::Now(place) => signal(*place, false).into(),
            _ => self.worked_out(signal),
        }
    }

    fn worked_out(&self, signal: &impl Fn(usize, bool) -> u32) -> i64 {
        let holds = |formula: &Self| formula.value(signal) != 0;
        match self {
            Self::Number(number) => *number,
            Self::Now(place) => signal(*place, false).into(),
            Self::Was(place) => signal(*place, true).into(),
            Self::Bits(whole, high, low) => (whole.value(signal) & ((2 << high) - 1)) >> low,
            Self::Not(inner) => (!holds(inner)).into(),
            Self::Binary(Operation::Or, sides) => sides.iter().any(holds).into(),
            Self::Binary(Operation::And, sides) => sides.iter().all(holds).into(),
            Self::Binary(Operation::Arithmetic(apply), sides) => {
                apply(sides[0].value(signal), sides[1].value(signal))
            }
        }
    }
}

/// Decimal, hexadecimal as in `2Ah`, or one of `names`.
pub(super) fn number(word: &str, names: &[String]) -> Parsed<i64> {
    let named = names.iter().position(|name| name == word);
    let hexadecimal = || i64::from_str_radix(word.strip_suffix('h')?, 16).ok();
    let number = named.map(|place| place as i64).or(word.parse().ok());
    (number.or_else(hexadecimal)).ok_or_else(|| format!("`{word}` is no signal, state or number"))
}

struct Parser<'w, 's> {
    words: Peekable<IntoIter<&'w str>>,
    signals: &'s Signals,
    names: &'s [String],
}

impl<'w> Parser<'w, '_> {
    fn word(&mut self) -> &'w str {
        self.words.next().unwrap_or_default()
    }

    fn expect(&mut self, wanted: &str) -> Parsed<()> {
        match self.word() {
            word if word == wanted => Ok(()),
            word => Err(format!("`{word}` is out of place")),
        }
    }

    fn operation(&mut self, level: usize) -> Parsed<Formula> {
        let Some(operators) = LEVELS.get(level) else {
            return self.operand();
        };
        let mut left = self.operation(level + 1)?;
        while let Some(&(_, apply)) = (operators.iter()).find(|it| self.words.peek() == Some(&it.0))
        {
            self.word();
            left = Formula::Binary(apply, Box::new([left, self.operation(level + 1)?]));
        }
        Ok(left)
    }

    fn operand(&mut self) -> Parsed<Formula> {
        let whole = match self.word() {
            "not" => return Ok(Formula::Not(Box::new(self.operand()?))),
            "(" => {
                let inner = self.operation(0)?;
                self.expect(")").map(|()| inner)?
            }
            "was" => {
                self.expect("(")?;
                let name = self.word();
                let signal = self.signal(name)?;
                self.expect(")").map(|()| Formula::Was(signal))?
            }
            word => match self.signal(word) {
                Ok(signal) => Formula::Now(signal),
                Err(_) => Formula::Number(number(word, self.names)?),
            },
        };
        if self.words.next_if_eq(&"[").is_none() {
            return Ok(whole);
        }
        let high = number(self.word(), &[])?;
        let low = match self.words.next_if_eq(&":") {
            Some(_) => number(self.word(), &[])?,
            None => high,
        };
        self.expect("]")?;
        Ok(Formula::Bits(Box::new(whole), high, low))
    }

    fn signal(&mut self, name: &str) -> Parsed<usize> {
        let signal = self.signals.find(name)?;
        self.names = self.signals.variants(signal);
        Ok(signal)
    }
}
