//! How the `driver` design starts an ILI9335.

use crate::driver::{Address, Fit, Link, Profile, Scan, Side, StartUp, Steps};

pub const DRIVER: Profile = Profile {
    link: Link::Parallel,
    shortest_pulse_ns: 50,
    scan: Scan {
        line_ns: 44_700,
        lines: 324,
        stretch: None,
    },
    start_up: StartUp::Indexed(start_up),
};

/// The gamma curve of the TI-84 Plus C's glass, less the register that stays 0.
#[rustfmt::skip]
const GAMMA: [(u8, u16); 9] = [
    (0x31, 0x0305), (0x32, 0x0002), (0x35, 0x0301), (0x36, 0x0004), (0x37, 0x0507),
    (0x38, 0x0204), (0x39, 0x0707), (0x3C, 0x0103), (0x3D, 0x0004),
];

/// The entry mode's bits: x counts up, y counts up, and y moves first.
const ID0: u16 = 0x10;
const ID1: u16 = 0x20;
const AM: u16 = 0x08;

/// The supply is started in the order, and with the voltages, that KnightOS uses on the
/// TI-84 Plus C.
fn start_up(script: &mut Steps, fit: &Fit) {
    script.wait(52);
    script.send(0x06, "R06: undocumented", &[0]);
    script.send(0x11, "R11: power control 2", &[0x0007]);
    script.send(0x12, "R12: power control 3", &[0x008C]);
    script.send(0x13, "R13: power control 4", &[0x1800]);
    script.send(0x29, "R29: VCOM", &[0x0030]);
    script.wait(50);
    script.send(0x10, "R10: start the supply", &[0x0190]);
    script.send(0x11, "R11: power control 2", &[0x0227]);
    script.send(0x06, "R06: undocumented", &[1]);
    // The step-up circuits need 80 ms to settle (ILI9325, page 95).
    script.wait(82);
    script.send(0x02, "R02: line inversion", &[0x0200]);
    script.send(0x03, "R03: rotation and colour order", &[fit.addressing]);
    script.send(0x08, "R08: porches", &[0x0202]);
    script.send(0x61, "R61: inversion", &[fit.inverted.into()]);
    if fit.ports.te {
        script.send(0x0A, "R0A: FMARK on each frame", &[0x0008]);
    }
    for (index, word) in GAMMA {
        script.send(index, &format!("R{index:02X}: gamma"), &[word]);
    }
    script.send(0x10, "R10: source driver on", &[0x1190]);
    script.send(0x07, "R07: display control", &[0x0001]);
    script.wait(20);
    script.send(0x07, "R07: gates on", &[0x0023]);
    script.wait(20);
    script.each_frame(
        |script| window(script, fit),
        (0x22, "R22: write to memory"),
        |script| script.send(0x07, "R07: display on", &[0x0133]),
    );
}

/// The window names cells of memory, and the cursor starts at the picture's top left.
fn window(script: &mut Steps, fit: &Fit) {
    let mut sides = [[Side::Left, Side::Right], [Side::Top, Side::Bottom]];
    if fit.addressing & AM != 0 {
        sides.reverse();
    }
    for (axis, (first, last), up, [low, high, cursor], sides) in [
        ('x', fit.columns, ID0, [0x50, 0x51, 0x20], sides[0]),
        ('y', fit.rows, ID1, [0x52, 0x53, 0x21], sides[1]),
    ] {
        let backwards = fit.addressing & up == 0;
        let origin = if backwards { last } else { first };
        let [near, far] = sides.map(|side| Address {
            side,
            origin,
            backwards,
        });
        let (lowest, highest) = if backwards { (far, near) } else { (near, far) };
        for (index, name, address) in [
            (low, "the window's first", lowest),
            (high, "the window's last", highest),
            (cursor, "the cursor's", near),
        ] {
            script.send(index, &format!("R{index:02X}: {name} {axis}"), &[]);
            script.address(address);
        }
    }
}
