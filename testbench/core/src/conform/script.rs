//! Plays a vector on the untimed model: the pins for the design, and all that is due from it.

use std::cell::RefCell;
use std::ops::Range;

use panelbench_model::dcs::{self, Format, Outcome, Phase};
use panelbench_vectors::units::{MICROSECOND, MILLISECOND};
use panelbench_vectors::{Action, Levels, TestVector, Wire};

use super::Plan;
use crate::config::PanelConfig;
use crate::error::{Error, Result};
use crate::link::{LinkMonitor, Received, WideWord, one};
use crate::panel::coding::encode_for;
use crate::panel::{Master, Target};

/// A shorter pulse on the reset pin is rejected (ST7789V 7.4.5, ILI9341 15.4).
const LEAST_RESET_PS: u64 = 5 * MICROSECOND;
/// What a `frames` step waits for each.
const FRAME_PS: u64 = 17 * MILLISECOND;
/// Keeps the bus's edges off those of a clock with a round period, so that they never race.
const SKEW_PS: u64 = 7;

/// The host's pins from one time on.
#[derive(Clone, Copy, Debug)]
pub struct Moment {
    pub time_ps: u64,
    pub levels: Levels,
    /// The host lets go of the data lines while the chip answers.
    pub drives_data: bool,
}

/// The word on the bus that made something due.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Source {
    pub time_ps: u64,
    /// The vector's step, counted from 1.
    pub step: usize,
    /// The command in force.
    pub command: Option<u8>,
    /// The number of its data byte, counted from 1; 0 is the command itself.
    pub byte: u64,
    pub value: u8,
}

/// Something that the design has to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Due<T> {
    pub item: T,
    pub source: Source,
}

/// A word received.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word {
    /// The level of D/C, unless a port lacks it.
    pub is_data: Option<bool>,
    pub value: u16,
    /// How many of its low bits count.
    pub bits: u8,
}

/// A pixel written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Write {
    pub x: u16,
    pub y: u16,
    /// The fields in the order sent, each at the top of its byte.
    pub colour: [u8; 3],
    /// How many bits of each count.
    pub bits: [u8; 3],
}

/// A byte that the chip answers, or a word on 16 lines.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reply {
    /// When the host takes each part of it, the highest first.
    pub times_ps: Vec<u64>,
    pub value: u16,
    /// The bits that the documents settle.
    pub mask: u16,
}

/// All that one vector makes due.
pub struct Script {
    pub words: Vec<Due<Word>>,
    /// In the design's coordinates.
    pub writes: Vec<Due<Write>>,
    pub replies: Vec<Due<Reply>>,
    /// After the reset pin, when memory is undefined and a design may clear it.
    pub(super) resets: Vec<Range<u64>>,
    /// While the chip answers, and a bare receiver takes the clocks for words.
    pub(super) reads: Vec<Range<u64>>,
    /// The model after the last step.
    pub(super) panel: dcs::Panel,
    pub end_ps: u64,
}

impl Script {
    /// Pulses the reset pin as at power-on, and then plays `vector`. `pins` is told of each change.
    ///
    /// # Errors
    /// If the vector is for another chip or bus, or has steps that only our own designs can take.
    pub fn new(plan: &Plan, vector: &TestVector, pins: impl FnMut(Moment)) -> Result<Self> {
        let (chip, link) = (plan.config.chip, plan.config.link);
        if vector.host.is_some() || (vector.chip, vector.link) != (chip, link) {
            let (device, bus) = (vector.device_name(), vector.link);
            let error = panelbench_vectors::Error::new(
                format!(
                    "the vector is for the {device} on {bus}, and the design is a {chip} on {link}"
                ),
                "change its `device` and `bus`, or --device and --bus",
            );
            return Err(vector.error_at_key("device", error).into());
        }
        let config = PanelConfig::of(vector)?;
        let reference = Reference {
            script: Self {
                words: Vec::new(),
                writes: Vec::new(),
                replies: Vec::new(),
                resets: Vec::new(),
                reads: Vec::new(),
                panel: dcs::Panel::new(config.for_model(plan.chip.model)),
                end_ps: 0,
            },
            plan,
            monitor: LinkMonitor::new(&config),
            pins,
            source: Source::default(),
            reset_since: None,
            read_times: RefCell::default(),
        };
        let mut master = Master::new(reference, vector)?;
        master.wait(SKEW_PS)?;
        for (high, hold) in [(false, plan.reset_ps), (true, plan.settle_ps)] {
            let (levels, hold) = (one(Wire::Rst, high), Some(hold));
            master.act(&Action::Pins { levels, hold })?;
        }
        for step in &vector.steps {
            let in_step = |error: Error| error.placed(|error| vector.error_at_step(step, error));
            master.target.source.step = step.number;
            take(&mut master, &step.action).map_err(in_step)?;
        }
        master.end_traffic()?;
        Ok(master.target.script)
    }

