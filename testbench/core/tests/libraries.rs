//! Libraries reach the same picture by different registers, and each must show it on the glass.

use std::path::Path;

use embedded_graphics::pixelcolor::raw::RawU16;
use embedded_graphics::pixelcolor::{Rgb565, RgbColor};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use mipidsi::interface::{InterfacePixelFormat, SpiInterface};
use mipidsi::models::{self, Model};
use mipidsi::options::{ColorInversion, ColorOrder, Orientation};
use panelbench_core::vectors::{Picture, TestVector, Wire};
use panelbench_core::{Panel, Severity};
use panelbench_model::module::DisplayModule;

fn top_bits([red, green, blue]: [u8; 3]) -> [u8; 3] {
    [red >> 3, green >> 2, blue >> 3]
}

/// `set_mx` is for mirrored glass that the start-up does not set right with SS. The TFT_eSPI cases of
/// the suite are the second library.
fn mipidsi_draws<M: Model>(model: M, name: &str, set_mx: bool)
where
    M::ColorFormat: InterfacePixelFormat<u8>,
{
    let (module, panel) = (
        DisplayModule::named(name).unwrap(),
        Panel::new(name).unwrap(),
    );
    let mut buffer = [0; 60];
    let wires = SpiInterface::new(panel.spi(), panel.pin(Wire::Dc), &mut buffer);
    let upright = match set_mx {
        true => Orientation::new().flip_horizontal(),
        false => Orientation::new(),
    };
    let inversion = match module.inverted {
        true => ColorInversion::Inverted,
        false => ColorInversion::Normal,
    };
    let mut display = mipidsi::Builder::new(model, wires)
        .reset_pin(panel.pin(Wire::Rst))
        .color_order(ColorOrder::Bgr)
        .invert_colors(inversion)
        .orientation(upright)
        .init(&mut panel.delay())
        .unwrap();
    let bar = Rectangle::new(Point::new(60, 70), Size::new(4, 2));
    display.fill_solid(&bar, M::ColorFormat::RED).unwrap();
    let outcome = panel.finish().unwrap();
    let mut findings = outcome.findings.iter();
    assert!(
        findings.all(|it| it.severity != Severity::Error),
        "{name}: {}",
        outcome.findings
    );
    let glass = outcome.glass.unwrap();
    let seen = [(60, 70), (63, 71), (64, 71), (63, 72)].map(|(x, y)| glass.get(x, y).map(top_bits));
    let (red, black) = (Some([31, 0, 0]), Some([0; 3]));
    assert_eq!(seen, [red, red, black, black], "{name}");
}

#[test]
fn mipidsi_draws_upright_on_each_of_its_newer_chips() {
    mipidsi_draws(models::ST7796, "st7796-320x480", true);
    mipidsi_draws(models::GC9A01, "gc9a01-240x240", false);
    mipidsi_draws(models::ILI9342CRgb565, "ili9342-320x240-ips", false);
    // It has no ILI9488, and its users take this for one.
    mipidsi_draws(models::ILI9486Rgb666, "ili9488-320x480", true);
}

/// The card that the recorded drivers drew, at a place on a glass of this size. The
/// recording of the ILI9488 has each pixel of the gradient with its two bytes exchanged.
fn card(chip: &str, (width, height): (u32, u32), (x, y): (u32, u32)) -> Rgb565 {
    let within =
        |(left, right), (top, bottom)| (left..=right).contains(&x) && (top..=bottom).contains(&y);
    let letter = [((6, 9), (20, 43)), ((6, 23), (20, 23)), ((6, 17), (30, 33))];
    match () {
        () if (x, y) == (width - 4, height - 4) => Rgb565::MAGENTA,
        () if within((30, 61), (22, 37)) => {
            let shade = Rgb565::new(x as u8 - 30, 4 * (y as u8 - 22), 61 - x as u8);
            match chip {
                "ili9488" => RawU16::new(shade.into_storage().swap_bytes()).into(),
                _ => shade,
            }
        }
        () if letter
            .into_iter()
            .any(|(across, down)| within(across, down)) =>
        {
            Rgb565::YELLOW
        }
        () if within((4, 23), (4, 15)) => Rgb565::RED,
        () if within((26, 45), (4, 15)) => Rgb565::GREEN,
        () if within((48, 67), (4, 15)) => Rgb565::BLUE,
        () if within((1, width - 2), (1, height - 2)) => Rgb565::new(0, 0, 16),
        () => Rgb565::WHITE,
    }
}

fn shows_the_card(module: &DisplayModule, glass: &Picture, quarter_turns: usize) -> bool {
    let size = glass.size();
    let places = (0..size.1).flat_map(|y| (0..size.0).map(move |x| (x, y)));
    let mut on_glass = places.filter(|&(x, y)| module.has_pixel(x as u16, y as u16));
    on_glass.all(|(x, y)| {
        let turn_back = |((w, h), (x, y)), _| ((h, w), (y, w - 1 - x));
        let (size, place) = (0..quarter_turns).fold((size, (x, y)), turn_back);
        let wanted = card(module.device, size, place);
        glass.get(x, y).map(top_bits) == Some([wanted.r(), wanted.g(), wanted.b()])
    })
}

/// Other people's recordings are not kept here, so this runs only where they lie beside the project.
#[test]
fn recorded_drivers_show_their_card() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/conformance/working");
    for entry in folder.read_dir().into_iter().flatten() {
        let path = entry.unwrap().path();
        if path.extension().is_none_or(|ending| ending != "yaml") {
            continue;
        }
        let vector = TestVector::load(&path).unwrap();
        let module = DisplayModule::named(vector.module.as_deref().unwrap()).unwrap();
        let glass = panelbench_core::run(&vector).unwrap().glass.unwrap();
        let shown = (0..4).any(|turns| shows_the_card(&module, &glass, turns));
        assert!(shown, "{}", path.display());
    }
}
