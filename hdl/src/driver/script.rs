//! What is sent to each chip, from the reset pulse on.

use rust_hdl::prelude::*;

use super::{Chip, Fit};

/// What a step of the script does with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, LogicState)]
pub enum Action {
    /// Holds the panel in reset for so many milliseconds.
    Reset,
    /// Leaves the bus idle for so many milliseconds.
    Wait,
    /// Sends a command, or an index.
    Command,
    /// Sends a parameter, or a register's word.
    Data,
    /// Sends a frame.
    Pixels,
    /// Goes back to that step when another frame is wanted.
    Repeat,
}

const SLPOUT: u16 = 0x11;
const INVOFF: u16 = 0x20;
const INVON: u16 = 0x21;
const DISPON: u16 = 0x29;
const CASET: u16 = 0x2A;
const RASET: u16 = 0x2B;
const RAMWR: u16 = 0x2C;
const MADCTL: u16 = 0x36;
const COLMOD: u16 = 0x3A;
const RGB565: u16 = 0x55;

/// The datasheets' 120 ms, with room for a fast crystal.
const LONG_WAIT_MS: u16 = 122;

/// The gamma curve of the TI-84 Plus C's glass, less the register that stays 0.
#[rustfmt::skip]
const ILI9335_GAMMA: [(u16, u16); 9] = [
    (0x31, 0x0305), (0x32, 0x0002), (0x35, 0x0301), (0x36, 0x0004), (0x37, 0x0507),
    (0x38, 0x0204), (0x39, 0x0707), (0x3C, 0x0103), (0x3D, 0x0004),
];

/// The steps for a panel. The display goes on after the first frame, so that the noise in memory
/// is never seen.
pub fn script(fit: &Fit) -> Vec<(Action, u16)> {
    let mut script = Steps(vec![(Action::Reset, 2)]);
    match fit.chip {
        Chip::Ili9335 => script.ili9335(fit),
        _ => script.dcs(fit),
    }
    script.0
}

/// A script in the making.
struct Steps(Vec<(Action, u16)>);

impl Steps {
    fn dcs(&mut self, fit: &Fit) {
        self.wait(LONG_WAIT_MS);
        self.send(SLPOUT, &[]);
        self.wait(match fit.chip {
            Chip::St7735 | Chip::Ili9486 => LONG_WAIT_MS,
            _ => 10,
        });
        self.send(COLMOD, &[RGB565]);
        self.send(MADCTL, &[fit.addressing]);
        self.send(if fit.inverted { INVON } else { INVOFF }, &[]);
        for (command, (first, last)) in [(CASET, fit.columns), (RASET, fit.rows)] {
            self.send(command, &[first >> 8, first & 0xFF, last >> 8, last & 0xFF]);
        }
        self.each_frame(|script| {
            script.send(RAMWR, &[]);
            script.0.push((Action::Pixels, 0));
            script.send(DISPON, &[]);
        });
    }

    /// The supply is started in the order, and with the voltages, that KnightOS uses on the
    /// TI-84 Plus C.
    fn ili9335(&mut self, fit: &Fit) {
        self.wait(52);
        self.set(&[(0x06, 0), (0x11, 0x0007), (0x12, 0x008C)]);
        self.set(&[(0x13, 0x1800), (0x29, 0x0030)]);
        self.wait(50);
        self.set(&[(0x10, 0x0190), (0x11, 0x0227), (0x06, 1)]);
        self.wait(50);
        self.set(&[(0x02, 0x0200), (0x03, fit.addressing), (0x08, 0x0202)]);
        self.set(&[(0x61, fit.inverted.into())]);
        self.set(&ILI9335_GAMMA);
        self.set(&[(0x50, fit.columns.0), (0x51, fit.columns.1)]);
        self.set(&[(0x52, fit.rows.0), (0x53, fit.rows.1)]);
        self.set(&[(0x10, 0x1190), (0x07, 0x0001)]);
        self.wait(20);
        self.set(&[(0x07, 0x0023)]);
        self.wait(20);
        // ID0 and ID1 say at which end of the window a frame starts.
        let start = |id: u16, (first, last)| match fit.addressing & id {
            0 => last,
            _ => first,
        };
        self.each_frame(|script| {
            script.send(0x20, &[start(0x10, fit.columns)]);
            script.send(0x21, &[start(0x20, fit.rows)]);
            script.send(0x22, &[]);
            script.0.push((Action::Pixels, 0));
            script.send(0x07, &[0x0133]);
        });
    }

    fn wait(&mut self, milliseconds: u16) {
        self.0.push((Action::Wait, milliseconds));
    }

    fn send(&mut self, command: u16, data: &[u16]) {
        self.0.push((Action::Command, command));
        self.0.extend(data.iter().map(|&word| (Action::Data, word)));
    }

    fn set(&mut self, registers: &[(u16, u16)]) {
        for &(index, word) in registers {
            self.send(index, &[word]);
        }
    }

    fn each_frame(&mut self, steps: impl FnOnce(&mut Self)) {
        let first = self.0.len() as u16;
        steps(self);
        self.0.push((Action::Repeat, first));
    }
}
