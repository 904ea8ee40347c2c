//! The pauses that a chip needs after a reset, and around sleep.

use super::{NOP, SLPIN, SLPOUT, SWRESET};
use crate::checker::{Finding, Rule, Severity};
use crate::chips::{Dcs, LONG_WAIT_PS, SHORT_WAIT_PS, Transition};
use crate::words::Time;

/// What the command `code` sets going, if anything.
pub(super) fn begun_by(code: u8) -> Option<Transition> {
    match code {
        SWRESET => Some(Transition::SoftReset),
        SLPIN => Some(Transition::SleepIn),
        SLPOUT => Some(Transition::SleepOut),
        _ => None,
    }
}

fn cause_of(transition: Transition) -> &'static str {
    match transition {
        Transition::PinReset => "the reset pulse",
        Transition::SoftReset => "SWRESET (01h)",
        Transition::SleepIn => "SLPIN (10h)",
        Transition::SleepOut => "SLPOUT (11h)",
    }
}

#[derive(Clone)]
struct Pending {
    transition: Transition,
    since: u64,
    was_asleep: bool,
    /// The wait before any command; 0 once that has been reported.
    pause: u64,
}

/// The latest transition. An earlier one has either been waited for or been reported.
#[derive(Clone)]
pub(super) struct Waits {
    dcs: &'static Dcs,
    pending: Option<Pending>,
}

impl Waits {
    pub fn new(dcs: &'static Dcs) -> Self {
        Self { dcs, pending: None }
    }

    pub fn start(&mut self, transition: Transition, since: u64, was_asleep: bool) {
        let pause = (self.dcs.pause)(transition, was_asleep);
        self.pending = Some(Pending {
            transition,
            since,
            was_asleep,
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
        let barred = (self.dcs.bars)(pending.transition, pending.was_asleep, code);
        let least = if barred { LONG_WAIT_PS } else { pause };
        let waited = time.saturating_sub(pending.since);
        let is_usual = waited >= SHORT_WAIT_PS;
        (waited < least).then(|| {
            let (transition, least) = (cause_of(pending.transition), Time(least));
            let (name, waited) = (name(), Time(waited));
            let cause =
                format!("{name} comes {waited} after {transition}, but the chip needs {least}");
            let cure = format!("wait {least} after {transition}, or the command may be missed");
            let finding = Finding::new(Rule::WaitTooShort, Severity::Warning, time, cause, cure);
            let finding = finding.about(pending.transition as u8);
            match is_usual {
                true => finding.excused("but working drivers wait no longer"),
                false => finding,
            }
        })
    }
}
