//! Waves for GTKWave: the pins, the RTL in its hierarchy, and the model beside it.

mod digits;
mod fst;
mod gtkw;
mod options;
mod pen;
mod variables;
mod vcd;

pub use options::{WaveFormat, WaveOptions};
use pen::{Pen, Sink};
use variables::{Content, Source};
pub(crate) use variables::{Names, Subject};

use crate::bench::{Batch, Event, Scoreboard};
use crate::error::Result;
use crate::output::Folder;

/// A wave file that is being written, a [`Batch`] at a time.
pub(crate) struct Wave {
    folder: Folder,
    stem: &'static str,
    content: Content,
    options: WaveOptions,
    has_detail: bool,
    pen: Pen,
    /// When the file's first values were written, once they have been.
    opened: Option<u64>,
    /// The clocks that are high, with the time at which each falls; the earliest is last.
    falls: Vec<(u64, usize)>,
    first_mismatch: Option<u64>,
}

impl Wave {
    /// Begins `STEM.vcd` or `STEM.fst`.
    pub fn create(
        folder: &Folder,
        stem: &'static str,
        subject: &Subject,
        options: &WaveOptions,
    ) -> Result<Self> {
        let content = Content::choose(subject, &options.patterns)?;
        let sink = match options.format {
            WaveFormat::Vcd => Sink::Vcd(vcd::Writer::new(folder, stem, &content)?),
            WaveFormat::Fst => Sink::Fst(fst::Writer::new(folder, stem, &content)?.into()),
        };
        let probes = subject.layout.probes;
        let mut sources = content.channels.iter().map(|channel| channel.source);
        Ok(Self {
            folder: folder.clone(),
            stem,
            has_detail: sources.any(|source| matches!(source, Source::Rtl(at) if at >= probes)),
            pen: Pen::new(sink, subject.layout, &content),
            content,
            options: options.clone(),
            opened: None,
            falls: Vec::new(),
            first_mismatch: None,
        })
    }

    /// Whether the wave shows signals that are not probes.
    pub fn has_detail(&self) -> bool {
        self.has_detail
    }

    pub fn covers(&self, start: u64, end: u64) -> bool {
        start <= self.options.end && end >= self.options.start
    }

    pub fn take(&mut self, batch: &Batch) -> Result<()> {
        if !self.covers(batch.start, batch.end) {
            return Ok(());
        }
        let (mut board, mut levels) = (batch.board.clone(), batch.levels.clone());
        let (mut rtl, mut model) = (batch.rtl.iter(), batch.model.iter());
        batch.replay(|time, event| {
            if time > self.options.end {
                return;
            }
            if self.opened.is_none() && time >= self.options.start {
                self.open(self.options.start.max(batch.start), &board, &levels);
            }
            self.move_to(time);
            let pen = &mut self.pen;
            if let Event::Set { input, value } = event {
                levels[input as usize] = value;
                return pen.put(Source::Input(input as usize), value);
            }
            board.take_rtl(&mut rtl, |signal, value| {
                pen.put(Source::Rtl(signal), value)
            });
            if let Event::Edge {
                input,
                period,
                step,
            } = event
            {
                board.take_model(&mut model, |probe, value| {
                    pen.put(Source::Model(probe), value)
                });
                pen.put(Source::Step, step);
                pen.put(Source::Mismatch, (!board.agrees()).into());
                if !board.agrees() {
                    self.first_mismatch.get_or_insert(time);
                }
                self.raise_clock(input as usize, time + period / 2);
            }
        });
        self.pen.write_out()
    }

    /// Closes the file of a run that ended at `end`, and writes the viewer's layout beside it.
    pub fn finish(mut self, end: u64) -> Result<()> {
        let end = end.min(self.options.end);
        self.move_to(end);
        let file = self.pen.finish()?;
        let span = self.opened.unwrap_or(end)..end;
        let layout = gtkw::layout(&file, &self.content, span, self.first_mismatch);
        self.folder.write(&format!("{}.gtkw", self.stem), layout)
    }

    fn open(&mut self, time: u64, board: &Scoreboard, levels: &[u32]) {
        self.opened = Some(time);
        self.falls.retain(|&(fall, _)| fall > time);
        self.pen.lower(time, |source| match source {
            Source::Input(input) => {
                let is_high = self.falls.iter().any(|&(_, clock)| clock == input);
                levels[input] | u32::from(is_high)
            }
            Source::Rtl(signal) => board.rtl()[signal],
            Source::Model(probe) => board.model()[probe],
            Source::Mismatch | Source::Step => 0,
        });
    }

    #[inline]
    fn raise_clock(&mut self, input: usize, fall: u64) {
        self.pen.put(Source::Input(input), 1);
        let place = self.falls.partition_point(|&(other, _)| other > fall);
        self.falls.insert(place, (fall, input));
    }

    #[inline]
    fn move_to(&mut self, time: u64) {
        while let Some((fall, input)) = self.falls.pop_if(|&mut (fall, _)| fall <= time) {
            self.pen.move_to(fall);
            self.pen.put(Source::Input(input), 0);
        }
        self.pen.move_to(time);
    }
}
