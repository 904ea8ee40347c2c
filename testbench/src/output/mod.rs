//! The files that a call leaves behind.

mod case;
mod drafts;
mod folder;
mod junit;
mod names;
mod summary;

pub(crate) use case::{Case, Verdict};
pub(crate) use drafts::{Scratch, abandon_and_exit};
pub(crate) use folder::{Folder, PendingFile};
pub(crate) use names::FolderNames;
pub(crate) use summary::Summary;

/// The version of `report.json`. Keys are added without changing it.
const FORMAT: u32 = 1;
const REPORT: &str = "report.json";
