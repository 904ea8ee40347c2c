//! The options that fit the `driver` design to a panel.

use panelbench_hdl::driver::Fit;
use panelbench_model::module::Module;
use panelbench_netlist::Circuit;
use panelbench_vectors::units::{format_frequency, parse_frequency};

use crate::driver::fit;
use crate::error::{Error, Result};

/// The module that [`Fit::default`] describes.
const DEFAULT_MODULE: &str = "st7789-240x320";

#[derive(clap::Args, Clone, Debug, Default, PartialEq, Eq)]
#[command(next_help_heading = "For the driver")]
pub(super) struct DriverArgs {
    /// The panel that it drives; `panelbench list modules` names them [default: st7789-240x320]
    #[arg(long, value_name = "M")]
    module: Option<String>,
    /// Turn the picture clockwise by 0, 90, 180 or 270 degrees [default: 0]
    #[arg(long, value_name = "DEGREES", value_parser = parse_quarter_turns)]
    rotate: Option<usize>,
    /// The frequency of its clock [default: 25MHz]
    #[arg(long, value_name = "RATE", value_parser = parse_frequency)]
    clock: Option<u64>,
}

impl DriverArgs {
    /// Fails if one of these options was given for a design that has no use for it.
    pub fn refuse_for(&self, design: &str) -> Result<()> {
        if *self == Self::default() {
            return Ok(());
        }
        let cause = format!("--module, --rotate and --clock do not apply to `{design}`");
        Err(Error::input(cause, "leave them out, or export `driver`"))
    }

    pub fn module(&self) -> Result<Module> {
        let name = self.module.as_deref().unwrap_or(DEFAULT_MODULE);
        Module::named(name.trim()).ok_or_else(|| {
            let names: Vec<_> = Module::all().iter().map(|module| module.name).collect();
            let cure = format!("use one of {}", names.join(", "));
            Error::input(format!("unknown module `{name}`"), cure)
        })
    }

    pub fn fit(&self) -> Result<Fit> {
        let clock_hz = self.clock.unwrap_or(Fit::default().clock_hz.into());
        Ok(fit(&self.module()?, self.rotate.unwrap_or(0), clock_hz)?)
    }

    /// The driver as Verilog, under a heading that says what it was fitted to.
    pub fn verilog(&self) -> Result<String> {
        let (Module { name, device, .. }, fit) = (self.module()?, self.fit()?);
        let ((width, height), clock) = (fit.size, format_frequency(fit.clock_hz.into()));
        let text = Circuit::lower("driver", &*fit.build())?.to_verilog().text;
        Ok(format!(
            "// For the module {name}: {width} x {height} pixels, with `clock` at {clock}. Try it:\n\
             // panelbench cosim driver.v --top driver --device {device} --module {name} \
             --clock {clock} --for 1s\n{text}"
        ))
    }
}

fn parse_quarter_turns(degrees: &str) -> Result<usize, &'static str> {
    let turns = ["0", "90", "180", "270"].iter().position(|&d| d == degrees);
    turns.ok_or("use 0, 90, 180 or 270")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn with_no_options_it_is_the_design_that_is_linted_and_proved() {
        assert_eq!(DriverArgs::default().fit().unwrap(), Fit::default());
    }
}
