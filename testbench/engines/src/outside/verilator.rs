//! Runs a bench in Verilator.
//!
//! The C++ is compiled directly, because Verilator's makefiles refuse a path with a space.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;

use panelbench_netlist::Netlist;

use super::cache::{Product, unusable};
use super::harness::{Harness, each, fill};
use super::piped::{Piped, VERILATOR};
use crate::{Engine, Result, Tool};

const VERILATE: &str = "--cc -O3 --x-assign fast --x-initial fast --noassert -Wno-fatal -Wno-lint \
                        --top-module harness --Mdir model harness.sv bench.v";
const COMPILE: &str = "-std=c++17 -pthread -w -faligned-new";

/// Builds the engine's program, unless that has been done, and returns its path.
pub(crate) fn build(netlist: &Netlist) -> Result<PathBuf> {
    let harness = Harness::new(netlist);
    let (probes, detail) = harness.signals.split_at(netlist.layout().probes);
    let counters = each(&harness.write_ports, |n, [clock, enable]| {
        format!(
            "reg [31:0] writes{n} = 0;\nalways @(posedge {clock}) if ({enable}) writes{n} <= writes{n} + 1;\n"
        )
    });
    let counts = (0..harness.write_ports.len()).map(|n| format!("writes{n}"));
    let state: Vec<_> = harness.registers.iter().cloned().chain(counts).collect();
    let ports = format!(
        "input restore, input capture, output [31:0] probes [0:{}], output reg [31:0] detail [0:{}], \
         output reg [31:0] state [0:{}]",
        probes.len(),
        detail.len(),
        state.len()
    );
    // Detail and state are copied only on request, so that they cost little otherwise.
    let body = format!(
        "{}{}{counters}always @(posedge capture) begin\n{}{}end\n",
        harness.restore,
        each(probes, |n, signal| format!(
            "assign probes[{n}] = {signal};\n"
        )),
        each(detail, |n, signal| format!("detail[{n}] = {signal};\n")),
        each(&state, |n, signal| format!("state[{n}] = {signal};\n")),
    );
    let main = include_str!("verilator_engine.cpp");
    compile(
        Tool::VERILATOR,
        netlist,
        &harness,
        [&ports, &body],
        main,
        ["", "-O1"],
    )
}

pub(crate) fn start(netlist: Arc<Netlist>, built: &Path) -> Result<Box<dyn Engine>> {
    Piped::start(VERILATOR, netlist, &mut Command::new(built))
        .map_err(|error| unusable(built, &error))
}

/// Builds `main` round a top module that has the bench's inputs, and these ports and this body.
/// The last argument has more options for Verilator, and for the C++ compiler.
pub(super) fn compile(
    verilator: Tool,
    netlist: &Netlist,
    harness: &Harness,
    [ports, body]: [&str; 2],
    main: &str,
    [verilate, optimise]: [&str; 2],
) -> Result<PathBuf> {
    let toolchain = Toolchain::find(verilator)?;
    let runtime = toolchain.runtime()?;
    let inputs = each(&netlist.layout().inputs, |n, input| {
        format!("input [{}:0] in{n}, ", input.width - 1)
    });
    let top = format!(
        "module harness({inputs}{ports});\n{}{body}endmodule\n",
        harness.instance
    );
    let product = Product {
        name: "bench",
        sources: &[
            ("harness.sv", &top),
            ("bench.v", &harness.design),
            ("harness.h", &header(netlist)),
            ("main.cpp", main),
        ],
        recipe: &[&toolchain.versions, VERILATE, verilate, COMPILE, optimise],
    };
    product.fetch(|folder| {
        let options = VERILATE.split(' ').chain(verilate.split_whitespace());
        verilator.run(|command| command.current_dir(folder).args(options))?;
        toolchain.link(folder, optimise, &[runtime])
    })
}

/// Builds the program `bench` in `folder`, from `main.cpp` and Verilator's output in `model`.
/// `options` go to the C++ compiler.
pub fn link_verilated(folder: &Path, options: &str) -> Result<()> {
    let toolchain = Toolchain::find(Tool::VERILATOR)?;
    toolchain.link(folder, options, &[toolchain.runtime()?])
}

