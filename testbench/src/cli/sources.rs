//! The options that say what a user's design is, and how to run it.

use std::path::PathBuf;

use crate::cosim::{DesignRequest, Simulator};

#[derive(clap::Args)]
pub(super) struct Sources {
    /// Verilog, SystemVerilog or VHDL files, folders of them, or .f lists
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The module that has the panel's pins [default: guessed]
    #[arg(long, value_name = "NAME")]
    pub top: Option<String>,
    /// A clock's frequency, its input or inner net, or both, such as clk=50MHz [default: guessed, else 25MHz]
    #[arg(long = "clock", value_name = "[NAME=]RATE")]
    clocks: Vec<String>,
    /// A reset input, and the level at which it resets [default: guessed]
    #[arg(long = "reset", value_name = "NAME[=low|high]")]
    resets: Vec<String>,
    /// Tie an input to a value [default: whatever lets the design run]
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = parse_pair)]
    ties: Vec<(String, String)>,
    /// Override a parameter of the top module
    #[arg(long = "param", short = 'P', alias = "parameter", value_name = "NAME=VALUE", value_parser = parse_pair)]
    parameters: Vec<(String, String)>,
    /// Define a macro
    #[arg(long = "define", short = 'D', value_name = "NAME[=VALUE]")]
    defines: Vec<String>,
    /// Also search this folder for includes and modules
    #[arg(long = "include", short = 'I', value_name = "DIR")]
    includes: Vec<PathBuf>,
    /// What runs your Verilog [default: the first that can]
    #[arg(long, value_name = "S", ignore_case = true)]
    pub simulator: Option<Simulator>,
}

impl Sources {
    pub fn request(&self) -> DesignRequest {
        DesignRequest {
            files: self.files.clone(),
            includes: self.includes.clone(),
            defines: self.defines.clone(),
            top: self.top.clone(),
            parameters: self.parameters.clone(),
            clocks: self.clocks.clone(),
            resets: self.resets.clone(),
            ties: self.ties.clone(),
            simulator: self.simulator,
            may_lack_clock: false,
        }
    }
}

fn parse_pair(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("write NAME=VALUE")?;
    Ok((name.trim().to_owned(), value.to_owned()))
}
