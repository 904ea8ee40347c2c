//! Writes that follow the panel's scan.
//!
//! A frame is not torn if each of its rows is written between the same two passes of the scan. One
//! whose rows take longer than the scan's starts behind the scan at its first row, and stays behind.
//! Any other starts once the scan has left its last row, and is done before the scan gets there again.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::divider::Divider;
use super::window::Area;
use super::{Fit, Stretch};
use crate::parts::Fixed;

/// MADCTL's bits, and those of the ILI9335's entry mode.
const MY: u16 = 0x80;
const MV: u16 = 0x20;
const ML: u16 = 0x10;
const ID1: u16 = 0x20;
const AM: u16 = 0x08;

/// Lines by which a write stays clear of the scan: the ILI9335's FMARK comes in the back porch.
const CLEARANCE: u16 = 2;

/// The panel's oscillator may be slow by one part in this many.
const TOLERANCE: u64 = 16;

/// A stretched scan outlasts a frame's writes by one part in this many.
const SLACK: u64 = 32;

impl Fit {
    /// Whether the picture's rows are written in the order in which they are scanned.
    pub fn writes_along_scan(&self) -> bool {
        match self.chip.is_indexed() {
            true => self.addressing & (ID1 | AM) == ID1,
            false => self.addressing & MV == 0,
        }
    }

    /// Whether a whole frame, paced by TE and with no stall, is never torn.
    pub fn is_tear_free(&self) -> bool {
        let ((first, last), scan) = (self.scanned_lines(), &self.chip.profile.scan);
        let late = |line: u16| u64::from(line) / TOLERANCE + u64::from(CLEARANCE) + 1;
        let glass = u64::from(last - first);
        let lines = match (self.writes_along_scan(), self.size.0 >= self.slow_width()) {
            (true, true) => scan.lines + glass - late(first),
            (true, false) => scan.lines,
            (false, _) => scan.lines.saturating_sub(glass + late(last)),
        };
        self.clocks_per_frame() <= self.clocks_in(lines * self.line_ns())
    }

    /// The panel's refresh period, in clocks.
    pub fn clocks_per_scan(&self) -> u64 {
        self.clocks_in(self.chip.profile.scan.lines * self.line_ns())
    }

    /// MADCTL. Under TE, a picture that is upside down in memory is scanned that way too.
    pub(super) fn madctl(&self) -> u16 {
        match self.ports.te && self.addressing & MY != 0 {
            true => self.addressing | ML,
            false => self.addressing,
        }
    }

    /// A frame that takes a little longer than a scan would get only every second one. This is the
    /// command and its value that slow the scan until it gets each.
    pub(super) fn stretch(&self) -> Option<(&'static Stretch, u8)> {
        let scan = &self.chip.profile.scan;
        let stretch = scan.stretch.as_ref()?;
        let needed = self.clocks_per_frame() + self.clocks_per_frame() / SLACK;
        let suffices = |line_ns| self.clocks_in(scan.lines * line_ns) >= needed;
        let helps = self.ports.te && !self.ports.window && self.writes_along_scan();
        let mut values = stretch.values.clone();
        let value = values.find(|&value| suffices((stretch.line_ns)(value)))?;
        (helps && !suffices(scan.line_ns)).then_some((stretch, value))
    }

    fn line_ns(&self) -> u64 {
        let stretched = self.stretch().map(|(by, value)| (by.line_ns)(value));
        stretched.unwrap_or(self.chip.profile.scan.line_ns)
    }

    /// The clocks in which even a slow panel scans a line.
    fn clocks_per_line(&self) -> u64 {
        self.clocks_in(self.line_ns() + self.line_ns() / TOLERANCE)
    }

    /// The width from which a row is written more slowly than it is scanned.
    fn slow_width(&self) -> u16 {
        let pixels = self.clocks_per_line().div_ceil(self.clocks_per_pixel());
        pixels.min(512) as u16
    }

    /// The first and the last line of the scan that show the picture.
    fn scanned_lines(&self) -> (u16, u16) {
        match self.chip.is_indexed() || self.writes_along_scan() {
            true => self.rows,
            false => self.columns,
        }
    }
}

/// Follows the panel's scan from the fall of TE, and says when a frame can start without a tear.
/// If TE stands still, it says so each time that its count of lines goes round.
#[derive(LogicBlock, Default)]
pub struct Pacer {
    /// The driver's clock.
    pub clock: Signal<In, Clock>,
    /// The panel's pin, which is high between scans.
    pub te: Signal<In, Bit>,
    /// What the frame fills.
    pub area: Area,
    /// High for one clock: start now.
    pub start: Signal<Out, Bit>,
    along_scan: Fixed<Bit>,
    /// A row with more pixels than this is slower than the scan.
    widest_fast_row: Fixed<Bits<9>>,
    /// The line by whose end the scan is clear of row 0.
    past_top: Fixed<Bits<10>>,
    /// The line by whose end it is clear of the picture.
    past_picture: Fixed<Bits<10>>,
    /// A little longer than a line of the scan.
    line_time: Divider,
    /// Two stages that synchronise TE, and one that finds its edges.
    te_history: Register<Bits<3>>,
    /// The scan has come at least this far.
    line: Register<Bits<10>>,
    /// The frame's rows are slower than the scan's.
    is_slow: Register<Bit>,
    /// The line after which the frame starts.
    start_line: Register<Bits<10>>,
    due: Register<Bit>,
    scan_begins: Signal<Local, Bit>,
    scan_ends: Signal<Local, Bit>,
    /// The frame's width, less one.
    span: Signal<Local, Bits<9>>,
}

impl Pacer {
    pub fn new(fit: &Fit) -> Self {
        let (first, last) = fit.scanned_lines();
        Self {
            along_scan: Fixed::new(fit.writes_along_scan()),
            widest_fast_row: Fixed::number(fit.slow_width() - 1),
            past_top: Fixed::number(first + CLEARANCE),
            past_picture: Fixed::number(last + CLEARANCE),
            line_time: Divider::new(fit.clocks_per_line()),
            ..Self::default()
        }
    }
}

impl Logic for Pacer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, te_history, line, is_slow, start_line, due);
        clock!(self, clock, line_time);
        self.te_history.d.next = (self.te_history.q.val() << 1).replace_bit(0, self.te.val());
        self.scan_begins.next = self.te_history.q.val().get_bits::<2>(1) == 2;
        self.scan_ends.next = self.te_history.q.val().get_bits::<2>(1) == 1;
        self.line_time.run.next = !self.scan_begins.val();
        if self.scan_begins.val() {
            self.line.d.next = 0.into();
        } else if self.line_time.tick.val() {
            self.line.d.next = self.line.q.val() + 1;
        }

        self.span.next = self.area.right.val() - self.area.left.val();
        self.is_slow.d.next = self.span.val() >= self.widest_fast_row.val();
        if !self.along_scan.val() {
            self.start_line.d.next = self.past_picture.val();
        } else if self.is_slow.q.val() {
            self.start_line.d.next = self.past_top.val() + bit_cast::<10, 9>(self.area.top.val());
        } else {
            self.start_line.d.next =
                self.past_top.val() + bit_cast::<10, 9>(self.area.bottom.val());
        }

        self.due.d.next = (self.line_time.tick.val()
            & (self.line.q.val() == self.start_line.q.val()))
            | (self.scan_ends.val() & (self.line.q.val() <= self.start_line.q.val()));
        self.start.next = self.due.q.val();
    }
}
