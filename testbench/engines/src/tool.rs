//! Outside programs, and what to say when one is missing.

use std::io;
use std::process::{Command, Stdio};

use crate::{Error, Process, Result};

/// An outside program.
#[derive(Clone, Copy, Debug)]
pub struct Tool {
    /// What is run.
    pub program: &'static str,
    /// The command that installs it on Debian or Ubuntu.
    pub install: &'static str,
}

impl Tool {
    /// Verilator.
    pub const VERILATOR: Self = Self::new("verilator", "apt install verilator");
    /// The C++ compiler for Verilator's output.
    pub const CXX: Self = Self::new("c++", "apt install g++");
    /// Icarus Verilog's compiler.
    pub const IVERILOG: Self = Self::new("iverilog", "apt install iverilog");
    /// Icarus Verilog's simulator.
    pub const VVP: Self = Self::new("vvp", "apt install iverilog");
    /// Yosys.
    pub const YOSYS: Self = Self::new("yosys", "apt install yosys");
    /// The prover that comes with Yosys.
    pub const ABC: Self = Self::new("yosys-abc", "apt install yosys");

    /// A program, and the command that installs it.
    pub const fn new(program: &'static str, install: &'static str) -> Self {
        Self { program, install }
    }

    /// Runs the program to its end, with the arguments and folder that `prepare` gives it, and
    /// returns its standard output. If it fails, the error holds the end of what it printed.
    pub fn run(self, prepare: impl FnOnce(&mut Command) -> &mut Command) -> Result<String> {
        let output = Process::output(prepare(Command::new(self.program).stdin(Stdio::null())));
        let output = output.map_err(|error| self.cannot_start(&error))?;
        let [printed, complaints] =
            [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        if output.status.success() {
            return Ok(printed.into_owned());
        }
        let lines: Vec<_> = printed.lines().chain(complaints.lines()).collect();
        let last = lines[lines.len().saturating_sub(40)..].join("\n");
        let (program, status) = (self.program, output.status);
        Err(Error::Tool(format!(
            "`{program}` failed ({status}):\n{last}"
        )))
    }

    /// The error for a failure to start the program.
    pub fn cannot_start(self, error: &io::Error) -> Error {
        let Self { program, install } = self;
        Error::Tool(match error.kind() {
            io::ErrorKind::NotFound => format!(
                "`{program}` is not on the PATH; install it (on Debian or Ubuntu: `{install}`)"
            ),
            _ => format!("`{program}` could not be started: {error}"),
        })
    }
}
