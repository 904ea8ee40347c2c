//! The pauses that a chip needs after a reset, and around sleep.

use panelbench_vectors::Device;
use panelbench_vectors::units::MILLISECOND;

use super::{NOP, SLPIN, SLPOUT, SWRESET};
use crate::checker::{Finding, Rule, Severity};
use crate::words::Time;

const SHORT: u64 = 5 * MILLISECOND;
const LONG: u64 = 120 * MILLISECOND;

/// Something that the chip needs time for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Upset {
    PinReset,
    SoftReset,
    SleepIn,
    SleepOut,
}

impl Upset {
    pub fn of_command(code: u8) -> Option<Self> {
        match code {
            SWRESET => Some(Self::SoftReset),
            SLPIN => Some(Self::SleepIn),
            SLPOUT => Some(Self::SleepOut),
            _ => None,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::PinReset => "the reset pulse",
            Self::SoftReset => "SWRESET (01h)",
            Self::SleepIn => "SLPIN (10h)",
            Self::SleepOut => "SLPOUT (11h)",
        }
    }

    /// The wait before any command.
    fn pause(self, device: Device, was_asleep: bool) -> u64 {
        match (device, self, was_asleep) {
            (Device::St7735, _, _) => LONG,
            (Device::St7789, Self::PinReset, false) => LONG,
            (Device::St7789, Self::SoftReset, true) => LONG,
            _ => SHORT,
        }
    }

    /// Whether the command `code` has to wait the long time.
    fn bars(self, device: Device, code: u8) -> bool {
        match self {
            Self::SleepOut => code == SLPIN || (code == SWRESET && device == Device::St7789),
            _ => code == SLPOUT,
        }
    }
}

struct Pending {
    upset: Upset,
    since: u64,
    /// The wait before any command; 0 once that has been reported.
    pause: u64,
}

/// The latest upset. An earlier one has either been waited for or been reported.
pub(super) struct Waits {
    device: Device,
    pending: Option<Pending>,
}

impl Waits {
    pub fn new(device: Device) -> Self {
        Self {
            device,
            pending: None,
        }
    }

    pub fn start(&mut self, upset: Upset, since: u64, was_asleep: bool) {
        let pause = upset.pause(self.device, was_asleep);
        self.pending = Some(Pending {
            upset,
            since,
            pause,
        });
    }

    /// The wait counts from now: the reset pin has risen.
    pub fn restart(&mut self, time: u64) {
        if let Some(pending) = &mut self.pending {
            pending.since = time;
        }
    }

    /// Judges a command. A NOP that the chip misses is no loss.
    pub fn check(&mut self, time: u64, code: u8, name: impl Fn() -> String) -> Option<Finding> {
        let pending = self.pending.as_mut().filter(|_| code != NOP)?;
        let pause = std::mem::take(&mut pending.pause);
        let barred = pending.upset.bars(self.device, code);
        let least = if barred { LONG } else { pause };
        let waited = time.saturating_sub(pending.since);
        (waited < least).then(|| {
            let (upset, least) = (pending.upset.name(), Time(least));
            let (name, waited) = (name(), Time(waited));
            let cause = format!("{name} comes {waited} after {upset}, but the chip needs {least}");
            let cure = format!("wait {least} after {upset}, or the command may be missed");
            let finding = Finding::new(Rule::WaitTooShort, Severity::Warning, time, cause, cure);
            finding.about(pending.upset as u8)
        })
    }
}
