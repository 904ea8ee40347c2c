//! Finds frames that show part of one picture and part of the next.
//!
//! A pixel is first shown by the next scan of its row. An update is torn if that is not the same
//! frame for all the pixels that it changes.

use panelbench_model::Frame;
use panelbench_model::module::DisplayModule;
use panelbench_vectors::units::MILLISECOND;

use crate::bench::Repeats;
use crate::panel::to_picture;
use crate::words::{Time, counted};
use crate::{Cause, Severity};

/// The writes of one picture follow each other more closely than this.
const PAUSE_PS: u64 = 4 * MILLISECOND;
/// A screen that is cleared and then drawn is no animation.
const FEWEST_REPEATS: u64 = 2;

/// Writes that make one picture: they end at a pause, or when their first cell is written again.
struct Update {
    start: u64,
    end: u64,
    cell: (u16, u16),
    pixels: u32,
    /// The first and the last of the frames that bring its changes into view.
    frames: Option<(u64, u64)>,
    /// One that shows a part of them.
    shown: Option<Frame>,
}

/// A monitor of a panel's write port and its scan.
pub(crate) struct Tearing {
    /// Frames that have begun.
    frame: u64,
    /// For each row, the frame that last scanned it, and the time.
    scanned: Vec<(u64, u64)>,
    /// Pixels in an update that is large enough to be seen tearing.
    large: u32,
    open: Option<Update>,
    /// The first cell and the size of the last large update.
    last: Option<((u16, u16), u32)>,
    /// Large updates that were like the one before, and those of them that were torn.
    repeats: u64,
    count: u64,
    torn: Option<Update>,
}

impl Tearing {
    pub fn new(memory: (u16, u16), module: Option<DisplayModule>) -> Self {
        let (width, height) = module.map_or(memory, |module| module.size);
        Self {
            frame: 0,
            scanned: vec![(0, 0); memory.1.into()],
            large: u32::from(width) * u32::from(height) / 8,
            open: None,
            last: None,
            repeats: 0,
            count: 0,
            torn: None,
        }
    }

    /// The scan is at this row.
    #[inline(always)]
    pub fn scan(&mut self, time: u64, row: u16) {
        if let Some(scanned) = self.scanned.get_mut(usize::from(row)) {
            *scanned = (self.frame, time);
        }
    }

    #[inline]
    pub fn write(&mut self, time: u64, cell: (u16, u16), changes: bool) {
        if (self.open.as_ref()).is_some_and(|it| it.cell == cell || time > it.end + PAUSE_PS) {
            self.close();
        }
        let update = self.open.get_or_insert(Update {
            start: time,
            end: time,
            cell,
            pixels: 0,
            frames: None,
            shown: None,
        });
        (update.end, update.pixels) = (time, update.pixels.saturating_add(1));
        if let Some((scanned, _)) = self.scanned.get(usize::from(cell.1)).filter(|_| changes) {
            let (first, last) = update.frames.unwrap_or((u64::MAX, 0));
            update.frames = Some((first.min(scanned + 1), last.max(scanned + 1)));
        }
    }

    /// A frame has been scanned to its end.
    pub fn turn_page(&mut self, screen: &Frame) {
        let half = self.last.map(|(_, pixels)| pixels / 2);
        for update in self.open.iter_mut().chain(&mut self.torn) {
            let has_begun = update.frames.is_some_and(|(first, _)| first <= self.frame);
            let goes_on = update.frames.is_some_and(|(_, last)| last > self.frame);
            // Of a slow update, the frame nearest its middle shows the tear best.
            let is_better = goes_on && half.is_some_and(|half| update.pixels <= half);
            if has_begun && half.is_some() && (update.shown.is_none() || is_better) {
                update.shown = Some(screen.clone());
            }
        }
        self.frame += 1;
    }

    /// Frames go by unseen, all of them like `screen`.
    pub fn skip(&mut self, repeats: &Repeats, screen: &Frame) {
        for (frame, time) in self.scanned.iter_mut().filter(|it| it.1 > repeats.since_ps) {
            (*frame, *time) = (*frame + repeats.frames, *time + repeats.time_ps);
        }
        // A write shows within two frames, so later ones tell nothing new.
        let telling = repeats.frames.min(2);
        (0..telling).for_each(|_| self.turn_page(screen));
        self.frame += repeats.frames - telling;
    }

    #[cold]
    fn close(&mut self) {
        let Some(update) = self.open.take().filter(|it| it.pixels >= self.large) else {
            return;
        };
        let shape = (update.cell, update.pixels);
        if self.last.replace(shape) != Some(shape) {
            return;
        }
        self.repeats += 1;
        if update.frames.is_some_and(|(first, last)| first < last) {
            self.count += 1;
            if update.shown.is_some() || self.torn.as_ref().is_none_or(|it| it.shown.is_none()) {
                self.torn = Some(update);
            }
        }
    }

    /// The cause, if a frame was torn since the picture came on at `lit`. A host that has turned
    /// TE on means to avoid that, and gets a warning.
    pub fn cause(mut self, lit: u64, te_on: bool, module: Option<DisplayModule>) -> Option<Cause> {
        self.close();
        let torn = (self.torn).filter(|it| it.start >= lit && self.repeats >= FEWEST_REPEATS)?;
        let (first, last) = torn.frames?;
        let evidence = format!(
            "the scan crosses {} of {}, so a frame shows parts of two pictures; the one at {} takes {}",
            self.count,
            counted(self.repeats + 1, "update"),
            Time(torn.start),
            Time(torn.end - torn.start),
        );
        let wait = match te_on {
            true => "start each update just after TE falls",
            false => "turn TE on, and start each update just after it falls",
        };
        let haste = match last - first {
            1 => "",
            _ => "; it must also end within two frames, so raise the clock or send less",
        };
        let cure = format!(
            "{wait}, and write along the scan, row by row in the chip's own orientation{haste}"
        );
        let severity = if te_on {
            Severity::Warning
        } else {
            Severity::Note
        };
        let mut cause = Cause::new(
            "tearing",
            severity,
            torn.start,
            "frames are torn",
            evidence,
            cure,
        );
        if let Some(screen) = torn.shown {
            let seen = module.map_or(screen.clone(), |module| module.glass(&screen));
            cause.illustrate("torn", "one of the torn frames", to_picture(&seen));
        }
        Some(cause)
    }
}
