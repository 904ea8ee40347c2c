//! A random case for the driver: stalls, windows, commands and faulty lines on its ports, and a
//! scoreboard of what the panel hears and shows.

use std::collections::{HashMap, VecDeque};

use panelbench_core::{Failure, Outcome, Rule};
use panelbench_hdl::driver::{Fit, Stream, lanes};

use super::expected::{rgb565, wrong_pixel};
use super::harness::{Harness, Output};
use super::traffic::{Frame, Traffic, foreign_codes, places};
use crate::error::Result;
use crate::lockstep::Options;
use crate::signoff::random::{Dice, Scenario};

pub(crate) const SCENARIO: Scenario = Scenario {
    design: "driver",
    run: on_bench,
    // The rest of the bench chooses a lane.
    is_own: |signal| {
        let blocks = ["sequencers_", "serial_", "parallel_"];
        let is_inside = signal.split('.').count() > 2 || !signal.starts_with("sequencers_");
        is_inside && blocks.iter().any(|block| signal.starts_with(block))
    },
};

/// The module and the turns that each lane of the bench is built for.
const LANES: [(&str, usize); 5] = [
    ("st7789-240x320", 0),
    ("ili9488-320x480-ips", 0),
    ("ili9486-320x480-ips", 0),
    ("ti84pcse", 2),
    ("st7796-320x480-ips", 0),
];

/// No case takes so many clocks.
const MOST_CLOCKS: u64 = 2_000_000;

fn on_bench(dice: &mut Dice, options: &Options) -> Result<Outcome> {
    let lane = dice.in_turn(&[0, 1, 2, 3, 4]);
    let (name, turns) = LANES[lane];
    let mut module = panelbench_core::config::module(name)?;
    (module.size, module.offset) = ((15, 20), (30, 247));
    let (engine, layout) = (
        options.start("driver")?,
        panelbench_engines::layout("driver")?,
    );
    let mut harness = Harness::new(engine, layout, lanes()[lane], module)?;
    harness.set("lane", lane as u32);
    play(dice, harness, turns)
}

/// Runs a case on a driver whose picture is turned so.
pub(super) fn play(dice: &mut Dice, harness: Harness, quarter_turns: usize) -> Result<Outcome> {
    let fit = harness.fit;
    // Each lane gets each ending and opening in turn.
    let turn = dice.case / 5 % 4;
    let mut case = Case {
        te: Te::draw(dice, &fit),
        harness,
        frames: Vec::new(),
        commands: Vec::new(),
        complaint: None,
    };
    if turn == 1 {
        case.interrupt(dice)?;
    }
    if turn == 2 {
        case.open_with_test_picture(dice)?;
    }
    case.harness.set("use_stream", 1);
    let traffic = Traffic::draw(dice, &fit);
    case.offer(dice, traffic, None)?;
    if turn == 3 {
        case.leave_stream(dice)?;
    }
    case.judge(quarter_turns)
}

/// A pin that pulses much as a panel's TE does, or stands still.
struct Te {
    period: u64,
    high: u64,
}

impl Te {
    fn draw(dice: &mut Dice, fit: &Fit) -> Self {
        let scan = fit.clocks_per_scan();
        let period = dice.range(scan / 2..=2 * scan);
        let share = dice.pick(&[20, 300, 10, 10, 3]);
        let high = if dice.case % 7 == 6 {
            0
        } else {
            period / share
        };
        Self { period, high }
    }
}

/// One of the driver's ports, with what it is yet to be offered.
struct Port {
    valid: &'static str,
    ready: Output,
    inputs: &'static [&'static str],
    offers: VecDeque<[u16; 4]>,
    /// How often it pauses, in percent, and for how many clocks at most.
    pauses: (u64, u64),
    /// The clocks before its next offer. None while one is made.
    pause: Option<u64>,
}

impl Port {
    fn drive(&mut self, harness: &mut Harness) {
        match (self.pause, self.offers.front()) {
            (Some(0), Some(offer)) => {
                self.put(harness, true, *offer);
                self.pause = None;
            }
            (Some(left), _) => self.pause = Some(left.saturating_sub(1)),
            (None, _) => {}
        }
    }

    fn put(&self, harness: &mut Harness, valid: bool, values: [u16; 4]) {
        harness.set(self.valid, valid.into());
        (self.inputs.iter().zip(values)).for_each(|(name, value)| harness.set(name, value.into()));
    }

    /// Whether the last edge took an offer. Until the next, the inputs hold anything but it.
    fn follow(&mut self, harness: &mut Harness, dice: &mut Dice) -> bool {
        let is_taken = self.pause.is_none() && harness.was(self.ready) == 1;
        if let Some(offer) = is_taken.then(|| self.offers.pop_front()).flatten() {
            self.put(harness, false, offer.map(|value| value ^ 1));
            let pauses = dice.chance(self.pauses.0);
            self.pause = Some(if pauses {
                dice.range(1..=self.pauses.1)
            } else {
                0
            });
        }
        is_taken
    }
}

