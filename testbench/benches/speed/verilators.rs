//! The versions of Verilator to measure against.

use std::env;

use panelbench_engines::Tool;

use crate::in_target;

/// Each version on the PATH or in `target/verilator`, with its number.
pub fn all() -> Vec<(String, Tool)> {
    let version = |tool: Tool| tool.run(|command| command.arg("--version")).ok();
    let path = env::var_os("PATH").unwrap_or_default();
    let folders = env::split_paths(&path).chain([in_target("verilator/bin")]);
    let found = folders.filter_map(|folder| {
        let program = folder.join("verilator").to_str()?.to_owned().leak();
        let tool = Tool::new(program, Tool::VERILATOR.install);
        Some((version(tool)?.split(' ').nth(1)?.to_owned(), tool))
    });
    let mut found: Vec<_> = found.filter(|_| version(Tool::CXX).is_some()).collect();
    found.sort_by(|a, b| a.0.cmp(&b.0));
    found.dedup_by(|a, b| a.0 == b.0);
    found
}
