//! Single wires.

use std::time::Duration;

use embedded_hal::digital::{self, ErrorKind, ErrorType, InputPin, OutputPin};
use embedded_hal_async::digital::Wait;
use panelbench_vectors::units::NANOSECOND;
use panelbench_vectors::{Link, Wire};

use crate::Panel;
use crate::error::{Error, Result};
use crate::link::one;
use crate::live::{await_te, no_te};
use crate::panel::{LONGEST_FRAME_PS, Player};

/// How long a processor takes to move or read a pin. It is legal on every link.
pub const PIN_TIME: Duration = Duration::from_nanos(50);
const PIN_PS: u64 = PIN_TIME.as_nanos() as u64 * NANOSECOND;

/// One wire of a [`Panel`]: an `OutputPin` for those that the host drives, an `InputPin` for TE,
/// MISO and the data lines, and an async `Wait` for TE.
///
/// To set or read it takes 50 ns, so a loop that polls TE comes to its end. If nothing but such a
/// loop goes on for longer than any frame takes, it gets an error. A wire that the panel does not
/// drive at the moment reads as low.
#[derive(Clone)]
pub struct Gpio {
    panel: Panel,
    wire: Wire,
    poll: Option<Poll>,
}

/// Reads in a row that gave the same level.
#[derive(Clone, Copy)]
struct Poll {
    high: bool,
    since: u64,
    /// The link's last change when they began.
    last_change: u64,
}

impl Gpio {
    pub(crate) fn new(panel: Panel, wire: Wire) -> Self {
        Self {
            panel,
            wire,
            poll: None,
        }
    }

    fn set(&self, high: bool) -> Result<()> {
        let moved = self.panel.unless_finished(|player| {
            let master = player.master();
            master.link().check_wire(self.wire)?;
            master.drive(|host| host.set(one(self.wire, high), PIN_PS))
        });
        moved.map(drop)
    }

    fn get(&mut self) -> Result<bool> {
        let level = self.panel.unless_finished(|player| {
            check_output(player.master().link(), self.wire)?;
            player.master().wait(PIN_PS)?;
            let rig = player.rig();
            let (high, last_change) = (
                rig.outputs().level(self.wire) == Some(true),
                rig.last_change(),
            );
            let since = rig.now();
            self.poll
                .take_if(|poll| (poll.high, poll.last_change) != (high, last_change));
            let poll = self.poll.get_or_insert(Poll {
                high,
                since,
                last_change,
            });
            match self.wire {
                _ if since - poll.since <= LONGEST_FRAME_PS => Ok(high),
                Wire::Te => Err(no_te(rig.te_stands_still())),
                wire => Err(Error::input(
                    format!("{wire} is polled while the bus stands still, so it cannot move"),
                    "clock the reply out, or poll te",
                )),
            }
        });
        Ok(level?.unwrap_or(false))
    }

    /// Idles through the levels that `levels` gives for the present one.
    fn pass(&self, levels: impl FnOnce(bool) -> Vec<bool>) -> Result<()> {
        let wait = |player: &mut Player| {
            if self.wire != Wire::Te {
                let cause = format!("{} cannot move while the host waits for it", self.wire);
                return Err(Error::input(
                    cause,
                    "wait for te, which the panel moves by itself",
                ));
            }
            player.master().wait(0)?;
            let mut levels = levels(player.rig().outputs().high(Wire::Te)).into_iter();
            levels.try_for_each(|high| await_te(player, high))
        };
        self.panel.unless_finished(wait).map(drop)
    }
}

fn check_output(link: Link, wire: Wire) -> Result<()> {
    if link.outputs().contains(&wire) {
        return Ok(());
    }
    let names: Vec<_> = link.outputs().iter().map(|wire| wire.name()).collect();
    let cause = format!("on the {link} bus the panel drives no {wire} pin");
    Err(Error::input(
        cause,
        format!("read one of {}", names.join(", ")),
    ))
}

impl digital::Error for Error {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}

impl ErrorType for Gpio {
    type Error = Error;
}

impl OutputPin for Gpio {
    fn set_low(&mut self) -> Result<()> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<()> {
        self.set(true)
    }
}

impl InputPin for Gpio {
    fn is_high(&mut self) -> Result<bool> {
        self.get()
    }

    fn is_low(&mut self) -> Result<bool> {
        self.get().map(|high| !high)
    }
}

impl Wait for Gpio {
    async fn wait_for_high(&mut self) -> Result<()> {
        self.pass(|_| vec![true])
    }

    async fn wait_for_low(&mut self) -> Result<()> {
        self.pass(|_| vec![false])
    }

    async fn wait_for_rising_edge(&mut self) -> Result<()> {
        self.pass(|_| vec![false, true])
    }

    async fn wait_for_falling_edge(&mut self) -> Result<()> {
        self.pass(|_| vec![true, false])
    }

    async fn wait_for_any_edge(&mut self) -> Result<()> {
        self.pass(|high| vec![!high])
    }
}
