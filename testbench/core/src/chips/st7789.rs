//! The Sitronix ST7789. Sections are those of the ST7789V datasheet 1.4.

use panelbench_model::dcs;
use panelbench_vectors::{Chip, LinkKind};

use super::commands::Takes::{Exactly, Reply};
use super::commands::{CORE, GAMMA_CURVE, LARGER, LARGEST, Row, list, some};
use super::dcs::{
    Bit, Dcs, Fault, Formats, LONG_WAIT_PS, Transition, flags, sitronix_bars, usual_pause,
};
use super::{Description, Family, Traffic};
use crate::link::Limits;

pub(super) static DESCRIPTION: Description = Description {
    chip: Chip::ST7789,
    limits: &[
        (
            LinkKind::Spi,
            Limits {
                period_in_practice_ps: Some(12_500),
                ..Limits::SERIAL
            },
        ),
        // 7.4.1
        (LinkKind::Parallel, Limits::I8080_SITRONIX),
    ],
    family: Family::Dcs(&Dcs {
        model: dcs::Chip::St7789,
        traffic: TRAFFIC,
        commands: &[CORE, LARGER, LARGEST, GAMMA_CURVE, OWN],
        unlisted: &[],
        formats: |_| &Formats::ALL,
        pause: |after, was_asleep| match (after, was_asleep) {
            // As found on calculators. 9.1.2 holds back only SLPOUT so long.
            (Transition::SoftReset, true) => LONG_WAIT_PS,
            _ => usual_pause(after, was_asleep),
        },
        bars: sitronix_bars,
        decode,
        forbids,
        video_owner: Some(Bit {
            command: 0xB0,
            index: 0,
            mask: 0x10,
            name: "RM (10h in the first byte of RAMCTRL, B0h)",
        }),
        awaits_video,
        resume_fault: true,
        needs_select_in_mode_0: true,
    }),
};

const OWN: &[Row] = &[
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

const TRAFFIC: Traffic = Traffic {
    core_hz: 10_000_000,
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
    stop_at_end: (0xB0, &[0x00, 0xB0]),
    // PSEN and FRSEN.
    rates_by_mode: &[(0xB2, &[1, 1, 1]), (0xB3, &[0x10])],
    digital_gamma: Some((0xBA, &[0x04])),
    rgb_port: true,
};

fn decode(code: u8, bytes: &[u8]) -> Option<String> {
    Some(match (code, bytes) {
        (0xB0, [first, rest @ ..]) => {
            let writer = ["serial link", "RGB port"][usize::from(first >> 4 & 1)];
            let timing = ["internal", "RGB", "VSYNC", "internal"][usize::from(first & 3)];
            let second = rest.first().map(|byte| {
                let order = ["high", "low"][usize::from(byte >> 3 & 1)];
                format!(", {order} byte first, EPF {}", byte >> 4 & 3)
            });
            let second = second.unwrap_or_default();
            format!("written by the {writer}, {timing} timing{second}")
        }
        (0xB1, &[byte, ..]) => flags(byte, "bypass - HV - VSPL HSPL DPL EPL"),
        (0xB2, [back, front, ..]) => format!("back {} lines, front {}", back & 127, front & 127),
        (0xC0, &[byte, ..]) => flags(byte, "- XMY XBGR XINV XMX XMH XMV XGS"),
        (0xC6, [byte, ..]) => format!("{} clocks a line", 250 + 16 * u16::from(byte & 31)),
        (0xE4, &[_, _, byte, ..]) => flags(byte, "- - - TMG - SM SS GS"),
        _ => return None,
    })
}

fn forbids(code: u8, bytes: &[u8]) -> Option<Fault> {
    (code == 0xC6 && bytes.first()? & 31 == 0).then_some((
        "FRCTRL2 (C6h) sets RTNA to 0, a line of 250 clocks, but fetching one takes 257",
        "send 1 or more; 0Fh gives 60 Hz",
    ))
}

fn awaits_video(chip: &dcs::Controller) -> Option<Fault> {
    matches!(chip.stored(0xB0)?.first()? & 3, 1 | 2).then_some((
        "RAMCTRL (B0h) leaves the scan waiting for VSYNC",
        "clear DM (the low two bits of its first byte) unless a video source runs",
    ))
}
