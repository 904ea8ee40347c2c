//! The exports of SPI decoders, which hold words and no edges.

use std::collections::VecDeque;

use super::export::{Columns, Style, is_i2c};
use super::rows::{Row, Rows};
use super::stamp;
use super::value::Analyser;
use super::waveform::{Waveform, Word};
use crate::capture::channel::Channel;
use crate::capture::scanner::decode;
use crate::capture::source::{Ending, Opened, Sample, Source, Tap};
use crate::capture::wiring::PinMap;
use crate::error::{Error, Result};
use crate::link::Link;
use crate::pins::{Levels, Wire};

/// Rows that are looked at to tell the analysers, the length of a word and what MISO carries.
const PREVIEW: usize = 20_000;
/// The channels of each analyser, with the pins that [`Waveform`] drives for them.
const LINES: [(&str, Wire); 4] = [
    ("SCK", Wire::Sck),
    ("MOSI", Wire::Mosi),
    ("CS", Wire::Cs),
    ("MISO", Wire::Dc),
];
const NOTE: &str = "the export holds words, not edges: the clock and chip select were made up to \
                    fit the words' times, so faults of the wires cannot show";

pub(super) fn open(mut rows: Rows, mut columns: Columns) -> Result<Opened> {
    let mut analysers = Vec::<Analyser>::new();
    let first_rows = rows.preview(PREVIEW)?;
    columns.learn_radix(&first_rows);
    for &row in &first_rows {
        let Some(words) = columns.words(row).ok().filter(|words| !words.is_empty()) else {
            continue;
        };
        let name = columns.cell(row, columns.analyser);
        let known = analysers.iter().position(|analyser| analyser.name == name);
        let index = known.unwrap_or(analysers.len());
        if known.is_none() {
            analysers.push(Analyser::named(name));
        }
        words.into_iter().for_each(|it| analysers[index].see(it));
    }
    if analysers.is_empty() {
        if first_rows.iter().any(|row| columns.is_i2c(row)) {
            return Err(is_i2c());
        }
        let cure =
            "give the display's data line to the SPI analyser as MOSI, and export in hexadecimal";
        return Err(Error::new("the export holds no MOSI words", cure));
    }
    Ok(Opened {
        format: match columns.style {
            Style::DsView { .. } => "DSView SPI export",
            Style::Saleae | Style::Results => "Saleae SPI export",
        },
        channels: channels(&analysers),
        notes: vec![NOTE.to_owned()],
        source: Box::new(Words {
            rows,
            reader: Reader::of(columns),
            analysers,
            taps: Vec::new(),
            ahead: VecDeque::new(),
            held: None,
            waveform: Waveform::default(),
        }),
    })
}

fn channels(analysers: &[Analyser]) -> Vec<Channel> {
    let lines = analysers
        .iter()
        .flat_map(|analyser| LINES.map(|line| (analyser, line)));
    let channel = |(signal, (analyser, (name, pin))): (usize, (&Analyser, (&str, Wire)))| Channel {
        scope: match analysers.len() {
            1 => Default::default(),
            _ => decode(&analyser.name).into(),
        },
        role: (pin != Wire::Dc || analyser.miso_is_dc()).then_some(pin),
        ..Channel::wire(name, signal)
    };
    lines.enumerate().map(channel).collect()
}

/// Turns the rows of one analyser into words.
struct Reader {
    columns: Columns,
    analyser: Analyser,
    bits: u32,
    packet: Vec<u8>,
    released: bool,
}

impl Reader {
    fn of(columns: Columns) -> Self {
        Self {
            columns,
            analyser: Analyser::default(),
            bits: 8,
            packet: Vec::new(),
            released: false,
        }
    }

