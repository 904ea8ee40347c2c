//! A driver on an engine, wired to the model of a panel.

use std::collections::HashMap;

use panelbench_core::Outcome;
use panelbench_core::checker::Transaction;
use panelbench_core::environment::{Environment, Settings};
use panelbench_core::panel::{Rig, Target};
use panelbench_engines::{END, Engine, Layout, Step};
use panelbench_hdl::driver::Fit;
use panelbench_model::module::DisplayModule;
use panelbench_vectors::units::{MICROSECOND, MILLISECOND, NANOSECOND, SECOND};
use panelbench_vectors::{Levels, Wire};

use crate::error::Result;

/// The probe of a driver whose milliseconds have been cut to a clock each. It is high during them.
pub(super) const WAITING: &str = "waiting";

/// What a panel needs to act on a change of its pins, and on one of its reset pin.
const SETTLING_PS: u64 = 400 * NANOSECOND;
const RESET_SETTLING_PS: u64 = 20 * MICROSECOND;

/// A command as the panel heard it, with the time of each byte.
pub(super) struct Heard {
    pub code: u8,
    pub bytes: Vec<u8>,
    pub times_ps: Vec<u64>,
}

/// The model alone, with no search for the causes of its findings.
struct Brief;

impl Environment for Brief {
    fn settings(&self) -> Settings {
        Settings {
            brief: true,
            ..Settings::default()
        }
    }
}

/// An output of the driver.
#[derive(Clone, Copy)]
pub(super) struct Output(usize);

pub(super) struct Harness {
    pub fit: Fit,
    pub module: DisplayModule,
    /// The panel's clock never stops, and its TE goes to the driver. Otherwise it runs only just
    /// after a pin has moved, and the checker alone judges the waits.
    pub scans: bool,
    pub heard: Vec<Heard>,
    /// The driver's clocks so far, and those before a pin last moved.
    pub clocks: u64,
    pub moved: u64,
    engine: Box<dyn Engine>,
    /// Each input's number and level.
    inputs: HashMap<String, (u32, u32)>,
    outputs: HashMap<String, Output>,
    clock: u32,
    steps: Vec<Step>,
    log: Vec<(u32, u32)>,
    /// The probes now, and just before the last edge of [`Harness::edge`].
    values: Vec<u32>,
    before: Vec<u32>,
    /// The pin that each probe drives; bit 0 for the data lines.
    pins: Vec<Option<Wire>>,
    data_lines: u8,
    waiting: Option<Output>,
    levels: Levels,
    rig: Rig,
    now_ps: u64,
}

impl Harness {
    pub fn new(
        engine: Box<dyn Engine>,
        layout: &Layout,
        fit: Fit,
        module: DisplayModule,
    ) -> Result<Self> {
        let link = super::options::panel(&fit).link;
        let pin = |name: &str| match name.strip_prefix("lcd_")?.trim_end_matches("_n") {
            "reset" => Some(Wire::Rst),
            "data" => Some(Wire::D0),
            "cs" if !module.has_select => None,
            role => role.parse().ok(),
        };
        let wired = |name| pin(name).filter(|wire| link.wires().contains(wire));
        let probes = layout.signals[..layout.probes].iter();
        let inputs = (0..).zip(&layout.inputs);
        let outputs = (0..).zip(probes.clone());
        let low = |levels: Levels, &wire| levels.and(wire, wire == Wire::Rd);
        Ok(Self {
            scans: false,
            heard: Vec::new(),
            clocks: 0,
            moved: 0,
            inputs: inputs
                .map(|(n, it)| (it.name.clone(), (n, it.initial)))
                .collect(),
            outputs: outputs
                .map(|(n, it)| (it.name.clone(), Output(n)))
                .collect(),
            clock: layout.input("clock").expect("a driver has a clock"),
            steps: Vec::new(),
            log: Vec::new(),
            values: vec![0; layout.probes],
            before: vec![0; layout.probes],
            pins: probes.map(|probe| wired(&probe.name)).collect(),
            data_lines: link.word_bits(),
            waiting: layout.probe(WAITING).map(|probe| Output(probe as usize)),
            levels: link.wires().iter().fold(Levels::NONE, low),
            rig: Self::panel(&fit, module)?,
            now_ps: 0,
            engine,
            fit,
            module,
        })
    }

