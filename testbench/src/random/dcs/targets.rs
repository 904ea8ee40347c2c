//! The commands that are worth a generator's while on each chip.

use panelbench_vectors::Device;

const MEGAHERTZ: u64 = 1_000_000;

/// What the generator has to know of a chip.
pub(in crate::random) struct Target {
    pub device: Device,
    pub core_hz: u64,
    /// Microseconds in the quickest frame.
    pub quick_frame_us: u64,
    /// The commands that give the quickest frame, in every mode.
    pub quick: &'static [(u8, &'static [u8])],
    /// The vendor's commands that move or recolour pixels, each with the bits worth changing.
    pub pictorial: &'static [(u8, &'static [u8])],
    /// The same for those that change the frame rate. The masks keep frames short.
    pub rates: &'static [(u8, &'static [u8])],
    /// Those that set the porches, with every bit that leaves the lines short.
    pub porches: &'static [(u8, &'static [u8])],
}

pub(in crate::random) const ST7789: Target = Target {
    device: Device::St7789,
    core_hz: 10 * MEGAHERTZ,
    quick_frame_us: 8_100,
    quick: &[(0xC6, &[0]), (0xB2, &[1, 1, 0]), (0xB3, &[0, 0, 0])],
    pictorial: &[
        (0xC0, &[0xFF]),
        (0xB0, &[0xEC, 0xFF]),
        (0xE4, &[0xFF; 3]),
        (0xB5, &[0xFF]),
        (0xBA, &[0xFF]),
        (0xE2, &[0xFF; 66]),
        (0xE3, &[0xFF; 66]),
    ],
    rates: &[
        (0xC6, &[0xE3]),
        (0xB2, &[0x87, 0x87, 0xFF, 0x33, 0x33]),
        (0xB3, &[0xFC, 0xE3, 0xE3]),
    ],
    porches: &[(0xB2, &[0xFF; 5])],
};

pub(in crate::random) const ILI9486: Target = Target {
    device: Device::Ili9486,
    core_hz: 20 * MEGAHERTZ,
    quick_frame_us: 8_600,
    quick: &[(0xB1, &[0xF0]), (0xB2, &[0xE0]), (0xB3, &[0xD0])],
    pictorial: &[(0xB6, &[0xFF; 3])],
    rates: &[(0xB5, &[7, 7])],
    porches: &[(0xB5, &[0xFF; 4])],
};

pub(in crate::random) const ILI9341: Target = Target {
    device: Device::Ili9341,
    core_hz: 9_840_000,
    quick_frame_us: 8_500,
    quick: &[(0xB1, &[0, 0x10]), (0xB2, &[0, 0x11]), (0xB3, &[0, 0x12])],
    pictorial: &[(0xB6, &[0xFF; 4]), (0xF6, &[0xFF; 3])],
    rates: &[
        (0xB1, &[0xFC, 0xF3]),
        (0xB2, &[0xFC, 0xF3]),
        (0xB3, &[0xFC, 0xF3]),
        (0xB5, &[0x87, 0x87]),
    ],
    porches: &[(0xB5, &[0xFF; 4])],
};

pub(in crate::random) const ST7735: Target = Target {
    device: Device::St7735,
    core_hz: 10 * MEGAHERTZ,
    quick_frame_us: 10_500,
    quick: &[(0xB1, &[0, 1, 1]), (0xB2, &[0, 2, 1]), (0xB3, &[0, 1, 2])],
    pictorial: &[(0xB6, &[0xFF; 2])],
    rates: &[
        (0xB1, &[0xF3, 0xC7, 0xC7]),
        (0xB2, &[0xF3, 0xC7, 0xC7]),
        (0xB3, &[0xF3, 0xC7, 0xC7]),
    ],
    porches: &[
        (0xB1, &[0, 0xFF, 0xFF]),
        (0xB2, &[0, 0xFF, 0xFF]),
        (0xB3, &[0, 0xFF, 0xFF]),
    ],
};
