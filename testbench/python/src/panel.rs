//! A panel that Python feeds.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;

use embedded_hal::digital::{InputPin, OutputPin};
use panelbench_core::attach::no_picture;
use panelbench_core::config::PanelConfig;
use panelbench_core::hal::{Gpio, PIN_TIME};
use panelbench_core::vectors::limits::SIMULATED_PS;
use panelbench_core::vectors::{Levels, Link, TestVector, Wire};
use pyo3::prelude::*;

use crate::arguments::{self, Any, Keywords, bytes, duration, hertz, number};
use crate::error::OrRaise;
use crate::outcome::{Finding, Outcome};
use crate::picture::Picture;

/// A controller with its glass, just after power-on. Time passes only as it is fed.
///
/// Name a module or a chip, and give any of `device`, `bus`, `glass`, `memory`, `clock`,
/// `spi_mode`, `select`, `quirks` and `clock_limit`.
#[pyclass(frozen, module = "panelbench")]
pub struct Panel {
    panel: panelbench_core::Panel,
    link: Link,
    has_glass: bool,
}

impl Panel {
    fn of(panel: panelbench_core::Panel, vector: &TestVector) -> PyResult<Self> {
        let config = PanelConfig::of(vector).or_raise()?;
        Ok(Self {
            panel,
            link: config.link,
            has_glass: config.module.is_some(),
        })
    }
}

#[pymethods]
impl Panel {
    #[new]
    #[pyo3(signature = (module=None, **options))]
    fn new(module: Option<&str>, options: Option<&Keywords>) -> PyResult<Self> {
        let options = arguments::options(module, options)?;
        Self::of(options.panel().or_raise()?, &options.vector)
    }

    /// The panel that a vector's file describes, after its steps.
    #[staticmethod]
    fn from_vector(py: Python, path: PathBuf) -> PyResult<Self> {
        let vector = TestVector::load(path).or_raise()?;
        let panel = py.detach(|| panelbench_core::Panel::from_vector(&vector));
        Self::of(panel.or_raise()?, &vector)
    }

    /// Sends a command and its bytes, and works chip select and D/C.
    #[pyo3(signature = (code, data=None))]
    fn command(&self, py: Python, code: &Any, data: Option<&Any>) -> PyResult<()> {
        let (code, data) = (arguments::code(code)?, data.map(bytes).transpose()?);
        let data = data.unwrap_or_default();
        py.detach(|| self.panel.command(code, &data)).or_raise()
    }

    /// Sends more bytes to the command in force.
    fn data(&self, py: Python, data: &Any) -> PyResult<()> {
        let data = bytes(data)?;
        py.detach(|| self.panel.data(&data)).or_raise()
    }

    /// Sends a command, gives the chip its dummy clocks, and reads so many bytes.
    fn read(&self, py: Python, code: &Any, count: &Any) -> PyResult<Vec<u8>> {
        let (code, count) = (arguments::code(code)?, number("the count", count, 1 << 20)?);
        (py.detach(|| self.panel.read(code, count as usize))).or_raise()
    }

    /// Pulses the reset pin for a legal time. The wait that must follow is the caller's.
    fn reset(&self) -> PyResult<()> {
        self.panel.reset().or_raise()
    }

    /// Lets so many simulated seconds pass.
    fn wait(&self, py: Python, seconds: f64) -> PyResult<()> {
        /// Ctrl-C is heard after each.
        const SLICE: Duration = Duration::from_secs(1);
        let mut left = duration(seconds)?;
        while left > SLICE && left <= Duration::from_nanos(SIMULATED_PS / 1000) {
            py.detach(|| self.panel.wait(SLICE)).or_raise()?;
            py.check_signals()?;
            left -= SLICE;
        }
        py.detach(|| self.panel.wait(left)).or_raise()
    }

    /// Waits until TE next rises.
    fn wait_for_te(&self, py: Python) -> PyResult<()> {
        py.detach(|| self.panel.wait_for_te()).or_raise()
    }