struct Case {
    harness: Harness,
    te: Te,
    /// What the panel should have heard so far.
    frames: Vec<Frame>,
    commands: Vec<Vec<u8>>,
    /// The first thing that went wrong at a port.
    complaint: Option<String>,
}

impl Case {
    /// The ports for pixels, windows and commands.
    fn ports(&self, dice: &mut Dice, traffic: &Traffic) -> [Port; 3] {
        let fit = &self.harness.fit;
        let (pixel, frame) = (fit.clocks_per_pixel(), fit.clocks_per_frame());
        let port = |valid, ready, inputs, offers, pauses| Port {
            valid,
            ready: self.harness.output(ready),
            inputs,
            offers,
            pauses,
            pause: Some(0),
        };
        let (valid, ready, inputs): (_, _, &[_]) = match fit.ports.stream {
            Stream::Axi => (
                "s_axis_tvalid",
                "s_axis_tready",
                &["s_axis_tdata", "s_axis_tuser", "s_axis_tlast"],
            ),
            _ => (
                "pixel_valid",
                "pixel_ready",
                &["pixel_colour", "pixel_first"],
            ),
        };
        let beats = traffic.beats.iter();
        let beats = beats.map(|it| [it.colour, it.starts_frame.into(), it.ends_line.into(), 0]);
        let windows = traffic.windows.iter().copied().filter(|_| fit.ports.window);
        let sides = &["window_left", "window_right", "window_top", "window_bottom"];
        let bytes = traffic.commands.iter().flat_map(|command| {
            let bytes = (1..).zip(command);
            bytes.map(|(count, &byte)| [byte.into(), (count == command.len()).into(), 0, 0])
        });
        let command = &["command_data", "command_last"];
        [
            port(
                valid,
                ready,
                inputs,
                beats.collect(),
                (dice.pick(&[0, 5, 30]), 4 * pixel),
            ),
            port(
                "window_valid",
                "window_ready",
                sides,
                windows.collect(),
                (40, frame / 4),
            ),
            port(
                "command_valid",
                "command_ready",
                command,
                bytes.collect(),
                (25, frame / 4),
            ),
        ]
    }

    /// Offers all the traffic and waits for its frames, or stops after so many beats.
    fn offer(
        &mut self,
        dice: &mut Dice,
        traffic: Traffic,
        most_beats: Option<usize>,
    ) -> Result<()> {
        let mut ports = self.ports(dice, &traffic);
        let place = ["pixel_x", "pixel_y"].map(|name| self.harness.output(name));
        let mut beats = traffic.beats.iter().take(most_beats.unwrap_or(usize::MAX));
        while ports.iter().any(|port| !port.offers.is_empty()) && self.is_alive() {
            if most_beats.is_some() && beats.len() == 0 {
                (ports.iter()).for_each(|port| port.put(&mut self.harness, false, [0; 4]));
                return Ok(());
            }
            (ports.iter_mut()).for_each(|port| port.drive(&mut self.harness));
            self.edge()?;
            let taken = (ports.each_mut()).map(|port| port.follow(&mut self.harness, dice));
            let wanted = taken[0].then(|| beats.next()?.place).flatten();
            let [x, y] = place.map(|output| self.harness.was(output) as u16);
            let has_place = self.harness.fit.ports.stream != Stream::Axi;
            if let Some(wanted) = wanted.filter(|&wanted| has_place && wanted != (x, y)) {
                let complaint = format!("the pixel for {wanted:?} was taken for ({x}, {y})");
                self.complaint.get_or_insert(complaint);
            }
        }
        self.frames.extend(traffic.frames);
        self.commands.extend(traffic.commands);
        self.await_frames()
    }

    fn edge(&mut self) -> Result<()> {
        let phase = self.harness.clocks % self.te.period;
        if phase == 0 || phase == self.te.high {
            self.harness.set("lcd_te", (phase < self.te.high).into());
        }
        self.harness.edge()
    }

    /// No wait is as long as a third of a second.
    fn is_alive(&mut self) -> bool {
        let Harness {
            clocks, moved, fit, ..
        } = self.harness;
        if clocks - moved > u64::from(fit.clock_hz / 3) + fit.clocks_per_frame()
            || clocks > MOST_CLOCKS
        {
            self.complaint
                .get_or_insert_with(|| "the driver never finished".to_owned());
        }
        self.complaint.is_none()
    }

    fn bytes_per_pixel(&self) -> usize {
        2 + usize::from(self.harness.fit.has_long_pixels())
    }

    /// Runs until the panel has heard as many pixels as it should, and the bus is quiet.
    fn await_frames(&mut self) -> Result<()> {
        let pixels: usize = self.frames.iter().map(|frame| frame.pixels.len()).sum();
        let quiet = 8 * self.harness.fit.clocks_per_pixel();
        while self.is_alive() {
            (0..quiet).try_for_each(|_| self.edge())?;
            let heard: usize = self.harness.frames().map(|frame| frame.bytes.len()).sum();
            let is_quiet = self.harness.clocks - self.harness.moved > quiet;
            if heard >= pixels * self.bytes_per_pixel() && is_quiet {
                break;
            }
        }
        Ok(())
    }

