//! A whole run, packed: every command, and what it did to the picture.
//!
//! The page's debugger and the comparison of two runs read it. Each part has a limit, so that a
//! run's memory stays flat, and says when it has reached that.

mod pace;
mod scanouts;
mod strokes;
mod tape;

use panelbench_model::Pixel;
use panelbench_model::module::DisplayModule;
use panelbench_vectors::Protocol;
use panelbench_vectors::units::NANOSECOND;

use pace::PaceMeter;
pub use pace::{Frames, Pace};
use scanouts::Scanouts;
use strokes::Strokes;
pub use tape::Tape;

use super::rules::ChipRules;
use super::{LogEntry, PanelConfig};

const MOST_COMMANDS: u64 = 500_000;

/// What was sent in a run, and how the picture came to be.
#[derive(Clone, Debug, Default)]
pub struct Journal {
    commands: Tape,
    /// How many commands the run had beyond those that are kept.
    pub omitted: u64,
    /// The changes to frame memory; `strokes.rs` has their form.
    pub strokes: Tape,
    /// The changes to the way that it is shown; `scanouts.rs` has theirs.
    pub scanouts: Tape,
    /// The time from which the picture is known only now and then, and at the end.
    pub inexact_from_ps: Option<u64>,
    /// The quarter turns anticlockwise that set the glass upright, as it was last drawn on.
    pub turns: usize,
    /// How fast the traffic was.
    pub pace: Pace,
}

impl Journal {
    /// The commands, with times cut to nanoseconds. A [`super::Glossary`] gives their names.
    pub fn entries(&self) -> impl Iterator<Item = LogEntry> {
        let (mut numbers, mut time_ps) = (self.commands.numbers(), 0);
        std::iter::from_fn(move || {
            time_ps += numbers.next()? * NANOSECOND;
            let mut entry = LogEntry {
                time_ps,
                end_ps: time_ps + numbers.next()? * NANOSECOND,
                code: u8::try_from(numbers.next()?).ok(),
                length: numbers.next()?,
                reads: numbers.next()?,
                pixels: numbers.next()?,
                ..LogEntry::default()
            };
            let bytes = numbers.by_ref().take(entry.bytes_shown());
            entry.bytes = bytes.map(|byte| byte as u8).collect();
            if entry.is_cut() {
                entry.checksum = numbers.next()? as u32;
            }
            Some(entry)
        })
    }
}

/// Whether the command only places or carries pixels.
pub(crate) fn is_drawing(protocol: Protocol, code: Option<u8>) -> bool {
    match protocol {
        Protocol::Dcs => matches!(code, Some(0x00 | 0x2A..=0x2C | 0x3C)),
        Protocol::Indexed => matches!(code, Some(0x20..=0x22 | 0x50..=0x53)),
    }
}

/// Collects a [`Journal`].
pub(super) struct JournalWriter {
    config: PanelConfig,
    commands: Tape,
    count: u64,
    last_ns: u64,
    last_end_ps: u64,
    strokes: Strokes,
    scanouts: Scanouts,
    turns: usize,
    pace: PaceMeter,
}

impl JournalWriter {
    pub fn new(config: PanelConfig, rules: &dyn ChipRules) -> Self {
        let cells = usize::from(config.memory.0) * usize::from(config.memory.1);
        let mut scanouts = Scanouts::default();
        scanouts.observe(0, || rules.scanout());
        Self {
            config,
            commands: Tape::default(),
            count: 0,
            last_ns: 0,
            last_end_ps: 0,
            strokes: Strokes::new(cells),
            scanouts,
            turns: 0,
            pace: PaceMeter::new(cells),
        }
    }

    /// A byte has crossed the bus.
    #[inline]
    pub fn byte(&mut self, time_ps: u64) {
        self.pace.byte(time_ps);
    }

    /// The command in force has stored a pixel.
    #[inline]
    pub fn pixel(&mut self, time_ps: u64, (x, y, pixel): (u16, u16, Pixel)) {
        let cell = usize::from(y) * usize::from(self.config.memory.0) + usize::from(x);
        self.strokes.store(time_ps, self.count as u32, cell, pixel);
        self.pace.pixel(time_ps, cell);
    }

    /// A command has ended, and `rules` has yet to see the next.
    pub fn entry(&mut self, entry: &LogEntry, rules: &dyn ChipRules) {
        (self.count, self.last_end_ps) = (self.count + 1, entry.end_ps);
        if entry.pixels > 0 {
            self.turns = self.turns(rules.addressing());
        } else if !is_drawing(self.config.chip.protocol(), entry.code) {
            self.scanouts.observe(entry.end_ps, || rules.scanout());
        }
        if self.count > MOST_COMMANDS {
            return;
        }
        let start = self.last_ns.max(entry.time_ps / NANOSECOND);
        let head = [
            start - std::mem::replace(&mut self.last_ns, start),
            (entry.end_ps / NANOSECOND).saturating_sub(start),
            entry.code.map_or(256, u64::from),
            entry.length,
            entry.reads,
            entry.pixels,
        ];
        let bytes = entry.bytes.iter().take(entry.bytes_shown());
        let checksum = entry.is_cut().then_some(entry.checksum.into());
        let numbers = head.into_iter().chain(bytes.map(|&byte| byte.into()));
        numbers.chain(checksum).for_each(|n| self.commands.put(n));
    }

    /// A mirrored picture is upright in no position. It is turned as it would be without the fault.
    fn turns(&self, addressing: u8) -> usize {
        const MX: u8 = 0x40;
        let plain = DisplayModule::plain(self.config.chip.name(), self.config.memory);
        let module = self.config.module.unwrap_or(plain);
        let rotations = module.rotations();
        let find = |bits| rotations.iter().position(|it| it.madctl & 0xE0 == bits);
        // What is built into a product is held one way.
        let turns = find(addressing).or_else(|| find(addressing ^ MX));
        turns.filter(|_| !module.sideways).unwrap_or(0)
    }

    pub fn finish(self, rules: &dyn ChipRules) -> Journal {
        let (strokes, strokes_full) = self.strokes.finish();
        let (scanouts, scanouts_full) = self.scanouts.finish(self.last_end_ps, rules.scanout());
        Journal {
            commands: self.commands,
            omitted: self.count.saturating_sub(MOST_COMMANDS),
            strokes,
            scanouts,
            inexact_from_ps: strokes_full.into_iter().chain(scanouts_full).min(),
            turns: self.turns,
            pace: self.pace.finish(),
        }
    }
}
