//! What listens at a host's pins.

use panelbench_vectors::units::SECOND;
use panelbench_vectors::{Host, Levels, Picture, View, Wire};

use super::rgb_panel::RgbPanel;
use crate::bench::{Monitor, Names, Ports, Repeats, Sample};
use crate::checker::Checker;
use crate::config::PanelConfig;
use crate::environment::CommandSink;
use crate::error::Result;
use crate::panel::Pictures;
use crate::{Finding, Outcome, Rule, Severity, VideoTiming};

/// The places of the clocks among the bench's.
const HOST_CLOCK: usize = 0;
const PANEL_CLOCK: usize = 1;

type LcdChecker = Checker<Box<dyn CommandSink>>;

/// The names of the panel's commands, for waves.
pub(super) fn names(checker: &LcdChecker) -> Names {
    Names {
        probe: "command",
        names: (0..=255).map(|code| checker.short_name(code)).collect(),
    }
}

/// The calculator's ST7789, and the serial link to it.
struct Lcd {
    pictures: Pictures,
    checker: LcdChecker,
    link: [(Wire, usize); 3],
    levels: Option<[u32; 3]>,
    frame_start: usize,
    /// The times of the last two.
    frame_starts: [Option<u64>; 2],
}

impl Lcd {
    fn new(ports: &Ports, (config, checker): (PanelConfig, LcdChecker)) -> Result<Self> {
        let link = |pin: Wire| {
            ports
                .signal(&format!("spi_{pin}"))
                .map(|probe| (pin, probe))
        };
        Ok(Self {
            pictures: Pictures::new(ports, PANEL_CLOCK, &config)?,
            checker,
            link: [link(Wire::Cs)?, link(Wire::Sck)?, link(Wire::Mosi)?],
            levels: None,
            frame_start: ports.signal("frame_start")?,
            frame_starts: [None; 2],
        })
    }

    #[inline(always)]
    fn sample(&mut self, sample: &Sample<'_>) {
        self.pictures.sample(sample);
        if sample.clock == PANEL_CLOCK {
            if sample.values[self.frame_start] != 0 {
                self.frame_starts = [self.frame_starts[1], Some(sample.time_ps)];
            }
            return;
        }
        let levels = self.link.map(|(_, probe)| sample.values[probe]);
        if self.levels.replace(levels) != Some(levels) {
            self.link_moved(sample.time_ps, levels);
        }
    }

    #[inline(never)]
    fn link_moved(&mut self, time: u64, levels: [u32; 3]) {
        let with =
            |all: Levels, (&(pin, _), level): (&(Wire, usize), u32)| all.and(pin, level != 0);
        let levels = self.link.iter().zip(levels).fold(Levels::NONE, with);
        self.checker.pins(time, levels);
    }

    fn scan_hz(&self) -> Option<f64> {
        let [before, last] = self.frame_starts;
        Some(SECOND as f64 / (last? - before?) as f64)
    }
}

/// The monitor of a host.
pub(super) struct Watch {
    video: Option<RgbPanel>,
    lcd: Option<Lcd>,
}

impl Watch {
    /// `lcd` is the panel of the `ti84pce`, and `clock_hz` the rate of the host's clock input.
    pub fn new(
        ports: &Ports,
        host: Host,
        lcd: Option<(PanelConfig, LcdChecker)>,
        clock_hz: u64,
    ) -> Result<Self> {
        let prefix = if lcd.is_some() { "lcd_" } else { "" };
        let video = host
            .has_video()
            .then(|| RgbPanel::new(ports, prefix, clock_hz, host == Host::S3c2440));
        Ok(Self {
            video: video.transpose()?,
            lcd: lcd.map(|lcd| Lcd::new(ports, lcd)).transpose()?,
        })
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

    /// See [`RgbPanel::for_rising_edge`].
    pub fn for_rising_edge(&self) -> Option<bool> {
        self.video.as_ref()?.for_rising_edge()
    }

    /// The reset pin, which is no probe, has moved.
    pub fn reset_pin(&mut self, time: u64, high: bool) {
        if let Some(lcd) = &mut self.lcd {
            lcd.checker.pins(time, Levels::NONE.and(Wire::Rst, high));
        }
    }

    /// Puts what was seen into the outcome of a run that ended at `time`.
    pub fn complete(self, time: u64, outcome: &mut Outcome) -> Result<()> {
        outcome.video = self.timing();
        outcome.screen = self.picture(View::Screen);
        let Some(lcd) = self.lcd else { return Ok(()) };
        lcd.pictures.complete(outcome);
        lcd.checker.close(time, outcome)?;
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
    type State = ();

    fn state(&self) {}

    fn skip(&mut self, _: &Repeats) {
        unreachable!("no host's model says that it is idle");
    }

    #[inline(always)]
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
