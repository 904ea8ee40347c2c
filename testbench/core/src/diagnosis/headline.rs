//! One line on what a person would see, and why.

use crate::{Cause, Finding, Outcome, Rule, Severity};

/// What a breach of a rule does to the picture, and the breach in a few words.
fn of_rule(rule: Rule) -> (&'static str, &'static str) {
    use Rule::*;
    const WRONG: &str = "Wrong picture";
    const COLOURS: &str = "Wrong colours";
    match rule {
        StillAsleep => (BLANK, "the chip is not awake"),
        DisplayOff => (BLANK, "the display is off"),
        RamAccessNotSpi => (BLANK, "memory belongs to the RGB port"),
        WaitTooShort => (AT_RISK, "a wait is too short"),
        ResetTooShort => (AT_RISK, "the reset pulse is too short"),
        ClockTooFast => (AT_RISK, "the clock is too fast"),
        SetupHold => (AT_RISK, "a wire moves too close to the clock"),
        WordAborted => (DOUBT, "a word is cut short"),
        ShieldFraming => (DOUBT, "the words do not suit the shield's shift register"),
        UnknownCommand => (DOUBT, "a command is unknown to the chip"),
        ParameterMissing => (DOUBT, "a command lacks parameters"),
        ParameterExtra => (DOUBT, "bytes arrive that no command takes"),
        PartialPixel => (DOUBT, "a write ends inside a pixel"),
        SettingInvalid => (DOUBT, "a register holds a forbidden value"),
        PixelFormatUnsupported => ("Scrambled", "the pixel format is not supported"),
        WindowReversed => (WRONG, "the window ends before it starts"),
        WindowOutOfRange => (WRONG, "the window reaches past memory"),
        WindowOverrun => (WRONG, "a window gets too many pixels"),
        WindowUnderfill => (WRONG, "a window gets too few pixels"),
        ResumeFault => (WRONG, "a resumed write is misplaced"),
        ScrollAreaInvalid => (WRONG, "the scroll areas do not fit"),
        PartialAreaInvalid => (WRONG, "the partial area does not fit"),
        IndexIncomplete => (WRONG, "an index is sent as one byte"),
        CursorOutsideWindow => (WRONG, "the cursor is outside the window"),
        FifoUnderrun => (WRONG, "memory does not keep up with the pixel clock"),
        FrameBufferInvalid => (WRONG, "the frame buffer's registers do not fit"),
        WordLost => (WRONG, "words come too fast, and are lost"),
        OutsideGlass => ("Shifted or cropped", "pixels land outside the glass"),
        InversionMismatch => ("A negative", "inversion does not suit the glass"),
        ColourOrderMismatch => (COLOURS, "red and blue are exchanged"),
        BytesSwapped => (COLOURS, "pixels seem to be sent low byte first"),
        PictureMirrored => ("Mirrored", "the address order does not suit the glass"),
        UnwrittenMemoryShown => ("Noise", "memory on show was never written"),
        PaletteInUse => (AT_RISK, "the palette is accessed during video"),
        FifoMisuse => (AT_RISK, "the FIFO is misused"),
        CaptureCutShort => (UNSURE, "the capture ends early"),
        SilenceShortened => (UNSURE, "a silence was shortened"),
        CaptureAssumption => (UNSURE, "the input may have been misread"),
        CosimAssumption => (UNSURE, "the design may not have run as meant"),
        PinStuck => (DOUBT, "an output never moves, or is unknown"),
    }
}

const BLANK: &str = "Blank";
const AT_RISK: &str = "May fail on a real panel";
const DOUBT: &str = "Picture in doubt";
const UNSURE: &str = "Cannot tell";

/// A finding in a few words.
pub(super) fn summary(finding: &Finding) -> &'static str {
    of_rule(finding.rule).1
}

impl Outcome {
    /// What a person would see, and why: `Blank: D/C is inverted`.
    pub fn headline(&self) -> String {
        let diagnosis = self.diagnosis();
        let is_dark = |it: &&Finding| matches!(it.rule, Rule::StillAsleep | Rule::DisplayOff);
        let dark = self
            .findings
            .iter()
            .filter(is_dark)
            .max_by_key(|it| it.severity);
        let is_blank = dark.is_some_and(|it| it.severity > Severity::Note || it.follows.is_some());
        let mut faults = diagnosis.iter().filter(|it| it.severity > Severity::Note);
        // No other finding is the reason for a blank screen.
        let darkens = |it: &&Cause| !it.is_finding() || symptom(it) == BLANK;
        let lead = faults.clone().find(|it| is_blank && darkens(it));
        if let Some(cause) = lead.or(faults.next()) {
            let seen = match symptom(cause) {
                UNSURE => UNSURE,
                _ if is_blank => BLANK,
                seen => seen,
            };
            return format!("{seen}: {}", cause.summary);
        }
        let has_pixels = self
            .log
            .as_ref()
            .is_none_or(|(_, log)| !log.growth.is_empty());
        match dark {
            Some(finding) => format!(
                "Sound traffic, which ends with no picture: {}",
                summary(finding)
            ),
            None if self.video.is_some() || (has_pixels && self.screen.is_some()) => {
                "Sound traffic: the picture is shown".to_owned()
            }
            None => "Sound traffic, which draws nothing".to_owned(),
        }
    }
}

fn symptom(cause: &Cause) -> &'static str {
    if let Some(&rule) = Rule::ALL.iter().find(|rule| rule.name() == cause.name) {
        return of_rule(rule).0;
    }
    match (cause.name, cause.severity) {
        ("undersampled", _) => UNSURE,
        ("tearing", _) => "Flicker",
        ("half-words-swapped", _) => "Jagged",
        ("read-cut-short", _) => "No reply",
        ("select-never-pulsed" | "pixel-clock-edge" | "video-timing", _) => AT_RISK,
        ("wrong-glass", _) => "Shifted or cropped",
        ("mode-left-on", _) | (_, Severity::Error) => "Wrong picture",
        _ => DOUBT,
    }
}
