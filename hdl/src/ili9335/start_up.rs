//! How the `driver` design starts an ILI9335.

use crate::driver::{Fit, Link, Profile, StartUp, Steps};

pub const DRIVER: Profile = Profile {
    link: Link::Parallel,
    shortest_pulse_ns: 50,
    start_up: StartUp::Indexed(start_up),
};

/// The gamma curve of the TI-84 Plus C's glass, less the register that stays 0.
#[rustfmt::skip]
const GAMMA: [(u16, u16); 9] = [
    (0x31, 0x0305), (0x32, 0x0002), (0x35, 0x0301), (0x36, 0x0004), (0x37, 0x0507),
    (0x38, 0x0204), (0x39, 0x0707), (0x3C, 0x0103), (0x3D, 0x0004),
];

/// The supply is started in the order, and with the voltages, that KnightOS uses on the
/// TI-84 Plus C.
fn start_up(script: &mut Steps, fit: &Fit) {
    script.wait(52);
    script.set(&[(0x06, 0), (0x11, 0x0007), (0x12, 0x008C)]);
    script.set(&[(0x13, 0x1800), (0x29, 0x0030)]);
    script.wait(50);
    script.set(&[(0x10, 0x0190), (0x11, 0x0227), (0x06, 1)]);
    script.wait(50);
    script.set(&[(0x02, 0x0200), (0x03, fit.addressing), (0x08, 0x0202)]);
    script.set(&[(0x61, fit.inverted.into())]);
    script.set(&GAMMA);
    script.set(&[(0x50, fit.columns.0), (0x51, fit.columns.1)]);
    script.set(&[(0x52, fit.rows.0), (0x53, fit.rows.1)]);
    script.set(&[(0x10, 0x1190), (0x07, 0x0001)]);
    script.wait(20);
    script.set(&[(0x07, 0x0023)]);
    script.wait(20);
    // ID0 and ID1 say at which end of the window a frame starts.
    let start = |id: u16, (first, last)| match fit.addressing & id {
        0 => last,
        _ => first,
    };
    script.each_frame(|script| {
        script.send(0x20, &[start(0x10, fit.columns)]);
        script.send(0x21, &[start(0x20, fit.rows)]);
        script.send(0x22, &[]);
        script.pixels();
        script.send(0x07, &[0x0133]);
    });
}
