//! The options that commands share.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::str::FromStr;

use panelbench_engines::Kind;
use panelbench_vectors::units::{parse_frequency, parse_time};

use crate::error::{Error, Result};
use crate::lockstep::Options;
use crate::waves::{WaveFormat, WaveOptions};
use panelbench_core::options::Allowed;
use panelbench_core::words::Time;
use panelbench_vectors::choose;

/// Where results go.
#[derive(clap::Args, Clone, Debug)]
pub(crate) struct Out {
    /// The folder for results
    #[arg(long = "out", value_name = "DIR", default_value = "out")]
    pub path: PathBuf,
}

/// The value of `--engine`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum EngineChoice {
    Rtl(Kind),
    Model,
}

impl EngineChoice {
    pub fn all() -> Vec<Self> {
        Kind::ALL
            .into_iter()
            .map(Self::Rtl)
            .chain([Self::Model])
            .collect()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Rtl(kind) => kind.name(),
            Self::Model => "model",
        }
    }
}

impl FromStr for EngineChoice {
    type Err = panelbench_vectors::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        choose("engine", name, &Self::all(), Self::name)
    }
}

/// The options of every command that simulates.
#[derive(clap::Args, Clone, Debug)]
pub(crate) struct Common {
    #[command(flatten)]
    pub out: Out,
    /// What runs the RTL: compiled, rust-hdl, verilator or icarus; or `model` for no RTL
    #[arg(long, value_name = "E")]
    pub engine: Option<EngineChoice>,
    /// Fail on a warning or an error of the protocol checker
    #[arg(long)]
    pub strict: bool,
    /// Do not report this rule or cause; `panelbench list rules` names them
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    pub allow: Vec<Allowed>,
    /// Take this as the chip's fastest write clock, such as 62.5MHz
    #[arg(long, value_name = "RATE", value_parser = parse_frequency)]
    clock_limit: Option<u64>,
    /// Run the idle frames too that are known to repeat. That changes no result
    #[arg(long)]
    no_skip: bool,
    #[command(flatten)]
    wave: Wave,
}

#[derive(clap::Args, Clone, Debug)]
#[command(next_help_heading = "Waves")]
struct Wave {
    /// Write wave.vcd and wave.gtkw. Each option below implies this one
    #[arg(long)]
    wave: bool,
    /// Start them at this time, such as 120ms
    #[arg(long, value_name = "TIME", value_parser = parse_time)]
    wave_from: Option<u64>,
    /// End them at this time
    #[arg(long, value_name = "TIME", value_parser = parse_time)]
    wave_to: Option<u64>,
    /// Names, paths or groups of signals, with * for any text, or `all` [default: those compared]
    #[arg(long, value_name = "PATTERN", value_delimiter = ',')]
    wave_signals: Vec<String>,
    /// The file format [default: vcd]
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    wave_format: Option<WaveFormat>,
}

impl Wave {
    fn options(&self) -> Result<Option<WaveOptions>> {
        let (start, end) = (
            self.wave_from.unwrap_or(0),
            self.wave_to.unwrap_or(u64::MAX),
        );
        if start >= end {
            let cause = format!(
                "the wave would start at {} and end at {}",
                Time(start),
                Time(end)
            );
            return Err(Error::input(cause, "make --wave-to later than --wave-from"));
        }
        let options = WaveOptions::default()
            .start_ps(start)
            .end_ps(end)
            .signals(&self.wave_signals)
            .format(self.wave_format.unwrap_or_default());
        let is_implied = options != WaveOptions::default() || self.wave_format.is_some();
        Ok((self.wave || is_implied || self.wave_from.is_some()).then_some(options))
    }
}

impl Common {
    /// The options of each run, still without its folder.
    pub fn options(&self) -> Result<Options> {
        let mut options = match self.engine {
            None => Options::default(),
            Some(EngineChoice::Rtl(kind)) => Options::default().engine(kind),
            Some(EngineChoice::Model) => Options::default().model_only(),
        };
        options.wave = self.wave.options()?;
        options.settings.clock_limit_hz = self.clock_limit;
        options.settings.every_clock = self.no_skip;
        Ok(options)
    }
}

/// How the cases of a call are spread over threads and machines.
#[derive(clap::Args, Clone, Copy, Debug, Default)]
pub(crate) struct Spread {
    /// How many cases run at once [default: one for each core]
    #[arg(long, short, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// Run only part I of N, counted from 1. `merge` joins the parts
    #[arg(long, value_name = "I/N")]
    pub shard: Option<Shard>,
}

impl Spread {
    /// Whether the case at this place in the whole run is this call's.
    pub fn includes(&self, place: usize) -> bool {
        self.shard
            .is_none_or(|shard| place % shard.count == shard.number - 1)
    }

    pub fn threads(&self) -> Result<rayon::ThreadPool> {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.jobs.map_or(0, |jobs| jobs.get().min(MOST_JOBS)));
        let failed = |error| Error::input(format!("cannot start threads: {error}"), "lower --jobs");
        pool.stack_size(STACK_BYTES).build().map_err(failed)
    }
}

const MOST_JOBS: usize = 1024;

/// rust-hdl builds a design's blocks on the stack.
const STACK_BYTES: usize = 32 << 20;

/// One of several equal parts of a run.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shard {
    pub number: usize,
    pub count: usize,
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parts = text.split_once('/');
        let parts = parts.and_then(|(i, n)| i.trim().parse().ok().zip(n.trim().parse().ok()));
        match parts {
            Some((number, count)) if (1..=count).contains(&number) => Ok(Self { number, count }),
            _ => Err("write I/N with I from 1 to N, such as 2/4"),
        }
    }
}

/// The designs that the user has named, in the order of `known`; with none named, all.
pub(crate) fn choose_designs(
    named: &[String],
    known: &[&'static str],
) -> Result<Vec<&'static str>> {
    let find = |name: &String| choose("design", name, known, |design| design);
    let named: Vec<_> = named.iter().map(find).collect::<Result<_, _>>()?;
    let is_chosen = |design: &&&str| named.is_empty() || named.contains(*design);
    Ok(known.iter().filter(is_chosen).copied().collect())
}
