//! Which of a design's outputs show what it has received.

use std::fmt;

use panelbench_vectors::{Error, Link, Result, printable};

use super::{Word, Write};
use crate::video::{VideoPins, bits_named};
use crate::words::of_name;

/// Each role, and the words that mean it.
const VALID: Role = (
    "valid",
    "valid vld tvalid dv strobe stb done ready rdy new received pulse en enable we",
);
const WORD_DC: Role = ("word-dc", "dc dcx rs a0 data cmd command");
const WORD: Role = ("word", "byte word data dat tdata rx d dout");
const ENABLE: Role = (
    "enable",
    "we wen wren wea wr write enable en valid vld tvalid strobe stb req pulse done",
);
const X: Role = ("x", "x col column");
const Y: Role = ("y", "y row line");
const ADDRESS: Role = ("address", "addr address adr addra index a");
const COLOUR: Role = (
    "colour",
    "colour color rgb pixel pixels pix px data dat tdata d din dina dout value",
);
const MISO: Role = ("miso", "miso sdo so cipo poci sdout dout");
const READ_DATA: Role = ("read-data", "data dat d db dout");
const ROLES: [Role; 10] = [
    VALID, WORD_DC, WORD, ENABLE, X, Y, ADDRESS, COLOUR, MISO, READ_DATA,
];
const VIDEO_ROLES: &str = "hsync vsync de clock red green blue rgb";

/// Words that speak of one port or the other.
const OF_WRITES: &str = "write wr w we wen wren fb mem memory ram vram gram frame pixel pix px";
const OF_WORDS: &str = "word byte rx recv received spi";
/// Words that say nothing, and those that rule a port out.
const NEUTRAL: &str = "o out output r reg is pos n";
const FOREIGN: &str =
    "start end min max first last scan read rd fetch uart debug dbg led sync hsync vsync de oe";

type Role = (&'static str, &'static str);

fn among(list: &str, word: &str) -> bool {
    list.split(' ').any(|entry| entry == word)
}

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

/// Bits of the design's outputs that make one value.
#[derive(Clone, Debug)]
pub struct Field {
    /// Each as an output and a place in it, the most significant first.
    pub bits: Vec<(usize, u32)>,
    pub is_inverted: bool,
    name: String,
}

impl Field {
    /// Takes its value off the low end of `levels`.
    fn take(&self, levels: &mut u64) -> u32 {
        let mask = (1 << self.bits.len()) - 1;
        let value = if self.is_inverted { !*levels } else { *levels } & mask;
        *levels >>= self.bits.len();
        value as u32
    }

    /// Keeps only the low `count` bits.
    fn at_most(mut self, count: usize) -> Self {
        self.bits.drain(..self.bits.len().saturating_sub(count));
        self
    }
}

/// The bits of some fields, as they lie in levels: from bit 0 up.
fn bits<'a>(fields: impl IntoIterator<Item = &'a Field>) -> Vec<(usize, u32)> {
    let each = fields.into_iter().map(|field| field.bits.iter().rev());
    each.flatten().copied().collect()
}

/// A port that gives each word received.
#[derive(Clone, Debug)]
pub struct WordPort {
    pub valid: Field,
    pub word: Field,
    pub dc: Option<Field>,
}

impl WordPort {
    /// The bits of the levels that [`Self::read`] takes. Bit 0 is `valid`.
    pub fn bits(&self) -> Vec<(usize, u32)> {
        bits([&self.valid, &self.word].into_iter().chain(&self.dc))
    }

    /// The word at these levels, if there is one. A ninth bit is D/C.
    pub fn read(&self, mut levels: u64) -> Option<Word> {
        let (valid, value) = (self.valid.take(&mut levels), self.word.take(&mut levels));
        let ninth = (self.word.bits.len() == 9).then_some(value >> 8);
        let dc = self.dc.as_ref().map(|dc| dc.take(&mut levels));
        let bits = if ninth.is_some() {
            8
        } else {
            self.word.bits.len() as u8
        };
        (valid == 1).then(|| Word {
            is_data: dc.or(ninth).map(|level| level == 1),
            value: (value & ((1 << bits) - 1)) as u16,
            bits,
        })
    }
}

/// How a write port says where.
#[derive(Clone, Debug)]
pub enum Place {
    Pair(Field, Field),
    /// `y * stride + x`.
    Linear {
        address: Field,
        stride: u32,
    },
}

/// A port that writes pixels.
#[derive(Clone, Debug)]
pub struct WritePort {
    pub enable: Field,
    pub colour: Field,
    pub place: Place,
    /// The address of its (0, 0).
    pub origin: (u16, u16),
}

impl WritePort {
    /// The bits of the levels that [`Self::read`] takes. Bit 0 is `enable`.
    pub fn bits(&self) -> Vec<(usize, u32)> {
        let place = match &self.place {
            Place::Pair(x, y) => vec![x, y],
            Place::Linear { address, .. } => vec![address],
        };
        bits([&self.enable, &self.colour].into_iter().chain(place))
    }

