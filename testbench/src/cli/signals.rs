//! Cleans up when the program is told to end.

use std::process::{Command, Stdio};

use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ};
use signal_hook::iterator::Signals;

use super::terminal;

/// If this fails, a signal leaves what SIGKILL would, and a later run clears that.
pub(super) fn watch() -> std::io::Result<()> {
    let mut signals = Signals::new([SIGINT, SIGTERM, SIGQUIT, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ])?;
    if !ignores_hangups() {
        signals.add_signal(SIGHUP)?;
    }
    let watcher = std::thread::Builder::new().spawn(move || {
        // Past the limit on a file's size, the write fails, and that is reported as a full disk is.
        let Some(signal) = signals.forever().find(|&signal| signal != SIGXFSZ) else {
            return;
        };
        let _held = panelbench_engines::cleanup::abandon();
        if signal == SIGINT {
            terminal::note_interrupt();
        } else {
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
        // What shells report for a program that the signal has ended.
        std::process::exit(128 + signal);
    });
    watcher.map(drop)
}

/// Whether the program runs under `nohup`. Safe Rust cannot ask, but a child inherits the answer.
fn ignores_hangups() -> bool {
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", "kill -s HUP $$"]).stderr(Stdio::null());
    shell.status().is_ok_and(|status| status.success())
}
