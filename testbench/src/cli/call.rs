//! Runs the cases of one call, prints them in order, and writes the reports.

use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{OnceLock, mpsc};

use panelbench_core::options::Allowed;
use panelbench_vectors::printable;
use rayon::iter::{ParallelBridge, ParallelIterator};

use super::Exit;
use super::common::{Common, Spread};
pub(super) use super::job::{Job, Ran};
use super::shard::Part;
use super::terminal::{self, complain, grouped, say, shown};
use crate::error::{Error, Result};
use crate::files::{Folder, FolderNames, SHARD};
use crate::lockstep::Options;
use panelbench_core::Finding;
use panelbench_core::words::counted;
use panelbench_report::{Case, Report, Verdict, skipped};

const NOT_RUN: &str = "it was not run, since the call had failed";

static HAS_BEGUN: AtomicBool = AtomicBool::new(false);

/// Whether the call has come as far as its cases, and withdrawn their earlier verdicts.
pub(super) fn has_begun() -> bool {
    HAS_BEGUN.load(Ordering::Relaxed)
}

/// What a job sends to be printed: first what it has assumed, if anything, and then its end.
enum News {
    Assumed(Vec<Finding>),
    Ended(Box<Result<(Case, Option<Error>)>>),
}

/// One use of the program.
pub(crate) struct Call<'a> {
    common: &'a Common,
    spread: Spread,
    pub options: Options,
    pub folder: Folder,
    pub summary: Report,
    /// What it leaves for `merge`, if it is a shard.
    pub(super) part: Option<Part>,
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
            part: None,
            names: FolderNames::default(),
        })
    }

    /// Runs this shard's part of the jobs. Trouble with an input or a file spoils only its own case;
    /// after a missing tool or a full disk, the rest are not run.
    pub fn run(&mut self, jobs: Vec<Job<'_>>) -> Result<()> {
        let wishes: Vec<_> = jobs.iter().map(|job| job.name.clone()).collect();
        let names = self.names.grant(&wishes);
        self.part = self.spread.shard.map(|shard| Part::new(shard, &names));
        let named = jobs.into_iter().zip(names).enumerate();
        let own = named.filter(|&(place, _)| self.spread.includes(place));
        let jobs: Vec<_> = own.map(|(_, (job, name))| Job { name, ..job }).collect();
        let withdraw = |job: &Job| self.folder.join(&job.name).withdraw_case();
        let previous: Vec<_> = jobs.iter().map(withdraw).collect();
        HAS_BEGUN.store(true, Ordering::Relaxed);
        let label = |job: &Job| (job.name.clone(), job.path.clone());
        let labels: Vec<_> = jobs.iter().map(label).collect();

        let bar = terminal::progress(jobs.len());
        terminal::Status::show_on(&bar);
        let (common, options, folder) = (self.common, &self.options, &self.folder);
        let (summary, fatal) = (&mut self.summary, OnceLock::<String>::new());
        let (sender, receiver) = mpsc::channel();
        let work = |sender: &mut mpsc::Sender<_>, (place, job): (usize, Job<'_>)| {
            bar.set_message(printable(&job.name));
            let assume = |findings: &[Finding]| {
                let wanted = findings
                    .iter()
                    .filter(|it| !common.allow.contains(&Allowed::Rule(it.rule)));
                let _ = sender.send((2 * place, News::Assumed(wanted.cloned().collect())));
            };
            let result = match fatal.get() {
                Some(why) => Err(Error::input(NOT_RUN, why)),
                None => job.complete(common, options, folder, &previous[place], &assume),
            };
            if let Some(error) = result.as_ref().err().filter(|error| is_fatal(error)) {
                fatal.get_or_init(|| error.to_string());
            }
            bar.inc(1);
            // It counts only if the job has said nothing.
            assume(&[]);
            let _ = sender.send((2 * place + 1, News::Ended(Box::new(result))));
        };
        self.spread.threads()?.in_place_scope(|scope| {
            let jobs = jobs.into_iter().enumerate().par_bridge();
            scope.spawn(|_| jobs.for_each_with(sender, work));
            let mut assumed = Vec::new();
            for (number, news) in in_order(receiver).enumerate() {
                let (name, path) = &labels[number / 2];
                bar.suspend(|| match news {
                    News::Assumed(findings) => {
                        assumed = findings;
                        print_assumed(name, &assumed);
                    }
                    News::Ended(result) => {
                        let trouble = result.map(|(case, trouble)| {
                            print(&case, &assumed);
                            summary.add(case);
                            trouble
                        });
                        if let Some(error) = trouble.unwrap_or_else(Some) {
                            record(summary, name, path.as_deref(), &error);
                        }
                    }
                });
            }
        });
        bar.finish_and_clear();
        Ok(())
    }

    /// Notes a failure of something beside the cases, which must not cost their results.
    pub fn note(&mut self, name: &str, result: Result<()>) {
        if let Err(error) = result {
            record(&mut self.summary, name, None, &error);
        }
    }

    /// Writes the reports, and prints the sum.
    pub fn finish(self) -> Result<Exit> {
        let Some(mut part) = self.part else {
            return conclude(&self.summary, &self.folder);
        };
        part.report = self.summary;
        let text = serde_json::to_vec(&part).expect("every key is text");
        self.folder.write(SHARD, text)?;
        conclude(&part.report, &self.folder)
    }
}

