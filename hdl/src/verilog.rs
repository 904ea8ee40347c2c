//! The blocks as Verilog for people.

use std::sync::LazyLock;

use include_dir::{Dir, include_dir};
use panelbench_netlist::{Comments, Result, Top, Verilog};

/// The doc comments of the blocks are printed into their Verilog.
static SOURCE: Dir = include_dir!("$CARGO_MANIFEST_DIR/src");

/// A block as it is exported, with a top module called `name`.
pub fn verilog(name: &str, block: &dyn Top) -> Result<Verilog> {
    static COMMENTS: LazyLock<Comments> = LazyLock::new(|| Comments::read(rust_files(&SOURCE)));
    Verilog::export(name, block, &COMMENTS)
}

fn rust_files(folder: &'static Dir) -> Vec<&'static str> {
    let files = folder.files();
    let rust = files.filter(|file| file.path().extension().is_some_and(|it| it == "rs"));
    let own = rust.filter_map(|file| file.contents_utf8());
    own.chain(folder.dirs().flat_map(rust_files)).collect()
}
