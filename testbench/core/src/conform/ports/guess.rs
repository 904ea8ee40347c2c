//! Gives outputs their roles, by their names.

use panelbench_vectors::{Error, Link, Result, printable};

use super::{
    ADDRESS, COLOUR, ENABLE, Field, MISO, Outputs, Place, READ_DATA, ROLES, Role, VALID, WORD,
    WORD_DC, WordPort, WritePort, X, Y, among, bits, role_of,
};
use crate::video::bits_named;
use crate::words::of_name;

/// Words that speak of one port or the other.
const OF_WRITES: &str = "write wr w we wen wren fb mem memory ram vram gram frame pixel pix px";
const OF_WORDS: &str = "word byte rx recv received spi";
/// Words that say nothing, and those that rule a port out.
const NEUTRAL: &str = "o out output r reg is pos n";
const FOREIGN: &str =
    "start end min max first last scan read rd fetch uart debug dbg led sync hsync vsync de oe";

/// The words of a name, with those such as `waddr`, `rxdone` and `xpos` taken apart.
fn words(name: &str) -> Vec<String> {
    let is_role = |word: &str| ROLES.iter().any(|role| among(role.1, word));
    let is_context = |word: &str| {
        [OF_WRITES, OF_WORDS, NEUTRAL]
            .iter()
            .any(|list| among(list, word))
    };
    let unglued = |word: String| {
        let mut halves = (1..word.len()).map(|at| word.split_at(at));
        let is_known = is_role(&word) || is_context(&word) || among(FOREIGN, &word);
        match halves.find(|&(a, b)| is_context(a) && is_role(b) || is_role(a) && b == "pos") {
            Some(("r", rest)) if !is_known => vec!["read".to_owned(), rest.to_owned()],
            Some((first, rest)) if !is_known => vec![first.to_owned(), rest.to_owned()],
            _ => vec![word],
        }
    };
    of_name(name).into_iter().flat_map(unglued).collect()
}

pub(super) struct Guesser<'a> {
    pub signals: &'a [(String, u32)],
    /// The roles that the user has spoken of. One that is `none` has no bits.
    pub named: Vec<(&'static str, Field)>,
    pub taken: Vec<usize>,
}

