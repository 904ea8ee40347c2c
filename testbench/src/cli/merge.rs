//! `panelbench merge`.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use panelbench_report::{Report, Verdict};
use panelbench_vectors::printable;

use super::Exit;
use super::call::conclude;
use super::common::Out;
use super::shard::Part;
use super::terminal::{complain, say, shown};
use super::verify::{VERILOG, report_coverage};
use crate::error::{Error, Result};
use crate::files::Folder;
use crate::signoff::coverage::{self, Coverage};

/// How many missing shards are named.
const MOST_NAMED: usize = 10;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The --out folders of all shards of one `verify`, `run` or `replay`, in any order
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,
    #[command(flatten)]
    out: Out,
}

/// A part, and the folder that it is in.
type Placed<'a> = (&'a Path, Part);

impl Args {
    pub fn execute(self) -> Result<Exit> {
        let loaded = self.folders.iter().map(|it| Ok((&**it, Part::load(it)?)));
        let mut parts: Vec<_> = loaded.collect::<Result<_>>()?;
        parts.sort_by_key(|(_, part)| part.number);
        check_whole(&parts)?;
        let coverage = join_coverage(&parts)?;
        let out = Folder::new(&self.out.path);
        parts.iter().try_for_each(|it| copy_cases(it, &out))?;
        if coverage.is_some() {
            copy_verilog(&parts[0].0.join(VERILOG), &out.join(VERILOG))?;
        }
        let mut report = join_reports(parts);
        for case in report.cases.iter().filter(|it| it.verdict == Verdict::Fail) {
            say(format!("FAIL  {}", printable(&case.name)));
            (case.complaints.iter()).for_each(|line| say(format!("      {}", printable(line))));
        }
        (report.errors.iter()).for_each(|(_, message)| complain(printable(message)));
        if let Some(coverage) = coverage {
            report_coverage(&coverage, &mut report, &out)?;
        }
        conclude(&report, &out)
    }
}

/// Fails unless the parts, which are in order, make one run.
fn check_whole(parts: &[Placed<'_>]) -> Result<()> {
    let count = parts[0].1.run.shards;
    for ((one, ours), (other, theirs)) in parts.iter().zip(&parts[1..]) {
        let (one, other) = (shown(one), shown(other));
        if let Some([ours, theirs]) = ours.run.difference(&theirs.run) {
            let cause = format!("`{one}` {ours}, but `{other}` {theirs}");
            let cure = "give every shard the same command line, but for --shard, --out and --jobs";
            return Err(Error::input(printable(&cause), cure));
        }
        if ours.number == theirs.number {
            let cause = format!(
                "`{one}` and `{other}` are both shard {}/{count}",
                ours.number
            );
            return Err(Error::input(cause, "name each shard once"));
        }
    }
    let is_missing = |number: &usize| {
        parts
            .binary_search_by_key(number, |it| it.1.number)
            .is_err()
    };
    let missing = (1..=count).filter(is_missing).take(MOST_NAMED + 1);
    let mut missing: Vec<_> = missing.map(|number| format!("{number}/{count}")).collect();
    if let Some(last) = missing.get_mut(MOST_NAMED) {
        *last = "and more".to_owned();
    }
    let cause = match &missing[..] {
        [] => return Ok(()),
        [one] => format!("shard {one} is missing"),
        several => format!("the shards {} are missing", several.join(", ")),
    };
    Err(Error::input(cause, "name the folders of all shards"))
}

/// None unless the run is one of `verify`.
fn join_coverage(parts: &[Placed<'_>]) -> Result<Option<Coverage>> {
    if parts[0].1.report.get("seed").is_none() {
        return Ok(None);
    }
    let is_covered = |design: &&str| parts[0].1.coverage.iter().any(|it| it.0 == *design);
    let coverage = Coverage::new(coverage::designs().filter(is_covered))?;
    for (folder, part) in parts {
        if !coverage.add(&part.coverage) {
            return Err(Error::input(
                format!("`{}` has another version's test plan or RTL", shown(folder)),
                "run and merge all shards with one version",
            ));
        }
    }
    Ok(Some(coverage))
}

/// Shards take the cases in turn, and so are they put back.
fn join_reports(parts: Vec<Placed<'_>>) -> Report {
    let split = |(_, part): Placed<'_>| (part.names, part.report);
    let (names, reports): (Vec<_>, Vec<_>) = parts.into_iter().map(split).unzip();
    let turn = |turn| names.iter().filter_map(move |own| own.get(turn));
    Report::join(reports, (0..names[0].len()).flat_map(turn))
}

fn copy_cases((from, part): &Placed<'_>, out: &Folder) -> Result<()> {
    for case in &part.report.cases {
        let (from, to) = (from.join(plain(&case.name, from)?), out.join(&case.name));
        let previous = to.withdraw_case();
        if !case.is_saved() {
            continue;
        }
        for name in case.files.iter().map(String::as_str).chain(["report.json"]) {
            copy(&from, plain(name, &from)?, &to)?;
        }
        to.clear_stale(&previous)?;
    }
    Ok(())
}

/// Every shard writes the same files there.
fn copy_verilog(from: &Path, to: &Folder) -> Result<()> {
    let entries = fs::read_dir(from).into_iter().flatten().flatten();
    let names = entries.filter_map(|entry| entry.file_name().into_string().ok());
    let mut names = names.filter(|name| name.ends_with(".v"));
    names.try_for_each(|name| copy(from, &name, to))
}

fn copy(from: &Path, name: &str, to: &Folder) -> Result<()> {
    let path = from.join(name);
    let mut source = File::open(&path).map_err(|error| {
        let cause = format!("`{}` cannot be read: {error}", shown(&path));
        Error::input(cause, "bring each shard's whole folder along")
    })?;
    let mut file = to.create(name)?;
    io::copy(&mut source, &mut file).map_err(Error::writing(file.path()))?;
    file.keep().map(drop)
}

/// A name from a shard's list, which must not lead out of its folder.
fn plain<'a>(name: &'a str, folder: &Path) -> Result<&'a str> {
    if Path::new(name).file_name().is_some_and(|it| it == name) {
        return Ok(name);
    }
    let (name, folder) = (printable(name), shown(folder));
    let cause = format!("`{name}` is listed for `{folder}`, and is no plain name");
    Err(Error::input(cause, "run that shard again"))
}
