//! Memory writes, and the settings that are judged by the use made of them.
//!
//! Drivers set windows and formats that they replace before they draw. A wrong one is a fault when
//! pixels are written under it or the run ends with it, and a note otherwise.

use panelbench_model::dcs::{Dropped, Outcome};

use super::{DcsRules, RAMWR, settings, wording};
use crate::checker::drawing::{self, Fill, Span, Window};
use crate::checker::{Finding, Findings, Rule, Severity};

const UNUSED: &str = "no pixel is written before it is replaced";

/// A setting as it was sent, with the bits that the chip drops.
#[derive(Clone, Copy)]
pub(super) struct Sent<T> {
    value: T,
    time: u64,
    /// It has yet to be judged.
    unused: bool,
}

impl<T> Sent<T> {
    pub fn new(value: T, time: u64) -> Self {
        Self {
            value,
            time,
            unused: true,
        }
    }
}

impl DcsRules {
    fn window(&self) -> Window {
        let chip = self.panel.controller();
        let (registers, (width, height)) = (chip.registers(), self.config.memory);
        let span = |axis: usize| {
            let held = [registers.columns, registers.rows][axis];
            let (start, end) = (held.start, held.end);
            self.spans[axis].map_or(Span { start, end }, |sent| sent.value)
        };
        Window {
            spans: [span(0), span(1)],
            sizes: match chip.orientation().exchange {
                true => [height, width],
                false => [width, height],
            },
            madctl: Some(registers.madctl),
        }
    }

    pub(super) fn starts(&self) -> [u16; 2] {
        let registers = self.panel.controller().registers();
        [registers.columns.start, registers.rows.start]
    }

    /// Whether the window starts elsewhere than it did, and is still a window.
    pub(super) fn has_moved_start(&self, before: [u16; 2]) -> bool {
        self.starts() != before && self.window().clamped_area() > 0
    }

    fn unused_span_fault(&self, axis: usize) -> Option<Finding> {
        let sent = self.spans[axis].filter(|sent| sent.unused)?;
        self.window().fault(axis, sent.time, &self.wording)
    }

    fn unused_format_fault(&self) -> Option<Finding> {
        let sent = self.format.filter(|sent| sent.unused)?;
        settings::format(&self.config, self.dcs, sent.time, sent.value)
    }

    /// One that is right when it is sent can only be faulted by pixels, whatever MV does later.
    pub(super) fn keep_span(&mut self, axis: usize, span: Span, time: u64) {
        let mut sent = Sent::new(span, time);
        self.spans[axis] = Some(sent);
        sent.unused = self.unused_span_fault(axis).is_some();
        self.spans[axis] = Some(sent);
    }

    pub(super) fn drop_span(&mut self, axis: usize, findings: &mut Findings) {
        findings.extend(self.unused_span_fault(axis).map(|f| f.excused(UNUSED)));
        self.spans[axis] = None;
    }

    pub(super) fn drop_format(&mut self, findings: &mut Findings) {
        findings.extend(self.unused_format_fault().map(|f| f.excused(UNUSED)));
        self.format = None;
    }

    /// Judges the settings that the run ends with and has not drawn under.
    pub(super) fn judge_unused(&self, findings: &mut Findings) {
        let faults = (0..2).filter_map(|axis| self.unused_span_fault(axis));
        self.drawing.report(faults, findings);
        if settings::video_owner(self.dcs, self.panel.controller()).is_none() {
            findings.extend(self.unused_format_fault());
        }
    }

    fn format_fault(&self) -> Option<Finding> {
        settings::format(
            &self.config,
            self.dcs,
            self.format?.time,
            self.format?.value,
        )
    }

    /// The first pixel of a RAMWR or RAMWRC has just been taken.
    #[cold]
    pub(super) fn first_pixel(&mut self, outcome: Outcome, findings: &mut Findings) {
        let (time, chip) = (self.open.time, self.panel.controller());
        let write = self.wording.write;
        let owner = settings::video_owner(self.dcs, chip);
        findings.extend(owner.map(|owner| drawing::memory_not_ours(time, write, owner)));
        let cell = match outcome {
            Outcome::Store { x, y, .. } => Some((x, y)),
            _ => None,
        };
        if outcome == Outcome::Dropped(Dropped::WindowFull) && self.drawing.fill().is_none() {
            findings.add(locked(time));
        }
        let resumed = self.open.code != Some(RAMWR);
        let from_corner = !resumed || cell == self.corner();
        let restarted = std::mem::take(&mut self.restarted);
        let measured = resumed && self.config.quirks && self.dcs.resume_fault;
        if self.drawing.fill().is_none() {
            if measured && restarted && !from_corner && cell.is_some() {
                findings.add(not_restarted(time));
            }
            self.begin_fill(from_corner, findings);
        } else if measured && cell.is_some() && cell != self.open.pointer {
            findings.add(misplaced(time));
        }
    }

