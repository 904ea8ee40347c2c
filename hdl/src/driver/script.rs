//! What is sent to each chip, from the reset pulse on.

use rust_hdl::prelude::*;

use super::{Fit, StartUp};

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
const RGB666: u16 = 0x66;

/// The datasheets' 120 ms, with room for a fast crystal.
const LONG_WAIT_MS: u16 = 122;

/// The steps for a panel. The display goes on after the first frame, so that the noise in memory
/// is never seen.
pub fn script(fit: &Fit) -> Vec<(Action, u16)> {
    let mut script = Steps(vec![(Action::Reset, 2)]);
    match fit.chip.profile.start_up {
        StartUp::Dcs {
            sleep_out_ms,
            registers,
        } => script.dcs(fit, sleep_out_ms, registers),
        StartUp::Indexed(start_up) => start_up(&mut script, fit),
    }
    script.0
}

/// A script in the making.
pub struct Steps(Vec<(Action, u16)>);

impl Steps {
    fn dcs(&mut self, fit: &Fit, sleep_out_ms: u16, registers: &[(u8, &[u8])]) {
        self.wait(LONG_WAIT_MS);
        for &(command, bytes) in registers {
            let words: Vec<_> = bytes.iter().copied().map(u16::from).collect();
            self.send(command.into(), &words);
        }
        self.send(SLPOUT, &[]);
        self.wait(sleep_out_ms);
        let format = if fit.chip.needs_18_bits {
            RGB666
        } else {
            RGB565
        };
        self.send(COLMOD, &[format]);
        self.send(MADCTL, &[fit.addressing]);
        self.send(if fit.inverted { INVON } else { INVOFF }, &[]);
        for (command, (first, last)) in [(CASET, fit.columns), (RASET, fit.rows)] {
            self.send(command, &[first >> 8, first & 0xFF, last >> 8, last & 0xFF]);
        }
        self.each_frame(|script| {
            script.send(RAMWR, &[]);
            script.pixels();
            script.send(DISPON, &[]);
        });
    }

    pub fn wait(&mut self, milliseconds: u16) {
        self.0.push((Action::Wait, milliseconds));
    }

    pub fn send(&mut self, command: u16, data: &[u16]) {
        self.0.push((Action::Command, command));
        self.0.extend(data.iter().map(|&word| (Action::Data, word)));
    }

    pub fn set(&mut self, registers: &[(u16, u16)]) {
        for &(index, word) in registers {
            self.send(index, &[word]);
        }
    }

    pub fn pixels(&mut self) {
        self.0.push((Action::Pixels, 0));
    }

    pub fn each_frame(&mut self, steps: impl FnOnce(&mut Self)) {
        let first = self.0.len() as u16;
        steps(self);
        self.0.push((Action::Repeat, first));
    }
}
