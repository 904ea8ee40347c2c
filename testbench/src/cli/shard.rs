//! `shard.json`: what a part of a run leaves for `merge`.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use clap::CommandFactory;
use panelbench_report::{Report, VERSION};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Cli;
use super::common::Shard;
use super::terminal::shown;
use crate::error::{Error, Result};
use crate::files::SHARD;
use crate::signoff::coverage::Seen;

/// The options that may differ from one shard to the next.
const OWN_OPTIONS: [&str; 4] = ["shard", "out", "jobs", "force"];

/// What all shards of a run have in common.
#[derive(Serialize, Deserialize)]
pub(super) struct Run {
    version: String,
    command: String,
    /// By their long names, defaults included.
    options: BTreeMap<String, String>,
    pub shards: usize,
    /// A checksum of the names of all its cases.
    cases: u32,
}

impl Run {
    /// That of which this process runs a part.
    fn current<'a>(shards: usize, names: impl Iterator<Item = &'a str>) -> Self {
        let program = Cli::command();
        let matches = program.clone().get_matches();
        let (command, given) = matches.subcommand().expect("a command is running");
        let known = program.find_subcommand(command).into_iter();
        let option = |option: &clap::Arg| {
            let name = option.get_long().filter(|it| !OWN_OPTIONS.contains(it))?;
            let values = given.get_raw(option.get_id().as_str())?;
            let values: Vec<_> = values.map(|value| value.to_string_lossy()).collect();
            Some((name.to_owned(), values.join(",")))
        };
        let mut cases = flate2::Crc::new();
        names.for_each(|name| cases.update(format!("{name}/").as_bytes()));
        Self {
            version: VERSION.to_owned(),
            command: command.to_owned(),
            options: (known
                .flat_map(clap::Command::get_arguments)
                .filter_map(option))
            .collect(),
            shards,
            cases: cases.sum(),
        }
    }

    /// The first thing in which another run differs, as each of the two has it.
    pub fn difference(&self, other: &Self) -> Option<[String; 2]> {
        let differs = |[ours, theirs]: &[String; 2]| ours != theirs;
        let of_both = |part: &dyn Fn(&Self) -> String| [self, other].map(part);
        let option = |name: &String| {
            of_both(&|run| match run.options.get(name).map(String::as_str) {
                None | Some("false") => format!("was run without --{name}"),
                Some("true") => format!("was run with --{name}"),
                Some(value) => format!("was run with --{name} {value}"),
            })
        };
        let options = self.options.keys().chain(other.options.keys());
        let cases = ["has one list of cases", "has another"].map(str::to_owned);
        std::iter::once(of_both(&|run| format!("is of `{}`", run.command)))
            .chain(options.map(option))
            .chain([of_both(&|run| format!("is one of {}", run.shards))])
            .chain((self.cases != other.cases).then_some(cases))
            .find(differs)
    }
}

/// One part of a run.
#[derive(Serialize, Deserialize)]
pub(super) struct Part {
    pub run: Run,
    /// Counted from 1.
    pub number: usize,
    /// Its own cases, whether or not they could be run.
    pub names: Vec<String>,
    /// What `verify` has seen of each design.
    pub coverage: Vec<(String, Seen)>,
    pub report: Report,
}

impl Part {
    /// An empty part of the run that has these cases.
    pub fn new(shard: Shard, names: &[String]) -> Self {
        let own = names.iter().skip(shard.number - 1).step_by(shard.count);
        Self {
            run: Run::current(shard.count, names.iter().map(String::as_str)),
            number: shard.number,
            names: own.cloned().collect(),
            coverage: Vec::new(),
            report: Report::default(),
        }
    }

    /// The part whose results are in `folder`.
    pub fn load(folder: &Path) -> Result<Self> {
        let path = folder.join(SHARD);
        let (place, file) = (shown(folder), shown(&path));
        if !folder.is_dir() {
            let cure = "name the --out folder of each shard";
            return Err(Error::input(format!("`{place}` is no folder"), cure));
        }
        if !path.is_file() {
            return Err(Error::input(
                format!("`{place}` holds no finished shard"),
                "let it finish, or run it again: `verify`, `run` or `replay` with --shard I/N",
            ));
        }
        let damaged = |error: &dyn std::error::Error| {
            let cause = format!("`{file}` cannot be read: {error}");
            Error::input(cause, "copy it again, or run that shard again")
        };
        let text = fs::read(&path).map_err(|error| damaged(&error))?;
        let saved: Value = serde_json::from_slice(&text).map_err(|error| damaged(&error))?;
        match saved["run"]["version"].as_str() {
            Some(version) if version != VERSION => Err(Error::input(
                format!("`{place}` was written by {version}, and this is {VERSION}"),
                "run and merge all shards with one version",
            )),
            _ => serde_json::from_value(saved).map_err(|error| damaged(&error)),
        }
    }
}
