//! The `panelbench` program's command line.

mod call;
mod common;
mod cosim;
mod export;
mod fit;
mod glass;
mod list;
mod mutate;
mod prove;
mod replay;
mod run;
mod terminal;
mod verify;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use panelbench_vectors::TestVector;

use glass::Glass;

use crate::error::Result;
use crate::files;

/// The program's exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Pass = 0,
    Fail = 1,
    Unusable = 2,
}

/// What shells report for a program that Ctrl-C has ended.
const INTERRUPTED: i32 = 130;

/// Runs display traffic through an LCD controller's RTL and its model in lock step, and says why a
/// picture is wrong.
#[derive(Parser)]
#[command(
    name = "panelbench",
    version,
    after_help = "\
Examples:
  panelbench verify
  panelbench replay boot.sr --device st7789 --module st7789-240x240

Exit codes: 0 passed; 1 a mismatch or a failed expectation; 2 unusable input or a missing tool."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Run the built-in suite and random traffic on every design
    #[command(after_help = "Example:\n  panelbench verify --seed 7 --cases 200")]
    Verify(verify::Args),
    /// Run vectors, or folders of them
    #[command(after_help = "Example:\n  panelbench run boot.yaml --wave --wave-to 2ms")]
    Run(run::Args),
    /// Run a logic analyser's or a simulator's capture, and say why its picture is wrong
    #[command(after_help = "Example:\n  panelbench replay boot.sr --device st7789 --pin dc=D3")]
    Replay(replay::Args),
    /// Run your own Verilog display driver against a panel
    #[command(
        after_help = "Example:\n  panelbench cosim lcd.v --top lcd --device st7789 --for 300ms"
    )]
    Cosim(Box<cosim::Args>),
    /// Write a design as Verilog, or build it for an FPGA board
    #[command(
        after_help = "Examples:\n  panelbench export st7789 --out rtl\n  panelbench export bridge --board icebreaker --bitstream"
    )]
    Export(export::Args),
    /// Prove the RTL's formal properties, with Yosys
    #[command(after_help = "Example:\n  panelbench prove st7789")]
    Prove(prove::Args),
    /// Put faults into the RTL, and count how many the traffic of `verify` catches
    #[command(after_help = "Example:\n  panelbench mutate pl111 --mutants 100")]
    Mutate(mutate::Args),
    /// List devices, modules, boards, engines and rules
    #[command(after_help = "Example:\n  panelbench list modules")]
    List(list::Args),
    /// Print the JSON Schema of vectors, for an editor
    #[command(after_help = "Example:\n  panelbench schema > vector.schema.json")]
    Schema,
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(panelbench completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

impl Command {
    fn execute(self) -> Result<Exit> {
        match self {
            Self::Verify(args) => args.execute(),
            Self::Run(args) => args.execute(),
            Self::Replay(args) => args.execute(),
            Self::Cosim(args) => args.execute(),
            Self::Export(args) => args.execute(),
            Self::Prove(args) => args.execute(),
            Self::Mutate(args) => args.execute(),
            Self::List(args) => args.execute(),
            Self::Schema => terminal::deliver(&TestVector::schema()).map(|()| Exit::Pass),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), "panelbench", &mut script);
                terminal::deliver(&String::from_utf8_lossy(&script)).map(|()| Exit::Pass)
            }
        }
    }
}

/// The whole program.
pub fn main() -> ExitCode {
    let command = Cli::parse().command;
    // Without the handler an interrupt leaves only hidden drafts, so the run can go on without it.
    let _ = ctrlc::set_handler(|| {
        terminal::note_interrupt();
        files::abandon_and_exit(INTERRUPTED)
    });
    let exit = command.execute().unwrap_or_else(|error| {
        terminal::complain(error);
        Exit::Unusable
    });
    ExitCode::from(exit as u8)
}
