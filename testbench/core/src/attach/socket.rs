//! A panel for a bench that gives all the pins at once, as the bits of a number.

use panelbench_vectors::limits::SIMULATED_PS;
use panelbench_vectors::{Link, Picture, View, Wire};

use super::{Attached, Nets};
use crate::Outcome;
use crate::error::{Error, Result};
use crate::options::PanelOptions;
use crate::words::Time;

/// An attached panel whose nets are its link's wires. Levels are as [`Wire::mask`] has them.
pub struct Socket {
    panel: Attached,
    link: Link,
    /// The time and the inputs of the last sample.
    last: Option<(u64, u32)>,
    outputs: u32,
}

impl Socket {
    pub fn new(mut options: PanelOptions) -> Result<Self> {
        let link = options.vector.link;
        options.names_link = true;
        let mut nets = Nets::default();
        let inputs = link.wires().iter().map(|wire| (wire.name(), 1));
        let reply = if link.is_serial() {
            "miso"
        } else {
            "read-data"
        };
        for (name, width) in inputs.chain([("te", 1), (reply, link.data_wires().len() as u32)]) {
            nets.all.push((name.to_owned(), width));
            nets.named.push(format!("{name}={name}"));
        }
        Ok(Self {
            panel: Attached::panel(&nets, options)?,
            link,
            last: None,
            outputs: 0,
        })
    }

    /// Takes the inputs from `time` on, and gives the outputs. What is not driven is low.
    pub fn sample(&mut self, time: u64, inputs: u32) -> Result<u32> {
        let (before, moved) = (self.last).map_or((time, !0), |last| (last.0, last.1 ^ inputs));
        if time < before || time - before > SIMULATED_PS {
            let how = if time < before { "goes back" } else { "leaps" };
            let cause = format!("the time {how} from {} to {}", Time(before), Time(time));
            return Err(Error::input(cause, "give the simulator's, in picoseconds"));
        }
        self.last = Some((time, inputs));
        let wires = self.link.wires();
        // Other pins may yet move in this time step, so it is ended early only for a reply.
        let mut asks = time > before && wires.iter().all(|wire| moved & wire.mask() == 0);
        for (net, wire) in (0..).zip(wires).filter(|it| moved & it.1.mask() != 0) {
            let level = if inputs & wire.mask() == 0 { "0" } else { "1" };
            asks = self.panel.change(time, net, level)?;
        }
        let drives = asks.then(|| self.panel.answer(time)).transpose()?;
        for drive in drives.unwrap_or_default() {
            let mask = match self.link.is_serial() {
                _ if drive.net == wires.len() => Wire::Te.mask(),
                true => Wire::Miso.mask(),
                false => 1 << drive.place,
            };
            self.outputs = self.outputs & !mask | (mask * u32::from(drive.level == '1'));
        }
        Ok(self.outputs)
    }

    /// Memory as it is, or the last whole frame.
    pub fn picture(&mut self, view: View) -> Result<Picture> {
        self.panel.advance(self.now())?;
        self.panel.picture(Some(view))
    }

    /// Ends the traffic at the last sample.
    pub fn finish(self) -> Result<Outcome> {
        let now = self.now();
        self.panel.finish(now)
    }

    fn now(&self) -> u64 {
        self.last.map_or(0, |last| last.0)
    }
}
