//! A panel that is fed as it runs.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use panelbench_vectors::limits::SIMULATED_PS;
use panelbench_vectors::units::NANOSECOND;
use panelbench_vectors::{Action, ClockMode, Levels, Picture, Protocol, TestVector, View, Wire};

use crate::config::{self, PanelConfig};
use crate::environment::{Environment, Standalone};
use crate::error::{Error, Result};
use crate::hal::{Delay, Gpio, Spi};
use crate::options::bus_clock;
use crate::panel::{Player, Rig, refuse_host};
use crate::words::Time;
use crate::{Findings, Outcome};

/// A controller with its glass, on the far end of a link.
///
/// Feed it words ([`command`](Self::command), [`read`](Self::read)), levels
/// ([`set_pins`](Self::set_pins)) and waits, or give a driver its [embedded-hal](crate::hal)
/// handles. Time passes only as it is fed. A clone is the same panel, and both it and the handles
/// may go to any thread.
///
/// The first error ends the run. Every later call gives it again, and so does
/// [`finish`](Self::finish), so a driver that drops it cannot make a test pass.
#[derive(Clone)]
pub struct Panel(Arc<Mutex<State>>);

enum State {
    Running(Box<Player>),
    Failed(Error),
    Finished,
}

impl Panel {
    /// The module of this name just after power-on, on its chip's usual link at 10 MHz.
    ///
    /// # Errors
    /// If there is no such module.
    pub fn new(module: &str) -> Result<Self> {
        Self::from_vector(&Self::vector_for(module)?)
    }

    /// The panel, link, clock and SPI mode that `vector` names, after its steps, if it has any.
    ///
    /// # Errors
    /// If the vector is unusable, or is for a host.
    pub fn from_vector(vector: &TestVector) -> Result<Self> {
        Self::in_environment(vector, &Standalone)
    }

    #[doc(hidden)]
    pub fn vector_for(module: &str) -> Result<TestVector> {
        let module = config::module(module)?;
        let chip = module.device.parse()?;
        let mut vector = TestVector::new(chip, chip.usual_link());
        vector.module = Some(module.name.to_owned());
        Ok(vector)
    }

    #[doc(hidden)]
    pub fn in_environment(vector: &TestVector, environment: &dyn Environment) -> Result<Self> {
        refuse_host(vector)?;
        let player = Player::play(Rig::new(PanelConfig::of(vector)?, environment)?, vector)?;
        Ok(Self(Arc::new(Mutex::new(State::Running(Box::new(player))))))
    }

    /// Sends a command, or a register's index, and its bytes.
    pub fn command(&self, code: u8, bytes: &[u8]) -> Result<()> {
        self.send(Some(code), bytes)
    }

    /// Sends more bytes to the command in force.
    pub fn data(&self, bytes: &[u8]) -> Result<()> {
        self.send(None, bytes)
    }

    /// Sends a command, gives the chip its dummy clocks, and reads `count` bytes. A register of 16
    /// bits comes high byte first. What the chip does not drive reads as 0.
    pub fn read(&self, code: u8, count: usize) -> Result<Vec<u8>> {
        /// More than all of any chip's memory.
        const MOST_BYTES: usize = 1 << 20;
        self.with(|player| {
            if count > MOST_BYTES {
                let cure = format!("read at most {MOST_BYTES} at once");
                return Err(Error::input(
                    format!("{count} bytes are too many for one read"),
                    cure,
                ));
            }
            let size = match player.rig().chip().protocol() {
                Protocol::Dcs => 1,
                Protocol::Indexed => 2,
            };
            let values = player.fetch(code, None, count.div_ceil(size))?.into_iter();
            let bytes =
                |value: Option<u16>| value.unwrap_or(0).to_be_bytes().into_iter().skip(2 - size);
            Ok(values.flat_map(bytes).take(count).collect())
        })
    }

    /// Pulses the reset pin for a legal time. The wait that must follow is the caller's.
    pub fn reset(&self) -> Result<()> {
        self.with(|player| player.master().act(&Action::Reset))
    }

    /// Leaves the pins as they are, while the panel goes on scanning.
    pub fn wait(&self, time: Duration) -> Result<()> {
        self.with(|player| player.master().wait(picoseconds(time)?))
    }

    /// Changes the bus clock and the SPI mode, as a driver does between transfers.
    #[doc(hidden)]
    pub fn configure(&self, clock_hz: u64, mode: ClockMode) -> Result<()> {
        self.with(|player| {
            let clock_hz = bus_clock(clock_hz)?;
            player.master().drive(|host| {
                host.set_clock(clock_hz);
                host.set_mode(mode, None);
                host.rest_clock();
            })
        })
    }

    /// Exchanges bytes for those that the panel drives meanwhile, whatever chip select and D/C are.
    #[doc(hidden)]
    pub fn transfer(&self, bytes: &mut [u8], listens: bool) -> Result<()> {
        use embedded_hal::spi::SpiBus;
        self.with(|_| Ok(()))?;
        match listens {
            true => self.spi().transfer_in_place(bytes),
            false => self.spi().write(bytes),
        }
    }

