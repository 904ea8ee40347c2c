//! Finds a bus among outputs whose names say nothing, by trying which make sense as commands.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use panelbench_vectors::{Link, Wire};

use super::super::design::Sample;
use super::super::survey::Recording;
use super::sense::best_reading;
use super::taps::Taps;

/// The busiest bits are tried as the strobe, and a few more as the other wires.
const STROBES: usize = 4;
const OTHERS: usize = 9;
/// Enough for the first commands.
const EDGES: usize = 2500;

/// The wiring that makes the most sense on one of `links`, and how much. The wires in `fixed` are
/// where the user put them, which for a mask of 0 is nowhere.
pub(super) fn search(recording: &Recording, links: &[Link], fixed: &Taps) -> Option<(i32, Taps)> {
    let moves: Vec<_> = (0..recording.watched.len())
        .map(|bit| recording.moves(1 << bit))
        .collect();
    let moves_of = |mask: u64| {
        moves
            .get(mask.trailing_zeros() as usize)
            .copied()
            .unwrap_or(0)
    };
    let mut counting: Vec<u64> = (0..moves.len()).map(|bit| 1 << bit).collect();
    counting.retain(|&mask| is_regular(&recording.samples, mask));
    let mut best: Option<((i32, usize), Taps)> = None;
    for &link in links {
        for data in data_buses(recording, link, fixed) {
            let taken = data
                .iter()
                .chain(&fixed.wires)
                .fold(0, |all, tap| all | tap.1);
            let mut free: Vec<_> = (0..moves.len()).map(|bit| 1 << bit).collect();
            free.retain(|&mask| mask & taken == 0 && moves_of(mask) > 0);
            free.sort_by_key(|&mask| Reverse(moves_of(mask)));
            let choices =
                |wire: Wire, most: usize| match fixed.wires.iter().find(|tap| tap.0 == wire) {
                    Some(tap) => vec![tap.1],
                    None if !link.wires().contains(&wire) => vec![0],
                    None => free
                        .iter()
                        .take(most)
                        .copied()
                        .chain((wire == Wire::Cs).then_some(0))
                        .collect(),
                };
            for strobe in choices(link.strobe(), STROBES) {
                let edges = around_edges(&recording.samples, strobe, fixed.inverted);
                let mut wirings = vec![[&data[..], &[(link.strobe(), strobe)]].concat()];
                for wire in [Wire::Mosi, Wire::Dc, Wire::Cs] {
                    let mut masks = choices(wire, OTHERS);
                    if wire == Wire::Mosi && fixed.mask(wire) == 0 {
                        masks.retain(|mask| !counting.contains(mask));
                    }
                    wirings = extended(&wirings, wire, &masks);
                }
                for wires in wirings {
                    let taps = Taps {
                        link,
                        wires,
                        inverted: fixed.inverted,
                    };
                    // A select that changes nothing is still the select, if it moves.
                    let rank = (best_reading(&taps, &edges).0, moves_of(taps.mask(Wire::Cs)));
                    if best.as_ref().is_none_or(|(other, _)| rank > *other) {
                        best = Some((rank, taps));
                    }
                }
            }
        }
    }
    let ((sense, _), mut taps) = best?;
    taps.wires
        .extend(reset(recording, &taps).map(|mask| (Wire::Rst, mask)));
    Some((sense, taps))
}

/// Whether a bit moves as a counter's does. Such bits make commands by chance.
fn is_regular(samples: &[Sample], mask: u64) -> bool {
    const MOVES: usize = 48;
    let moves = |pair: &&[Sample]| (pair[0].high ^ pair[1].high) & mask != 0;
    let times = samples.windows(2).filter(moves).map(|pair| pair[1].time_ps);
    let times: Vec<_> = times.take(MOVES).collect();
    let lengths: BTreeSet<_> = times.windows(2).map(|pair| pair[1] - pair[0]).collect();
    // High, low, and one that is cut short as the counter starts again.
    times.len() == MOVES && lengths.len() <= 3
}

/// Each way of wiring the data lines: a port of their width, unless the user has spoken.
fn data_buses(recording: &Recording, link: Link, fixed: &Taps) -> Vec<Vec<(Wire, u64)>> {
    let lines = link.data_wires();
    if link.is_serial() {
        return vec![Vec::new()];
    } else if fixed.mask(Wire::D0) != 0 {
        return vec![lines.iter().map(|&wire| (wire, fixed.mask(wire))).collect()];
    }
    let numbered: Vec<_> = recording.watched.iter().zip(0..).collect();
    let ports = numbered
        .chunk_by(|a, b| a.0.port == b.0.port)
        .filter(|bits| bits.len() == lines.len());
    ports
        .map(|bits| {
            lines
                .iter()
                .zip(bits)
                .map(|(&wire, bit)| (wire, 1 << bit.1))
                .collect()
        })
        .collect()
}

fn extended(wirings: &[Vec<(Wire, u64)>], wire: Wire, masks: &[u64]) -> Vec<Vec<(Wire, u64)>> {
    let mut all = Vec::new();
    for wires in wirings {
        for &mask in masks
            .iter()
            .filter(|&&mask| wires.iter().all(|tap| tap.1 & mask == 0))
        {
            all.push(
                wires
                    .iter()
                    .copied()
                    .chain((mask != 0).then_some((wire, mask)))
                    .collect(),
            );
        }
    }
    all
}

/// The samples just before and at the first rises of the strobe, once the pins have left their
/// power-on levels.
fn around_edges(samples: &[Sample], strobe: u64, inverted: u64) -> Vec<Sample> {
    let is_high = |sample: &Sample| (sample.high ^ inverted) & strobe != 0;
    let rises = samples
        .windows(2)
        .filter(|pair| !is_high(&pair[0]) && is_high(&pair[1]));
    rises.take(EDGES).flatten().copied().collect()
}

/// The one other bit that ends a low pulse before the first word, and then stays high.
fn reset(recording: &Recording, taps: &Taps) -> Option<u64> {
    let samples = &recording.samples;
    let is_selected = |sample: &Sample| (sample.high ^ taps.inverted) & taps.mask(Wire::Cs) == 0;
    let strobes = |pair: &[Sample]| {
        (pair[0].high ^ pair[1].high) & taps.mask(taps.link.strobe()) != 0 && is_selected(&pair[1])
    };
    let first = samples
        .windows(2)
        .enumerate()
        .filter(|(_, pair)| strobes(pair))
        .nth(2)?
        .0;
    let always_high = |samples: &[Sample]| {
        samples
            .iter()
            .fold(u64::MAX, |all, sample| all & sample.high)
    };
    let taken = taps.wires.iter().fold(0, |all, tap| all | tap.1);
    let candidates = always_high(&samples[first..]) & !always_high(samples.get(2..first)?) & !taken;
    let candidates = candidates | always_high(&samples[1..]) & !samples[0].high & !taken;
    (candidates.count_ones() == 1).then_some(candidates)
}
