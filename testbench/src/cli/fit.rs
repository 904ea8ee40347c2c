//! The options that fit the `driver` and `bridge` designs to a panel.

use panelbench_core::config;
use panelbench_hdl::boards::{Board, Load};
use panelbench_hdl::bridge::{self, Video};
use panelbench_hdl::driver;
use panelbench_model::module::DisplayModule;
use panelbench_netlist::Top;
use panelbench_vectors::choose;
use panelbench_vectors::units::{format_frequency, parse_frequency};

use crate::error::{Error, Result};

/// The module that both designs are fitted to in the catalogue.
const DEFAULT_MODULE: &str = "st7789-240x320";

#[derive(clap::Args, Clone, Debug, Default, PartialEq, Eq)]
#[command(next_help_heading = "For the driver and the bridge")]
pub(super) struct FitArgs {
    /// The panel that the driver drives or the bridge replaces; `panelbench list modules` names
    /// them [default: st7789-240x320]
    #[arg(long, value_name = "M")]
    module: Option<String>,
    /// How far the picture is turned clockwise on that panel: 0, 90, 180 or 270 degrees
    /// [default: 0, or for the bridge 90 if that enlarges the picture]
    #[arg(long, value_name = "DEGREES", value_parser = parse_quarter_turns)]
    rotate: Option<usize>,
    /// The frequency of the driver's clock [default: the board's, or 25MHz]
    #[arg(long, value_name = "RATE", value_parser = parse_frequency)]
    clock: Option<u64>,
    /// What the bridge sends: 480x272, 800x480 or vga [default: 480x272]
    #[arg(long, value_name = "V", value_parser = parse_video)]
    video: Option<Video>,
}

/// A design with its options applied.
pub(super) struct Fitted {
    pub load: Load,
    /// What it was fitted to, in one sentence.
    pub about: String,
    pub block: Box<dyn Top>,
    /// The options with which `cosim` runs it, if it needs no host.
    pub cosim: Option<String>,
    /// The frequency of each clock port.
    pub clocks: Vec<(&'static str, u64)>,
}

impl FitArgs {
    /// None for a design that has no options. Fails on an option that the design has no use for.
    pub fn apply(&self, design: &str, board: Option<&Board>) -> Result<Option<Fitted>> {
        let both: &[_] = &["driver", "bridge"];
        let options = [
            ("--module", self.module.is_some(), both),
            ("--rotate", self.rotate.is_some(), both),
            ("--clock", self.clock.is_some(), &["driver"]),
            ("--video", self.video.is_some(), &["bridge"]),
        ];
        for (option, is_given, designs) in options {
            if is_given && !designs.contains(&design) {
                let cause = format!("{option} does not apply to `{design}`");
                let cure = format!("leave it out, or export {}", designs.join(" or "));
                return Err(Error::input(cause, cure));
            }
        }
        match design {
            "driver" => self.driver(board).map(Some),
            "bridge" => self.bridge().map(Some),
            _ => Ok(None),
        }
    }

    fn module(&self) -> Result<DisplayModule> {
        Ok(config::module(
            self.module.as_deref().unwrap_or(DEFAULT_MODULE),
        )?)
    }

    fn clock_hz(&self, board: Option<&Board>) -> Result<u64> {
        let Some(board) = board else {
            return Ok(self.clock.unwrap_or(driver::Fit::default().clock_hz.into()));
        };
        let hertz = board.clock_hz.into();
        if self.clock.is_some_and(|given| given != hertz) {
            let (name, clock) = (board.name, format_frequency(hertz));
            let cause = format!("on the {name} the driver runs at the oscillator's {clock}");
            return Err(Error::input(cause, "leave out --clock or --board"));
        }
        Ok(hertz)
    }

    fn driver(&self, board: Option<&Board>) -> Result<Fitted> {
        let module @ DisplayModule { name, device, .. } = self.module()?;
        let fit =
            crate::fpga::driver::fit(&module, self.rotate.unwrap_or(0), self.clock_hz(board)?)?;
        let ((width, height), clock) = (fit.size, format_frequency(fit.clock_hz.into()));
        let about =
            format!("For the module {name}: {width} x {height} pixels, with `clock` at {clock}.");
        Ok(Fitted {
            load: Load::Driver(fit),
            block: fit.build(),
            cosim: Some(format!(
                "--device {device} --module {name} --clock {clock} --for 1s"
            )),
            clocks: vec![("clock", fit.clock_hz.into())],
            about,
        })
    }

    fn bridge(&self) -> Result<Fitted> {
        let module = self.module()?;
        let video = self.video.unwrap_or(bridge::Fit::default().video);
        let best_turns = crate::fpga::bridge::best_turns(&module, video);
        let turns = self.rotate.unwrap_or(best_turns);
        let fit = crate::fpga::bridge::fit(&module, turns, video)?;
        let ((width, height), scale) = (fit.size, fit.scale());
        let about = format!(
            "In place of the module {}, drawn on at {} degrees: {width} x {height} pixels at scale \
             {scale} on the video {}, which wants `dot_clock` near {}.",
            module.name,
            90 * turns,
            video.name(),
            format_frequency(video.dot_clock_hz().into()),
        );
        Ok(Fitted {
            load: Load::Bridge(fit),
            block: fit.build(),
            cosim: None,
            clocks: vec![("dot_clock", video.dot_clock_hz().into())],
            about,
        })
    }
}

fn parse_quarter_turns(degrees: &str) -> Result<usize, &'static str> {
    let turns = ["0", "90", "180", "270"].iter().position(|&d| d == degrees);
    turns.ok_or("use 0, 90, 180 or 270")
}

fn parse_video(name: &str) -> Result<Video> {
    Ok(choose("video", name, Video::ALL, Video::name)?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn with_no_options_they_are_the_designs_that_are_linted_and_proved() {
        let load = |design| {
            FitArgs::default()
                .apply(design, None)
                .unwrap()
                .unwrap()
                .load
        };
        assert_eq!(load("driver"), Load::Driver(driver::Fit::default()));
        assert_eq!(load("bridge"), Load::Bridge(bridge::Fit::default()));
    }
}
