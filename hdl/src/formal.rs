//! The formal properties in `formal/`, and the blocks that they are about.

use std::sync::LazyLock;

use panelbench_netlist::Top;

use crate::dcs::chips::{self, Description};
use crate::driver::{Link, Stream};
use crate::{bridge, driver};

/// A file of properties, applied to one block of one design. The block's inputs are left free, so
/// what is proved holds wherever it is used.
#[derive(Clone, Copy, Debug)]
pub struct PropertyFile {
    /// The design's name.
    pub design: &'static str,
    /// Which of its exports, as in [`Export`](crate::Export).
    pub i8080_lines: Option<u8>,
    /// Builds the design with the options that the properties need, in place of that export.
    pub fitted: Option<fn() -> Box<dyn Top>>,
    /// The block's path in it; empty for the design itself.
    pub block: &'static str,
    /// The file's name without its ending.
    pub name: &'static str,
    /// The file's content.
    pub text: &'static str,
    /// Verilog that stands before it, for what differs between its uses.
    pub settings: &'static str,
    /// What a step of the proof is.
    pub clocks: Clocks,
}

/// How a proof models a block's clocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Clocks {
    /// A step is one edge of `clock`.
    One,
    /// In a step any of the clocks may rise, or none. See [`TICKS`].
    Ticks,
    /// Clocks are inputs like any other, so falling edges and derived clocks are modelled too.
    Levels,
}

/// The Yosys rule for [`Clocks::Ticks`].
pub const TICKS: &str = include_str!("../formal/ticks.v");

/// The macros that properties are written with.
pub const PRELUDE: &str = include_str!("../formal/prelude.sv");

/// A [`PropertyFile`] with no settings, on a block that is yet to be named.
macro_rules! properties {
    ($name:literal, $clocks:ident) => {
        PropertyFile {
            design: "",
            i8080_lines: None,
            fitted: None,
            block: "",
            name: $name,
            text: include_str!(concat!("../formal/", $name, ".sv")),
            settings: "",
            clocks: Clocks::$clocks,
        }
    };
}

impl PropertyFile {
    fn on(self, design: &'static str, block: &'static str, settings: &'static str) -> Self {
        Self {
            design,
            block,
            settings,
            ..self
        }
    }
}

/// Every use of a file of properties.
pub fn property_files() -> &'static [PropertyFile] {
    static ALL: LazyLock<Vec<PropertyFile>> = LazyLock::new(|| {
        let dcs = chips::ALL.iter().flat_map(of_dcs_chip);
        let others = of_other_designs().into_iter().chain(of_fpga_designs());
        dcs.chain(others).collect()
    });
    &ALL
}

fn of_dcs_chip(chip: &Description) -> Vec<PropertyFile> {
    let on = |file: PropertyFile, block, settings| {
        // The list is built once, and lasts as long as the program.
        let block = format!("{}{block}", chip.core_path()).leak();
        file.on(chip.name, block, settings)
    };
    let crossing = properties!("crossing", Ticks);
    let measured = match chip.measured {
        true => "localparam MEASURED = 1;",
        false => "localparam MEASURED = 0;",
    };
    let on_shield = |file, block, settings| chip.shield.then(|| on(file, block, settings));
    let on_i8080 = |file: PropertyFile, block, settings| {
        let block = format!("dcs.parallel_0.{block}").leak();
        Some(PropertyFile {
            i8080_lines: Some(16),
            ..file.on(chip.name, block, settings)
        })
    };
    let files = [
        Some(on(properties!("serial_link", Levels), "links.serial", "")),
        on_shield(properties!("shield_link", Levels), "links.shield_0", ""),
        Some(on(crossing, "links.crossing", "localparam WIDTH = 10;")),
        on_shield(
            crossing,
            "links.shield_0.crossing",
            "localparam WIDTH = 17;",
        ),
        Some(on(properties!("links", Levels), "links", "")),
        on_i8080(properties!("i8080_writes", Levels), "writes", ""),
        on_i8080(crossing, "writes.crossing", "localparam WIDTH = 17;"),
        on_i8080(properties!("i8080_reads", Levels), "reads", ""),
        Some(on(properties!("write_path", One), "writes", measured)),
        Some(on(properties!("scan_timer", One), "scan_out.timer", "")),
    ];
    files.into_iter().flatten().collect()
}

fn of_other_designs() -> [PropertyFile; 9] {
    let (video_host, fifo) = (properties!("video_host", One), properties!("fifo", One));
    [
        properties!("crossing", Ticks).on(
            "ili9335",
            "write_link.crossing",
            "localparam WIDTH = 9;",
        ),
        properties!("ili9335_decoder", One).on("ili9335", "decoder", ""),
        properties!("ili9335_cursor", One).on("ili9335", "cursor", ""),
        properties!("ftssp010", One).on("ftssp010", "", ""),
        video_host.on(
            "pl111",
            "",
            "localparam DEPTH = 64;
            `define LINE_SYNC registers.timing0[15:8]
            `define FRAME_SYNC registers.timing1[15:10]",
        ),
        video_host.on(
            "s3c2440",
            "",
            "localparam DEPTH = 16;
            `define LINE_SYNC registers.con4[7:0]
            `define FRAME_SYNC registers.con2[5:0]",
        ),
        fifo.on("ftssp010", "queues.send", "localparam DEPTH = 16;"),
        fifo.on("pl111", "fetch.fifo", "localparam DEPTH = 64;"),
        fifo.on("s3c2440", "fetch.fifo", "localparam DEPTH = 16;"),
    ]
}

fn of_fpga_designs() -> [PropertyFile; 11] {
    let with = |fitted: fn() -> Box<dyn Top>, design| {
        move |file: PropertyFile, block, settings| PropertyFile {
            fitted: Some(fitted),
            ..file.on(design, block, settings)
        }
    };
    let plain = with(|| driver::Fit::default().build(), "driver");
    let axi = with(
        || driver::Fit::with_every_option(Link::ThreeWire, Stream::Axi).build(),
        "driver",
    );
    let parallel = with(
        || driver::Fit::with_every_option(Link::Parallel, Stream::Marked).build(),
        "driver",
    );
    let bridge = with(|| bridge::Fit::on_dvi().build(), "bridge");
    let (source, serial) = (
        properties!("driver_source", One),
        properties!("driver_serial", One),
    );
    [
        axi(properties!("driver_axi", One), "sequencer.axi", ""),
        axi(
            properties!("driver_window", One),
            "sequencer.held_window",
            "",
        ),
        plain(source, "sequencer.source", "localparam MARKED = 0;"),
        axi(source, "sequencer.source", "localparam MARKED = 1;"),
        plain(
            properties!("driver_splitter", One),
            "sequencer.splitter",
            "",
        ),
        plain(serial, "link", "localparam BITS = 8, RESTS_HIGH = 0;"),
        axi(serial, "link", "localparam BITS = 9, RESTS_HIGH = 1;"),
        parallel(properties!("driver_parallel", One), "link", ""),
        bridge(properties!("bridge_walk", One), "walk", ""),
        bridge(properties!("bridge_fetch", One), "fetch", ""),
        bridge(properties!("tmds", One), "dvi_0.blue_encoder", ""),
    ]
}
