//! What is sent to each chip, from the reset pulse on.

use rust_hdl::prelude::*;

use super::{Address, Fit, Side, StartUp, VendorCommand};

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
    /// Waits until a frame is wanted.
    Rest,
    /// Sends a frame. Once the panel is lit, goes back to that step.
    Pixels,
    /// Lights the backlight, and goes back to that step.
    Light,
    /// Sends an address of the window, by that recipe.
    Address,
    /// Waits for the panel's scan.
    Pace,
}

/// A row of the script.
pub struct Step {
    pub action: Action,
    pub value: u16,
    /// Its comment in the exported Verilog.
    pub note: String,
}

const SLPOUT: u8 = 0x11;
const INVOFF: u8 = 0x20;
const INVON: u8 = 0x21;
const DISPON: u8 = 0x29;
const CASET: u8 = 0x2A;
const RASET: u8 = 0x2B;
const RAMWR: u8 = 0x2C;
const TEON: u8 = 0x35;
const MADCTL: u8 = 0x36;
const COLMOD: u8 = 0x3A;
const RGB565: u16 = 0x55;
const RGB666: u16 = 0x66;

/// The datasheets' 120 ms, with room for a fast crystal.
const LONG_WAIT_MS: u16 = 122;

/// The steps for a panel.
pub fn script(fit: &Fit) -> Vec<Step> {
    let mut script = Steps {
        fit: *fit,
        list: Vec::new(),
    };
    script.push(Action::Reset, 2, "the reset pulse, 2 ms");
    match fit.chip.profile.start_up {
        StartUp::Dcs {
            sleep_out_ms,
            registers,
            ips_registers,
        } => {
            script.wait(LONG_WAIT_MS);
            script.vendor(registers);
            script.vendor(if fit.inverted { ips_registers } else { &[] });
            script.send(SLPOUT, "SLPOUT: wake up", &[]);
            script.wait(sleep_out_ms);
            script.dcs_modes();
            script.dcs_frames();
        }
        StartUp::Indexed(start_up) => start_up(&mut script, fit),
    }
    script.list
}

/// A script in the making.
pub struct Steps {
    fit: Fit,
    list: Vec<Step>,
}

impl Steps {
    fn vendor(&mut self, commands: &[VendorCommand]) {
        for &(code, name, bytes) in commands {
            let words: Vec<_> = bytes.iter().copied().map(u16::from).collect();
            self.send(code, name, &words);
        }
    }

    fn dcs_modes(&mut self) {
        let fit = self.fit;
        match fit.has_long_pixels() {
            true => self.send(COLMOD, "COLMOD: 18 bits a pixel", &[RGB666]),
            false => self.send(COLMOD, "COLMOD: 16 bits a pixel", &[RGB565]),
        }
        self.send(MADCTL, "MADCTL: rotation and colour order", &[fit.madctl()]);
        match fit.inverted {
            true => self.send(INVON, "INVON: this glass inverts", &[]),
            false => self.send(INVOFF, "INVOFF: no inversion", &[]),
        }
        if let Some((stretch, value)) = fit.stretch() {
            self.send(stretch.command, stretch.name, &[value.into()]);
        }
        if fit.ports.te {
            self.send(TEON, "TEON: TE is high between scans", &[0]);
        }
    }

    fn dcs_frames(&mut self) {
        let Fit { columns, rows, .. } = self.fit;
        let window = |script: &mut Self| {
            for (code, name, origin, sides) in [
                (
                    CASET,
                    "CASET: columns",
                    columns.0,
                    [Side::Left, Side::Right],
                ),
                (RASET, "RASET: rows", rows.0, [Side::Top, Side::Bottom]),
            ] {
                script.send(code, name, &[]);
                for side in sides {
                    let address = Address {
                        side,
                        origin,
                        backwards: false,
                    };
                    script.address(address);
                }
            }
        };
        let switch_on = |script: &mut Self| script.send(DISPON, "DISPON: display on", &[]);
        self.each_frame(window, (RAMWR, "RAMWR: write to memory"), switch_on);
    }

    fn push(&mut self, action: Action, value: u16, note: impl Into<String>) {
        self.list.push(Step {
            action,
            value,
            note: note.into(),
        });
    }

    pub fn wait(&mut self, milliseconds: u16) {
        self.push(Action::Wait, milliseconds, format!("{milliseconds} ms"));
    }

    pub fn send(&mut self, command: u8, name: &str, data: &[u16]) {
        self.push(Action::Command, command.into(), name);
        for &word in data {
            self.push(Action::Data, word, "");
        }
    }

    /// Sends an address as one word, or to a DCS chip as two bytes.
    pub fn address(&mut self, address: Address) {
        let (side, whole) = (address.side, address.of_whole(self.fit.size));
        let parts: &[_] = match self.fit.chip.is_indexed() {
            true => &[(false, whole, "")],
            false => &[(true, whole >> 8, ", high byte"), (false, whole & 0xFF, "")],
        };
        for &(is_high, fixed, part) in parts {
            let note = format!("{side:?}{part}").to_lowercase();
            match self.fit.ports.window {
                true => self.push(Action::Address, address.recipe(is_high), note),
                false => self.push(Action::Data, fixed, note),
            }
        }
    }

    /// Ends the script with the loop for frames. Each sets the window anew, since a command of the
    /// user's may have moved it. The display goes on after the first, so that the noise in memory
    /// is never seen.
    pub fn each_frame(
        &mut self,
        window: impl FnOnce(&mut Self),
        (write, name): (u8, &str),
        switch_on: impl FnOnce(&mut Self),
    ) {
        let rest = self.list.len() as u16;
        self.push(Action::Rest, 0, "until a frame is wanted");
        window(self);
        if self.fit.ports.te {
            self.push(Action::Pace, 0, "until the scan is out of the way");
        }
        self.send(write, name, &[]);
        let again = format!("the frame; after any but the first, back to {rest}");
        self.push(Action::Pixels, rest, again);
        switch_on(self);
        self.push(Action::Light, rest, format!("backlight on; back to {rest}"));
    }
}
