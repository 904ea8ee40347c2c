//! Where the scan is.

use super::video::Events;
use crate::dcs::Timing;
use crate::dcs::settings::Pace;

/// The part of a frame. The numbers are those of the signal `region`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Region {
    Waiting = 0,
    BackPorch = 1,
    Active = 2,
    FrontPorch = 3,
}

/// What a clock did to the timer.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Progress {
    /// Region or line may have changed.
    pub moved: bool,
    pub finished: bool,
    pub started: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Timer {
    pub region: Region,
    pub line: u16,
    pub column: u16,
    pub pace: Pace,
    /// The coming edge is none at the chip's own rate.
    pub held: bool,
    /// Clocks since the last step.
    waited: u8,
    /// As it was when the frame began.
    shape: Timing,
    /// What the registers ask for now.
    pub next_pace: Pace,
    pub next_shape: Timing,
    height: u16,
}

impl Timer {
    pub fn new(shape: Timing, height: u16) -> Self {
        Self {
            region: Region::Waiting,
            line: 0,
            column: 0,
            pace: Pace::Mcu,
            held: false,
            waited: 0,
            shape,
            next_pace: Pace::Mcu,
            next_shape: shape,
            height,
        }
    }

    /// The coming edges that will only move the column, if each is a step.
    #[inline]
    pub fn plain_steps(&self) -> u16 {
        let steps_always = self.next_shape.divider == 1 && !self.held;
        let is_own = (self.pace, self.next_pace) == (Pace::Mcu, Pace::Mcu);
        match steps_always && is_own && self.region != Region::Waiting {
            true => self.shape.line_steps.saturating_sub(self.column + 1),
            false => 0,
        }
    }

    /// The steps after which it is where it was, while no pin moves.
    pub fn period(&self) -> u64 {
        let shape = match self.next_pace {
            Pace::Mcu => self.next_shape,
            _ => self.shape,
        };
        let lines = shape.back_porch + self.height + shape.front_porch;
        u64::from(lines) * u64::from(shape.line_steps) * u64::from(self.next_shape.divider)
    }

    /// Whether the scan moves on at the coming edge. A new divider acts at once.
    #[inline]
    pub fn steps(&self, events: &Events) -> bool {
        match self.pace {
            Pace::Rgb => events.dot,
            _ => !self.held && self.waited + 1 >= self.next_shape.divider,
        }
    }

    #[inline]
    pub fn tick(&mut self, events: &Events) -> Progress {
        let steps = self.steps(events);
        if !self.held {
            self.waited += 1;
            if self.waited >= self.next_shape.divider {
                self.waited = 0;
            }
        }
        let line_ends = match self.pace {
            Pace::Rgb => events.hsync,
            _ => steps && self.column + 1 == self.shape.line_steps,
        };
        self.column = match line_ends {
            true => 0,
            false => (self.column + u16::from(steps)).min(0x3FFF),
        };
        let settled = self.region != Region::Waiting && self.pace != Pace::Rgb;
        match settled && !line_ends && !events.vsync {
            true => Progress::default(),
            false => self.turn(line_ends, events),
        }
    }

    fn turn(&mut self, line_ends: bool, events: &Events) -> Progress {
        let before = (self.region, self.line);
        if line_ends && self.region != Region::Waiting {
            self.line = (self.line + 1) % 512;
        }
        let done = |lines| line_ends && self.line >= lines;
        let entered = match self.region {
            Region::BackPorch if self.pace == Pace::Rgb => events.top.then_some(Region::Active),
            Region::BackPorch => done(self.shape.back_porch).then_some(Region::Active),
            Region::Active if self.pace == Pace::Mcu => {
                done(self.height).then_some(Region::FrontPorch)
            }
            Region::Active => done(self.height).then_some(Region::Waiting),
            Region::FrontPorch => done(self.shape.front_porch).then_some(Region::Waiting),
            Region::Waiting => None,
        };
        let finished = self.region == Region::Active && entered.is_some();
        if let Some(region) = entered {
            (self.region, self.line) = (region, 0);
        }
        // The wait for VSYNC comes after the picture; internal timing waits for nothing.
        let started = match self.next_pace {
            Pace::Mcu => self.pace == Pace::Rgb || (self.region == Region::Waiting && !finished),
            _ => events.vsync && matches!(self.region, Region::Waiting | Region::FrontPorch),
        };
        if started {
            (self.pace, self.shape) = (self.next_pace, self.next_shape);
            (self.line, self.column) = (0, 0);
            self.region = match self.pace == Pace::Rgb && events.top {
                true => Region::Active,
                false => Region::BackPorch,
            };
        }
        Progress {
            moved: started || before != (self.region, self.line),
            finished,
            started,
        }
    }
}
