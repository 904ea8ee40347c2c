//! The `panelbench` program's command line.

mod call;
mod common;
mod conform;
mod cosim;
mod diff;
mod export;
mod fit;
mod glass;
mod identify;
mod invocation;
mod job;
mod list;
mod merge;
mod mutate;
mod prove;
mod replay;
mod run;
mod shard;
#[cfg(unix)]
mod signals;
mod sources;
mod stimulus;
mod terminal;
mod verify;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use panelbench_vectors::TestVector;

use glass::Glass;
use invocation::Invocation;

use crate::error::Result;

/// The program's exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Exit {
    Pass = 0,
    Fail = 1,
    Unusable = 2,
}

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
    /// Replace files that panelbench did not write, or that were changed since; never an input
    #[arg(long, global = true)]
    force: bool,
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
    /// Check your own receiver against the model, feature by feature
    #[command(
        after_help = "Example:\n  panelbench conform mirror.v --device st7789 --skip orientation"
    )]
    Conform(Box<conform::Args>),
    /// Write vectors or the traffic of `conform` as files for another simulator, with a Verilog player
    #[command(after_help = "Example:\n  panelbench stimulus --device st7789 --only window,wrap")]
    Stimulus(stimulus::Args),
    /// Compare two captures or vectors: the commands, waits and pixels that differ
    #[command(
        after_help = "Example:\n  panelbench diff works.sr mine.sr --module st7789-240x240\n\nExit codes: 0 the same; 1 different; 2 unusable input."
    )]
    Diff(diff::Args),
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
    /// Join the results of shards into those of the whole run
    #[command(after_help = "Example:\n  panelbench merge out-1 out-2 out-3 --out out")]
    Merge(merge::Args),
    /// List devices, modules, boards, engines, rules, and the features of `conform`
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
    fn execute(self, invocation: &Invocation) -> Result<Exit> {
        match self {
            Self::Verify(args) => args.execute(),
            Self::Run(args) => args.execute(),
            Self::Replay(args) => args.execute(),
            Self::Cosim(args) => args.execute(),
            Self::Conform(args) => args.execute(),
            Self::Stimulus(args) => args.execute(),
            Self::Diff(args) => args.execute(),
            Self::Export(args) => args.execute(invocation.recipe()),
            Self::Prove(args) => args.execute(),
            Self::Mutate(args) => args.execute(),
            Self::Merge(args) => args.execute(),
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
    #[cfg(unix)]
    let _ = signals::watch();
    let mut invocation = Invocation::read(&Cli::command(), std::env::args_os().skip(1));
    let cli = Cli::command().try_get_matches().and_then(|matches| {
        invocation.confirm(&matches);
        Cli::from_arg_matches(&matches)
    });
    let cli = cli.unwrap_or_else(|error| {
        // Help and the version are no mistakes.
        if error.use_stderr() {
            invocation.withdraw_cases(invocation.begin().unwrap_or_default());
        }
        error.exit()
    });
    let mut previous = Vec::new();
    let begun = invocation.begin().map(|cases| previous = cases);
    let exit = begun
        .and_then(|()| cli.command.execute(&invocation))
        .unwrap_or_else(|error| {
            invocation.withdraw_cases(previous);
            invocation.report(&error);
            terminal::complain(error);
            Exit::Unusable
        });
    ExitCode::from(exit as u8)
}
