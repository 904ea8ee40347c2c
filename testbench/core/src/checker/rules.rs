//! What the checker asks of the rules for one family of chips.

use panelbench_model::scanout::Scanout;
use panelbench_model::{Frame, Pixel};

use super::dcs::DcsRules;
use super::drawing::Ending;
use super::ili9335::Ili9335Rules;
use super::{Colours, Findings, PanelConfig};
use crate::Cause;
use crate::chips::Family;

/// What the data bytes after a command are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Carries {
    Parameters,
    Pixels,
    /// The chip talks, and the host's bytes mean nothing.
    Reply,
}

/// How far the command in force has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Progress {
    /// It is unknown, has too few bytes or too many, or would be as content with any.
    Unsound,
    /// It is taking pixels.
    Drawing,
    /// It has just the bytes that it takes.
    Complete,
}

pub(super) trait ChipRules: Send {
    /// A command byte, or a whole index.
    fn command(&mut self, time: u64, code: u8, findings: &mut Findings) -> Carries;

    /// A data byte. Gives the pixel that it put into memory, if any, with its cell.
    fn data(&mut self, time: u64, byte: u8, findings: &mut Findings) -> Option<(u16, u16, Pixel)>;

    /// The reset pin falls.
    fn reset(&mut self, time: u64, findings: &mut Findings);

    /// The reset pin rises.
    fn reset_released(&mut self, time: u64);

    /// The traffic is over. Says how the colours came out, if anything was drawn.
    fn finish(&mut self, time: u64, ending: Ending, findings: &mut Findings) -> Option<Colours>;

    /// Frame memory now.
    fn memory(&self) -> &Frame;

    /// What a frame that began now would drive onto the glass.
    fn screen(&self) -> Frame;

    fn progress(&self) -> Progress;

    /// After [`Self::finish`], the causes that lie in what the chip was told to do. The findings
    /// that follow from them are marked.
    fn causes(&self, findings: &mut Findings) -> Vec<Cause>;

    /// Since when rows of memory have been shown where they lie, if they have, and whether TE is on.
    fn on_show(&self) -> Option<(u64, bool)>;

    fn copy(&self) -> Box<dyn ChipRules>;

    /// How it is shown now.
    fn scanout(&self) -> Scanout;

    /// From the order in which pixels come to their places on the screen, as MADCTL's MY, MX and MV.
    fn addressing(&self) -> u8;

    /// A command as findings name it: `CASET (2Ah)`.
    fn name(&self, code: u8) -> String;

    /// A command's short name, and what it does with these first bytes.
    fn explain(&self, code: u8, bytes: &[u8]) -> (String, String);
}

pub(super) fn for_chip(config: PanelConfig) -> Box<dyn ChipRules> {
    match config.description().family {
        Family::Dcs(dcs) => Box::new(DcsRules::new(config, dcs)),
        Family::Ili9335 => Box::new(Ili9335Rules::new(&config)),
    }
}
