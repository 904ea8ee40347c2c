//! Finding a simulator and a standard that take the user's design.

use std::process::{Command, Output, Stdio};
use std::{fmt, io};

use panelbench_engines::{Process, Tool};

use super::harness::Harness;
use super::sources::Sources;
use super::verilog::literal;
use super::{icarus, verilator};
use crate::error::{Error, Result};

/// Lines of a compiler's output that are shown. The first error is the one that matters.
const SHOWN_LINES: usize = 40;

/// Names in the scratch folder.
pub(super) const HARNESS: &str = "panelbench_harness.v";
pub(super) const TRACE: &str = "design.vcd";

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(super) enum Standard {
    SystemVerilog,
    Verilog,
}

/// Why a way of compiling did not work.
pub(super) struct Trouble {
    pub error: Error,
    /// All that the compiler printed, with the names of the scratch folder.
    pub printed: String,
    reach: Reach,
}

impl Trouble {
    pub fn is_of_missing_tool(&self) -> bool {
        self.reach == Reach::NotInstalled
    }
}

/// How far a compiler got. The wrong standard stops sooner than the right one, at a syntax error.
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
        let (printed, reach) = (String::new(), Reach::Parsed);
        Self {
            error,
            printed,
            reach,
        }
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

/// Runs a tool to its end.
pub(super) fn run_tool(command: &mut Command) -> io::Result<Output> {
    Process::output(command.stdin(Stdio::null()))
}

/// The design, with a way of compiling it.
#[derive(Clone, Copy)]
pub(super) struct Compilation<'a> {
    pub top: &'a str,
    /// The overrides that are still to be made.
    pub parameters: &'a [(String, String)],
    pub sources: &'a Sources,
    pub simulator: Simulator,
    pub standard: Standard,
}

impl Compilation<'_> {
    /// Checks the design in this standard or else in plain Verilog, and puts it in its harness.
    pub fn elaborate(mut self, traces: bool) -> Result<(Standard, Harness), Trouble> {
        let ports = |compilation: &Self| match compilation.simulator {
            Simulator::Verilator => verilator::ports(compilation),
            Simulator::Icarus => icarus::ports(compilation),
        };
        let ports = ports(&self).or_else(|first| {
            self.standard = Standard::Verilog;
            ports(&self).map_err(|second| {
                if second.reach > first.reach {
                    second
                } else {
                    first
                }
            })
        })?;
        let harness = Harness::new(ports);
        self.sources
            .write(HARNESS, harness.verilog(self.top, self.parameters))?;
        if self.simulator == Simulator::Verilator {
            verilator::translate(&self, traces)?;
        }
        Ok((self.standard, harness))
    }

    /// An option for each override that could change the width of a port.
    pub fn numeric_parameters(&self, prefix: &str) -> Vec<String> {
        let all = self.parameters.iter();
        let all = all.map(|(name, value)| format!("{prefix}{name}={}", literal(value)));
        all.filter(|option| !option.contains('"')).collect()
    }

    /// Runs a compiler in the scratch folder, and returns what it printed.
    pub fn compile(&self, tool: Tool, command: &mut Command) -> Result<String, Trouble> {
        command.current_dir(self.sources.scratch());
        let output = run_tool(command);
        let output = output.map_err(|error| Trouble {
            error: tool.cannot_start(&error).into(),
            printed: String::new(),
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
            printed,
        })
    }

    fn advice(&self, printed: &str) -> String {
        let is_missing = ["Cannot find include", "Include file"]
            .iter()
            .any(|said| printed.contains(said));
        let undefined = printed.split_once("directive not defined: '`");
        match undefined.and_then(|(_, rest)| rest.split('\'').next()) {
            _ if is_missing => "; name the missing file's folder with --include".to_owned(),
            Some(name) => format!("; add --define {name}=VALUE, or the file that defines it"),
            None => self.sources.other_tops.clone(),
        }
    }
}