    /// The fewest bits that any pixel has had in each field.
    pub(super) fn coarsest(&self) -> [u8; 3] {
        let all = |field: usize| self.writes.iter().map(move |write| write.item.bits[field]);
        [0, 1, 2].map(|field| all(field).min().unwrap_or(6))
    }
}

fn take<F: FnMut(Moment)>(master: &mut Master<Reference<F>>, action: &Action) -> Result<()> {
    match action {
        Action::Png { command, picture } => {
            let (picture, model) = (picture.load()?, master.target.script.panel.controller());
            let bytes = encode_for(picture.pixels(), model.pixel_coding(), model.word_layout());
            master.send(*command, bytes.into_iter().map(Ok))
        }
        Action::Read {
            command,
            values,
            dummy,
        } => {
            let own = match master.link().is_serial() {
                true => master.target.plan.chip.model.dummy_clocks(*command),
                false => Some(1),
            };
            let dummy = dummy.or(own).unwrap_or(0);
            master.read(*command, dummy, values.len())?;
            // After other dummy clocks than the chip's, the bytes are not the reply's.
            master.target.note_reply(own.filter(|&own| own == dummy));
            Ok(())
        }
        Action::Frames(count) => master.wait(u64::from(*count) * FRAME_PS),
        Action::Rgb(_) | Action::Until { .. } => Err(Error::input(
            "this step needs signals of the kit's own RTL",
            "take it out, or put a `wait` in its place",
        )),
        action => master.act(action),
    }
}

/// The model, on the far end of the wires.
struct Reference<'a, F> {
    script: Script,
    plan: &'a Plan,
    monitor: LinkMonitor,
    pins: F,
    source: Source,
    reset_since: Option<u64>,
    read_times: RefCell<Vec<u64>>,
}

impl<F: FnMut(Moment)> Target for Reference<'_, F> {
    fn pins(&mut self, time_ps: u64, changes: Levels) -> Result<()> {
        let was_replying = self.monitor.is_replying();
        let change = self.monitor.change(time_ps, changes);
        // The host's next move ends the time in which the design was left to itself.
        if let Some(last) = self.script.resets.last_mut() {
            last.end = last.end.min(time_ps);
        }
        match (change.high(Wire::Rst), self.reset_since) {
            (false, None) => self.reset_since = Some(time_ps),
            (true, Some(since)) => {
                self.reset_since = None;
                if time_ps - since >= LEAST_RESET_PS {
                    self.script.panel.reset();
                    // At power-on a simulator gives a design edges that the bus never had.
                    let start = if self.script.resets.is_empty() {
                        0
                    } else {
                        since
                    };
                    self.script.resets.push(start..u64::MAX);
                    (self.source.command, self.source.byte) = (None, 0);
                }
            }
            _ => {}
        }
        self.source.time_ps = time_ps;
        match self.monitor.pins(change) {
            Some(Received::Byte { data, byte }) => self.word(data, byte.into(), false),
            Some(Received::Word { data, word } | Received::Wide(WideWord { data, word, .. })) => {
                self.word(data, word, true)
            }
            _ => {}
        }
        let is_answering = was_replying && !change.high(Wire::Cs) || !change.high(Wire::Rd);
        if let Some(read) = self.script.reads.last_mut().filter(|_| was_replying) {
            read.end = time_ps;
        }
        (self.pins)(Moment {
            time_ps,
            levels: self.monitor.levels(),
            drives_data: !is_answering,
        });
        Ok(())
    }

    fn idle_until(&mut self, time_ps: u64) -> Result<()> {
        self.script.end_ps = time_ps;
        Ok(())
    }

    fn read_data(&self) -> Option<u16> {
        self.read_times.borrow_mut().push(self.script.end_ps);
        None
    }
}

