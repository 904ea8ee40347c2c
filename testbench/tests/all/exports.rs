//! What `export` writes besides the logic: names, the header, the panel's model and the core.

use std::process::Command;

use panelbench::vectors::{Chip, Link};
use serde_yaml::Value;

use crate::workdir::{Workdir, in_workspace, printed};

/// The words after `export` for each design on each of its buses.
fn every_export() -> Vec<String> {
    let on_buses = |chip: &'static Chip| {
        let on = move |link: &Link| format!("{chip} --bus {link}");
        chip.links().iter().map(on)
    };
    let others = [
        "ftssp010",
        "pl111",
        "s3c2440",
        "bridge",
        "driver",
        "driver --module ti84pcse",
        "driver --bus spi9 --stream axi --window --commands --te",
    ];
    let chips = Chip::ALL.iter().flat_map(on_buses);
    chips.chain(others.map(str::to_owned)).collect()
}

/// Runs an outside program for at most five minutes, and checks its exit code.
#[track_caller]
fn tool(workdir: &Workdir, code: i32, words: &str) -> String {
    let mut command = Command::new("timeout");
    command.current_dir(workdir.path("")).arg("300");
    printed(code, command.args(words.split(' ')))
}

#[track_caller]
fn fusesoc(workdir: &Workdir, code: i32, words: &str) -> String {
    tool(
        workdir,
        code,
        &format!("fusesoc --cores-root out run {words}"),
    )
}

#[test]
fn the_header_gives_version_licence_and_a_command_that_makes_the_same_files() {
    let workdir = Workdir::new();
    workdir.call(
        0,
        "--force export driver --out=first --clock 12MHz --name lcd",
        None,
    );
    let text = workdir.text("first/lcd.v");
    let version = concat!("Made by panelbench ", env!("CARGO_PKG_VERSION"));
    assert!(
        text.contains(version) && text.contains("SPDX-License-Identifier: MIT OR Apache-2.0\n")
    );
    assert!(text.contains("panelbench cosim lcd.v --top lcd "), "{text}");
    let command = text
        .lines()
        .find_map(|line| line.strip_prefix("//   panelbench "));
    assert_eq!(command, Some("export driver --clock 12MHz --name lcd"));
    workdir.call(0, command.unwrap(), None);
    for file in ["lcd.v", "lcd.core", "sim/lcd_tb.v"] {
        assert!(workdir.text(&format!("first/{file}")) == workdir.text(&format!("out/{file}")));
    }
}

#[test]
fn a_name_starts_that_of_every_module_and_the_core_lists_files_that_are_there() {
    for design in [
        "st7735",
        "ili9335",
        "st7796 --bus i8080-16",
        "pl111",
        "driver",
        "bridge",
    ] {
        let workdir = Workdir::new();
        // FuseSoC's YAML takes a bare `No` for false.
        workdir.call(0, &format!("export {design} --name No"), None);
        let core: Value = serde_yaml::from_str(&workdir.text("out/No.core")).unwrap();
        assert_eq!(core["targets"]["lint"]["toplevel"], "No");
        let filesets = core["filesets"].as_mapping().unwrap().values();
        for file in filesets.map(|fileset| fileset["files"][0].as_str().unwrap()) {
            let text = workdir.text(&format!("out/{file}"));
            let modules: Vec<_> = text
                .lines()
                .filter(|it| it.starts_with("module "))
                .collect();
            let is_named = |line: &&str| line.starts_with("module No_") || *line == "module No (";
            assert!(
                !modules.is_empty() && modules.iter().all(is_named),
                "{modules:?}"
            );
        }
    }
}

#[test]
fn a_name_that_verilog_cannot_take_is_refused_and_nothing_is_written() {
    let (workdir, long) = (Workdir::new(), "n".repeat(65));
    for name in [
        "", "9lives", "../up", "a-b", "a;b", "module", "logic", "a\nb", "é", &long,
    ] {
        let said = workdir.call(2, &format!("export driver --name={name}"), None);
        assert!(said.contains("cannot name a module"), "{said}");
    }
    let said = workdir.call(2, "export driver --name clock", None);
    assert!(said.contains("is a signal of driver"), "{said}");
    assert!(!workdir.path("out").exists());
}

#[test]
fn an_edited_bench_is_kept_and_so_is_the_rest_of_its_export() {
    let workdir = Workdir::new();
    workdir.call(0, "export driver", None);
    let before = workdir.text("out/driver.v");
    workdir.put(
        "out/sim/driver_tb.v",
        workdir.text("out/sim/driver_tb.v") + "// mine\n",
    );
    let said = workdir.call(2, "export driver --clock 12MHz", None);
    assert!(said.contains("driver_tb.v` was changed"), "{said}");
    assert!(workdir.text("out/driver.v") == before);
}

#[test]
#[ignore = "needs fusesoc, iverilog and verilator"]
fn fusesoc_lints_and_simulates_every_export() {
    for words in every_export() {
        let workdir = Workdir::new();
        workdir.call(0, &format!("export {words} --name lcd"), None);
        // The serial buses of a chip share its Verilog.
        if !words.ends_with("spi9") && !words.ends_with("spi16") {
            fusesoc(&workdir, 0, "--target lint panelbench:lcd:lcd");
        }
        let said = fusesoc(
            &workdir,
            0,
            "--target sim_icarus panelbench:lcd:lcd --quick",
        );
        assert!(said.contains("PASS\n"), "{words}: {said}");
    }
}

#[test]
#[ignore = "needs fusesoc and verilator"]
fn the_whole_benches_pass_in_verilator() {
    for words in ["ili9335", "driver --module st7735-80x160", "bridge"] {
        let workdir = Workdir::new();
        workdir.call(0, &format!("export {words} --name lcd"), None);
        let words = "--target sim panelbench:lcd:lcd";
        assert!(fusesoc(&workdir, 0, words).contains("PASS\n"));
    }
}

#[test]
#[ignore = "needs fusesoc, iverilog and verilator"]
fn the_targets_fail_for_a_design_that_is_broken() {
    let workdir = Workdir::new();
    workdir.call(0, "export st7735", None);
    let sound = workdir.text("out/st7735.v");
    workdir.put(
        "out/st7735.v",
        sound.replace("{shift_q[6:0], mosi}", "{shift_q[6:0], 1'b0}"),
    );
    let said = fusesoc(&workdir, 1, "--target lint panelbench:lcd:st7735");
    assert!(said.contains("UNUSED"), "{said}");
    let said = fusesoc(
        &workdir,
        1,
        "--target sim_icarus panelbench:lcd:st7735 --quick",
    );
    assert!(said.contains("memory starts with 000000"), "{said}");
}

#[test]
#[ignore = "needs iverilog and verilator"]
fn a_panel_works_inside_a_bench_of_ones_own_beside_another() {
    let bench = std::fs::read(in_workspace("docs/examples/panel_bench.v")).unwrap();
    let workdir = Workdir::with("panel_bench.v", bench);
    workdir.call(0, "export st7789", None);
    workdir.call(0, "export st7789 --bus i8080 --name second", None);
    let panels = "out/sim/st7789_panel.v out/st7789.v out/sim/second_panel.v out/second.v";
    tool(
        &workdir,
        0,
        &format!("iverilog -s panel_bench -o bench panel_bench.v {panels}"),
    );
    assert!(tool(&workdir, 0, "vvp bench").contains("red, then green"));
    // Under cocotb, any warning stops Verilator.
    tool(
        &workdir,
        0,
        &format!("verilator --lint-only --timing -Wno-MULTITOP {panels}"),
    );
}
