//! A monitor on a user's pins: it samples them, and says what it saw.

use panelbench_vectors::units::{SECOND, format_frequency};

use super::{Frame, Monitor, VideoPins};
use crate::error::{Error, Result};
use crate::words::{Time, counted};
use crate::{Cause, Finding, Outcome, Rule, Severity};

/// A clock pin that stands still through this many edges of the syncs is taken to be no clock.
const SYNCS_WITHOUT_CLOCK: u64 = 8;

/// The causes of the diagnosis, each with the rule of its findings.
const CAUSES: [(&str, Rule, &str); 2] = [
    (
        "video-timing",
        Rule::SettingInvalid,
        "the video timing is faulty",
    ),
    (
        "pixel-clock-edge",
        Rule::SetupHold,
        "the pixel clock's edge does not fit the data",
    ),
];

/// Takes the levels of [`VideoPins::bits`].
pub struct Receiver {
    pins: VideoPins,
    monitor: Monitor,
    is_clocked: bool,
    last: Option<u64>,
    time: u64,
    /// Edges of horizontal sync, vertical sync and enable.
    edges: [u64; 3],
    /// The first rising edge of the clock on which another pin moved, and how many did.
    races: Option<(u64, u64)>,
}

impl Receiver {
    /// `is_sampled` says that times are only as exact as an analyser's clock.
    pub fn new(pins: VideoPins, is_sampled: bool) -> Self {
        Self {
            is_clocked: pins.has_clock(),
            pins,
            monitor: Monitor::with_sampled_times(is_sampled),
            last: None,
            time: 0,
            edges: [0; 3],
            races: None,
        }
    }

    /// The frames so far.
    pub fn monitor(&self) -> &Monitor {
        &self.monitor
    }

    /// Whether a sync or the enable has moved more than power-on makes it.
    pub fn is_lively(&self) -> bool {
        self.edges.iter().any(|&count| count >= SYNCS_WITHOUT_CLOCK)
    }

    /// Takes the levels from a time in picoseconds on. A rising clock samples those before it.
    #[inline]
    pub fn take(&mut self, time: u64, levels: u64) {
        let last = self.last.replace(levels).unwrap_or(levels);
        self.time = time;
        let ((was_high, before), (is_high, after)) = (self.pins.read(last), self.pins.read(levels));
        let moved = [
            before.hsync != after.hsync,
            before.vsync != after.vsync,
            before.enable != after.enable,
        ];
        for (count, moved) in self.edges.iter_mut().zip(moved) {
            *count += u64::from(moved);
        }
        self.is_clocked &= self.monitor.dots > 1 || !self.is_lively();
        if !self.is_clocked {
            self.monitor.dots = 0;
            self.monitor.change(time, after);
        } else if is_high && !was_high {
            self.monitor.dot(time, before);
            if before != after {
                self.races.get_or_insert((time, 0)).1 += 1;
            }
        }
    }

    /// The picture, the timing and the findings. Notes go under the rule `notes`.
    ///
    /// # Errors
    /// If there has been no whole frame. `longer` says how to get more of the signal.
    pub fn finish(self, notes: Rule, longer: &str) -> Result<Outcome> {
        let Some(frame) = self.monitor.frame(SECOND) else {
            let [hsync, vsync, enable] = self.edges.map(|count| counted(count, "edge"));
            let cause = format!(
                "there is no whole frame in {}: hsync has {hsync}, vsync {vsync} and de {enable}, with {}",
                Time(self.time),
                self.pins
            );
            return Err(Error::input(cause, format!("{longer}, or check --pin")));
        };
        let mut outcome = Outcome {
            time_ps: self.time,
            video: Some(frame.timing),
            model_only: true,
            ..Outcome::default()
        };
        let note = |cause, cure| Finding::new(notes, Severity::Note, 0, cause, cure);
        let wired = note(
            format!("the pins are {}", self.pins),
            "if that is wrong, add --pin ROLE=NAME",
        );
        let (cause, cure) = self.describe(&frame);
        outcome
            .findings
            .extend([note(cause, cure).about(100u8), wired.about(101u8)]);
        outcome.findings.extend(self.faults(&frame));
        for (name, rule, summary) in CAUSES {
            let Some(first) = outcome.findings.iter().find(|finding| finding.rule == rule) else {
                continue;
            };
            let mut cause = Cause::new(
                name,
                first.severity,
                first.time_ps,
                summary,
                &first.cause,
                &first.cure,
            );
            cause.claim(&mut outcome.findings, |finding| finding.rule == rule);
            outcome.add_cause(cause);
        }
        outcome.screen = frame.picture;
        Ok(outcome)
    }

