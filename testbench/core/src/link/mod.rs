//! The links between host and panel. Each has a file, with the host's end of it, its monitor, and
//! the order in which a chip sees its pins move. A link carries words, and knows nothing of commands.

mod limits;
mod monitor;
mod parallel;
mod shield;
mod spi;
mod timing;
mod waveform;

use panelbench_vectors::{Levels, Link, LinkKind, Wire};

pub(crate) use limits::Limits;
pub(crate) use monitor::{Change, LinkMonitor, Received};
pub(crate) use shield::WideWord;
pub(crate) use waveform::{Move, QUIET_PS, Waveform, edges, one};

/// The pulses that fetch a reply. The host takes the chip's outputs as each ends.
#[derive(Clone, Copy)]
pub(crate) struct ReadStrobe {
    pub wire: Wire,
    /// Its level during a pulse.
    pub active: bool,
    pub half_period: u64,
}

/// One way of moving words over wires.
pub(crate) trait Signalling: Sync {
    /// Sends a whole word. `is_data` is the level of D/C.
    fn write(&self, host: &mut Waveform, is_data: bool, word: u16);

    /// Sends a command byte.
    fn write_command(&self, host: &mut Waveform, code: u8) {
        self.write(host, false, code.into());
    }

    /// Sends the byte that is left when pixel bytes have been paired into words.
    fn write_odd_byte(&self, host: &mut Waveform, byte: u8) {
        self.write(host, true, byte.into());
    }

    /// The period of the clock for a command that is followed by a read.
    fn period_before_read(&self, write_period: u64) -> u64;

    /// Makes ready for the chip's reply, and says what fetches it.
    fn begin_reply(&self, host: &mut Waveform) -> ReadStrobe;

    /// What a change of the pins hands to the controller. The reset pin is high.
    fn decode(&self, monitor: &mut LinkMonitor, change: Change) -> Option<Received>;

    /// The order in which the changes of one time stamp reach the chip, after those of the data
    /// lines. It makes the chip read the pins as they are after all of them.
    fn order(&self, after: Levels, is_first: bool) -> &'static [Wire];

    /// For chip select that rises `bits` into a word: how many clocks make one, and the cure.
    fn cut_word(&self, link: Link, _bits: u8) -> (String, &'static str) {
        (link.word_bits().to_string(), WAIT_UNTIL_IDLE)
    }
}

const WAIT_UNTIL_IDLE: &str =
    "wait until the SPI unit is no longer busy before raising chip select";

/// How a link works.
pub(crate) fn signalling(link: Link) -> &'static dyn Signalling {
    match link.kind() {
        LinkKind::Spi => &spi::Spi,
        LinkKind::ShiftRegister => &shield::Shield,
        LinkKind::Parallel => &parallel::Parallel,
    }
}
