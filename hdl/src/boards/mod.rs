//! FPGA boards, and the files that put a design on one.
//!
//! A board's top module holds only wires and the vendor's primitives. Those are in a folder for
//! each FPGA family; all behaviour stays in the design.

mod ecp5;
mod family;
mod gowin;
mod ice40;
mod icebreaker;
mod ports;
mod tangnano9k;
mod top;
mod ulx3s;
mod wiring;

use family::Family;
use ports::Wire;

use crate::{bridge, driver};

/// An FPGA board.
#[derive(Debug)]
pub struct Board {
    /// Its name on the command line.
    pub name: &'static str,
    /// What it is sold as, and its FPGA.
    pub about: &'static str,
    /// The frequency of its oscillator, which is the `clock` of either design unless a PLL is needed.
    pub clock_hz: u32,
    family: &'static Family,
    /// The options that name its FPGA to nextpnr.
    device: &'static str,
    /// Loads the bitstream whose name follows.
    loader: &'static str,
    /// Where the pin-out comes from.
    source: &'static str,
    /// What to know before wiring anything.
    caution: &'static str,
    oscillator: Wire,
    button: Wire,
    /// The pins that every design has to drive.
    always: &'static [Wire],
    /// The pins for a serial panel, of which the driver takes those that it has.
    serial: fn(&driver::Fit) -> &'static [Wire],
    /// The same for 8 data lines.
    parallel: &'static [Wire],
    /// The bridge's pins and its fastest SCK.
    bridge: Option<(&'static [Wire], u32)>,
    /// What takes the place of its video pins for DVI.
    dvi: Option<&'static [Wire]>,
}

/// A design that boards can hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Load {
    /// Shows the test picture. Its `clock_hz` must be one of [`Board::driver_clock_hz`].
    Driver(driver::Fit),
    /// Stands in for an ST7789.
    Bridge(bridge::Fit),
}

/// What turns `DESIGN.v` into a bitstream for one board.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Project {
    /// `DESIGN_BOARD`: the top module, and the stem of the build's files.
    pub name: String,
    /// Each file's name and text. [`Project::SCRIPT`] is among them.
    pub files: Vec<(String, String)>,
    /// The file that the script makes.
    pub bitstream: String,
    /// Loads the bitstream whose name follows.
    pub loader: &'static str,
    /// Every clock of the top module, with the frequency that it is constrained to.
    pub clocks_hz: Vec<(&'static str, u32)>,
    /// What nextpnr calls the cell that holds a LUT4.
    pub lut_cell: &'static str,
    /// What it calls each kind of memory block.
    pub memory_cells: &'static [&'static str],
}

impl Project {
    /// The build script. It leaves nextpnr's report in `build/NAME.report.json`.
    pub const SCRIPT: &str = "build.sh";
}

impl Board {
    /// Every board.
    pub const ALL: &[Self] = &[
        icebreaker::BOARD,
        ulx3s::BOARD,
        ulx3s::V316,
        tangnano9k::BOARD,
    ];

    /// The names of the designs that it can hold.
    pub fn designs(&self) -> &'static [&'static str] {
        match self.bridge {
            Some(_) => &["driver", "bridge"],
            None => &["driver"],
        }
    }

    /// Whether the bridge can send DVI on it.
    pub fn has_dvi(&self) -> bool {
        self.dvi.is_some()
    }

    /// The oscillator's frequency if that is `wanted_hz` or more. Otherwise the nearest to it that the
    /// PLL can make without passing it.
    pub fn driver_clock_hz(&self, wanted_hz: u32) -> u32 {
        self.pll(wanted_hz).map_or(self.clock_hz, |pll| pll.hertz)
    }

    fn pll(&self, most_hz: u32) -> Option<family::Pll> {
        (self.family.pll)(self.clock_hz, most_hz).filter(|pll| pll.hertz > self.clock_hz)
    }

    /// The files for a design, or none if the board cannot hold it.
    pub fn project(&self, load: &Load) -> Option<Project> {
        let top = match load {
            Load::Driver(fit) => top::driver(self, fit)?,
            Load::Bridge(fit) => top::bridge(self, fit)?,
        };
        let family = self.family;
        let name = format!("{}_{}", top.design, self.name);
        let bitstream = format!("{name}.{}", family.bitstream_ending);
        let load_command = format!("{} {bitstream}", self.loader);
        let mut files = vec![
            (format!("{name}.v"), top.verilog(&name)),
            (
                "wiring.md".to_owned(),
                wiring::page(self, &top, &load_command),
            ),
            (Project::SCRIPT.to_owned(), family.script(self, top.design)),
        ];
        for (ending, write) in family.constraints {
            let text = write(&top.wires, &top.clocks_hz, self.clock_hz);
            files.push((format!("{name}.{ending}"), text));
        }
        Some(Project {
            name,
            files,
            bitstream,
            loader: self.loader,
            clocks_hz: top.clocks_hz,
            lut_cell: family.lut_cell,
            memory_cells: family.memory_cells,
        })
    }
}

fn megahertz(hertz: u32) -> f64 {
    f64::from(hertz) / 1e6
}

/// A template with each `@NAME@` replaced.
fn fill(template: &str, fields: &[(&str, &str)]) -> String {
    let mut text = template.to_owned();
    for (name, value) in fields {
        text = text.replace(&format!("@{name}@"), value);
    }
    text
}
