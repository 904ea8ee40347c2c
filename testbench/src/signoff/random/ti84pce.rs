//! Random traffic for the calculator, aimed at the ST7789's RGB port.

use panelbench_vectors::units::MICROSECOND;
use panelbench_vectors::{Action, Host, TestVector};

use super::Dice;
use super::hosts::Script;

const RAMCTRL: u8 = 0xB0;
const RGBCTRL: u8 = 0xB1;

/// The bits of RAMCTRL's and RGBCTRL's first bytes that choose a mode: RM and DM, and WO and RCM.
#[rustfmt::skip]
const MODES: [(u8, u8); 12] = [
    (0x11, 0x40), (0x12, 0x60), (0x11, 0xC0), (0x10, 0x40), (0x11, 0x60), (0x12, 0x40),
    (0x11, 0xE0), (0x01, 0x40), (0x10, 0x60), (0x02, 0x40), (0x13, 0xC0), (0x01, 0xE0),
];

pub(super) fn ti84pce(dice: &mut Dice) -> TestVector {
    let mut script = Script::new(dice, Host::Ti84pce);
    script.vector.quirks = script.dice.chance(70);
    script.load(0xD0_0000, 16384);
    serial_link(&mut script);
    let first = script.dice.case as usize * 3;
    for round in first..first + 3 {
        let polarity = script.dice.byte() & 15;
        panel_settings(&mut script, MODES[round % MODES.len()], polarity);
        source(&mut script, polarity, false);
        (0..8).for_each(|_| step(&mut script));
    }
    // Few cases can afford all 320 lines.
    if script.dice.case.is_multiple_of(4) {
        let mode = MODES[script.dice.case as usize / 4 % MODES.len()];
        panel_settings(&mut script, mode, 0);
        command(&mut script, 0xB3, &[0]);
        command(&mut script, 0xC6, &[1]);
        source(&mut script, 0, true);
        script.vector.push(Action::Wait(12_000 * MICROSECOND));
    }
    script.vector
}

fn command(script: &mut Script, code: u8, data: &[u8]) {
    script.vector.push(Action::command(code, data));
}

/// Sets the FTSSP010 up for one of the two routines, and wakes the panel.
fn serial_link(script: &mut Script) {
    script.chip = Host::Ftssp010;
    let (cr0, divider) = (
        script.dice.pick(&[0x182B, 0x182B, 0x1828]),
        1 + script.up_to(4),
    );
    let (length, cr2) = script.dice.pick(&[(2, 0x100), (8, 0x10D)]);
    script.write_all(0x00, 4, &[cr0, length << 16 | divider, cr2], 4);
    script.chip = Host::Pl111;
    command(script, 0x11, &[]);
    command(script, 0x29, &[]);
}

fn panel_settings(script: &mut Script, (timing, port): (u8, u8), polarity: u8) {
    let porches = [script.up_to(4) as u8, script.up_to(31) as u8];
    command(script, RGBCTRL, &[port | polarity, porches[0], porches[1]]);
    window(script);
    let [back, front, rate] = [3, 3, 2].map(|most| script.up_to(most) as u8);
    command(script, 0xB2, &[back, front]);
    command(script, 0xC6, &[rate]);
    let options = script.dice.byte();
    command(script, RAMCTRL, &[timing, options]);
}

/// Mostly small enough for a short frame to fill.
fn window(script: &mut Script) {
    for code in [0x2A, 0x2B] {
        let start = script.up_to(325) as u16;
        let most = script.dice.pick(&[3, 20, 20, 320]);
        let end = start + script.up_to(most) as u16;
        command(
            script,
            code,
            &[start.to_be_bytes(), end.to_be_bytes()].concat(),
        );
    }
}

/// Starts the PL111, mostly with the polarities that the panel expects.
fn source(script: &mut Script, polarity: u8, whole_frame: bool) {
    let expected = |bit: u8, invert: bool| u32::from((polarity >> bit & 1 == 1) != invert);
    let mut levels = expected(3, true)
        | expected(2, true) << 1
        | expected(1, true) << 2
        | expected(0, false) << 3;
    let [hsw, hfp, hbp] = [5, 20, 25].map(|most| script.up_to(most));
    let [vsw, vfp, vbp] = [2, 3, 3].map(|most| script.up_to(most));
    let (mut lpp, mut cpl, mut divider) = (
        script.up_to(6),
        script.dice.pick(&[3, 40, 238, 239, 260]),
        script.up_to(3),
    );
    if whole_frame {
        (lpp, cpl, divider) = (script.dice.pick(&[319, 319, 322]), 239, 1);
    } else if script.dice.chance(15) {
        levels ^= script.bits() & 15;
    }
    let values = [
        hbp << 24 | hfp << 16 | hsw << 8,
        vbp << 24 | vfp << 16 | vsw << 10 | lpp,
        cpl << 16 | levels << 11 | divider,
        0,
        0xD0_0000,
    ];
    script.write(0x18, 1, 0);
    script.write_all(0x00, 4, &values, 4);
    script.write(0x18, 2, 0x92D);
}

/// Something done while video runs.
fn step(script: &mut Script) {
    let bytes = script.dice.bytes(12);
    match script.dice.range(0..=99) {
        0..15 => {
            let code = script
                .dice
                .pick(&[0x36, 0x36, 0x3A, 0xC0, 0x35, 0xB3, 0xB5, 0xBA]);
            command(script, code, &bytes[..1]);
        }
        15..22 => {
            let code = script
                .dice
                .pick(&[0x12, 0x13, 0x20, 0x21, 0x28, 0x29, 0x38, 0x39]);
            command(script, code, &[]);
        }
        22..28 => {
            let (code, count) = script.dice.pick(&[
                (0x2C, 12),
                (0x3C, 7),
                (0xE4, 3),
                (0x30, 4),
                (0x33, 6),
                (0x37, 2),
            ]);
            command(script, code, &bytes[..count]);
        }
        28..36 => command(script, RAMCTRL, &bytes[..2]),
        36..39 => command(script, RGBCTRL, &bytes[..3]),
        39..43 => window(script),
        43 => command(script, 0x01, &[]),
        44 => {
            script.vector.push(Action::Reset);
            script.wait(3_000);
            serial_link(script);
        }
        _ => script.wait(500_000),
    }
}
