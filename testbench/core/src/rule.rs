//! The names of everything that a finding can be about.

use std::fmt;
use std::str::FromStr;

use panelbench_vectors::Error;

macro_rules! rules {
    ($($variant:ident $name:literal $about:literal)+) => {
        /// What a finding is about.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum Rule {
            $(#[doc = $about] $variant,)+
        }

        impl Rule {
            /// Every rule.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The name in reports and for `--allow`.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }

            /// What the rule finds, in a line.
            pub const fn about(self) -> &'static str {
                match self {
                    $(Self::$variant => $about,)+
                }
            }
        }
    };
}

rules! {
    StillAsleep "still-asleep" "The run ends with the controller asleep."
    DisplayOff "display-off" "The run ends with the display switched off."
    WaitTooShort "wait-too-short" "A command comes too soon after a reset, sleep in or sleep out."
    ResetTooShort "reset-too-short" "The reset pin is not held low for long enough."
    ClockTooFast "clock-too-fast" "The bus clock or strobe is faster than the chip is rated for."
    SetupHold "setup-hold" "Data, D/C or chip select moves too close to the clock edge."
    WordAborted "word-aborted" "Chip select rises in the middle of a word."
    ShieldFraming "shield-framing" "The shield's 16-bit shift register is sent plain bytes, or is read."
    UnknownCommand "unknown-command" "The chip has no such command or register."
    ParameterMissing "parameter-missing" "A command ends before its parameters do."
    ParameterExtra "parameter-extra" "Data bytes arrive that no command takes."
    PartialPixel "partial-pixel" "A memory write ends in the middle of a pixel."
    PixelFormatUnsupported "pixel-format-unsupported" "COLMOD asks for a format that this chip or bus lacks."
    RamAccessNotSpi "ram-access-not-spi" "Pixels are sent while memory belongs to the RGB port."
    WindowReversed "window-reversed" "The window starts after it ends."
    WindowOutOfRange "window-out-of-range" "The window or the cursor reaches past frame memory."
    WindowOverrun "window-overrun" "More pixels are sent than the window holds."
    WindowUnderfill "window-underfill" "Fewer pixels are sent than the window holds."
    ResumeFault "resume-fault" "RAMWRC resumes in the last column, where the ST7789 misplaces a pixel."
    ScrollAreaInvalid "scroll-area-invalid" "The scroll areas or the scroll start do not fit the memory."
    PartialAreaInvalid "partial-area-invalid" "A partial area reaches past the last line."
    OutsideGlass "outside-glass" "Pixels land in memory that the module's glass does not show."
    InversionMismatch "inversion-mismatch" "The glass shows a negative."
    ColourOrderMismatch "colour-order-mismatch" "The glass shows red and blue exchanged."
    PictureMirrored "picture-mirrored" "The address order makes text read backwards on this glass."
    BytesSwapped "bytes-swapped" "The picture looks as if its pixels were sent low byte first."
    UnwrittenMemoryShown "unwritten-memory-shown" "Memory that was never written is on show."
    IndexIncomplete "index-incomplete" "An ILI9335 index is sent as one byte, not two."
    CursorOutsideWindow "cursor-outside-window" "An ILI9335 pixel is written outside the window."
    SettingInvalid "setting-invalid" "A register holds a value that its chip's documents forbid."
    FifoUnderrun "fifo-underrun" "A video source needed a pixel before memory had supplied it."
    FrameBufferInvalid "frame-buffer-invalid" "A video source's frame buffer registers do not fit each other."
    PaletteInUse "palette-in-use" "The S3C2440's palette is accessed during active video."
    FifoMisuse "fifo-misuse" "The FTSSP010's DATA is accessed in a way that the hardware leaves undefined."
    WordLost "word-lost" "Words came faster than the RTL's clock crossing could pass them on."
    CaptureCutShort "capture-cut-short" "The capture file ends early, and was replayed as far as it goes."
    SilenceShortened "silence-shortened" "A long silence was simulated only until nothing more could change."
    CaptureAssumption "capture-assumption" "Something that a capture or a vector leaves in doubt was assumed."
    CosimAssumption "cosim-assumption" "How a user's Verilog was clocked, wired and run."
    PinStuck "pin-stuck" "An output of a user's Verilog never moves, or is unknown."
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Rule {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self, Error> {
        let mut rules = Self::ALL.iter().copied();
        let found = rules.find(|rule| rule.name().eq_ignore_ascii_case(word.trim()));
        found.ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|rule| rule.name()).collect();
            Error::new(
                format!("unknown rule `{word}`"),
                format!("use one of {}", names.join(", ")),
            )
        })
    }
}
