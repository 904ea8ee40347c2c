//! A circuit made ready to simulate.

use std::collections::HashSet;
use std::sync::Arc;

use crate::circuit::{Circuit, Role};
use crate::error::Result;
use crate::flatten::Flat;
use crate::graph::{Id, ones};
use crate::sim::MOST_PROBES;

/// A signal that is watched on every sample.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Probe {
    /// What reports and waves call it.
    pub name: String,
    /// Its place in the bench. Blocks are joined by `.`, interface members and array elements by
    /// `_`: `chip.decoder.command.q`, `chip.link.spi_sck`.
    pub path: String,
    /// The heading that it comes under in a wave viewer.
    pub group: &'static str,
}

/// The numbering of a design's inputs and signals, which all engines share.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    /// A [`Step`](crate::Step) names an input by its place here.
    pub inputs: Vec<InputInfo>,
    /// The probes, then every other signal. A log names a signal by its place here.
    pub signals: Vec<SignalInfo>,
    /// How many of the signals are probes.
    pub probes: usize,
}

/// An input of a design.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputInfo {
    /// The field's name, with `_` before an interface member.
    pub name: String,
    /// In bits.
    pub width: u32,
    /// Its level at time zero.
    pub initial: u32,
    /// As [`SignalInfo::wire`].
    pub wire: u32,
}

/// A signal that engines can report.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SignalInfo {
    /// The probe's name, or else the last part of the path.
    pub name: String,
    /// Its place in the design, as in [`Probe::path`].
    pub path: String,
    /// In bits.
    pub width: u32,
    /// For an enum, the name of each value; otherwise empty.
    pub variants: Vec<String>,
    /// For a probe, its group.
    pub group: Option<&'static str>,
    /// Signals with the same number here always have the same value.
    pub wire: u32,
}

impl Layout {
    /// The number of the input with this name.
    pub fn input(&self, name: &str) -> Option<u32> {
        let place = self.inputs.iter().position(|input| input.name == name);
        place.map(|place| place as u32)
    }

    /// The number of the probe with this name.
    pub fn probe(&self, name: &str) -> Option<u32> {
        let mut probes = self.signals[..self.probes].iter();
        let place = probes.position(|probe| probe.name == name);
        place.map(|place| place as u32)
    }

    /// The first signal of each wire that no probe is on.
    pub fn wires_beyond_probes(&self) -> Vec<usize> {
        let mut seen = HashSet::new();
        let firsts = (0..self.signals.len()).filter(|&place| seen.insert(self.signals[place].wire));
        firsts.filter(|&place| place >= self.probes).collect()
    }

    /// How many signals a run reports.
    pub fn reported(&self, detail: bool) -> usize {
        if detail {
            self.signals.len()
        } else {
            self.probes
        }
    }
}

/// A flattened circuit with its probes and its levels at time zero.
#[derive(Debug)]
pub struct Netlist {
    pub(crate) circuit: Circuit,
    pub(crate) flat: Flat,
    pub(crate) layout: Layout,
    /// The circuit's signal for each of the layout's.
    pub(crate) sources: Vec<usize>,
}

impl Netlist {
    /// Inputs that `initial_inputs` does not name start at 0.
    pub fn new(
        circuit: Circuit,
        initial_inputs: &[(&str, u32)],
        probes: &[Probe],
    ) -> Result<Arc<Self>> {
        if probes.len() > MOST_PROBES {
            let reason = format!("it has over {MOST_PROBES} probes; watch fewer");
            return Err(circuit.refuse(0, reason));
        }
        let probed = probes.iter().map(|probe| circuit.find(&probe.path));
        let mut sources = probed.collect::<Result<Vec<_>>>()?;
        for (index, signal) in circuit.signals.iter().enumerate() {
            let constant = matches!(signal.role, Role::Constant(_));
            if !constant && !sources[..probes.len()].contains(&index) {
                sources.push(index);
            }
        }
        let flat = circuit.flatten()?;
        let describe = |(place, &signal)| signal_info(&circuit, &flat, signal, probes.get(place));
        let layout = Layout {
            inputs: input_infos(&circuit, &flat, initial_inputs)?,
            signals: sources.iter().enumerate().map(describe).collect(),
            probes: probes.len(),
        };
        Ok(Arc::new(Self {
            flat,
            circuit,
            layout,
            sources,
        }))
    }

    /// The numbering of inputs and signals.
    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The circuit that this was made from.
    pub fn circuit(&self) -> &Circuit {
        &self.circuit
    }

    /// The node of one of the layout's signals.
    pub(crate) fn node(&self, signal: usize) -> Id {
        self.flat.signals[self.sources[signal]]
    }

    /// The value of each slot at time zero.
    pub(crate) fn initial(&self) -> impl Iterator<Item = u32> {
        let inputs = self.layout.inputs.iter().map(|input| input.initial);
        inputs.chain(self.circuit.registers.iter().map(|r| r.initial))
    }
}

fn input_infos(circuit: &Circuit, flat: &Flat, initial: &[(&str, u32)]) -> Result<Vec<InputInfo>> {
    let describe = |&signal: &usize| InputInfo {
        name: circuit.path(signal),
        width: circuit.signals[signal].width,
        initial: 0,
        wire: flat.signals[signal].0,
    };
    let mut inputs: Vec<_> = circuit.inputs.iter().map(describe).collect();
    for &(name, level) in initial {
        let input = inputs.iter_mut().find(|input| input.name == name);
        let input = input.ok_or_else(|| circuit.unknown("input", name.to_owned()))?;
        input.initial = level & ones(input.width);
    }
    Ok(inputs)
}

fn signal_info(circuit: &Circuit, flat: &Flat, index: usize, probe: Option<&Probe>) -> SignalInfo {
    let signal = &circuit.signals[index];
    let short = |variant: &String| variant.rsplit(':').next().unwrap_or(variant).to_owned();
    SignalInfo {
        name: probe.map_or_else(|| signal.name.replace('$', "_"), |probe| probe.name.clone()),
        path: circuit.path(index),
        width: signal.width,
        variants: signal.variants.iter().map(short).collect(),
        group: probe.map(|probe| probe.group),
        wire: flat.signals[index].0,
    }
}