    /// The cell of the window's first pixel.
    fn corner(&self) -> Option<(u16, u16)> {
        let turn = self.panel.controller().orientation();
        let [column, row] = self.window().spans.map(|span| span.start);
        let (x, y) = if turn.exchange {
            (row, column)
        } else {
            (column, row)
        };
        let place = |at: u16, size: u16, mirrored| {
            let opposite = (size - 1).checked_sub(at)?;
            Some(if mirrored { opposite } else { at })
        };
        let (width, height) = self.config.memory;
        place(x, width, turn.mirror_x).zip(place(y, height, turn.mirror_y))
    }

    fn begin_fill(&mut self, from_corner: bool, findings: &mut Findings) {
        let (window, wording) = (self.window(), self.wording);
        for axis in 0..2 {
            let time = self.spans[axis].map_or(self.open.time, |sent| sent.time);
            let mut fault = window.fault(axis, time, &wording);
            if let (Some(fault), None) = (&mut fault, self.spans[axis]) {
                fault.cure = "MV does not turn the window: set it anew after MADCTL".to_owned();
            }
            self.drawing.report(fault, findings);
        }
        let format_fault = self.format_fault();
        let chip = self.panel.controller();
        let fill = Fill {
            time: self.open.time,
            window,
            bits: wording::pixel_bits(chip),
            // What the chip counts in a format that it lacks is anybody's guess.
            from_corner: from_corner && format_fault.is_none(),
            bytes: 0,
            pixels: 0,
        };
        findings.extend(format_fault);
        self.drawing.begin(fill, wording::look(chip));
        let spans = self.spans.iter_mut().flatten().map(|sent| &mut sent.unused);
        for unused in spans.chain(self.format.as_mut().map(|sent| &mut sent.unused)) {
            *unused = false;
        }
    }

    /// A RAMWR or RAMWRC of `count` bytes that the host has brought to its end.
    pub(super) fn loose_bytes(&self, time: u64, code: u8, count: u64) -> Option<Finding> {
        let bits = wording::pixel_bits(self.panel.controller());
        let loose = match (bits, count % 3) {
            (16 | 32, _) => count % u64::from(bits / 8),
            // An odd number of pixels ends in padding: half a byte, or half of a 16-bit word.
            (12, 2) => 0,
            (24, 1) if self.config.link.word_bits() == 16 => 0,
            (_, loose) => loose,
        };
        let name = || super::name(self.dcs, code);
        let matters = loose > 0 && self.format_fault().is_none();
        matters.then(|| drawing::partial_pixel(time, &name(), loose, bits))
    }
}

fn locked(time: u64) -> Finding {
    let cause = "pixels are ignored: an earlier write filled its window while wrapping was off";
    let cure =
        "set WEMODE0 (40h in the second byte of RAMCTRL, B0h), or WEMODE in the ILI9341's F6h";
    Finding::new(Rule::WindowOverrun, Severity::Error, time, cause, cure).about(1u8)
}

fn misplaced(time: u64) -> Finding {
    let cause = "RAMWRC (3Ch) resumes in the window's last column, where the ST7789 puts the pixel \
        one row too far";
    let cure = "split the write elsewhere, as at the end of a row";
    Finding::new(Rule::ResumeFault, Severity::Warning, time, cause, cure)
}

fn not_restarted(time: u64) -> Finding {
    let cause = "RAMWRC (3Ch) follows a RAMWR (2Ch) with no pixel, which on the ST7789 leaves the \
        pointer where it was";
    let cure = "send the first pixels with RAMWR itself";
    Finding::new(Rule::ResumeFault, Severity::Warning, time, cause, cure).about(1u8)
}

/// The run's only memory writes have no pixels.
pub(super) fn empty(time: u64) -> Finding {
    let cause = "RAMWR (2Ch) gets no pixel, and none is ever drawn";
    let cure = "send the pixels straight after it, with D/C high";
    Finding::new(Rule::WindowUnderfill, Severity::Warning, time, cause, cure)
}
