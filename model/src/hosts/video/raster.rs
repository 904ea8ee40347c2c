//! The position of the beam, and the pixel clock that moves it.

/// A part of a line or of a frame, with the code that both hosts' registers use.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Phase {
    #[default]
    Sync = 0,
    BackPorch = 1,
    Active = 2,
    FrontPorch = 3,
}

/// One direction of the raster, counted from the start of its sync pulse.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sweep {
    /// Where sync, back porch, active video and front porch end.
    pub ends: [u32; 4],
    pub position: u32,
    pub phase: Phase,
}

impl Sweep {
    /// At the start of sync, given the lengths of the four phases in order.
    pub fn new(lengths: [u32; 4]) -> Self {
        let mut end = 0;
        let ends = lengths.map(|length| {
            end += length;
            end
        });
        Self {
            ends,
            ..Self::default()
        }
    }

    /// Moves on by one, and says whether that started the sweep over.
    #[inline]
    fn advance(&mut self) -> bool {
        self.position += 1;
        if self.position < self.ends[self.phase as usize] {
            return false;
        }
        let phases = [Phase::BackPorch, Phase::Active, Phase::FrontPorch];
        let next = phases
            .into_iter()
            .find(|&phase| self.position < self.ends[phase as usize]);
        self.phase = next.unwrap_or(Phase::Sync);
        if next.is_none() {
            self.position = 0;
        }
        next.is_none()
    }

    #[inline]
    fn at_end_of_sync(&self) -> bool {
        self.position + 1 == self.ends[0]
    }

    /// Positions in active video.
    pub fn active_length(&self) -> u32 {
        self.ends[2] - self.ends[1]
    }

    /// How far the position is into active video, or 0 before it.
    pub fn active_position(&self) -> u32 {
        self.position.saturating_sub(self.ends[1])
    }
}

/// The timing of one frame, and how far it has come.
#[derive(Clone, Copy, Debug, Default)]
pub struct Raster {
    /// Clocks in half a pixel period.
    pub half_period: u32,
    pub line: Sweep,
    pub frame: Sweep,
}

impl Raster {
    #[inline]
    pub fn visible(&self) -> bool {
        self.line.phase == Phase::Active && self.frame.phase == Phase::Active
    }

    /// At the last clock of line sync, in the last line of frame sync.
    #[inline]
    pub fn at_end_of_sync(&self) -> bool {
        self.line.at_end_of_sync() && self.frame.at_end_of_sync()
    }

    /// Moves on by a pixel period, and says whether that ended the frame.
    #[inline]
    pub fn advance(&mut self) -> bool {
        self.line.advance() && self.frame.advance()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_porch_of_no_length_is_skipped() {
        let mut sweep = Sweep::new([2, 0, 1, 0]);
        let walk: Vec<_> = (0..4).map(|_| (sweep.advance(), sweep.phase)).collect();
        use Phase::{Active, Sync};
        assert_eq!(
            walk,
            [(false, Sync), (false, Active), (true, Sync), (false, Sync)]
        );
    }
}
