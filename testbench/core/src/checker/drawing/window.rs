//! Rules about the window's ends.

use super::Wording;
use crate::checker::{Finding, Rule, Severity};

/// The window along one axis, as the host sent it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::checker) struct Span {
    pub start: u16,
    /// Inclusive.
    pub end: u16,
}

impl Span {
    pub fn len(self) -> u64 {
        (u64::from(self.end) + 1).saturating_sub(self.start.into())
    }

    /// The smallest rectangle that holds two.
    pub fn join(a: [Self; 2], b: [Self; 2]) -> [Self; 2] {
        [0, 1].map(|axis| Self {
            start: a[axis].start.min(b[axis].start),
            end: a[axis].end.max(b[axis].end),
        })
    }

    fn fits(self, size: u16) -> bool {
        self.start <= self.end && self.end < size
    }

    fn bytes_swapped(self) -> Self {
        Self {
            start: self.start.swap_bytes(),
            end: self.end.swap_bytes(),
        }
    }
}

/// Columns, then rows, in the host's addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::checker) struct Window {
    pub spans: [Span; 2],
    /// How many addresses each axis has at present.
    pub sizes: [u16; 2],
    /// MADCTL, on the chips that can exchange the axes.
    pub madctl: Option<u8>,
}

const NOUNS: [&str; 2] = ["column", "row"];

impl Window {
    pub fn area(&self) -> u64 {
        self.spans[0].len() * self.spans[1].len()
    }

    /// The pixels of the window that lie in memory.
    pub fn clamped_area(&self) -> u64 {
        let clamped = |axis: usize| {
            let Span { start, end } = self.spans[axis];
            let end = end.min(self.sizes[axis] - 1);
            Span { start, end }.len()
        };
        clamped(0) * clamped(1)
    }

    /// Its columns and rows of memory, under MADCTL's MY, MX and MV.
    pub fn cells(&self, addressing: u8) -> [Span; 2] {
        let axes = if addressing & 0x20 == 0 {
            [0, 1]
        } else {
            [1, 0]
        };
        [(axes[0], 0x40), (axes[1], 0x80)].map(|(axis, mirror)| {
            let (span, last) = (self.spans[axis], self.sizes[axis] - 1);
            let (start, end) = (span.start.min(last), span.end.min(last));
            match addressing & mirror {
                0 => Span { start, end },
                _ => Span {
                    start: last - end,
                    end: last - start,
                },
            }
        })
    }

    /// Whether the window holds all of a rectangle.
    pub fn covers(&self, offset: (u16, u16), size: (u16, u16)) -> bool {
        let holds = |span: Span, from: u16, count: u16| {
            span.start <= from && span.end >= from + (count - 1)
        };
        holds(self.spans[0], offset.0, size.0) && holds(self.spans[1], offset.1, size.1)
    }

    /// What is wrong along `axis`, were pixels written through the window.
    pub fn fault(&self, axis: usize, time: u64, wording: &Wording) -> Option<Finding> {
        let (span, size, noun) = (self.spans[axis], self.sizes[axis], NOUNS[axis]);
        if span.fits(size) {
            return None;
        }
        let (Span { start, end }, name) = (span, wording.axes[axis]);
        let (rule, cause, cure) = if start > end {
            let cause = format!("{name} starts at {noun} {start} and ends before that, at {end}");
            (Rule::WindowReversed, cause, self.cure_reversed(axis))
        } else {
            let last = size - 1;
            let cause = format!("{name} ends at {noun} {end}, but the last {noun} is {last}");
            (Rule::WindowOutOfRange, cause, self.cure_too_far(axis))
        };
        let severity = match start < end && end == size {
            true => Severity::Warning,
            false => Severity::Error,
        };
        Some(Finding::new(rule, severity, time, cause, cure).about(axis as u32))
    }

    fn cure_reversed(&self, axis: usize) -> String {
        let (span, size, noun) = (self.spans[axis], self.sizes[axis], NOUNS[axis]);
        if let Some(cure) = self.cure_byte_order(axis) {
            return cure;
        }
        let Span { start, end } = span;
        let meant = |end: Option<u16>| end.filter(|&end| Span { start, end }.fits(size));
        let as_size = meant((start - 1).checked_add(end))
            .map(|last| format!("; if {end} is a number of {noun}s, send {start}..{last}"));
        let cut = meant(end.checked_add(256))
            .map(|last| format!("; if the end's high byte was lost, send {start}..{last}"));
        let hints: String = [as_size, cut].into_iter().flatten().collect();
        format!("send the first {noun}, then the last{hints}")
    }

    fn cure_too_far(&self, axis: usize) -> String {
        let (span, size) = (self.spans[axis], self.sizes[axis]);
        if span.end == size && span.start < size {
            return format!("the end is inclusive, so send {}", size - 1);
        }
        if let Some(cure) = self.cure_byte_order(axis) {
            return cure;
        }
        let ([columns, rows], [width, height]) = (self.spans, self.sizes);
        match (self.madctl, columns.fits(height) && rows.fits(width)) {
            (Some(madctl), true) => format!(
                "the window would fit with MV = {}: MADCTL is {madctl:02X}h, so change its bit 5 \
                 (20h), or set a window of at most {width} x {height}",
                u8::from(madctl & 0x20 == 0),
            ),
            (None, true) => {
                "the window would fit with its axes exchanged: AM turns the cursor's path, \
                 but not the registers' meaning"
                    .to_owned()
            }
            (_, false) => format!(
                "keep the window within {width} x {height}, and check the offset for this rotation"
            ),
        }
    }

    fn cure_byte_order(&self, axis: usize) -> Option<String> {
        let span = self.spans[axis];
        let meant = span.bytes_swapped();
        (span.start.max(span.end) >= 512 && meant.fits(self.sizes[axis])).then(|| {
            let Span { start, end } = meant;
            format!("send each value high byte first, which makes it {start}..{end}")
        })
    }
}
