//! The page of a run that has many commands, or more pixels than it can keep.

use std::time::Duration;

use panelbench_core::{Outcome, Panel};

use crate::browser::Browser;
use crate::report;

fn panel() -> Panel {
    let panel = Panel::new("st7789-240x320-tn").unwrap();
    panel.command(0x11, &[]).unwrap();
    panel.wait(Duration::from_millis(120)).unwrap();
    panel.command(0x3A, &[0x55]).unwrap();
    panel.command(0x29, &[]).unwrap();
    panel
}

fn noise() -> impl FnMut() -> u16 {
    let mut state = 1u32;
    move || {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 16) as u16
    }
}

/// 100,000 dashes of noise in windows that seldom repeat, and then more whole frames of it than
/// are kept. Nothing packs worse.
fn dashes_then_frames() -> Outcome {
    let (panel, mut next) = (panel(), noise());
    let draw = |columns: [u16; 2], rows: [u16; 2], next: &mut dyn FnMut() -> u16| {
        let count = usize::from(columns[1] - columns[0] + 1) * usize::from(rows[1] - rows[0] + 1);
        let pixels: Vec<_> = (0..count).flat_map(|_| next().to_be_bytes()).collect();
        panel
            .command(0x2A, &columns.map(u16::to_be_bytes).concat())
            .unwrap();
        panel
            .command(0x2B, &rows.map(u16::to_be_bytes).concat())
            .unwrap();
        panel.command(0x2C, &pixels).unwrap();
    };
    for _ in 0..100_000 {
        let (x, y) = (next() % 236, next() % 320);
        draw([x, x + next() % 5], [y, y], &mut next);
    }
    (0..14).for_each(|_| draw([0, 239], [0, 319], &mut next));
    draw([7, 7], [9, 9], &mut || 0xF800);
    panel.finish().unwrap()
}

#[test]
#[ignore = "needs chromium"]
fn three_hundred_thousand_commands_make_a_page_that_is_small_and_usable() {
    let outcome = dashes_then_frames();
    let page = report("long", &outcome).html();
    assert!(page.len() < 15_000_000, "{}", page.len());
    let b = &mut Browser::start();
    b.open(&page);
    assert_eq!(b.text(".tally"), "300,048");
    assert!(outcome.glass == Some(b.picture()));
    b.click_at("canvas.picture", 7.2 / 240.0, 9.2 / 320.0);
    assert!(
        b.text(".pixel")
            .contains("#FB0000. Cell (7, 9) was written by command 300,048")
    );

    b.click_at("input.time", 0.97, 0.5);
    assert!(b.text(".moment").contains("only some moments are kept"));
    b.click_at("input.command", 0.5, 0.5);
    assert!(!b.text(".moment").contains("only some moments are kept"));
    b.screenshot("long");
    let rows = b.eval("document.querySelectorAll('[role=option]').length");
    assert!((10..30).contains(&rows.as_u64().unwrap()), "{rows}");
    b.fill("[type=search]", "ramwr 76800");
    assert_eq!(b.text(".tally"), "14 of 300,048");
    b.click(".back");
    b.press("Shift+Tab End");
    assert!(outcome.glass == Some(b.picture()));
}
