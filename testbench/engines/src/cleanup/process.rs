//! Child processes that end with their owner, together with all that they have started.
//!
//! A child joins the process group of a watchdog: a shell that waits for the end of its input, and
//! then kills the group. The system closes that pipe however this program ends, even by SIGKILL.

use std::io;
use std::ops::{Deref, DerefMut};
use std::process::{Child, Command, Output};
use std::sync::{Mutex, MutexGuard};

use super::{Draft, lock};

static WATCHDOGS: Mutex<Vec<Child>> = Mutex::new(Vec::new());

/// A running child.
#[derive(Debug)]
pub struct Process {
    child: Child,
    _group: Group,
}

impl Process {
    /// As [`Command::spawn`].
    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        let _group = Group::around(command);
        command.spawn().map(|child| Self { child, _group })
    }

    /// As [`Command::output`].
    pub fn output(command: &mut Command) -> io::Result<Output> {
        let _group = Group::around(command);
        command.output()
    }
}

impl Deref for Process {
    type Target = Child;

    fn deref(&self) -> &Child {
        &self.child
    }
}

impl DerefMut for Process {
    fn deref_mut(&mut self) -> &mut Child {
        &mut self.child
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // These fail only if the child has already gone.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// Where either part cannot be had, the child runs without it.
#[derive(Debug)]
struct Group {
    watchdog: Option<u32>,
    /// A tool that is killed cannot remove its own temporary files.
    _temporary: Option<Draft>,
}

impl Group {
    fn around(command: &mut Command) -> Self {
        let _temporary = Draft::folder(&std::env::temp_dir()).ok();
        command.envs(_temporary.iter().map(|folder| ("TMPDIR", folder.path())));
        let mut watchdogs = lock(&WATCHDOGS);
        let started = watch(command).ok();
        let watchdog = started.as_ref().map(Child::id);
        watchdogs.extend(started);
        Self {
            watchdog,
            _temporary,
        }
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        let mut watchdogs = lock(&WATCHDOGS);
        let is_own = |watchdog: &mut Child| Some(watchdog.id()) == self.watchdog;
        watchdogs.extract_if(.., is_own).for_each(end);
    }
}

/// Ends every group, and lets no other begin while the result is held.
pub(super) fn end_all() -> MutexGuard<'static, Vec<Child>> {
    let mut watchdogs = lock(&WATCHDOGS);
    watchdogs.drain(..).for_each(end);
    watchdogs
}

/// Waiting for a child first closes its input.
fn end(mut watchdog: Child) {
    let _ = watchdog.wait();
}

#[cfg(unix)]
fn watch(command: &mut Command) -> io::Result<Child> {
    use std::os::unix::process::CommandExt;
    use std::process::Stdio;
    let watchdog = Command::new("/bin/sh")
        .args(["-c", "trap '' HUP INT TERM; read -r line; kill -s KILL 0"])
        .process_group(0)
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    command.process_group(watchdog.id().cast_signed());
    Ok(watchdog)
}

#[cfg(not(unix))]
fn watch(_: &mut Command) -> io::Result<Child> {
    Err(io::ErrorKind::Unsupported.into())
}
