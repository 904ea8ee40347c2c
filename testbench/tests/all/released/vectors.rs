//! Vectors in format 1. Between them they have every key, and they check their own results.

use std::fs;

use panelbench::vectors::Picture;

use crate::workdir::{Workdir, in_workspace};

#[test]
fn vectors_of_format_1_pass_unchanged() {
    let workdir = Workdir::with("three.bin", [0, 0xFC, 0]);
    let colours = [[255, 255, 0], [0, 0, 255]];
    workdir.put(
        "two.png",
        Picture::from_fn(2, 1, |x, _| colours[x as usize]).to_png(),
    );
    for file in fs::read_dir(in_workspace("testbench/tests/all/released/format-1")).unwrap() {
        let file = file.unwrap();
        workdir.put(
            file.file_name().to_str().unwrap(),
            fs::read(file.path()).unwrap(),
        );
    }
    workdir.call(0, "run .", None);
    assert_eq!(workdir.json("out/report.json")["cases"], 5);
}
