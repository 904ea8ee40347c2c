//! Tells panelbench's own files by their content, those of its first release included.

use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use panelbench_vectors::Picture;
use panelbench_vectors::limits::PICTURE_BYTES;
use serde_json::{Map, Value};

/// Enough to hold every mark.
const HEAD_BYTES: u64 = 2048;

fn head(path: &Path) -> Option<String> {
    let mut bytes = Vec::new();
    let file = File::open(path).ok()?;
    file.take(HEAD_BYTES).read_to_end(&mut bytes).ok()?;
    Some(String::from_utf8_lossy(&bytes).into_owned())
}

fn ending(path: &Path) -> &str {
    let ending = path.extension().and_then(|ending| ending.to_str());
    ending.unwrap_or_default()
}

/// Whether `content`, as a file called `name`, is a report, a picture or a wave of ours. Nobody
/// edits those, and a run makes them again.
pub(super) fn is_result(name: &Path, content: &Path) -> bool {
    let Some(head) = head(content) else {
        return false;
    };
    let has = |marks: &[&str]| marks.iter().all(|mark| head.contains(mark));
    match ending(name) {
        "json" if name.ends_with("report.json") => is_report(content),
        "json" if name.ends_with("coverage.json") => has(&["\"toggled\":", "\"plan\":"]),
        "json" if name.ends_with("shard.json") => has(&["{\"run\":{\"version\":\"panelbench "]),
        "xml" => has(&["<testsuites name=\"panelbench\""]),
        "html" => has(&["<title>panelbench: "]),
        "vcd" => head.starts_with("$version\n    panelbench "),
        "fst" => head.starts_with('\0') && has(&["panelbench "]),
        "gtkw" => head.starts_with("[dumpfile] \"/case/") && has(&["bench.mismatch"]),
        "txt" => name.ends_with("commands.txt") && is_command_list(&head),
        "png" => {
            let is_small = content.metadata().is_ok_and(|it| it.len() <= PICTURE_BYTES);
            is_small && fs::read(content).is_ok_and(|png| Picture::is_own_png(&png))
        }
        _ => false,
    }
}

/// A verdict alone holds nothing that could be lost, and must not stand for a new call.
fn is_report(path: &Path) -> bool {
    let text = fs::read(path).unwrap_or_default();
    let report: Map<String, Value> = serde_json::from_slice(&text).unwrap_or_default();
    let verdict = report.get("verdict").and_then(Value::as_str);
    matches!(verdict, Some("pass" | "fail")) && (report.len() == 1 || report.contains_key("format"))
}

fn is_command_list(head: &str) -> bool {
    let is_hex = |word: &str| word.len() <= 2 && word.bytes().all(|it| it.is_ascii_hexdigit());
    !head.contains(char::is_lowercase) && head.split_ascii_whitespace().all(is_hex)
}

/// Whether a file that no ledger lists began as one of ours that people may edit.
pub(super) fn is_export(path: &Path) -> bool {
    let head = head(path).unwrap_or_default();
    let has = |marks: &[&str]| marks.iter().all(|mark| head.contains(mark));
    match ending(path) {
        "v" => {
            has(&[": generated from rust-hdl by panelbench. Change the source"])
                || has(&[": written by panelbench. Another export replaces"])
        }
        "core" => has(&[": written by panelbench. Another export replaces"]),
        "sh" => head.starts_with("#!/bin/sh\n# Builds the bitstream of `"),
        "md" => head.starts_with("# Wiring `") && has(&["No bitstream has been tried"]),
        // Constraints bear the name of their top module.
        "pcf" | "lpf" | "cst" | "sdc" => {
            let top = path.with_extension("v");
            let first = head.lines().next().unwrap_or_default();
            let fits = first.ends_with(" MHz oscillator") || first.starts_with("create_clock -p");
            fits && (!top.exists() || (top.is_file() && is_export(&top)))
        }
        "log" if path.ends_with("simulator.log") => {
            let picture = path.with_file_name("gram.png");
            picture.is_file() && is_result(&picture, &picture)
        }
        "yaml" => has(&["random traffic: seed "]),
        "json" if path.ends_with("mutants.json") => {
            head == "[]\n" || has(&["\"block\":", "\"change\":", "\"signal\":"])
        }
        _ => false,
    }
}
