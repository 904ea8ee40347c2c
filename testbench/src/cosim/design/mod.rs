//! A user's design, compiled and running. Nothing here knows of panels.
//!
//! ```text
//! files ─> project ─> sources ─> simulator ─> harness ─> stream
//!          the top    + VHDL, vendors' cells   + inputs
//! ```

mod clocks;
mod drivers;
mod earlier;
mod edits;
mod files;
mod harness;
mod icarus;
mod inputs;
mod lexer;
mod memories;
mod names;
mod outline;
mod primitives;
mod project;
mod remarks;
mod simulator;
mod sources;
mod stream;
mod verilator;
mod verilog;
mod vhdl;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::PathBuf;

use earlier::{Build, Earlier};
use harness::Harness;
pub(crate) use harness::{Feedback, MOST_WATCHED, Run, Stimulus};
pub(crate) use inputs::{Drive, Inputs};
use lexer::Language;
pub(crate) use project::Project;
use remarks::{Remark, explain, supplied, takeover};
pub(crate) use simulator::Simulator;
use simulator::{Compilation, Standard, TRACE, Trouble};
use sources::Sources;
pub(crate) use stream::{Grant, Mark, Sample, Stream};
pub(crate) use verilog::{Bit, Direction, Port};

use crate::error::{Error, Result};

/// The name of the log, in the scratch folder and among the results.
pub(crate) const LOG: &str = "simulator.log";

/// With one of these, what a design does next depends on more than its state.
const OUTSIDE_WORLD: [&str; 8] = [
    "$time",
    "$realtime",
    "$stime",
    "random",
    "$fget",
    "$fscanf",
    "$fread",
    "$system",
];

/// What the user has said about a design.
#[derive(Default)]
pub(crate) struct Request {
    /// Sources, folders and `.f` lists.
    pub files: Vec<PathBuf>,
    pub includes: Vec<PathBuf>,
    /// `NAME` or `NAME=VALUE`.
    pub defines: Vec<String>,
    pub top: Option<String>,
    pub parameters: Vec<(String, String)>,
    /// `RATE`, `NAME` or `NAME=RATE`.
    pub clocks: Vec<String>,
    /// `NAME`, `NAME=low` or `NAME=high`.
    pub resets: Vec<String>,
    pub ties: Vec<(String, String)>,
    pub simulator: Option<Simulator>,
    /// A bus may be all that clocks the design.
    pub may_lack_clock: bool,
}

impl Request {
    /// These go into the harness as they are.
    fn check_names(&self) -> Result<()> {
        let parameters = self.parameters.iter().map(|parameter| &parameter.0);
        match parameters
            .chain(&self.top)
            .find(|name| !verilog::is_identifier(name))
        {
            Some(name) => Err(Error::input(
                format!("`{name}` is no Verilog name"),
                "use letters, digits and underscores in --top and --param",
            )),
            None => Ok(()),
        }
    }
}

/// Whoever waits for the result.
pub(crate) trait Progress: Sync {
    /// What is being done now. The next replaces it.
    fn status(&self, text: &str);
    /// Something that should not wait for the end.
    fn announce(&self, text: &str);
}

/// Nobody waits.
#[cfg(test)]
impl Progress for () {
    fn status(&self, _: &str) {}
    fn announce(&self, _: &str) {}
}

/// A design that a simulator has accepted.
pub(crate) struct Design<'a> {
    pub project: &'a Project,
    pub simulator: Simulator,
    /// The first guess at its inputs.
    pub inputs: Inputs,
    parameters: &'a [(String, String)],
    sources: Sources,
    standard: Standard,
    /// What Verilator built.
    program: Option<PathBuf>,
    harness: Harness,
    remarks: RefCell<BTreeSet<Remark>>,
}

