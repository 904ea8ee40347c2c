//! The manual's pages on vectors, rules, modules and wrong pictures say what the bench does.
//!
//! `REDRAW=1 cargo test symptoms` writes the pictures of the troubleshooting page anew.

use std::path::PathBuf;

use embedded_graphics::framebuffer::Framebuffer;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_10X20};
use embedded_graphics::pixelcolor::Rgb565;
use embedded_graphics::pixelcolor::raw::{BigEndian, RawU16};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle, StyledDrawable};
use embedded_graphics::text::Text;
use panelbench::Options;
use panelbench::vectors::{Action, Picture, TestVector};
use panelbench_core::Rule;
use panelbench_model::module::{DisplayModule, Rotation};

use crate::workdir::{Workdir, in_workspace};

fn docs(file: &str) -> PathBuf {
    in_workspace("docs").join(file)
}

/// 135 x 240 pixels that give away offset, mirroring and every slip about colour.
fn test_card() -> Vec<u8> {
    let mut card = Framebuffer::<Rgb565, RawU16, BigEndian, 135, 240, { 135 * 240 * 2 }>::new();
    let whole = card.bounding_box();
    let dusk = |Point { x, y }| {
        let depth = (y + x / 2) as u32;
        Rgb565::new(
            (depth / 12) as u8,
            (6 + depth / 12) as u8,
            (20 - depth / 24) as u8,
        )
    };
    let Ok(()) = card.fill_contiguous(&whole, whole.points().map(dusk));
    let (fill, white) = (PrimitiveStyle::with_fill, Rgb565::WHITE);
    let sun = Circle::new(Point::new(62, 62), 56);
    let Ok(()) = sun.draw_styled(&fill(Rgb565::new(31, 48, 6)), &mut card);
    let letters = MonoTextStyle::new(&FONT_10X20, white);
    let Ok(_) = Text::new("Top left", Point::new(9, 26), letters).draw(&mut card);
    let bars = [
        ("red", Rgb565::RED),
        ("green", Rgb565::new(0, 44, 0)),
        ("blue", Rgb565::BLUE),
    ];
    for ((name, colour), y) in bars.into_iter().zip([146, 175, 204]) {
        let bar = Rectangle::new(Point::new(9, y), Size::new(117, 26));
        let Ok(()) = bar.draw_styled(&fill(colour), &mut card);
        let Ok(_) = Text::new(name, Point::new(15, y + 17), letters).draw(&mut card);
    }
    let Ok(()) = whole.draw_styled(&PrimitiveStyle::with_stroke(white, 3), &mut card);
    card.data().to_vec()
}

const RIGHT: &str = "{device: st7789, bus: spi8, module: st7789-135x240, steps: [
    cmd: 0x11, wait: 5ms, {cmd: 0x3A, data: [0x55]}, {cmd: 0x36, data: [0x00]}, cmd: 0x21, cmd: 0x29,
    {cmd: 0x2A, data: [0, 52, 0, 186]}, {cmd: 0x2B, data: [0, 40, 1, 23]}]}";

/// The picture's name, the change to the right traffic, and the rule that the page names.
const SYMPTOMS: [(&str, (&str, &str), Rule); 11] = [
    (
        "asleep-tn",
        (
            "steps: [\n    cmd: 0x11,",
            "glass: {inverted: false}, steps: [",
        ),
        Rule::StillAsleep,
    ),
    ("asleep", ("cmd: 0x11,", ""), Rule::StillAsleep),
    ("off", ("cmd: 0x29,", ""), Rule::DisplayOff),
    ("negative", ("cmd: 0x21,", ""), Rule::InversionMismatch),
    ("exchanged", ("[0x00]", "[0x08]"), Rule::ColourOrderMismatch),
    ("swapped", ("", ""), Rule::BytesSwapped),
    ("format", ("[0x55]", "[0x66]"), Rule::WindowUnderfill),
    ("shifted", ("52, 0, 186", "0, 0, 134"), Rule::OutsideGlass),
    ("slanted", ("0, 186", "0, 187"), Rule::WindowUnderfill),
    ("mirrored", ("[0x00]", "[0x80]"), Rule::PictureMirrored),
    ("short", ("", ""), Rule::WindowUnderfill),
];

/// Checks the page's picture against the glass, and gives the rules raised.
fn show(name: &str, (from, to): (&str, &str)) -> Vec<Rule> {
    let mut pixels = test_card();
    match name {
        "swapped" => pixels.chunks_exact_mut(2).for_each(<[u8]>::reverse),
        "short" => pixels.truncate(135 * 240),
        _ => {}
    }
    let mut vector: TestVector = RIGHT.replace(from, to).parse().unwrap();
    vector.push(Action::command(0x2C, pixels));
    let outcome = panelbench::run_vector(&vector, &Options::default()).unwrap();
    assert!(outcome.passed(), "{name}: {outcome}");
    let (glass, file) = (
        outcome.glass.unwrap(),
        docs(&format!("images/symptom-{name}.png")),
    );
    if std::env::var_os("REDRAW").is_some() {
        std::fs::write(&file, glass.to_png()).unwrap();
    }
    assert!(Picture::load(file).unwrap() == glass, "{name} has changed");
    outcome
        .findings
        .iter()
        .map(|finding| finding.rule)
        .collect()
}

#[test]
fn each_wrong_picture_is_the_benchs_own_and_has_its_reason() {
    assert_eq!(show("right", ("", "")), []);
    for (name, change, rule) in SYMPTOMS {
        let rules = show(name, change);
        assert!(rules.contains(&rule), "{name}: {rules:?}");
    }
}

#[test]
fn the_manuals_first_vector_passes_with_no_warning() {
    let page = std::fs::read_to_string(docs("vectors.md")).unwrap();
    let example = page.split("```").nth(1).unwrap();
    let workdir = Workdir::with("a.yaml", example.trim_start_matches("yaml"));
    workdir.call(0, "run a.yaml --strict", None);
}

#[test]
fn the_manual_has_every_rule() {
    let page = std::fs::read_to_string(docs("rules.md")).unwrap();
    for rule in Rule::ALL {
        assert!(page.contains(&format!("\n| `{rule}` |")), "{rule}");
    }
    let page = std::fs::read_to_string(docs("troubleshooting.md")).unwrap();
    for cause in panelbench_core::Cause::NAMES {
        assert!(page.contains(&format!("\n| `{cause}` |")), "{cause}");
    }
}

#[test]
fn the_manual_has_every_modules_offsets() {
    let page = std::fs::read_to_string(docs("modules.md")).unwrap();
    for module in DisplayModule::all()
        .iter()
        .filter(|module| !module.sideways)
    {
        let cell = |r: Rotation| format!("{:02X}h: {}, {}", r.madctl, r.offset.0, r.offset.1);
        let row = format!(
            "| `{}` | {} |",
            module.name,
            module.rotations().map(cell).join(" | ")
        );
        assert!(page.contains(&row), "{row}");
    }
}

#[test]
fn options_replace_the_glass_of_a_vector() {
    let workdir = Workdir::with("a.yaml", RIGHT);
    let words = "run a.yaml --module ST7789-240x240 --glass height=100 --glass inverted=false";
    let printed = workdir.call(0, words, None);
    assert!(printed.contains("st7789-240x240 needs it off"), "{printed}");
    let glass = Picture::load(workdir.path("out/a/glass.png")).unwrap();
    assert_eq!(glass.size(), (240, 100));
    workdir.call(2, "run a.yaml --glass y=81", None);
}
