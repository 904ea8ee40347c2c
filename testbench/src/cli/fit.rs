//! The options that fit the `driver` and `bridge` designs to a panel.

use panelbench_core::config;
use panelbench_hdl::boards::{Board, Load};
use panelbench_hdl::bridge::{self, Video};
use panelbench_hdl::driver::{self, Ports, Stream};
use panelbench_model::module::DisplayModule;
use panelbench_netlist::Top;
use panelbench_vectors::units::{format_frequency, parse_frequency};
use panelbench_vectors::{Link, choose};

use crate::error::{Error, Result};
use crate::fpga::driver::{Choices, notes, pace};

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
    /// The frequency of the driver's clock [default: the board's, or 25MHz, or what --sck needs]
    #[arg(long, value_name = "RATE", value_parser = parse_frequency)]
    clock: Option<u64>,
    /// The most that the driver's SCK, or WR, may run at. It may be above the chip's rating, up to
    /// what boards are known to work at [default: within the rating]
    #[arg(long, value_name = "RATE", value_parser = parse_frequency)]
    sck: Option<u64>,
    /// The driver's SPI mode: 0 or 3 [default: 0, or 3 for a module without chip select]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(..=3))]
    spi_mode: Option<u8>,
    /// The driver's port for pixels [default: plain]
    #[arg(long, value_name = "S")]
    stream: Option<StreamChoice>,
    /// Give the plain stream an input that marks each frame's first pixel
    #[arg(long)]
    frame_start: bool,
    /// Give the driver a port that asks for updates of a part of the screen
    #[arg(long)]
    window: bool,
    /// Give the driver a port for your own commands
    #[arg(long)]
    commands: bool,
    /// Pace the driver's frames by the panel's TE pin, so that they do not tear
    #[arg(long)]
    te: bool,
    /// What the bridge sends: 480x272, 800x480, vga or dvi [default: 480x272]
    #[arg(long, value_name = "V", value_parser = parse_video)]
    video: Option<Video>,
}

#[derive(clap::ValueEnum, Clone, Copy, Debug, PartialEq, Eq)]
enum StreamChoice {
    /// Valid, ready and a colour
    Plain,
    /// AXI4-Stream video: tuser starts a frame, and tlast ends a line
    Axi,
}

/// A design with its options applied.
pub(super) struct Fitted {
    pub load: Load,
    /// What it was fitted to, and what its user should know.
    pub about: String,
    pub block: Box<dyn Top>,
    /// The options with which `cosim` runs it, if it needs no host.
    pub cosim: Option<String>,
    /// The frequency of each clock port.
    pub clocks: Vec<(&'static str, u64)>,
}

impl FitArgs {
    /// None for a design that has no options. Fails on an option that the design has no use for.
    pub fn apply(
        &self,
        design: &str,
        board: Option<&Board>,
        bus: Option<Link>,
    ) -> Result<Option<Fitted>> {
        let both: &[_] = &["driver", "bridge"];
        let options = [
            ("--module", self.module.is_some(), both),
            ("--rotate", self.rotate.is_some(), both),
            ("--clock", self.clock.is_some(), &["driver"]),
            ("--sck", self.sck.is_some(), &["driver"]),
            ("--spi-mode", self.spi_mode.is_some(), &["driver"]),
            ("--stream", self.stream.is_some(), &["driver"]),
            ("--frame-start", self.frame_start, &["driver"]),
            ("--window", self.window, &["driver"]),
            ("--commands", self.commands, &["driver"]),
            ("--te", self.te, &["driver"]),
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
            "driver" => self.driver(board, bus).map(Some),
            "bridge" => self.bridge(board).map(Some),
            _ => Ok(None),
        }
    }

    fn module(&self) -> Result<DisplayModule> {
        Ok(config::module(
            self.module.as_deref().unwrap_or(DEFAULT_MODULE),
        )?)
    }

