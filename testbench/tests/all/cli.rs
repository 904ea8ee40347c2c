//! Exit codes, messages and files of `run`, `export` and `prove`.

use std::fs;
use std::process::{Command, Stdio};

use panelbench::vectors::Picture;
use serde_json::json;

use crate::workdir::{Workdir, printed};

/// Two white pixels on the smallest chip, which is quickest.
const DOTS: &str = "device: st7735\nbus: spi8\nsteps:\n  - {cmd: 0x2C, data: [0xFF], repeat: 6}\n";

fn expecting(picture: &Picture) -> Workdir {
    let workdir = Workdir::with(
        "dots.yaml",
        format!("{DOTS}  - expect: {{gram: want.png}}\n"),
    );
    workdir.put("want.png", picture.to_png());
    workdir
}

fn dots() -> Picture {
    Picture::from_fn(132, 162, |x, y| [if x < 2 && y == 0 { 255 } else { 0 }; 3])
}

#[test]
fn a_run_leaves_its_pictures_commands_and_reports() {
    let workdir = expecting(&dots());
    workdir.call(0, "run dots.yaml", None);
    assert_eq!(
        Picture::load(workdir.path("out/dots/gram.png")).unwrap(),
        dots()
    );
    assert_eq!(
        workdir.text("out/dots/commands.txt"),
        "2C FF FF FF FF FF FF\n"
    );
    let (case, call) = (
        workdir.json("out/dots/report.json"),
        workdir.json("out/report.json"),
    );
    assert_eq!(
        (&case["format"], &case["verdict"]),
        (&json!(1), &json!("pass"))
    );
    assert_eq!(case["mismatches"], json!([]));
    assert_eq!(
        (&call["cases"], &call["cycles"]),
        (&json!(1), &case["cycles"])
    );
    assert!(
        workdir
            .text("out/junit.xml")
            .contains(r#"tests="1" failures="0""#)
    );
}

#[test]
fn one_changed_pixel_fails_the_run_until_it_is_mended() {
    let mut wrong = dots();
    wrong.pixels_mut()[7 * 132 + 5] = [0, 4, 0];
    let workdir = expecting(&wrong);
    let said = workdir.call(1, "run dots.yaml", None);
    assert!(
        said.contains(
            "in 1 pixel of 21384; the first, at (5, 7), is #000000 and should be #000400"
        ),
        "{said}"
    );
    let difference = workdir.path("out/dots/step-2-gram.diff.png");
    assert_eq!(
        Picture::load(&difference).unwrap().get(5, 7),
        Some([255, 0, 255])
    );
    assert_eq!(workdir.json("out/report.json")["verdict"], "fail");

    workdir.put("want.png", dots().to_png());
    workdir.put("out/dots/mine.png", "kept");
    workdir.call(0, "run dots.yaml", None);
    assert!(!difference.exists());
    assert_eq!(workdir.text("out/dots/mine.png"), "kept");
}

#[test]
fn unusable_input_names_the_place_and_writes_nothing() {
    let cases = [
        (
            "  - expect: {gram: want.png}",
            "dots.yaml:5: step 2: `want.png` is 3 x 2, but gram is 132 x 162",
        ),
        ("  - expect: {gram: lost.png}", "lost.png"),
        ("  - expect: {glass: want.png}", "step 2: there is no glass"),
        (
            "  - until: {tee: 1}",
            "step 2: there is no signal `tee`; use one of",
        ),
        ("  - {cmd: 0x100}", "step 2: "),
        (
            "module: ti84pce",
            "dots.yaml:5: the module ti84pce is for the st7789",
        ),
    ];
    for (line, message) in cases {
        let workdir = Workdir::with("dots.yaml", format!("{DOTS}{line}\n"));
        workdir.put("want.png", Picture::new(3, 2).to_png());
        let said = workdir.call(2, "run dots.yaml", None);
        assert!(said.contains(message), "{said}");
        assert!(!workdir.path("out/dots").exists(), "{line}");
    }
}

#[test]
fn strict_fails_on_findings_that_are_not_allowed() {
    let workdir = Workdir::with("dots.yaml", DOTS);
    assert!(
        workdir
            .call(1, "run dots.yaml --strict", None)
            .contains("[still-asleep]")
    );
    workdir.call(
        0,
        "run dots.yaml --strict --allow still-asleep,display-off --allow window-underfill",
        None,
    );
}

#[test]
fn two_vectors_of_one_name_keep_their_own_results() {
    let workdir = Workdir::with("a/dots.yaml", DOTS);
    workdir.put("b/dots.yaml", DOTS.replace("0x2C", "0x3C"));
    workdir.call(0, "run a b", None);
    assert!(workdir.text("out/dots/commands.txt").starts_with("2C"));
    assert!(workdir.text("out/dots-2/commands.txt").starts_with("3C"));
}

#[test]
fn a_closed_pipe_does_not_stop_the_run() {
    let workdir = Workdir::with("dots.yaml", DOTS);
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(
        printed(0, workdir.command("run dots.yaml").stdout(writer)),
        ""
    );
    assert_eq!(workdir.json("out/report.json")["verdict"], "pass");
}

/// Interrupts the program once it has put something into `folder`, which must then be left empty.
#[cfg(unix)]
fn assert_interrupt_clears(command: &mut Command, folder: &std::path::Path) {
    let mut child = command.stdout(Stdio::null()).spawn().unwrap();
    let files = || fs::read_dir(folder).map_or(0, Iterator::count);
    while files() == 0 {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    let interrupt = format!("kill -INT {}", child.id());
    printed(0, Command::new("sh").args(["-c", &interrupt]));
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!(files(), 0);
}

#[test]
#[cfg(unix)]
fn an_interrupt_leaves_no_half_written_file() {
    let workdir = Workdir::with("long.yaml", format!("{DOTS}  - wait: 500s\n"));
    assert_interrupt_clears(
        &mut workdir.command("run long.yaml --no-skip"),
        &workdir.path("out/long"),
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_schema_that_a_full_disk_cuts_short_is_an_error() {
    let full = fs::File::create("/dev/full").unwrap();
    let said = printed(2, Workdir::new().command("schema").stdout(full));
    assert!(said.contains("cannot write to standard output"), "{said}");
}

#[test]
fn a_folder_that_cannot_be_written_is_named() {
    let workdir = Workdir::with("dots.yaml", DOTS);
    let said = workdir.call(2, "run dots.yaml --out dots.yaml", None);
    assert!(said.contains("cannot write dots.yaml/dots"), "{said}");
    assert_eq!(workdir.text("dots.yaml"), DOTS);
}

#[test]
fn export_names_its_top_module_after_the_design() {
    let workdir = Workdir::new();
    workdir.call(0, "export ST7789", None);
    assert!(workdir.text("out/st7789.v").contains("\nmodule st7789 ("));
    assert!(workdir.call(2, "export st7790", None).contains("st7789"));
}

#[test]
fn a_missing_tool_is_named_with_the_way_to_get_it() {
    let workdir = Workdir::with("dots.yaml", DOTS);
    for (words, cure) in [
        ("prove ili9335", "apt install yosys"),
        ("run dots.yaml --engine icarus", "apt install iverilog"),
    ] {
        let said = printed(2, workdir.command(words).env("PATH", ""));
        assert!(said.contains(cure), "{said}");
    }
}

#[test]
#[ignore = "needs yosys"]
fn every_property_is_proved() {
    let workdir = Workdir::new();
    workdir.call(0, "prove", None);
    let counts = &workdir.json("out/report.json")["properties"];
    assert_eq!(counts["proved"], counts["total"]);
    assert!(counts["total"].as_u64().unwrap() >= 30);
}
