//! What the program prints. A reader that has gone away stops nothing: the files still get written.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::{Mutex, PoisonError};

use indicatif::{ProgressBar, ProgressStyle};
use panelbench_vectors::printable;

use crate::cosim::Progress;
use crate::error::{Error, Result};
pub(crate) use panelbench_core::words::grouped;

/// Prints a line of results.
pub(crate) fn say(line: impl Display) {
    let _ = writeln!(io::stdout(), "{line}");
}

/// Prints what is a command's whole result, which a full disk must not cut short unnoticed.
pub(crate) fn deliver(text: &str) -> Result<()> {
    match writeln!(io::stdout(), "{}", text.trim_end()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            let cause = format!("cannot write to standard output: {error}");
            Err(Error::input(cause, "check the space where it goes"))
        }
        _ => Ok(()),
    }
}

/// Leaves the line of a progress bar, so that the shell's prompt gets its own.
pub(crate) fn note_interrupt() {
    if io::stderr().is_terminal() {
        let _ = writeln!(io::stderr(), " interrupted");
    }
}

/// Prints why something could not be done.
pub(crate) fn complain(error: impl Display) {
    let _ = writeln!(io::stderr(), "error: {error}");
}

/// A bar that shows only on a terminal. A single job has no steps to count, and gets a spinner.
pub(crate) fn progress(total: usize) -> ProgressBar {
    let style = ProgressStyle::with_template(match total {
        1 => "{spinner} {elapsed} {wide_msg}",
        _ => "{spinner} {bar:32} {pos}/{len} {elapsed} {wide_msg}",
    });
    let bar = ProgressBar::new(total as u64).with_style(style.expect("the template is valid"));
    if !bar.is_hidden() {
        bar.enable_steady_tick(std::time::Duration::from_millis(120));
    }
    bar
}

/// The line of the bar that is on show, for a job that has more to say than its name.
pub(crate) struct Status;

static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

impl Status {
    pub fn show_on(bar: &ProgressBar) {
        *BAR.lock().unwrap_or_else(PoisonError::into_inner) = Some(bar.clone());
    }

    fn bar() -> ProgressBar {
        let bar = BAR.lock().unwrap_or_else(PoisonError::into_inner).clone();
        bar.unwrap_or_else(ProgressBar::hidden)
    }
}

impl Progress for Status {
    fn status(&self, text: &str) {
        Self::bar().set_message(printable(text));
    }

    fn announce(&self, text: &str) {
        Self::bar().suspend(|| drop(writeln!(io::stderr(), "note: {}", printable(text))));
    }
}

pub(crate) fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy())
}

/// A path as one word of a shell command.
pub(crate) fn quoted(path: &Path) -> String {
    let text = shown(path);
    if text
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || "/._-".contains(c))
    {
        return text;
    }
    format!("'{}'", text.replace('\'', r"'\''"))
}
