//! The length of lines and frames, and the frame marker.

use super::Registers;

/// The timing of one frame, as it was set when the frame began.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Timing {
    /// Idle lines before the scan (BP).
    pub back_porch: u16,
    /// Lines in the scan (NL), driven or not.
    pub scanned: u16,
    /// Idle lines after the scan (FP).
    pub front_porch: u16,
    /// Periods of the oscillator in a line (RTNI and DIVI).
    pub line_periods: u16,
    /// The line in which FMARK is high (FMP), unless FMARKOE is clear or the scan is halted.
    pub marker_line: Option<u16>,
    /// FMARK comes once in this many frames (FMI).
    pub marker_interval: u16,
}

impl Timing {
    /// Periods of the oscillator in the frame for which the nominal rates hold: 324 lines of 16.
    pub const NOMINAL_FRAME_PERIODS: u32 = 324 * 16;

    /// The timing of a frame that begins now.
    pub fn new(registers: &Registers) -> Self {
        let marks = registers.bit(0x0A, 3) && registers.scanning();
        Self {
            back_porch: registers.field(0x08, 7, 0),
            scanned: 8 * (registers.field(0x60, 13, 8) + 1),
            front_porch: registers.field(0x08, 15, 8),
            // RTNI below 16 is not allowed.
            line_periods: registers.field(0x90, 4, 0).max(16) << registers.field(0x90, 9, 8),
            marker_line: marks.then_some(registers.get(0x0D)),
            marker_interval: registers.field(0x0A, 2, 0) + 1,
        }
    }

    /// Lines in the frame, porches included.
    pub fn lines(&self) -> u16 {
        self.back_porch + self.scanned + self.front_porch
    }

    /// Frames a second, with the oscillator at [`Registers::nominal_rate`].
    pub fn frame_hz(&self, nominal_rate: u16) -> f64 {
        let oscillator_hz = Self::NOMINAL_FRAME_PERIODS * u32::from(nominal_rate);
        f64::from(oscillator_hz) / (f64::from(self.line_periods) * f64::from(self.lines()))
    }
}
