//! The C library, as its users call it.

mod calls;
mod examples;
mod headers;

use std::path::{Path, PathBuf};

fn in_package(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// What Rust makes of the traffic that `examples/bars.c` sends.
fn bars() -> panelbench_core::Outcome {
    let path = in_package("../../docs/examples/bars.yaml");
    panelbench_core::run(&panelbench_core::vectors::TestVector::load(path).unwrap()).unwrap()
}
