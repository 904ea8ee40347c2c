//! The commands that DCS chips share, as their documents list them.

/// What follows a command byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Takes {
    /// A list that is of no use unless it is whole.
    Exactly(u8),
    /// Settings that stand alone. Drivers commonly stop after `usual` of them.
    UpTo {
        usual: u8,
        most: u8,
    },
    Pixels,
    Reply,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Command {
    pub code: u8,
    pub name: &'static str,
    pub purpose: &'static str,
    pub takes: Takes,
}

pub(super) type Row = (u8, &'static str, Takes, &'static str);

use Takes::{Exactly, Pixels, Reply};

pub(super) const fn some(usual: u8, most: u8) -> Takes {
    Takes::UpTo { usual, most }
}

pub(super) const fn list(most: u8) -> Takes {
    some(most, most)
}

/// A command that drivers send and no datasheet lists, with up to so many parameters.
pub(super) const fn undocumented(code: u8, most: u8) -> Row {
    (code, "VENDOR", some(1, most), "undocumented")
}

pub(super) const CORE: &[Row] = &[
    (0x2A, "CASET", Exactly(4), "window columns"),
    (0x2B, "RASET", Exactly(4), "window rows"),
    (0x2C, "RAMWR", Pixels, "write from the window's start"),
    (0x00, "NOP", Exactly(0), "no operation"),
    (0x01, "SWRESET", Exactly(0), "software reset"),
    (0x04, "RDDID", Reply, "read the identity"),
    (0x09, "RDDST", Reply, "read the status"),
    (0x0A, "RDDPM", Reply, "read the power mode"),
    (0x0B, "RDDMADCTL", Reply, "read MADCTL"),
    (0x0C, "RDDCOLMOD", Reply, "read COLMOD"),
    (0x0D, "RDDIM", Reply, "read the image mode"),
    (0x0E, "RDDSM", Reply, "read the signal mode"),
    (0x0F, "RDDSDR", Reply, "read the self-test"),
    (0x10, "SLPIN", Exactly(0), "sleep"),
    (0x11, "SLPOUT", Exactly(0), "wake"),
    (0x12, "PTLON", Exactly(0), "partial mode"),
    (0x13, "NORON", Exactly(0), "normal mode"),
    (0x20, "INVOFF", Exactly(0), "inversion off"),
    (0x21, "INVON", Exactly(0), "inversion on"),
    (0x28, "DISPOFF", Exactly(0), "display off"),
    (0x29, "DISPON", Exactly(0), "display on"),
    (0x2E, "RAMRD", Reply, "read from the window's start"),
    (0x30, "PTLAR", Exactly(4), "partial area"),
    (0x33, "VSCRDEF", Exactly(6), "scroll areas"),
    (0x34, "TEOFF", Exactly(0), "tearing output off"),
    (0x35, "TEON", Exactly(1), "tearing output on"),
    (0x36, "MADCTL", Exactly(1), "address and colour order"),
    (0x37, "VSCSAD", Exactly(2), "scroll start"),
    (0x38, "IDMOFF", Exactly(0), "full colour"),
    (0x39, "IDMON", Exactly(0), "eight colours"),
    (0x3A, "COLMOD", Exactly(1), "pixel format"),
    (0xDA, "RDID1", Reply, "read ID1"),
    (0xDB, "RDID2", Reply, "read ID2"),
    (0xDC, "RDID3", Reply, "read ID3"),
];

/// What all but the ST7735 have.
pub(super) const LARGER: &[Row] = &[
    (0x3C, "RAMWRC", Pixels, "write on from the pointer"),
    (0x44, "STE", Exactly(2), "tearing line"),
    (0x45, "GSCAN", Reply, "read the scan line"),
    (0x51, "WRDISBV", Exactly(1), "brightness"),
    (0x53, "WRCTRLD", Exactly(1), "backlight control"),
];

/// What the GC9A01 lacks as well.
pub(super) const LARGEST: &[Row] = &[
    (0x3E, "RAMRDC", Reply, "read on from the pointer"),
    (0x52, "RDDISBV", Reply, "read the brightness"),
    (0x54, "RDCTRLD", Reply, "read the backlight control"),
    (0x55, "WRCACE", Exactly(1), "adaptive brightness"),
    (0x56, "RDCABC", Reply, "read the adaptive brightness"),
    (0x5E, "WRCABCMB", Exactly(1), "least brightness"),
    (0x5F, "RDCABCMB", Reply, "read the least brightness"),
];

/// What the chips with a DSI port have.
pub(super) const DSI: &[Row] = &[
    (0x05, "RDNUMED", Reply, "read the count of DSI errors"),
    (0xAA, "RDFCS", Reply, "read the first checksum"),
    (0xAF, "RDCFCS", Reply, "read the running checksum"),
];

/// The non-volatile memory, on Ilitek's chips and the ST7796.
pub(super) const NV_MEMORY: &[Row] = &[
    (0xD0, "NVMWR", list(2), "non-volatile write"),
    (0xD1, "NVMPKEY", list(3), "non-volatile key"),
    (0xD2, "RDNVM", some(0, 5), "read the non-volatile status"),
];

pub(super) const GAMMA_CURVE: &[Row] = &[(0x26, "GAMSET", Exactly(1), "gamma curve")];

/// What Ilitek's chips share.
pub(super) const ILITEK: &[Row] = &[
    (0xB0, "IFMODE", list(1), "interface signals"),
    (0xB1, "FRMCTR1", some(1, 2), "frame rate"),
    (0xB2, "FRMCTR2", list(2), "idle frame rate"),
    (0xB3, "FRMCTR3", list(2), "partial frame rate"),
    (0xB4, "INVTR", list(1), "polarity pattern"),
    (0xB5, "PRCTR", list(4), "porches"),
    (0xB7, "ETMOD", list(1), "entry mode"),
    (0xD3, "RDID4", Reply, "read the chip's number"),
    (0xE0, "PGAMCTRL", Exactly(15), "positive gamma"),
    (0xE1, "NGAMCTRL", Exactly(15), "negative gamma"),
    (0xE2, "DGAMCTRL1", list(16), "digital gamma"),
    (0xE3, "DGAMCTRL2", list(64), "digital gamma"),
];
