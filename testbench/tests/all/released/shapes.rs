//! An exhaustive match on each closed enum, and a literal of each struct whose fields are all
//! public. That this compiles is the test.

// A variant that went missing would otherwise be taken for a name that matches anything.
#![deny(unreachable_patterns, non_snake_case)]

use panelbench::EngineKind;
use panelbench::checker::{
    Colours, Entry, Findings, Review, Rule, Setup, Severity, Snapshot, Story,
};
use panelbench::vectors::capture::Remark;
use panelbench::vectors::units::Decimal;
use panelbench::vectors::{
    Action, Bus, ColourOrder, Content, Device, Expect, GlassOverrides, Host, HostAction, Origin,
    Payload, PictureFile, Pin, PixelFormat, Point, Register, RgbPixels, Select, Signal, Source,
    SpiMode, Step, Vector, Video, View,
};
use panelbench_model::hosts::{Frames, Mistake};
use panelbench_model::module::{Module, Rotation};
use panelbench_model::{Frame, Pixel, PixelCoding, dcs, ili9335};

macro_rules! exhaustive {
    ($($($type:ident)::+ => $($variant:pat_param)|+,)+) => {$(
        const _: fn($($type)::+) = |value| {
            use $($type)::+::*;
            match value { $($variant)|+ => {} }
        };
    )+};
}

macro_rules! literals {
    ($($($type:ident)::+ { $($field:ident: $kind:ty,)+ })+) => {$(
        const _: fn(($($kind,)+)) -> $($type)::+ = |($($field,)+)| $($type)::+ { $($field),+ };
    )+};
}

const _: fn([u8; 3]) -> Pixel = Pixel;

exhaustive! {
    EngineKind => Compiled | RustHdl | Verilator | Icarus,
    Severity => Note | Warning | Error,
    Rule => StillAsleep | DisplayOff | WaitTooShort | ResetTooShort | ClockTooFast | SetupHold
        | WordAborted | ShieldFraming | UnknownCommand | ParameterMissing | ParameterExtra
        | PartialPixel | PixelFormatUnsupported | RamAccessNotSpi | WindowReversed
        | WindowOutOfRange | WindowOverrun | WindowUnderfill | ResumeFault | ScrollAreaInvalid
        | PartialAreaInvalid | OutsideGlass | InversionMismatch | ColourOrderMismatch
        | PictureMirrored | BytesSwapped | UnwrittenMemoryShown | IndexIncomplete
        | CursorOutsideWindow | SettingInvalid | FifoUnderrun | FrameBufferInvalid | PaletteInUse
        | FifoMisuse | WordLost | CaptureCutShort | SilenceShortened | CaptureAssumption
        | CosimAssumption | PinStuck,
    Device => St7789 | Ili9486 | Ili9341 | St7735 | Ili9335,
    Bus => Spi8 | Spi9 | Spi16 | I8080,
    Pin => D0 | D1 | D2 | D3 | D4 | D5 | D6 | D7 | Sck | Mosi | Cs | Dc | Rst | Wr | Rd,
    SpiMode => Mode0 | Mode3,
    Select => Command | Word | Always,
    View => Gram | Screen | Glass,
    ColourOrder => Rgb | Bgr,
    Source => Bytes(_) | File(_),
    RgbPixels => Png(_) | Bytes(_),
    Action => Send { command: _, payload: _ } | Png { command: _, picture: _ }
        | Read { command: _, values: _, dummy: _ } | Abort(_) | Wait(_) | Reset | Frames(_)
        | Clock(_) | Pins { levels: _, hold: _ } | Bits { bits: _, dc: _ }
        | Until { signals: _, within: _ } | Rgb(_) | Expect(_) | Host(_),
    Host => Ftssp010 | Pl111 | S3c2440 | Ti84pce,
    HostAction => Write { register: _, values: _, stride: _, repeat: _ }
        | Read { register: _, values: _, stride: _, mask: _ }
        | Poll { register: _, value: _, mask: _, within: _ } | Load { address: _, content: _ }
        | Latency(_),
    PixelFormat => Rgb332 | Rgb444 | Rgb565 | Irgb1555 | Rgbi5551 | Xrgb8888 | Rgbx8888,
    Content => Bytes(_) | Picture(_, _),
    PixelCoding => Rgb444 | Rgb565 | Rgb565Swapped | Rgb666 | Rgb666Packed,
    dcs::Format => Rgb444 | Rgb565 | Rgb666,
    dcs::Phase => Idle | Parameters | Pixels | Reply | ReadPixels | Unknown,
    ili9335::Format => Rgb565 | Packed666 | Unpacked666,
    ili9335::Source => Memory(_) | NonDisplay,
    ili9335::Port => Index | Data,
    ili9335::Outcome => Index { abandoned: _ } | Held | Register { word: _ }
        | Pixel { cursor: _, cell: _, pixel: _ } | Dropped(_),
    ili9335::Dropped => Asleep | ReadOnly | NoSuchRegister,
    Mistake => Underrun { x: _, y: _ } | UnsupportedMode { panel_mode: _, pixel_mode: _ }
        | SamsungPanelTiming { tconsel: _ } | PageWidth { found: _, pixels: _, bits: _ }
        | EndAddress { found: _, wanted: _ } | CrossesBank { start: _, excess: _ }
        | OddHalfWords { field: _, value: _ } | PaletteInUse { index: _ } | SendFifoFull
        | ReceiveFifoEmpty | StaleUpperByte { offset: _ } | NotSpiMaster { cr0: _ },
}

