//! Runs the sound design and many mutants of it in one pass.

use std::mem::{replace, take};
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::lanes::{Lanes, SOUND, each};
use super::{Mutant, Selectable};
use crate::error::Result;
use crate::graph::{Id, ones};
use crate::sim::MOST_RIPPLES;
use crate::{END, Engine, Netlist, Step};

/// An engine that logs the sound design's probes, and notes each mutant whose probes differ from
/// them on a clock. It logs no detail.
pub struct FaultSimulator {
    netlist: Arc<Netlist>,
    logic: Selectable,
    lanes: Lanes,
    triggers: Vec<Watched>,
    /// The flags of the probes that have moved, and the values last logged.
    moved: Range<usize>,
    logged: Vec<u32>,
    /// The registers that the edges in hand change: node, lane and value, the sound lane last.
    loads: Vec<(Id, usize, u32)>,
    /// One register's share of those, by lane.
    loading: [u32; 64],
    killed: Arc<AtomicU64>,
    /// For each probe, whether a mutant that differs there has run its course, and those that have.
    is_final: Vec<bool>,
    ended: Arc<AtomicU64>,
}

struct Watched {
    /// The lanes in which the trigger's signal was last seen at its level.
    reached: u64,
    /// The flags of the loads that may change their register.
    pending: Range<usize>,
}

impl FaultSimulator {
    /// How many mutants one can carry.
    pub const SIZE: usize = SOUND;

    /// Starts at time zero, with faults in the block at `home`. Sets bit `n` of `killed` when
    /// mutant `n` has shown itself.
    ///
    /// # Panics
    /// If there are more than [`FaultSimulator::SIZE`] mutants.
    pub fn new(
        netlist: Arc<Netlist>,
        home: &str,
        mutants: &[&Mutant],
        killed: Arc<AtomicU64>,
    ) -> Result<Self> {
        assert!(mutants.len() <= Self::SIZE, "too many mutants");
        let logic = netlist.with_selector(home, mutants)?;
        let flat = &logic.flat;
        let mut roots = logic.probes.clone();
        for trigger in &flat.triggers {
            roots.extend(trigger.loads.iter().map(|load| load.1));
            roots.push(trigger.signal);
        }
        let ports = flat.memories.iter();
        roots.extend(ports.flat_map(|port| [port.enable, port.address, port.data]));
        let mut lanes = Lanes::new(flat, roots, (1 << mutants.len()) - 1);
        for (&slot, &value) in flat.slots.iter().zip(&logic.initial) {
            lanes.put(slot, value, 0, |_, _| 0);
        }
        lanes.put(logic.selector, 0, u64::MAX, |_, lane| lane as u32 + 1);
        lanes.propagate();
        let triggers = flat.triggers.iter().map(|trigger| {
            let loads = trigger.loads.iter();
            Watched {
                reached: at_level(&lanes, trigger.signal, trigger.level),
                pending: lanes.watch(loads.map(|&(slot, next)| [flat.slots[slot], next])),
            }
        });
        Ok(Self {
            triggers: triggers.collect(),
            moved: lanes.watch(logic.probes.iter().map(|&probe| [probe])),
            logged: vec![0; logic.probes.len()],
            is_final: vec![true; logic.probes.len()],
            ended: Arc::default(),
            loads: Vec::new(),
            loading: [0; 64],
            netlist,
            logic,
            lanes,
            killed,
        })
    }

    /// Follows each mutant on until it differs at a port of the block at `home`, and then sets its
    /// bit in `shown`.
    #[must_use]
    pub fn until_ports(mut self, home: &str, shown: Arc<AtomicU64>) -> Self {
        let probes = &self.netlist.sources[..self.netlist.layout.probes];
        (self.is_final, self.ended) = (self.netlist.at_ports(home, probes), shown);
        self
    }

    /// `ended` are those of the `lanes` that need run no further.
    fn kill(&mut self, lanes: u64, ended: u64) {
        if lanes != 0 {
            self.lanes.alive &= !ended;
            self.ended.fetch_or(ended, Ordering::Relaxed);
            self.killed.fetch_or(lanes, Ordering::Relaxed);
        }
    }

    fn set(&mut self, input: u32, value: u32) -> Result<()> {
        let flat = &self.logic.flat;
        let node = flat.slots[..flat.inputs - 1].get(input as usize);
        let &node = node.ok_or_else(|| self.netlist.no_such_input(input))?;
        let value = value & ones(flat.graph[node].width);
        self.lanes.put(node, value, 0, |_, _| 0);
        for ripple in 0.. {
            self.lanes.propagate();
            match self.take_edges() {
                0 => break,
                _ if ripple < MOST_RIPPLES => {}
                lanes if lanes >> SOUND == 1 => return Err(self.netlist.unsettled()),
                // A design that oscillates ends its run with an error.
                lanes => self.kill(lanes, lanes),
            }
        }
        Ok(())
    }

