//! The commands of each DCS chip, as its documents list them.

use panelbench_vectors::Device;

/// What follows a command byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Takes {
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
pub(super) struct Command {
    pub code: u8,
    pub name: &'static str,
    pub purpose: &'static str,
    pub takes: Takes,
}

type Row = (u8, &'static str, Takes, &'static str);

use Takes::{Exactly, Pixels, Reply};

const fn some(usual: u8, most: u8) -> Takes {
    Takes::UpTo { usual, most }
}

const fn list(most: u8) -> Takes {
    some(most, most)
}

pub(super) const DEVICES: [Device; 4] = [
    Device::St7789,
    Device::Ili9341,
    Device::St7735,
    Device::Ili9486,
];

/// The command that `code` is on `device`.
pub(super) fn find(device: Device, code: u8) -> Option<Command> {
    let tables: &[&[Row]] = match device {
        Device::St7789 => &[CORE, LARGER, GAMMA_CURVE, ST7789],
        Device::Ili9341 => &[CORE, LARGER, GAMMA_CURVE, ILITEK, ILI9341],
        Device::St7735 => &[CORE, GAMMA_CURVE, ST7735],
        Device::Ili9486 => &[CORE, LARGER, ILITEK, ILI9486],
        Device::Ili9335 => &[],
    };
    let mut rows = tables.iter().copied().flatten();
    let &(code, name, takes, purpose) = rows.find(|row| row.0 == code)?;
    Some(Command {
        code,
        name,
        purpose,
        takes,
    })
}