    fn describe(&self, frame: &Frame) -> (String, &'static str) {
        let timing = frame.timing;
        let (across, down) = (timing.horizontal, timing.vertical);
        let pixel_hz =
            timing.frame_hz * f64::from(timing.clocks_per_line) * f64::from(timing.lines_per_frame);
        let rate = |hertz: f64| format_frequency((hertz / 1e3).round() as u64 * 1000);
        let name = match timing.mode {
            Some(name) => format!("the mode is {name}"),
            None => format!(
                "the picture is {} x {}, and the nearest mode is {}, which has {} clocks to a line, {} lines and a clock of {}",
                across.active,
                down.active,
                frame.nearest.name,
                frame.nearest.horizontal.total(),
                frame.nearest.vertical.total(),
                rate(f64::from(frame.nearest.pixel_khz) * 1e3)
            ),
        };
        let cause = format!(
            "{name}; measured {:.2} Hz and {}, with clocks of {across}, and lines of {down}",
            timing.frame_hz,
            rate(pixel_hz)
        );
        let cure = match (frame.has_enable, frame.is_near) {
            (true, _) => "screen.png has the last whole frame",
            (false, true) => {
                "with no data enable, the picture's place is the mode's, moved to take in what is lit"
            }
            (false, false) => {
                "with no data enable and no known mode, the picture is cut to what is lit"
            }
        };
        (cause, cure)
    }

    fn faults(&self, frame: &Frame) -> Vec<Finding> {
        let rounded =
            |(least, most): (f64, f64)| [least, most].map(|value| (value * 100.0).round() / 100.0);
        let is_dark = frame
            .picture
            .iter()
            .flat_map(|picture| picture.pixels())
            .all(|&colour| colour == [0; 3]);
        let timing = [
            frame.uneven_lines.map(rounded).map(|[least, most]| {
                (
                    format!("lines are uneven: they last from {least} to {most} clocks"),
                    "end every line at the same count",
                )
            }),
            frame.uneven_rows.map(|(least, most)| {
                (
                    format!("rows are uneven: the data enable lasts from {least} to {most} clocks"),
                    "give every row the same number of pixels",
                )
            }),
            frame.uneven_frames.map(rounded).map(|[least, most]| {
                (
                    format!("frames are uneven: they last from {least} to {most} lines"),
                    "end every frame at the same count",
                )
            }),
            (frame.lit_in_blanking > 0 && !frame.has_enable).then(|| {
                (
                    format!(
                        "there is colour during blanking, in {} of a frame",
                        counted(frame.lit_in_blanking, "dot")
                    ),
                    "drive black outside the picture, where a VGA monitor takes its black level",
                )
            }),
        ];
        let start = self.monitor.times.0;
        let warn = |(subject, fault): (u8, Option<(String, &str)>)| {
            let (cause, cure) = fault?;
            Some(
                Finding::new(Rule::SettingInvalid, Severity::Warning, start, cause, cure)
                    .about(subject),
            )
        };
        let mut faults: Vec<_> = (0..).zip(timing).filter_map(warn).collect();
        faults.extend(self.races.filter(|&(_, count)| self.is_clocked && count > 2).map(|(time, count)| {
            let cause = "data moves on the sampling edge, as the pixel clock rises; the earlier levels were taken";
            let cure = "invert the clock, or if the panel samples as it falls, add --pin clock=~NAME";
            Finding::new(Rule::SetupHold, Severity::Warning, time, cause, cure).times(count)
        }));
        faults.extend(is_dark.then(|| {
            let cure = "check that these are the colour pins, and what feeds them";
            Finding::new(
                Rule::PinStuck,
                Severity::Warning,
                start,
                "the whole picture is black",
                cure,
            )
        }));
        faults
    }
}
