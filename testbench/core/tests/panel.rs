//! A live panel, fed by hand and by real drivers.

use std::time::Duration;

use embedded_graphics::pixelcolor::Rgb565;
use embedded_graphics::prelude::*;
use embedded_hal::digital::{InputPin, OutputPin};
use embedded_hal::spi::SpiDevice;
use embedded_hal_async::digital::Wait;
use mipidsi::interface::{Generic8BitBus, ParallelInterface};
use panelbench_core::vectors::capture::Capture;
use panelbench_core::vectors::{Asset, Levels, Picture, TestVector, View, Wire};
use panelbench_core::{Panel, Rule};

fn panel(keys: &str, steps: &str) -> Panel {
    Panel::from_vector(&format!("{{{keys}, steps: [{steps}]}}").parse().unwrap()).unwrap()
}

fn with_te() -> Panel {
    panel(
        "device: st7789, bus: spi8",
        "cmd: 0x11, {cmd: 0x35, data: [0]}",
    )
}

#[test]
fn an_async_driver_draws_on_another_thread() {
    use lcd_async::{Builder, interface::SpiInterface, models, options::ColorInversion};
    let panel = Panel::new("st7789-240x240").unwrap();
    let wires = SpiInterface::new(panel.spi(), panel.pin(Wire::Dc));
    let builder = Builder::new(models::ST7789, wires)
        .reset_pin(panel.pin(Wire::Rst))
        .display_size(240, 240)
        .invert_colors(ColorInversion::Inverted);
    let mut delay = panel.delay();
    let draw = async move {
        let mut display = builder.init(&mut delay).await.unwrap();
        let green = [0x07u8, 0xE0].repeat(6);
        display.show_raw_data(10, 20, 3, 2, &green).await.unwrap();
    };
    std::thread::spawn(|| pollster::block_on(draw))
        .join()
        .unwrap();
    let outcome = panel.finish().unwrap();
    assert_eq!(outcome.findings.faults().count(), 0, "{}", outcome.findings);
    let glass = outcome.glass.unwrap();
    assert_eq!(
        (glass.get(12, 21), glass.get(13, 21)),
        (Some([4, 255, 4]), Some([0; 3]))
    );
}

#[test]
fn a_parallel_interface_on_a_serial_panel_is_an_error_at_once_and_at_the_end() {
    let panel = Panel::new("st7789-240x240").unwrap();
    let data: [_; 8] = std::array::from_fn(|bit| panel.pin(Wire::DATA[bit]));
    let wires = ParallelInterface::new(
        Generic8BitBus::new(data.into()),
        panel.pin(Wire::Dc),
        panel.pin(Wire::Wr),
    );
    let builder = mipidsi::Builder::new(mipidsi::models::ST7789, wires);
    let error = builder
        .init(&mut panel.delay())
        .map(|mut it| it.clear(Rgb565::RED))
        .unwrap_err();
    assert!(format!("{error:?}").contains("the spi8 bus has no wr pin"));
    assert!(
        panel
            .finish()
            .unwrap_err()
            .to_string()
            .contains("no wr pin")
    );
}

#[test]
fn mipidsi_draws_over_eight_and_sixteen_data_lines() {
    use mipidsi::interface::{Generic16BitBus, OutputBus};
    fn draw<Bus: OutputBus<Error = panelbench_core::Error>>(panel: &Panel, data: Bus)
    where
        Bus::Word: From<u8> + Eq,
        Rgb565: mipidsi::interface::InterfacePixelFormat<Bus::Word>,
    {
        panel.pin(Wire::Cs).set_low().unwrap();
        let wires = ParallelInterface::new(data, panel.pin(Wire::Dc), panel.pin(Wire::Wr));
        let builder = mipidsi::Builder::new(mipidsi::models::ILI9341Rgb565, wires);
        let mut display = builder.init(&mut panel.delay()).unwrap();
        let colours = [Rgb565::RED, Rgb565::GREEN, Rgb565::GREEN, Rgb565::BLUE];
        display.set_pixels(5, 9, 8, 9, colours).unwrap();
    }
    let narrow = panel("device: ili9341, bus: i8080", "");
    let pins: [_; 8] = std::array::from_fn(|bit| narrow.pin(Wire::DATA[bit]));
    draw(&narrow, Generic8BitBus::new(pins.into()));
    let wide = panel("device: ili9341, bus: i8080-16", "");
    let pin = |bit: usize| wide.pin(Wire::DATA[bit]);
    #[rustfmt::skip]
    let pins = (
        pin(0), pin(1), pin(2), pin(3), pin(4), pin(5), pin(6), pin(7),
        pin(8), pin(9), pin(10), pin(11), pin(12), pin(13), pin(14), pin(15),
    );
    draw(&wide, Generic16BitBus::new(pins));
    for panel in [narrow, wide] {
        let gram = panel.finish().unwrap().gram.unwrap();
        let row = [5, 6, 7, 8, 9].map(|x| gram.get(x, 9).unwrap());
        assert_eq!(
            row,
            [[255, 0, 0], [0, 255, 0], [0, 255, 0], [0, 0, 255], [0; 3]]
        );
    }
}

