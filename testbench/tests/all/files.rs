//! Nothing of the user's is replaced, and no old pass stands for a new call.

use std::fs;

use panelbench::vectors::Picture;

use crate::workdir::{Workdir, printed};

pub const WAKE: &str = "device: st7735\nbus: spi8\nsteps:\n  - cmd: 0x11\n";
pub const VERDICTS: [&str; 4] = ["report.json", "junit.xml", "report.html", "g/report.json"];

impl Workdir {
    /// With the results of a passing `g.yaml` in `out`.
    pub fn after_a_pass() -> Self {
        let workdir = Self::with("g.yaml", WAKE);
        workdir.call(0, "run g.yaml", None);
        workdir
    }

    #[track_caller]
    fn assert_refuses(&self, words: &str, file: &str, why: &str) {
        let before = fs::read(self.path(file)).unwrap();
        let said = self.call(2, words, None);
        assert!(said.contains(&format!("{file}` {why}")), "{said}");
        assert!(fs::read(self.path(file)).unwrap() == before, "{file}");
    }
}

#[test]
fn an_expected_picture_is_never_replaced_by_any_case() {
    let workdir = Workdir::after_a_pass();
    let white = "  - {cmd: 0x2C, data: [255, 255, 255]}\n";
    let expecting = |path| format!("{WAKE}{white}  - expect: {{gram: {path}}}\n");
    workdir.put("g.yaml", expecting("out/../out/g/gram.png"));
    workdir.assert_refuses("run g.yaml", "out/g/gram.png", "is an input");
    workdir.assert_refuses("run g.yaml --force", "out/g/gram.png", "is an input");

    fs::hard_link(workdir.path("out/g/gram.png"), workdir.path("link.png")).unwrap();
    workdir.put("g.yaml", format!("{WAKE}{white}"));
    workdir.put("later.yaml", expecting("link.png"));
    workdir.assert_refuses(
        "run g.yaml later.yaml -j 1",
        "out/g/gram.png",
        "is an input",
    );
}

#[test]
fn a_capture_among_its_own_results_is_neither_replaced_nor_removed() {
    let workdir = Workdir::with("wave.yaml", WAKE);
    workdir.call(0, "run wave.yaml --out w --wave-to 10us", None);
    let replay = "replay w/wave/wave.vcd --device st7735 --out w";
    let with_waves = format!("{replay} --wave-to 10us --force");
    workdir.assert_refuses(&with_waves, "w/wave/wave.vcd", "is an input");
    workdir.call(0, replay, None);
    assert!(workdir.path("w/wave/wave.vcd").exists());
    workdir.call(0, "run wave.yaml --out w", None);
    assert!(!workdir.path("w/wave/wave.vcd").exists());
}

#[test]
fn a_foreign_file_is_replaced_only_by_force() {
    let own = ["g/gram.png", "g/commands.txt", "g/wave.vcd", "g/wave.gtkw"];
    for name in VERDICTS.iter().chain(&own) {
        let (workdir, file) = (Workdir::with("g.yaml", WAKE), format!("out/{name}"));
        let run = "run g.yaml --wave-to 1us";
        workdir.put(&file, "mine");
        workdir.assert_refuses(run, &file, "was not written by panelbench");
        workdir.call(0, &format!("{run} --force"), None);
        workdir.call(0, run, None);
    }
}

#[test]
fn only_our_own_stale_files_are_removed() {
    let workdir = Workdir::with("g.yaml", WAKE);
    workdir.call(0, "run g.yaml --wave-to 1us", None);
    workdir.put("out/g/wave.vcd", "mine");
    workdir.put("out/g/kept.png", Picture::new(2, 2).to_png());
    workdir.put("out/g/step-1-gram.diff.png", Picture::new(2, 2).to_png());
    workdir.call(0, "run g.yaml", None);
    assert_eq!(workdir.text("out/g/wave.vcd"), "mine");
    assert!(workdir.path("out/g/kept.png").exists());
    assert!(!workdir.path("out/g/step-1-gram.diff.png").exists());
}

