//! The rules about pixels, windows and glass, which hold for every chip alike.

mod blank;
mod canvas;
mod colour;
mod fill;
mod history;
mod window;

use panelbench_model::module::DisplayModule;
use panelbench_model::{Frame, Pixel};

use super::rules::Progress;
use super::{Colours, Finding, Findings, PanelConfig, Rule, Severity};
use blank::Blank;
use canvas::Canvas;
pub use colour::bytes_swapped;
pub(super) use fill::{Fill, partial_pixel};
use history::History;
pub(super) use window::{Span, Window};

/// What the shared rules have to know of a family of chips, and how it words things.
#[derive(Clone, Copy)]
pub(super) struct Wording {
    /// What takes pixels.
    pub write: &'static str,
    /// What sets the window's columns, and its rows.
    pub axes: [&'static str; 2],
    /// Bits on the wire for a pixel, and how to choose that format.
    pub formats: &'static [(u8, &'static str)],
    /// Pixels are placed by a cursor, so the window commonly stays wide open.
    pub has_cursor: bool,
    /// BGR acts as a pixel is stored, not as it is shown.
    pub stores_bgr: bool,
    pub starts_asleep: bool,
    pub wake: &'static str,
    pub show: &'static str,
    pub to_invert: fn(&Look) -> String,
    pub to_exchange: fn(&Look) -> String,
}

/// The settings that lie between an address and the screen, with every flip applied.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Look {
    /// From address to cell, as MADCTL's MY, MX and MV.
    pub addressing: u8,
    /// From cell to screen, as MY and MX.
    pub scan_flips: u8,
    pub inverted: bool,
    pub bgr: bool,
    /// The register that holds the inversion bit, as it was sent.
    pub inversion_register: u16,
    /// The register that holds the BGR bit, as it was sent.
    pub order_register: u16,
}

/// What brings a write to its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    Host,
    Reset,
    /// More may follow: an excerpt ends, or a setting changes and the pointer stays.
    Unfinished,
}

#[derive(Clone)]
pub(super) struct Drawing {
    wording: Wording,
    module: Option<DisplayModule>,
    canvas: Canvas,
    /// The write in progress, and the settings at its first pixel.
    write: Option<(Fill, Look)>,
    /// It has stored a pixel whose red and blue differ.
    tinted: bool,
    /// The latest write that has ended.
    last: Option<Fill>,
    pub blank: Blank,
    /// The recording may have begun after the panel was set up.
    pub unsure: bool,
    /// The scan has shown rows of memory elsewhere than they lie.
    pub scrolled: bool,
    is_excerpt: bool,
    history: History,
    /// A finding has been made about the write in progress.
    is_blemished: bool,
}

impl Drawing {
    pub fn new(config: &PanelConfig, wording: Wording) -> Self {
        let plain = DisplayModule::plain(config.chip.name(), config.memory);
        Self {
            wording,
            module: config.module,
            canvas: Canvas::new(config.module.unwrap_or(plain)),
            write: None,
            tinted: false,
            last: None,
            blank: Blank::new(wording.starts_asleep),
            unsure: config.excerpt,
            scrolled: false,
            is_excerpt: config.excerpt,
            history: History::default(),
            is_blemished: false,
        }
    }

    /// Adds findings that rest on the chip's settings, as notes if those may have been missed.
    pub fn report(&self, faults: impl IntoIterator<Item = Finding>, findings: &mut Findings) {
        findings.extend(faults.into_iter().map(|fault| match self.unsure {
            true => fault.excused("but the recording may have begun after the panel was set up"),
            false => fault,
        }));
    }

    /// As [`Self::report`], for a fault of the write in progress, which painting over would mend.
    pub fn report_of_write(&mut self, fault: Option<Finding>, findings: &mut Findings) {
        if let Some((fault, (fill, look))) = fault.as_ref().zip(self.write)
            && fault.severity > Severity::Note
        {
            self.canvas
                .blemish(fault, fill.window.cells(look.addressing));
            self.is_blemished = true;
        }
        self.report(fault, findings);
    }

    /// How far the write in progress has got.
    pub fn progress(&self) -> Progress {
        match self.write {
            Some((fill, _)) if fill.pixels == fill.window.area() => Progress::Complete,
            Some(_) => Progress::Drawing,
            None => Progress::Unsound,
        }
    }

    /// When the latest write that has ended began.
    pub fn last_write(&self) -> Option<u64> {
        self.last.map(|fill| fill.time)
    }

