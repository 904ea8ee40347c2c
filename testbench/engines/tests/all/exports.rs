//! Every export goes through the usual tools without complaint.

use std::fs;

use panelbench_engines::{Result, Tool, verilog_of};
use panelbench_hdl::Export;
use tempfile::TempDir;

/// A fresh folder that holds these files.
pub fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    folder
}

/// Fails with what `check` says of each export that it does not like.
pub fn check_each(check: impl Fn(Export) -> Result<String>) {
    let failure = |export| {
        check(export)
            .err()
            .map(|error| format!("{export:?}: {error}\n"))
    };
    let failures: String = Export::all().filter_map(failure).collect();
    assert!(failures.is_empty(), "{failures}");
}

fn accepted_by(tool: Tool, arguments: &[&str]) {
    check_each(|export| {
        let folder = folder_with(&[("design.v", &verilog_of(export)?)]);
        tool.run(|command| command.current_dir(&folder).args(arguments))
    });
}

#[test]
fn the_top_module_has_the_designs_name() {
    check_each(|export| {
        let (name, text) = (export.name, verilog_of(export)?);
        let first = text.lines().find(|line| line.starts_with("module"));
        assert_eq!(first, Some(format!("module {name} (").as_str()));
        Ok(text)
    });
}

#[test]
#[ignore = "needs verilator"]
fn verilator_finds_no_lint() {
    let waived = ["-Wno-DECLFILENAME", "-Wno-UNUSEDSIGNAL"];
    let lint = ["--lint-only", "-Wall", waived[0], waived[1], "design.v"];
    accepted_by(Tool::VERILATOR, &lint);
}

#[test]
#[ignore = "needs iverilog"]
fn icarus_compiles_them_as_verilog_2005() {
    accepted_by(Tool::IVERILOG, &["-g2005", "design.v"]);
}

#[test]
#[ignore = "needs yosys"]
fn yosys_synthesizes_them_with_no_latch() {
    // Memories stay whole, as they do on an FPGA; as flip-flops they would take minutes.
    let script = "read_verilog design.v; synth -auto-top -run :fine; \
                  techmap; opt -fast; abc -fast; check -assert; \
                  select -assert-none t:*dlatch* t:*DLATCH* t:$sr t:$_SR_*";
    accepted_by(Tool::YOSYS, &["-q", "-p", script]);
}
