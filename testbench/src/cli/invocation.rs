//! What every command does before its own work, and after a failure: it guards its inputs, and
//! lets no verdict of an earlier call stand for this one.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use panelbench_engines::cleanup::sweep;
use panelbench_report::Report;
use panelbench_vectors::{TestVector, case_name, find_vectors, is_vector};

use super::call;
use super::terminal::quoted;
use crate::error::{Error, Result};
use crate::files::{CALL_FILES, Folder, FolderNames, Guard};

/// The commands whose operands are their cases, and the others that give a verdict.
const NAMING_CASES: [&str; 4] = ["run", "replay", "cosim", "conform"];
const JUDGING: [&str; 4] = ["verify", "prove", "mutate", "merge"];
/// The options that name what is written.
const OUTPUTS: [&str; 2] = ["out", "save-vector"];

/// The words of a call. Unlike clap, it reads on past a mistake, which may come before `--out`.
#[derive(Debug, Default)]
pub(super) struct Invocation {
    command: String,
    operands: Vec<PathBuf>,
    /// Long names, with their values.
    options: Vec<(String, PathBuf)>,
    /// `None` if the command writes no files.
    out: Option<PathBuf>,
}

impl Invocation {
    pub fn read(program: &clap::Command, words: impl IntoIterator<Item = OsString>) -> Self {
        let (mut call, mut words) = (Self::default(), words.into_iter());
        let mut command = program;
        while let Some(word) = words.next() {
            let text = word.to_string_lossy();
            if text == "--" {
                call.operands.extend(words.by_ref().map(PathBuf::from));
            } else if let Some(long) = text.strip_prefix("--") {
                let (name, value) = long.split_once('=').unzip();
                let name = name.unwrap_or(long);
                let is_named = |arg: &clap::Arg| {
                    arg.get_long() == Some(name)
                        || arg.get_all_aliases().is_some_and(|it| it.contains(&name))
                };
                let next = || takes_value(command, is_named).then(|| words.next())?;
                let value = value.map(OsString::from).or_else(next).unwrap_or_default();
                call.options.push((name.to_owned(), value.into()));
            } else if let Some(short) = text.strip_prefix('-').filter(|it| !it.is_empty()) {
                if takes_value(command, |arg| {
                    arg.get_short().is_some_and(|it| short.parse() == Ok(it))
                }) {
                    words.next();
                }
            } else if let Some(found) = command.find_subcommand(&word) {
                (command, call.command) = (found, found.get_name().to_owned());
            } else {
                call.operands.push(word.into());
            }
        }
        let out = command
            .get_arguments()
            .find(|it| it.get_long() == Some("out"));
        let usual = out.and_then(|out| out.get_default_values().first());
        call.out = call.value("out").cloned().or(usual.map(PathBuf::from));
        call
    }

    /// Takes the folder from clap, which has read a sound call more exactly.
    pub fn confirm(&mut self, matches: &clap::ArgMatches) {
        let own = matches.subcommand().map(|(_, own)| own);
        let out = own.and_then(|own| own.try_get_one::<PathBuf>("path").ok()?);
        self.out = out.cloned().or(self.out.take());
    }

    /// The call as a shell command, without the options that leave its files' content as it is.
    pub fn recipe(&self) -> String {
        let mut words = vec!["panelbench".to_owned(), self.command.clone()];
        words.extend(self.operands.iter().map(|operand| quoted(operand)));
        for (name, value) in &self.options {
            if !["out", "force", "bitstream"].contains(&&name[..]) {
                words.push(format!("--{name}"));
                words.extend((value != Path::new("")).then(|| quoted(value)));
            }
        }
        words.join(" ")
    }

    fn value(&self, option: &str) -> Option<&PathBuf> {
        let found = self.options.iter().rfind(|(name, _)| name == option);
        found.map(|(_, value)| value)
    }

    fn names_cases(&self) -> bool {
        NAMING_CASES.contains(&&self.command[..])
    }

