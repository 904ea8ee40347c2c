//! The formal properties in `formal/`, and the blocks that they are about.

/// A file of properties, applied to one block of one design. The block's inputs are left free, so
/// what is proved holds wherever it is used.
#[derive(Clone, Copy, Debug)]
pub struct Sheet {
    /// The design's name.
    pub design: &'static str,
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

/// The macros that sheets are written with.
pub const PRELUDE: &str = include_str!("../formal/prelude.sv");

macro_rules! sheets {
    ($($name:literal, $clocks:ident: $($design:literal $block:literal $settings:expr),+;)+) => {
        &[$($(Sheet {
            design: $design,
            block: $block,
            name: $name,
            text: include_str!(concat!("../formal/", $name, ".sv")),
            settings: $settings,
            clocks: Clocks::$clocks,
        }),+),+]
    };
}

const TEN_BITS: &str = "localparam WIDTH = 10;";
const PLAIN: &str = "localparam MEASURED = 0;";

/// Every use of a sheet.
pub const SHEETS: &[Sheet] = sheets! {
    "serial_link", Levels:
        "st7789" "links.serial" "",
        "ili9486" "dcs.links.serial" "",
        "ili9341" "dcs.links.serial" "",
        "st7735" "dcs.links.serial" "";
    "shield_link", Levels:
        "ili9486" "dcs.links.shield_0" "";
    "crossing", Ticks:
        "st7789" "links.crossing" TEN_BITS,
        "ili9486" "dcs.links.crossing" TEN_BITS,
        "ili9486" "dcs.links.shield_0.crossing" "localparam WIDTH = 17;",
        "ili9341" "dcs.links.crossing" TEN_BITS,
        "st7735" "dcs.links.crossing" TEN_BITS,
        "ili9335" "write_link.crossing" "localparam WIDTH = 9;";
    "links", Levels:
        "st7789" "links" "",
        "ili9486" "dcs.links" "",
        "ili9341" "dcs.links" "",
        "st7735" "dcs.links" "";
    "write_path", One:
        "st7789" "writes" "localparam MEASURED = 1;",
        "ili9486" "dcs.writes" PLAIN,
        "ili9341" "dcs.writes" PLAIN,
        "st7735" "dcs.writes" PLAIN;
    "scan_timer", One:
        "st7789" "scan_out.timer" "",
        "ili9486" "dcs.scan_out.timer" "",
        "ili9341" "dcs.scan_out.timer" "",
        "st7735" "dcs.scan_out.timer" "";
    "ili9335_decoder", One:
        "ili9335" "decoder" "";
    "ili9335_cursor", One:
        "ili9335" "cursor" "";
    "ftssp010", One:
        "ftssp010" "" "";
    "video_host", One:
        "pl111" "" "localparam DEPTH = 64;
            `define LINE_SYNC registers.timing0[15:8]
            `define FRAME_SYNC registers.timing1[15:10]",
        "s3c2440" "" "localparam DEPTH = 16;
            `define LINE_SYNC registers.con4[7:0]
            `define FRAME_SYNC registers.con2[5:0]";
    "fifo", One:
        "ftssp010" "queues.send" "localparam DEPTH = 16;",
        "pl111" "fetch.fifo" "localparam DEPTH = 64;",
        "s3c2440" "fetch.fifo" "localparam DEPTH = 16;";
};
