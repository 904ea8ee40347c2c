//! What the vendor's registers mean, in terms that all chips share.

use super::Bus;
use super::format::{Fill, Format};
use crate::WordLayout;

pub(super) fn bit(byte: u8, position: u8) -> bool {
    byte >> position & 1 == 1
}

/// The bits that turn, mirror or recolour the picture. With all of them clear, the first pixel
/// sent shows at (0, 0) and its first field is red.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Orientation {
    /// MV: CASET counts gate lines, and RASET the pixels along one.
    pub exchange: bool,
    /// MX: addresses run backwards along a gate line.
    pub mirror_x: bool,
    /// MY: addresses run backwards across the gate lines.
    pub mirror_y: bool,
    /// ML: the scan starts from the last line, and partial and scroll areas count from there.
    pub bottom_up: bool,
    /// The first field shows as blue.
    pub bgr: bool,
    /// Levels are inverted on their way out.
    pub inverted: bool,
    /// GS: the screen is upside down.
    pub reverse_gates: bool,
    /// SS: each line of the screen is mirrored.
    pub reverse_sources: bool,
    /// SM: the even gates are driven first, then the odd ones.
    pub interlaced: bool,
}

impl Orientation {
    /// GS, SS and SM as the second parameter of B6h holds them, on Ilitek's chips and their like.
    pub(super) fn of_ilitek_scan(byte: u8) -> Self {
        Self {
            reverse_gates: bit(byte, 6),
            reverse_sources: bit(byte, 5),
            interlaced: bit(byte, 4),
            ..Self::default()
        }
    }

    /// These bits, flipped by MADCTL and by 21h.
    pub(super) fn flipped_by(self, madctl: u8, inverted: bool) -> Self {
        Self {
            mirror_y: self.mirror_y != bit(madctl, 7),
            mirror_x: self.mirror_x != bit(madctl, 6),
            exchange: self.exchange != bit(madctl, 5),
            bottom_up: bit(madctl, 4),
            bgr: self.bgr != bit(madctl, 3),
            inverted: self.inverted != inverted,
            ..self
        }
    }
}

/// The shape of a frame on the chip's own clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Timing {
    /// Core clocks in one step of the scan.
    pub divider: u8,
    /// Steps in a line.
    pub line_steps: u16,
    /// Lines before the picture.
    pub back_porch: u16,
    /// Lines after it.
    pub front_porch: u16,
}

impl Timing {
    pub(super) fn new(halvings: u8, line_steps: u16, back: u8, front: u8) -> Self {
        Self {
            divider: 1 << halvings,
            line_steps,
            back_porch: back.max(1).into(),
            front_porch: front.max(1).into(),
        }
    }
}

/// Who times the scan (DM).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Pace {
    #[default]
    Mcu,
    Rgb,
    Vsync,
}

/// RAMCTRL and RGBCTRL, for the RGB port.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct VideoSettings {
    pub owns_memory: bool,
    pub pace: Pace,
    /// WEMODE1: writes stop at the window's end, and start over at VSYNC.
    pub once_a_frame: bool,
    pub bypass: bool,
    /// HV mode.
    pub by_count: bool,
    pub vsync_high: bool,
    pub hsync_high: bool,
    pub on_falling_edge: bool,
    pub enable_low: bool,
    /// Lines and dots from the syncs to the picture.
    pub porches: (u16, u16),
}

/// What a chip's own registers ask for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Settings {
    /// The orientation with MADCTL at 00h and inversion off.
    pub flips: Orientation,
    pub format: Format,
    pub fill: Fill,
    pub low_byte_first: bool,
    /// MDT: how a pixel of 18 bits lies on 16 data lines.
    pub mdt: u8,
    /// Where pixels do not follow one another as they do on 8 lines. [`Settings::on`] sets it.
    pub layout: Option<WordLayout>,
    /// The window starts over after its last pixel.
    pub wrap: bool,
    pub video: Option<VideoSettings>,
    /// The lines that partial mode hides are black, not white.
    pub hidden_black: bool,
    pub digital_gamma: bool,
    pub id: [u8; 3],
    pub timing: Timing,
}

impl Settings {
    /// These settings as they act on a bus. ENDIAN is for bytes, and 16 lines have layouts of their
    /// own: ST7789V 8.8.9 to 8.8.14 and 9.2.1, ILI9341 7.6.5 and 8.3.28.
    pub fn on(mut self, bus: Bus) -> Self {
        if bus != Bus::I8080Wide {
            return self;
        }
        let layout = |bytes, bits, shifts| {
            Some(WordLayout {
                bytes,
                bits,
                shifts,
            })
        };
        self.low_byte_first = false;
        self.layout = match (self.format, self.mdt) {
            (Format::Rgb444, _) => layout(2, 4, [8, 4, 0]),
            (Format::Rgb565, _) | (Format::Rgb666, 0) => None,
            (Format::Rgb666, 1) => layout(4, 6, [26, 18, 10]),
            (Format::Rgb666, 2) => layout(4, 6, [26, 20, 14]),
            (Format::Rgb666, _) => layout(4, 6, [12, 6, 0]),
        };
        self
    }

    /// A chip with no registers for any of this.
    pub fn plain(id: [u8; 3], timing: Timing) -> Self {
        Self {
            flips: Orientation::default(),
            format: Format::Rgb666,
            fill: Fill::TopBits,
            low_byte_first: false,
            mdt: 0,
            layout: None,
            wrap: true,
            video: None,
            hidden_black: false,
            digital_gamma: false,
            id,
            timing,
        }
    }
}
