//! Rules about which cells of memory are written, and which the glass shows.

use panelbench_model::Pixel;
use panelbench_model::module::{DisplayModule, Rotation};

use super::{Fill, Look, Span, Wording};
use crate::checker::{Finding, Findings, Rule, Severity};
use crate::words::counted;

/// Where the pixels of one write land.
#[derive(Clone)]
struct Stroke {
    /// The glass among the cells of memory.
    glass: Rotation,
    /// The run in which the write's first pixel fell.
    run: Option<u32>,
    shown: u64,
    hidden: u64,
    /// A hidden pixel lies to the side of the glass, where no scrolling brings it into view.
    aside: bool,
    hidden_colour: Pixel,
    hidden_varies: bool,
}

/// Findings about hidden pixels: above or below the glass, and beside it.
type Strays = [Findings; 2];

#[derive(Clone)]
pub(super) struct Canvas {
    module: DisplayModule,
    /// For each cell, the run that last wrote it; 0 if none has. A run is a stretch of pixels of
    /// one colour, over any number of writes.
    stamps: Vec<u32>,
    run: u32,
    colour: Pixel,
    /// Cells that this run has written.
    covered: usize,
    stroke: Stroke,
    /// Findings that lapse if this run goes on to clear all of memory.
    suspects: Strays,
    strays: Strays,
    /// Findings about writes, each with the cells that its writes were meant for and the last run
    /// of those writes.
    blemishes: Vec<(Finding, [Span; 2], u32)>,
}

impl Canvas {
    pub fn new(module: DisplayModule) -> Self {
        let (columns, rows) = module.memory;
        Self {
            module,
            stamps: vec![0; usize::from(columns) * usize::from(rows)],
            run: 1,
            colour: Pixel::BLACK,
            covered: 0,
            stroke: Stroke::on(module.addressed_by(0)),
            suspects: Strays::default(),
            strays: Strays::default(),
            blemishes: Vec::new(),
        }
    }

    pub fn begin(&mut self, look: &Look) {
        self.stroke = Stroke::on(self.module.addressed_by(look.scan_flips));
    }

    #[inline]
    pub fn store(&mut self, x: u16, y: u16, pixel: Pixel) {
        if pixel != self.colour {
            self.colour = pixel;
            self.next_run();
        }
        let cell = usize::from(y) * usize::from(self.module.memory.0) + usize::from(x);
        if let Some(stamp) = self.stamps.get_mut(cell) {
            self.covered += usize::from(*stamp != self.run);
            *stamp = self.run;
        }
        self.stroke.run.get_or_insert(self.run);
        self.stroke.store(x, y, pixel);
    }

    #[inline]
    pub fn next_run(&mut self) {
        self.run = self.run.checked_add(1).unwrap_or(1);
        self.covered = 0;
        for (strays, suspects) in self.strays.iter_mut().zip(&mut self.suspects) {
            if !suspects.is_empty() {
                strays.extend(std::mem::take(suspects));
            }
        }
    }

    pub fn end(&mut self, fill: &Fill, look: &Look, wording: &Wording) {
        if self.covered == self.stamps.len() {
            self.suspects = Strays::default();
            return self.next_run();
        }
        let glass = self.module.addressed_by(look.addressing ^ look.scan_flips);
        if self.stroke.hidden == 0 || self.stroke.only_clears(fill, glass) {
            return;
        }
        let finding = self.stroke.describe(fill, glass, wording);
        // Where the write was meant to go is not known, so only all of the glass paints over it.
        let all = [self.module.memory.0, self.module.memory.1].map(|end| Span { start: 0, end });
        self.blemish(&finding, all);
        let list = match self.stroke.run == Some(self.run) {
            true => &mut self.suspects,
            false => &mut self.strays,
        };
        list[usize::from(self.stroke.aside)].add(finding);
    }

    /// Keeps a finding about the write to `cells`, in case they are all written again.
    pub fn blemish(&mut self, finding: &Finding, cells: [Span; 2]) {
        const MOST: usize = 32;
        let (run, has_room) = (self.run, self.blemishes.len() < MOST);
        match self.blemishes.iter_mut().find(|it| it.0.is_like(finding)) {
            Some(known) => (known.1, known.2) = (Span::join(known.1, cells), run),
            None if has_room => self.blemishes.push((finding.clone(), cells, run)),
            None => {}
        }
    }

