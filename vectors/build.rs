//! Rebuilds the crate when a file is added to the embedded suite.

fn main() {
    println!("cargo::rerun-if-changed=suite");
}
