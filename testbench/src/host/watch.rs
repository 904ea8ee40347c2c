//! What listens at a host's pins.

use panelbench_engines::Layout;
use panelbench_vectors::units::SECOND;
use panelbench_vectors::{Host, Levels, Picture, Pin, View};

use super::rgb_panel::RgbPanel;
use crate::bench::{Monitor, Sample, probe};
use crate::checker::{Checker, Finding, Rule, Setup, Severity};
use crate::error::Result;
use crate::panel::{CommandFile, Pictures};
use crate::wave::Names;
use crate::{Options, Outcome, VideoTiming};

/// The places of the clocks among the bench's.
const HOST_CLOCK: usize = 0;
const PANEL_CLOCK: usize = 1;

/// The calculator's ST7789, and the serial link to it.
struct Lcd {
    setup: Setup,
    pictures: Pictures,
    checker: Checker<CommandFile>,
    link: [(Pin, usize); 3],
    levels: Levels,
    frame_start: usize,
    /// The times of the last two.
    frame_starts: [Option<u64>; 2],
}

impl Lcd {
    fn new(layout: &Layout, setup: Setup, options: &Options) -> Result<Self> {
        let link = |pin: Pin| probe(layout, &format!("spi_{pin}")).map(|probe| (pin, probe));
        Ok(Self {
            setup,
            pictures: Pictures::new(layout, "", PANEL_CLOCK, &setup)?,
            checker: Checker::new(setup, CommandFile::new(options)?),
            link: [link(Pin::Cs)?, link(Pin::Sck)?, link(Pin::Mosi)?],
            levels: Levels::NONE,
            frame_start: probe(layout, "frame_start")?,
            frame_starts: [None; 2],
        })
    }

    #[inline]
    fn sample(&mut self, sample: &Sample<'_>) {
        self.pictures.sample(sample);
        if sample.clock == PANEL_CLOCK {
            if sample.values[self.frame_start] != 0 {
                self.frame_starts = [self.frame_starts[1], Some(sample.time_ps)];
            }
            return;
        }
        let with = |levels: Levels, &(pin, probe): &(Pin, usize)| {
            levels.with(pin, sample.values[probe] != 0)
        };
        let levels = self.link.iter().fold(Levels::NONE, with);
        if std::mem::replace(&mut self.levels, levels) != levels {
            self.checker.pins(sample.time_ps, levels);
        }
    }

    fn scan_hz(&self) -> Option<f64> {
        let [before, last] = self.frame_starts;
        Some(SECOND as f64 / (last? - before?) as f64)
    }
}

/// The monitor of a host's RTL.
pub(super) struct Watch {
    video: Option<RgbPanel>,
    lcd: Option<Lcd>,
}

impl Watch {
    /// `lcd` is the panel of the `ti84pce`, and `clock_hz` the rate of the host's clock input.
    pub fn new(host: Host, lcd: Option<Setup>, clock_hz: u64, options: &Options) -> Result<Self> {
        let layout = panelbench_engines::layout(host.name())?;
        let prefix = if lcd.is_some() { "lcd_" } else { "" };
        let video = host
            .has_video()
            .then(|| RgbPanel::new(layout, prefix, clock_hz));
        Ok(Self {
            video: video.transpose()?,
            lcd: lcd
                .map(|setup| Lcd::new(layout, setup, options))
                .transpose()?,
        })
    }

    /// The names of the panel's commands, for waves.
    pub fn names(&self) -> Vec<Names> {
        let commands = |lcd: &Lcd| Names {
            probe: "command",
            names: (0..=255).map(|code| lcd.checker.short_name(code)).collect(),
        };
        self.lcd.iter().map(commands).collect()
    }

    /// None before the first whole frame, and for a view that this host lacks.
    pub fn picture(&self, view: View) -> Option<Picture> {
        match &self.lcd {
            Some(lcd) => lcd.pictures.picture(view),
            None => self
                .video
                .as_ref()
                .filter(|_| view == View::Screen)?
                .screen(),
        }
    }

    /// The timing of the last whole frame at the video pins.
    pub fn timing(&self) -> Option<VideoTiming> {
        Some(VideoTiming {
            scan_hz: self.lcd.as_ref().and_then(Lcd::scan_hz),
            ..self.video.as_ref()?.timing()?
        })
    }

    /// The reset pin, which is no probe, has moved.
    pub fn reset_pin(&mut self, time: u64, high: bool) {
        if let Some(lcd) = &mut self.lcd {
            lcd.checker.pins(time, Levels::NONE.with(Pin::Rst, high));
        }
    }

    /// Puts what was seen into the outcome of a run that ended at `time`.
    pub fn complete(self, time: u64, outcome: &mut Outcome) -> Result<()> {
        outcome.video = self.timing();
        outcome.screen = self.picture(View::Screen);
        let Some(lcd) = self.lcd else { return Ok(()) };
        lcd.pictures.complete(outcome);
        CommandFile::close(lcd.checker, time, lcd.setup, outcome)?;
        if outcome.video.is_some() {
            let findings = std::mem::take(&mut outcome.findings).into_iter();
            outcome
                .findings
                .extend(findings.filter(|finding| !assumes_no_video(finding)));
        }
        Ok(())
    }
}

impl Monitor for Watch {
    #[inline]
    fn sample(&mut self, sample: &Sample<'_>) {
        if let Some(video) = self.video.as_mut().filter(|_| sample.clock == HOST_CLOCK) {
            video.sample(sample.values);
        }
        if let Some(lcd) = &mut self.lcd {
            lcd.sample(sample);
        }
    }
}

/// The checker hears the serial link alone. It notes that the scan waits for VSYNC, and that TI's
/// colour order is reversed, though the PL111 supplies the one and undoes the other.
fn assumes_no_video(finding: &Finding) -> bool {
    finding.severity == Severity::Note
        && matches!(finding.rule, Rule::DisplayOff | Rule::ColourOrderMismatch)
}
