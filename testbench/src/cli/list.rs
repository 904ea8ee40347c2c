//! `panelbench list`.

use clap::ValueEnum;
use panelbench_engines::Kind;
use panelbench_hdl::boards::Board;
use panelbench_model::module::DisplayModule;
use panelbench_vectors::{Chip, Host, Protocol};

use super::common::EngineChoice;
use super::terminal::deliver;
use super::{Exit, export};
use crate::error::Result;
use panelbench_core::Rule;
use panelbench_core::config::PanelConfig;
use panelbench_core::conform::Feature;

#[derive(clap::Args)]
pub(super) struct Args {
    /// Only this list [default: all]
    #[arg(ignore_case = true)]
    topic: Option<Topic>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Topic {
    Devices,
    Designs,
    Modules,
    Boards,
    Engines,
    Rules,
    Features,
}

type Rows = Vec<Vec<String>>;

impl Args {
    pub fn execute(self) -> Result<Exit> {
        let topics = self
            .topic
            .as_ref()
            .map_or(Topic::value_variants(), std::slice::from_ref);
        let lists: Vec<_> = topics
            .iter()
            .map(|topic| format!("{topic:?}\n{}", table(&topic.rows())))
            .collect();
        deliver(&lists.join("\n\n"))?;
        Ok(Exit::Pass)
    }
}

impl Topic {
    fn rows(self) -> Rows {
        let row = |name: &str, about: &str| vec![name.to_owned(), about.to_owned()];
        match self {
            Self::Devices => devices(),
            Self::Designs => vec![vec![export::designs().join(", ")]],
            Self::Modules => modules(),
            Self::Boards => Board::ALL.iter().map(board).collect(),
            Self::Engines => EngineChoice::all()
                .into_iter()
                .map(|it| row(it.name(), engine(it)))
                .collect(),
            Self::Rules => Rule::ALL
                .iter()
                .map(|rule| row(rule.name(), rule.about()))
                .collect(),
            Self::Features => Feature::all().iter().map(feature).collect(),
        }
    }
}

fn feature(feature: &Feature) -> Vec<String> {
    let extra = if feature.is_extra {
        "; only with --only"
    } else {
        ""
    };
    vec![feature.name.to_owned(), format!("{}{extra}", feature.about)]
}

fn devices() -> Rows {
    let panel = |device: Chip| {
        let (width, height) = PanelConfig::new(device, device.usual_link()).memory;
        let buses: Vec<_> = device.links().iter().map(|bus| bus.name()).collect();
        vec![
            device.to_string(),
            format!("panel, {width} x {height}"),
            buses.join(", "),
        ]
    };
    let host = |host: Host| vec![host.to_string(), "host".to_owned()];
    Chip::ALL
        .iter()
        .copied()
        .map(panel)
        .chain(Host::ALL.map(host))
        .collect()
}

/// For each turn clockwise: the address order to send, and what to add to columns and rows.
fn modules() -> Rows {
    let header = [
        "name",
        "sold as",
        "0 degrees",
        "90 degrees",
        "180 degrees",
        "270 degrees",
        "needs",
    ];
    let unit = "MADCTL, offset";
    let units = ["", "", unit, unit, unit, unit, ""];
    let row = |module: &DisplayModule| {
        let has_registers = module
            .device
            .parse()
            .is_ok_and(|chip: Chip| chip.protocol() == Protocol::Indexed);
        let turns = module.rotations().map(|rotation| match has_registers {
            true => format!("R03 {:04X}h", rotation.entry_mode()),
            false => format!("{:02X}h {:?}", rotation.madctl, rotation.offset),
        });
        let needs = match (module.inverted, has_registers) {
            (false, _) => "",
            (true, false) => "INVON",
            (true, true) => "REV",
        };
        let names = [module.name, module.about].map(str::to_owned);
        names
            .into_iter()
            .chain(turns)
            .chain([needs.to_owned()])
            .collect()
    };
    let titles = [header, units].map(|line| line.map(str::to_owned).into());
    titles
        .into_iter()
        .chain(DisplayModule::all().iter().map(row))
        .collect()
}

fn board(board: &Board) -> Vec<String> {
    let designs = board.designs().join(", ");
    vec![board.name.to_owned(), board.about.to_owned(), designs]
}

fn engine(choice: EngineChoice) -> &'static str {
    let EngineChoice::Rtl(kind) = choice else {
        return "no RTL: the model alone gives the pictures; the quickest";
    };
    match kind {
        Kind::Compiled => "Rust generated from the netlist; the default",
        Kind::RustHdl => "the rust-hdl blocks themselves; slow",
        Kind::Verilator => "the exported Verilog; needs verilator",
        Kind::Icarus => "the exported Verilog; needs iverilog; slow",
    }
}

/// The rows with their columns lined up.
fn table(rows: &Rows) -> String {
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(String::len)
            .max()
    };
    let line = |row: &Vec<String>| {
        let padded = |(column, cell)| format!("  {cell:0$}", width(column).unwrap_or(0));
        row.iter()
            .enumerate()
            .map(padded)
            .collect::<String>()
            .trim_end()
            .to_owned()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}
