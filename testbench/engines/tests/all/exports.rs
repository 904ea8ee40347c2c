//! Every export reads well, and goes through the usual tools without complaint.

use std::fs;

use panelbench_engines::Tool;
use panelbench_hdl::Export;
use panelbench_netlist::Verilog;
use tempfile::TempDir;

use crate::modules::Modules;

/// A fresh folder that holds these files.
pub fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

pub fn printed(export: Export) -> Verilog {
    panelbench_hdl::verilog(export.name, &*export.build()).unwrap()
}

/// Runs a tool on `design.v`, and gives its complaint.
fn complaint(tool: Tool, arguments: &[&str], design: &str) -> Option<String> {
    let folder = folder_with(&[("design.v", design)]);
    let run = tool.run(|command| command.current_dir(&folder).args(arguments));
    run.err().map(|error| error.to_string())
}

/// The modules of all exports as one file, in which those that they share stand once.
fn every_module() -> String {
    let mut modules = Modules::default();
    for verilog in Export::all().map(printed) {
        modules.add(&verilog.text, &verilog.top);
    }
    format!("`default_nettype none\n{}", modules.text())
}

#[test]
fn every_module_and_every_port_of_the_top_has_a_comment() {
    for export in Export::all() {
        let (name, text) = (export.name, printed(export).text);
        let lines: Vec<_> = text.lines().map(str::trim).collect();
        let mut headings = lines
            .windows(2)
            .filter(|pair| pair[1].starts_with("module "));
        assert_eq!(
            headings.clone().next().unwrap()[1],
            format!("module {name} (")
        );
        assert_eq!(
            headings.find(|pair| !pair[0].starts_with("//")),
            None,
            "{export}"
        );
        let top = lines.split(|line| *line == ");").next().unwrap();
        let is_port = |line: &str| line.starts_with("input ") || line.starts_with("output ");
        let is_bare = |pair: &&[&str]| {
            is_port(pair[1]) && !pair[1].contains("//") && !pair[0].starts_with("//")
        };
        assert_eq!(top.windows(2).find(is_bare), None, "{export}");
    }
}

#[test]
#[ignore = "needs verilator"]
fn verilator_finds_no_lint() {
    let lint = ["--lint-only", "-Wall", "-Wno-DECLFILENAME", "design.v"];
    let failure = |export| {
        let complaint = complaint(Tool::VERILATOR, &lint, &printed(export).text)?;
        Some(format!("{export}: {complaint}\n"))
    };
    let failures: String = Export::all().filter_map(failure).collect();
    assert!(failures.is_empty(), "{failures}");
}

#[test]
#[ignore = "needs iverilog"]
fn icarus_compiles_them_as_verilog_2005() {
    let arguments = ["-g2005", "-t", "null", "design.v"];
    assert_eq!(complaint(Tool::IVERILOG, &arguments, &every_module()), None);
}

#[test]
#[ignore = "needs yosys"]
fn yosys_synthesizes_them_with_no_latch() {
    // Memories stay whole, as they do on an FPGA; as flip-flops they would take minutes.
    let script = "read_verilog design.v; synth -run :fine; \
                  techmap; opt -fast; abc -fast; check -assert; \
                  select -assert-none t:*dlatch* t:*DLATCH* t:$sr t:$_SR_*";
    assert_eq!(
        complaint(Tool::YOSYS, &["-q", "-p", script], &every_module()),
        None
    );
}
