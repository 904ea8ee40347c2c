//! The engines that run inside this process.

mod compiled;
mod evaluator;
mod interpreter;
mod machine;
mod reference;

pub use compiled::Compiled;
pub(crate) use evaluator::Evaluator;
pub use interpreter::Interpreter;
pub(crate) use machine::MOST_PROBES;
pub use machine::{Log, Machine};
pub use reference::Reference;

use crate::Netlist;
use crate::error::{Error, Result};

/// In a log, the signal number that closes a sample. Its value is 0.
pub const END: u32 = u32::MAX;

/// How many edges may follow from one another before a design is taken to oscillate.
pub(crate) const MOST_RIPPLES: usize = 1000;

/// A piece of stimulus. Inputs are numbered as in the design's [`Layout`](crate::Layout).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Changes an input and lets the design settle, edges included.
    Set {
        /// Which input.
        input: u32,
        /// Its new level. Bits beyond its width are dropped.
        value: u32,
    },
    /// Logs the signals that differ from the last sample.
    Sample,
    /// Sets a clock to 1, samples and sets it to 0, `count` times.
    Cycles {
        /// Which input.
        clock: u32,
        /// How many periods.
        count: u32,
    },
}

/// A running design.
pub trait Engine: Send {
    /// Takes the steps, and appends to `log` for each sample the `(signal, value)` of every probe
    /// that changed, once each and in any order, and then `(END, 0)`. With `detail` the layout's
    /// other signals are logged too, or at least [`Layout::wires_beyond_probes`](crate::Layout::wires_beyond_probes).
    /// A change is measured from the value last logged, at first 0.
    fn run(&mut self, steps: &[Step], detail: bool, log: &mut Vec<(u32, u32)>) -> Result<()>;

    /// Appends what each register holds, if this engine can say.
    #[doc(hidden)]
    fn registers(&self, _values: &mut Vec<u32>) {}

    /// What each register holds, and a count of the writes to memories, if this engine can say.
    /// Where two of these are equal, so is the design's whole state.
    #[doc(hidden)]
    fn state(&mut self) -> Result<Option<Vec<u32>>> {
        Ok(None)
    }
}

/// An engine that has nothing quicker than to take each edge and sample by itself.
trait Stepped {
    fn set(&mut self, input: u32, value: u32) -> Result<()>;

    /// Logs changes, but does not close the sample.
    fn sample(&mut self, detail: bool, log: &mut Vec<(u32, u32)>);

    fn take(&mut self, steps: &[Step], detail: bool, log: &mut Vec<(u32, u32)>) -> Result<()> {
        for &step in steps {
            match step {
                Step::Set { input, value } => self.set(input, value)?,
                Step::Sample => {
                    self.sample(detail, log);
                    log.push((END, 0));
                }
                Step::Cycles { clock, count } => {
                    for _ in 0..count {
                        self.set(clock, 1)?;
                        self.sample(detail, log);
                        log.push((END, 0));
                        self.set(clock, 0)?;
                    }
                }
            }
        }
        Ok(())
    }
}

impl Netlist {
    /// The error for a step that names an input which the design lacks.
    pub fn no_such_input(&self, input: u32) -> Error {
        self.circuit.unknown("input number", input.to_string())
    }

    pub(crate) fn unsettled(&self) -> Error {
        Error::Unsettled(self.circuit.name().to_owned())
    }
}
