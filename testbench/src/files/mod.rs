//! The files that a call leaves behind.

mod command_file;
mod drafts;
mod folder;
mod names;
mod results;

pub(crate) use command_file::CommandFile;
pub(crate) use drafts::{Scratch, abandon_and_exit};
pub(crate) use folder::{Folder, PendingFile};
pub(crate) use names::FolderNames;
