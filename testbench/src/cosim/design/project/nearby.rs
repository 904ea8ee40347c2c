//! Looks for files that the user did not name.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

use super::super::files::{language, real, walk};
use super::Project;

/// How many folders below the sources a missing module is looked for.
const SEARCH_DEPTH: usize = 3;
const SOURCE_FOLDERS: &str = "src source sources rtl hdl verilog vhdl sv syn top new";
const MOST_SEARCHED: usize = 2000;

impl Project {
    /// Loads what the files from `first` on include. The compiler reports what cannot be found.
    pub(super) fn find_includes(&mut self, first: usize) {
        let mut file = first;
        while file < self.files.len() {
            let includes = self.files[file].outline.includes.clone();
            for (number, (_, name)) in includes.iter().enumerate() {
                let name = PathBuf::from(name.replace('\\', "/"));
                let folders = [self.files[file].folder()]
                    .into_iter()
                    .chain(self.folders());
                let mut paths = folders.map(|folder| folder.join(&name));
                let found = paths.find(|path| path.is_file());
                let found = found.or_else(|| self.find_by_name(&name));
                if let Some(Ok(target)) = found.map(|path| self.load(&path, false)) {
                    self.included.push((file, number, target));
                }
            }
            file += 1;
        }
    }

    /// A file of this name, in any letter case, among or around the sources. Of several, it is the
    /// one whose folders are most like those in `path`.
    pub(in super::super) fn find_by_name(&self, path: &Path) -> Option<PathBuf> {
        let name = path.file_name()?;
        let home = self.files.get(self.top_file)?.folder();
        let roots = self.includes.iter().cloned().chain([home]);
        let roots = roots.chain(self.project_folder());
        let is_it = |found: &PathBuf| {
            found
                .file_name()
                .is_some_and(|n| n.eq_ignore_ascii_case(name))
        };
        let likeness = |found: &PathBuf| {
            let pairs = found.iter().rev().zip(path.iter().rev());
            Reverse(pairs.take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count())
        };
        let mut each = roots.map(|root| walk(&root, SEARCH_DEPTH).into_iter().filter(is_it));
        each.by_ref().find_map(|found| found.min_by_key(likeness))
    }

    /// The folder above one such as `src`. Above any other lie other projects.
    fn project_folder(&self) -> Option<PathBuf> {
        let home = self.files.get(self.top_file)?.folder();
        let own = real(&home).file_name()?.to_ascii_lowercase();
        let mut usual = SOURCE_FOLDERS.split(' ');
        usual.any(|usual| own == usual).then(|| home.join(".."))
    }

    pub(super) fn search_nearby(&mut self) {
        let home = self.files[self.top_file].folder();
        let below = self.includes.iter().chain([&home]);
        let below = below.flat_map(|folder| walk(folder, SEARCH_DEPTH));
        let beside = self.folders().into_iter().chain([home.join("..")]);
        let paths = below.chain(beside.flat_map(|folder| walk(&folder, 0)));
        // A vendor's tool keeps the cores that it generates away from the sources.
        let around = self.project_folder().into_iter();
        let paths = paths.chain(around.flat_map(|folder| walk(&folder, SEARCH_DEPTH)));
        let paths: Vec<_> = paths.filter(|path| language(path).is_some()).collect();
        let first = self.files.len();
        for path in paths.iter().take(MOST_SEARCHED) {
            // A file that nobody asked for may be unreadable.
            let _ = self.load(path, false);
        }
        self.find_includes(first);
    }
}
