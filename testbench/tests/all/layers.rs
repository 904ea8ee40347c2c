//! The layers of `testbench/src`, and the place of the closed types.

use std::fs;
use std::path::{Path, PathBuf};

use regex::Regex;

use crate::workdir::in_workspace;

/// From the ground up.
const LAYERS: [&str; 11] = [
    "error", "files", "waves", "lockstep", "cosim", "conform", "signoff", "fpga", "export", "cli",
    "released",
];

/// The Rust files at or below `path`, each without its comments.
fn sources(path: &Path) -> Vec<(PathBuf, String)> {
    if let Ok(entries) = fs::read_dir(path) {
        return entries
            .flat_map(|entry| sources(&entry.unwrap().path()))
            .collect();
    }
    if path.extension().is_none_or(|ending| ending != "rs") {
        return Vec::new();
    }
    let text = fs::read_to_string(path).unwrap();
    let code = text
        .lines()
        .filter(|line| !line.trim_start().starts_with("//"));
    vec![(path.to_owned(), code.collect::<Vec<_>>().join("\n"))]
}

#[test]
fn a_layer_uses_only_those_below_it() {
    let root = in_workspace("testbench/src");
    let (path, outward) = (
        Regex::new(r"\bcrate::(\W|\w*)").unwrap(),
        Regex::new(r"(?m)^use ((?:super::)+)").unwrap(),
    );
    for (file, code) in sources(&root) {
        let inside = file.strip_prefix(&root).unwrap().with_extension("");
        let layer = inside.iter().next().unwrap().to_str().unwrap();
        if ["lib", "main"].contains(&layer) {
            continue;
        }
        let level = LAYERS.iter().position(|&known| known == layer);
        let level = level.unwrap_or_else(|| panic!("give `{layer}` a place among the layers"));
        // The crate's own exports are refused too, since they would hide their layer.
        for used in path.captures_iter(&code) {
            assert!(
                LAYERS[..=level].contains(&&used[1]),
                "{} uses {}",
                file.display(),
                &used[0]
            );
        }
        let depth = inside.iter().count() - usize::from(inside.ends_with("mod"));
        for used in outward.captures_iter(&code) {
            assert!(
                used[1].matches("super").count() < depth,
                "{} leaves its layer",
                file.display()
            );
        }
    }
}

#[test]
fn only_the_released_modules_use_the_closed_types() {
    let import =
        Regex::new(r"(?s)use (?:panelbench_vectors|panelbench_model::module)::[^;]*;").unwrap();
    let closed = Regex::new(r"\b(Device|Bus|Pin|SpiMode|Vector|Wiring|Module)\b").unwrap();
    let folders = [
        "testbench/src",
        "testbench/core/src",
        "testbench/report/src",
    ];
    for (file, code) in folders
        .iter()
        .flat_map(|folder| sources(&in_workspace(folder)))
    {
        let is_released = file.iter().rev().take(3).any(|part| part == "released");
        for import in import.find_iter(&code).filter(|_| !is_released) {
            assert!(
                !closed.is_match(import.as_str()),
                "{}: {}",
                file.display(),
                import.as_str()
            );
        }
    }
}
