//! Runs the cases of one call, prints them in order, and writes the reports.

use std::collections::BTreeMap;
use std::sync::mpsc;

use panelbench_vectors::printable;
use rayon::iter::{ParallelBridge, ParallelIterator};

use super::Exit;
use super::common::{Common, Spread};
use super::terminal::{self, complain, grouped, say, shown};
use crate::error::{Error, Result};
use crate::files::{Folder, FolderNames};
use crate::lockstep::Options;
use panelbench_core::Outcome;
use panelbench_core::words::counted;
use panelbench_report::{Case, Exhibit, Report, Verdict};

/// A case that has been run.
pub(crate) struct Ran {
    pub about: String,
    pub device: &'static str,
    pub outcome: Outcome,
    /// See [`Case::repeat`].
    pub repeat: Option<String>,
}

impl Ran {
    pub fn new(about: impl Into<String>, device: &'static str, outcome: Outcome) -> Self {
        Self {
            about: about.into(),
            device,
            outcome,
            repeat: None,
        }
    }
}

type Work<'a> = dyn FnOnce(&Options) -> Result<Ran> + Send + 'a;

/// A case that is yet to run.
pub(crate) struct Job<'a> {
    name: String,
    work: Box<Work<'a>>,
    /// Passing is all that is asked: it is not printed then, and its findings are not judged.
    quiet: bool,
}

impl<'a> Job<'a> {
    /// `work` is given options that name the case's folder.
    pub fn new(
        name: impl Into<String>,
        work: impl FnOnce(&Options) -> Result<Ran> + Send + 'a,
    ) -> Self {
        Self {
            name: name.into(),
            work: Box::new(work),
            quiet: false,
        }
    }

    pub fn quiet(mut self) -> Self {
        self.quiet = true;
        self
    }
}

/// One use of the program.
pub(crate) struct Call<'a> {
    common: &'a Common,
    spread: Spread,
    pub options: Options,
    pub folder: Folder,
    pub summary: Report,
    names: FolderNames,
}

impl<'a> Call<'a> {
    pub fn new(common: &'a Common, spread: Spread) -> Result<Self> {
        Ok(Self {
            common,
            spread,
            options: common.options()?,
            folder: Folder::new(&common.out.path),
            summary: Report::default(),
            names: FolderNames::default(),
        })
    }

    /// Runs this shard's part of the jobs. Unusable input spoils only its own case; a missing tool
    /// or a full disk ends the call.
    pub fn run(&mut self, jobs: Vec<Job<'_>>) -> Result<()> {
        let wishes: Vec<_> = jobs.iter().map(|job| job.name.clone()).collect();
        let named = jobs.into_iter().zip(self.names.grant(&wishes)).enumerate();
        let own = named.filter(|&(place, _)| self.spread.includes(place));
        let jobs: Vec<_> = own.map(|(_, (job, name))| Job { name, ..job }).collect();
        let bar = terminal::progress(jobs.len());
        let (common, options, folder) = (self.common, &self.options, &self.folder);
        let summary = &mut self.summary;
        let (sender, receiver) = mpsc::channel();
        let ended = self.spread.threads()?.in_place_scope(|scope| {
            scope.spawn(|_| {
                // Sending fails once the call has ended, which stops the remaining jobs.
                let _ = jobs.into_iter().enumerate().par_bridge().try_for_each_with(
                    sender,
                    |sender, (place, job)| {
                        bar.set_message(printable(&job.name));
                        let label = (job.name.clone(), job.quiet);
                        let result = complete(job, common, options, folder);
                        bar.inc(1);
                        sender.send((place, (label, result))).map_err(drop)
                    },
                );
            });
            in_order(receiver).try_for_each(|((name, quiet), result)| {
                bar.suspend(|| record(summary, name, quiet, result))
            })
        });
        bar.finish_and_clear();
        ended
    }

    /// Writes the reports, and prints the sum.
    pub fn finish(self) -> Result<Exit> {
        let summary = &self.summary;
        if summary.cases.is_empty() && !summary.errors.is_empty() {
            return Ok(Exit::Unusable);
        }
        self.folder.save_report(summary)?;
        summary
            .shortfalls
            .iter()
            .for_each(|shortfall| say(format!("FAIL  {shortfall}")));
        let compared = match summary.is_model_only() {
            true => "no RTL was run".to_owned(),
            false => format!("{} cycles compared", grouped(summary.cycles())),
        };
        let passed = summary.cases.len() - summary.failed();
        say(format!(
            "{passed} of {} passed; {compared}; results in {}",
            counted(summary.cases.len() as u64, "case"),
            shown(self.folder.path()),
        ));
        Ok(match summary.verdict() {
            Verdict::Pass => Exit::Pass,
            Verdict::Fail if summary.errors.is_empty() => Exit::Fail,
            Verdict::Fail => Exit::Unusable,
        })
    }
}

/// Runs a job, and writes its report unless it is a quiet one that passed and wrote nothing.
fn complete(job: Job<'_>, common: &Common, options: &Options, out: &Folder) -> Result<Case> {
    let folder = out.join(&job.name);
    let ran = (job.work)(&Options {
        folder: Some(folder.clone()),
        ..options.clone()
    });
    // Only an empty folder can be removed so.
    let mut ran = ran.inspect_err(|_| drop(std::fs::remove_dir(folder.path())))?;
    ran.outcome.findings.allow(&common.allow);
    let strict = common.strict && !job.quiet;
    let mut case = Case::new(&job.name, &ran.about, ran.device, &ran.outcome, strict);
    case.repeat = ran.repeat;
    if !job.quiet || !folder.written().is_empty() {
        folder.save_case(&mut case)?;
        let routine = job.quiet && case.verdict == Verdict::Pass;
        case.exhibit = Some(Exhibit::new(&ran.outcome, routine));
    }
    Ok(case)
}

fn record(summary: &mut Report, name: String, quiet: bool, result: Result<Case>) -> Result<()> {
    match result {
        Ok(case) => {
            print(&case, quiet);
            summary.add(case);
        }
        Err(Error::Input(error)) => {
            complain(&error);
            summary.errors.push((name, error.to_string()));
        }
        Err(fatal) => return Err(fatal),
    }
    Ok(())
}

fn print(case: &Case, quiet: bool) {
    let verdict = match case.verdict {
        Verdict::Pass if quiet => return,
        Verdict::Pass => "pass",
        Verdict::Fail => "FAIL",
    };
    let compared = match case.model_only {
        true => "model only".to_owned(),
        false => format!("{} cycles", grouped(case.cycles)),
    };
    say(format!(
        "{verdict}  {}  ({compared})",
        printable(&case.name)
    ));
    let findings = case
        .findings
        .iter()
        .filter(|_| !quiet)
        .map(ToString::to_string);
    for line in case.complaints().into_iter().chain(findings) {
        say(format!("      {line}"));
    }
}

/// The items by their numbers, from 0 on, each as soon as all before it have come.
fn in_order<T>(items: impl IntoIterator<Item = (usize, T)>) -> impl Iterator<Item = T> {
    let (mut items, mut early) = (items.into_iter(), BTreeMap::new());
    (0..).map_while(move |next| {
        while !early.contains_key(&next) {
            let (place, item) = items.next()?;
            early.insert(place, item);
        }
        early.remove(&next)
    })
}