const CORE: &[Row] = &[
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
const LARGER: &[Row] = &[
    (0x3C, "RAMWRC", Pixels, "write on from the pointer"),
    (0x3E, "RAMRDC", Reply, "read on from the pointer"),
    (0x44, "STE", Exactly(2), "tearing line"),
    (0x45, "GSCAN", Reply, "read the scan line"),
    (0x51, "WRDISBV", Exactly(1), "brightness"),
    (0x52, "RDDISBV", Reply, "read the brightness"),
    (0x53, "WRCTRLD", Exactly(1), "backlight control"),
    (0x54, "RDCTRLD", Reply, "read the backlight control"),
    (0x55, "WRCACE", Exactly(1), "adaptive brightness"),
    (0x56, "RDCABC", Reply, "read the adaptive brightness"),
    (0x5E, "WRCABCMB", Exactly(1), "least brightness"),
    (0x5F, "RDCABCMB", Reply, "read the least brightness"),
];

const GAMMA_CURVE: &[Row] = &[(0x26, "GAMSET", Exactly(1), "gamma curve")];

const ST7789: &[Row] = &[
    (0x68, "RDABCSDR", Reply, "read the brightness self-test"),
    (0xB0, "RAMCTRL", some(1, 2), "memory control"),
    (0xB1, "RGBCTRL", list(3), "RGB port"),
    (0xB2, "PORCTRL", list(5), "porches"),
    (0xB3, "FRCTRL1", list(3), "idle and partial frame rate"),
    (0xB5, "PARCTRL", list(1), "hidden lines"),
    (0xB7, "GCTRL", list(1), "gate voltages"),
    (0xB8, "GTADJ", list(4), "gate timing"),
    (0xBA, "DGMEN", list(1), "digital gamma"),
    (0xBB, "VCOMS", list(1), "VCOM level"),
    (0xBC, "POWSAVE", list(1), "power saving"),
    (0xBD, "DLPOFFSAVE", list(1), "power saving while off"),
    (0xC0, "LCMCTRL", list(1), "flips of MADCTL and inversion"),
    (0xC1, "IDSET", list(3), "identity"),
    (0xC2, "VDVVRHEN", some(1, 2), "VDV and VRH source"),
    (0xC3, "VRHS", list(1), "VRH level"),
    (0xC4, "VDVS", list(1), "VDV level"),
    (0xC5, "VCMOFSET", list(1), "VCOM offset"),
    (0xC6, "FRCTRL2", list(1), "frame rate"),
    (0xC7, "CABCCTRL", list(1), "backlight PWM"),
    (0xC8, "REGSEL1", list(1), "fixed value"),
    (0xCA, "REGSEL2", list(1), "fixed value"),
    (0xCC, "PWMFRSEL", list(1), "PWM frequency"),
    (0xD0, "PWCTRL1", list(2), "power"),
    (0xD2, "VAPVANEN", list(1), "test output"),
    (0xDF, "CMD2EN", list(4), "second command table"),
    (0xE0, "PVGAMCTRL", Exactly(14), "positive gamma"),
    (0xE1, "NVGAMCTRL", Exactly(14), "negative gamma"),
    (0xE2, "DGMLUTR", list(64), "digital gamma for red"),
    (0xE3, "DGMLUTB", list(64), "digital gamma for blue"),
    (0xE4, "GATECTRL", list(3), "gate scan"),
    (0xE7, "SPI2EN", list(1), "second data lane"),
    (0xE8, "PWCTRL2", list(1), "power"),
    (0xE9, "EQCTRL", list(3), "equalising times"),
    (0xEC, "PROMCTRL", list(1), "non-volatile programming"),
    (0xFA, "PROMEN", list(4), "non-volatile enable"),
    (0xFC, "NVMSET", list(2), "non-volatile data"),
    (0xFE, "PROMACT", list(2), "non-volatile action"),
];

/// What the ILI9341 and the ILI9486 share.
const ILITEK: &[Row] = &[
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

const ILI9341: &[Row] = &[
    (0x2D, "RGBSET", Exactly(128), "colour table"),
    (0xB6, "DISCTRL", some(2, 4), "scan direction"),
    (0xC0, "PWCTRL1", list(1), "power"),
    (0xC1, "PWCTRL2", list(1), "power"),
    (0xC5, "VMCTRL1", list(2), "VCOM level"),
    (0xC7, "VMCTRL2", list(1), "VCOM offset"),
    (0xCB, "PWCTRLA", list(5), "power"),
    (0xCF, "PWCTRLB", list(3), "power"),
    (0xD9, "RDINDEX", list(1), "byte for the next read"),
    (0xE8, "DTCTRLA", list(3), "driver timing"),
    (0xEA, "DTCTRLB", list(2), "driver timing"),
    (0xED, "PWRSEQ", list(4), "power-on sequence"),
    (0xEF, "VENDOR", list(3), "undocumented"),
    (0xF2, "EN3G", list(1), "three-gamma enable"),
    (0xF6, "IFCTL", some(1, 3), "interface control"),
    (0xF7, "PRC", list(1), "pump ratio"),
];

const ILI9486: &[Row] = &[
    (0x22, "ALLPOFF", Exactly(0), "all pixels off"),
    (0x23, "ALLPON", Exactly(0), "all pixels on"),
    (0xB6, "DISCTRL", some(2, 3), "scan direction"),
    (0xC0, "PWCTRL1", list(2), "power"),
    (0xC1, "PWCTRL2", some(1, 2), "power"),
    (0xC2, "PWCTRL3", list(1), "power in normal mode"),
    (0xC3, "PWCTRL4", list(1), "power in idle mode"),
    (0xC4, "PWCTRL5", list(1), "power in partial mode"),
    (0xC5, "VMCTRL", some(2, 4), "VCOM level"),
    (0xF1, "VENDOR", some(1, 8), "undocumented"),
    (0xF2, "VENDOR", some(1, 9), "undocumented"),
    (0xF4, "VENDOR", some(1, 5), "undocumented"),
    (0xF8, "VENDOR", some(1, 2), "undocumented"),
    (0xF9, "VENDOR", some(1, 2), "undocumented"),
];

const ST7735: &[Row] = &[
    (0x2D, "RGBSET", Exactly(128), "colour table"),
    (0xB1, "FRMCTR1", list(3), "frame rate"),
    (0xB2, "FRMCTR2", list(3), "idle frame rate"),
    (0xB3, "FRMCTR3", list(6), "partial frame rate"),
    (0xB4, "INVCTR", list(1), "polarity pattern"),
    (0xB6, "DISSET5", list(2), "gate timing"),
    (0xC0, "PWCTR1", some(2, 3), "power"),
    (0xC1, "PWCTR2", list(1), "power"),
    (0xC2, "PWCTR3", list(2), "power in normal mode"),
    (0xC3, "PWCTR4", list(2), "power in idle mode"),
    (0xC4, "PWCTR5", list(2), "power in partial mode"),
    (0xC5, "VMCTR1", some(1, 2), "VCOM level"),
    (0xC7, "VMOFCTR", list(1), "VCOM offset"),
    (0xD1, "WRID2", list(1), "write ID2"),
    (0xD2, "WRID3", list(1), "write ID3"),
    (0xD9, "NVFCTR1", list(1), "non-volatile control"),
    (0xDE, "NVFCTR2", list(2), "non-volatile read"),
    (0xDF, "NVFCTR3", list(2), "non-volatile write"),
    (0xE0, "GMCTRP1", Exactly(16), "positive gamma"),
    (0xE1, "GMCTRN1", Exactly(16), "negative gamma"),
    (0xFC, "PWCTR6", some(1, 2), "gate pump"),
];