    fn panel(fit: &Fit, module: DisplayModule) -> Result<Rig> {
        let mut config = super::options::panel(fit);
        (config.module, config.memory) = (Some(module), module.memory);
        let mut rig = Rig::new(config, &Brief)?;
        rig.transcribe();
        Ok(rig)
    }

    /// Puts a new panel in place of one that the driver holds in reset.
    pub fn change_panel(&mut self) -> Result<()> {
        (self.rig, self.now_ps) = (Self::panel(&self.fit, self.module)?, 0);
        self.heard.clear();
        self.drive()
    }

    pub fn output(&self, name: &str) -> Output {
        self.outputs[name]
    }

    pub fn get(&self, output: Output) -> u32 {
        self.values[output.0]
    }

    /// An output as the last [`Harness::edge`] found it.
    pub fn was(&self, output: Output) -> u32 {
        self.before[output.0]
    }

    /// An input that this driver lacks is ignored.
    pub fn set(&mut self, name: &str, value: u32) {
        if let Some((input, level)) = self.inputs.get_mut(name).filter(|it| it.1 != value) {
            *level = value;
            let input = *input;
            self.steps.push(Step::Set { input, value });
        }
    }

    /// One clock, with a look at the outputs before it.
    pub fn edge(&mut self) -> Result<()> {
        let looks = !self.steps.is_empty();
        match looks {
            true => self.steps.push(Step::Sample),
            false => self.before.clone_from(&self.values),
        }
        self.play(1, looks)
    }

    pub fn run(&mut self, count: u32) -> Result<()> {
        self.play(count, false)
    }

    fn play(&mut self, count: u32, mut looks: bool) -> Result<()> {
        let (clock, mut log) = (self.clock, std::mem::take(&mut self.log));
        self.steps.push(Step::Cycles { clock, count });
        self.engine.run(&self.steps, false, &mut log)?;
        self.steps.clear();
        let mut driven = self.levels;
        for (probe, value) in log.drain(..) {
            if probe != END {
                self.values[probe as usize] = value;
                self.levels = match self.pins[probe as usize] {
                    Some(Wire::D0) => self.levels.with_word(value as u16, self.data_lines),
                    Some(pin) => self.levels.and(pin, value == 1),
                    None => self.levels,
                };
            } else if std::mem::take(&mut looks) {
                self.before.clone_from(&self.values);
            } else {
                if std::mem::replace(&mut driven, self.levels) != self.levels {
                    self.drive()?;
                }
                self.clocks += 1;
                self.now_ps += match self.waiting.is_some_and(|it| self.get(it) == 1) {
                    true => MILLISECOND,
                    false => SECOND.div_ceil(self.fit.clock_hz.into()),
                };
            }
        }
        self.log = log;
        if self.scans {
            self.rig.idle_until(self.now_ps)?;
            self.set("lcd_te", self.rig.outputs().high(Wire::Te).into());
        }
        Ok(())
    }

    fn drive(&mut self) -> Result<()> {
        let settling = match self.heard.is_empty() {
            true => RESET_SETTLING_PS,
            false => SETTLING_PS,
        };
        let settled = self.rig.now() + settling;
        if !self.scans && self.now_ps > settled {
            self.rig.idle_until(settled)?;
            self.rig.skip_until(self.now_ps);
        }
        self.rig.pins(self.now_ps, self.levels)?;
        self.moved = self.clocks;
        for (time_ps, transaction) in self.rig.transcribe().drain(..) {
            match (transaction, self.heard.last_mut()) {
                (Transaction::Command(code), _) => self.heard.push(Heard {
                    code,
                    bytes: Vec::new(),
                    times_ps: Vec::new(),
                }),
                (Transaction::Data(byte), Some(command)) => {
                    command.bytes.push(byte);
                    command.times_ps.push(time_ps);
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// The commands that carried pixels.
    pub fn frames(&self) -> impl Iterator<Item = &Heard> {
        let write = if self.fit.chip.is_indexed() {
            0x22
        } else {
            0x2C
        };
        self.heard
            .iter()
            .filter(move |command| command.code == write)
    }

    /// What the panel shows once it has scanned another frame.
    pub fn finish(self) -> Result<Outcome> {
        Ok(self.rig.finish()?)
    }
}
