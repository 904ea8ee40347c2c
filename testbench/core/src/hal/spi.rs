//! The serial links.

use std::marker::PhantomData;

use embedded_hal::spi::{self, ErrorKind, ErrorType, Operation};
use panelbench_vectors::Wire;
use panelbench_vectors::units::NANOSECOND;

use crate::Panel;
use crate::error::{Error, Result};
use crate::link::Waveform;
use crate::panel::{Master, Rig};

/// A `SpiDevice`, which holds chip select low for each transaction. It is also a `SpiBus`, which
/// leaves chip select to [`Panel::pin`]. Bits that the panel does not drive read as 0. On a
/// parallel link, any use of it is an error.
#[derive(Clone)]
pub struct Spi<Word = u8>(Panel, PhantomData<fn(Word)>);

impl<Word> Spi<Word> {
    pub(crate) fn new(panel: Panel) -> Self {
        Self(panel, PhantomData)
    }

    fn drive(&self, work: impl FnOnce(&mut Master<Rig>) -> Result<()>) -> Result<()> {
        let driven = self.0.unless_finished(|player| {
            player.master().link().check_wire(Wire::Sck)?;
            work(player.master())
        });
        driven.map(drop)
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
    master.drive(Waveform::rest_clock)
}

impl spi::Error for Error {
    fn kind(&self) -> ErrorKind {
        ErrorKind::Other
    }
}

impl<Word> ErrorType for Spi<Word> {
    type Error = Error;
}

macro_rules! spi_traits {
    ($hal:ident $(, $async:ident)?) => {
        impl<Word> $hal::spi::SpiDevice<Word> for Spi<Word>
        where
            Word: Copy + Default + Into<u16> + TryFrom<u16> + 'static,
        {
            $($async)? fn transaction(&mut self, all: &mut [Operation<'_, Word>]) -> Result<()> {
                self.drive(|master| {
                    master.drive(|host| host.open(None))?;
                    all.iter_mut().try_for_each(|each| operate(master, each))?;
                    master.drive(Waveform::release)
                })
            }
        }

        impl<Word> $hal::spi::SpiBus<Word> for Spi<Word>
        where
            Word: Copy + Default + Into<u16> + TryFrom<u16> + 'static,
        {
            $($async)? fn read(&mut self, words: &mut [Word]) -> Result<()> {
                self.drive(|master| operate(master, &mut Operation::Read(words)))
            }

            $($async)? fn write(&mut self, words: &[Word]) -> Result<()> {
                self.drive(|master| operate(master, &mut Operation::Write(words)))
            }

            $($async)? fn transfer(&mut self, read: &mut [Word], write: &[Word]) -> Result<()> {
                self.drive(|master| operate(master, &mut Operation::Transfer(read, write)))
            }

            $($async)? fn transfer_in_place(&mut self, words: &mut [Word]) -> Result<()> {
                self.drive(|master| operate(master, &mut Operation::TransferInPlace(words)))
            }

            $($async)? fn flush(&mut self) -> Result<()> {
                Ok(())
            }
        }
    };
}

spi_traits!(embedded_hal);
spi_traits!(embedded_hal_async, async);
