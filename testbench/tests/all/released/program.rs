//! Commands, flags, exit codes and report keys.

use serde_json::Value;

use crate::workdir::{Workdir, in_workspace};

const SIMULATING: &str = "--out --engine --strict --allow --clock-limit --wave --wave-from \
    --wave-to --wave-signals --wave-format";
const SPREAD: &str = "-j --jobs --shard";

const FLAGS: [(&str, &[&str]); 7] = [
    ("verify", &["--seed --cases", SPREAD, SIMULATING]),
    ("run", &["--module --glass", SPREAD, SIMULATING]),
    (
        "replay",
        &[
            "--device --bus --module --glass --pin --sample-rate --before --save-vector",
            SPREAD,
            SIMULATING,
        ],
    ),
    (
        "cosim",
        &[
            "--top --device --for --bus --module --glass --pin --clock --reset --set",
            "-P --param -D --define -I --include --simulator",
            SIMULATING,
        ],
    ),
    (
        "export",
        &["--out --board --bitstream --module --rotate --clock --video"],
    ),
    ("prove", &["--time-limit --out", SPREAD]),
    (
        "mutate",
        &["--seed --cases --mutants --at-least --out", SPREAD],
    ),
];

#[test]
fn every_command_has_its_flags() {
    let workdir = Workdir::new();
    for (command, flags) in FLAGS {
        let help = workdir.call(0, &format!("{command} --help"), None);
        let words: Vec<_> = help.split([' ', ',', '\n']).collect();
        for flag in flags.iter().flat_map(|flags| flags.split(' ')) {
            assert!(words.contains(&flag), "{command} {flag}");
        }
    }
    for topic in "devices designs modules boards engines rules".split(' ') {
        workdir.call(0, &format!("list {topic}"), None);
    }
    workdir.call(0, "schema", None);
    workdir.call(0, "completions bash", None);
}

#[track_caller]
fn assert_keys(value: &Value, keys: &str) {
    for key in keys.split(' ') {
        assert!(value.get(key).is_some(), "{key} in {value}");
    }
}

#[test]
fn a_run_has_its_exit_codes_files_and_keys() {
    let head = "device: st7789, bus: spi8, module: st7789-240x240";
    let workdir = Workdir::with("good.yaml", format!("{{{head}, steps: [cmd: 0x24]}}"));
    let wrong = "{expect: {points: [{picture: gram, x: 0, y: 0, colour: [1, 2, 3]}]}}";
    workdir.put("wrong.yaml", format!("{{{head}, steps: [{wrong}]}}"));
    workdir.put("bad.yaml", "device: none");
    let flags = "--engine compiled --clock-limit 20MHz --wave-from 1us --wave-to 2us -j 1";
    workdir.call(0, &format!("run good.yaml --glass order=bgr {flags}"), None);
    for file in "gram.png screen.png glass.png commands.txt wave.vcd wave.gtkw".split(' ') {
        assert!(workdir.path("out/good").join(file).is_file(), "{file}");
    }
    workdir.call(1, "run good.yaml --strict", None);
    workdir.call(1, "run wrong.yaml", None);
    workdir.call(2, "run good.yaml wrong.yaml bad.yaml --out all", None);

    let call = workdir.json("all/report.json");
    assert_keys(&call, "format verdict cases cycles results errors");
    assert_keys(&call["results"][0], "name device verdict cycles");
    assert_keys(&call["errors"][0], "name message");
    assert_eq!((&call["format"], &call["cases"]), (&1.into(), &2.into()));
    assert!(workdir.text("all/junit.xml").contains("<failure"));
    let case = workdir.json("all/wrong/report.json");
    assert_keys(
        &case,
        "format name about device verdict cycles mismatches failures findings files",
    );
    assert_keys(&case["failures"][0], "step time_ns message");
    assert_keys(&case["findings"][0], "rule severity time_ns message count");
    assert_eq!(case["verdict"], "fail");
}

#[test]
fn the_other_commands_have_their_keys() {
    let workdir = Workdir::new();
    workdir.call(0, "verify ftssp010 --seed 3 --cases 1 --shard 1/2", None);
    let report = workdir.json("out/report.json");
    assert_keys(&report["coverage"], "hit total toggles designs missed");
    assert_eq!(report["seed"], 3);
    workdir.call(
        0,
        "mutate ftssp010 --mutants 2 --cases 2 --at-least 0",
        None,
    );
    let report = workdir.json("out/report.json");
    assert_keys(
        &report["mutants"],
        "total killed equivalent survived survivors",
    );
    let capture = in_workspace("docs/examples/bars.sr");
    let words = "replay --device st7789 --bus spi8 --save-vector saved.yaml";
    workdir.call(0, words, Some(&capture));
    assert_eq!(workdir.json("out/bars/report.json")["verdict"], "pass");
    workdir.call(0, "run saved.yaml", None);
}
