//! When the reset pin takes effect.

use crate::crossing::Delay;

/// The reset pin as the core sees it: two clocks late, and only once it has been low long enough.
#[derive(Clone, Debug)]
pub(crate) struct ResetPin {
    pub low: bool,
    seen: Delay<bool>,
    clocks_left: u32,
    least_clocks: u32,
}

impl ResetPin {
    /// A pin that is high. The first clock is the power-on reset.
    pub fn new(least_clocks: u32) -> Self {
        Self {
            low: false,
            seen: Delay::default(),
            clocks_left: 0,
            least_clocks,
        }
    }

    /// Whether it is high, and the core knows that, so that an edge changes nothing.
    #[inline]
    pub fn is_at_rest(&self) -> bool {
        self.clocks_left == self.least_clocks && !self.low && self.seen.is_all(false)
    }

    /// An edge of the core clock, which `counts` towards a pulse's length or not. True if it resets
    /// the core.
    #[inline]
    pub fn tick(&mut self, counts: bool) -> bool {
        let resets = self.clocks_left == 0;
        self.clocks_left = match self.seen.shift(self.low) {
            true => self.clocks_left.saturating_sub(counts.into()),
            false => self.least_clocks,
        };
        resets
    }
}