/// As [`link_verilated`], unless the same C++ has been built before. Gives the program's path.
/// `extras` are the further sources of Verilator's library that it needs, each with its options.
pub fn link_verilated_once(
    folder: &Path,
    options: &str,
    extras: &[(&str, &str)],
) -> Result<PathBuf> {
    let failed = |error| unusable(folder, &error);
    let mut paths = vec![folder.join("main.cpp")];
    for entry in fs::read_dir(folder.join("model")).map_err(failed)? {
        paths.push(entry.map_err(failed)?.path());
    }
    paths.retain(|path| {
        path.extension()
            .is_some_and(|ending| ending == "cpp" || ending == "h")
    });
    paths.sort();
    let mut code = String::new();
    for path in paths {
        code += &String::from_utf8_lossy(&fs::read(path).map_err(failed)?);
    }
    let toolchain = Toolchain::find(Tool::VERILATOR)?;
    let mut runtime = vec![toolchain.runtime()?];
    for (file, options) in extras {
        runtime.push(toolchain.library(&[file], options)?);
    }
    let product = Product {
        name: "design",
        sources: &[],
        recipe: &[&toolchain.versions, COMPILE, options, &code],
    };
    product.fetch(|work| {
        toolchain.link(folder, options, &runtime)?;
        let copied = fs::copy(folder.join("bench"), work.join("design"));
        copied.map(drop).map_err(|error| unusable(work, &error))
    })
}

/// Writes `all.cpp`. As one unit the model compiles sooner, and can be inlined into the loop.
fn join_sources(folder: &Path) -> std::io::Result<()> {
    let mut lines = Vec::new();
    for entry in fs::read_dir(folder.join("model"))? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if name.ends_with(".cpp") {
            lines.push(format!("#include \"{name}\"\n"));
        }
    }
    lines.sort();
    lines.insert(0, "#include \"main.cpp\"\n".to_owned());
    fs::write(folder.join("all.cpp"), lines.concat())
}

fn header(netlist: &Netlist) -> String {
    let layout = netlist.layout();
    let put = each(&layout.inputs, |n, input| {
        let mask = u32::MAX >> (32 - input.width);
        format!("case {n}: bench.in{n} = value & {mask}u; break;\n")
    });
    let initial = each(&layout.inputs, |n, input| {
        format!("put(bench, {n}, {}u);\n", input.initial)
    });
    fill(
        include_str!("verilator_harness.h"),
        &[
            ("PROBES", &layout.probes.to_string()),
            ("SIGNALS", &layout.signals.len().to_string()),
            ("PUT", &put),
            ("INITIAL", &initial),
        ],
    )
}

struct Toolchain {
    versions: String,
    /// The folder of Verilator's headers and run-time library.
    include: PathBuf,
}

impl Toolchain {
    fn find(verilator: Tool) -> Result<Self> {
        let version = |tool: Tool| tool.run(|command| command.arg("--version"));
        let root = verilator.run(|command| command.args(["--getenv", "VERILATOR_ROOT"]))?;
        Ok(Self {
            versions: version(verilator)? + &version(Tool::CXX)?,
            include: Path::new(root.trim()).join("include"),
        })
    }

    /// Verilator's run-time library, which all designs share.
    fn runtime(&self) -> Result<PathBuf> {
        self.library(&["verilated.cpp", "verilated_threads.cpp"], "-O2")
    }

    fn library(&self, files: &[&str], options: &str) -> Result<PathBuf> {
        let source = each(files, |_, file| format!("#include \"{file}\"\n"));
        let product = Product {
            name: "runtime.o",
            sources: &[("runtime.cpp", &source)],
            recipe: &[&self.versions, COMPILE, options],
        };
        product.fetch(|folder| self.compile(folder, &format!("{options} -c runtime.cpp"), &[]))
    }

    fn link(&self, folder: &Path, options: &str, runtime: &[PathBuf]) -> Result<()> {
        join_sources(folder).map_err(|error| unusable(folder, &error))?;
        let options = format!("{options} -Imodel all.cpp -o bench");
        self.compile(folder, &options, runtime)
    }

    fn compile(&self, folder: &Path, options: &str, library: &[PathBuf]) -> Result<()> {
        let compiled = Tool::CXX.run(|command| {
            command.current_dir(folder).args(COMPILE.split(' '));
            command.arg("-I").arg(&self.include);
            command.arg("-I").arg(self.include.join("vltstd"));
            command.args(options.split(' ')).args(library)
        });
        compiled.map(drop)
    }
}
