//! The LCD controller of Samsung's S3C2440, in TFT mode.

mod pixels;
mod stored;

use self::pixels::Format;
use self::stored::{BANK, Stored};
use super::Mistake;
use super::bits::{bit, field};
use super::bus::{Access, inputs_with};
use super::video::{Controller, Events, Memory, Polarity, Raster, Scan, Sweep};

const LCDCON1: u32 = 0x00;
const LCDCON5: u32 = 0x10;
const LCDINTPND: u32 = 0x54;
const LCDSRCPND: u32 = 0x58;
const TCONSEL: u32 = 0x60;
const PALETTE: u32 = 0x400;

// Bits of LCDCON5, by number.
const ENLEND: u32 = 2;
const PWREN: u32 = 3;
const INVLEND: u32 = 4;
const INVPWREN: u32 = 5;
const INVVDEN: u32 = 6;
const INVVD: u32 = 7;
const INVVFRAME: u32 = 8;
const INVVLINE: u32 = 9;
const INVVCLK: u32 = 10;

const INT_FICNT: u32 = 1;
const INT_FRSYN: u32 = 2;

const BANK_WORDS: u32 = BANK / 2;

/// The registers of an [`S3c2440`](super::S3c2440).
#[derive(Clone, Debug)]
pub struct S3c2440Registers {
    stored: Stored,
    palette: [u32; 256],
    srcpnd: u32,
    intpnd: u32,
    format: Format,
    /// The next word to fetch and the frame's end, within the bank.
    word: u32,
    stop: u32,
    /// Words fetched of this line.
    column: u32,
}

impl Default for S3c2440Registers {
    fn default() -> Self {
        Self {
            stored: Stored::default(),
            palette: [0; 256],
            srcpnd: 0,
            intpnd: 0,
            format: Format::default(),
            word: 0,
            stop: 0,
            column: 0,
        }
    }
}

/// LINECNT.
#[inline]
fn lines_to_come(scan: &Scan) -> u32 {
    let frame = &scan.raster.frame;
    let to_come = frame
        .active_length()
        .saturating_sub(frame.active_position() + 1);
    if scan.running { to_come } else { 0 }
}

impl S3c2440Registers {
    fn write(&mut self, write: Access) {
        match write.offset {
            LCDINTPND => self.intpnd &= !write.ones(),
            LCDSRCPND => self.srcpnd &= !write.ones(),
            offset @ PALETTE.. => {
                write.store(&mut self.palette[(offset - PALETTE) as usize / 4], 0xFFFF)
            }
            offset => {
                if let Some((register, bits)) = self.stored.find(offset) {
                    write.store(register, u32::MAX >> (32 - bits));
                }
            }
        }
    }

    #[inline]
    fn lcdcon5(&self, number: u32) -> bool {
        bit(self.stored.con[4], number)
    }
}

impl Controller for S3c2440Registers {
    const INPUTS: &[&str] = &inputs_with::<12>(&Memory::INPUTS);
    const SPAN: u32 = 0x800;
    const FIFO_WORDS: usize = 16;
    const MEMORY_WORDS: usize = BANK_WORDS as usize;

    fn read(&self, offset: u32, scan: &Scan) -> u32 {
        let stored = self.stored.get(offset);
        let (line, frame) = (scan.raster.line.phase, scan.raster.frame.phase);
        match offset {
            LCDCON1 => stored | lines_to_come(scan) << 18,
            LCDCON5 => stored | (frame as u32) << 15 | (line as u32) << 13,
            LCDINTPND => self.intpnd,
            LCDSRCPND => self.srcpnd,
            TCONSEL => stored | 3 << 10,
            PALETTE.. => self.palette[(offset - PALETTE) as usize / 4],
            _ => stored,
        }
    }

    #[inline]
    fn edge(&mut self, events: &Events, write: Option<Access>) -> bool {
        let before = (self.srcpnd, self.intpnd);
        let unmasked = self.srcpnd & !self.stored.intmsk;
        let trigger = if bit(self.stored.intmsk, 2) { 8 } else { 4 };
        if let Some(write) = write {
            self.write(write);
        }
        self.intpnd |= unmasked;
        if events.frame_over {
            self.srcpnd |= INT_FRSYN;
        }
        if events.fifo_fell_to == Some(trigger) {
            self.srcpnd |= INT_FICNT;
        }
        write.is_some() || before != (self.srcpnd, self.intpnd)
    }

    fn reset(&mut self) {
        (self.stored, self.srcpnd, self.intpnd) = (Stored::default(), 0, 0);
    }

