//! `report.html`, as the program writes it and as a browser shows it.

use std::process::Command;

use panelbench::vectors::Picture;

use crate::workdir::{Workdir, printed};

const MARKUP: &str = "</span><script>document.title='run'</script><img src=x> & {{ 1 + 1 }}";

/// Runs a vector with markup in its name and its `about`, wrong colours and a failed expectation.
fn desk_with_page() -> Workdir {
    let vector = format!(
        "about: \"{MARKUP}\"\ndevice: ili9341\nbus: spi8\nmodule: ili9341-240x320\nsteps: [
          cmd: 0x11, wait: 5ms, {{cmd: 0x3A, data: [0x55]}}, {{cmd: 0x36, data: [0x40]}}, cmd: 0x29,
          {{cmd: 0x2A, data: [0, 0, 0, 15]}}, {{cmd: 0x2C, data: [0xF8, 0], repeat: 5120}},
          {{expect: {{gram: black.png}}}}]"
    );
    let workdir = Workdir::with("<b>it's.yaml", vector);
    workdir.put("black.png", Picture::new(240, 320).to_png());
    workdir.call(1, "run <b>it's.yaml", None);
    workdir
}

#[test]
fn the_page_tells_the_whole_story_and_keeps_text_as_text() {
    let page = desk_with_page().text("out/report.html");
    let told = [
        "An expectation does not hold",
        "Step 8 fails",
        "The difference",
        "colour-order-mismatch",
        "makes 40h into 48h",
        "Bytes swapped",
        "Frame memory as it grew",
        "window columns: 0..15, which is 16",
        "{{ 1 + 1 }}",
    ];
    for words in told {
        assert!(page.contains(words), "{words}");
    }
    for markup in ["<script>", "<img src=x", "<b>it"] {
        assert!(!page.contains(markup), "{markup}");
    }
    let sources = page.split("src=\"").skip(1);
    assert!(
        sources
            .map(|rest| &rest[..10])
            .all(|start| start == "data:image")
    );
}

#[test]
fn the_page_of_verify_has_each_designs_coverage_and_the_missed_bins() {
    let workdir = Workdir::new();
    workdir.call(0, "verify ftssp010 --cases 0", None);
    let (page, report) = (
        workdir.text("out/report.html"),
        workdir.json("out/report.json"),
    );
    let coverage = &report["coverage"];
    let cell = format!("<td>{} of {}</td>", coverage["hit"], coverage["total"]);
    assert!(page.contains(&cell), "{cell}");
    let missed = coverage["missed"].as_array().unwrap().len();
    assert!(missed > 0);
    assert_eq!(page.matches("<li>ftssp010: ").count(), missed);
}

#[test]
fn the_page_of_mutate_names_each_survivor() {
    let workdir = Workdir::new();
    // With no ABC to be found, harmless mutants survive.
    let mut command = workdir.command("mutate ftssp010 --mutants 64 --cases 0");
    printed(0, command.env("PATH", ""));
    let (page, report) = (
        workdir.text("out/report.html"),
        workdir.json("out/report.json"),
    );
    assert!(page.contains("Some mutants survive."));
    for survivor in report["mutants"]["survivors"].as_array().unwrap() {
        let [block, signal] = ["block", "signal"].map(|key| survivor[key].as_str().unwrap());
        assert!(
            page.contains(&format!("{block}.<b>{signal}</b>")),
            "{survivor}"
        );
    }
}

/// Loads the page at the widths of a phone and of a desktop, and writes down what is there.
const VIEWER: &str = r#"<!DOCTYPE html>
<iframe src="out/report.html" width="380"></iframe><iframe src="out/report.html" width="1280"></iframe>
<script>onload = () => document.body.textContent = JSON.stringify(Array.from(frames, frame => {
  const page = frame.document, root = page.documentElement;
  return {
    pictures: Array.from(page.images).filter(image => image.naturalWidth > 0).length,
    broken: Array.from(page.images).filter(image => image.naturalWidth == 0).length,
    scripts: page.scripts.length,
    overflow: root.scrollWidth - root.clientWidth,
    about: Array.from(page.querySelector(".about").textContent, letter => letter.charCodeAt(0)),
    likely: page.querySelector("details[open] > div > .likely b").textContent,
  };
}));</script>"#;

#[test]
#[ignore = "needs chromium"]
fn chromium_shows_every_picture_and_only_the_pages_own_script() {
    let workdir = desk_with_page();
    workdir.put("viewer.html", VIEWER);
    let browser = Command::new("chromium")
        .args([
            "--headless",
            "--no-sandbox",
            "--disable-gpu",
            "--disable-dev-shm-usage",
        ])
        .args([
            "--disable-background-networking",
            "--allow-file-access-from-files",
            "--dump-dom",
        ])
        .arg(format!(
            "--user-data-dir={}",
            workdir.path("profile").display()
        ))
        .arg(workdir.path("viewer.html"))
        .output()
        .expect("chromium is installed");
    let dom = String::from_utf8_lossy(&browser.stdout);
    let body = dom
        .split("<body>")
        .nth(1)
        .and_then(|rest| rest.split("</body>").next());
    let seen: serde_json::Value = serde_json::from_str(body.unwrap_or_default())
        .unwrap_or_else(|_| panic!("{dom}{}", String::from_utf8_lossy(&browser.stderr)));
    // A thumbnail, the difference, three views, four readings, and five steps of growth.
    let expected = serde_json::json!({
        "pictures": 14, "broken": 0, "scripts": 1, "overflow": 0,
        "about": MARKUP.as_bytes(), "likely": "Red and blue exchanged",
    });
    assert_eq!(seen, serde_json::json!([expected, expected]));
}
