//! A serial word that is taken as a whole does what its single edges do.

use std::sync::{Arc, Mutex};

use panelbench::Options;
use panelbench::vectors::{Action, Chip, Levels, Link, TestVector};
use panelbench_core::config::PanelConfig;
use panelbench_core::panel::{Master, Rig, Target};
use panelbench_core::{Outcome, Result};
use panelbench_engines::{Engine, Kind, Step};

/// Leaves [`Target::word`] to its default.
struct ByEdges(Rig);

impl Target for ByEdges {
    fn pins(&mut self, time: u64, changes: Levels) -> Result<()> {
        self.0.pins(time, changes)
    }

    fn idle_until(&mut self, time: u64) -> Result<()> {
        self.0.idle_until(time)
    }

    fn read_data(&self) -> Option<u16> {
        self.0.read_data()
    }
}

/// Keeps its steps, a clock at a time.
struct Taped(Box<dyn Engine>, Arc<Mutex<Vec<Step>>>);

impl Engine for Taped {
    fn run(
        &mut self,
        steps: &[Step],
        detail: bool,
        log: &mut Vec<(u32, u32)>,
    ) -> panelbench_engines::Result<()> {
        let singly = steps.iter().flat_map(|&step| match step {
            Step::Cycles { clock, count } => {
                std::iter::repeat_n(Step::Cycles { clock, count: 1 }, count as usize)
            }
            _ => std::iter::repeat_n(step, 1),
        });
        self.1.lock().unwrap().extend(singly);
        self.0.run(steps, detail, log)
    }
}

fn run<T: Target>(
    vector: &TestVector,
    wrap: fn(Rig) -> T,
    unwrap: fn(T) -> Rig,
) -> (Outcome, Vec<Step>) {
    let tape = Arc::<Mutex<Vec<Step>>>::default();
    let shared = tape.clone();
    let options = Options::default()
        .verdict_only()
        .custom_engine(move |design| {
            let engine = panelbench_engines::start(Kind::Compiled, design)?;
            Ok(Box::new(Taped(engine, shared.clone())))
        });
    let rig = Rig::new(PanelConfig::of(vector).unwrap(), &options).unwrap();
    let mut master = Master::new(wrap(rig), vector).unwrap();
    vector
        .steps
        .iter()
        .for_each(|step| master.act(&step.action).unwrap());
    let outcome = unwrap(master.target).finish().unwrap();
    (outcome, std::mem::take(&mut tape.lock().unwrap()))
}

#[test]
fn the_rtl_and_the_checker_get_the_same_at_any_clock() {
    // From legal, past the limits of period, pulse and set-up, to where words are lost.
    let megahertz = [
        0.03, 1.0, 10.0, 17.0, 33.334, 40.0, 50.002, 62.5, 99.0, 130.0, 400.0,
    ];
    for (link, megahertz) in [Link::SPI8, Link::SPI9]
        .into_iter()
        .flat_map(|link| megahertz.map(|it| (link, it)))
    {
        let mut vector = TestVector::new(Chip::ST7789, link);
        vector.clock_hz = (megahertz * 1e6) as u64;
        let most = if megahertz < 1.0 { 3 } else { 255 };
        vector.push(Action::command(0x2A, [0, 0, 0x01, 0x80]));
        vector.push(Action::command(0x2C, (0..=most).collect::<Vec<u8>>()));
        vector.push(Action::command(0x04, [0xA5, 0x5A]));
        let (whole, edges) = (
            run(&vector, |rig| rig, |rig| rig),
            run(&vector, ByEdges, |it| it.0),
        );
        assert!(whole.0.passed(), "{}", whole.0);
        assert!(
            whole.1 == edges.1 && whole.0.gram == edges.0.gram,
            "{link} at {megahertz} MHz"
        );
        assert_eq!(whole.0.findings, edges.0.findings);
    }
}
