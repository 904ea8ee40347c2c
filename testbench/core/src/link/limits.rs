//! The shortest times that a chip allows between edges.

use panelbench_vectors::units::{NANOSECOND, SECOND};

use crate::config::PanelConfig;

/// The shortest times on one link of one chip, in nanoseconds.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub write_period: u64,
    pub read_period: u64,
    /// The high or low time of SCK or WR.
    pub pulse: u64,
    /// The low time of RD.
    pub read_pulse: u64,
    /// Its period and its low time, when memory is read.
    pub memory_read: (u64, u64),
    /// Set-up and hold of data.
    pub data: (u64, u64),
    /// Set-up and hold of D/C.
    pub dc: (u64, u64),
    /// Set-up and hold of chip select.
    pub select: (u64, u64),
    /// The same on three wires, with D/C as a ninth bit.
    pub three_wire_select: (u64, u64),
    /// The time for which chip select is high.
    pub select_pause: u64,
    /// The shortest write period that boards are commonly reported to work at, in picoseconds.
    pub period_in_practice_ps: Option<u64>,
}

impl Limits {
    /// The ST7789V's figures (7.4.2, 7.4.3), for a description to name where it has none of its own.
    pub const SERIAL: Self = Self {
        write_period: 66,
        read_period: 150,
        pulse: 15,
        read_pulse: 0,
        memory_read: (0, 0),
        data: (10, 10),
        dc: (10, 10),
        select: (15, 15),
        three_wire_select: (15, 15),
        select_pause: 40,
        period_in_practice_ps: None,
    };

    /// On a link that the chip lacks, which only a checker on its own accepts, those of its usual
    /// one.
    pub fn of(config: &PanelConfig) -> Self {
        let all = config.description().limits;
        let own = all.iter().find(|(kind, _)| *kind == config.link.kind());
        own.unwrap_or(&all[0]).1
    }
}

/// A time between two edges that has a lower limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Gap {
    WritePeriod,
    ReadPeriod,
    ReadPulse,
    MemoryPeriod,
    MemoryPulse,
    /// The clock's high or low time.
    Pulse,
    DataSetup,
    DataHold,
    DcSetup,
    DcHold,
    SelectSetup,
    SelectHold,
    SelectPause,
}

impl Gap {
    pub const ALL: [Self; 13] = [
        Self::WritePeriod,
        Self::ReadPeriod,
        Self::ReadPulse,
        Self::MemoryPeriod,
        Self::MemoryPulse,
        Self::Pulse,
        Self::DataSetup,
        Self::DataHold,
        Self::DcSetup,
        Self::DcHold,
        Self::SelectSetup,
        Self::SelectHold,
        Self::SelectPause,
    ];

    pub fn is_of_reads(self) -> bool {
        matches!(
            self,
            Self::ReadPeriod | Self::ReadPulse | Self::MemoryPeriod | Self::MemoryPulse
        )
    }

    /// The limit in picoseconds. A clock limit above the rating shrinks the others to fit its
    /// period.
    pub fn limit(self, config: &PanelConfig) -> u64 {
        let limits = Limits::of(config);
        let rated = limits.write_period * NANOSECOND;
        let period = (config.clock_limit_hz).map_or(rated, |hertz| SECOND / hertz.max(1));
        let within = |nanoseconds: u64, fifths: u64| match period < rated {
            true => (nanoseconds * NANOSECOND).min(period * fifths / 5),
            false => nanoseconds * NANOSECOND,
        };
        let select = match config.link.word_bits() {
            9 => limits.three_wire_select,
            _ => limits.select,
        };
        match self {
            Self::WritePeriod => period,
            Self::ReadPeriod => limits.read_period * NANOSECOND,
            Self::ReadPulse => limits.read_pulse * NANOSECOND,
            Self::MemoryPeriod => limits.memory_read.0 * NANOSECOND,
            Self::MemoryPulse => limits.memory_read.1 * NANOSECOND,
            Self::Pulse => within(limits.pulse, 2),
            Self::DataSetup => within(limits.data.0, 2),
            Self::DataHold => within(limits.data.1, 2),
            Self::DcSetup => within(limits.dc.0, 2),
            Self::DcHold => within(limits.dc.1, 2),
            Self::SelectSetup => within(select.0, 2),
            Self::SelectHold => within(select.1, 2),
            Self::SelectPause => within(limits.select_pause, 4),
        }
    }
}

impl PanelConfig {
    /// The chip's rated write clock on this link, and the fastest that boards commonly run it at.
    pub fn write_clocks_hz(&self) -> (u64, u64) {
        let limits = Limits::of(self);
        let rated = SECOND / (limits.write_period * NANOSECOND);
        let usual = limits.period_in_practice_ps.map(|period| SECOND / period);
        (rated, usual.unwrap_or(rated))
    }
}

/// See [`Limits::period_in_practice_ps`]. None where the user has given a limit.
pub(super) fn period_in_practice(config: &PanelConfig) -> Option<u64> {
    let usual = Limits::of(config).period_in_practice_ps;
    usual.filter(|_| config.clock_limit_hz.is_none())
}
