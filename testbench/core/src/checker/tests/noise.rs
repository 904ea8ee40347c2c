//! Traffic that makes no sense gets findings, and no panic.

use panelbench_model::module::DisplayModule;
use panelbench_vectors::{Action, Chip, TestVector};

use super::{hear, outcome};

/// Commands and registers that the rules look into.
const CODES: &[u8] =
    b"\x00\x01\x03\x07\x08\x0D\x10\x11\x12\x13\x20\x21\x22\x22\x28\x29\x2A\x2A\x2B\x2B\
    \x2C\x2C\x2E\x30\x33\x36\x37\x3A\x3C\x50\x51\x52\x53\x60\x61\x6A\x80\xB0\xB6\xC0\xE4\xF6";

#[test]
fn random_commands_with_extreme_values_are_judged_in_a_short_list() {
    let mut state = 1u64;
    let mut roll = move |sides: usize| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 33) as usize % sides
    };
    for round in 0..200 {
        let module = DisplayModule::all()[round % DisplayModule::all().len()];
        let device: Chip = module.device.parse().unwrap();
        let mut vector = TestVector::new(device, device.links()[roll(device.links().len())]);
        vector.module = Some(module.name.to_owned());
        for _ in 0..300 {
            let length = [0, 1, 2, 4, 4, 6, roll(40)][roll(7)];
            let byte = |_| [0, 0, 0, 1, 0xFF, roll(256) as u8][roll(6)];
            let bytes: Vec<_> = (0..length).map(byte).collect();
            vector.push(match roll(100) {
                0 => Action::Reset,
                _ => Action::command(CODES[roll(CODES.len())], bytes),
            });
        }
        let findings = match round % 9 {
            0 => outcome(&vector, round % 2 == 0).findings,
            _ => hear(&vector, round % 2 == 0),
        };
        assert!((5..100).contains(&findings.len()), "{findings}");
    }
}
