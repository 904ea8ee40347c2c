//! The signals that are compared with the model.

use super::register_file::LAYOUT;
use crate::Probe;

/// Group, name and place in the chip, in the order in which data flows.
const SIGNALS: &[(&str, &str, &str)] = &[
    ("link", "word_valid", "write_link.crossing.valid"),
    ("link", "word_is_data", "write_link.byte_is_data"),
    ("link", "word", "write_link.byte_value"),
    ("link", "overrun", "overrun"),
    ("decoder", "index", "decoder.index"),
    ("decoder", "held_bytes", "decoder.held.q"),
    ("cursor", "cursor_x", "cursor.x.position"),
    ("cursor", "cursor_y", "cursor.y.position"),
    ("memory", "write_enable", "write_enable"),
    ("memory", "write_x", "cell_x"),
    ("memory", "write_y", "cell_y"),
    ("memory", "write_colour", "write_colour"),
    ("read", "read_latch", "read_latch.word"),
    ("read", "data_out", "data_out"),
    ("read", "data_enable", "data_enable"),
    ("scan", "frame_start", "frame_start"),
    ("scan", "frame_end", "frame_end"),
    ("scan", "line", "scan.raster.line"),
    ("scan", "fmark", "fmark"),
    ("scan", "fetch_y", "fetch_y"),
    ("scan", "scan_valid", "scan_valid"),
    ("scan", "scan_x", "scan_x"),
    ("scan", "scan_y", "scan_y"),
    ("scan", "scan_colour", "scan_colour"),
];

/// The signals above, then the registers as `r01` to `re6`.
pub fn probes() -> Vec<Probe> {
    let probe = |group, name: &str, path: &str| Probe {
        name: name.to_owned(),
        path: format!("chip.{path}"),
        group,
    };
    let mut registers: Vec<_> = LAYOUT.iter().map(|entry| entry.0).zip(0..).collect();
    registers.sort_unstable();
    let registers = registers.into_iter().map(|(index, position): (u8, usize)| {
        let path = format!("registers.cells.stored_{position}.q");
        probe("registers", &format!("r{index:02x}"), &path)
    });
    let signals = SIGNALS.iter();
    let signals = signals.map(|&(group, name, path)| probe(group, name, path));
    signals.chain(registers).collect()
}
