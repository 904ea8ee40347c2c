//! ARM's PrimeCell PL111 driving one TFT panel, as the TI-84 Plus CE has it.

mod pixels;

use self::pixels::Format;
use super::bits::{bit, field};
use super::bus::{Access, inputs_with};
use super::video::{Controller, Events, Memory, Polarity, Raster, Scan, Sweep};

const UPBASE: u32 = 0x10;
const LPBASE: u32 = 0x14;
const CONTROL: u32 = 0x18;
const IMSC: u32 = 0x1C;
const RIS: u32 = 0x20;
const MIS: u32 = 0x24;
const ICR: u32 = 0x28;
const UPCURR: u32 = 0x2C;
const PALETTE: u32 = 0x200;
const IDENTIFICATION: u32 = 0xFE0;

const UNDERFLOW: u32 = 1 << 1;
const BASE_UPDATE: u32 = 1 << 2;
const VERTICAL_COMPARE: u32 = 1 << 3;

#[derive(Clone, Copy, Debug, Default)]
struct Stored {
    timing: [u32; 4],
    upbase: u32,
    lpbase: u32,
    control: u32,
    imsc: u32,
    ris: u32,
    upcurr: u32,
}

/// The registers of a [`Pl111`](super::Pl111).
#[derive(Clone, Debug)]
pub struct Pl111Registers {
    stored: Stored,
    /// Two entries a word, the even one in the low half.
    palette: [u32; 128],
    format: Format,
    polarity: Polarity,
    long_bursts: bool,
    /// UPBASE has been taken for this frame.
    fetching: bool,
}

impl Default for Pl111Registers {
    fn default() -> Self {
        Self {
            stored: Stored::default(),
            palette: [0; 128],
            format: Format::default(),
            polarity: Polarity::default(),
            long_bursts: false,
            fetching: false,
        }
    }
}

impl Pl111Registers {
    fn write(&mut self, write: Access) {
        let stored = &mut self.stored;
        match write.offset {
            offset @ 0..UPBASE => {
                let index = offset as usize / 4;
                write.store(
                    &mut stored.timing[index],
                    [!3, !0, !0x8000, 0x1_007F][index],
                );
            }
            UPBASE => write.store(&mut stored.upbase, !7),
            LPBASE => write.store(&mut stored.lpbase, !7),
            CONTROL => write.store(&mut stored.control, 0x1_3FFF),
            IMSC => write.store(&mut stored.imsc, 0x1E),
            ICR => stored.ris &= !write.ones(),
            offset @ PALETTE..0x400 => {
                write.store(&mut self.palette[(offset - PALETTE) as usize / 4], !0);
            }
            _ => {}
        }
    }
}

impl Controller for Pl111Registers {
    const INPUTS: &[&str] = &inputs_with::<11>(Memory::INPUTS.split_at(4).0);
    const SPAN: u32 = 0x1000;
    const FIFO_WORDS: usize = 64;
    const MEMORY_WORDS: usize = 0x8_0000 / 4;

    fn read(&self, offset: u32, _scan: &Scan) -> u32 {
        let stored = &self.stored;
        match offset {
            0..UPBASE => stored.timing[offset as usize / 4],
            UPBASE => stored.upbase,
            LPBASE => stored.lpbase,
            CONTROL => stored.control,
            IMSC => stored.imsc,
            RIS => stored.ris,
            MIS => stored.ris & stored.imsc,
            UPCURR => stored.upcurr,
            PALETTE..0x400 => self.palette[(offset - PALETTE) as usize / 4],
            IDENTIFICATION.. => [0x11, 0x11, 0x14, 0x00, 0x0D, 0xF0, 0x05, 0xB1]
                [(offset - IDENTIFICATION) as usize / 4],
            _ => 0,
        }
    }

    #[inline]
    fn edge(&mut self, events: &Events, write: Option<Access>) -> bool {
        let mut raised = 0;
        if events.underrun {
            raised |= UNDERFLOW;
        }
        if events.sync_over {
            (self.stored.upcurr, self.fetching) = (self.stored.upbase, true);
            raised |= BASE_UPDATE;
        }
        if events
            .entered
            .is_some_and(|phase| phase as u32 == field(self.stored.control, 13, 12))
        {
            raised |= VERTICAL_COMPARE;
        }
        if let Some(write) = write {
            self.write(write);
        }
        self.stored.ris |= raised;
        raised != 0 || write.is_some()
    }

    fn reset(&mut self) {
        self.stored = Stored::default();
    }

    #[inline]
    fn enabled(&self) -> bool {
        bit(self.stored.control, 0)
    }

    fn interrupt(&self) -> bool {
        self.stored.ris & self.stored.imsc != 0
    }

    fn take_settings(&mut self) -> Raster {
        let [timing0, timing1, timing2, _] = self.stored.timing;
        self.format = Format::new(self.stored.control);
        self.long_bursts = bit(self.stored.control, 16);
        self.fetching = false;
        self.polarity = Polarity {
            vsync_low: bit(timing2, 11),
            hsync_low: bit(timing2, 12),
            samples_rising: bit(timing2, 13),
            enable_low: bit(timing2, 14),
        };
        let divider = field(timing2, 31, 27) * 32 + field(timing2, 4, 0) + 2;
        let (hsw, hfp, hbp) = (
            field(timing0, 15, 8),
            field(timing0, 23, 16),
            field(timing0, 31, 24),
        );
        let (vsw, vfp, vbp) = (
            field(timing1, 15, 10),
            field(timing1, 23, 16),
            field(timing1, 31, 24),
        );
        let (cpl, lpp) = (field(timing2, 25, 16), field(timing1, 9, 0));
        Raster {
            half_period: if bit(timing2, 26) { 1 } else { divider },
            line: Sweep::new([hsw + 1, hbp + 1, cpl + 1, hfp + 1]),
            frame: Sweep::new([vsw + 1, vbp, lpp + 1, vfp]),
        }
    }

    #[inline]
    fn burst_words(&self) -> usize {
        if self.long_bursts { 64 / 4 } else { 32 / 4 }
    }

    #[inline]
    fn address(&self) -> u32 {
        field(self.stored.upcurr, 18, 2)
    }

    #[inline]
    fn more_to_fetch(&self) -> bool {
        self.fetching
    }

    #[inline]
    fn fetched(&mut self) {
        self.stored.upcurr = self.stored.upcurr.wrapping_add(4);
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
        pixel.map_or(0, |pixel| self.format.colour(pixel, &self.palette))
    }

    #[inline]
    fn polarity(&self) -> Polarity {
        self.polarity
    }

    #[inline]
    fn data_pins(&self, colour: u32) -> u32 {
        if bit(self.stored.control, 11) {
            colour
        } else {
            0
        }
    }

    fn registers(&self) -> impl IntoIterator<Item = (&'static str, u32)> {
        let stored = &self.stored;
        [
            ("timing0", stored.timing[0]),
            ("timing1", stored.timing[1]),
            ("timing2", stored.timing[2]),
            ("timing3", stored.timing[3]),
            ("upbase", stored.upbase),
            ("lpbase", stored.lpbase),
            ("control", stored.control),
            ("imsc", stored.imsc),
            ("pending", stored.ris >> 1),
        ]
    }

    #[inline]
    fn scan_signals(&self, _scan: &Scan) -> impl IntoIterator<Item = (&'static str, u32)> {
        [("upcurr_word", self.stored.upcurr / 4)]
    }
}
