//! A panel on the bench: its RTL, its model and the protocol checker, behind one set of pins.

mod chips;
mod coding;
mod command_file;
mod master;
mod pictures;
mod player;
mod rgb;
mod wiring;

use panelbench_model::ClockedPanel;
use panelbench_model::hosts::Frames;
use panelbench_vectors::units::{MICROSECOND, SECOND};
use panelbench_vectors::{Levels, View};

use chips::Chip;
pub(crate) use command_file::CommandFile;
pub(crate) use master::{Master, Target};
pub(crate) use pictures::{Pictures, to_picture};
pub(crate) use player::{Player, setup_of};
use wiring::Wiring;

use crate::bench::{Lockstep, Plan};
use crate::checker::{Checker, Findings, Said, Setup};
use crate::error::Result;
use crate::wave::Names;
use crate::{Options, Outcome, expect};

/// Core clocks after which every word sent has left the crossing and had its effect.
const SETTLING_CLOCKS: u64 = 16;

/// How often a wait for frames looks whether it is over.
const FRAME_POLL_PS: u64 = 5 * MICROSECOND;

/// No setting makes a frame this slow.
const LONGEST_FRAME_PS: u64 = 3 * SECOND;

/// Takes timed pin changes from any source of traffic, in memory that does not grow with them.
pub(crate) struct Rig {
    setup: Setup,
    options: Options,
    bench: Lockstep<dyn ClockedPanel, Pictures>,
    wiring: Wiring,
    checker: Checker<CommandFile>,
    /// When a pin last moved.
    last_change: u64,
}

impl Rig {
    /// A panel just after power-on.
    pub fn new(setup: Setup, options: &Options) -> Result<Self> {
        Self::with_chip(setup, Chip::new(&setup)?, options)
    }

    fn with_chip(mut setup: Setup, chip: Chip, options: &Options) -> Result<Self> {
        setup.clock_limit_hz = options.clock_limit_hz.or(setup.clock_limit_hz);
        let checker = Checker::new(setup, CommandFile::new(options)?);
        let design = setup.device.name();
        let plan = Plan {
            design,
            clocks: &[("clock", chip.model.clock_period_ps())],
            names: vec![Names {
                probe: chip.command,
                names: (0..=255).map(|code| checker.short_name(code)).collect(),
            }],
        };
        let pictures = Pictures::new(panelbench_engines::layout(design)?, "", 0, &setup)?;
        let mut bench = Lockstep::new(plan, chip.model, pictures, options)?;
        for (name, level) in chip.straps {
            bench.set(bench.input(name)?, level);
        }
        Ok(Self {
            setup,
            options: options.clone(),
            wiring: Wiring::new(setup.bus, &bench)?,
            bench,
            checker,
            last_change: 0,
        })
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
        let look = |model: &(dyn ClockedPanel + 'static)| Frames {
            started: model.frames_started(),
            finished: model.last_frame_finished(),
            stopped: model.scan_stopped(),
        };
        expect::frames(
            &mut self.bench,
            count,
            look,
            FRAME_POLL_PS,
            LONGEST_FRAME_PS,
        )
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
    pub fn transcribe(&mut self) -> &mut Vec<(u64, Said)> {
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

    /// The RTL's pictures as they are now.
    pub fn pictures(&mut self) -> Result<&Pictures> {
        Ok(self.bench.catch_up()?.1)
    }

    /// Ends the traffic, scans one more frame, and writes the files of the run.
    pub fn finish(mut self) -> Result<Outcome> {
        let end_of_traffic = self.now();
        self.settle()?;
        let gram = self.pictures()?.picture(View::Gram);
        if !self.options.verdict_only {
            // Where no frame can come, the last one stays on the screen.
            self.frames(1)?;
        }
        let (mut outcome, pictures) = self.bench.finish()?;
        outcome.gram = gram;
        pictures.complete(&mut outcome);
        CommandFile::close(self.checker, end_of_traffic, self.setup, &mut outcome)?;
        if let Some(folder) = &self.options.folder {
            outcome.save_pictures(folder)?;
        }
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

    fn idle_until(&mut self, time: u64) -> Result<()> {
        self.bench.advance_to(time)
    }

    /// A read is slow enough that the scoreboard compares each level with the RTL's.
    fn read_data(&self) -> Option<u8> {
        self.bench.model().read_data()
    }
}

#[cfg(test)]
mod tests;