    /// Moves these wires at once, and holds them for some time. The others keep their levels.
    ///
    /// # Errors
    /// If a host does not drive one of them on this panel's link.
    pub fn set_pins(&self, levels: Levels, hold: Duration) -> Result<()> {
        self.with(|player| {
            let (master, hold) = (player.master(), Some(picoseconds(hold)?));
            for (wire, _) in levels.wires() {
                master.link().check_wire(wire)?;
            }
            master.act(&Action::Pins { levels, hold })
        })
    }

    /// The wires that the panel drives now: TE, and during a read MISO or the data lines.
    pub fn outputs(&self) -> Result<Levels> {
        self.with(|player| {
            player.master().wait(0)?;
            Ok(player.rig().outputs())
        })
    }

    /// Leaves the pins as they are until TE next rises.
    ///
    /// # Errors
    /// If it does not, in longer than any frame takes.
    pub fn wait_for_te(&self) -> Result<()> {
        self.await_te(false).and_then(|()| self.await_te(true))
    }

    /// The simulated time since power-on.
    pub fn elapsed(&self) -> Result<Duration> {
        self.with(|player| Ok(Duration::from_nanos(player.master().now() / NANOSECOND)))
    }

    /// A picture in the middle of a run. For the screen or the glass, the bus idles until one more
    /// frame has been scanned. None if no frame can come, or if there is no glass.
    pub fn picture(&self, view: View) -> Result<Option<Picture>> {
        self.with(|player| {
            player.master().complete_word()?;
            player.master().wait(0)?;
            player.on_rig(|rig| {
                rig.settle()?;
                if view != View::Gram && rig.frames(1)?.is_some() {
                    return Ok(None);
                }
                Ok(rig.pictures()?.picture(view))
            })
        })
    }

    /// The findings so far. Those about timing, and about the state in which the traffic leaves the
    /// panel, come only with [`finish`](Self::finish).
    pub fn findings(&self) -> Result<Findings> {
        self.with(|player| Ok(player.rig().findings().clone()))
    }

    /// Scans one more frame, and gives the findings and the pictures. Handles that are used after
    /// this do nothing, so a driver may outlive its panel.
    ///
    /// # Errors
    /// The first error of the run, if it had one.
    pub fn finish(self) -> Result<Outcome> {
        let state = std::mem::replace(&mut *self.lock(), State::Finished);
        match state {
            State::Running(mut player) => {
                player.master().end_traffic()?;
                player.finish()
            }
            State::Failed(error) => Err(error),
            State::Finished => Err(finished()),
        }
    }

    /// SPI with words of a byte.
    pub fn spi(&self) -> Spi {
        Spi::new(self.clone())
    }

    /// SPI with words of 16 bits, or of 9 on the link `spi9`.
    pub fn wide_spi(&self) -> Spi<u16> {
        Spi::new(self.clone())
    }

    /// One wire. To set one that the host does not drive on this link, or to read one that the
    /// panel does not drive, is an error.
    pub fn pin(&self, wire: Wire) -> Gpio {
        Gpio::new(self.clone(), wire)
    }

    /// Waits in simulated time.
    pub fn delay(&self) -> Delay {
        Delay::new(self.clone())
    }

    fn send(&self, command: Option<u8>, bytes: &[u8]) -> Result<()> {
        self.with(|player| player.master().send(command, bytes.iter().copied().map(Ok)))
    }

    fn await_te(&self, high: bool) -> Result<()> {
        self.with(|player| await_te(player, high))
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn with<T>(&self, work: impl FnOnce(&mut Player) -> Result<T>) -> Result<T> {
        self.unless_finished(work)?.ok_or_else(finished)
    }

    /// Does `work` if the run is still going, and keeps its error.
    pub(crate) fn unless_finished<T>(
        &self,
        work: impl FnOnce(&mut Player) -> Result<T>,
    ) -> Result<Option<T>> {
        let mut state = self.lock();
        match &mut *state {
            State::Running(player) => work(player).map(Some).map_err(|error| {
                let copy = error.copy();
                *state = State::Failed(error);
                copy
            }),
            State::Failed(error) => Err(error.copy()),
            State::Finished => Ok(None),
        }
    }
}

/// Idles until TE has this level.
pub(crate) fn await_te(player: &mut Player, high: bool) -> Result<()> {
    player.master().wait(0)?;
    let cause = player.on_rig(|rig| rig.await_te(high))?;
    cause.map_or(Ok(()), |cause| Err(no_te(cause)))
}

pub(crate) fn no_te(cause: String) -> Error {
    let cure = "wake the chip and turn its tearing output on: SLPOUT (11h) and TEON (35h), \
                or FMARKOE in R0A of a chip with registers";
    Error::input(cause, cure)
}

/// A wait in picoseconds, within the limit that vectors have too.
pub(crate) fn picoseconds(time: Duration) -> Result<u64> {
    let time_ps = u64::try_from(time.as_nanos() * u128::from(NANOSECOND)).ok();
    time_ps.filter(|&time| time <= SIMULATED_PS).ok_or_else(|| {
        let cause = format!(
            "a wait of {time:?} is above the limit of {}",
            Time(SIMULATED_PS)
        );
        Error::input(cause, "check its unit")
    })
}

fn finished() -> Error {
    Error::input("the panel has finished", "make a new one")
}
