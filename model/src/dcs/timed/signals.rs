//! The signals that are compared with the RTL, in groups that change together.

use super::link::Arrival;
use super::{TimedPanel, WritePort};
use crate::dcs::Phase;
use crate::{Pixel, Trace};

/// Declares a group: the names of its signals, and a function that reports them from `first` on.
macro_rules! group {
    ($names:ident, $report:ident($from:ident: $kind:ty) { $($name:ident = $value:expr,)* }) => {
        const $names: &[&str] = &[$(stringify!($name)),*];

        #[inline(always)]
        fn $report($from: &$kind, first: usize, trace: &mut Trace) {
            trace.put_group(first, [$(u32::from($value)),*]);
        }
    };
}

group!(SCAN, scan(scan: super::scan::Scan) {
    region = scan.timer.region as u32,
    line = scan.timer.line,
    te = scan.pins.te,
    frame_start = scan.pins.frame_start,
    frame_end = scan.pins.frame_end,
    scan_valid = scan.pins.valid,
    scan_y = scan.pins.y,
});

group!(PIXEL, pixel(pins: super::scan::Pins) {
    scan_x = pins.x,
    scan_colour = pins.colour.pack(),
});

group!(TRAFFIC, traffic(panel: TimedPanel) {
    word_valid = matches!(panel.arrival, Some(Arrival::Command(_) | Arrival::Data(_))),
    word_is_data = matches!(panel.arrival, Some(Arrival::Data(_))),
    word = match panel.arrival {
        Some(Arrival::Command(byte) | Arrival::Data(byte)) => byte,
        _ => 0,
    },
    overrun = panel.link.overrun() || panel.i8080.overrun() || panel.video.overrun(),
    pixel_bytes = panel.controller.group.count,
    pointer_fast = panel.controller.position[0],
    pointer_slow = panel.controller.position[1],
    pointer_fresh = panel.controller.fresh,
    window_full = panel.controller.full,
    read_pixel = panel.read_pixel.pack(),
    miso = panel.link.miso() == Some(true),
    miso_enable = panel.link.miso().is_some(),
});

group!(I8080, i8080(data_out: Option<u16>) {
    data_out = data_out.unwrap_or(0),
    data_out_enable = data_out.is_some(),
});

group!(WRITE, write(port: WritePort) {
    write_enable = port.enable,
    write_x = port.x,
    write_y = port.y,
    write_colour = port.pixel.pack(),
});

group!(DECODER, decoder(chip: crate::dcs::Controller) {
    phase = match chip.phase {
        Phase::Idle => 0_u8,
        Phase::Parameters => 1,
        Phase::Pixels => 2,
        Phase::Reply => 3,
        Phase::ReadPixels => 4,
        Phase::Unknown => 5,
    },
    command = chip.command,
    parameters = chip.parameters,
});

group!(REGISTERS, registers(state: crate::dcs::Registers) {
    awake = !state.asleep,
    display_on = state.display_on,
    partial = state.partial,
    scrolling = state.scrolling,
    idle = state.idle,
    inverted = state.inverted,
    all_off = state.all_pixels == Some(Pixel::BLACK),
    all_on = state.all_pixels == Some(Pixel::WHITE),
    te_on = state.te_on,
    te_lines = state.te_lines,
    madctl = state.madctl,
    colmod = state.colmod,
    column_start = state.columns.start,
    column_end = state.columns.end,
    row_start = state.rows.start,
    row_end = state.rows.end,
    partial_start = state.partial_area.start,
    partial_end = state.partial_area.end,
    top_fixed = state.scroll_areas[0],
    scroll_area = state.scroll_areas[1],
    bottom_fixed = state.scroll_areas[2],
    scroll_start = state.scroll_start,
    te_line = state.te_line,
});

const FIRST_TRAFFIC: usize = SCAN.len() + PIXEL.len();
const FIRST_WRITE: usize = FIRST_TRAFFIC + TRAFFIC.len();
const FIRST_DECODER: usize = FIRST_WRITE + WRITE.len();
const FIRST_REGISTER: usize = FIRST_DECODER + DECODER.len();
/// The RGB port's writes, if there is one, and then the vendor's registers.
const FIRST_OTHER: usize = FIRST_REGISTER + REGISTERS.len();

impl TimedPanel {
    fn video_signals(&self) -> &'static [&'static str] {
        self.controller.settings.video.map_or(&[], |_| WRITE)
    }

    pub(super) fn signal_names(&self) -> Vec<String> {
        let fixed = [SCAN, PIXEL, TRAFFIC, WRITE, DECODER, REGISTERS].concat();
        let mut names: Vec<_> = fixed.into_iter().map(str::to_owned).collect();
        names.extend(
            self.video_signals()
                .iter()
                .map(|name| format!("video_{name}")),
        );
        for (command, bytes) in &self.controller.stored.0 {
            names.push(format!("reg_{command:02x}"));
            let parts = 1..bytes.len().div_ceil(4);
            names.extend(parts.map(|part| format!("reg_{command:02x}_{part}")));
        }
        if self.has_i8080 {
            names.extend(I8080.iter().copied().map(str::to_owned));
        }
        names
    }

    #[inline(always)]
    pub(super) fn report_changes(&mut self, trace: &mut Trace) {
        if std::mem::take(&mut self.scan_changed) {
            scan(&self.scan, 0, trace);
        }
        self.report_pixel(trace);
        if self.busy_clocks > 0 {
            self.report_host_side(trace);
        }
    }

    #[inline(always)]
    pub(super) fn report_pixel(&self, trace: &mut Trace) {
        pixel(&self.scan.pins, SCAN.len(), trace);
    }

    /// Whatever changes these signals keeps the chip busy for some clocks.
    #[inline(never)]
    fn report_host_side(&mut self, trace: &mut Trace) {
        traffic(self, FIRST_TRAFFIC, trace);
        write(&self.write, FIRST_WRITE, trace);
        if self.controller.config.bus.is_i8080() {
            let first = trace.values().len() - I8080.len();
            i8080(&self.i8080.data_out(self.readable()), first, trace);
        }
        if std::mem::take(&mut self.dot_passed) {
            write(&self.video.write, FIRST_OTHER, trace);
        }
        if std::mem::take(&mut self.registers_changed) {
            self.report_registers(trace);
        }
    }

    fn report_registers(&self, trace: &mut Trace) {
        decoder(&self.controller, FIRST_DECODER, trace);
        registers(&self.controller.registers, FIRST_REGISTER, trace);
        let stored = self.controller.stored.0.iter();
        let words = stored.flat_map(|(_, bytes)| bytes.chunks(4)).map(|bytes| {
            let mut word = [0; 4];
            word[..bytes.len()].copy_from_slice(bytes);
            u32::from_be_bytes(word)
        });
        trace.put_all(FIRST_OTHER + self.video_signals().len(), words);
    }
}
