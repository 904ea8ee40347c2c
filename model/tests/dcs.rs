//! The untimed DCS model, used as a library. The suite checks the timed one against the RTL.

use panelbench_model::Pixel;
use panelbench_model::dcs::{Bus, Chip, Config, Dropped, Outcome, Panel, Reply};

const RED: Pixel = Pixel([63, 0, 0]);

/// Awake, with the display on and one red pixel at (2, 3).
fn lit(chip: Chip) -> Panel {
    let mut panel = Panel::new(Config::usual(chip));
    panel.send(0x11, &[]);
    panel.send(0x29, &[]);
    panel.send(0x2A, &[0, 2, 0, 2]);
    panel.send(0x2B, &[0, 3, 0, 3]);
    panel.send(0x2C, &[0xFC, 0, 0]);
    panel
}

/// What becomes of one more 18-bit pixel.
fn next_pixel(panel: &mut Panel) -> Outcome {
    assert_eq!([panel.data(0), panel.data(0)], [Outcome::Held; 2]);
    panel.data(0)
}

#[test]
fn every_chip_shows_what_was_written_and_reads_it_back() {
    for &chip in Chip::ALL {
        let mut panel = lit(chip);
        assert_eq!(panel.screen().get(2, 3), Some(RED), "{chip:?}");
        assert_eq!(panel.read_pixel(), None);
        panel.command(0x2E);
        assert_eq!(panel.read_pixel(), Some(RED));
        panel.reset();
        assert_eq!(panel.screen().get(2, 3), Some(Pixel::BLACK));
        assert_eq!(panel.memory().get(2, 3), Some(RED));
    }
}

#[test]
fn the_screen_follows_scrolling_mirroring_and_colour_order() {
    let mut panel = lit(Chip::Ili9341);
    panel.send(0x37, &[0, 5]);
    panel.send(0xB6, &[0x0A, 0xA2]);
    panel.send(0x36, &[0x08]);
    assert_eq!(panel.screen().get(237, 318), Some(Pixel([0, 0, 63])));
    assert_eq!(panel.controller().cell_shown(237, 318), Some((2, 3)));
    panel.send(0x28, &[]);
    assert_eq!(panel.controller().cell_shown(237, 318), None);
}

#[test]
fn a_lost_pixel_comes_with_its_reason() {
    let mut panel = lit(Chip::St7789);
    panel.send(0x2B, &[1, 64, 1, 64]);
    panel.command(0x2C);
    assert_eq!(
        next_pixel(&mut panel),
        Outcome::Dropped(Dropped::OutsideMemory)
    );
    panel.send(0xB0, &[0x10]);
    panel.command(0x2C);
    assert_eq!(
        next_pixel(&mut panel),
        Outcome::Dropped(Dropped::VideoOwnsMemory)
    );
    panel.send(0xB0, &[0x00, 0xB0]);
    panel.send(0x2B, &[0, 3, 0, 3]);
    panel.send(0x2C, &[0, 0, 0]);
    panel.command(0x2C);
    assert_eq!(
        next_pixel(&mut panel),
        Outcome::Dropped(Dropped::WindowFull)
    );
}

#[test]
fn a_chip_answers_only_the_reads_that_it_has() {
    let answer = |chip, command| lit(chip).controller().reply(command, 0);
    let (value, bits) = (0x9341, 24);
    assert_eq!(answer(Chip::Ili9341, 0xD3), Some(Reply { value, bits }));
    assert_eq!(answer(Chip::St7789, 0xD3), None);
    assert_eq!(answer(Chip::St7735, 0x45), None);
}

#[test]
fn a_bus_or_a_size_that_the_chip_lacks_is_refused() {
    assert!(Config::new(Chip::St7735, Bus::Spi9, (128, 160)).is_ok());
    assert!(Config::new(Chip::St7735, Bus::Spi16, (128, 160)).is_err());
    let error = Config::new(Chip::St7735, Bus::Spi8, (80, 160)).unwrap_err();
    assert!(
        error.to_string().contains("(132, 162), (128, 160)"),
        "{error}"
    );
}