#[test]
fn each_wrong_use_of_a_wire_is_named() {
    let serial = || Panel::new("st7789-240x240").unwrap();
    let errors = [
        (
            serial().pin(Wire::Te).set_low(),
            "the panel drives the te pin",
        ),
        (
            serial().pin(Wire::Dc).is_high().map(drop),
            "drives no dc pin",
        ),
        (
            serial().set_pins(Levels::NONE.with_data(1), Duration::ZERO),
            "no d0 pin",
        ),
        (serial().wait(Duration::MAX), "above the limit"),
        (
            Panel::new("ti84pcse").unwrap().spi().write(&[0]),
            "no sck pin",
        ),
    ];
    for (result, words) in errors {
        let error = result.unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn reads_give_what_the_chip_drives() {
    assert_eq!(with_te().read(0x04, 3).unwrap(), [0x85, 0x85, 0x52]);
    let indexed = panel("device: ili9335, bus: i8080", "");
    assert_eq!(indexed.read(0x00, 2).unwrap(), [0x93, 0x35]);

    indexed.pin(Wire::Cs).set_low().unwrap();
    indexed.pin(Wire::Rd).set_low().unwrap();
    let bit = |wire: &Wire| u8::from(indexed.pin(*wire).is_high().unwrap());
    assert_eq!(
        Wire::DATA[..8]
            .iter()
            .rev()
            .fold(0, |byte, wire| byte << 1 | bit(wire)),
        0x93
    );
}

#[test]
fn a_bit_banged_read_comes_in_on_miso() {
    let panel = with_te();
    let [mut cs, mut dc, mut sck, mut mosi, mut miso] =
        [Wire::Cs, Wire::Dc, Wire::Sck, Wire::Mosi, Wire::Miso].map(|wire| panel.pin(wire));
    cs.set_low().unwrap();
    dc.set_low().unwrap();
    let mut heard = 0;
    for bit in (0..16).rev() {
        sck.set_low().unwrap();
        mosi.set_state((0xDC00 >> bit & 1 == 1).into()).unwrap();
        heard = heard << 1 | u16::from(miso.is_high().unwrap());
        sck.set_high().unwrap();
    }
    assert_eq!(heard, 0x0052);
}

#[test]
fn te_comes_once_a_frame_however_it_is_awaited() {
    let panel = with_te();
    let mut te = panel.pin(Wire::Te);
    // The first rise after sleep-out is not at the end of a frame.
    panel.wait_for_te().unwrap();
    let mut times = Vec::new();
    for way in 0..4 {
        match way {
            0 | 1 => panel.wait_for_te().unwrap(),
            2 => pollster::block_on(te.wait_for_rising_edge()).unwrap(),
            _ => {
                while te.is_high().unwrap() {}
                while te.is_low().unwrap() {}
            }
        }
        times.push(panel.elapsed().unwrap());
    }
    // 344 lines of 490 clocks at 10 MHz.
    for pair in times.windows(2) {
        assert!(
            (pair[1] - pair[0])
                .abs_diff(Duration::from_micros(16_856))
                .as_nanos()
                <= 100
        );
    }
}

#[test]
fn a_wait_for_te_that_is_off_ends_with_the_cure() {
    let asleep = || Panel::new("st7789-240x240").unwrap();
    assert!(
        asleep()
            .wait_for_te()
            .unwrap_err()
            .to_string()
            .contains("TEON")
    );
    let mut te = asleep().pin(Wire::Te);
    let error = std::iter::repeat_with(|| te.is_high()).find_map(Result::err);
    assert!(error.unwrap().to_string().contains("TEON"));
}

#[test]
fn pictures_and_findings_can_be_had_in_the_middle() {
    let panel = with_te();
    panel.command(0x24, &[]).unwrap();
    assert!(panel.findings().unwrap().raised(Rule::UnknownCommand));
    panel.command(0x29, &[]).unwrap();
    panel.command(0x2C, &[0xFC]).unwrap();
    panel.data(&[0xFC, 0]).unwrap();
    let screen = panel.picture(View::Screen).unwrap().unwrap();
    assert_eq!(screen.get(0, 0), Some([255, 255, 0]));
    assert_eq!(panel.picture(View::Glass).unwrap(), None);
    let (mut spi, other) = (panel.spi(), panel.clone());
    panel.finish().unwrap();
    spi.write(&[0]).unwrap();
    assert!(other.data(&[0]).is_err());
}

#[test]
fn a_vector_and_a_capture_come_from_memory() {
    let blue = Picture::from_fn(1, 1, |_, _| [0, 0, 255]);
    let files = [Asset::from_bytes("blue.png", blue.to_png()).unwrap()];
    let text = "{device: st7789, bus: spi8, steps: [{cmd: 0x2C, png: blue.png}]}";
    let mut vector = TestVector::from_memory(text, &files).unwrap();
    let gram = panelbench_core::run(&vector).unwrap().gram.unwrap();
    assert_eq!(gram.get(0, 0), blue.get(0, 0));

    let mut csv = "Time [us],SCK,MOSI,DC\n".to_owned();
    for half in 0..64 {
        let bit = 0x2CFC_0000_u32 >> (31 - half / 2) & 1;
        csv += &format!("{half},{},{bit},{}\n", half % 2, u8::from(half >= 16));
    }
    vector = TestVector::new(vector.chip, vector.link);
    let open = || Capture::from_reader("red.csv", std::io::Cursor::new(csv.clone()), None);
    let outcome = panelbench_core::replay(&vector, open).unwrap();
    assert_eq!(outcome.gram.unwrap().get(0, 0), Some([255, 0, 0]));
}
