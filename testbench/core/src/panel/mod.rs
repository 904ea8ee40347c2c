//! A panel on the bench: its model, whatever follows that, and the protocol checker, behind one set
//! of pins.

pub(crate) mod coding;
mod master;
mod pictures;
mod player;
mod rgb;
mod wiring;

use panelbench_model::ClockedPanel;
use panelbench_model::hosts::Frames;
use panelbench_model::serial::SerialWord;
use panelbench_vectors::units::{MICROSECOND, SECOND};
use panelbench_vectors::{Chip, Levels, Picture, TestVector, View, Wire};

pub use master::{Master, Target};
pub(crate) use pictures::Pictures;
pub use pictures::to_picture;
pub use player::Player;
use wiring::Wiring;

use crate::bench::{Bench, Fixture, Names};
use crate::checker::{Checker, Transaction};
use crate::config::PanelConfig;
use crate::environment::{CommandSink, Environment, Settings};
use crate::error::{Error, Result};
use crate::link::edges;
use crate::words::Time;
use crate::{Findings, Outcome, expect};

/// The model of any panel.
pub type PanelModel = dyn ClockedPanel + Send;

/// Core clocks after which every word sent has left the crossing and had its effect.
const SETTLING_CLOCKS: u64 = 16;

/// How often a wait for frames looks whether it is over.
const FRAME_POLL_PS: u64 = 5 * MICROSECOND;

/// No setting makes a frame this slow.
pub(crate) const LONGEST_FRAME_PS: u64 = 3 * SECOND;

/// Takes timed pin changes from any source of traffic, in memory that does not grow with them.
pub struct Rig {
    config: PanelConfig,
    settings: Settings,
    bench: Bench<PanelModel, Pictures>,
    wiring: Wiring,
    checker: Checker<Box<dyn CommandSink>>,
    /// The model's signal for the TE pin.
    te: usize,
    /// When a pin last moved.
    last_change: u64,
}

/// Fails unless the vector is for a panel.
pub(crate) fn refuse_host(vector: &TestVector) -> Result<()> {
    vector.host.map_or(Ok(()), |host| {
        let cure = "name a panel's controller as the `device`";
        Err(Error::input(
            format!("the {host} is a host, not a panel"),
            cure,
        ))
    })
}

fn frames_of(model: &PanelModel) -> Frames {
    Frames {
        started: model.frames_started(),
        finished: model.last_frame_finished(),
        stopped: model.scan_stopped(),
    }
}

impl Rig {
    /// A panel just after power-on.
    pub fn new(config: PanelConfig, environment: &dyn Environment) -> Result<Self> {
        Self::with_model(config, environment, |model| model)
    }

    /// The same, with what `change` makes of the chip's model.
    pub fn with_model(
        mut config: PanelConfig,
        environment: &dyn Environment,
        change: impl FnOnce(Box<PanelModel>) -> Box<PanelModel>,
    ) -> Result<Self> {
        config.chip.check_link(config.link)?;
        let (settings, model) = (environment.settings(), config.description().model(&config));
        config.clock_limit_hz = settings.clock_limit_hz.or(config.clock_limit_hz);
        let checker = Checker::open(config, environment)?;
        let fixture = Fixture {
            design: config.chip.name(),
            clocks: &[("clock", model.chip.clock_period_ps())],
            names: vec![Names {
                probe: model.command,
                names: (0..=255).map(|code| checker.short_name(code)).collect(),
            }],
        };
        let pictures = |ports: &_| Pictures::new(ports, 0, &config);
        let mut bench = Bench::new(fixture, change(model.chip), pictures, environment)?;
        for (name, level) in model.straps {
            bench.set(bench.input(name)?, level);
        }
        Ok(Self {
            config,
            settings,
            wiring: Wiring::new(config.link, &bench)?,
            te: bench.model_signal(model.te)?,
            bench,
            checker,
            last_change: 0,
        })
    }

    /// When a pin last moved.
    pub(crate) fn last_change(&self) -> u64 {
        self.last_change
    }

    pub(crate) fn chip(&self) -> Chip {
        self.config.chip
    }

    /// The wires that the panel drives now, with their levels: TE, and during a read MISO or the
    /// data lines.
    pub fn outputs(&self) -> Levels {
        let te = Levels::NONE.and(Wire::Te, self.bench.model_value(self.te) != 0);
        match (self.read_data(), self.config.link.is_serial()) {
            (None, _) => te,
            (Some(bit), true) => te.and(Wire::Miso, bit != 0),
            (Some(word), false) => te.with_word(word, self.config.link.word_bits()),
        }
    }