    /// Resets the driver in the middle of other traffic.
    fn interrupt(&mut self, dice: &mut Dice) -> Result<()> {
        let traffic = Traffic::draw(dice, &self.harness.fit);
        let beats = dice.range(1..=traffic.beats.len() as u64 - 1) as usize;
        self.harness.set("use_stream", 1);
        self.offer(dice, traffic, Some(beats))?;
        self.harness.run(dice.range(1..=40) as u32)?;
        self.harness.set("reset_n", 0);
        self.harness.run(4)?;
        let pins = ["lcd_reset_n", "lcd_backlight"].map(|name| self.harness.output(name));
        if pins.map(|pin| self.harness.get(pin)) != [0; 2] {
            self.complaint = Some("a reset leaves the panel running or lit".to_owned());
        }
        self.harness.set("reset_n", 1);
        self.harness.change_panel()
    }

    /// The stream is asked for while the test picture is on its way, and has to wait for its end.
    fn open_with_test_picture(&mut self, dice: &mut Dice) -> Result<()> {
        let (fit, y) = (self.harness.fit, self.harness.output("pixel_y"));
        let row = dice.range(1..=u64::from(fit.size.1) - 1) as u32;
        while self.harness.get(y) != row && self.is_alive() {
            self.edge()?;
        }
        self.frames.push(Frame::of_test_picture(&fit, Vec::new()));
        Ok(())
    }

    /// The test picture ends a frame whose stream has dried up, and is then sent whole.
    fn leave_stream(&mut self, dice: &mut Dice) -> Result<()> {
        let fit = self.harness.fit;
        let traffic = Traffic::dried_up(dice, &fit);
        self.offer(dice, traffic, None)?;
        self.harness.set("use_stream", 0);
        let begun = self.frames.pop().map_or(Vec::new(), |frame| frame.pixels);
        let frames = [begun, Vec::new()].map(|pixels| Frame::of_test_picture(&fit, pixels));
        self.frames.extend(frames);
        self.await_frames()
    }

    /// The first difference between what the panel has heard and what it should have.
    fn wrong_word(&self) -> Option<String> {
        let decode = |bytes: &[u8]| match *bytes {
            [red, green, blue] => rgb565([red, green, blue]),
            _ => bytes
                .iter()
                .fold(0, |word, &byte| word << 8 | u16::from(byte)),
        };
        let (heard, wanted) = (self.harness.frames().count(), self.frames.len());
        if heard != wanted {
            return Some(format!("the panel got {heard} frames, not {wanted}"));
        }
        let mut frames = self.harness.frames().zip(&self.frames);
        let differs = |heard: &[u8], wanted: &Frame| {
            let pixels = heard.chunks(self.bytes_per_pixel()).map(decode);
            !pixels.eq(wanted.pixels.iter().copied())
        };
        if let Some(place) = frames.position(|(heard, wanted)| differs(&heard.bytes, wanted)) {
            return Some(format!(
                "frame {} has other pixels than were offered",
                place + 1
            ));
        }
        let is_foreign = |command: &Vec<u8>| foreign_codes(&self.harness.fit).contains(&command[0]);
        let heard = self.harness.heard.iter();
        let heard = heard.map(|it| [&[it.code], &it.bytes[..]].concat());
        let heard: Vec<_> = heard.filter(is_foreign).collect();
        let wanted: Vec<_> = self.commands.iter().filter(|it| is_foreign(it)).collect();
        (!heard.iter().eq(wanted.iter().copied()))
            .then(|| format!("the panel got the commands {heard:02X?}, not {wanted:02X?}"))
    }

    fn judge(self, quarter_turns: usize) -> Result<Outcome> {
        let complaint = self.complaint.clone().or_else(|| self.wrong_word());
        let Self {
            harness, frames, ..
        } = self;
        let is_lit = harness.get(harness.output("lcd_backlight")) == 1;
        let pixels = frames.iter();
        let pixels = pixels.flat_map(|it| places(it.window).zip(it.pixels.iter().copied()));
        let canvas: HashMap<_, _> = pixels.collect();
        let clocks = harness.clocks;
        let mut outcome = harness.finish()?;
        if frames
            .iter()
            .any(|it| it.pixels.len() < places(it.window).count())
        {
            outcome.findings.allow(&[Rule::WindowUnderfill]);
        }
        let on_glass = |place| canvas.get(&place).copied();
        let wrong_glass = match &outcome.glass {
            Some(glass) if is_lit => wrong_pixel(glass, quarter_turns, on_glass),
            _ => Some("the panel stays dark".to_owned()),
        };
        let fault = outcome.findings.faults().next().map(ToString::to_string);
        let complaint = complaint.or(fault).or(wrong_glass);
        let failure = complaint.map(|message| Failure::of_case(outcome.time_ps, message));
        outcome.failures.extend(failure);
        (outcome.cycles, outcome.model_only, outcome.design) = (clocks, false, SCENARIO.design);
        Ok(outcome)
    }
}
