//! Runs the rust-hdl blocks themselves.

use std::sync::Arc;

use rust_hdl::prelude::{self as hdl, Atom, VCDValue};

use super::{Engine, MOST_RIPPLES, Step, Stepped};
use crate::error::Result;
use crate::primitives::{text, while_powering_up};
use crate::{Netlist, Top};

/// The engine that defines what a design means. It takes only its numbering from the netlist.
pub struct Reference {
    netlist: Arc<Netlist>,
    top: Box<dyn Top>,
    /// The layout's signals for each signal that rust-hdl visits.
    places: Vec<Vec<usize>>,
    logged: Vec<u32>,
}

impl Reference {
    /// Starts at time zero. `top` must be a fresh copy of the block that `netlist` came from.
    pub fn new(netlist: Arc<Netlist>, mut top: Box<dyn Top>) -> Result<Self> {
        let mut places = vec![Vec::new(); netlist.circuit.signals.len()];
        for (place, &source) in netlist.sources.iter().enumerate() {
            places[source].push(place);
        }
        for (index, input) in netlist.layout.inputs.iter().enumerate() {
            top.set_input(index, input.initial);
        }
        let mut engine = Self {
            logged: vec![0; netlist.sources.len()],
            netlist,
            top,
            places,
        };
        while_powering_up(|| engine.settle())?;
        Ok(engine)
    }

    fn settle(&mut self) -> Result<()> {
        for _ in 0..MOST_RIPPLES {
            self.top.update_all();
            if !self.top.has_changed() {
                return Ok(());
            }
        }
        Err(self.netlist.unsettled())
    }
}

impl Stepped for Reference {
    fn set(&mut self, input: u32, value: u32) -> Result<()> {
        if !self.top.set_input(input as usize, value) {
            return Err(self.netlist.no_such_input(input));
        }
        self.settle()
    }

    fn sample(&mut self, detail: bool, log: &mut Vec<(u32, u32)>) {
        let mut sampler = Sampler {
            places: self.places.iter(),
            logged: &mut self.logged[..self.netlist.layout.reported(detail)],
            log,
        };
        self.top.accept("", &mut sampler);
    }
}

impl Engine for Reference {
    fn run(&mut self, steps: &[Step], detail: bool, log: &mut Vec<(u32, u32)>) -> Result<()> {
        self.take(steps, detail, log)
    }
}

struct Sampler<'a> {
    places: std::slice::Iter<'a, Vec<usize>>,
    logged: &'a mut [u32],
    log: &'a mut Vec<(u32, u32)>,
}

impl hdl::Probe for Sampler<'_> {
    fn visit_atom(&mut self, _: &str, atom: &dyn Atom) {
        for &place in self.places.next().into_iter().flatten() {
            if let Some(logged) = self.logged.get_mut(place) {
                let value = value(atom);
                if std::mem::replace(logged, value) != value {
                    self.log.push((place as u32, value));
                }
            }
        }
    }
}

/// rust-hdl shows a value only as a waveform's or as Verilog's. The first is much the quicker.
fn value(atom: &dyn Atom) -> u32 {
    let high = |bit| u32::from(VCDValue::Single(bit) == true.into());
    match atom.vcd() {
        VCDValue::Single(bit) => high(bit),
        VCDValue::Vector(bits) => bits.into_iter().fold(0, |sum, bit| sum << 1 | high(bit)),
        _ => text::number(&atom.verilog()),
    }
}
