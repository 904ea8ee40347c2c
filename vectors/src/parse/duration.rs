//! Adds up the simulated time that a vector asks for, to refuse it before it runs.

use crate::error::{Error, Result};
use crate::host::HostAction;
use crate::limits;
use crate::link::LinkKind;
use crate::step::Action;
use crate::units::{SECOND, format_time};
use crate::vector::TestVector;

/// Frames are counted at the usual rate, since only the chip knows the true one.
const FRAME: u64 = SECOND / 60;

pub(super) struct Duration {
    clocks_per_byte: u64,
    clock_hz: u64,
    longest_time_out: u64,
    total: u64,
}

impl Duration {
    pub(super) fn new(vector: &TestVector) -> Self {
        let clocks_per_byte = match vector.link.kind() {
            LinkKind::Parallel => 1,
            LinkKind::Spi => vector.link.word_bits().into(),
            LinkKind::ShiftRegister => 8,
        };
        Self {
            clocks_per_byte,
            clock_hz: vector.clock_hz,
            longest_time_out: 0,
            total: 0,
        }
    }

    pub(super) fn add(&mut self, action: &Action) -> Result<()> {
        let period = SECOND / self.clock_hz;
        let bytes = |count: u64| count.saturating_mul(self.clocks_per_byte * period);
        let time = match action {
            Action::Send { payload, .. } => bytes(payload.len()),
            Action::Png { picture, .. } => {
                let (width, height) = picture.size();
                bytes(2 * u64::from(width) * u64::from(height))
            }
            Action::Bits { bits, .. } => period * bits.len() as u64,
            Action::Wait(time)
            | Action::Pins {
                hold: Some(time), ..
            } => *time,
            // A time-out is seldom used up, so only the longest counts.
            Action::Until { within, .. } | Action::Host(HostAction::Poll { within, .. }) => {
                let more = within.saturating_sub(self.longest_time_out);
                self.longest_time_out += more;
                more
            }
            Action::Host(HostAction::Write { values, repeat, .. }) => {
                bytes(values.len() as u64 * u64::from(*repeat))
            }
            Action::Rgb(video) => video.total_dots().saturating_mul(SECOND / video.clock_hz),
            Action::Frames(count) => FRAME.saturating_mul((*count).into()),
            Action::Clock(hertz) => {
                self.clock_hz = *hertz;
                0
            }
            _ => 0,
        };
        self.total = self.total.saturating_add(time);
        if self.total <= limits::SIMULATED_PS {
            return Ok(());
        }
        let most = format_time(limits::SIMULATED_PS);
        Err(Error::new(
            format!("this step takes the vector past the limit of {most} of simulated time"),
            "shorten its waits, `frames` and `repeat`, or raise its `clock`",
        ))
    }
}