    /// Idles until TE has this level. If it does not come to that, says why.
    pub(crate) fn await_te(&mut self, high: bool) -> Result<Option<String>> {
        if self.outputs().high(Wire::Te) == high
            || (self.bench).run_until(&[(self.te, high.into())], LONGEST_FRAME_PS)?
        {
            return Ok(None);
        }
        Ok(Some(self.te_stands_still()))
    }

    /// The cause of a TE pin that has not moved for longer than any frame.
    pub(crate) fn te_stands_still(&self) -> String {
        let (time, reason) = (Time(LONGEST_FRAME_PS), self.bench.model().scan_stopped());
        let reason = reason.map_or(String::new(), |reason| format!(", as {reason}"));
        format!("TE has not moved in {time}{reason}")
    }

    /// The time in picoseconds.
    pub fn now(&self) -> u64 {
        self.bench.now()
    }

    /// Gives the panel time to act on what it has been sent. After a quiet spell that takes none.
    pub fn settle(&mut self) -> Result<()> {
        let period = self.bench.model().clock_period_ps();
        self.bench
            .advance_to(self.last_change + SETTLING_CLOCKS * period)
    }

    /// Idles until `count` more frames have started and ended. If none can come, says why.
    pub fn frames(&mut self, count: u32) -> Result<Option<String>> {
        self.settle()?;
        expect::frames(
            &mut self.bench,
            count,
            frames_of,
            FRAME_POLL_PS,
            LONGEST_FRAME_PS,
        )
    }

    /// How far the scan has got.
    pub(crate) fn scanned(&self) -> Frames {
        frames_of(self.bench.model())
    }

    /// Lets the time up to `time` pass with the core clock stopped.
    pub fn skip_until(&mut self, time: u64) {
        self.bench.skip_to(time);
    }

    /// See [`Checker::join_excerpt`].
    pub fn join_excerpt(&mut self) {
        self.checker.join_excerpt();
    }

    /// See [`Checker::transcribe`].
    pub fn transcribe(&mut self) -> &mut Vec<(u64, Transaction)> {
        self.checker.transcribe()
    }

    /// See [`Checker::cut_off`].
    pub fn cut_off(&mut self) {
        self.checker.cut_off();
    }

    /// The findings so far, for a source of traffic to add its own to.
    pub fn findings(&mut self) -> &mut Findings {
        self.checker.findings()
    }

    /// The pictures as they are now.
    pub(crate) fn pictures(&mut self) -> Result<&Pictures> {
        Ok(self.bench.catch_up()?.2)
    }

    /// Frame memory as it is now.
    pub fn memory(&mut self) -> Result<Option<Picture>> {
        Ok(self.pictures()?.picture(View::Gram))
    }

    #[inline(never)]
    fn edge_by_edge(&mut self, word: SerialWord) -> Result<()> {
        edges(word, 0).try_for_each(|(time, changes)| self.pins(time, changes))
    }

    /// Ends the traffic, and scans one more frame.
    pub fn finish(mut self) -> Result<Outcome> {
        let end_of_traffic = self.now();
        self.settle()?;
        let gram = self.memory()?;
        if !self.settings.verdict_only {
            // Where no frame can come, the last one stays on the screen.
            self.frames(1)?;
        }
        let (mut outcome, pictures) = self.bench.finish()?;
        outcome.gram = gram;
        pictures.complete(&mut outcome);
        let on_show = self.checker.on_show();
        self.checker.close(end_of_traffic, &mut outcome)?;
        outcome.causes.extend(pictures.tearing(on_show));
        Ok(outcome)
    }
}

impl Target for Rig {
    #[inline(always)]
    fn pins(&mut self, time: u64, changes: Levels) -> Result<()> {
        self.bench.advance_to(time)?;
        self.last_change = self.bench.now();
        self.checker.pins(self.last_change, changes);
        self.wiring.apply(changes, &mut self.bench);
        Ok(())
    }

    #[inline(always)]
    fn word(&mut self, word: SerialWord) -> Result<()> {
        if word.start < self.bench.now() || !self.wiring.shift(word, &mut self.bench)? {
            return self.edge_by_edge(word);
        }
        self.last_change = word.end();
        self.checker.serial_word(word);
        Ok(())
    }

    fn idle_until(&mut self, time: u64) -> Result<()> {
        self.bench.advance_to(time)
    }

    /// A read is slow enough that the scoreboard compares each level with the RTL's.
    fn read_data(&self) -> Option<u16> {
        self.bench.model().read_word()
    }
}
