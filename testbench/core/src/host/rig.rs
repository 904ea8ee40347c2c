//! Sets a host up, and does what takes more than a bus access.

use panelbench_model::hosts::{ClockedHost, Ftssp010, Pl111, S3c2440, Ti84pce};
use panelbench_vectors::units::{MICROSECOND, SECOND};
use panelbench_vectors::{Edge, Host, TestVector, View};

use super::cpu::Cpu;
use super::mistakes;
use super::watch::{self, Watch};
use crate::bench::{Bench, Fixture};
use crate::checker::Checker;
use crate::config::PanelConfig;
use crate::diagnosis::hosts;
use crate::environment::Environment;
use crate::error::Result;
use crate::{Finding, Findings, Outcome, Rule, Severity, expect};

/// The shortest reset that the ST7789 is rated for.
const RESET_PS: u64 = 10 * MICROSECOND;

/// Clocks that a reset lasts at least, and that a wait for frames runs between looks.
const FEW_CLOCKS: u64 = 8;

/// No setting makes the ST7789 this slow, and a source that is has a wrong divider.
const LONGEST_FRAME_PS: u64 = SECOND * 2 / 5;

/// A host just after power-on, and later.
pub(super) struct Rig {
    pub cpu: Cpu,
    /// The panel of the `ti84pce`.
    pub lcd: Option<PanelConfig>,
    host: Host,
    panel_edge: Option<Edge>,
    period: u64,
    findings: Findings,
}

impl Rig {
    pub fn new(host: Host, vector: &TestVector, environment: &dyn Environment) -> Result<Self> {
        // The calculator's blocks take twice their base clock.
        let clock_hz = vector.clock_hz * if host == Host::S3c2440 { 1 } else { 2 };
        let period = (SECOND + clock_hz / 2) / clock_hz;
        let mut clocks = vec![("clock", period)];
        let mut lcd = None;
        let model: Box<dyn ClockedHost> = match host {
            Host::Ftssp010 => Box::<Ftssp010>::default(),
            Host::Pl111 => Box::<Pl111>::default(),
            Host::S3c2440 => Box::<S3c2440>::default(),
            Host::Ti84pce => {
                let system = Ti84pce::default();
                clocks.push(("panel_clock", system.panel_clock_period_ps()));
                lcd = Some(calculator_panel(vector, environment)?);
                Box::new(system)
            }
        };
        let checker = |config| Checker::open(config, environment).map(|checker| (config, checker));
        let checked = lcd.map(checker).transpose()?;
        let fixture = Fixture {
            design: host.name(),
            clocks: &clocks,
            names: checked
                .iter()
                .map(|(_, checker)| watch::names(checker))
                .collect(),
        };
        let watch = |ports: &_| Watch::new(ports, host, checked, clock_hz);
        let mut cpu = Cpu::new(Bench::new(fixture, model, watch, environment)?, period);
        if lcd.is_some() {
            cpu.set("quirks", vector.quirks.into())?;
            // The panel's first clock is its power-on reset, and the hosts' would be sampled first.
            cpu.set("panel_clock", 1)?;
            cpu.set("panel_clock", 0)?;
        }
        Ok(Self {
            cpu,
            lcd,
            host,
            panel_edge: vector.panel_edge,
            period,
            findings: Findings::default(),
        })
    }

    pub fn reset(&mut self) -> Result<()> {
        for (high, time) in [(false, RESET_PS.max(FEW_CLOCKS * self.period)), (true, 0)] {
            let now = self.cpu.now();
            self.cpu.idle().catch_up()?.2.reset_pin(now, high);
            self.cpu.set("reset_n", high.into())?;
            self.cpu.wait(time)?;
        }
        Ok(())
    }

    /// Idles until `count` more frames have started and ended. If they cannot, says why.
    pub fn frames(&mut self, count: u32) -> Result<Option<String>> {
        let (bench, poll) = (self.cpu.idle(), FEW_CLOCKS * self.period);
        expect::frames(bench, count, ClockedHost::frames, poll, LONGEST_FRAME_PS)
    }

    /// Turns what the model has seen done wrong into findings.
    pub fn note_mistakes(&mut self) {
        for (edges, mistake) in self.cpu.bench.model_mut().take_mistakes() {
            self.findings
                .add(mistakes::finding(mistake, edges * self.period));
        }
    }

    /// Ends the traffic, and lets one more frame go out.
    pub fn finish(mut self, environment: &dyn Environment) -> Result<Outcome> {
        let gram = self.cpu.idle().catch_up()?.2.picture(View::Gram);
        let mut stopped = None;
        if self.host.has_video() && !environment.settings().verdict_only {
            stopped = self.frames(1)?;
        }
        self.note_mistakes();
        let (mut outcome, watch) = self.cpu.bench.finish()?;
        (outcome.gram, outcome.findings) = (gram, self.findings);
        let panel = self.panel_edge.map(|edge| edge == Edge::Rising);
        if let Some((panel, host)) = panel.zip(watch.for_rising_edge())
            && panel != host
        {
            outcome.add_cause(hosts::clock_edge(self.host, panel, outcome.time_ps));
        }
        watch.complete(outcome.time_ps, &mut outcome)?;
        outcome.findings.extend(stopped.map(|cause| {
            // The last frame stays on the screen, if there was one.
            let severity = outcome
                .screen
                .as_ref()
                .map_or(Severity::Warning, |_| Severity::Note);
            let cure = "enable the video source, and check its divider and its lines";
            Finding::new(Rule::DisplayOff, severity, outcome.time_ps, cause, cure).about(2u8)
        }));
        let screen = outcome.screen.as_ref().filter(|_| self.lcd.is_none());
        let swapped =
            screen.and_then(|it| hosts::swapped_half_words(self.host, it, outcome.time_ps));
        outcome.causes.extend(swapped);
        Ok(outcome)
    }
}

/// The ST7789 behind the calculator's glass, unless the vector names another module.
fn calculator_panel(vector: &TestVector, environment: &dyn Environment) -> Result<PanelConfig> {
    let mut vector = vector.clone();
    vector.module.get_or_insert(Host::Ti84pce.name().to_owned());
    let mut config = PanelConfig::of(&vector)?;
    config.clock_limit_hz = environment.settings().clock_limit_hz;
    Ok(config)
}
