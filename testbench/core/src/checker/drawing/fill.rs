//! Rules about how many pixels a window is given.

use panelbench_model::module::DisplayModule;

use super::{Ending, Span, Window, Wording};
use crate::checker::{Finding, Rule, Severity};
use crate::words::counted;

/// The pixels that go into one window, over however many commands.
#[derive(Clone, Copy, Debug)]
pub(in crate::checker) struct Fill {
    pub time: u64,
    pub window: Window,
    /// Bits on the wire for a pixel: 12, 16, 24 or 32.
    pub bits: u8,
    /// The first pixel goes to the window's first corner.
    pub from_corner: bool,
    pub bytes: u64,
    pub pixels: u64,
}

impl Fill {
    /// What is wrong with the count. A host may stop at the last row that the glass shows.
    pub(super) fn fault(
        &self,
        ending: Ending,
        wording: &Wording,
        glass: Option<(&DisplayModule, u8)>,
    ) -> Option<Finding> {
        let shown = glass.and_then(|(module, addressing)| self.as_far_as_shown(module, addressing));
        match shown.filter(|it| it.pixels == it.window.area() || it.other_format(wording).is_some())
        {
            Some(shown) if self.pixels < self.window.area() => {
                shown.miscount(ending, wording, "window's visible part")
            }
            _ => self.miscount(ending, wording, "window"),
        }
    }

    /// The same write into a window that ends with the glass, if its own goes on beyond that.
    fn as_far_as_shown(&self, module: &DisplayModule, addressing: u8) -> Option<Self> {
        let (Span { start, end }, mut shorter) = (self.window.spans[1], *self);
        let covers = |window: Window| {
            let spans = window.cells(addressing);
            Window { spans, ..window }.covers(module.offset, module.size)
        };
        if !self.from_corner || !covers(self.window) {
            return None;
        }
        (start..end.min(self.window.sizes[1])).find_map(|end| {
            shorter.window.spans[1].end = end;
            covers(shorter.window).then_some(shorter)
        })
    }

    fn miscount(&self, ending: Ending, wording: &Wording, noun: &str) -> Option<Finding> {
        let area = self.window.clamped_area();
        // A window that is wrong in itself has its own finding.
        if area == 0 || self.pixels == area || self.pixels == self.window.area() {
            return None;
        }
        let (rule, (severity, cure)) = if self.pixels > area {
            (Rule::WindowOverrun, self.too_many(area, ending))
        } else if self.from_corner && ending != Ending::Unfinished {
            (Rule::WindowUnderfill, self.too_few(ending, wording))
        } else {
            return None;
        };
        let is_chance = self.is_short_span() || area < self.window.area();
        let (severity, cure) = match self.other_format(wording).filter(|_| !is_chance) {
            Some(cure) => (Severity::Error, cure),
            None => (severity, cure),
        };
        let [columns, rows] = self.window.spans.map(|span| span.len());
        let clipped = if area < self.window.area() {
            " within memory"
        } else {
            ""
        };
        let cause = format!(
            "{} gets {} ({}), but the {noun} of {columns} x {rows} holds {area}{clipped}",
            wording.write,
            counted(self.pixels, "pixel"),
            counted(self.bytes, "byte"),
        );
        Some(Finding::new(rule, severity, self.time, cause, cure))
    }

    /// A part of one line, as smooth lines and text are drawn. A long line that gets the share that
    /// a miscount would give it is not taken for one.
    fn is_short_span(&self) -> bool {
        const LONG: u64 = 64;
        let [columns, rows] = self.window.spans.map(|span| span.len());
        let area = self.window.clamped_area();
        let is_miscount = area >= LONG
            && [2, 3, 4]
                .iter()
                .any(|&halves| 2 * self.bytes == halves * area);
        columns.min(rows) == 1 && self.pixels < area && !is_miscount
    }

    /// The format in which these bytes would fill the window exactly.
    fn other_format(&self, wording: &Wording) -> Option<String> {
        let bytes_needed = |bits: u8| (self.window.area() * u64::from(bits)).div_ceil(8);
        let mut others = wording
            .formats
            .iter()
            .filter(|(bits, _)| *bits != self.bits);
        let (bits, setting) = others.find(|(bits, _)| bytes_needed(*bits) == self.bytes)?;
        let (meant, taken) = (f32::from(*bits) / 8.0, f32::from(self.bits) / 8.0);
        Some(format!(
            "they would fit at {meant} bytes a pixel, but the chip takes {taken}: {setting}"
        ))
    }