    /// Sets the bus clock and the SPI mode.
    #[pyo3(signature = (clock, spi_mode=0))]
    fn configure(&self, clock: &Any, spi_mode: i64) -> PyResult<()> {
        let mode = spi_mode.to_string().parse().or_raise()?;
        self.panel.configure(hertz(clock)?, mode).or_raise()
    }

    /// Clocks bytes out over SPI, and leaves chip select and D/C alone.
    fn write(&self, py: Python, data: &Any) -> PyResult<()> {
        let mut data = bytes(data)?;
        (py.detach(|| self.panel.transfer(&mut data, false))).or_raise()
    }

    /// The same, and gives what the panel drives meanwhile. Other bits read as 0.
    fn transfer(&self, py: Python, data: &Any) -> PyResult<Vec<u8>> {
        let mut data = bytes(data)?;
        (py.detach(|| self.panel.transfer(&mut data, true))).or_raise()?;
        Ok(data)
    }

    /// Moves pins at once, as in `cs=0, wr=1, data=0x2C`, and holds them for so many seconds.
    #[pyo3(signature = (hold=None, **levels))]
    fn set_pins(&self, hold: Option<f64>, levels: Option<&Keywords>) -> PyResult<()> {
        let (mut all, bits) = (Levels::NONE, self.link.word_bits());
        for (name, level) in levels.into_iter().flatten() {
            all = match &name.to_string()[..] {
                "data" => all.with_word(number("data", &level, (1 << bits) - 1)? as u16, bits),
                name => all.and(name.parse().or_raise()?, number(name, &level, 1)? == 1),
            };
        }
        let hold = hold.map_or(Ok(PIN_TIME), duration)?;
        self.panel.set_pins(all, hold).or_raise()
    }

    /// One wire, by its name.
    fn pin(&self, name: &str) -> PyResult<Pin> {
        Ok(Pin(self.panel.pin(name.parse().or_raise()?)))
    }

    /// The names of the wires that the host drives on this bus.
    #[getter]
    fn inputs(&self) -> Vec<&'static str> {
        self.link.wires().iter().map(|wire| wire.name()).collect()
    }

    /// The levels of the wires that the panel drives now: TE, and during a read its data.
    #[getter]
    fn outputs(&self) -> PyResult<BTreeMap<&'static str, bool>> {
        let levels = self.panel.outputs().or_raise()?.wires();
        Ok(levels
            .map(|(wire, high)| (Wire::name(wire), high))
            .collect())
    }

    /// The simulated seconds since power-on.
    #[getter]
    fn elapsed(&self) -> PyResult<f64> {
        Ok(self.panel.elapsed().or_raise()?.as_secs_f64())
    }

    /// The findings so far. Those about timing and the final state come only with `finish`.
    #[getter]
    fn findings(&self) -> PyResult<Vec<Finding>> {
        Ok(Finding::list(self.panel.findings().or_raise()?.iter()))
    }

    /// "glass", "screen" or "gram". For the first two, the bus idles for one more frame.
    #[pyo3(signature = (view=None))]
    fn picture(&self, py: Python, view: Option<&str>) -> PyResult<Picture> {
        let view = arguments::view(view, self.has_glass)?;
        let picture = py.detach(|| self.panel.picture(view)).or_raise()?;
        picture.map(Picture).ok_or(no_picture(view)).or_raise()
    }

    /// Ends the traffic, and scans one more frame. The rules and causes in `allow` are dropped.
    #[pyo3(signature = (allow=None))]
    fn finish(&self, py: Python, allow: Option<&Any>) -> PyResult<Outcome> {
        Outcome::allowing(allow, || {
            py.detach(|| self.panel.clone().finish()).or_raise()
        })
    }
}

/// One wire of a panel. To set it or to read it takes 50 ns.
#[pyclass(module = "panelbench")]
pub struct Pin(Gpio);

#[pymethods]
impl Pin {
    /// Moves a wire that the host drives.
    fn set(&mut self, level: &Any) -> PyResult<()> {
        self.0.set_state(level.is_truthy()?.into()).or_raise()
    }

    /// Reads one that the panel drives. To poll it for longer than any frame takes is an error.
    fn get(&mut self) -> PyResult<bool> {
        self.0.is_high().or_raise()
    }
}
