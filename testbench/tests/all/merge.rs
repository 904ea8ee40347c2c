//! Shards, joined.

use std::fs;

use crate::workdir::Workdir;

fn shards(workdir: &Workdir, words: &str, codes: &[i32]) {
    for (number, &code) in (1..).zip(codes) {
        let count = codes.len();
        let words = format!("{words} --shard {number}/{count} --out part-{number}");
        workdir.call(code, &words, None);
    }
}

#[track_caller]
fn assert_same(workdir: &Workdir, files: &str) {
    for file in files
        .split(' ')
        .chain(["report.json", "junit.xml", "report.html"])
    {
        let [whole, joined] = ["whole", "out"].map(|out| workdir.path(out).join(file));
        assert!(
            fs::read(whole).unwrap() == fs::read(joined).unwrap(),
            "{file}"
        );
    }
}

#[test]
fn shards_of_verify_join_into_the_whole_run() {
    let (workdir, words) = (Workdir::new(), "verify ftssp010 --cases 3 --seed 5");
    workdir.call(0, &format!("{words} --out whole --jobs 3"), None);
    shards(&workdir, words, &[0; 3]);
    let hit = |out: &str| workdir.json(&format!("{out}/report.json"))["coverage"]["hit"].as_u64();
    assert!(hit("part-1") < hit("whole"));
    workdir.call(0, "merge part-3 part-1 part-2", None);
    assert_same(&workdir, "coverage.json verilog/ftssp010.v");
}

#[test]
fn failures_errors_and_pictures_come_through_in_order() {
    let workdir = Workdir::new();
    let vector = |step: &str| format!("{{device: st7735, bus: spi8, steps: [{step}]}}");
    workdir.put("in/a.yaml", vector("{cmd: 0x2C, data: [252, 0, 0]}"));
    workdir.put("in/b.yaml", vector("{expect: {signals: {awake: 1}}}"));
    workdir.put("in/c.yaml", vector("nonsense"));
    workdir.put("in/d.yaml", vector("{cmd: 0x11}"));
    workdir.call(2, "run in --out whole", None);
    shards(&workdir, "run in", &[0, 1, 2, 0, 0]);
    let said = workdir.call(2, "merge part-1 part-2 part-3 part-4 part-5", None);
    assert!(
        said.contains("FAIL  b") && said.contains("c.yaml"),
        "{said}"
    );
    assert_same(&workdir, "a/gram.png b/report.json d/commands.txt");
}

#[test]
fn shards_that_make_no_whole_are_refused_and_leave_no_pass() {
    let workdir = Workdir::new();
    let words = "verify ftssp010 --cases 0";
    shards(&workdir, words, &[0; 2]);
    workdir.call(0, "merge part-1 part-2", None);
    let refused = |folders: &str, cause: &str| {
        let said = workdir.call(2, &format!("merge {folders}"), None);
        assert!(said.contains(cause), "{said}");
        assert_eq!(workdir.json("out/report.json")["verdict"], "fail");
    };
    refused("part-2", "shard 1/2 is missing");
    refused("part-1 part-2 part-1", "are both shard 1/2");
    refused("part-1 part-2 --out part-2", "is an input");
    refused("part-1 nowhere", "`nowhere` is no folder");
    let saved = workdir.text("part-2/shard.json");
    workdir.put(
        "old/shard.json",
        saved.replace("panelbench 0", "panelbench 00"),
    );
    refused("part-1 old", "was written by panelbench 00");
    workdir.put("old/shard.json", &saved[..saved.len() / 2]);
    refused("part-1 old", "cannot be read");
    for (other, cause) in [
        (
            "--shard 2/2 --seed 2",
            "--seed 1, but `part-2` was run with --seed 2",
        ),
        (
            "--shard 2/2 ti84pce --engine model",
            "holds no finished shard",
        ),
        ("--shard 2/3", "is one of 2, but `part-2` is one of 3"),
    ] {
        let words = format!("{words} {other} --out part-2");
        workdir.command(&words).output().unwrap();
        refused("part-1 part-2", cause);
    }
}
