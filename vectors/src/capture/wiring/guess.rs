//! Chooses among the channels whose names suggest a role.

use std::cmp::Reverse;

use super::ResetDoubt;
use super::roles::{Reading, names_a_display, names_another_device};
use crate::capture::channel::Channel;
use crate::pins::Wire;

/// The candidates, and what the pins that are settled say about the display's other pins.
pub(super) struct Guesser<'a> {
    channels: &'a [Channel],
    readings: Vec<Option<Reading>>,
    settled: Vec<usize>,
    /// The words around the roles in the settled names.
    familiar: Vec<String>,
    /// A net with a name like `clk` is left over.
    has_own_clock: bool,
}

impl<'a> Guesser<'a> {
    pub fn new(channels: &'a [Channel], pins: &[Wire]) -> Self {
        let read = |channel: &Channel| match channel.role {
            Some(pin) => Some(Reading {
                pin,
                common: false,
                context: Vec::new(),
            }),
            None => Reading::of(&channel.name, channel.width, pins),
        };
        Self {
            channels,
            readings: channels.iter().map(read).collect(),
            settled: Vec::new(),
            familiar: Vec::new(),
            has_own_clock: false,
        }
    }

    pub fn settle(&mut self, index: usize) {
        self.settled.push(index);
        let context = self.readings[index]
            .iter()
            .flat_map(|reading| &reading.context);
        self.familiar.extend(context.cloned());
        let mut nets = 0..self.channels.len();
        self.has_own_clock = nets.any(|net| self.is_plain(net, Wire::Sck) && !self.is_taken(net));
    }

    /// The channels that fit `pin` best. More than one is a tie.
    pub fn best(&self, pin: Wire) -> Vec<usize> {
        let ranked = |index| Some((self.rank(index, pin)?, index));
        let ranked: Vec<_> = (0..self.channels.len()).filter_map(ranked).collect();
        let top = ranked.iter().map(|(rank, _)| rank).max();
        let equals = ranked.iter().filter(|(rank, _)| Some(rank) == top);
        super::distinct(self.channels, equals.map(|&(_, index)| index))
    }

    /// Why the channel may be a design's own reset, if it may.
    pub fn reset_doubt(&self, index: usize) -> Option<ResetDoubt> {
        match self.is_plain(index, Wire::Rst) {
            true if self.has_own_clock => Some(ResetDoubt::Clock),
            true if self.closeness().all(|closeness| closeness == 2) => Some(ResetDoubt::Names),
            _ => None,
        }
    }

    /// How clearly each of the settled names speaks of a display.
    fn closeness(&self) -> impl Iterator<Item = u8> {
        let settled = self.settled.iter();
        settled.filter_map(|&index| Some(self.readings[index].as_ref()?.closeness()))
    }

    /// Whether it is a net with a name like `clk` or `reset`, and nothing more.
    fn is_plain(&self, index: usize, pin: Wire) -> bool {
        let plain =
            |reading: &Reading| reading.pin == pin && reading.common && reading.closeness() == 0;
        self.channels[index].is_simulated() && self.readings[index].as_ref().is_some_and(plain)
    }

    fn is_taken(&self, index: usize) -> bool {
        let wire = |index: usize| (self.channels[index].signal, self.channels[index].shift);
        self.settled.iter().any(|&other| wire(other) == wire(index))
    }

    /// How well a channel fits, if at all. Earlier fields count for more.
    fn rank(&self, index: usize, pin: Wire) -> Option<impl Ord + use<>> {
        let (channel, reading) = (&self.channels[index], self.readings[index].as_ref()?);
        if reading.pin != pin || self.is_taken(index) {
            return None;
        }
        let strange: Vec<_> = reading.strange(&self.familiar).collect();
        if strange.iter().any(|word| names_another_device(word)) {
            return None;
        }
        // A design is full of near misses (`reset_done`, and `rst` beside `clk` and `lcd_clk`). For
        // a pin that may be absent, none is better than one of those.
        let outsider = self.is_plain(index, pin)
            && match pin {
                Wire::Rst => self.has_own_clock && self.closeness().all(|it| it == 2),
                _ => self.closeness().any(|it| it == 2),
            };
        if channel.is_simulated() && super::is_optional(pin) && (outsider || !strange.is_empty()) {
            return None;
        }
        // Beside `SCK`, a design's `clk` is its own clock. On an analyser it is as likely the bus's.
        let vague =
            reading.common && (channel.is_simulated() || !matches!(pin, Wire::Sck | Wire::Rst));
        let beside = self
            .settled
            .iter()
            .any(|&other| self.channels[other].scope == channel.scope);
        let shared = reading
            .context
            .iter()
            .filter(|word| self.familiar.contains(word));
        Some((
            !self.is_plain(index, pin),
            strange.is_empty(),
            reading.closeness(),
            !vague,
            beside,
            Reverse(channel.scope.split('.').count()),
            shared.count(),
            names_a_display(&channel.scope),
        ))
    }
}