    /// When the picture last came on, unless rows of memory are shown elsewhere than they lie.
    pub fn on_show(&self, look: &Look) -> Option<u64> {
        let is_in_place = !self.scrolled && look.scan_flips & 0x80 == 0;
        self.blank.last_lit.filter(|_| is_in_place)
    }

    /// The write in progress.
    #[inline]
    pub fn fill(&mut self) -> Option<&mut Fill> {
        self.write.as_mut().map(|(fill, _)| fill)
    }

    /// Whether any pixel has been sent.
    pub fn has_begun(&self) -> bool {
        self.write.is_some() || self.last.is_some()
    }

    /// The first pixel of a write is about to be given.
    pub fn begin(&mut self, fill: Fill, look: Look) {
        (self.write, self.tinted) = (Some((fill, look)), false);
        self.canvas.begin(&look);
        self.blank.drawing();
    }

    /// A whole pixel, and the cell that it went to, if to any.
    #[inline]
    pub fn pixel(&mut self, stored: Option<(u16, u16, Pixel)>) {
        if let Some(fill) = self.fill() {
            fill.pixels += 1;
        }
        if let Some((x, y, pixel)) = stored {
            self.tinted |= pixel.0[0] != pixel.0[2];
            self.canvas.store(x, y, pixel);
        }
    }

    /// Judges the write in progress.
    pub fn end(&mut self, ending: Ending, findings: &mut Findings) {
        let Some((fill, look)) = self.write else {
            return;
        };
        self.history.add(&fill, &look);
        self.canvas.end(&fill, &look, &self.wording);
        let glass = self.module.as_ref().map(|module| (module, look.addressing));
        self.report_of_write(fill.fault(ending, &self.wording, glass), findings);
        (self.write, self.last) = (None, Some(fill));
        // What paints over it may have the same colour.
        if std::mem::take(&mut self.is_blemished) {
            self.canvas.next_run();
        }
        let Some(module) = &self.module else { return };
        if self.tinted && look.bgr != module.bgr && (self.wording.stores_bgr || self.blank.lit()) {
            let fault = colour::exchanged(fill.time, module, &look, &self.wording);
            self.report([fault], findings);
        }
        let madctl = fill.window.madctl.filter(|_| !self.unsure);
        findings.extend(madctl.and_then(|m| colour::mirrored(fill.time, module, &look, m)));
    }

    /// Judges what is on show at the end. `shows` gives the cell behind a place on the screen.
    pub fn finish(
        &mut self,
        time: u64,
        (look, memory): (&Look, &Frame),
        shows: impl Fn(u16, u16) -> Option<(u16, u16)>,
        findings: &mut Findings,
    ) -> Option<Colours> {
        let mut faults = self.blank.faults(time, &self.wording);
        faults.extend(self.canvas.strays(self.scrolled));
        let stored_bgr = self.wording.stores_bgr && look.bgr;
        if let Some(module) = self.module.filter(|_| self.blank.lit()) {
            if look.inverted != module.inverted {
                faults.push(colour::negative(time, &module, look, &self.wording));
            }
            let told = findings.iter().any(|f| f.rule == Rule::ColourOrderMismatch);
            if look.bgr != module.bgr && !told && !self.wording.stores_bgr {
                faults.push(colour::exchanged(time, &module, look, &self.wording));
            }
        }
        self.report(faults, findings);
        self.canvas.excuse_painted_over(self.scrolled, findings);
        if self.blank.lit() && !self.unsure {
            findings.extend(self.canvas.unwritten(time, shows));
        }
        let last = self.last?;
        if last.bits == 16 {
            findings.extend(colour::swapped(last.time, memory, stored_bgr));
        }
        let (inverted, bgr) = self.module.map_or((false, false), |m| (m.inverted, m.bgr));
        self.blank.lit().then(|| Colours {
            two_bytes: last.bits == 16,
            negative: look.inverted != inverted,
            exchanged: look.bgr != bgr,
            to_invert: (self.wording.to_invert)(look),
            to_exchange: (self.wording.to_exchange)(look),
        })
    }
}

/// Pixels that go nowhere, because `setting` has handed memory to the RGB port.
pub(super) fn memory_not_ours(time: u64, write: &str, setting: &str) -> Finding {
    Finding::new(
        Rule::RamAccessNotSpi,
        Severity::Error,
        time,
        format!("{write} gets pixels while {setting} gives memory to the RGB port"),
        "clear that bit before drawing, or the chip ignores them",
    )
}
