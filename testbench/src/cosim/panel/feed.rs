//! Plays a design's pins to a panel, and answers for the panel.

use std::time::Duration;

use panelbench_core::config::PanelConfig;
use panelbench_core::panel::{Rig, Target};
use panelbench_core::words::grouped;
use panelbench_vectors::units::{MICROSECOND, MILLISECOND};
use panelbench_vectors::{Levels, Wire};

use super::super::Session;
use super::super::design::{Inputs, Mark, Sample};
use super::super::pace::{Ending, Pace};
use super::activity::Activity;
use super::completion::Completion;
use super::replies::{Bus, Replies};
use super::slant::Slant;
use super::taps::{Decoder, Reading, Taps, Word};
use super::wiring::Wiring;
use crate::error::Result;

/// Unless the user gave a time.
const PATIENCE: Duration = Duration::from_secs(240);
/// Clock periods in which a design's outputs leave their power-on levels.
const WAKING_PERIODS: u64 = 4;
/// A bus that has been quiet for less than this is taken to be in use.
const PAUSE_PS: u64 = 200 * MICROSECOND;
/// After its last word, a panel has shown all that it will within this time.
const AFTERMATH_PS: u64 = 150 * MILLISECOND;
/// A reply begins within this many words of its command.
const DUMMY_WORDS: u64 = 3;

/// A run that has ended.
pub(super) struct Played<'a> {
    pub rig: Rig,
    pub activity: Activity,
    pub pace: Pace<'a>,
    pub end_ps: u64,
    /// It ended in the middle of traffic.
    pub is_busy: bool,
    pub pixel_bytes: u64,
    pub slant: Slant,
}

struct Feed {
    rig: Rig,
    taps: Taps,
    reading: Reading,
    levels: Levels,
    decoder: Decoder,
    completion: Completion,
    slant: Slant,
    activity: Activity,
    /// Data words since a command that may be a read.
    since_question: Option<u64>,
    /// The design lets go of its data lines to read.
    is_two_way: bool,
    awake_ps: u64,
}

/// The panel's power-on levels are those at the end of the design's reset.
pub(super) fn play<'a>(
    session: &Session<'a>,
    config: PanelConfig,
    wiring: &mut Wiring<'a>,
    inputs: &Inputs,
    replies: &Replies,
) -> Result<Played<'a>> {
    let surveyed = wiring.recording.stream.take();
    let mut watched = match surveyed {
        Some(_) => wiring.recording.watched.clone(),
        None => Vec::new(),
    };
    let taps = Taps::new(&wiring.map, &mut watched, |bit| session.bit(bit));
    let mut pace = Pace::new(session, PATIENCE);
    let mut run = session.final_run(inputs, &watched, &pace);
    run.feedback = replies.feedback(&taps);
    let is_same =
        watched == wiring.recording.watched && run.feedback.is_none() && run.trace.is_none();
    let mut stream = match surveyed.filter(|_| is_same) {
        Some(stream) => stream,
        None => session.design.start(&run)?,
    };
    let (release, false_reset_ps) = (inputs.release(), wiring.false_reset_ps());
    let mut feed = Feed {
        rig: Rig::new(config, &session.options)?,
        reading: wiring.reading,
        levels: taps.resting(),
        decoder: Decoder::new(taps.link, taps.resting()),
        completion: Completion::new(&config),
        slant: Slant::new(&config),
        activity: Activity::default(),
        since_question: None,
        is_two_way: replies.has(Wire::Miso) || replies.has(Wire::D0),
        awake_ps: release + WAKING_PERIODS * inputs.period(),
        taps,
    };
    // Once the picture is complete, the run ends before the next command, so as not to tear it.
    let (mut has_started, mut last_byte) = (false, None);
    while let Some(sample) = pace.next(&mut stream, || {
        format!("{} bytes of pixels", grouped(feed.completion.pixel_bytes))
    })? {
        let time = sample.time_ps;
        let mut levels = feed.taps.levels(sample.into(), feed.levels);
        if time < false_reset_ps {
            levels = levels.and(Wire::Rst, true);
        }
        if time <= release {
            (feed.levels, feed.decoder) = (levels, Decoder::new(feed.taps.link, levels));
        } else {
            if !std::mem::replace(&mut has_started, true) {
                feed.rig.pins(0, feed.levels)?;
            }
            if levels != feed.levels && !feed.change(&sample, levels, last_byte.is_some())? {
                break;
            }
        }
        if sample.mark == Mark::Asks {
            if has_started {
                feed.rig.idle_until(time)?;
            }
            stream.grant(replies.grant(&feed.taps, feed.rig.outputs(), feed.bus()));
        } else if sample.mark == Mark::Beat && pace.is_open {
            let completion = &mut feed.completion;
            if last_byte.is_none() && completion.is_reached(time, &mut feed.rig)? {
                last_byte = Some(completion.pixel_bytes + completion.frame_bytes());
            }
            let is_quiet = time - feed.activity.last_strobe_ps > 10 * MILLISECOND;
            if last_byte.is_some_and(|last| is_quiet || completion.pixel_bytes >= last) {
                break;
            }
        }
    }
    let Feed {
        mut rig,
        activity,
        completion,
        slant,
        ..
    } = feed;
    let end_ps = match (pace.ending, pace.is_open) {
        (Ending::Halted, false) => pace.end_ps,
        (Ending::Halted, true) => activity.last_strobe_ps + AFTERMATH_PS,
        (_, true) => stream.time_ps.min(activity.last_strobe_ps + AFTERMATH_PS),
        (_, false) => stream.time_ps.min(pace.end_ps),
    };
    let end_ps = end_ps.max(rig.now());
    if run.trace.is_some() {
        stream.complete_trace()?;
    }
    rig.idle_until(end_ps)?;
    let is_busy = activity.strobes > 0 && end_ps - activity.last_strobe_ps < PAUSE_PS;
    if is_busy || last_byte.is_some() && end_ps - activity.last_strobe_ps < AFTERMATH_PS {
        rig.cut_off();
    }
    Ok(Played {
        rig,
        activity,
        pace,
        end_ps,
        is_busy,
        pixel_bytes: completion.pixel_bytes,
        slant,
    })
}

impl Feed {
    /// Gives the panel new levels. With `stops`, it refuses those that complete a command.
    #[inline]
    fn change(&mut self, sample: &Sample, levels: Levels, stops: bool) -> Result<bool> {
        let (time, link, before) = (sample.time_ps, self.taps.link, self.levels);
        let is_awake = time > self.awake_ps;
        let first = self
            .reading
            .first_step(link, before, levels)
            .filter(|_| is_awake);
        if is_awake {
            let may_float = self.is_two_way && self.since_question.is_some();
            let steps = [before, first.unwrap_or(levels), levels];
            (self.activity).count(&self.taps, (*sample).into(), steps, may_float);
        }
        for (time, levels) in (time..).zip(first.into_iter().chain([levels])) {
            match self.decoder.take(levels) {
                Some(Word::Command(_)) if stops => return Ok(false),
                Some(word) => {
                    self.completion.take(time, word);
                    self.slant.take(word);
                    self.since_question = word.since_question(self.since_question);
                }
                None => {}
            }
            self.rig.pins(time, levels)?;
        }
        self.levels = levels;
        Ok(true)
    }

    fn bus(&self) -> Bus {
        Bus {
            levels: self.levels,
            may_read: self.since_question.is_some_and(|words| words < DUMMY_WORDS),
            clock_runs_free: self.activity.idle_strobes > 16,
            bits_to_come: self.decoder.length() - self.decoder.bits,
        }
    }
}