#[test]
fn an_export_replaces_nothing_if_one_file_is_foreign_or_edited() {
    let export = "export driver --board icebreaker --out .";
    let workdir = Workdir::with("build.sh", "mine");
    workdir.assert_refuses(export, "build.sh", "was not written");
    assert!(!workdir.path("driver.v").exists());
    workdir.call(0, &format!("{export} --force"), None);
    workdir.call(0, &format!("{export} --module st7789-240x240"), None);

    workdir.put("driver_icebreaker.bin", "mine");
    let build = format!("{export} --bitstream");
    workdir.assert_refuses(&build, "driver_icebreaker.bin", "was not written");
    let pins = "driver_icebreaker.pcf";
    workdir.put(pins, workdir.text(pins) + "set_io led 11\n");
    workdir.assert_refuses(export, pins, "was changed");
}

#[test]
fn what_the_first_release_wrote_is_ours() {
    let workdir = Workdir::after_a_pass();
    // It kept no ledger, and did not sign its pictures.
    let signed = fs::read(workdir.path("out/g/gram.png")).unwrap();
    workdir.put("out/g/gram.png", [&signed[..33], &signed[64..]].concat());
    assert!(Picture::load(workdir.path("out/g/gram.png")).is_ok());
    workdir.call(0, "run g.yaml", None);
    for board in ["icebreaker", "ulx3s", "tangnano9k"] {
        for _ in 0..2 {
            workdir.call(0, &format!("export driver --board {board}"), None);
            fs::remove_file(workdir.path("out/.panelbench-files")).unwrap();
        }
    }
}

#[test]
fn no_old_pass_outlives_a_call_that_fails() {
    for (words, has_junit) in [
        ("run --engine nonsense g.yaml", false),
        ("run --nonsense g.yaml --out=out", false),
        ("run g.yaml --wave-from 2us --wave-to 1us", true),
        ("run g.yaml --module nonsense", true),
        ("run g.yaml --engine icarus", true),
        ("run elsewhere/g.yaml", true),
        ("replay g.vcd --device st7789 --before lost.yaml", true),
    ] {
        let workdir = Workdir::after_a_pass();
        printed(2, workdir.command(words).env("PATH", ""));
        assert!(!workdir.path("out/g/report.json").exists(), "{words}");
        assert_eq!(workdir.path("out/report.json").exists(), has_junit);
        if has_junit {
            assert_eq!(workdir.json("out/report.json")["verdict"], "fail");
            assert!(workdir.text("out/junit.xml").contains("<error "), "{words}");
        }
    }
}

#[test]
fn a_call_leaves_the_verdicts_that_are_not_its_own() {
    let workdir = Workdir::after_a_pass();
    workdir.call(0, "run --help", None);
    workdir.call(0, "export st7735", None);
    workdir.call(2, "run --engine nonsense g.yaml --out elsewhere", None);
    assert_eq!(workdir.json("out/report.json")["verdict"], "pass");
    workdir.call(2, "run lost.yaml", None);
    assert_eq!(workdir.json("out/g/report.json")["verdict"], "pass");
}

#[test]
fn after_a_missing_tool_every_case_is_an_error() {
    let workdir = Workdir::with("g.yaml", WAKE);
    let mut command = workdir.command("run g.yaml g.yaml g.yaml --engine icarus -j 1");
    let said = printed(2, command.env("PATH", ""));
    assert_eq!(said.matches("apt install iverilog").count(), 1);
    assert!(workdir.text("out/junit.xml").contains(r#"errors="3""#));
}

#[test]
fn cases_give_their_paths_and_one_folders_trouble_costs_no_other() {
    let workdir = Workdir::with("out/test", "in the way");
    workdir.put("a/test.yaml", WAKE);
    workdir.put("b/test.yaml", WAKE);
    workdir.put("empty/notes.txt", "");
    let said = workdir.call(2, "run a empty b", None);
    assert!(
        said.contains("a/test.yaml: cannot write out/test"),
        "{said}"
    );
    let line = said.lines().find(|line| line.contains("  test-2  ("));
    assert!(line.unwrap().ends_with("b/test.yaml"));
    let report = workdir.json("out/report.json");
    assert_eq!(report["results"][0]["path"], "b/test.yaml");
    assert_eq!(report["errors"].as_array().unwrap().len(), 2);
    assert_eq!(
        workdir.json("out/test-2/report.json")["path"],
        "b/test.yaml"
    );
    assert!(
        workdir
            .text("out/junit.xml")
            .contains(r#"file="b&#x2f;test.yaml""#)
    );
    assert!(workdir.text("out/report.html").contains("b&#x2f;test.yaml"));
}