impl Guesser<'_> {
    pub fn name(&mut self, given: &str) -> Result<()> {
        let text = given.split_once('=').map_or("", |pair| pair.1).trim();
        let Some(&role) = ROLES.iter().find(|role| role.0 == role_of(given)) else {
            let cause = format!("--pin: there is no role `{}`", printable(&role_of(given)));
            return Err(Error::new(
                cause,
                format!("use one of {}", Outputs::roles()),
            ));
        };
        let (bits, is_inverted) = bits_named(text, self.signals)?;
        let widths = match role {
            VALID | WORD_DC | ENABLE | MISO => 1..=1,
            WORD | READ_DATA => 8..=16,
            COLOUR => 3..=24,
            _ => 1..=64,
        };
        if !bits.is_empty() && !widths.contains(&bits.len()) {
            let cause = format!("--pin: `{}` has a width of {}", printable(text), bits.len());
            let wanted = match widths.into_inner() {
                (_, 1) => "one bit".to_owned(),
                (least, most) => format!("{least} to {most} bits"),
            };
            return Err(Error::new(
                cause,
                format!("give {} {wanted}, as in NAME[7:0]", role.0),
            ));
        }
        self.taken.extend(bits.iter().map(|bit| bit.0));
        let name = text.trim_start_matches(['~', '!']).to_owned();
        self.named.push((
            role.0,
            Field {
                bits,
                is_inverted,
                name,
            },
        ));
        Ok(())
    }

    fn is_named(&self, roles: &[Role]) -> bool {
        let mut given = self.named.iter().filter(|named| !named.1.bits.is_empty());
        given.any(|named| roles.iter().any(|role| role.0 == named.0))
    }

    /// The output that suits `role` best: by the words of its port, which are `own`, by those of the
    /// `other` port, and by what its name shares with a `sibling`'s.
    fn find(
        &self,
        role: Role,
        fits: impl Fn(u32, &[String]) -> bool,
        [own, other]: [&str; 2],
        sibling: Option<&Field>,
    ) -> Option<Field> {
        if let Some((_, field)) = self.named.iter().rfind(|named| named.0 == role.0) {
            return Some(field.clone()).filter(|field| !field.bits.is_empty());
        }
        let shared = sibling.map_or(Vec::new(), |sibling| words(&sibling.name));
        let score = |signal: usize| {
            let (name, width) = &self.signals[signal];
            let words = words(name);
            let is_it = words.iter().any(|word| among(role.1, word)) && fits(*width, &words);
            let weight = |word: &String| match () {
                () if among(NEUTRAL, word) || word.parse::<u32>().is_ok() => 0,
                () if among(own, word) => 2 + i32::from(shared.contains(word)),
                () if among(other, word) => -3,
                () if shared.contains(word) => 1,
                () => i32::from(among(role.1, word)) - 1,
            };
            let is_foreign = words.iter().any(|word| among(FOREIGN, word));
            (is_it && !is_foreign).then(|| (words.iter().map(weight).sum::<i32>(), signal))
        };
        let free = (0..self.signals.len()).filter(|signal| !self.taken.contains(signal));
        let free = free.filter(|&signal| sibling.is_none_or(|it| it.bits[0].0 != signal));
        let (_, signal) = free.rev().filter_map(score).max_by_key(|found| found.0)?;
        let (name, width) = &self.signals[signal];
        let marks = if role == WORD_DC { "cmd command" } else { "n" };
        let has = |list: &str| words(name).iter().any(|word| among(list, word));
        Some(Field {
            bits: (0..*width).rev().map(|place| (signal, place)).collect(),
            is_inverted: *width == 1 && has(marks) && !(role == WORD_DC && has("dc data n")),
            name: name.clone(),
        })
    }

    pub fn replies(&mut self, link: Link) -> Option<Field> {
        let is_enable = |words: &[String]| words.iter().any(|word| among("oe en enable", word));
        let found = if link.is_serial() {
            self.find(
                MISO,
                |width, words| width == 1 && !is_enable(words),
                ["", ""],
                None,
            )
        } else {
            // Only an enable beside them tells the data lines from a port for words.
            let is_of_data = |words: &[String]| words.iter().any(|word| among(READ_DATA.1, word));
            let names = self.signals.iter().map(|signal| words(&signal.0));
            let has_enable = names
                .into_iter()
                .any(|words| is_enable(&words) && is_of_data(&words));
            let fits = |width, words: &[String]| {
                let is_of_port = words
                    .iter()
                    .any(|word| among(OF_WRITES, word) || among(OF_WORDS, word));
                has_enable && width == u32::from(link.word_bits()) && !is_of_port
            };
            self.find(READ_DATA, fits, ["", ""], None)
        };
        self.taken.extend(bits(&found).iter().map(|bit| bit.0));
        found
    }

    /// Beside syncs, an x, a y and a colour may be the video's: then the enable has to say `write`.
    pub fn writes(&mut self, has_syncs: bool) -> Result<Option<WritePort>> {
        let sides = [OF_WRITES, OF_WORDS];
        let packed = self.find(COLOUR, |width, _| (12..=24).contains(&width), sides, None);
        let colour = packed.or_else(|| {
            let parts = [("", "red r"), ("", "green g"), ("", "blue b")]
                .map(|role| self.find(role, |width, _| (4..=8).contains(&width), sides, None));
            let parts: Vec<_> = parts
                .into_iter()
                .collect::<Option<_>>()
                .filter(|_| !has_syncs)?;
            Some(Field {
                bits: parts.iter().flat_map(|part| part.bits.clone()).collect(),
                is_inverted: false,
                name: parts
                    .iter()
                    .map(|part| &part.name[..])
                    .collect::<Vec<_>>()
                    .join(","),
            })
        });
        let says_write = |words: &[String]| {
            words
                .iter()
                .any(|word| among("we wen wren wea wr write", word))
        };
        let fits = |width, words: &[String]| width == 1 && (!has_syncs || says_write(words));
        let enable = self.find(ENABLE, fits, sides, colour.as_ref());
        let [x, y, address] = [(X, 4), (Y, 4), (ADDRESS, 10)].map(|(role, least)| {
            self.find(role, |width, _| width >= least, sides, colour.as_ref())
        });
        let pair = x.zip(y).filter(|_| !self.is_named(&[ADDRESS]));
        let linear = address.map(|address| Place::Linear {
            address: address.at_most(32),
            stride: 1,
        });
        let place = pair
            .map(|(x, y)| Place::Pair(x.at_most(16), y.at_most(16)))
            .or(linear);
        let lacks = [
            (enable.is_none(), "enable"),
            (place.is_none(), "x and y, or address"),
            (colour.is_none(), "colour"),
        ];
        let port = enable
            .zip(colour)
            .zip(place)
            .map(|((enable, colour), place)| WritePort {
                enable,
                colour,
                place,
                origin: (0, 0),
            });
        self.taken
            .extend(port.iter().flat_map(WritePort::bits).map(|bit| bit.0));
        self.complete(port, &[ENABLE, X, Y, ADDRESS, COLOUR], "write", &lacks)
    }

    /// Beside `other` ports, a byte and a strobe with no D/C may be anything.
    pub fn words(&mut self, link: Link, has_other: bool) -> Result<Option<WordPort>> {
        let sides = [OF_WORDS, OF_WRITES];
        let is_word =
            |width, _: &[String]| width == 8 || width == 9 || width == u32::from(link.word_bits());
        let word = self.find(WORD, is_word, sides, None);
        let valid = self.find(VALID, |width, _| width == 1, sides, word.as_ref());
        self.taken.extend(bits(&valid).iter().map(|bit| bit.0));
        let is_level =
            |width, words: &[String]| width == 1 && !words.iter().any(|word| among(VALID.1, word));
        let dc = self.find(WORD_DC, is_level, sides, word.as_ref());
        let lacks = [(valid.is_none(), "valid"), (word.is_none(), "word")];
        let is_sure = !has_other || dc.is_some() || self.is_named(&[VALID, WORD]);
        let port = valid
            .zip(word)
            .map(|(valid, word)| WordPort { valid, word, dc });
        self.complete(
            port.filter(|_| is_sure),
            &[VALID, WORD_DC, WORD],
            "word",
            &lacks,
        )
    }

    /// Fails if the user has named a part of a port whose rest cannot be found.
    fn complete<T>(
        &self,
        port: Option<T>,
        roles: &[Role],
        kind: &str,
        lacks: &[(bool, &str)],
    ) -> Result<Option<T>> {
        match lacks.iter().find(|lack| lack.0) {
            Some((_, role)) if self.is_named(roles) => Err(Error::new(
                format!("no output has a usual name for the {kind} port's {role}"),
                "add --pin ROLE=NAME for it",
            )),
            _ => Ok(port),
        }
    }
}
