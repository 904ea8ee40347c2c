//! Drivers on `hal::Panel`.

use embedded_graphics::pixelcolor::Rgb565;
use embedded_graphics::prelude::*;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{Operation, SpiDevice};
use mipidsi::interface::{Generic8BitBus, Interface, ParallelInterface, SpiInterface};
use mipidsi::options::{Orientation, Rotation};
use mipidsi::{Builder, models};
use panelbench::Options;
use panelbench::checker::Rule;
use panelbench::hal::Panel;
use panelbench::vectors::{Pin, View};

fn panel(keys: &str) -> Panel {
    let vector = format!("{{{keys}, steps: [wait: 1us]}}").parse().unwrap();
    Panel::from_vector(&vector, &Options::default()).unwrap()
}

#[test]
fn a_driver_left_at_its_defaults_is_told_what_the_module_needs() {
    let panel = Panel::new("st7789-135x240").unwrap();
    let mut buffer = [0; 64];
    let wires = SpiInterface::new(panel.spi(), panel.pin(Pin::Dc), &mut buffer);
    let mut display = Builder::new(models::ST7789, wires)
        .reset_pin(panel.pin(Pin::Rst))
        .orientation(Orientation::new().rotate(Rotation::Deg90))
        .init(&mut panel.delay())
        .unwrap();
    display.set_pixel(1, 2, Rgb565::WHITE).unwrap();
    let memory = panel.picture(View::Gram).unwrap();
    assert_eq!(memory.get(237, 1), Some([255; 3]));
    let glass = panel.picture(View::Glass).unwrap();
    assert_eq!(glass.get(0, 0), Some([255; 3]), "black shows as white");

    let outcome = panel.finish().unwrap();
    assert!(outcome.passed(), "{outcome}");
    let rules: Vec<_> = outcome.findings.faults().map(|f| f.rule).collect();
    assert_eq!(rules, [Rule::OutsideGlass, Rule::InversionMismatch]);
    let cure = "add 40 to the picture's columns and 53 to its rows";
    assert!(outcome.findings.to_string().contains(cure));
    // The panel is gone, and the driver need not know.
    display.set_pixel(0, 0, Rgb565::RED).unwrap();
}

#[test]
fn a_read_gives_what_the_chip_drives() {
    let panel = panel("device: st7789, bus: spi8, clock: 4MHz");
    panel.pin(Pin::Dc).set_low().unwrap();
    let mut reply = [0];
    let mut operations = [Operation::Write(&[0xDC]), Operation::Read(&mut reply)];
    panel.spi().transaction(&mut operations).unwrap();
    assert_eq!(reply, [0x52]);
    let outcome = panel.finish().unwrap();
    assert!(outcome.passed(), "{outcome}");
    assert!(!outcome.findings.raised(Rule::ClockTooFast));
}

#[test]
fn nine_bit_words_go_over_a_bus_whose_chip_select_is_a_pin() {
    use embedded_hal::spi::SpiBus;
    let panel = panel("device: ili9341, bus: spi9, spi_mode: 3");
    let mut bus = panel.wide_spi();
    SpiBus::write(&mut bus, &[0x02C, 0x1FC, 0x1FC, 0x1FC]).unwrap();
    assert_eq!(panel.picture(View::Gram).unwrap().get(0, 0), Some([0; 3]));
    panel.pin(Pin::Cs).set_low().unwrap();
    SpiBus::write(&mut bus, &[0x02C, 0x1FC, 0x100, 0x1FC]).unwrap();
    let outcome = panel.finish().unwrap();
    assert!(outcome.passed(), "{outcome}");
    assert_eq!(outcome.gram.unwrap().get(0, 0), Some([255, 0, 255]));
}

#[test]
fn a_parallel_bus_is_made_of_pins() {
    let panel = Panel::new("ti84pcse").unwrap();
    panel.pin(Pin::Cs).set_low().unwrap();
    let data = Generic8BitBus::new(Pin::DATA.map(|pin| panel.pin(pin)).into());
    let mut wires = ParallelInterface::new(data, panel.pin(Pin::Dc), panel.pin(Pin::Wr));
    wires.send_command(0x00, &[]).unwrap();
    wires.send_command(0x22, &[0x07, 0xE0]).unwrap();
    let outcome = panel.finish().unwrap();
    assert!(outcome.passed(), "{outcome}");
    assert!(!outcome.findings.raised(Rule::SetupHold));
    assert_eq!(outcome.gram.unwrap().get(0, 0), Some([0, 255, 0]));
}

#[test]
fn an_unknown_module_is_refused_with_those_that_exist() {
    let error = Panel::new("st7789").err().unwrap().to_string();
    assert!(error.contains("st7789-240x240"), "{error}");
}

#[test]
fn a_dummy_pin_that_the_bus_lacks_is_connected_to_nothing() {
    let panel = panel("device: st7789, bus: spi9");
    panel.pin(Pin::Dc).set_low().unwrap();
    panel.pin(Pin::Rd).set_high().unwrap();
    assert!(panel.finish().unwrap().passed());
}