    /// The write at these levels, if there is one. A colour's odd bits go to green, and then red.
    pub fn read(&self, mut levels: u64) -> Option<Write> {
        let (enable, colour) = (self.enable.take(&mut levels), self.colour.take(&mut levels));
        let (x, y) = match &self.place {
            Place::Pair(x, y) => (x.take(&mut levels), y.take(&mut levels)),
            Place::Linear { address, stride } => {
                let address = address.take(&mut levels);
                (address % stride, address / stride)
            }
        };
        let count = self.colour.bits.len() as u8;
        let (red, blue) = ((count + 1) / 3, count / 3);
        let bits = [red, count - red - blue, blue];
        let field = |shift: u8, bits: u8| (colour >> shift << (8 - bits)) as u8;
        let placed =
            |at: u32, origin: u16| u16::try_from(at).unwrap_or(u16::MAX).saturating_add(origin);
        (enable == 1).then(|| Write {
            x: placed(x, self.origin.0),
            y: placed(y, self.origin.1),
            colour: [
                field(count - red, red),
                field(blue, bits[1]),
                field(0, blue),
            ],
            bits,
        })
    }
}

/// All that a design shows. It prints as the `--pin` options that would name it.
#[derive(Clone)]
pub struct Outputs {
    pub words: Option<WordPort>,
    pub writes: Option<WritePort>,
    pub video: Option<VideoPins>,
    /// MISO, or the data lines of a read.
    pub replies: Option<Field>,
}

impl Outputs {
    /// Whether the `ROLE` of a `ROLE=NAME` is an output's.
    pub fn has_role(given: &str) -> bool {
        let role = role_of(given);
        ROLES.iter().any(|known| known.0 == role) || among(VIDEO_ROLES, &role)
    }

    /// Every such role.
    pub fn roles() -> String {
        format!("{} {VIDEO_ROLES}", ROLES.map(|role| role.0).join(" ")).replace(' ', ", ")
    }

    /// Finds them among `signals`, which are names and widths: as `named` says, each `ROLE=NAME`,
    /// and the rest by their names. A linear address has a stride of 1 until it is given one.
    ///
    /// # Errors
    /// If a name is unknown or of the wrong width, or a port is named only in part.
    pub fn guess(signals: &[(String, u32)], link: Link, named: &[String]) -> Result<Self> {
        let mut guesser = Guesser {
            signals,
            named: Vec::new(),
            taken: Vec::new(),
        };
        let (of_video, own): (Vec<_>, Vec<_>) = named
            .iter()
            .cloned()
            .partition(|given| among(VIDEO_ROLES, &role_of(given)));
        for given in &own {
            guesser.name(given)?;
        }
        let has_syncs = VideoPins::guess(signals, &["de=none".to_owned()]).is_ok();
        let replies = guesser.replies(link);
        let writes = guesser.writes(has_syncs)?;
        let mut rest = signals.to_vec();
        guesser
            .taken
            .iter()
            .for_each(|&signal| rest[signal].0.clear());
        let is_refused = of_video
            .iter()
            .any(|given| matches!(given.as_str(), "hsync=none" | "vsync=none"))
            && !of_video.iter().any(|given| given.starts_with("de="));
        let video = match VideoPins::guess(&rest, &of_video) {
            _ if is_refused => None,
            Err(error) if !of_video.is_empty() => return Err(error),
            found => found.ok().filter(|_| has_syncs || !of_video.is_empty()),
        };
        guesser
            .taken
            .extend(video.iter().flat_map(VideoPins::bits).map(|bit| bit.0));
        let words = guesser.words(link, writes.is_some() || video.is_some())?;
        Ok(Self {
            words,
            writes,
            video,
            replies,
        })
    }
}

impl fmt::Display for Outputs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |fields: &[(Role, Option<&Field>)]| {
            let each = fields.iter().filter_map(|&(role, field)| {
                let mark = if field?.is_inverted { "~" } else { "" };
                Some(format!("{}={mark}{}", role.0, printable(&field?.name)))
            });
            each.collect::<Vec<_>>().join(" ")
        };
        let mut parts = Vec::new();
        if let Some(WordPort { valid, word, dc }) = &self.words {
            let fields = [
                (VALID, Some(valid)),
                (WORD_DC, dc.as_ref()),
                (WORD, Some(word)),
            ];
            parts.push(format!("words ({})", list(&fields)));
        }
        if let Some(port) = &self.writes {
            let place = match &port.place {
                Place::Pair(x, y) => list(&[(X, Some(x)), (Y, Some(y))]),
                Place::Linear { address, stride } => {
                    format!("{}, stride {stride},", list(&[(ADDRESS, Some(address))]))
                }
            };
            let [enable, colour] = [(ENABLE, &port.enable), (COLOUR, &port.colour)]
                .map(|(role, field)| list(&[(role, Some(field))]));
            parts.push(format!("writes ({enable} {place} {colour})"));
        }
        parts.extend(self.video.iter().map(|pins| format!("video ({pins})")));
        if let Some(field) = &self.replies {
            let role = if field.bits.len() == 1 {
                MISO
            } else {
                READ_DATA
            };
            parts.push(format!("replies ({})", list(&[(role, Some(field))])));
        }
        f.write_str(&parts.join(", "))
    }
}

fn role_of(given: &str) -> String {
    let role = given.split_once('=').map_or(given, |pair| pair.0);
    role.trim()
        .to_lowercase()
        .replace("color", "colour")
        .replace('_', "-")
}

struct Guesser<'a> {
    signals: &'a [(String, u32)],
    /// The roles that the user has spoken of. One that is `none` has no bits.
    named: Vec<(&'static str, Field)>,
    taken: Vec<usize>,
}

impl Guesser<'_> {
    fn name(&mut self, given: &str) -> Result<()> {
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

    fn replies(&mut self, link: Link) -> Option<Field> {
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
    fn writes(&mut self, has_syncs: bool) -> Result<Option<WritePort>> {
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
    fn words(&mut self, link: Link, has_other: bool) -> Result<Option<WordPort>> {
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
