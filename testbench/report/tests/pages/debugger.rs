//! The debugger, used by mouse and by keyboard.

use panelbench_core::Outcome;
use panelbench_report::{Case, Exhibit, Report};
use panelbench_vectors::{Picture, TestVector, find_vectors};
use serde_json::json;

use crate::browser::Browser;
use crate::{SET_UP, fill, report, run};

// The ST7789 takes the sixth bit of red and of blue from green.
const RED: [u8; 3] = [251, 0, 0];
const GREEN: [u8; 3] = [4, 255, 4];
const BLUE: [u8; 3] = [0, 0, 251];
const MARKUP: &str =
    "\"'</span></script><script>document.title='run'</script><img src=x> & {{ 1 }}";

/// Commands 5 to 7 paint the glass blue, 8 shows it, 9 to 11 and 12 to 14 draw on it, and 15 is
/// MADCTL in decimal.
fn scene() -> Outcome {
    let (red, green) = (
        fill([0, 0, 60, 30], 0xF800),
        fill([50, 20, 100, 80], 0x07E0),
    );
    let ground = fill([0, 0, 240, 135], 0x001F);
    run(&[
        SET_UP,
        &ground,
        "cmd: 0x29, wait: 20ms",
        &red,
        "wait: 20ms",
        &green,
        "cmd: 36",
    ])
}

/// The colours in the red rectangle alone, under both, and in neither.
fn probes(browser: &mut Browser) -> [[u8; 3]; 3] {
    let picture = browser.picture();
    [(0, 0), (55, 25), (239, 134)].map(|(x, y)| picture.get(x, y).unwrap())
}

fn assert_says(browser: &mut Browser, selector: &str, words: &str) {
    let text = browser.text(selector);
    assert!(
        text.contains(words),
        "{selector} says `{text}`, not `{words}`"
    );
}

#[test]
#[ignore = "needs chromium"]
fn the_mouse_moves_through_the_run_and_finds_a_pixels_command() {
    let b = &mut Browser::start();
    b.open(&report("scene", &scene()).html());
    assert_eq!(
        (b.picture().size(), probes(b)),
        ((240, 135), [RED, GREEN, BLUE])
    );

    b.click_at("canvas.picture", 10.2 / 240.0, 5.2 / 135.0);
    assert_says(
        b,
        ".pixel",
        "(10, 5) is #FB0000. Cell (181, 50) was written by command 11, RAMWR",
    );
    assert_says(b, ".commands .origin", "1800 pixels");
    b.screenshot("pixel");
    b.click(".pixel button");
    assert_says(b, ".moment", "After command 11, RAMWR");
    assert_eq!(probes(b), [RED, RED, BLUE]);
    b.click(".back");
    assert_says(
        b,
        ".pixel",
        "#0000FB. Cell (181, 50) was written by command 7",
    );
    b.click(".forward");
    assert_eq!(probes(b), [RED, RED, BLUE]);

    // Halfway through the blue, the display is still off and memory is half written.
    b.click_at("input.time", 146.0 / 228.0, 0.5);
    assert_says(b, ".moment", "During command 7");
    assert_says(b, ".pixel", "Its line is blank");
    assert!(!probes(b).contains(&BLUE));
    b.get("select", "focus()");
    b.press("ArrowDown");
    let memory = b.picture();
    assert_eq!(
        [memory.get(40, 53), memory.get(279, 187)],
        [Some(BLUE), Some([0; 3])]
    );
    b.click(".turn");
    assert_eq!(b.picture().size(), (240, 320));

    b.click("button[data-name=unknown-command]");
    assert_says(b, "[aria-selected=true]", "unknown-command");
    b.click("[role=option]:nth-child(3)");
    assert_says(b, ".moment", "MADCTL: address and colour order: MX MV");
}

