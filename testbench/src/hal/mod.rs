//! A simulated panel for Rust drivers, behind the traits of embedded-hal 1.0.
//!
//! An unchanged driver moves the pins of the RTL and of the model, which are compared on every
//! clock, and the protocol checker listens. Delays take simulated time only.
//!
//! ```
#![doc = include_str!("../../examples/mipidsi.rs")]
//! ```

mod handles;

use std::cell::RefCell;
use std::rc::Rc;

use panelbench_vectors::{Device, Picture, Pin, Vector, View};

pub use handles::{Delay, Output, Spi};

use crate::error::{Error, Result};
use crate::panel::{Master, Player, Rig, setup_of};
use crate::{Options, Outcome, lookup};

/// The traits give a delay no way to fail, so no handle does: the first error waits here.
struct State {
    player: Player,
    error: Option<Error>,
}

/// What a panel shares with its handles. It is empty once the panel has finished.
#[derive(Clone)]
struct Shared(Rc<RefCell<Option<State>>>);

impl Shared {
    fn drive(&self, work: impl FnOnce(&mut Master<Rig>) -> Result<()>) {
        if let Some(state) = self.0.borrow_mut().as_mut().filter(|s| s.error.is_none()) {
            state.error = work(state.player.master()).err();
        }
    }
}

/// A controller with its glass, just after power-on. Its handles may outlive it, and then do
/// nothing.
pub struct Panel(Shared);

impl Panel {
    /// The module of this name, on its chip's usual bus at 10 MHz.
    ///
    /// # Errors
    /// If there is no such module.
    pub fn new(module: &str) -> Result<Self> {
        let found = lookup::module(module)?;
        let device: Device = found.device.parse()?;
        let mut vector = Vector::new(device, device.buses()[0]);
        vector.module = Some(found.name.to_owned());
        Self::from_vector(&vector, &Options::default())
    }

    /// The panel, bus, clock and SPI mode that `vector` names, after its steps, if it has any.
    ///
    /// # Errors
    /// As [`run`](crate::run), and if the vector is for a host.
    pub fn from_vector(vector: &Vector, options: &Options) -> Result<Self> {
        if vector.host.is_some() {
            let cause = format!("the {} is a host, not a panel", vector.device_name());
            return Err(Error::input(
                cause,
                "name a panel's controller as the `device`",
            ));
        }
        let player = Player::play(Rig::new(setup_of(vector)?, options)?, vector)?;
        let state = State {
            player,
            error: None,
        };
        Ok(Self(Shared(Rc::new(RefCell::new(Some(state))))))
    }

    /// SPI with words of a byte.
    pub fn spi(&self) -> Spi {
        Spi::new(self.0.clone())
    }

    /// SPI with words of 16 bits, or of 9 on the bus `spi9`.
    pub fn wide_spi(&self) -> Spi<u16> {
        Spi::new(self.0.clone())
    }

    /// One of the panel's input pins. One that its bus lacks is connected to nothing.
    pub fn pin(&self, pin: Pin) -> Output {
        Output::new(self.0.clone(), pin)
    }

    /// Waits in simulated time.
    pub fn delay(&self) -> Delay {
        Delay::new(self.0.clone())
    }

    /// A picture from the RTL in the middle of a test. For the screen or the glass, the bus idles
    /// until one more frame has been scanned. None if no frame can come, if there is no glass, or
    /// after an error, which [`Panel::finish`] then gives.
    pub fn picture(&self, view: View) -> Option<Picture> {
        let mut picture = None;
        self.0.drive(|master| {
            master.wait(0)?;
            master.target.settle()?;
            if view == View::Gram || master.target.frames(1)?.is_none() {
                picture = master.target.pictures()?.picture(view);
            }
            master.resume_at(master.target.now());
            Ok(())
        });
        picture
    }

    /// Scans one more frame, and gives the verdict, the findings and the pictures.
    ///
    /// # Errors
    /// If the engine failed or a file could not be written, now or during the run.
    pub fn finish(self) -> Result<Outcome> {
        self.0.drive(Master::end_traffic);
        let state = self.0.0.take().expect("only this empties the state");
        state.error.map_or_else(|| state.player.finish(), Err)
    }
}