literals! {
    Vector { about: String, host: Option<Host>, device: Device, bus: Bus, module: Option<String>,
        glass: GlassOverrides, memory: Option<(u16, u16)>, clock_hz: u64, quirks: bool,
        spi_mode: SpiMode, select: Select, steps: Vec<Step>, origin: Origin, }
    Step { number: usize, line: Option<u32>, action: Action, }
    Payload { source: Source, repeat: u32, }
    Expect { gram: Option<PictureFile>, gram565: Option<PictureFile>, screen: Option<PictureFile>,
        glass: Option<PictureFile>, points: Vec<Point>, signals: Vec<Signal>, video: Option<Video>,
        }
    Point { picture: View, x: u32, y: u32, colour: [u8; 3], }
    Signal { name: String, value: u64, }
    Video { clocks_per_line: Option<u32>, lines_per_frame: Option<u32>, frame_hz: Option<Decimal>,
        scan_hz: Option<Decimal>, }
    GlassOverrides { width: Option<u16>, height: Option<u16>, x: Option<u16>, y: Option<u16>,
        inverted: Option<bool>, order: Option<ColourOrder>, mirror: Option<bool>, }
    Register { chip: Host, offset: u32, bytes: u8, }
    Remark { time: u64, cut_short: bool, text: String, }
    Setup { device: Device, bus: Bus, module: Option<Module>, memory: (u16, u16), quirks: bool,
        clock_limit_hz: Option<u64>, excerpt: bool, }
    Review { findings: Findings, story: Story, }
    Story { first: Vec<Entry>, omitted: u64, last: Vec<Entry>, growth: Vec<Snapshot>,
        colours: Option<Colours>, }
    Entry { time_ps: u64, code: Option<u8>, name: String, meaning: String, bytes: Vec<u8>,
        length: u64, reads: u64, pixels: u64, }
    Snapshot { time_ps: u64, pixels: u64, memory: Frame, }
    Colours { two_bytes: bool, negative: bool, exchanged: bool, to_invert: String,
        to_exchange: String, }
    Module { name: &'static str, about: &'static str, device: &'static str, memory: (u16, u16),
        size: (u16, u16), offset: (u16, u16), inverted: bool, bgr: bool, mirrored: bool,
        sideways: bool, }
    Rotation { madctl: u8, size: (u16, u16), offset: (u16, u16), }
    Frames { started: u64, finished: u64, stopped: Option<&'static str>, }
    dcs::Span { start: u16, end: u16, }
    dcs::Reply { value: u32, bits: u8, }
    ili9335::Register { index: u8, name: &'static str, mask: u16, reset: u16, }
    ili9335::EntryMode { format: ili9335::Format, bgr: bool, origin_follows_window: bool,
        x_increases: bool, y_increases: bool, y_first: bool, }
    ili9335::Row { y: u16, source: ili9335::Source, }
    ili9335::Point { x: u16, y: u16, }
    ili9335::Span { start: u16, end: u16, }
    ili9335::Timing { back_porch: u16, scanned: u16, front_porch: u16, line_periods: u16,
        marker_line: Option<u16>, marker_interval: u16, }
}