    fn row(&mut self, line: &Row) -> Result<VecDeque<Word>> {
        let (columns, row) = (self.columns, &line.text[..]);
        let time = stamp::time(columns.cell(row, Some(columns.time)), columns.power)?;
        // Far beyond the longest capture, and leaves room to calculate.
        let time = time.clamp(-1 << 100, 1 << 100);
        let mut words = VecDeque::new();
        if columns.cell(row, columns.analyser) != self.analyser.name {
            return Ok(words);
        }
        self.released |= columns.is(row, "disable");
        let packet = columns.cell(row, columns.packet);
        for [mosi, miso] in columns.words(row)? {
            let character = mosi.digit.filter(|_| self.analyser.characters);
            let mosi = character.map_or(mosi.number, u16::from);
            let stump =
                line.unterminated && self.analyser.miso_is_dc() && miso.shown < self.analyser.shown;
            if u32::from(mosi) >> self.bits != 0 || stump {
                let cause = format!("the word {mosi:X}h does not have {} bits", self.bits);
                let cure = "check --bus, and the analyser's bits per transfer";
                return Err(Error::new(cause, cure));
            }
            let after_release = std::mem::take(&mut self.released) || packet != self.packet;
            packet.clone_into(&mut self.packet);
            words.push_back(Word {
                time,
                mosi,
                miso: miso.number,
                after_release,
            });
        }
        Ok(words)
    }
}

struct Words {
    rows: Rows,
    reader: Reader,
    analysers: Vec<Analyser>,
    taps: Vec<Tap>,
    /// The rest of a row that holds several words.
    ahead: VecDeque<Word>,
    /// A word waits for the next, whose time tells how fast it was sent.
    held: Option<Word>,
    waveform: Waveform,
}

impl Words {
    fn next_word(&mut self) -> Result<Option<Word>> {
        while self.ahead.is_empty()
            && let Some(words) = self.rows.parsed(|row| self.reader.row(row))?
        {
            self.ahead = words;
        }
        Ok(self.ahead.pop_front())
    }

    /// Plays one more word. `false` at the end.
    fn play(&mut self) -> Result<bool> {
        let mut next = self.next_word()?;
        if let Some(word) = self.held {
            if let Some(next) = &mut next {
                if next.time < word.time {
                    let cure = "sort the rows by time, or export the capture again";
                    return Err(Error::new("time goes back", cure));
                }
                // Logic 2 numbers no packets, and a shield needs chip select to end a command.
                next.after_release |=
                    self.reader.analyser.miso_is_dc() && (word.miso ^ next.miso) & 1 != 0;
            }
            self.waveform
                .word(word, self.reader.bits, next.map(|next| next.time));
        }
        self.held = next;
        if next.is_none() {
            self.waveform.release();
        }
        Ok(next.is_some())
    }
}

impl Source for Words {
    fn connect(&mut self, wiring: &PinMap) -> Result<()> {
        self.taps = wiring.taps().collect();
        let mosi = self.taps.iter().find(|tap| tap.pin == Wire::Mosi);
        let index = mosi.map_or(0, |tap| tap.signal / LINES.len());
        if self
            .taps
            .iter()
            .any(|tap| tap.signal / LINES.len() != index)
        {
            let cure = "take all pins from one of them";
            return Err(Error::new("the pins are those of several analysers", cure));
        }
        let analyser = self.analysers.drain(..).nth(index).unwrap_or_default();
        self.reader.bits = match (wiring.named_bus(), analyser.bits()) {
            (Some(link), _) if link == Link::SPI9 => 9,
            (_, 9) if analyser.shown > 12 && wiring.has(Wire::Dc) => 16,
            (_, bits) => bits,
        };
        if self.reader.bits != 9 && !wiring.has(Wire::Dc) {
            return Err(Error::new(
                "an SPI export has no D/C column, and this one's MISO does not look like D/C",
                "export the raw data; or give D/C to the analyser as MISO (--pin dc=MISO if it \
                 is); or, for a 3-wire display, set it to 9 bits",
            ));
        }
        self.reader.analyser = analyser;
        Ok(())
    }

    fn next(&mut self) -> Result<Option<Sample>> {
        while self.waveform.samples.is_empty() && self.play()? {}
        Ok(self.waveform.samples.pop_front().map(|sample| {
            let line = |tap: &Tap| sample.levels.high(LINES[tap.signal % LINES.len()].1);
            let taps = self.taps.iter();
            let levels = taps.fold(Levels::NONE, |levels, tap| levels.and(tap.pin, line(tap)));
            Sample { levels, ..sample }
        }))
    }

    fn ending(&self) -> Ending {
        self.rows.ending()
    }

    fn line(&self) -> Option<u64> {
        Some(self.rows.current.line)
    }

    /// The channels are made up.
    fn moved(&self, _: usize) -> u64 {
        0
    }
}
