//! The built-in cases. They are compiled in, so they need no checkout.
//!
//! Every `.yaml` file in a folder under `suite/` is a case.

use std::fmt;

use include_dir::{Dir, include_dir};

use crate::asset::Folder;
use crate::discover::{case_name, is_vector};
use crate::error::Result;
use crate::parse;
pub use crate::released::cases;
use crate::vector::TestVector;

static SUITE: Dir = include_dir!("$CARGO_MANIFEST_DIR/suite");

/// A built-in case. Prints as `GROUP/NAME`.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Case {
    group: String,
    name: String,
    file: String,
}

impl Case {
    /// The folder that holds the case, such as `st7789`.
    pub fn group(&self) -> &str {
        &self.group
    }

    /// The file's name without its ending.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The case's vector without its steps.
    pub(crate) fn header(&self) -> Result<TestVector> {
        parse::read_header(&Folder::Suite(self.group.clone()).find(&self.file)?)
    }

    /// Parses the case.
    pub fn vector(&self) -> Result<TestVector> {
        let folder = Folder::Suite(self.group.clone());
        parse::read(&folder.find(&self.file)?, folder)
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}/{}", self.group, self.name))
    }
}

/// Every case, sorted by group and name.
pub fn all() -> Vec<Case> {
    let mut cases = Vec::new();
    let mut folders: Vec<_> = SUITE.dirs().collect();
    while let Some(folder) = folders.pop() {
        folders.extend(folder.dirs());
        let paths = folder.files().map(|file| file.path());
        cases.extend(paths.filter(|path| is_vector(path)).map(|path| {
            Case {
                group: folder.path().to_string_lossy().into(),
                name: case_name(path),
                file: path
                    .file_name()
                    .unwrap_or_default()
                    .to_string_lossy()
                    .into(),
            }
        }));
    }
    cases.sort();
    cases
}

/// The case called `GROUP/NAME`.
pub fn case(full_name: &str) -> Option<Case> {
    all().into_iter().find(|case| case.to_string() == full_name)
}

/// Any file of the suite, such as `mistakes/index.json`.
pub fn file(path: &str) -> Option<&'static [u8]> {
    SUITE.get_file(path).map(|file| file.contents())
}
