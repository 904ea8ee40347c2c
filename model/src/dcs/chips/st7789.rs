//! The Sitronix ST7789. Sections are those of the ST7789V datasheet 1.4.

use super::{Description, Deviation, Dialect};
use crate::dcs::format::{Fill, Format};
use crate::dcs::settings::{Orientation, Pace, Settings, Timing, VideoSettings, bit};
use crate::dcs::stored::Stored;
use crate::dcs::{Bus, Registers};
use crate::module::DisplayModule;

const RAMCTRL: u8 = 0xB0;
const RGBCTRL: u8 = 0xB1;
const PORCTRL: u8 = 0xB2;
const FRCTRL1: u8 = 0xB3;
const PARCTRL: u8 = 0xB5;
const DGMEN: u8 = 0xBA;
const LCMCTRL: u8 = 0xC0;
const IDSET: u8 = 0xC1;
const FRCTRL2: u8 = 0xC6;
const GATECTRL: u8 = 0xE4;

const GAMMA: &[u8] = b"\x70\x2C\x2E\x15\x10\x09\x48\x33\x53\x0B\x19\x18\x20\x25";

const NAME: &str = "st7789";
const TN: DisplayModule = DisplayModule::plain(NAME, (240, 320));
const IPS: DisplayModule = TN.ips();

#[rustfmt::skip]
const MODULES: &[DisplayModule] = &[
    IPS.sold("st7789-240x320", "2.0\" IPS"),
    TN.sold("st7789-240x320-tn", "2.4\" and 2.8\" TN"),
    IPS.sold("st7789-240x240", "1.3\" and 1.54\" IPS").shows((240, 240), (0, 0)),
    IPS.sold("st7789-240x240-nocs", "1.3\" IPS, no CS pin").shows((240, 240), (0, 0)).always_selected(),
    IPS.sold("st7789-135x240", "1.14\" IPS").shows((135, 240), (52, 40)),
    IPS.sold("st7789-170x320", "1.9\" IPS").shows((170, 320), (35, 0)),
    IPS.sold("st7789-172x320", "1.47\" IPS").shows((172, 320), (34, 0)),
    IPS.sold("st7789-240x280", "1.69\" IPS").shows((240, 280), (0, 20)),
    TN.sold("ti84pce", "TI-84 Plus CE").calculator().turned().blue_first(),
];

pub(super) const DESCRIPTION: Description = Description {
    name: NAME,
    dialect: Dialect::Measured,
    deviations: &[Deviation::WholeColmod], // 9.1.7
    buses: &[Bus::Spi8, Bus::Spi9],
    memories: &[(240, 320)],
    clock_hz: 10_000_000,
    lacks: &[0x05, 0x22, 0x23, 0xAA, 0xAF],
    stored: &[
        (0x26, &[0x01]),
        (0x51, &[0]),
        (0x53, &[0]),
        (0x55, &[0]),
        (0x5E, &[0]),
        (RAMCTRL, &[0x00, 0xF0]),
        (RGBCTRL, &[0x40, 0x02, 0x14]),
        (PORCTRL, &[0x0C, 0x0C, 0x00, 0x33, 0x33]),
        (FRCTRL1, &[0x00, 0x0F, 0x0F]),
        (PARCTRL, &[0x00]),
        (0xB7, &[0x35]),
        (0xB8, &[0x2A, 0x2B, 0x22, 0x75]),
        (DGMEN, &[0x00]),
        (0xBB, &[0x20]),
        (0xBC, &[0x03]),
        (0xBD, &[0x01]),
        (LCMCTRL, &[0x2C]),
        (IDSET, &[0x85, 0x85, 0x52]),
        (0xC2, &[0x01, 0xFF]),
        (0xC3, &[0x0B]),
        (0xC4, &[0x20]),
        (0xC5, &[0x20]),
        (FRCTRL2, &[0x0F]),
        (0xC7, &[0x00]),
        (0xC8, &[0x08]),
        (0xCA, &[0x0F]),
        (0xCC, &[0x02]),
        (0xD0, &[0xA4, 0xA1]),
        (0xD2, &[0x00]),
        (0xDF, &[0x5A, 0x69, 0x02, 0x00]),
        (0xE0, GAMMA),
        (0xE1, GAMMA),
        (GATECTRL, &[0x27, 0x00, 0x10]),
        (0xE7, &[0x00]),
        (0xE8, &[0x93]), // 9.2.30
        (0xE9, &[0x11, 0x11, 0x08]),
        (0xEC, &[0]),
        (0xFA, &[0; 4]),
        (0xFC, &[0; 2]),
        (0xFE, &[0; 2]),
    ],
    accepted: &[0xE2, 0xE3],
    pixel_dummy_clocks: 8,
    part_number: None,
    settings,
    modules: MODULES,
};