    /// Acts on all new edges at once. Returns the lanes that had one.
    fn take_edges(&mut self) -> u64 {
        let mut any = 0;
        for index in 0..self.triggers.len() {
            let trigger = &self.logic.flat.triggers[index];
            let now = at_level(&self.lanes, trigger.signal, trigger.level);
            let before = replace(&mut self.triggers[index].reached, now);
            let fired = now & !before & (self.lanes.alive | 1 << SOUND);
            if fired != 0 {
                self.fire(index, fired);
                any |= fired;
            }
        }
        let (mut others, own) = (0, &mut self.loading);
        for (state, lane, value) in self.loads.drain(..) {
            own[lane] = value;
            match lane {
                SOUND => (self.lanes).put(state, value, take(&mut others), |_, lane| own[lane]),
                _ => others |= 1 << lane,
            }
        }
        any
    }

    fn fire(&mut self, index: usize, fired: u64) {
        let (flat, lanes) = (&self.logic.flat, &mut self.lanes);
        let (trigger, pending) = (&flat.triggers[index], self.triggers[index].pending.clone());
        let out_of_step = (if fired >> SOUND == 1 { !fired } else { fired }) & lanes.alive;
        for (word, loads) in pending.zip(trigger.loads.chunks(64)) {
            let flags = *lanes.flags(word);
            if out_of_step == 0 {
                *lanes.flags(word) = 0;
            }
            for (slot, next) in each(flags).map(|place| loads[place]) {
                let state = flat.slots[slot];
                let others = lanes.differing(state) | lanes.differing(next) | out_of_step;
                for lane in each(others | 1 << SOUND) {
                    let value = match fired >> lane & 1 {
                        1 => lanes.get(next, lane),
                        _ => planned(&self.loads, state, lane).unwrap_or(lanes.get(state, lane)),
                    };
                    self.loads.push((state, lane, value));
                }
            }
        }
        for &memory in &trigger.writes {
            let port = flat.memories[memory];
            let pins = [port.enable, port.address, port.data];
            let others = (pins.iter()).fold(out_of_step, |all, &pin| all | lanes.differing(pin));
            lanes.write(memory, others, |lanes, lane| {
                let writes = fired >> lane & 1 == 1 && lanes.get(port.enable, lane) == 1;
                writes.then(|| (lanes.get(port.address, lane), lanes.get(port.data, lane)))
            });
        }
    }

    fn sample(&mut self, compared: bool, log: &mut Vec<(u32, u32)>) {
        let (mut differing, mut ended) = (0, 0);
        for (word, first) in self.moved.clone().zip((0..).step_by(64)) {
            let flags = *self.lanes.flags(word);
            if compared {
                *self.lanes.flags(word) = 0;
            }
            for probe in each(flags).map(|place| first + place) {
                let node = self.logic.probes[probe];
                differing |= self.lanes.differing(node);
                if self.is_final[probe] {
                    ended |= self.lanes.differing(node);
                }
                let value = self.lanes.sound(node);
                if replace(&mut self.logged[probe], value) != value {
                    log.push((probe as u32, value));
                }
            }
        }
        log.push((END, 0));
        if compared {
            self.kill(differing, ended);
        }
    }
}

/// The lanes in which a flag has this level.
fn at_level(lanes: &Lanes, flag: Id, level: u32) -> u64 {
    match lanes.sound(flag) == level {
        true => !lanes.differing(flag),
        false => lanes.differing(flag),
    }
}

/// What another edge of the same moment has already given a register in a lane.
fn planned(loads: &[(Id, usize, u32)], state: Id, lane: usize) -> Option<u32> {
    let mut earlier = loads.iter().rev().filter(|load| load.0 == state);
    let sound = earlier.find(|load| load.1 == SOUND)?;
    let mut others = earlier.take_while(|load| load.1 != SOUND);
    Some(others.find(|load| load.1 == lane).unwrap_or(sound).2)
}

impl Engine for FaultSimulator {
    fn run(&mut self, steps: &[Step], _: bool, log: &mut Vec<(u32, u32)>) -> Result<()> {
        for &step in steps {
            match step {
                Step::Set { input, value } => self.set(input, value)?,
                Step::Sample => self.sample(false, log),
                Step::Cycles { clock, count } => {
                    for _ in 0..count {
                        self.set(clock, 1)?;
                        self.sample(true, log);
                        self.set(clock, 0)?;
                    }
                }
            }
        }
        Ok(())
    }
}
