//! What the two video hosts have in common: a raster, and DMA through a FIFO to the pins.

mod host;
mod memory;
mod raster;
mod scan;

pub use host::VideoHost;
pub use memory::Memory;
pub use raster::{Phase, Raster, Sweep};
pub use scan::{Events, Scan};

use super::Mistake;
use super::bus::Access;

/// The levels and the clock edge of the panel that a video host is set up for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Polarity {
    /// The panel takes its inputs as the pixel clock rises; otherwise as it falls.
    pub samples_rising: bool,
    /// HSYNC is active low.
    pub hsync_low: bool,
    /// VSYNC is active low.
    pub vsync_low: bool,
    /// Data enable is active low.
    pub enable_low: bool,
}

/// One chip's registers, and what they make of the scan. "This frame" means as taken by the last
/// [`Controller::take_settings`].
pub trait Controller: Default {
    /// The inputs: the bus's, then the memory's.
    const INPUTS: &'static [&'static str];
    /// Bytes of register space.
    const SPAN: u32;
    /// Words that the FIFO holds.
    const FIFO_WORDS: usize;
    /// Words of system memory.
    const MEMORY_WORDS: usize;

    /// What a read gives.
    fn read(&self, offset: u32, scan: &Scan) -> u32;
    /// A clock edge with `events`, and perhaps a write. Says whether any register changed.
    fn edge(&mut self, events: &Events, write: Option<Access>) -> bool;
    /// Returns the registers to their reset values.
    fn reset(&mut self);
    /// Whether video is switched on.
    fn enabled(&self) -> bool;
    /// The level of the interrupt line.
    fn interrupt(&self) -> bool;
    /// What is wrong with an access at this point of the scan.
    fn check_access(&self, _offset: u32, _scan: &Scan) -> Option<Mistake> {
        None
    }
    /// What is wrong with running a frame as the registers stand.
    fn check_settings(&self) -> Vec<Mistake> {
        Vec::new()
    }

    /// Takes the settings for a new frame, and gives its timing.
    fn take_settings(&mut self) -> Raster;
    /// Words in a burst, this frame.
    fn burst_words(&self) -> usize;
    /// The word address that DMA stands at.
    fn address(&self) -> u32;
    /// Whether it has a word to fetch there.
    fn more_to_fetch(&self) -> bool;
    /// That word has been fetched.
    fn fetched(&mut self);
    /// Bits of memory that a pixel takes, this frame.
    fn pixel_bits(&self) -> u32;
    /// Pixel number `index` of a word.
    fn unpack(&self, word: u32, index: u32) -> u32;
    /// What the data pins carry for a pixel; there is none after an underrun.
    fn colour(&self, pixel: Option<u32>) -> u32;

    /// The polarity of the pins.
    fn polarity(&self) -> Polarity;
    /// The levels of the data pins, given the colour.
    fn data_pins(&self, colour: u32) -> u32;
    /// The registers by name. They change only when [`Controller::edge`] says so.
    fn registers(&self) -> impl IntoIterator<Item = (&'static str, u32)>;
    /// The chip's own signals that follow the scan.
    fn scan_signals(&self, scan: &Scan) -> impl IntoIterator<Item = (&'static str, u32)>;
}