fn settings(stored: &Stored, registers: &Registers, _: Bus) -> Settings {
    let [_, packing] = stored.bytes(RAMCTRL);
    let [flips] = stored.bytes(LCMCTRL);
    let [_, _, gates] = stored.bytes(GATECTRL);
    let fills = [Fill::Zero, Fill::One, Fill::TopBits, Fill::Green];
    Settings {
        flips: Orientation {
            mirror_y: bit(flips, 6),
            // Ordinary modules look right with XBGR and XMX set, so these two count when clear.
            bgr: !bit(flips, 5),
            mirror_x: !bit(flips, 3),
            inverted: bit(flips, 4),
            exchange: bit(flips, 1),
            reverse_gates: bit(flips, 0) != bit(gates, 0),
            reverse_sources: bit(gates, 1),
            interlaced: bit(gates, 2),
            ..Orientation::default()
        },
        format: Format::of(registers.colmod, &[Format::Rgb444, Format::Rgb565]),
        fill: fills[usize::from(packing >> 4 & 3)],
        low_byte_first: bit(packing, 3),
        mdt: packing & 3,
        layout: None,
        wrap: bit(packing, 6),
        video: Some(video(stored)),
        hidden_black: bit(stored.byte(PARCTRL), 7),
        digital_gamma: bit(stored.byte(DGMEN), 2),
        id: stored.bytes(IDSET),
        timing: timing(stored, registers),
    }
}

/// 9.2.1 and 9.2.2.
fn video(stored: &Stored) -> VideoSettings {
    let [owner, packing] = stored.bytes(RAMCTRL);
    let [signals, lines, dots] = stored.bytes(RGBCTRL);
    VideoSettings {
        owns_memory: bit(owner, 4),
        pace: [Pace::Mcu, Pace::Rgb, Pace::Vsync, Pace::Mcu][usize::from(owner & 3)],
        once_a_frame: bit(packing, 7),
        bypass: bit(signals, 7),
        by_count: bit(signals, 5),
        vsync_high: bit(signals, 3),
        hsync_high: bit(signals, 2),
        on_falling_edge: bit(signals, 1),
        enable_low: bit(signals, 0),
        porches: ((lines & 127).into(), (dots & 31).into()),
    }
}

/// 9.2.3, 9.2.4 and 9.2.16.
fn timing(stored: &Stored, registers: &Registers) -> Timing {
    let [back, front, separate, idle_porches, partial_porches] = stored.bytes(PORCTRL);
    let [control, idle_rate, partial_rate] = stored.bytes(FRCTRL1);
    let special = registers.by_mode([
        None,
        Some((idle_rate, idle_porches)),
        Some((partial_rate, partial_porches)),
    ]);
    let rate = match special {
        Some((rate, _)) if bit(control, 4) => rate,
        _ => stored.byte(FRCTRL2),
    };
    let (back, front) = match special {
        Some((_, porches)) if bit(separate, 0) => (4 * (porches >> 4), 4 * (porches & 15)),
        _ => (back & 127, front & 127),
    };
    Timing::new(control & 3, 250 + 16 * u16::from(rate & 31), back, front)
}
