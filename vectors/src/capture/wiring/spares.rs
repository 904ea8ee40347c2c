//! The channels that were given no role. A wrong guess would hide a fault on one of them.

use std::cmp::Reverse;

use super::PinMap;
use super::message::{MOST_LISTED, option};
use super::roles::{Reading, may_be_a_select};
use crate::capture::channel::Channel;
use crate::capture::source::Doubt;
use crate::error::{printable, quoted};
use crate::pins::Wire;

impl PinMap {
    /// The pin without a channel that this one's name suggests.
    fn vacancy_for(&self, channel: &Channel) -> Option<Wire> {
        let named = Reading::of(&channel.name, channel.width, self.bus.wires());
        let selects = channel.width == 1 && may_be_a_select(&channel.name);
        let pin = named.map(|it| it.pin).or(selects.then_some(Wire::Cs));
        pin.filter(|&pin| !self.has(pin) && !self.is_named(pin))
    }

    /// The bits of a channel that are no pins.
    fn spare_bits(&self, channel: &Channel) -> u64 {
        let all = u64::MAX >> (64 - channel.width.clamp(1, 64));
        let taps = self.taps().filter(|tap| tap.signal == channel.signal);
        let places = taps.filter_map(|tap| 1u64.checked_shl(tap.bit.checked_sub(channel.shift)?));
        places.fold(all, |bits, tapped| bits & !tapped)
    }

    /// One channel for each net with such bits: first those that may be pins, then their neighbours.
    pub(in crate::capture) fn spares<'a>(&self, channels: &'a [Channel]) -> Vec<&'a Channel> {
        let wired = self
            .wires
            .values()
            .filter_map(|it| channels.get(it.channel));
        let scopes: Vec<_> = wired.map(|channel| &channel.scope).collect();
        let spare = |&index: &usize| self.spare_bits(&channels[index]) != 0;
        let mut spares: Vec<_> = (0..channels.len()).filter(spare).collect();
        spares.sort_by_cached_key(|&index| {
            let channel = &channels[index];
            let is_beside = scopes.contains(&&channel.scope);
            let is_near = (self.vacancy_for(channel).is_some(), is_beside);
            (Reverse(is_near), channel.scope.split('.').count())
        });
        let distinct = super::distinct(channels, spares.into_iter()).into_iter();
        distinct.map(|index| &channels[index]).collect()
    }

    /// Names the spare channels that move, and those whose names fit a pin that has no channel.
    /// `moved` gives the bits of a signal that have moved.
    pub(in crate::capture) fn doubts(
        &self,
        channels: &[Channel],
        moved: impl Fn(usize) -> u64,
    ) -> Vec<Doubt> {
        let (mut doubts, mut movers, mut vacancies) = (Vec::new(), Vec::new(), Vec::new());
        for channel in self.spares(channels) {
            let spare = self.spare_bits(channel);
            let moving = moved(channel.signal).checked_shr(channel.shift);
            let moving = moving.unwrap_or(0) & spare;
            if moving != 0 && spare.count_ones() == channel.width.min(64) {
                movers.push(quoted(&channel.to_string()));
            } else {
                let places = (0..64).filter(|place| moving >> place & 1 != 0);
                movers.extend(places.map(|place| quoted(&channel.bit_name(place))));
            }
            let vacancy = self.vacancy_for(channel);
            if let Some(pin) = vacancy.filter(|pin| !vacancies.contains(pin)) {
                vacancies.push(pin);
                doubts.push(self.passed_over(pin, channel, moving != 0));
            }
        }
        if !movers.is_empty() {
            let more = movers.drain(MOST_LISTED.min(movers.len())..).len();
            let mut cause = format!("moving, and given no role: {}", movers.join(", "));
            if more > 0 {
                cause += &format!(" and {more} more");
            }
            let cure = "if one of them is a pin of the panel, add --pin ROLE=NAME";
            doubts.push(Doubt::note(printable(&cause), cure));
        }
        doubts
    }

    fn passed_over(&self, pin: Wire, channel: &Channel, moves: bool) -> Doubt {
        let effect = match pin {
            Wire::Cs => "all traffic counts as the panel's",
            Wire::Rst => "the panel is never held in reset",
            _ => "that pin stays idle",
        };
        let name = quoted(&channel.to_string());
        let cause = format!("{name} was not taken for the panel's {pin}, so {effect}");
        let cure = format!(
            "add {} if it is, or else --pin {pin}=none",
            option(pin, channel)
        );
        // A design is full of near misses, but a probe was put on its wire for a reason.
        let is_serious = match channel.is_simulated() {
            true => pin == Wire::Rst && self.reset_doubt == Some(super::ResetDoubt::Names),
            false => moves && pin == Wire::Cs,
        };
        Doubt {
            is_serious,
            ..Doubt::note(printable(&cause), printable(&cure))
        }
    }
}