/// Writes the reports of a call into its folder, and prints the sum.
pub(super) fn conclude(summary: &Report, folder: &Folder) -> Result<Exit> {
    folder.save_report(summary)?;
    if summary.cases.is_empty() && !summary.errors.is_empty() {
        return Ok(Exit::Unusable);
    }
    summary
        .shortfalls
        .iter()
        .for_each(|shortfall| say(format!("FAIL  {shortfall}")));
    let compared = match summary.is_model_only() {
        true => "no RTL was run".to_owned(),
        false => format!(
            "{} cycles compared{}",
            grouped(summary.cycles()),
            skipped(summary.skipped_cycles())
        ),
    };
    let errors = match summary.errors.len() {
        0 => String::new(),
        count => format!("{}; ", counted(count as u64, "error")),
    };
    say(format!(
        "{}; {errors}{compared}; results in {}",
        summary.tally(),
        shown(folder.path()),
    ));
    Ok(match summary.verdict() {
        Verdict::Pass => Exit::Pass,
        Verdict::Fail if summary.errors.is_empty() => Exit::Fail,
        Verdict::Fail => Exit::Unusable,
    })
}

/// Whether the cases to come would meet the same error.
fn is_fatal(error: &Error) -> bool {
    match error {
        Error::Input(_) => false,
        Error::Output { cause, .. } => {
            matches!(
                cause.kind(),
                ErrorKind::StorageFull | ErrorKind::QuotaExceeded
            )
        }
        Error::Engine(_) => true,
    }
}

fn record(summary: &mut Report, name: &str, path: Option<&str>, error: &Error) {
    let mut message = error.to_string();
    if let Some(path) = path.map(printable).filter(|path| !message.contains(path)) {
        message = format!("{path}: {message}");
    }
    if !matches!(error, Error::Input(error) if error.cause() == NOT_RUN) {
        complain(&message);
    }
    summary.errors.push((name.to_owned(), message));
}

fn print_assumed(name: &str, findings: &[Finding]) {
    if !findings.is_empty() {
        say(format!("read  {}", printable(name)));
        findings.iter().for_each(|it| say(format!("      {it}")));
    }
}

/// `assumed` has been printed already.
fn print(case: &Case, assumed: &[Finding]) {
    if !case.quiet || case.verdict == Verdict::Fail {
        say(case.text(assumed));
    }
}

/// The items by their numbers, from 0 on, each as soon as all before it have come. Of two with
/// one number, the first counts.
fn in_order<T>(items: impl IntoIterator<Item = (usize, T)>) -> impl Iterator<Item = T> {
    let (mut items, mut early) = (items.into_iter(), BTreeMap::new());
    (0..).map_while(move |next| {
        while !early.contains_key(&next) {
            let (place, item) = items.next()?;
            if place >= next {
                early.entry(place).or_insert(item);
            }
        }
        early.remove(&next)
    })
}
