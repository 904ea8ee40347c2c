//! Finding a simulator and a wording that take the user's design.

use std::fmt;
use std::process::{Command, Stdio};

use panelbench_engines::{Process, Tool};

use super::inputs::{Guess, Inputs};
use super::sources::Sources;
use super::verilog::{Port, literal, modules};
use super::{Request, icarus, verilator};
use crate::error::{Error, Result};

/// Lines of a compiler's output that are shown. The first error is the one that matters.
const SHOWN_LINES: usize = 40;

/// A program that runs the user's Verilog.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Simulator {
    /// Fast; registers start at 0, as in an FPGA
    Verilator,
    /// Slow; registers start at x
    Icarus,
}

impl fmt::Display for Simulator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:?}")
    }
}

/// A file's ending does not tell: `.v` files use `logic`, and older ones call a wire `byte`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wording {
    SystemVerilog,
    Verilog,
}

/// Why a way of compiling did not work.
pub(super) struct Trouble {
    error: Error,
    reach: Reach,
}

/// How far a compiler got. The wrong wording stops sooner than the right one, at a syntax error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Reach {
    NotInstalled,
    Line(u64),
    Parsed,
}

impl Reach {
    fn of(printed: &str) -> Self {
        let error = printed.lines().find(|line| line.contains("syntax error"));
        let number = |line: &str| line.split(':').find_map(|field| field.parse().ok());
        error.map_or(Self::Parsed, |line| Self::Line(number(line).unwrap_or(0)))
    }
}

impl From<Error> for Trouble {
    fn from(error: Error) -> Self {
        let reach = Reach::Parsed;
        Self { error, reach }
    }
}

impl From<Trouble> for Error {
    fn from(trouble: Trouble) -> Self {
        trouble.error
    }
}

/// An error whose text may run over several lines. They must be fit for a terminal.
pub(super) fn failure(text: String) -> Error {
    panelbench_engines::Error::Tool(text).into()
}

/// The design, with a way of compiling it.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    pub request: &'a Request,
    pub sources: &'a Sources,
    pub simulator: Simulator,
    pub wording: Wording,
}

impl<'a> Job<'a> {
    /// The first way that works, and the top's ports. If none does, the error is that of the first
    /// simulator that is installed.
    pub fn find(request: &'a Request, sources: &'a Sources) -> Result<(Self, Vec<Port>)> {
        let with = |simulator, wording| {
            let job = Self {
                request,
                sources,
                simulator,
                wording,
            };
            job.ports().map(|ports| (job, ports))
        };
        let in_either_dialect = |simulator| {
            with(simulator, Wording::SystemVerilog).or_else(|first| {
                let further = |second: Trouble| {
                    if second.reach > first.reach {
                        second
                    } else {
                        first
                    }
                };
                with(simulator, Wording::Verilog).map_err(further)
            })
        };
        let found = match request.simulator {
            Some(simulator) => in_either_dialect(simulator),
            None => in_either_dialect(Simulator::Verilator).or_else(|first| {
                let installed = |second| {
                    if first.reach == Reach::NotInstalled {
                        second
                    } else {
                        first
                    }
                };
                in_either_dialect(Simulator::Icarus).map_err(installed)
            }),
        };
        Ok(found?)
    }

    fn ports(&self) -> Result<Vec<Port>, Trouble> {
        match self.simulator {
            Simulator::Verilator => verilator::ports(self),
            Simulator::Icarus => icarus::ports(self),
        }
    }

    /// Compiles the design inside this harness.
    pub fn build(&self, harness: &str, inputs: &Inputs) -> Result<()> {
        self.sources.write("harness.v", harness)?;
        match self.simulator {
            Simulator::Verilator => verilator::build(self),
            Simulator::Icarus => icarus::build(self, inputs),
        }
    }

    /// The command that runs what was built.
    pub fn command(&self, inputs: &Inputs, guess: Guess) -> Command {
        let mut command = match self.simulator {
            Simulator::Verilator => verilator::command(self, inputs, guess),
            Simulator::Icarus => icarus::command(self, guess),
        };
        command.current_dir(self.sources.working_folder(&self.request.parameters));
        command
    }

    /// An option for each override that could change the width of a port.
    pub fn numeric_parameters(&self, prefix: &str) -> Vec<String> {
        let all = self.request.parameters.iter();
        let all = all.map(|(name, value)| format!("{prefix}{name}={}", literal(value)));
        all.filter(|option| !option.contains('"')).collect()
    }

    /// Runs a compiler in the scratch folder, and returns what it printed.
    pub fn compile(&self, tool: Tool, command: &mut Command) -> Result<String, Trouble> {
        command.current_dir(self.sources.scratch());
        let output = Process::output(command.stdin(Stdio::null()));
        let output = output.map_err(|error| Trouble {
            error: tool.cannot_start(&error).into(),
            reach: Reach::NotInstalled,
        })?;
        let printed =
            String::from_utf8_lossy(&[output.stderr, output.stdout].concat()).into_owned();
        if output.status.success() {
            return Ok(printed);
        }
        // Warnings may come by the hundred before the first error.
        let lines: Vec<_> = printed.lines().collect();
        let first = lines.iter().position(|line| line.starts_with("%Error"));
        let shown = lines.iter().skip(first.unwrap_or(0)).take(SHOWN_LINES);
        let shown: Vec<_> = shown.map(|line| self.sources.restore(line)).collect();
        let (simulator, advice, shown) = (self.simulator, self.advice(&printed), shown.join("\n"));
        Err(Trouble {
            error: failure(format!(
                "{simulator} cannot compile the design{advice}:\n{shown}"
            )),
            reach: Reach::of(&printed),
        })
    }

    fn advice(&self, printed: &str) -> String {
        let says = |phrases: [&str; 2]| phrases.iter().any(|phrase| printed.contains(phrase));
        if says(["Cannot find include", "Include file"]) {
            "; name the missing file's folder with --include".to_owned()
        } else if printed.contains("syntax error") {
            String::new()
        } else if says(["--top-module", "find the root module"]) {
            let modules = modules(&self.sources.text);
            let names: Vec<_> = modules.iter().map(|module| module.0.as_str()).collect();
            format!("; --top must be one of its modules ({})", names.join(", "))
        } else if says(["file containing module", "Unknown module type"]) {
            "; add the missing module's file, or if it is a vendor's PLL, make the module that it \
             clocks the top"
                .to_owned()
        } else {
            String::new()
        }
    }
}
