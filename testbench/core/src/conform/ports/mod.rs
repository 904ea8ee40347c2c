//! The ports through which a design shows what it has received.

mod guess;

use std::fmt;

use panelbench_vectors::{Link, Result, printable};

use super::{Word, Write};
use crate::video::VideoPins;
use crate::words::among;
use guess::Guesser;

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
const X: Role = ("x", "x px col column");
const Y: Role = ("y", "y py row line");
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

type Role = (&'static str, &'static str);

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
