//! What only the writes taken together show: the glass that they were made for, and noise before them.

use panelbench_model::module::DisplayModule;
use panelbench_vectors::units::MILLISECOND;

use super::{Drawing, Fill, Look, Span};
use crate::words::Time;
use crate::{Cause, Finding, Findings, Rule, Severity};

/// The smallest rectangle of addresses that holds some windows.
type Extent = Option<[Span; 2]>;

#[derive(Clone, Default)]
pub(super) struct History {
    pub first_write: Option<u64>,
    /// The settings of the latest write.
    look: Look,
    /// Of the writes under its address order: without those that cover all of memory, and with.
    extents: [Extent; 2],
}

impl History {
    pub fn add(&mut self, fill: &Fill, look: &Look) {
        self.first_write.get_or_insert(fill.time);
        if std::mem::replace(&mut self.look, *look).addressing != look.addressing {
            self.extents = [None; 2];
        }
        let window = &fill.window;
        // A window that is left open says nothing of the picture's size.
        if fill.pixels < window.clamped_area() {
            return;
        }
        let skip = window.covers((0, 0), window.sizes.into());
        for extent in &mut self.extents[usize::from(skip)..] {
            *extent = Some(Span::join(extent.unwrap_or(window.spans), window.spans));
        }
    }

    /// The modules of a chip whose glass the picture fills exactly, in its colours and unmirrored.
    fn modules(&self, device: &str, at_end: &Look) -> Vec<DisplayModule> {
        let order = self.look.addressing ^ self.look.scan_flips;
        let fills = |module: &DisplayModule, [columns, rows]: [Span; 2]| {
            let glass = module.addressed_by(order);
            let size = (glass.size.0.into(), glass.size.1.into());
            (columns.start, rows.start) == glass.offset && (columns.len(), rows.len()) == size
        };
        let suits = |module: &&DisplayModule| {
            let is_mirrored = (order.count_ones() % 2 == 1) != module.mirrored;
            let colours = (module.inverted, module.bgr) == (at_end.inverted, self.look.bgr);
            // A module without chip select has the glass of one with it.
            let is_plain = !module.sideways && module.has_select;
            module.device == device && colours && !is_mirrored && is_plain
        };
        let fitting = |extent| {
            let modules = DisplayModule::all().iter().filter(suits);
            modules
                .filter(|it| fills(it, extent))
                .copied()
                .collect::<Vec<_>>()
        };
        let mut found = self.extents.into_iter().flatten().map(fitting);
        found
            .find(|modules| !modules.is_empty())
            .unwrap_or_default()
    }
}

impl Drawing {
    /// The causes that lie in the writes as a whole. `look` has the settings at the end.
    pub fn causes(&self, device: &str, look: &Look, findings: &mut Findings) -> Vec<Cause> {
        if self.unsure {
            return Vec::new();
        }
        let glass = self.other_glass(device, look, findings);
        glass.into_iter().chain(self.noise()).collect()
    }

    fn other_glass(&self, device: &str, look: &Look, findings: &mut Findings) -> Option<Cause> {
        let (time, fitting) = (self.last?.time, self.history.modules(device, look));
        let names: Vec<_> = fitting.iter().map(|module| module.name).collect();
        let (other, names) = (fitting.first()?, names.join(" or "));
        let Some(named) = self.module else {
            let cause = format!("the picture fits the glass of {names}");
            let cure = format!("to see it on that glass, add --module {}", other.name);
            let finding = Finding::new(Rule::CaptureAssumption, Severity::Note, time, cause, cure);
            findings.extend(self.is_excerpt.then(|| finding.about(u32::MAX)));
            return None;
        };
        let follows = |it: &Finding| {
            use Rule::*;
            matches!(
                it.rule,
                OutsideGlass
                    | InversionMismatch
                    | ColourOrderMismatch
                    | PictureMirrored
                    | UnwrittenMemoryShown
            )
        };
        let order = self.history.look.addressing ^ self.history.look.scan_flips;
        let (drawn, shown) = (other.addressed_by(order), named.addressed_by(order));
        let is_in_place = (drawn.size, drawn.offset) == (shown.size, shown.offset);
        let is_faulted = findings.faults().any(follows);
        // A part of the screen, drawn from its corner, may be just that.
        let is_clear = !is_in_place && (is_faulted || drawn.offset != (0, 0));
        let look = |it: &DisplayModule| (it.size, it.offset, it.inverted, it.bgr, it.mirrored);
        let is_named = |it: &DisplayModule| it.name == named.name || look(it) == look(&named);
        if fitting.iter().any(is_named) || !(is_clear || is_faulted) {
            return None;
        }
        let ((width, height), (x, y)) = (drawn.size, drawn.offset);
        let evidence = format!(
            "the picture is {width} x {height} at ({x}, {y}), and that, its inversion and its colour \
             order are just what {names} needs, and not {}",
            named.name
        );
        let cure = format!(
            "if the firmware works on its own panel, name the module {}; if not, set the driver up for {}",
            other.name, named.name
        );
        let summary = format!("the firmware is for the glass of {}", other.name);
        // Where only the colours differ, one missing command is as likely, and its finding leads.
        let severity = if is_clear {
            Severity::Warning
        } else {
            Severity::Note
        };
        let mut cause = Cause::new("wrong-glass", severity, time, summary, evidence, cure);
        if is_clear {
            cause.claim(findings, follows);
        }
        Some(cause)
    }

    /// Only a note: most drivers do it, and many boards keep the backlight off meanwhile.
    fn noise(&self) -> Option<Cause> {
        /// Two frames and more, which the eye catches.
        const NOTICED_PS: u64 = 40 * MILLISECOND;
        let (lit, drawn) = (self.blank.first_lit?, self.history.first_write?);
        let length = drawn.checked_sub(lit).filter(|&it| it >= NOTICED_PS)?;
        let evidence = format!(
            "the display is on for {} before the first pixel is written",
            Time(length)
        );
        let cure = "draw the first picture before switching the display or the backlight on";
        let summary = "noise is on show before the first picture";
        Some(Cause::new(
            "noise-before-first-frame",
            Severity::Note,
            lit,
            summary,
            evidence,
            cure,
        ))
    }
}
