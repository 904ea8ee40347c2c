//! A simulated panel for Rust drivers, whose handles cannot fail. [`LockstepPanel`] also has every
//! chip, input pins and the async traits.

use std::convert::Infallible;

use embedded_hal::spi::Operation;
use embedded_hal::{delay, digital, spi};
use panelbench_core::hal;
use panelbench_vectors::{Link, Picture, Pin, TestVector, Vector, View};

use super::Outcome;
use crate::error::Result;
use crate::lockstep::{LockstepPanel, Options};

/// A controller with its glass, just after power-on. Its handles may outlive it, and then do
/// nothing.
pub struct Panel {
    panel: LockstepPanel,
    link: Link,
}

impl Panel {
    /// The module of this name, on its chip's usual bus at 10 MHz.
    ///
    /// # Errors
    /// If there is no such module.
    pub fn new(module: &str) -> Result<Self> {
        let vector = panelbench_core::Panel::vector_for(module)?;
        Self::start(&vector, &Options::default())
    }

    /// See [`LockstepPanel::new`].
    ///
    /// # Errors
    /// As there.
    pub fn from_vector(vector: &Vector, options: &Options) -> Result<Self> {
        Self::start(&vector.clone().into(), options)
    }

    fn start(vector: &TestVector, options: &Options) -> Result<Self> {
        let (panel, link) = (LockstepPanel::new(vector, options)?, vector.link);
        Ok(Self { panel, link })
    }

    /// SPI with words of a byte.
    pub fn spi(&self) -> Spi {
        Spi(self.panel.spi())
    }

    /// SPI with words of 16 bits, or of 9 on the bus `spi9`.
    pub fn wide_spi(&self) -> Spi<u16> {
        Spi(self.panel.wide_spi())
    }

    /// One of the panel's input pins. A D/C or RD that its bus lacks is connected to nothing. To
    /// move any other that it lacks would lose traffic, so [`Panel::finish`] then gives an error.
    pub fn pin(&self, pin: Pin) -> Output {
        let is_spare = matches!(pin, Pin::Dc | Pin::Rd) && !self.link.wires().contains(&pin.into());
        Output(
            (!is_spare).then(|| self.panel.pin(pin.into())),
            self.panel.delay(),
        )
    }

    /// Waits in simulated time.
    pub fn delay(&self) -> Delay {
        Delay(self.panel.delay())
    }

    /// See [`panelbench_core::Panel::picture`]. None also after an error, which [`Panel::finish`]
    /// then gives.
    pub fn picture(&self, view: View) -> Option<Picture> {
        self.panel.picture(view).ok().flatten()
    }

    /// Scans one more frame, and gives the verdict, the findings and the pictures.
    ///
    /// # Errors
    /// If the engine failed, a file could not be written, or traffic went to pins that the bus
    /// lacks, now or during the run.
    pub fn finish(self) -> Result<Outcome> {
        self.panel.finish().map(Outcome::from)
    }
}

/// The panel keeps a handle's error for [`Panel::finish`].
fn deferred(_: panelbench_core::Result<()>) -> Result<(), Infallible> {
    Ok(())
}

/// See [`hal::Spi`].
pub struct Spi<Word = u8>(hal::Spi<Word>);

impl<Word> spi::ErrorType for Spi<Word> {
    type Error = Infallible;
}

impl<Word> spi::SpiDevice<Word> for Spi<Word>
where
    Word: Copy + Default + Into<u16> + TryFrom<u16> + 'static,
{
    fn transaction(&mut self, operations: &mut [Operation<'_, Word>]) -> Result<(), Infallible> {
        deferred(self.0.transaction(operations))
    }
}

impl<Word> spi::SpiBus<Word> for Spi<Word>
where
    Word: Copy + Default + Into<u16> + TryFrom<u16> + 'static,
{
    fn read(&mut self, words: &mut [Word]) -> Result<(), Infallible> {
        deferred(spi::SpiBus::read(&mut self.0, words))
    }

    fn write(&mut self, words: &[Word]) -> Result<(), Infallible> {
        deferred(spi::SpiBus::write(&mut self.0, words))
    }

    fn transfer(&mut self, read: &mut [Word], write: &[Word]) -> Result<(), Infallible> {
        deferred(spi::SpiBus::transfer(&mut self.0, read, write))
    }

    fn transfer_in_place(&mut self, words: &mut [Word]) -> Result<(), Infallible> {
        deferred(spi::SpiBus::transfer_in_place(&mut self.0, words))
    }

    fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

/// An `OutputPin`. Setting it takes 50 ns.
pub struct Output(Option<hal::Gpio>, hal::Delay);

impl digital::ErrorType for Output {
    type Error = Infallible;
}

impl digital::OutputPin for Output {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set_state(digital::PinState::Low)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set_state(digital::PinState::High)
    }

    fn set_state(&mut self, state: digital::PinState) -> Result<(), Infallible> {
        let Some(pin) = &mut self.0 else {
            delay::DelayNs::delay_ns(&mut self.1, 50);
            return Ok(());
        };
        deferred(pin.set_state(state))
    }
}

/// A `DelayNs`, during which the panel goes on scanning.
pub struct Delay(hal::Delay);

impl delay::DelayNs for Delay {
    fn delay_ns(&mut self, nanoseconds: u32) {
        self.0.delay_ns(nanoseconds);
    }

    fn delay_us(&mut self, microseconds: u32) {
        self.0.delay_us(microseconds);
    }

    fn delay_ms(&mut self, milliseconds: u32) {
        self.0.delay_ms(milliseconds);
    }
}