    /// The folder that gets the call's verdict, if it gives one.
    fn verdict_folder(&self) -> Option<Folder> {
        let judges = JUDGING.contains(&&self.command[..]) || self.value("bitstream").is_some();
        let out = self.out.as_ref().filter(|out| !out.as_os_str().is_empty());
        out.filter(|_| judges || self.names_cases())
            .map(Folder::new)
    }

    /// The operands, with the vectors of a folder in its place.
    fn cases(&self) -> Vec<PathBuf> {
        let expanded = |path: &PathBuf| {
            let found = (self.command == "run").then(|| find_vectors(path).ok());
            found.flatten().unwrap_or_else(|| vec![path.clone()])
        };
        self.operands.iter().flat_map(expanded).collect()
    }

    /// Gives the cases of the previous call, if that was a `verify` as this one is.
    ///
    /// # Errors
    /// If the verdict could not be written without harm.
    pub fn begin(&self) -> Result<Vec<String>> {
        let Some(out) = &self.out else {
            return Ok(Vec::new());
        };
        Guard::install(out, self.value("force").is_some());
        let (guard, cases) = (Guard::current(), self.cases());
        let options = self
            .options
            .iter()
            .filter(|it| !OUTPUTS.contains(&&it.0[..]));
        let values: Vec<_> = options.map(|(_, value)| value).collect();
        guard.protect(cases.iter().chain(values.iter().copied()));
        if self.command == "merge" {
            guard.protect(
                cases
                    .iter()
                    .flat_map(|it| CALL_FILES.map(|name| it.join(name))),
            );
        }
        // One case may write where another reads, so all inputs must be known before any runs.
        if out.exists() {
            let vectors = cases.iter().filter(|_| self.command == "run");
            let vectors = vectors.chain(values.into_iter().filter(|path| is_vector(path)));
            for vector in vectors.flat_map(TestVector::load) {
                guard.protect(vector.origin.named_files());
            }
        }
        let previous = (self.command == "verify").then(|| Folder::new(out).verified_cases());
        let withdrawn = self.verdict_folder().map(|folder| folder.withdraw_report());
        clear_leftovers(out);
        withdrawn.transpose().map(|_| previous.unwrap_or_default())
    }

    /// Withdraws the verdicts of the cases of a call that has ended before it reached them.
    pub fn withdraw_cases(&self, previous: Vec<String>) {
        let Some(out) = self.verdict_folder().filter(|_| !call::has_begun()) else {
            return;
        };
        let name = |path: &PathBuf| match (&self.command[..], path.file_stem()) {
            ("cosim" | "conform", Some(stem)) => stem.to_string_lossy().into_owned(),
            _ => case_name(path),
        };
        let cases = self.cases();
        let wishes: Vec<_> = cases
            .iter()
            .filter(|_| self.names_cases())
            .map(name)
            .collect();
        for name in FolderNames::default()
            .grant(&wishes)
            .iter()
            .chain(&previous)
        {
            out.join(&case_name(name)).withdraw_case();
        }
    }

    /// Leaves a report of the error that has ended the call, as far as that can be done.
    pub fn report(&self, error: &Error) {
        let wants_one = |folder: &Folder| self.names_cases() || folder.path().exists();
        if let Some(folder) = self.verdict_folder().filter(wants_one) {
            let mut report = Report::default();
            report
                .errors
                .push((self.command.clone(), error.to_string()));
            if !folder.has_report() {
                let _ = folder.save_report(&report);
            }
        }
    }
}

fn takes_value(command: &clap::Command, is_meant: impl Fn(&clap::Arg) -> bool) -> bool {
    let mut args = command.get_arguments();
    args.any(|arg| is_meant(arg) && arg.get_action().takes_values())
}

/// Removes what a run that was killed has left, among the results and the scratch folders.
fn clear_leftovers(out: &Path) {
    sweep(&std::env::temp_dir());
    sweep(out);
    let entries = fs::read_dir(out).into_iter().flatten().flatten();
    let folders = entries.filter(|entry| entry.file_type().is_ok_and(|kind| kind.is_dir()));
    folders.for_each(|folder| sweep(&folder.path()));
}
