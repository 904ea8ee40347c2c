//! The signals that are compared with the model.

use super::chips::Description;
use super::decoder::stored_words;
use crate::Probe;

/// Each signal's name, and its place in a [`super::chip::Chip`].
type Signals = &'static [(&'static str, &'static str)];

const LINK: Signals = &[
    ("word_valid", "writes.word_valid"),
    ("word_is_data", "writes.word_is_data"),
    ("word", "writes.word_value"),
    ("overrun", "overrun"),
];

const DECODER: Signals = &[
    ("phase", "writes.decoder.phase.q"),
    ("command", "writes.decoder.command.q"),
    ("parameters", "writes.decoder.index.q"),
];

const REGISTERS: Signals = &[
    ("awake", "writes.modes_awake"),
    ("display_on", "writes.modes_display_on"),
    ("partial", "writes.modes_partial"),
    ("scrolling", "writes.modes_scrolling"),
    ("idle", "writes.modes_idle"),
    ("inverted", "writes.modes_inverted"),
    ("all_off", "writes.modes_all_off"),
    ("all_on", "writes.modes_all_on"),
    ("te_on", "writes.modes_te_on"),
    ("te_lines", "writes.modes_te_lines"),
    ("madctl", "writes.modes_madctl"),
    ("colmod", "writes.modes_colmod"),
    ("column_start", "writes.window.columns.start.value"),
    ("column_end", "writes.window.columns.stop.value"),
    ("row_start", "writes.window.rows.start.value"),
    ("row_end", "writes.window.rows.stop.value"),
    ("partial_start", "scan_out.lines.partial.psl.value"),
    ("partial_end", "scan_out.lines.partial.pel.value"),
    ("top_fixed", "scan_out.lines.scroll.areas_0.value"),
    ("scroll_area", "scan_out.lines.scroll.areas_1.value"),
    ("bottom_fixed", "scan_out.lines.scroll.areas_2.value"),
    ("scroll_start", "scan_out.lines.scroll.vsp.value"),
    ("te_line", "scan_out.tearing.ste.value"),
];

const POINTER: Signals = &[
    ("pixel_bytes", "writes.assembler.count.q"),
    ("pointer_fast", "writes.pointer.cursor.fast.count.q"),
    ("pointer_slow", "writes.pointer.cursor.slow.count.q"),
    ("pointer_fresh", "writes.pointer.fresh.q"),
    ("window_full", "writes.pointer.full.q"),
];

const MEMORY: Signals = &[
    ("write_enable", "write_enable"),
    ("write_x", "write_x"),
    ("write_y", "write_y"),
    ("write_colour", "write_colour"),
];

const VIDEO: Signals = &[
    ("video_write_enable", "video_write_enable"),
    ("video_write_x", "video_write_x"),
    ("video_write_y", "video_write_y"),
    ("video_write_colour", "video_write_colour"),
];

const READ: Signals = &[
    ("read_pixel", "reads.answers.pixel"),
    ("miso", "miso"),
    ("miso_enable", "miso_enable"),
];

const I8080: Signals = &[
    ("data_out", "i8080_0_data_out"),
    ("data_out_enable", "i8080_0_data_out_enable"),
];

const SCAN: Signals = &[
    ("region", "scan_out.timer.region.q"),
    ("line", "scan_out.timer.line.q"),
    ("te", "te"),
    ("frame_start", "frame_start"),
    ("frame_end", "frame_end"),
    ("scan_valid", "scan_valid"),
    ("scan_x", "scan_x"),
    ("scan_y", "scan_y"),
    ("scan_colour", "scan_colour"),
];

/// The probes of a chip's bench, in the order in which data flows. Last come the vendor's
/// registers: `reg_e0` holds the first four parameters of E0h, `reg_e0_1` the next four, and so on.
pub fn probes(chip: &Description, has_i8080: bool) -> Vec<Probe> {
    let core = chip.core_path();
    let probe = |group, name: &str, path: &str| Probe {
        name: name.to_owned(),
        path: format!("chip.{core}{path}"),
        group,
    };
    let groups = [
        ("link", LINK),
        ("decoder", DECODER),
        ("registers", REGISTERS),
        ("pointer", POINTER),
        ("memory", MEMORY),
        ("video", if chip.video { VIDEO } else { &[] }),
        ("read", READ),
        ("read", if has_i8080 { I8080 } else { &[] }),
        ("scan", SCAN),
    ];
    let mut list = Vec::new();
    for (group, signals) in groups {
        list.extend(signals.iter().map(|(name, path)| probe(group, name, path)));
    }
    for (index, word) in stored_words(chip).iter().enumerate() {
        let name = match word.part {
            0 => format!("reg_{:02x}", word.command),
            part => format!("reg_{:02x}_{part}", word.command),
        };
        list.push(probe("vendor", &name, &format!("stored.words_{index}.q")));
    }
    list
}
