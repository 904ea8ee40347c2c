//! What must not outlive the program: half-written files, scratch folders and child processes.

mod draft;
mod process;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use draft::{Draft, sweep};
pub use process::Process;

/// Ends every child and removes every draft, for a program that is about to exit. Until the result
/// is dropped, a thread that begins or drops either one waits, and so reports no failure of theirs.
#[must_use]
pub fn abandon() -> impl Sized {
    let drafts = lock(&draft::DRAFTS);
    let watchdogs = process::end_all();
    drafts.iter().for_each(|path| draft::remove(path));
    (drafts, watchdogs)
}

/// Locks a mutex whose value is sound whatever a panicking thread was doing.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
