//! Lowers every design and prints it as Rust, a module for each, with its layout beside it.

#[path = "src/table.rs"]
mod table;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() {
    // A change to the RTL rebuilds this script, which runs it again.
    println!("cargo::rerun-if-changed=build.rs");
    if let Err(error) = generate() {
        println!("cargo::error={error}");
    }
}

fn generate() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(env::var_os("OUT_DIR").ok_or("cargo did not set OUT_DIR")?);
    let (mut modules, mut starters) = (String::new(), String::new());
    for design in panelbench_hdl::designs() {
        let module = design.name.replace(|c: char| !c.is_alphanumeric(), "_");
        let file = format!("design_{module}.rs");
        let netlist = design.lower(&[])?;
        write_if_changed(&folder.join(&file), &netlist.to_rust())?;
        let layout = table::write(netlist.layout());
        modules += &format!(
            "#[allow(unused, clippy::all)]\n\
             mod design_{module} {{\n\
             include!(concat!(env!(\"OUT_DIR\"), \"/{file}\"));\n\
             }}\n"
        );
        starters +=
            &format!("Built {{ start: start::<design_{module}::Core>, layout: {layout:?} }},\n");
    }
    let index = format!("{modules}pub(crate) static DESIGNS: &[Built] = &[\n{starters}];\n");
    Ok(write_if_changed(&folder.join("designs.rs"), &index)?)
}

fn write_if_changed(path: &Path, text: &str) -> io::Result<()> {
    match fs::read_to_string(path) {
        Ok(old) if old == text => Ok(()),
        _ => fs::write(path, text),
    }
}