    /// Unless it is given, the usual one, or the slowest from which --sck can be made.
    fn clock_hz(&self, board: Option<&Board>, choices: &Choices) -> Result<u64> {
        let least = choices.least_clock_hz();
        let Some(board) = board else {
            let usual = u64::from(driver::Fit::default().clock_hz);
            return match self.clock {
                Some(given) if given < least => {
                    let [given, least] = [given, least].map(format_frequency);
                    let cause = format!("this --sck needs a clock of {least} or more, not {given}");
                    Err(Error::input(cause, "raise --clock, or lower --sck"))
                }
                given => Ok(given.unwrap_or(usual.max(least))),
            };
        };
        let hertz = board
            .driver_clock_hz(least.try_into().unwrap_or(u32::MAX))
            .into();
        if self.clock.is_some_and(|given| given != hertz) {
            let (name, clock) = (board.name, format_frequency(hertz));
            let cause = format!("on the {name} this driver runs at {clock}");
            return Err(Error::input(cause, "leave out --clock or --board"));
        }
        Ok(hertz)
    }

    fn choices(&self, link: Option<Link>) -> Choices {
        let stream = match (self.stream, self.frame_start) {
            (Some(StreamChoice::Axi), _) => Stream::Axi,
            (_, true) => Stream::Marked,
            (_, false) => Stream::Plain,
        };
        let ports = Ports {
            stream,
            window: self.window,
            commands: self.commands,
            te: self.te,
        };
        Choices {
            link,
            sck_hz: self.sck,
            spi_mode: self.spi_mode,
            ports,
        }
    }

    fn driver(&self, board: Option<&Board>, bus: Option<Link>) -> Result<Fitted> {
        let module @ DisplayModule { name, device, .. } = self.module()?;
        let choices = self.choices(bus);
        choices.check(&module)?;
        let turns = self.rotate.unwrap_or(0);
        let fit = choices.fit(&module, turns, self.clock_hz(board, &choices)?)?;
        if let Some(board) = board.filter(|_| bus == Some(Link::I8080_16)) {
            let cause = format!("the {} has no wiring for 16 data lines", board.name);
            return Err(Error::input(cause, "use --bus i8080, or leave out --board"));
        }
        let ((width, height), clock) = (fit.size, format_frequency(fit.clock_hz.into()));
        let bus = bus.map_or(String::new(), |bus| format!(" --bus {bus}"));
        let mut about = format!(
            "For the module {name}: {width} x {height} pixels, with `clock` at {clock}. {}",
            pace(&fit)
        );
        about.extend(notes(&fit).iter().map(|note| format!("\nnote: {note}.")));
        Ok(Fitted {
            load: Load::Driver(fit),
            block: fit.build(),
            cosim: Some(format!(
                "--device {device} --module {name}{bus} --clock {clock} --for 1s"
            )),
            clocks: vec![("clock", fit.clock_hz.into())],
            about,
        })
    }

    fn bridge(&self, board: Option<&Board>) -> Result<Fitted> {
        let module = self.module()?;
        let video = self.video.unwrap_or(bridge::Fit::default().video);
        if let Some(board) = board.filter(|board| video == Video::Dvi && !board.has_dvi()) {
            let cause = format!("the {} has no DVI socket", board.name);
            return Err(Error::input(cause, "use --board ulx3s, or another --video"));
        }
        let best_turns = crate::fpga::bridge::best_turns(&module, video);
        let turns = self.rotate.unwrap_or(best_turns);
        let fit = crate::fpga::bridge::fit(&module, turns, video)?;
        let ((width, height), scale) = (fit.size, fit.scale());
        let dot_hz = u64::from(video.dot_clock_hz());
        let about = format!(
            "In place of the module {}, drawn on at {} degrees: {width} x {height} pixels at scale \
             {scale} on the video {}, which wants `dot_clock` near {}.",
            module.name,
            90 * turns,
            video.name(),
            format_frequency(dot_hz),
        );
        Ok(Fitted {
            load: Load::Bridge(fit),
            block: fit.build(),
            cosim: None,
            clocks: vec![("dot_clock", dot_hz), ("bit_clock", 5 * dot_hz)],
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
                .apply(design, None, None)
                .unwrap()
                .unwrap()
                .load
        };
        assert_eq!(load("driver"), Load::Driver(driver::Fit::default()));
        assert_eq!(load("bridge"), Load::Bridge(bridge::Fit::default()));
    }
}
