//! One case of a call, from its work to its report.

use std::path::Path;

use panelbench_core::{Finding, Outcome};
use panelbench_report::{Case, Exhibit, Verdict};

use super::common::Common;
use crate::error::{Error, Result};
use crate::files::Folder;
use crate::lockstep::Options;
use crate::waves::mark_findings;

/// A case that has been run.
pub(crate) struct Ran {
    pub about: String,
    pub device: &'static str,
    pub outcome: Outcome,
    /// See [`Case::repeat`].
    pub repeat: Option<String>,
    /// What went wrong beside the run, whose results stand.
    pub trouble: Option<Error>,
    /// The user has come to learn what their screen shows, so the reports open with that.
    pub is_of_screen: bool,
}

impl Ran {
    pub fn new(about: impl Into<String>, device: &'static str, outcome: Outcome) -> Self {
        Self {
            about: about.into(),
            device,
            outcome,
            repeat: None,
            trouble: None,
            is_of_screen: false,
        }
    }

    pub fn of_screen(mut self) -> Self {
        self.is_of_screen = true;
        self
    }
}

/// Prints what has been guessed, before the long part of the work.
pub(crate) type Announce<'a> = &'a dyn Fn(&[Finding]);

type Work<'a> = dyn FnOnce(&Options, Announce<'_>) -> Result<Ran> + Send + 'a;

/// A case that is yet to run.
pub(crate) struct Job<'a> {
    pub name: String,
    /// The file that it comes from.
    pub path: Option<String>,
    pub work: Box<Work<'a>>,
    /// Passing is all that is asked: it is not printed then, and its findings are not judged.
    pub quiet: bool,
}

impl<'a> Job<'a> {
    /// `work` is given options that name the case's folder.
    pub fn new(
        name: impl Into<String>,
        work: impl FnOnce(&Options) -> Result<Ran> + Send + 'a,
    ) -> Self {
        Self::announcing(name, |options, _| work(options))
    }

    pub fn announcing(
        name: impl Into<String>,
        work: impl FnOnce(&Options, Announce<'_>) -> Result<Ran> + Send + 'a,
    ) -> Self {
        Self {
            name: name.into(),
            path: None,
            work: Box::new(work),
            quiet: false,
        }
    }

    pub fn quiet(mut self) -> Self {
        self.quiet = true;
        self
    }

    pub fn at(mut self, path: impl AsRef<Path>) -> Self {
        self.path = Some(path.as_ref().to_string_lossy().into_owned());
        self
    }

    /// Runs it, and writes its report unless it is a quiet one that passed and wrote nothing.
    /// `previous` lists the files of its last run.
    pub fn complete(
        self,
        common: &Common,
        options: &Options,
        out: &Folder,
        previous: &[String],
        announce: Announce<'_>,
    ) -> Result<(Case, Option<Error>)> {
        let folder = out.join(&self.name);
        folder.check_case()?;
        let mut options = Options {
            folder: Some(folder.clone()),
            ..options.clone()
        };
        options.settings.brief = self.quiet;
        let ran = (self.work)(&options, announce);
        // Only an empty folder can be removed so.
        let mut ran = ran.inspect_err(|_| drop(std::fs::remove_dir(folder.path())))?;
        (common.allow.iter()).for_each(|allowed| allowed.drop_from(&mut ran.outcome));
        if !self.quiet {
            folder.save_illustrations(&ran.outcome)?;
            mark_findings(&folder, &ran.outcome)?;
        }
        let strict = common.strict && !self.quiet;
        let mut case = Case::new(&self.name, &ran.about, ran.device, &ran.outcome, strict);
        (case.path, case.repeat) = (self.path, ran.repeat);
        case.headline = ran.is_of_screen.then(|| ran.outcome.headline());
        case.quiet = self.quiet;
        if !self.quiet || !folder.written().is_empty() {
            folder.save_case(&mut case, previous)?;
            let routine = self.quiet && case.verdict == Verdict::Pass;
            case.exhibit = Some(Exhibit::new(&ran.outcome, routine));
        }
        Ok((case, ran.trouble))
    }
}