impl<F> Reference<'_, F> {
    /// On a `wide` link only pixels use the upper lines.
    fn word(&mut self, is_data: bool, value: u16, is_wide: bool) {
        let [high, low] = value.to_be_bytes();
        let phase = self.script.panel.controller().phase();
        let is_pair = is_wide && is_data && phase == Phase::Pixels;
        if is_pair {
            self.data(high);
        }
        if is_data {
            self.data(low);
        } else {
            self.command(low);
        }
        let item = Word {
            is_data: Some(is_data),
            value: if is_pair { value } else { low.into() },
            bits: if is_pair { 16 } else { 8 },
        };
        let source = self.source;
        self.script.words.push(Due { item, source });
    }

    fn command(&mut self, code: u8) {
        (self.source.command, self.source.byte, self.source.value) = (Some(code), 0, code);
        self.script.panel.command(code);
        let phase = self.script.panel.controller().phase();
        if matches!(phase, Phase::Reply | Phase::ReadPixels) {
            self.monitor.expect_reply(phase == Phase::ReadPixels);
            let now = self.source.time_ps;
            self.script.reads.push(now..now);
        }
    }

    fn data(&mut self, byte: u8) {
        (self.source.byte, self.source.value) = (self.source.byte + 1, byte);
        if let Outcome::Store { x, y, pixel } = self.script.panel.data(byte) {
            let (x, y) = self.plan.turn((x, y));
            let item = Write {
                x,
                y,
                colour: pixel.0.map(|level| level << 2),
                bits: match self.script.panel.controller().format() {
                    Format::Rgb444 => [4; 3],
                    Format::Rgb565 => [5, 6, 5],
                    Format::Rgb666 => [6; 3],
                },
            };
            let source = self.source;
            self.script.writes.push(Due { item, source });
        }
    }

    /// Makes due what the read that has just ended should have brought after its `dummy` cycles.
    fn note_reply(&mut self, dummy: Option<u8>) {
        let times = self.read_times.take();
        let Some(times) = dummy.and_then(|dummy| times.get(dummy.into()..)) else {
            return;
        };
        let lines = self.plan.config.link.data_wires().len();
        let is_memory = self.script.panel.controller().phase() == Phase::ReadPixels;
        let (values, size) = (
            times.chunks(8usize.div_ceil(lines)),
            1 + usize::from(is_memory && lines > 8),
        );
        let bytes = self.answer(values.len() * size);
        for (number, (times, parts)) in values.zip(bytes.chunks_exact(size)).enumerate() {
            let join = |part: fn(&(u8, u8)) -> u8| {
                (parts.iter()).fold(0, |word: u16, byte| word << 8 | u16::from(part(byte)))
            };
            let item = Reply {
                times_ps: times.to_vec(),
                value: join(|part| part.0),
                mask: join(|part| part.1),
            };
            let source = Source {
                time_ps: times[0],
                byte: number as u64 + 1,
                ..self.source
            };
            self.script.replies.push(Due { item, source });
        }
    }

    /// Up to `count` bytes of the reply, each with the mask of its settled bits.
    fn answer(&mut self, count: usize) -> Vec<(u8, u8)> {
        let split = |reply: dcs::Reply, mask: u32| {
            let pairs = reply
                .value
                .to_be_bytes()
                .into_iter()
                .zip(mask.to_be_bytes());
            pairs.skip(4 - usize::from(reply.bits / 8))
        };
        let (code, model) = (self.source.value, self.script.panel.controller());
        if let Some(reply) = model.reply(code, 0) {
            return split(reply, settled(code, reply.value)).collect();
        }
        let kept =
            panelbench_model::Pixel(self.script.coarsest().map(|bits| 63 << (6 - bits) & 63));
        let (format, mut bytes) = (model.read_format(), Vec::new());
        while let Some(pixel) = (bytes.len() < count)
            .then(|| self.script.panel.read_pixel())
            .flatten()
        {
            let mask = dcs::Reply::of_pixel(kept, format).value;
            bytes.extend(split(dcs::Reply::of_pixel(pixel, format), mask));
        }
        bytes
    }
}

/// The bits of a register's reply that follow from the traffic or the part number. The booster, the
/// self-tests, the scan line, and an identity that the module's maker writes do not.
fn settled(code: u8, value: u32) -> u32 {
    match code {
        0x04 | 0xD3 | 0xDA..=0xDC => u32::from_be_bytes(
            value
                .to_be_bytes()
                .map(|byte| if byte == 0 { 0 } else { 0xFF }),
        ),
        0x09 => 0x7E7F_2400,
        0x0A => 0x7C,
        0x0B => 0xFC,
        0x0C => 0x07,
        0x0D => 0xA0,
        0x0E => 0xC0,
        _ => 0,
    }
}
