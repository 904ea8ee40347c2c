//! The steps of a vector.

use crate::asset::PictureFile;
use crate::expect::{Expect, Signal};
use crate::host::HostAction;
use crate::payload::Payload;
use crate::pins::Levels;
use crate::rgb::RgbVideo;

/// An action and its place in the vector.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Step {
    /// The position, counted from 1.
    pub number: usize,
    /// The line of the file, if the step came from one.
    pub line: Option<u32>,
    /// What happens.
    pub action: Action,
}

impl Step {
    pub(crate) fn append(steps: &mut Vec<Self>, action: Action) {
        steps.push(Self {
            number: steps.len() + 1,
            line: None,
            action,
        });
    }
}

/// What a step does. A `command` is written `cmd` on the DCS chips, and
/// `reg` on the ILI9335, where it is a register's index.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Action {
    /// Sends a command, bytes, or both.
    Send {
        /// With none, the bytes continue the command in force.
        command: Option<u8>,
        /// The bytes; may be empty.
        payload: Payload,
    },
    /// `png`: sends a picture as pixels in the format in force.
    Png {
        /// With none, the pixels continue the command in force.
        command: Option<u8>,
        /// The picture.
        picture: PictureFile,
    },
    /// `read`: sends a command and reads the answer.
    Read {
        /// The command.
        command: u8,
        /// Bytes on the DCS chips, 16-bit words on the ILI9335.
        /// `None` accepts any value.
        values: Vec<Option<u16>>,
        /// Clocks between command and answer, if given. Serial buses only.
        dummy: Option<u8>,
    },
    /// `abort`: this many one-bits, fewer than a word; then chip select rises.
    Abort(u8),
    /// `wait`: the bus is idle for this many picoseconds.
    Wait(u64),
    /// `reset: hard`: a pulse of legal length on the reset pin.
    Reset,
    /// `frames`: the bus is idle until this many more frames have started and
    /// been scanned to their end.
    Frames(u32),
    /// `clock`: the bus clock from here on, in hertz.
    Clock(u64),
    /// `pins`: sets levels at once.
    Pins {
        /// The pins that are set; the others keep their level.
        levels: Levels,
        /// Picoseconds until the next step; half a bus clock if not given.
        hold: Option<u64>,
    },
    /// `bits`: clocks bits out with chip select low, and leaves it low.
    Bits {
        /// The bits, in the order sent.
        bits: Vec<bool>,
        /// The level of the D/C pin, if it is to be set.
        dc: Option<bool>,
    },
    /// `until`: the bus is idle until all these signals have their values.
    Until {
        /// The signals.
        signals: Vec<Signal>,
        /// Picoseconds after which the step fails.
        within: u64,
    },
    /// `rgb`: sends video to the ST7789's RGB port, while the bus is idle.
    Rgb(Box<RgbVideo>),
    /// `expect`: checks pictures, signals or timing.
    Expect(Box<Expect>),
    /// Something that only a host does.
    Host(HostAction),
}

impl Action {
    /// A command with these parameter bytes.
    pub fn command(command: u8, data: impl Into<Vec<u8>>) -> Self {
        Self::Send {
            command: Some(command),
            payload: Payload::data(data),
        }
    }
}
