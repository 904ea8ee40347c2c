//! Finds the vectors in a folder, and names cases after their files.

use std::fs;
use std::path::{Path, PathBuf};

use crate::asset::unreadable;
use crate::error::{Error, Result};

const VECTOR_ENDINGS: [&str; 2] = [".yaml", ".yml"];
const CAPTURE_ENDINGS: [&str; 9] = [
    ".vcd", ".fst", ".sr", ".dsl", ".sal", ".csv", ".tsv", ".txt", ".bin",
];

/// The name of a case: its file's name without its format's endings. It is
/// never empty, `.` or `..`, so it can name a folder.
///
/// ```
/// use panelbench_vectors::case_name;
///
/// assert_eq!(case_name("captures/boot.vcd.gz"), "boot");
/// assert_eq!(case_name("no-sleep-out.fixed.yaml"), "no-sleep-out.fixed");
/// ```
pub fn case_name(path: impl AsRef<Path>) -> String {
    let name = path
        .as_ref()
        .file_name()
        .unwrap_or_default()
        .to_string_lossy();
    let name = without(&name, ".gz").unwrap_or(&name);
    let mut endings = VECTOR_ENDINGS.iter().chain(&CAPTURE_ENDINGS);
    let name = endings
        .find_map(|ending| without(name, ending))
        .unwrap_or(name);
    match name.trim_matches('.') {
        "" => "case".to_owned(),
        _ => name.to_owned(),
    }
}

fn without<'a>(name: &'a str, ending: &str) -> Option<&'a str> {
    let (stem, end) = name.split_at_checked(name.len().checked_sub(ending.len())?)?;
    end.eq_ignore_ascii_case(ending).then_some(stem)
}

/// Whether a file is named as vectors are.
#[doc(hidden)]
pub fn is_vector(path: &Path) -> bool {
    let name = path.to_string_lossy();
    VECTOR_ENDINGS
        .iter()
        .any(|ending| without(&name, ending).is_some())
}

/// The `.yaml` and `.yml` files in a folder and those below it, sorted; or
/// `path` itself if it is no folder. Hidden entries and links to folders are
/// passed over. A folder with no vector is an error.
pub fn find_vectors(path: impl AsRef<Path>) -> Result<Vec<PathBuf>> {
    let path = path.as_ref();
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let (mut found, mut folders) = (Vec::new(), vec![path.to_owned()]);
    while let Some(folder) = folders.pop() {
        let failed = |error| unreadable(&folder.display().to_string(), &error);
        for entry in fs::read_dir(&folder).map_err(failed)? {
            let entry = entry.map_err(failed)?;
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            }
            if entry.file_type().map_err(failed)?.is_dir() {
                folders.push(entry.path());
            } else if is_vector(&entry.path()) {
                found.push(entry.path());
            }
        }
    }
    if found.is_empty() {
        let cause = format!("the folder `{}` holds no vector", path.display());
        return Err(Error::new(
            cause,
            "name a `.yaml` file, or a folder of them",
        ));
    }
    found.sort();
    Ok(found)
}
