//! A panel on the pins of a running simulation.
//!
//! `cosim` runs a design twice, the first time to learn its habits. A bench runs once, so the start
//! of the traffic is kept, and a new panel hears it again if the first guess turns out wrong.

use std::fmt;

use panelbench_vectors::capture::{Assignment, Channel, PinMap};
use panelbench_vectors::units::MICROSECOND;
use panelbench_vectors::{Picture, View, Wire};

use super::listener::{Guess, Listener};
use super::names::{INPUT_WORDS, has_word, is_fed_back};
use super::nets::{Drive, Nets};
use super::replies::Replies;
use super::taps::{self, Reading, Sample, Taps};
use super::{Device, activity, sense};
use crate::config::PanelConfig;
use crate::error::{Error, Result};
use crate::options::PanelOptions;
use crate::panel::Target;
use crate::{Finding, Findings, Outcome, Rule, Severity};

/// The guess is final after this many words, or samples.
const MOST_WORDS: u64 = 600;
const MOST_SAMPLES: usize = 1 << 20;
/// A design's outputs leave their power-on levels within this time, behind a PLL too.
const WAKING_PS: u64 = 4 * MICROSECOND;

pub(super) struct OnPins {
    options: PanelOptions,
    channels: Vec<Channel>,
    /// By the names alone.
    map: PinMap,
    taps: Taps,
    replies: Replies,
    reads: bool,
    guess: Guess,
    /// Why the pins cannot carry this traffic, if they cannot.
    misfit: Option<Error>,
    /// The samples from power-on, for as long as the guess is open.
    opening: Vec<Sample>,
    is_open: bool,
    /// It is made when it is needed.
    listener: Option<Listener>,
    now: u64,
}

impl OnPins {
    /// Gives the net and the place of each bit of a sample too.
    pub fn new(nets: &Nets, options: PanelOptions) -> Result<(Self, Vec<(usize, u32)>)> {
        let vector = &options.vector;
        PanelConfig::of(vector)?;
        let outputs = nets.candidates(|name| !has_word(name, INPUT_WORDS));
        let listed = outputs
            .iter()
            .map(|&net| (&nets.all[net].0[..], nets.all[net].1));
        let channels = Channel::nets(&nets.module, listed);
        let named = nets.named.iter().filter(|pin| !is_fed_back(pin));
        let named: Vec<Assignment> = named.map(|pin| pin.parse()).collect::<Result<_, _>>()?;
        let link = options.names_link.then_some(vector.link);
        let mut map = PinMap::guess(&channels, vector.chip, link, &named)?;
        map.drop_doubtful_reset();
        let mut watched = Vec::new();
        let taps = Taps::new(&map, &mut watched, |(channel, place)| {
            (outputs[channel], place)
        });
        let replies = Replies::find(nets, &map, &taps, &watched)?;
        let panel = Self {
            reads: replies.has(Wire::Miso) || replies.has(Wire::D0),
            guess: Guess {
                link: map.link(),
                reading: Reading::New,
                false_reset_ps: 0,
            },
            misfit: None,
            opening: vec![Sample::default()],
            is_open: true,
            listener: None,
            now: 0,
            options,
            channels,
            map,
            taps,
            replies,
        };
        Ok((panel, watched))
    }

    /// The pins on the link that the traffic has shown.
    fn wiring(&self) -> PinMap {
        let mut map = self.map.clone();
        map.change_link(self.guess.link);
        map
    }

    fn listener(&mut self) -> Result<&mut Listener> {
        let listener = match self.listener.take() {
            Some(listener) => listener,
            None => self.replay()?,
        };
        Ok(self.listener.insert(listener))
    }

    #[cold]
    fn replay(&self) -> Result<Listener> {
        let (mut taps, link) = (self.taps.clone(), self.guess.link);
        taps.link = link;
        taps.wires.retain(|tap| link.wires().contains(&tap.0));
        let mut listener = Listener::new(&self.options, self.guess, taps, self.opening[0])?;
        let mut samples = self.opening[1..].iter();
        samples.try_for_each(|&sample| listener.take(sample))?;
        listener.rig.idle_until(self.now)?;
        Ok(listener)
    }

