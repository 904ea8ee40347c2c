//! The check can fail on the model's side too.

use panelbench_model::{Clocked, ClockedPanel, PixelCoding, Trace};
use panelbench_vectors::{Action, Chip, Link, TestVector};

use super::Options;
use panelbench_core::config::PanelConfig;
use panelbench_core::panel::{PanelModel, Player, Rig};

/// A model whose D/C pin is stuck low.
struct Faulty(Box<PanelModel>);

impl Clocked for Faulty {
    fn inputs(&self) -> &'static [&'static str] {
        self.0.inputs()
    }

    fn signals(&self) -> Vec<String> {
        self.0.signals()
    }

    fn set(&mut self, input: usize, value: u32) {
        let is_stuck = self.inputs()[input] == "dc";
        self.0.set(input, if is_stuck { 0 } else { value });
    }

    fn tick(&mut self, clock: usize) {
        self.0.tick(clock);
    }

    fn report(&mut self, trace: &mut Trace) {
        self.0.report(trace);
    }
}

impl ClockedPanel for Faulty {
    fn clock_period_ps(&self) -> u64 {
        self.0.clock_period_ps()
    }

    fn memory_size(&self) -> (u16, u16) {
        self.0.memory_size()
    }

    fn frames_started(&self) -> u64 {
        self.0.frames_started()
    }

    fn last_frame_finished(&self) -> u64 {
        self.0.last_frame_finished()
    }

    fn scan_stopped(&self) -> Option<&'static str> {
        self.0.scan_stopped()
    }

    fn read_data(&self) -> Option<u8> {
        self.0.read_data()
    }

    fn pixel_coding(&self) -> PixelCoding {
        self.0.pixel_coding()
    }
}

#[test]
fn a_fault_in_the_model_is_caught_on_its_first_clock() {
    let mut vector = TestVector::new(Chip::ST7789, Link::SPI8);
    vector.clock_hz = 1_000_000;
    vector.push(Action::command(0x36, [0x60]));
    let config = PanelConfig::of(&vector).unwrap();
    let options = Options::default().verdict_only();
    let rig = Rig::with_model(config, &options, |model| Box::new(Faulty(model))).unwrap();
    let outcome = Player::play(rig, &vector).unwrap().finish().unwrap();
    // The parameter's last bit is taken at 17.5 us, and shows three clocks later.
    assert_eq!(
        outcome.mismatches[0].to_string(),
        "mismatch at cycle 178, 17.8 us, step 1: word_is_data is 0x1 in the RTL and 0x0 in the model"
    );
}