    #[inline]
    fn enabled(&self) -> bool {
        bit(self.stored.con[0], 0)
    }

    fn interrupt(&self) -> bool {
        self.intpnd != 0
    }

    fn check_access(&self, offset: u32, scan: &Scan) -> Option<Mistake> {
        let index = offset.checked_sub(PALETTE)? / 4;
        (scan.running && scan.raster.visible()).then_some(Mistake::PaletteInUse { index })
    }

    fn check_settings(&self) -> Vec<Mistake> {
        self.stored.mistakes()
    }

    fn take_settings(&mut self) -> Raster {
        let stored = &self.stored;
        self.format = stored.format();
        (self.word, self.stop, self.column) = (stored.base() / 2, stored.saddr[1] / 2, 0);
        let [con1, con2, con3, con4, _] = stored.con;
        let (hspw, hbpd, hfpd) = (field(con4, 7, 0), field(con3, 25, 19), field(con3, 7, 0));
        let (vspw, vbpd, vfpd) = (field(con2, 5, 0), field(con2, 31, 24), field(con2, 13, 6));
        Raster {
            half_period: field(con1, 17, 8) + 1,
            line: Sweep::new([hspw + 1, hbpd + 1, stored.width(), hfpd + 1]),
            frame: Sweep::new([vspw + 1, vbpd + 1, stored.height(), vfpd + 1]),
        }
    }

    #[inline]
    fn burst_words(&self) -> usize {
        4
    }

    #[inline]
    fn address(&self) -> u32 {
        self.stored.bank() * BANK_WORDS + self.word
    }

    #[inline]
    fn more_to_fetch(&self) -> bool {
        self.word != self.stop
    }

    #[inline]
    fn fetched(&mut self) {
        // The count is as wide as PAGEWIDTH, so a width of 0 acts as 1024 words.
        self.column = (self.column + 1) % 1024;
        self.word += 1;
        if self.column == self.stored.page_width() / 2 {
            self.column = 0;
            self.word += self.stored.offset_size() / 2;
        }
        self.word %= BANK_WORDS;
    }

    #[inline]
    fn pixel_bits(&self) -> u32 {
        self.format.bits()
    }

    #[inline]
    fn unpack(&self, word: u32, index: u32) -> u32 {
        self.format.unpack(word, index)
    }

    #[inline]
    fn colour(&self, pixel: Option<u32>) -> u32 {
        self.format.colour(pixel, &self.palette)
    }

    #[inline]
    fn polarity(&self) -> Polarity {
        Polarity {
            samples_rising: self.lcdcon5(INVVCLK),
            hsync_low: self.lcdcon5(INVVLINE),
            vsync_low: self.lcdcon5(INVVFRAME),
            enable_low: self.lcdcon5(INVVDEN),
        }
    }

    #[inline]
    fn data_pins(&self, colour: u32) -> u32 {
        if self.lcdcon5(INVVD) {
            colour ^ 0xFF_FFFF
        } else {
            colour
        }
    }

    fn registers(&self) -> impl IntoIterator<Item = (&'static str, u32)> {
        let stored = &self.stored;
        let power = (self.lcdcon5(PWREN) && self.enabled()) != self.lcdcon5(INVPWREN);
        [
            ("lcdcon1", stored.con[0]),
            ("lcdcon2", stored.con[1]),
            ("lcdcon3", stored.con[2]),
            ("lcdcon4", stored.con[3]),
            ("lcdcon5", stored.con[4]),
            ("lcdsaddr1", stored.saddr[0]),
            ("lcdsaddr2", stored.saddr[1]),
            ("lcdsaddr3", stored.saddr[2]),
            ("redlut", stored.stn[0]),
            ("greenlut", stored.stn[1]),
            ("bluelut", stored.stn[2]),
            ("dithmode", stored.stn[3]),
            ("tpal", stored.tpal),
            ("lcdintmsk", stored.intmsk),
            ("tconsel", stored.tconsel),
            ("lcdsrcpnd", self.srcpnd),
            ("lcdintpnd", self.intpnd),
            ("power_enable", power.into()),
        ]
    }

    #[inline]
    fn scan_signals(&self, scan: &Scan) -> impl IntoIterator<Item = (&'static str, u32)> {
        // S3C2440A figure 15-6: LEND lasts for the last pixel, and falls with VDEN.
        let line_end = (self.lcdcon5(ENLEND) && scan.shown.last_pixel) != self.lcdcon5(INVLEND);
        [
            ("linecnt", lines_to_come(scan)),
            ("stop_word", self.stop),
            ("column_word", self.column),
            ("line_end", line_end.into()),
        ]
    }
}