    /// Guesses again, by all the traffic so far.
    #[cold]
    fn review(&mut self) {
        let (taps, samples) = (&self.taps, &self.opening[..]);
        let reading = sense::best_reading(taps, samples).1;
        let (framing, chip) = (
            taps::framing(taps, samples, reading),
            self.options.vector.chip,
        );
        let link = match self.options.names_link {
            true => Ok(self.map.link()),
            false => framing.link(chip, &self.map, &self.channels),
        };
        let is_high = |it: &&Sample| (it.high ^ taps.inverted) & taps.mask(Wire::Rst) != 0;
        let rise = samples.iter().find(is_high).map_or(0, |it| it.time_ps);
        let guess = Guess {
            link: *link.as_ref().unwrap_or(&self.map.link()),
            reading,
            false_reset_ps: rise * u64::from(rise <= samples[0].time_ps + WAKING_PS),
        };
        self.misfit = link.err().map(Error::from);
        if std::mem::replace(&mut self.guess, guess) != guess {
            self.listener = None;
        }
    }

    /// The panel, for somebody to look at.
    fn reviewed(&mut self) -> Result<&mut Listener> {
        if self.is_open {
            self.review();
        }
        match &self.misfit {
            Some(error) => Err(error.copy()),
            None => self.listener(),
        }
    }
}

impl Device for OnPins {
    fn restart(&mut self, sample: Sample) {
        (self.opening, self.is_open, self.listener) = (vec![sample], true, None);
    }

    #[inline]
    fn take(&mut self, sample: Sample) -> Result<()> {
        if let Some(listener) = self.listener.as_mut().filter(|_| !self.is_open) {
            return listener.take(sample);
        }
        let listener = self.listener()?;
        listener.take(sample)?;
        let words = listener.words;
        self.opening.push(sample);
        self.is_open = words < MOST_WORDS && self.opening.len() < MOST_SAMPLES;
        if self.opening.len().is_power_of_two() || !self.is_open {
            self.review();
            self.listener()?;
        }
        Ok(())
    }

    fn advance(&mut self, time: u64) -> Result<()> {
        self.now = time;
        self.listener()?.rig.idle_until(time)
    }

    #[inline]
    fn may_answer(&self) -> bool {
        self.reads && self.listener.as_ref().is_some_and(Listener::may_answer)
    }

    fn has_te(&self) -> bool {
        self.replies.has(Wire::Te)
    }

    fn answer(&mut self, sample: Sample) -> Result<Vec<Drive>> {
        let outputs = self.listener()?.rig.outputs();
        Ok(self.replies.drive(outputs, sample))
    }

    fn frames(&mut self) -> Result<(u64, u64)> {
        let frames = self.listener()?.rig.scanned();
        Ok((frames.started, frames.finished))
    }

    fn lack(&mut self, quiet_ps: u64) -> Result<Option<&'static str>> {
        let config = PanelConfig::of(&self.options.vector)?;
        let (width, height) = config.module.map_or(config.memory, |module| module.size);
        let (area, now) = (u64::from(width) * u64::from(height), self.now);
        if let Some(error) = self.misfit.as_ref().filter(|_| !self.is_open) {
            return Err(error.copy());
        }
        let completion = &self.listener()?.completion;
        Ok((!completion.is_drawn(now, quiet_ps, area)).then(|| completion.lack()))
    }

    fn picture(&mut self, view: Option<View>) -> Result<Option<Picture>> {
        let pictures = self.reviewed()?.rig.pictures()?;
        Ok(match view {
            Some(view) => pictures.picture(view),
            None => (pictures.picture(View::Glass)).or_else(|| pictures.picture(View::Screen)),
        })
    }

    fn findings(&mut self) -> Result<Findings> {
        Ok(self.reviewed()?.rig.findings().clone())
    }

    fn finish(mut self: Box<Self>) -> Result<Outcome> {
        self.reviewed()?;
        let (map, reading) = (self.wiring(), self.guess.reading);
        let (cause, cure) = (
            format!("the bus is {self}"),
            "if that is wrong, name the pins",
        );
        let note = Finding::new(Rule::CosimAssumption, Severity::Note, 0, cause, cure);
        let words = taps::decode(&self.taps, &self.opening, reading);
        let mut listener = self.listener.take().map_or_else(|| self.replay(), Ok)?;
        if listener.is_busy() {
            listener.rig.cut_off();
        }
        let findings = listener.rig.findings();
        findings.add(note);
        findings.extend(listener.activity.stuck(&map));
        findings.extend(listener.activity.race(reading));
        findings.extend(activity::misplaced_dc(&words));
        listener.rig.finish()
    }
}

impl fmt::Display for OnPins {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}, with {}{}",
            self.guess.link,
            self.wiring(),
            self.replies
        )
    }
}
