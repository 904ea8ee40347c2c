//! The files that a call leaves behind.

mod command_file;
mod folder;
mod guard;
mod ledger;
mod marks;
mod names;
mod results;
mod scratch;

pub(crate) use command_file::CommandFile;
pub(crate) use folder::{Folder, PendingFile};
pub(crate) use guard::{Guard, NOT_OURS};
pub(crate) use names::FolderNames;
pub(crate) use results::{CALL_FILES, SHARD};
pub(crate) use scratch::Scratch;
