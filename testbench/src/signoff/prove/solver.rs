//! Asks Yosys and ABC which wires can ever be high.

use std::collections::HashMap;
use std::fs;
use std::sync::{Arc, Mutex};

use panelbench_engines::Tool;
use panelbench_engines::cleanup::lock;
use panelbench_hdl::formal::{Clocks, TICKS};

use super::attach::{Attached, TOP};
use crate::error::{Error, Result};
use crate::files::Scratch;

/// What ABC found of each property's wires.
#[derive(Clone)]
pub(super) struct Answers {
    /// Whether it found a run that raises the wire.
    raised: HashMap<String, bool>,
    /// It has proved that there is none for the rest.
    is_complete: bool,
}

impl Answers {
    /// None if that is not known.
    pub fn can_rise(&self, wire: &str) -> Option<bool> {
        let raised = *self.raised.get(wire)?;
        (raised || self.is_complete).then_some(raised)
    }

    /// `map` gives the numbers by which the `log` knows the outputs.
    fn read(log: &str, map: &str) -> Self {
        let words = |line| str::split_whitespace(line).collect::<Vec<_>>();
        let log_lines: Vec<_> = log.lines().map(words).collect();
        let output = |line| {
            let ["output", number, _, name] = words(line)[..] else {
                return None;
            };
            let found = ["Output", number, "was"];
            Some((
                name.to_owned(),
                log_lines.iter().any(|line| line.starts_with(&found)),
            ))
        };
        let raised: HashMap<_, _> = map.lines().filter_map(output).collect();
        let is_awake = raised.get("f_broken_canary") == Some(&true);
        Self {
            raised,
            is_complete: is_awake && log.contains("Undecided = 0."),
        }
    }
}

/// The answers to one question, once they are known. Whoever asks second waits for the first.
type Slot = Arc<Mutex<Option<Answers>>>;

/// Solves each question once, however many designs have the block that it is about.
pub(crate) struct Solver {
    seconds: u32,
    /// By the Verilog and the script.
    asked: Mutex<HashMap<(String, String), Slot>>,
}

impl Solver {
    /// One that may try for so many seconds on each question.
    pub fn new(seconds: u32) -> Self {
        let asked = Mutex::default();
        Self { seconds, asked }
    }

    pub(super) fn solve(&self, attached: &Attached, clocks: Clocks) -> Result<Answers> {
        let script = to_and_gates(attached, clocks);
        let question = (attached.text.clone(), script.clone());
        let slot = lock(&self.asked).entry(question).or_default().clone();
        let mut known = lock(&slot);
        match &*known {
            Some(answers) => Ok(answers.clone()),
            None => Ok(known
                .insert(run(&attached.text, &script, self.seconds)?)
                .clone()),
        }
    }
}

fn run(design: &str, script: &str, seconds: u32) -> Result<Answers> {
    let scratch = Scratch::new()?;
    scratch.write("design.sv", design)?;
    scratch.write("ticks.v", TICKS)?;
    let folder = scratch.path();
    Tool::YOSYS.run(|yosys| yosys.current_dir(folder).args(["-q", "-p", script]))?;
    // Induction over all the properties at once lets each lean on the others; PDR does the rest.
    let script = format!("read design.aig; scorr -C 100000; pdr -a -T {seconds}");
    let log = Tool::ABC.run(|abc| abc.current_dir(folder).args(["-c", &script]))?;
    let map = folder.join("design.map");
    Ok(Answers::read(
        &log,
        &fs::read_to_string(&map).map_err(Error::writing(&map))?,
    ))
}

/// The Yosys script that writes an and-inverter graph whose only outputs are the properties' wires.
fn to_and_gates(attached: &Attached, clocks: Clocks) -> String {
    let join =
        |(tap, net): &(String, String)| format!("connect -nomap -nounset -set {tap} {net}; ");
    let taps: String = attached.taps.iter().map(join).collect();
    let clocks = match clocks {
        Clocks::One => "async2sync",
        Clocks::Ticks => "async2sync; dffunmap; techmap -map ticks.v",
        Clocks::Levels => "clk2fflogic",
    };
    format!(
        "read_verilog -formal -sv design.sv; hierarchy -check -top {TOP}; proc -norom; \
         flatten; hierarchy -top {TOP}; {taps}\
         delete -output; expose w:f_broken_* w:f_reached_*; opt_clean -purge; \
         memory_collect; memory_map; check -assert; {clocks}; \
         setundef -anyseq; dffunmap; techmap; aigmap; opt_clean -purge; \
         write_aiger -zinit -map design.map design.aig"
    )
}
