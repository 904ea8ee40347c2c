//! The mipidsi driver draws a circle on a simulated 1.14" ST7789 module.

use embedded_graphics::{pixelcolor::Rgb565, prelude::*, primitives::*};
use mipidsi::{Builder, interface::SpiInterface, models::ST7789, options::ColorInversion};
use panelbench_core::{Panel, vectors::Wire};

fn main() -> panelbench_core::Result<()> {
    let panel = Panel::new("st7789-135x240")?;
    let mut buffer = [0; 512];
    let wires = SpiInterface::new(panel.spi(), panel.pin(Wire::Dc), &mut buffer);
    let mut display = Builder::new(ST7789, wires)
        .reset_pin(panel.pin(Wire::Rst))
        .display_size(135, 240)
        .display_offset(52, 40)
        .invert_colors(ColorInversion::Inverted)
        .init(&mut panel.delay())
        .unwrap();
    display.clear(Rgb565::BLACK).unwrap();
    let circle = Circle::new(Point::new(17, 70), 100);
    let red = PrimitiveStyle::with_fill(Rgb565::RED);
    circle.draw_styled(&red, &mut display).unwrap();

    let outcome = panel.finish()?;
    assert!(outcome.passed(), "{outcome}");
    assert!(outcome.findings.is_empty(), "{}", outcome.findings);
    assert_eq!(outcome.glass.unwrap().get(67, 120), Some([251, 0, 0]));
    Ok(())
}
