use panelbench_vectors::View;
use panelbench_vectors::units::MILLISECOND;

use super::{Attached, Nets};
use crate::Rule;

const HALF_PERIOD_PS: u64 = 100_000;

/// A design whose nets all have one bit.
struct Design {
    names: Vec<&'static str>,
    panel: Attached,
    time: u64,
    miso: u32,
}

impl Design {
    fn new(names: &'static str, panel: &str) -> Self {
        let names: Vec<_> = names.split(' ').collect();
        let nets = Nets {
            module: "top".to_owned(),
            all: names.iter().map(|&name| (name.to_owned(), 1)).collect(),
            reset: (names.iter().position(|&name| name == "rst")).map(|net| (net, true)),
            ..Nets::default()
        };
        Self {
            panel: Attached::panel(&nets, panel.parse().unwrap()).unwrap(),
            names,
            time: 0,
            miso: 0,
        }
    }

    /// One time step, such as `sck=1 mosi=x`.
    fn step(&mut self, changes: &str) {
        let mut asks = false;
        for (name, level) in changes.split(' ').filter_map(|it| it.split_once('=')) {
            let net = self.names.iter().position(|&it| it == name).unwrap();
            asks = self.panel.change(self.time, net, level).unwrap();
        }
        if asks && let Some(drive) = self.panel.answer(self.time).unwrap().first() {
            assert_eq!(self.names[drive.net], "miso");
            self.miso = u32::from(drive.level == '1');
        }
        self.time += HALF_PERIOD_PS;
    }

    /// With `races`, data moves on to its opposite as the clock rises.
    fn send(&mut self, bytes: &[u8], races: bool) {
        for (place, byte) in bytes.iter().enumerate() {
            self.step(&format!("sck=0 cs=0 dc={}", u8::from(place > 0)));
            for bit in (0..8).rev().map(|bit| byte >> bit & 1) {
                self.step(&format!("sck=0 mosi={bit}"));
                self.step(&format!("mosi={} sck=1", bit ^ u8::from(races)));
            }
        }
    }
}

#[test]
fn a_designs_own_nets_are_not_taken_for_pins() {
    let names = "clk reset sda_i sda_o scl dc cs_n te_sync lcd_te sd_miso";
    assert_eq!(
        Design::new(names, "st7789").panel.pins(),
        "spi8, with sck=top.scl mosi=top.sda_o cs=top.cs_n dc=top.dc rst=none \
         miso=top.sda_i te=top.lcd_te"
    );
}

#[test]
fn a_read_is_answered_on_the_falling_edge_and_the_designs_reset_is_not_heard() {
    let mut design = Design::new("rst sck mosi dc cs miso", "st7789");
    for changes in ["rst=1 sck=0 cs=0 dc=x mosi=x", "sck=1", "sck=0", "rst=0"] {
        design.step(changes);
    }
    design.send(&[0x04], false);
    let mut id = 0;
    for _ in 0..25 {
        design.step("sck=0");
        id = id << 1 | design.miso;
        design.step("sck=1");
    }
    assert_eq!(id, 0x85_8552);
}

#[test]
fn the_traffic_is_heard_again_if_the_level_before_the_edge_decodes_better() {
    for races in [false, true] {
        let mut design = Design::new("sck mosi dc cs", "st7789");
        design.step("sck=0 cs=1 dc=0 mosi=0");
        design.send(&[0x3A, 0x66], races);
        design.send(&[0x2C, 0xFC, 0x00, 0x00], races);
        design.panel.advance(MILLISECOND).unwrap();
        let lack = design.panel.lack(0).unwrap();
        assert_eq!(lack, Some("the design has not turned the display on"));
        let gram = design.panel.picture(Some(View::Gram)).unwrap();
        assert_eq!(gram.get(0, 0), Some([255, 0, 0]));
        let outcome = design.panel.finish(MILLISECOND).unwrap();
        assert_eq!(outcome.findings.raised(Rule::SetupHold), races);
    }
}

#[test]
fn a_missing_pin_is_named_without_options_of_the_command_line() {
    let nets = Nets {
        module: "top".to_owned(),
        all: vec![("sck".to_owned(), 1)],
        ..Nets::default()
    };
    let error = Attached::panel(&nets, "st7789".parse().unwrap()).err();
    let error = error.unwrap().to_string();
    assert!(
        error.contains("add mosi=NAME") && !error.contains("--"),
        "{error}"
    );
}
