//! Waves for GTKWave: the pins, the RTL in its hierarchy, and the model beside it.

mod design;
mod digits;
mod fst;
mod gtkw;
mod markers;
mod options;
mod reader;
mod recording;
mod variables;
mod vcd;
mod writer;

use design::Merged;
pub(crate) use design::{DesignWave, write_design_alone};
pub(crate) use markers::mark_findings;
pub use options::{WaveFormat, WaveOptions};
pub(crate) use recording::Recording;
pub(crate) use variables::Subject;
use variables::{Content, Source, check_patterns};
use writer::{Sink, WaveWriter};

use crate::error::Result;
use crate::files::{Folder, Scratch};
use panelbench_core::bench::{Event, Scoreboard};

/// A wave file that is being written, a [`Recording`] at a time.
pub(crate) struct Wave {
    folder: Folder,
    stem: &'static str,
    content: Content,
    options: WaveOptions,
    has_detail: bool,
    writer: WaveWriter,
    /// When the file's first values were written, once they have been.
    opened: Option<u64>,
    /// The clocks that are high, with the time at which each falls; the earliest is last.
    falls: Vec<(u64, usize)>,
    first_mismatch: Option<u64>,
    draft: Option<Scratch>,
    /// The patterns that fit none of the panel's signals.
    foreign: Vec<String>,
}

impl Wave {
    /// Begins `STEM.vcd` or `STEM.fst`.
    pub fn create(
        folder: &Folder,
        stem: &'static str,
        subject: &Subject,
        options: &WaveOptions,
    ) -> Result<Self> {
        let content = Content::choose(subject, &options.patterns);
        let is_foreign =
            |pattern: &&String| check_patterns(subject, &[pattern.to_string()]).is_err();
        let foreign = options
            .patterns
            .iter()
            .filter(is_foreign)
            .cloned()
            .collect();
        // A design's trace is whole only at the end, so the panel's waits for it in a draft.
        let draft = options
            .design
            .as_ref()
            .map(|_| Scratch::new())
            .transpose()?;
        let sink = match &draft {
            Some(draft) => Sink::new(WaveFormat::Vcd, &Folder::new(draft.path()), stem, &content)?,
            None => {
                check_patterns(subject, &options.patterns)?;
                Sink::new(options.format, folder, stem, &content)?
            }
        };
        let probes = subject.layout.probes;
        let mut sources = content.channels.iter().map(|channel| channel.source);
        Ok(Self {
            folder: folder.clone(),
            stem,
            has_detail: sources.any(|source| matches!(source, Source::Rtl(at) if at >= probes)),
            writer: WaveWriter::new(sink, subject.layout, &content),
            content,
            options: options.clone(),
            opened: None,
            falls: Vec::new(),
            first_mismatch: None,
            draft,
            foreign,
        })
    }

    /// Whether the wave shows signals that are not probes.
    pub fn has_detail(&self) -> bool {
        self.has_detail
    }

    /// The times that it shows.
    pub fn span(&self) -> std::ops::RangeInclusive<u64> {
        self.options.start..=self.options.end
    }

    pub fn covers(&self, start: u64, end: u64) -> bool {
        start <= self.options.end && end >= self.options.start
    }

    pub fn take(&mut self, recording: &Recording) -> Result<()> {
        let batch = &recording.batch;
        if !self.covers(batch.start, batch.end) {
            return Ok(());
        }
        let (mut board, mut levels) = (recording.board.clone(), batch.levels.clone());
        let (mut rtl, mut model) = (recording.rtl.iter(), batch.model.iter());
        batch.replay(|time, event| {
            if time > self.options.end {
                return;
            }
            if self.opened.is_none() && time >= self.options.start {
                self.open(self.options.start.max(batch.start), &board, &levels);
            }
            self.move_to(time);
            let writer = &mut self.writer;
            if let Event::Set { input, value } = event {
                levels[input as usize] = value;
                return writer.put(Source::Input(input as usize), value);
            }
            board.take_rtl(&mut rtl, |signal, value| {
                writer.put(Source::Rtl(signal), value)
            });
            if let Event::Edge {
                input,
                period,
                step,
            } = event
            {
                board.take_model(&mut model, |probe, value| {
                    writer.put(Source::Model(probe), value)
                });
                if let Some((_, word)) = self.content.word.filter(|word| board.model()[word.0] != 0)
                {
                    writer.put(Source::Received, board.model()[word]);
                }
                writer.put(Source::Step, step);
                writer.put(Source::Mismatch, (!board.agrees()).into());
                if !board.agrees() {
                    self.first_mismatch.get_or_insert(time);
                }
                self.raise_clock(input as usize, time + period / 2);
            }
        });
        self.writer.sink.write_out()
    }

    /// Closes the file of a run that ended at `end`, and writes the viewer's layout beside it.
    pub fn finish(mut self, end: u64) -> Result<()> {
        let end = end.min(self.options.end);
        self.move_to(end);
        let mut file = self.writer.sink.finish()?;
        if let Some(draft) = &self.draft {
            let panel = draft.path().join(file);
            let merged = Merged {
                folder: &self.folder,
                options: &self.options,
                end,
            };
            (file, self.opened) = merged.write(&mut self.content, Some(&panel), &self.foreign)?;
        }
        let span = self.opened.unwrap_or(end)..end;
        let layout = gtkw::layout(&file, &self.content, span, self.first_mismatch);
        self.folder.write(&format!("{}.gtkw", self.stem), layout)
    }

    fn open(&mut self, time: u64, board: &Scoreboard, levels: &[u32]) {
        self.opened = Some(time);
        self.falls.retain(|&(fall, _)| fall > time);
        self.writer.start(time, |source| match source {
            Source::Input(input) => {
                let is_high = self.falls.iter().any(|&(_, clock)| clock == input);
                levels[input] | u32::from(is_high)
            }
            Source::Rtl(signal) => board.rtl()[signal],
            Source::Model(probe) => board.model()[probe],
            Source::Mismatch | Source::Step | Source::Received | Source::Design => 0,
        });
    }

    #[inline]
    fn raise_clock(&mut self, input: usize, fall: u64) {
        self.writer.put(Source::Input(input), 1);
        let place = self.falls.partition_point(|&(other, _)| other > fall);
        self.falls.insert(place, (fall, input));
    }

    #[inline]
    fn move_to(&mut self, time: u64) {
        while let Some((fall, input)) = self.falls.pop_if(|&mut (fall, _)| fall <= time) {
            self.writer.move_to(fall);
            self.writer.put(Source::Input(input), 0);
        }
        self.writer.move_to(time);
    }
}
