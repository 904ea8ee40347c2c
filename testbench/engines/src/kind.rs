//! The choice of engine.

use std::fmt;
use std::str::FromStr;

/// A way of running the RTL.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    /// Rust generated from the netlist at build time.
    #[default]
    Compiled,
    /// The rust-hdl blocks themselves.
    RustHdl,
    /// The printed Verilog, compiled by Verilator.
    Verilator,
    /// The printed Verilog, run by Icarus Verilog.
    Icarus,
}

impl Kind {
    /// Every engine.
    pub const ALL: [Self; 4] = [Self::Compiled, Self::RustHdl, Self::Verilator, Self::Icarus];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Compiled => "compiled",
            Self::RustHdl => "rust-hdl",
            Self::Verilator => "verilator",
            Self::Icarus => "icarus",
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

impl FromStr for Kind {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let found = Self::ALL.into_iter().find(|kind| kind.name() == name);
        found.ok_or_else(|| format!("the engines are {}", Self::ALL.map(Self::name).join(", ")))
    }
}