impl<'a> Design<'a> {
    /// With `traces`, a run can record the design's own signals.
    pub fn compile(
        request: &'a Request,
        project: &'a Project,
        traces: bool,
        progress: &dyn Progress,
    ) -> Result<Self> {
        progress.status(&format!("compiling {}", project.top));
        let inner = clocks::inner(request, project)?;
        let sources = Sources::stage(request, project, &inner)?;
        // GHDL has set the generics of an entity.
        let is_vhdl = project.top_file().language == Language::Vhdl;
        let mut compilation = Compilation {
            top: &project.top,
            parameters: if is_vhdl { &[] } else { &request.parameters },
            sources: &sources,
            simulator: request.simulator.unwrap_or(Simulator::Verilator),
            standard: Standard::SystemVerilog,
        };
        let earlier = Earlier::of(&compilation, traces);
        let (mut printed, mut elaborated, mut program) =
            match earlier.as_ref().and_then(Earlier::recall) {
                Some(build) => {
                    let elaborated = (build.standard, Harness::new(build.ports));
                    (build.printed, Ok(elaborated), Some(build.program))
                }
                None => (String::new(), compilation.elaborate(traces), None),
            };
        let mut remarks = BTreeSet::from_iter(edits::mend(&printed, project, &sources)?);
        // Verilator may stop at one kind of fault before it looks for the other.
        while let Err(trouble) = &elaborated {
            printed += &trouble.printed;
            let mended = BTreeSet::from_iter(edits::mend(&printed, project, &sources)?);
            if mended == remarks {
                break;
            }
            remarks = mended;
            elaborated = compilation.elaborate(traces);
        }
        let (standard, harness) = match elaborated {
            Err(refusal) if request.simulator.is_none() => {
                compilation.simulator = Simulator::Icarus;
                let remark = takeover(&refusal, &sources);
                let first = |second| {
                    if refusal.is_of_missing_tool() {
                        second
                    } else {
                        refusal
                    }
                };
                let elaborated = compilation
                    .elaborate(traces)
                    .map_err(|second| explain(first(second), project))?;
                progress.announce(&format!("{}; {}", remark.cause, remark.cure));
                remarks.insert(remark);
                elaborated
            }
            other => other.map_err(|trouble| explain(trouble, project))?,
        };
        let inputs = Inputs::plan(request, &harness.ports, project, &inner)?;
        if compilation.simulator == Simulator::Verilator && program.is_none() {
            let build = Build {
                printed,
                standard,
                ports: harness.ports.clone(),
                program: verilator::link(&compilation, traces)?,
            };
            earlier.inspect(|earlier| earlier.keep(&build, &compilation));
            program = Some(build.program);
        }
        remarks.extend(supplied(request, project, &sources, &inner));
        Ok(Self {
            project,
            simulator: compilation.simulator,
            inputs,
            parameters: if is_vhdl { &[] } else { &request.parameters },
            standard,
            program,
            harness,
            remarks: remarks.into(),
            sources,
        })
    }

    pub fn ports(&self) -> &[Port] {
        &self.harness.ports
    }

    /// In the order of the source, which Verilator does not keep.
    pub fn port_names(&self) -> Vec<String> {
        let mut names: Vec<String> = self.ports().iter().map(|port| port.name.clone()).collect();
        if let Some((_, top)) = self.project.definition(&self.project.top) {
            names.sort_by_key(|name| top.ports.iter().position(|own| own == name));
        }
        names
    }

    /// As `--pin` takes it.
    pub fn name_of(&self, bit: Bit) -> String {
        match &self.ports()[bit.port] {
            port if port.width == 1 => port.name.clone(),
            port => format!("{}[{}]", port.name, bit.place),
        }
    }

    /// Runs it from time 0. The log and the trace are those of the latest run.
    pub fn start(&self, run: &Run) -> Result<Stream<'_>> {
        let compilation = Compilation {
            top: &self.project.top,
            parameters: self.parameters,
            sources: &self.sources,
            simulator: self.simulator,
            standard: self.standard,
        };
        let looks_outside = |text: &str| OUTSIDE_WORLD.iter().any(|word| text.contains(word));
        let may_halt = !self
            .project
            .needed_files()
            .any(|file| looks_outside(&file.text));
        let mut command = match &self.program {
            Some(program) => {
                verilator::command(program, &compilation, &self.harness, run, may_halt)
            }
            None => icarus::command(&compilation, &self.harness, run)?,
        };
        command.current_dir(&self.sources.working_folder);
        Stream::start(command, self)
    }

    /// What the simulator has printed.
    pub fn log(&self) -> String {
        let log = self.sources.read(LOG).unwrap_or_default();
        let lines = log.lines().filter(|line| !line.starts_with("VCD info"));
        lines
            .map(|line| self.sources.restore(line) + "\n")
            .collect()
    }

    /// The VCD file of a run with a trace. The top is its scope `dut`.
    pub fn trace(&self) -> PathBuf {
        self.sources.path(TRACE)
    }
}
