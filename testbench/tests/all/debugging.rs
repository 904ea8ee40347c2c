//! The headline, the command log, markers, the guessed device and `diff`, as a user meets them.

use crate::replay::Host;
use crate::workdir::Workdir;

/// An ST7789's start-up, which shows a red pixel unless it leaves out DISPON.
fn capture(shows: bool) -> String {
    let mut host = Host::serial().send(8, 0x11, &[]).wait_ns(120_000_000);
    host = host.send(8, 0xB2, &[0x0C, 0x0C, 0, 0x33, 0x33]);
    for (code, byte) in [
        (0xB7, 0x35),
        (0xBB, 0x19),
        (0xC3, 0x12),
        (0xC4, 0x20),
        (0xC6, 0x0F),
    ] {
        host = host.send(8, code, &[byte]);
    }
    host = host.send(8, 0x21, &[]);
    host = host.send(8, 0x2A, &[0; 4]).send(8, 0x2B, &[0; 4]);
    host = host.red_pixel();
    host.send(8, if shows { 0x29 } else { 0x13 }, &[]).text
}

fn workdir() -> Workdir {
    let workdir = Workdir::with("works.csv", capture(true));
    workdir.put("mine.csv", capture(false));
    workdir
}

#[test]
fn a_blank_screen_leads_and_is_logged_and_marked() {
    let workdir = workdir();
    let words = "replay mine.csv --module st7789-240x240 --engine model --wave-to 1us";
    let said = workdir.call(0, words, None);
    assert!(
        said.contains("\nfaulty  mine") && !said.contains("pass"),
        "{said}"
    );
    let case = workdir.json("out/mine/report.json");
    assert_eq!(
        [&case["device"], &case["verdict"], &case["traffic"]],
        ["st7789", "pass", "faulty"]
    );
    assert_eq!(case["diagnosis"][0]["cause"], "display-off");
    assert!(
        workdir
            .text("out/report.html")
            .contains("<header class=\"faulty\">")
    );

    let log = workdir.text("out/mine/commands.log");
    let lines: Vec<_> = log.lines().collect();
    assert_eq!(lines[1], "     0.001600  11    SLPOUT     wake");
    assert_eq!(lines[2].trim(), "(wait 120.002 ms)");
    assert!(
        lines[12].ends_with("3A    COLMOD     pixel format: 16 bits a pixel [55]"),
        "{log}"
    );
    assert!(lines[13].ends_with("[F8 00, 1 pixel]"), "{log}");
    assert!(
        workdir
            .text("out/mine/wave.gtkw")
            .contains("[markername] Adisplay-off")
    );
}

#[test]
fn the_device_is_guessed_where_the_commands_tell_and_asked_for_where_not() {
    let workdir = workdir();
    let said = workdir.call(0, "replay works.csv --engine model", None);
    assert_eq!(said.matches("guessed device=st7789").count(), 1, "{said}");
    assert_eq!(workdir.json("out/works/report.json")["device"], "st7789");

    workdir.put("dot.csv", Host::serial().red_pixel().text);
    let said = workdir.call(2, "replay dot.csv", None);
    assert!(
        said.contains("dot.csv") && said.contains("or --device with one of"),
        "{said}"
    );
    let said = workdir.call(
        2,
        "replay dot.csv --device st7735 --module st7789-240x240",
        None,
    );
    assert!(said.contains("is for the st7789"), "{said}");
}

#[test]
fn diff_compares_captures_and_vectors() {
    let workdir = workdir();
    let said = workdir.call(1, "diff works.csv mine.csv", None);
    for words in [
        "DISPON (29h) only in A",
        "NORON (13h) only in B",
        "out/diff.png shows",
    ] {
        assert!(said.contains(words), "{said}");
    }
    assert!(workdir.path("out/diff.png").exists());

    let save = "replay works.csv --module st7789-240x240 --engine model --save-vector works.yaml";
    workdir.call(0, save, None);
    let said = workdir.call(0, "diff works.yaml works.csv", None);
    assert!(
        said.contains("The same in both: set-up, order, waits, drawing, pixels."),
        "{said}"
    );
    assert!(!workdir.path("out/diff.png").exists());
    let said = workdir.call(1, "diff mine.csv works.yaml", None);
    assert!(said.contains("glass: "), "{said}");
    assert!(
        workdir
            .call(2, "diff works.yaml lost.sr", None)
            .contains("lost.sr")
    );
}
