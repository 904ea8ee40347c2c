//! What software can do wrong with a host.

/// Something that the hardware lets through, with a result that is wrong or undefined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mistake {
    /// A pixel was due and the FIFO was empty. Only the first of a frame is told.
    Underrun {
        /// The pixel's column.
        x: u32,
        /// Its line.
        y: u32,
    },
    /// S3C2440: video runs in a mode that is not TFT with 1 to 24 bits a pixel.
    UnsupportedMode {
        /// PNRMODE.
        panel_mode: u32,
        /// BPPMODE.
        pixel_mode: u32,
    },
    /// S3C2440: video runs with LPC_EN or LCC_EN set.
    SamsungPanelTiming {
        /// The register.
        tconsel: u32,
    },
    /// S3C2440: PAGEWIDTH is not the length of a visible line.
    PageWidth {
        /// The field, in half-words.
        found: u32,
        /// Pixels in a line.
        pixels: u32,
        /// Bits of memory that a pixel takes.
        bits: u32,
    },
    /// S3C2440: LCDBASEL is not where the frame ends.
    EndAddress {
        /// The field.
        found: u32,
        /// What the other fields make it.
        wanted: u32,
    },
    /// S3C2440: the frame buffer runs past the end of its 4 MB bank.
    CrossesBank {
        /// The buffer's address.
        start: u32,
        /// Bytes beyond the bank.
        excess: u32,
    },
    /// S3C2440: a count of half-words is odd, so that a line does not start on a word.
    OddHalfWords {
        /// The field's name.
        field: &'static str,
        /// Its value.
        value: u32,
    },
    /// S3C2440: the palette was read or written during active video.
    PaletteInUse {
        /// The entry.
        index: u32,
    },
    /// FTSSP010: an entry was pushed to the full send FIFO, and dropped.
    SendFifoFull,
    /// FTSSP010: DATA was read while the receive FIFO was empty.
    ReceiveFifoEmpty,
    /// FTSSP010: an entry was pushed without a fresh write of one of its upper bytes.
    StaleUpperByte {
        /// That byte's offset.
        offset: u32,
    },
    /// FTSSP010: the controller was enabled as something other than an SPI master.
    NotSpiMaster {
        /// The register.
        cr0: u32,
    },
}

/// Counts clock edges, and dates mistakes by them.
#[derive(Clone, Debug, Default)]
pub(super) struct Log {
    pub edges: u64,
    entries: Vec<(u64, Mistake)>,
}

impl Log {
    /// A model that nobody asks must not grow without end.
    const KEPT: usize = 256;

    pub fn note(&mut self, mistake: Mistake) {
        if self.entries.len() < Self::KEPT {
            self.entries.push((self.edges, mistake));
        }
    }

    pub fn take(&mut self) -> Vec<(u64, Mistake)> {
        std::mem::take(&mut self.entries)
    }
}
