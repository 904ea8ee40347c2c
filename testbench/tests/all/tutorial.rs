//! The tutorial, step by step.

use std::process::Command;

use panelbench::vectors::Picture;

use crate::workdir::{Workdir, in_workspace, printed};

#[test]
#[ignore = "needs Verilator, Yosys and nextpnr"]
fn the_tutorial_says_what_happens() {
    let read = |name: &str| std::fs::read_to_string(in_workspace(&format!("docs/{name}"))).unwrap();
    let (page, mut core) = (read("tutorial.md"), read("examples/first_light.v"));
    let workdir = Workdir::with("first_light.pcf", read("examples/first_light.pcf"));
    let mut said = String::new();
    for (mended, code) in [(&[][..], 1), (&[2], 1), (&[4, 5, 6], 0)] {
        for line in mended {
            core = core.replace(&format!("// {line}:"), &format!("{line}:"));
        }
        workdir.put("first_light.v", &core);
        let call =
            "cosim first_light.v --module st7789-240x240 --strict --engine model --for 450ms";
        said += &workdir.call(code, call, None);
    }
    let quoted: Vec<_> = page
        .lines()
        .filter_map(|line| line.split_once(" ... "))
        .collect();
    assert_eq!(quoted.len(), 3);
    for (rule, words) in quoted {
        assert!(
            said.lines()
                .any(|line| line.contains(rule) && line.contains(words)),
            "{said}"
        );
    }
    let glass = Picture::load(workdir.path("out/first_light/glass.png")).unwrap();
    assert!(glass == Picture::load(in_workspace("docs/images/first-light.png")).unwrap());
    assert_eq!(
        [glass.get(0, 0), glass.get(0, 128)],
        [Some([0, 0, 0]), Some([0, 130, 0])]
    );

    let build = page
        .split("```sh\n")
        .find(|block| block.starts_with("yosys"))
        .unwrap();
    let build = build.split("```").next().unwrap();
    printed(
        0,
        Command::new("sh")
            .args(["-ec", build])
            .current_dir(workdir.path("")),
    );
    assert!(workdir.path("light.bin").exists());
}