    /// Makes notes of the findings whose writes have left no trace on the glass.
    pub fn excuse_painted_over(&self, scrolled: bool, findings: &mut Findings) {
        let (width, height) = self.module.memory;
        let (offset, size) = match scrolled {
            true => ((0, 0), (width, height)),
            false => (self.stroke.glass.offset, self.stroke.glass.size),
        };
        let within = |span: Span, from: u16, count: u16| {
            span.start.max(from)..=span.end.min(from + count - 1)
        };
        for (finding, [columns, rows], run) in &self.blemishes {
            let columns = within(*columns, offset.0, size.0);
            let rows = within(*rows, offset.1, size.1);
            let is_seen = !columns.is_empty() && !rows.is_empty();
            let mut cells = rows.flat_map(|y| columns.clone().map(move |x| (x, y)));
            let stamp = |(x, y): (u16, u16)| {
                self.stamps[usize::from(y) * usize::from(width) + usize::from(x)]
            };
            if is_seen && cells.all(|cell| stamp(cell) > *run) {
                findings.excuse(
                    finding,
                    "it is painted over, so the final picture is unharmed",
                );
            }
        }
    }

    /// `scrolled` says that other rows of memory have been brought behind the glass.
    pub fn strays(&mut self, scrolled: bool) -> impl Iterator<Item = Finding> + use<> {
        self.next_run();
        let [beyond, aside] = std::mem::take(&mut self.strays);
        beyond.into_iter().filter(move |_| !scrolled).chain(aside)
    }

    /// `shows` gives the cell that is scanned out to a place on the screen.
    pub fn unwritten(
        &self,
        time: u64,
        shows: impl Fn(u16, u16) -> Option<(u16, u16)>,
    ) -> Option<Finding> {
        let DisplayModule {
            offset,
            size,
            memory,
            ..
        } = self.module;
        let rows = offset.1..offset.1 + size.1;
        let places = rows.flat_map(|y| (offset.0..offset.0 + size.0).map(move |x| (x, y)));
        let mut blank = places.filter_map(|(x, y)| shows(x, y)).filter(|&(x, y)| {
            let cell = usize::from(y) * usize::from(memory.0) + usize::from(x);
            self.stamps.get(cell) == Some(&0)
        });
        let (x, y) = blank.next()?;
        let count = counted(blank.count() as u64 + 1, "pixel");
        let cause = format!("memory on show has {count} never written, the first at ({x}, {y})");
        let or = match self.module == DisplayModule::plain(self.module.device, memory) {
            true => ", or name the module if its glass is smaller than memory",
            false => "",
        };
        let cure = format!("clear the screen once, since a real panel shows noise there{or}");
        let rule = Rule::UnwrittenMemoryShown;
        Some(Finding::new(rule, Severity::Note, time, cause, cure))
    }
}

impl Stroke {
    fn on(glass: Rotation) -> Self {
        Self {
            glass,
            run: None,
            shown: 0,
            hidden: 0,
            aside: false,
            hidden_colour: Pixel::BLACK,
            hidden_varies: false,
        }
    }

    #[inline]
    fn store(&mut self, x: u16, y: u16, pixel: Pixel) {
        let Rotation { offset, size, .. } = self.glass;
        let aside = x.wrapping_sub(offset.0) >= size.0;
        if !aside && y.wrapping_sub(offset.1) < size.1 {
            self.shown += 1;
            return;
        }
        self.aside |= aside;
        self.hidden_varies |= self.hidden > 0 && pixel != self.hidden_colour;
        self.hidden_colour = pixel;
        self.hidden += 1;
    }

    /// Whether the hidden pixels merely blank memory, so that nothing of a picture is lost.
    fn only_clears(&self, fill: &Fill, glass: Rotation) -> bool {
        let window = &fill.window;
        let everything = window.covers((0, 0), window.sizes.into());
        let tidy = self.shown == 0 || window.covers(glass.offset, glass.size);
        !self.hidden_varies && (everything || tidy && self.hidden_colour == Pixel::BLACK)
    }

    fn describe(&self, fill: &Fill, glass: Rotation, wording: &Wording) -> Finding {
        let ((x, y), (width, height)) = (glass.offset, glass.size);
        let [columns, rows] = fill.window.spans;
        let under = fill.window.madctl.map(|m| format!("with MADCTL {m:02X}h "));
        let cause = format!(
            "{} puts {} of {} where the glass does not show them: the window is columns {}..{}, \
             rows {}..{}, but {}the glass is columns {x}..{}, rows {y}..{}",
            wording.write,
            self.hidden,
            counted(self.hidden + self.shown, "pixel"),
            columns.start,
            columns.end,
            rows.start,
            rows.end,
            under.unwrap_or_default(),
            x + width - 1,
            y + height - 1,
        );
        let cure = if columns.len() > u64::from(width) || rows.len() > u64::from(height) {
            format!("draw at most {width} x {height} in this rotation, at the offset ({x}, {y})")
        } else if (x, y) == (0, 0) {
            format!("add no offset in this rotation, and stay within {width} x {height}")
        } else {
            format!(
                "add {x} to the picture's columns and {y} to its rows in this rotation, \
                 in place of any other offset"
            )
        };
        Finding::new(
            Rule::OutsideGlass,
            Severity::Warning,
            fill.time,
            cause,
            cure,
        )
    }
}
