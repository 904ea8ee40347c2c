//! What a driver is given in place of its board's peripherals.

use std::convert::Infallible;
use std::marker::PhantomData;

use embedded_hal::spi::Operation;
use embedded_hal::{delay, digital, spi};
use panelbench_vectors::units::{MICROSECOND, MILLISECOND, NANOSECOND};
use panelbench_vectors::{Action, Levels, Pin};

use super::Shared;
use crate::error::Result;
use crate::panel::{Master, Rig};

/// How long a processor takes to move a pin. It is legal on every bus.
const PIN_PS: u64 = 50 * NANOSECOND;

/// A `SpiDevice`, which holds chip select low for each transaction. It is also a `SpiBus`, which
/// leaves chip select to [`Panel::pin`](super::Panel::pin). Bits that the panel does not drive read
/// as 0.
pub struct Spi<Word = u8>(Shared, PhantomData<Word>);

impl<Word> Spi<Word> {
    pub(super) fn new(shared: Shared) -> Self {
        Self(shared, PhantomData)
    }
}

/// A word of either size: 8 bits, or the most that the bus takes.
fn exchange<Word>(master: &mut Master<Rig>, word: Word, listen: bool) -> Result<Word>
where
    Word: Copy + Into<u16> + TryFrom<u16>,
{
    let heard = master.exchange(word.into(), size_of::<Word>() > 1, listen)?;
    Ok(Word::try_from(heard).unwrap_or(word))
}

fn operate<Word>(master: &mut Master<Rig>, operation: &mut Operation<'_, Word>) -> Result<()>
where
    Word: Copy + Default + Into<u16> + TryFrom<u16>,
{
    match operation {
        Operation::Write(words) => {
            for &word in words.iter() {
                exchange(master, word, false)?;
            }
        }
        Operation::Read(words) => return operate(master, &mut Operation::Transfer(words, &[])),
        Operation::Transfer(read, write) => {
            for index in 0..read.len().max(write.len()) {
                let heard = exchange(master, write.get(index).copied().unwrap_or_default(), true)?;
                read.get_mut(index)
                    .into_iter()
                    .for_each(|slot| *slot = heard);
            }
        }
        Operation::TransferInPlace(words) => {
            for word in words.iter_mut() {
                *word = exchange(master, *word, true)?;
            }
        }
        Operation::DelayNs(nanoseconds) => master.wait(u64::from(*nanoseconds) * NANOSECOND)?,
    }
    master.rest_clock()
}

impl<Word> spi::ErrorType for Spi<Word> {
    type Error = Infallible;
}

impl<Word> spi::SpiDevice<Word> for Spi<Word>
where
    Word: Copy + Default + Into<u16> + TryFrom<u16> + 'static,
{
    fn transaction(&mut self, operations: &mut [Operation<'_, Word>]) -> Result<(), Infallible> {
        self.0.drive(|master| {
            master.open(None)?;
            operations
                .iter_mut()
                .try_for_each(|each| operate(master, each))?;
            master.release()
        });
        Ok(())
    }
}

impl<Word: Copy + Default + Into<u16> + TryFrom<u16>> Spi<Word> {
    fn unselected(&self, mut operation: Operation<'_, Word>) -> Result<(), Infallible> {
        self.0.drive(|master| operate(master, &mut operation));
        Ok(())
    }
}

impl<Word> spi::SpiBus<Word> for Spi<Word>
where
    Word: Copy + Default + Into<u16> + TryFrom<u16> + 'static,
{
    fn read(&mut self, words: &mut [Word]) -> Result<(), Infallible> {
        self.unselected(Operation::Read(words))
    }

    fn write(&mut self, words: &[Word]) -> Result<(), Infallible> {
        self.unselected(Operation::Write(words))
    }

    fn transfer(&mut self, read: &mut [Word], write: &[Word]) -> Result<(), Infallible> {
        self.unselected(Operation::Transfer(read, write))
    }

    fn transfer_in_place(&mut self, words: &mut [Word]) -> Result<(), Infallible> {
        self.unselected(Operation::TransferInPlace(words))
    }

    fn flush(&mut self) -> Result<(), Infallible> {
        Ok(())
    }
}

/// An `OutputPin`. Setting it takes 50 ns.
pub struct Output(Shared, Pin);

impl Output {
    pub(super) fn new(shared: Shared, pin: Pin) -> Self {
        Self(shared, pin)
    }

    fn set(&self, high: bool) -> Result<(), Infallible> {
        let (levels, hold) = (Levels::NONE.with(self.1, high), Some(PIN_PS));
        self.0
            .drive(|master| master.act(&Action::Pins { levels, hold }));
        Ok(())
    }
}

impl digital::ErrorType for Output {
    type Error = Infallible;
}

impl digital::OutputPin for Output {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.set(false)
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.set(true)
    }
}

/// A `DelayNs`, during which the panel goes on scanning.
pub struct Delay(Shared);

impl Delay {
    pub(super) fn new(shared: Shared) -> Self {
        Self(shared)
    }

    fn wait(&self, count: u32, unit: u64) {
        self.0.drive(|master| master.wait(u64::from(count) * unit));
    }
}

impl delay::DelayNs for Delay {
    fn delay_ns(&mut self, nanoseconds: u32) {
        self.wait(nanoseconds, NANOSECOND);
    }

    fn delay_us(&mut self, microseconds: u32) {
        self.wait(microseconds, MICROSECOND);
    }

    fn delay_ms(&mut self, milliseconds: u32) {
        self.wait(milliseconds, MILLISECOND);
    }
}
