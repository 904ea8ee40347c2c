//! Yosys proves each export equivalent to the Verilog that rust-hdl itself makes of the design.
//!
//! Both are cut open at their registers and memories, which correspond by name. What is left is
//! combinational, and must give the same outputs, next values, clocks, clears and memory inputs
//! for every input and every state. With equal start values, that is a proof by induction.

use std::collections::BTreeMap;
use std::fs;

use panelbench_engines::{Error, Fault, Result, Tool};
use panelbench_hdl::Export;
use panelbench_netlist::{Circuit, Net, NetKind, Verilog};
use rust_hdl::core::module_defines::ModuleDefines;

use crate::exports::{check_each, folder_with};

/// The solver that comes with Yosys. Yosys's own `sat` takes minutes on a panel.
const ABC: Tool = Tool::new("yosys-abc", "apt install yosys");

/// Two drivers on one net could contradict each other and so prove anything: hence `check`.
const MITER: &str = "design -copy-from gold gold; design -copy-from gate gate
    expose -shared -evert-dff; setattr -unset keep -unset init
    miter -equiv -flatten gold gate miter; hierarchy -top miter
    opt_clean -purge; check -assert; techmap; write_blif miter.blif";

fn lower(export: Export) -> Result<Circuit> {
    Circuit::lower(export.name, &*export.build())
}

/// Reads `{side}.v` and leaves it flat and cut open. After `renames` its nets have rust-hdl's names.
fn prepare(side: &str, top: &str, nets: &[&Net], renames: &str) -> String {
    let wires = |wanted: fn(NetKind) -> bool| -> String {
        let nets = nets.iter().filter(|net| wanted(net.kind));
        let wires = nets.map(|net| format!(" w:{}", net.rust_hdl_name));
        // An empty list would select everything.
        "* %n".to_owned() + &wires.collect::<String>()
    };
    format!(
        "read_verilog {side}.v; hierarchy -top {top}; proc -norom -noopt; flatten
        hierarchy -top {top}; cd {top}; delete t:$mem* m:*
        {renames}
        setattr -set keep 1 {}; expose {}; expose -input {}
        rename -hide w:* a:keep %d; dump -o {side}.txt a:keep
        cd ..; rename {top} {side}; design -stash {side}\n",
        wires(|_| true),
        wires(|kind| kind == NetKind::ToMemory),
        wires(|kind| kind == NetKind::FromMemory),
    )
}

/// The start value of each register in one of Yosys's dumps.
fn start_values(dump: &str) -> BTreeMap<&str, &str> {
    let mut values = BTreeMap::new();
    let mut value = None;
    for line in dump.lines().map(str::trim) {
        value = line.strip_prefix("attribute \\init ").or(value);
        if line.starts_with("wire ") {
            values.extend(line.rsplit(' ').next().zip(value.take()));
        }
    }
    values
}

fn prove(export: Export, printed: &Verilog) -> Result<String> {
    let name = export.name;
    let mut original = ModuleDefines::default();
    export.build().accept("top", &mut original);
    let mut cuts: Vec<_> = printed.nets.iter().collect();
    cuts.retain(|net| !matches!(net.kind, NetKind::Wire | NetKind::Constant(_)));
    let rename = |net: &&Net| {
        let ours = net.name.as_ref().filter(|&ours| *ours != net.rust_hdl_name);
        ours.map(|ours| format!("rename \\{ours} \\{}\n", net.rust_hdl_name))
    };
    let renames: String = cuts.iter().filter_map(rename).collect();
    let script = prepare("gold", "top", &cuts, "") + &prepare("gate", name, &cuts, &renames);
    let folder = folder_with(&[
        ("gold.v", &original.defines()),
        ("gate.v", &printed.text),
        ("miter.ys", &(script + MITER)),
    ]);
    Tool::YOSYS.run(|yosys| yosys.current_dir(&folder).args(["-q", "-s", "miter.ys"]))?;

    let dumps = ["gold.txt", "gate.txt"].map(|file| fs::read_to_string(folder.path().join(file)));
    let [gold, gate] = dumps.each_ref().map(|d| start_values(d.as_ref().unwrap()));
    let is_register = |net: &&&Net| matches!(net.kind, NetKind::Register(_));
    if gold != gate || gold.len() != cuts.iter().filter(is_register).count() {
        return Err(Error::Tool("the start values differ".to_owned()));
    }
    let solve = ["-c", "read miter.blif; strash; iprove"];
    let verdict = ABC.run(|abc| abc.current_dir(&folder).args(solve))?;
    match verdict.contains("UNSATISFIABLE") {
        true => Ok(verdict),
        false => Err(Error::Tool(verdict)),
    }
}

#[test]
#[ignore = "needs yosys"]
fn every_export_is_equivalent_to_rust_hdls_own_verilog() {
    check_each(|export| prove(export, &lower(export)?.to_verilog()));
}

#[test]
#[ignore = "needs yosys"]
fn the_proof_fails_for_wrong_logic_a_wrong_edge_and_a_wrong_start() {
    let export = Export::find("ftssp010", None).unwrap();
    let mut circuit = lower(export).unwrap();
    let sound = circuit.to_verilog();
    let edited = |from, to| Verilog {
        text: sound.text.replacen(from, to, 1),
        ..sound.clone()
    };
    let mut inner = sound.nets.iter().filter(|net| net.path.ends_with(".d"));
    let path = &inner.next_back().unwrap().path;
    circuit.inject(path, Fault::Flipped(0)).unwrap();
    let wrong_edge = edited("posedge clock) begin", "negedge clock) begin");
    for (wrong, complaint) in [
        (circuit.to_verilog(), "SATISFIABLE"),
        (wrong_edge, "SATISFIABLE"),
        (edited("_q = 1'b0;", "_q = 1'b1;"), "start values differ"),
    ] {
        let error = prove(export, &wrong).unwrap_err().to_string();
        assert!(error.contains(complaint), "{error}");
    }
}
