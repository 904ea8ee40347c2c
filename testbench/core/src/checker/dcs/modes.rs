//! Display modes that are legal, and seldom meant.

use panelbench_model::{Frame, Pixel};

use super::DcsRules;
use crate::panel::to_picture;
use crate::{Cause, Severity};

const NORON: u8 = 0x13;
const IDMOFF: u8 = 0x38;

/// When each mode began, while it lasts.
#[derive(Clone, Default)]
pub(super) struct Modes {
    idle: Option<u64>,
    partial: Option<u64>,
    /// When rows were first scrolled while MV was set, and MADCTL then.
    sideways: Option<(u64, u8)>,
}

impl DcsRules {
    /// Takes the registers after a command that came at `time`.
    pub(super) fn follow_modes(&mut self, time: u64) {
        let (chip, modes) = (self.panel.controller(), &mut self.modes);
        let registers = chip.registers();
        modes.idle = modes.idle.or(Some(time)).filter(|_| registers.idle);
        modes.partial = modes.partial.or(Some(time)).filter(|_| registers.partial);
        let displaced = registers.scrolling && registers.scroll_start != registers.scroll_areas[0];
        if displaced && chip.orientation().exchange && self.drawing.has_begun() {
            modes.sideways.get_or_insert((time, registers.madctl));
        }
    }

    pub(super) fn mode_causes(&self) -> impl Iterator<Item = Cause> {
        self.mode_left_on().into_iter().chain(self.sideways())
    }

    /// The run ends in a mode that keeps some of what was drawn from being seen.
    fn mode_left_on(&self) -> Option<Cause> {
        let modes = [
            (
                self.modes.idle,
                IDMOFF,
                "idle mode",
                "IDMON (39h) leaves only eight colours",
                "IDMOFF (38h)",
            ),
            (
                self.modes.partial,
                NORON,
                "partial mode",
                "PTLON (12h) blanks the rows outside PTLAR",
                "NORON (13h)",
            ),
        ];
        let is_on_show = self.drawing.blank.lit() && self.drawing.has_begun();
        let on = modes.iter().filter(|mode| is_on_show && mode.0.is_some());
        let seen = |screen: Frame| {
            self.config
                .module
                .map_or(screen.clone(), |it| it.glass(&screen))
        };
        let (since, _, name, effect, cure) = *on.clone().find(|mode| self.spoils(mode.1))?;
        let since = since?;
        // To dim a finished picture is how power is saved.
        let (severity, when) = match self.drawing.last_write() > Some(since) {
            true => (Severity::Warning, "the picture is drawn after it"),
            false => (Severity::Note, "the run ends so"),
        };
        let (summary, evidence) = (
            format!("{name} is left on"),
            format!("{effect}, and {when}"),
        );
        let cure = format!("send {cure}, unless that is meant");
        let mut cause = Cause::new("mode-left-on", severity, since, summary, evidence, cure);
        let mut cured = self.panel.clone();
        on.for_each(|mode| cured.command(mode.1));
        cause.illustrate(
            "cured",
            "as it would be once cured",
            to_picture(&seen(cured.screen())),
        );
        Some(cause)
    }

    /// Whether the command `undo` would change how any pixel that is not black is shown.
    fn spoils(&self, undo: u8) -> bool {
        let mut cured = self.panel.clone();
        cured.command(undo);
        let (now, then) = (self.panel.screen(), cured.screen());
        (0..now.height()).any(|y| {
            let Some((first, line)) = cured.controller().cell_shown(0, y) else {
                return false;
            };
            let is_drawn =
                |x: u16| cured.memory().get(first.abs_diff(x), line) != Some(Pixel::BLACK);
            // The sixth bit of red and blue is the chip's own invention.
            let level = |screen: &Frame, x| screen.get(x, y).map(|it| it.0.map(|field| field >> 1));
            (0..now.width()).any(|x| level(&now, x) != level(&then, x) && is_drawn(x))
        })
    }

    /// Only a note, since a ticker is made just so.
    fn sideways(&self) -> Option<Cause> {
        let (time, madctl) = self.modes.sideways?;
        let evidence = format!(
            "VSCSAD (37h) moves the chip's own rows, which under MADCTL {madctl:02X}h are the picture's columns"
        );
        let cure = "to scroll up or down, use a rotation with MV clear, or draw the picture again";
        let summary = "the scroll goes sideways";
        Some(Cause::new(
            "scroll-sideways",
            Severity::Note,
            time,
            summary,
            evidence,
            cure,
        ))
    }
}
