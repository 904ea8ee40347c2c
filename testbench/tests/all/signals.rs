//! What is left when the program is ended from outside.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use crate::files::{VERDICTS, WAKE};
use crate::workdir::{Workdir, printed};

fn send(signal: &str, process: impl std::fmt::Display) -> bool {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("kill -s {signal} {process} 2>&-")]);
    shell.status().unwrap().success()
}

fn until(mut holds: impl FnMut() -> bool) {
    // A minute, so that a fault is a failure and no hang.
    for _ in 0..6000 {
        if holds() {
            return;
        }
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    panic!("it never happened");
}

fn entries(folder: &Path, prefix: &str) -> usize {
    let names = fs::read_dir(folder)
        .unwrap()
        .flatten()
        .map(|it| it.file_name());
    names
        .filter(|it| it.to_string_lossy().starts_with(prefix))
        .count()
}

/// Starts a long run over an old pass, by way of a shell that first does `prelude`.
fn long_run(workdir: &Workdir, prelude: &str) -> Child {
    workdir.put("g.yaml", format!("{WAKE}  - wait: 500s\n"));
    let child = in_shell(workdir, prelude, "run g.yaml --no-skip")
        .stdout(Stdio::null())
        .spawn()
        .unwrap();
    until(|| entries(&workdir.path("out/g"), ".partial-") > 0);
    child
}

fn in_shell(workdir: &Workdir, prelude: &str, words: &str) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("{prelude}\nexec \"$0\" {words}")]);
    shell
        .arg(env!("CARGO_BIN_EXE_panelbench"))
        .current_dir(workdir.path(""));
    shell
}

#[test]
fn a_signal_leaves_no_verdict_and_the_next_run_no_draft() {
    // A hangup is left out, since the tests themselves may run under nohup.
    for (signal, number, drafts) in [("TERM", 15, false), ("KILL", 9, true)] {
        let workdir = Workdir::after_a_pass();
        let mut child = long_run(&workdir, "");
        workdir.put("other.yaml", WAKE);
        workdir.call(0, "export st7735", None);
        let kept = entries(&workdir.path("out/g"), ".partial-") > 0;
        assert!(send(signal, child.id()));
        assert!(kept, "a draft that is in use was cleared");
        assert_eq!(child.wait().unwrap().signal(), Some(number));
        assert!(
            !VERDICTS
                .iter()
                .any(|name| workdir.path("out").join(name).exists())
        );
        assert_eq!(entries(&workdir.path("out/g"), ".partial-") > 0, drafts);
        workdir.call(0, "run other.yaml", None);
        assert_eq!(entries(&workdir.path("out/g"), ".partial-"), 0);
    }
}

#[test]
fn a_hangup_is_ignored_under_nohup() {
    let workdir = Workdir::after_a_pass();
    let mut child = long_run(&workdir, "trap '' HUP");
    assert!(send("HUP", child.id()) && send("TERM", child.id()));
    assert_eq!(child.wait().unwrap().signal(), Some(15));
}

#[test]
fn a_tool_and_its_children_end_with_the_program() {
    for signal in ["INT", "TERM", "KILL"] {
        let workdir = Workdir::with("g.yaml", WAKE);
        // The pipe stays open for as long as the tool's child lives.
        let tool = "#!/bin/sh\n: > \"$TMPDIR/litter\"\n(: > \"$READY\"; exec sleep 100) &\nwait\n";
        workdir.put("bin/yosys", tool);
        fs::set_permissions(workdir.path("bin/yosys"), PermissionsExt::from_mode(0o755)).unwrap();
        fs::create_dir(workdir.path("tmp")).unwrap();
        let prelude = "export TMPDIR=\"$PWD/tmp\" READY=\"$PWD/ready\" PATH=\"$PWD/bin:$PATH\"";
        let mut command = in_shell(&workdir, prelude, "prove ili9335 -j 1 3>&1");
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        let mut pipe = child.stdout.take().unwrap();
        let reader = std::thread::spawn(move || std::io::copy(&mut pipe, &mut std::io::sink()));
        until(|| workdir.path("ready").exists());
        assert!(send(signal, child.id()));
        child.wait().unwrap();
        until(|| reader.is_finished());
        assert_eq!(entries(&workdir.path("tmp"), "") > 0, signal == "KILL");
        printed(0, &mut in_shell(&workdir, prelude, "run g.yaml"));
        assert_eq!(entries(&workdir.path("tmp"), ""), 0);
    }
}

#[test]
fn a_disk_that_takes_nothing_leaves_no_pass() {
    let workdir = Workdir::after_a_pass();
    let said = printed(2, &mut in_shell(&workdir, "ulimit -f 0", "run g.yaml"));
    assert!(said.contains("cannot write out/g/"), "{said}");
    assert!(
        !VERDICTS
            .iter()
            .any(|name| workdir.path("out").join(name).exists())
    );
    assert_eq!(entries(&workdir.path("out/g"), ".partial-"), 0);
}