    fn too_many(&self, area: u64, ending: Ending) -> (Severity, String) {
        /// The smallest glass that is sold.
        const SCREEN: u64 = 80 * 160;
        let passes = self.pixels / area;
        let whole = self.pixels.is_multiple_of(area);
        let miscounted = whole && passes * 8 == u64::from(self.bits);
        if area >= SCREEN && (ending != Ending::Host || whole && !miscounted) {
            let cure = "that is as it should be, if frame after frame is sent in one write";
            return (Severity::Note, cure.to_owned());
        }
        let [columns, rows] = self.window.spans.map(|span| span.len());
        let excess = self.pixels - area;
        let cure = if area < self.window.area() {
            format!("send {excess} fewer, or move the window into memory")
        } else if miscounted {
            format!("that is {passes} times too many: look for a count of bytes taken for pixels")
        } else if self.pixels == (columns + 1) * (rows + 1) {
            "that fits a window one larger each way: both ends are inclusive".to_owned()
        } else if excess.is_multiple_of(columns) {
            let excess = counted(excess / columns, "row");
            format!("send {excess} fewer, or make the window taller")
        } else {
            format!("send {excess} fewer, or make the window larger")
        };
        (Severity::Warning, cure)
    }

    fn too_few(&self, ending: Ending, wording: &Wording) -> (Severity, String) {
        let [columns, rows] = self.window.spans.map(|span| span.len());
        let (area, pixels) = (self.window.clamped_area(), self.pixels);
        if ending == Ending::Reset {
            let cure = "a reset cuts the write short, so draw again after it";
            return (Severity::Note, cure.to_owned());
        }
        if self.only_places_the_pointer(wording) {
            let cure = "that is harmless where the window only serves to place the pointer";
            return (Severity::Note, cure.to_owned());
        }
        if self.is_short_span() {
            let cure = "that is harmless where only a part of the line is to be drawn";
            return (Severity::Note, cure.to_owned());
        }
        let wrapped = |bits: u32| pixels == area % (1 << bits);
        let bytes_wrapped = self.bytes == area * u64::from(self.bits) / 8 % (1 << 16);
        let one_less = [(columns - 1, rows - 1), (columns - 1, rows)];
        let cure = if let Some((width, height)) = one_less.iter().find(|(w, h)| w * h == pixels) {
            format!("that fits {width} x {height}: an end is inclusive, so it is start + size - 1")
        } else if wrapped(16) || bytes_wrapped {
            "that is what a 16-bit counter makes of the full count: use 32 bits".to_owned()
        } else if self.bytes == area {
            "that is one byte a pixel: look for a count of pixels taken for bytes".to_owned()
        } else if pixels.is_multiple_of(columns) && area.is_multiple_of(columns) {
            let missing = counted((area - pixels) / columns, "more row");
            format!("send {missing}, or make the window shorter")
        } else if wrapped(8) {
            "that is what an 8-bit counter makes of the full count: use a wider one".to_owned()
        } else {
            format!("send {} more, or make the window smaller", area - pixels)
        };
        (Severity::Warning, cure)
    }

    /// Some drivers plot a dot or a line from a window's corner, and leave its far ends open.
    fn only_places_the_pointer(&self, wording: &Wording) -> bool {
        let Window { spans, sizes, .. } = self.window;
        let [columns, rows] = spans.map(|span| span.len());
        let open = spans[0].end >= sizes[0] - 1 && spans[1].end >= sizes[1] - 1;
        let moved = spans[0].start > 0 || spans[1].start > 0;
        match self.pixels {
            1 => open || (columns, rows) == (2, 2),
            _ if wording.has_cursor => open && self.pixels <= columns.max(rows),
            _ => open && moved && rows > 1 && self.pixels <= columns,
        }
    }
}

/// A memory write that ends with `loose` bytes of a pixel of `bits`.
pub(in crate::checker) fn partial_pixel(time: u64, name: &str, loose: u64, bits: u8) -> Finding {
    let size = match bits {
        12 => "two pixels take 3".to_owned(),
        _ => format!("a pixel takes {}", bits / 8),
    };
    let loose = counted(loose, "byte");
    Finding::new(
        Rule::PartialPixel,
        Severity::Warning,
        time,
        format!("{name} ends with {loose} left over, but {size}"),
        "send whole pixels with no padding, and check the pixel format: the rest is thrown away",
    )
}
