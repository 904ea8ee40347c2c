//! What an earlier run made of the same sources. With that, Verilator need not be started at all.

use std::path::PathBuf;
use std::time::SystemTime;
use std::{env, fs};

use panelbench_engines::{Memo, Tool};
use serde::{Deserialize, Serialize};

use super::simulator::{Compilation, Simulator, Standard};
use super::sources::LINKED_FOLDER;
use super::verilog::Port;

/// A design that Verilator has taken.
#[derive(Serialize, Deserialize)]
pub(super) struct Build {
    /// Verilator's complaints, by which the sources were mended.
    pub printed: String,
    pub standard: Standard,
    pub ports: Vec<Port>,
    pub program: PathBuf,
}

/// The place of a [`Build`] in the cache.
pub(super) struct Earlier(Memo);

impl Earlier {
    /// The scratch folder must hold the sources, and nothing that a tool has made yet.
    pub fn of(compilation: &Compilation, traces: bool) -> Option<Self> {
        let sources = compilation.sources;
        let entries = fs::read_dir(sources.scratch()).ok()?.flatten();
        let read = |entry: fs::DirEntry| Some((entry.file_name(), fs::read(entry.path()).ok()?));
        let mut files: Vec<_> = entries.filter_map(read).collect();
        files.sort();
        let path = env::var_os("PATH")?;
        let mut verilators = env::split_paths(&path).map(|it| it.join(Tool::VERILATOR.program));
        let tools = [
            env::current_exe().ok()?,
            verilators.find(|it| it.is_file())?,
        ]
        .map(stamp);
        let settings = ["VERILATOR_ROOT", "VERILATOR_BIN"].map(env::var_os);
        let choices = (compilation.top, compilation.parameters, traces);
        let memo = Memo::of((files, &sources.verilog, choices, tools, settings)).ok();
        memo.filter(|_| compilation.simulator == Simulator::Verilator)
            .map(Self)
    }

    pub fn recall(&self) -> Option<Build> {
        let build: Build = serde_json::from_str(&self.0.read()?).ok()?;
        build.program.is_file().then_some(build)
    }

    /// A file that Verilator found by itself could change unseen, so such a build is not kept.
    pub fn keep(&self, build: &Build, compilation: &Compilation) {
        let read = compilation.sources.read("model/Vpanelbench_harness__ver.d");
        if read.is_ok_and(|files| is_own(&files))
            && let Ok(text) = serde_json::to_string(build)
        {
            // Without it, the next run is merely slower.
            let _ = self.0.write(&text);
        }
    }
}

/// Whether all the files in a rule for `make` are in the scratch folder, or are Verilator's.
fn is_own(rule: &str) -> bool {
    rule.split_whitespace().all(|file| {
        let name = file.rsplit('/').next().unwrap_or(file);
        let folder = file.trim_start_matches("./").trim_end_matches(name);
        matches!(folder, "" | "model/")
            || !folder.contains(LINKED_FOLDER) && name.starts_with("verilat")
    })
}

/// Tells one version of a program from another, without running it.
fn stamp(program: PathBuf) -> Option<(PathBuf, u64, SystemTime)> {
    let about = fs::metadata(&program).ok()?;
    Some((program, about.len(), about.modified().ok()?))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_verilator_found_by_itself_is_noticed() {
        let rule = "model/V.cpp : /usr/bin/verilator_bin /usr/include/verilated_std.sv prelude.v";
        assert!(is_own(rule));
        for found in ["panelbench_folder0_/verilated.v", "/home/a.vh", "../a.vh"] {
            assert!(!is_own(&format!("{rule} {found}")), "{found}");
        }
    }
}
