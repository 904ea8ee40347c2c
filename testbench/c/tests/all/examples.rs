//! Builds and runs the examples, as `docs/c.md` does.

use std::path::{Path, PathBuf};
use std::process::Command;

use panelbench_core::vectors::Picture;

use crate::{bars, in_package};

const STRICT: &str = "-Wall -Wextra -Wpedantic -Werror -fsanitize=address,undefined \
                      -fno-sanitize-recover=all";

/// Cargo builds the libraries beside the test.
fn library(ending: &str) -> PathBuf {
    let test = std::env::current_exe().unwrap();
    test.with_file_name(format!("libpanelbench_c.{ending}"))
}

/// Runs a program in a folder, with these paths as its last arguments, and gives what it printed.
fn run(folder: &Path, words: &str, paths: &[PathBuf]) -> String {
    let mut command = Command::new("timeout");
    command.arg("300").args(words.split(' ')).args(paths);
    let output = command.current_dir(folder).output().unwrap();
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{words}: {text}");
    text
}

#[test]
#[ignore = "needs a C compiler"]
fn c_gives_the_picture_and_the_findings_that_rust_does() {
    let expected = bars();
    for ending in ["a", "so"] {
        let folder = tempfile::tempdir().unwrap();
        let paths = [
            in_package("include"),
            in_package("examples/bars.c"),
            library(ending),
            "-lm".into(),
        ];
        run(folder.path(), &format!("cc -std=c99 {STRICT} -I"), &paths);
        let printed = run(folder.path(), "./a.out", &[]);
        let findings = &expected.findings;
        assert!(findings.faults().count() >= 2);
        assert_eq!(printed, format!("{}\n{findings}", expected.headline()));
        let glass = Picture::load(folder.path().join("glass.png")).unwrap();
        assert_eq!(Some(glass), expected.glass);
    }
}

#[test]
#[ignore = "needs a C++ compiler"]
fn a_sketch_draws_through_the_arduino_calls() {
    let folder = tempfile::tempdir().unwrap();
    let arduino = in_package("examples/arduino");
    let paths = [
        in_package("include"),
        "-I".into(),
        arduino.clone(),
        arduino.join("board.cpp"),
        arduino.join("sketch.cpp"),
        library("so"),
    ];
    run(folder.path(), &format!("c++ {STRICT} -I"), &paths);
    let printed = run(folder.path(), "./a.out st7789-135x240", &[]);
    assert!(printed.starts_with("ID1 is 85\n"), "{printed}");
    let glass = Picture::load(folder.path().join("glass.png")).unwrap();
    let green = |_, _| [0, 255, 0].map(|level: u8| level >> 3);
    let seen = |x, y| glass.get(x, y).unwrap().map(|level| level >> 3);
    assert_eq!(
        Picture::from_fn(135, 240, seen),
        Picture::from_fn(135, 240, green)
    );
}

#[test]
#[ignore = "needs verilator"]
fn a_systemverilog_bench_checks_a_core_through_dpi() {
    let folder = tempfile::tempdir().unwrap();
    let paths = [
        format!("-I{}", in_package("include").display()).into(),
        in_package("examples/dpi_bench.sv"),
        in_package("../../docs/examples/colour_bars.v"),
        library("a"),
    ];
    let words = "verilator --binary -Wall --timescale 1ps/1ps -j 2 -MAKEFLAGS OPT_GLOBAL=-O0";
    run(folder.path(), words, &paths);
    let printed = run(folder.path(), "obj_dir/Vdpi_bench", &[]);
    assert!(printed.contains("the traffic is sound"), "{printed}");
    let glass = Picture::load(folder.path().join("glass.png")).unwrap();
    let bars = [0, 60, 120, 239].map(|x| glass.get(x, 239).unwrap().map(|level| level >> 7));
    assert_eq!(bars, [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1]]);
}