#[test]
#[ignore = "needs chromium"]
fn the_keyboard_reaches_all_of_it() {
    let b = &mut Browser::start();
    b.open(&report("scene", &scene()).html());
    let tab_to = |b: &mut Browser, selector: &str| {
        let mut steps = (0..30).map(|_| {
            b.press("Tab");
            b.get(selector, "matches(':focus')") == true
        });
        assert!(steps.any(|reached| reached), "{selector}");
    };
    tab_to(b, "input.time");
    b.press("Home");
    assert_says(b, ".moment", "Before the first command");
    tab_to(b, "[type=number]");
    b.call("Input.insertText", json!({"text": "180"}));
    b.press("Enter");
    assert_says(b, ".moment", "After command 8, DISPON");
    tab_to(b, "input.command");
    b.press("ArrowRight ArrowRight ArrowRight");
    assert_eq!(probes(b), [RED, RED, BLUE]);
    b.press("End");

    tab_to(b, "canvas.picture");
    b.press("ArrowDown Shift+ArrowDown Shift+ArrowDown Shift+ArrowDown");
    assert_says(b, ".pixel", "(0, 30) is #0000FB");
    b.press("ArrowUp Enter");
    assert_says(b, ".moment", "After command 11");

    tab_to(b, "[type=search]");
    b.call("Input.insertText", json!({"text": "2Ah"}));
    assert_says(b, ".tally", "3 of 15");
    b.press("Enter");
    assert_says(b, ".moment", "command 12, CASET: window columns: 90..189");
    b.press("Enter");
    assert_says(b, ".moment", "command 5,");
    tab_to(b, ".commands");
    b.press("ArrowDown");
    assert_says(b, "[aria-selected=true]", "40..99");
    b.press("End ArrowUp ArrowUp ArrowUp");
    assert_says(b, ".moment", "command 5,");
    b.fill("[type=search]", "<b>(nothing");
    b.press("Enter");
    assert_says(b, ".tally", "0 of 15");
}

#[test]
#[ignore = "needs chromium"]
fn text_stays_text_and_the_page_is_whole_without_script() {
    let outcome = scene();
    let mut case = Case::new(MARKUP, MARKUP, "st7789", &outcome, false);
    (case.headline, case.exhibit) = (Some(MARKUP.into()), Some(Exhibit::new(&outcome, false)));
    let mut report = Report::default();
    report.add(case);
    let b = &mut Browser::start();
    let shown = |b: &mut Browser| {
        [".debugger", "table", "button[data-time]"].map(|it| b.get(it, "checkVisibility()") == true)
    };
    for width in [380, 1280] {
        b.resize(width);
        b.open(&report.html());
        assert_eq!(shown(b), [true, false, true]);
        assert_eq!([".name", ".about", "h1"].map(|it| b.text(it)), [MARKUP; 3]);
        let facts = "[document.title, document.scripts.length, document.documentElement.scrollWidth <= innerWidth]";
        assert_eq!(b.eval(facts), json!(["panelbench: doubtful", 1, true]));
        b.screenshot(&format!("width-{width}"));
    }
    b.call(
        "Emulation.setScriptExecutionDisabled",
        json!({"value": true}),
    );
    b.load(&report.html());
    assert_eq!(shown(b), [false, true, false]);
    assert_says(b, "table", "window columns: 90..189");
    b.screenshot("no-script");
}

#[test]
#[ignore = "needs chromium"]
fn a_folded_case_gets_its_debugger_when_it_is_opened() {
    let (outcome, mut report) = (scene(), Report::default());
    (1..=4).for_each(|n| report.add_outcome(&format!("case {n}"), &outcome));
    let b = &mut Browser::start();
    b.open(&report.html());
    b.click(".case:nth-child(3) summary");
    b.settle();
    assert_says(b, ".case:nth-child(3) .moment", "After command 15");
    assert_eq!(b.eval("document.querySelectorAll('.live').length"), 1);
}

/// The script's picture, turned back to the way that the files have it.
fn unturned(browser: &mut Browser, outcome: &Outcome) -> Picture {
    let turns = outcome
        .log
        .as_ref()
        .unwrap()
        .1
        .journal
        .as_ref()
        .unwrap()
        .turns;
    (0..turns).for_each(|_| browser.click(".turn"));
    browser.picture()
}

/// The suite has every chip, with scrolling, partial and idle modes, and gamma tables.
#[test]
#[ignore = "needs chromium"]
fn the_script_ends_on_the_picture_that_the_model_scans() {
    let suite = concat!(env!("CARGO_MANIFEST_DIR"), "/../../vectors/suite");
    let (b, mut compared) = (&mut Browser::start(), 0);
    for path in find_vectors(std::path::Path::new(suite)).unwrap() {
        let vector = TestVector::load(&path).unwrap();
        let name = path.file_stem().unwrap().to_string_lossy();
        let telling = [
            "scroll", "partial", "idle", "gamma", "gate", "module", "showcase",
        ];
        if vector.host.is_some() || !telling.iter().any(|word| name.contains(word)) {
            continue;
        }
        let outcome = panelbench_core::run(&vector).unwrap();
        let page = report("case", &outcome).html();
        if page.contains("as from the RGB port") {
            continue;
        }
        b.open(&page);
        let seen = outcome.glass.as_ref().or(outcome.screen.as_ref());
        assert!(seen == Some(&unturned(b, &outcome)), "{}", path.display());
        compared += 1;
    }
    assert!(compared >= 8, "{compared}");
}
