//! The driver's options, as a user meets them.

use std::process::Command;

use crate::workdir::{Workdir, in_workspace, printed};

#[test]
fn each_option_adds_its_own_ports_and_no_other() {
    let groups =
        "pixel_valid pixel_first s_axis_tuser window_left command_last lcd_te lcd_dc lcd_wr_n";
    for (options, wanted) in [
        ("--frame-start", "pixel_valid pixel_first lcd_dc"),
        ("--stream axi --frame-start", "s_axis_tuser lcd_dc"),
        ("--window --bus spi9", "pixel_valid window_left"),
        (
            "--commands --te --bus i8080",
            "pixel_valid command_last lcd_te lcd_dc lcd_wr_n",
        ),
    ] {
        let workdir = Workdir::new();
        workdir.call(0, &format!("export driver {options}"), None);
        let text = workdir.text("out/driver.v");
        let (_, top) = text.split_once("\nmodule driver (").unwrap();
        let (ports, _) = top.split_once("\n);").unwrap();
        let found: Vec<_> = groups
            .split(' ')
            .filter(|port| ports.contains(port))
            .collect();
        assert_eq!(found.join(" "), wanted, "{options}");
    }
}

#[test]
fn what_te_cannot_keep_whole_gets_a_note() {
    for (options, note) in [
        ("", "the scan overtakes a whole frame"),
        (" --sck 50MHz --rotate 90", "writes across the scan"),
    ] {
        let said = Workdir::new().call(0, &format!("export driver --te{options}"), None);
        assert!(said.contains(note), "{said}");
    }
}

#[test]
#[ignore = "needs iverilog, cocotb and cocotbext-axi"]
fn cocotbext_axi_drives_the_axi_port() {
    let workdir = Workdir::new();
    workdir.call(0, "export driver --stream axi --window --clock 10kHz", None);
    let mut python = Command::new("python3");
    python
        .arg("-B")
        .arg(in_workspace("testbench/tests/cocotb/axi_port.py"));
    printed(0, python.current_dir(workdir.path("out")));
}
