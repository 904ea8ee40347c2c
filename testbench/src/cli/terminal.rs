//! What the program prints. A reader that has gone away stops nothing: the files still get written.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};
use panelbench_vectors::printable;

pub(crate) use crate::checker::words::grouped;

/// Prints a line of results.
pub(crate) fn say(line: impl Display) {
    let _ = writeln!(io::stdout(), "{line}");
}

/// Prints why something could not be done.
pub(crate) fn complain(error: impl Display) {
    let _ = writeln!(io::stderr(), "error: {error}");
}

/// A bar that shows only on a terminal.
pub(crate) fn progress(total: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {bar:32} {pos}/{len} {elapsed} {wide_msg}");
    let bar = ProgressBar::new(total as u64).with_style(style.expect("the template is valid"));
    if !bar.is_hidden() {
        bar.enable_steady_tick(std::time::Duration::from_millis(120));
    }
    bar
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
