//! From a [`TestVector`] to YAML that reads back the same, a line for each step.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use crate::asset::Asset;
use crate::chip::Protocol;
use crate::error::printable;
use crate::expect::{Expect, Point, Signal, Video};
use crate::glass::GlassOverrides;
use crate::host::{Content, HostAction, Register};
use crate::payload::{Payload, Source};
use crate::rgb::{RgbPixels, RgbVideo};
use crate::step::Action;
use crate::units::{format_frequency, format_time};
use crate::vector::TestVector;

impl TestVector {
    /// The vector as YAML. Files are named by their full paths, so the text can
    /// be saved anywhere on this machine.
    pub fn to_yaml(&self) -> String {
        Writer {
            vector: self,
            folder: None,
        }
        .document()
    }

    /// The vector as YAML to be saved in `folder`. Files inside that folder are
    /// named relative to it.
    pub fn to_yaml_in(&self, folder: impl AsRef<Path>) -> String {
        let folder = Path::new(".").join(folder).canonicalize().ok();
        Writer {
            vector: self,
            folder,
        }
        .document()
    }
}

/// `key: value` texts, in order.
#[derive(Default)]
struct Entries(Vec<String>);

impl Entries {
    fn with(self, key: &str, value: impl Display) -> Self {
        self.maybe(key, Some(value))
    }

    fn maybe(mut self, key: &str, value: Option<impl Display>) -> Self {
        self.0.extend(value.map(|value| format!("{key}: {value}")));
        self
    }

    fn braced(self) -> String {
        format!("{{{}}}", self.0.join(", "))
    }
}

struct Writer<'a> {
    vector: &'a TestVector,
    folder: Option<PathBuf>,
}

impl Writer<'_> {
    fn document(&self) -> String {
        let mut text = header(self.vector).0.join("\n");
        text += if self.vector.steps.is_empty() {
            "\nsteps: []\n"
        } else {
            "\nsteps:\n"
        };
        for step in &self.vector.steps {
            let mut entries = self.action(&step.action);
            let line = if entries.0.len() == 1 {
                entries.0.remove(0)
            } else {
                entries.braced()
            };
            text += &format!("  - {line}\n");
        }
        text
    }

    fn action(&self, action: &Action) -> Entries {
        let step = Entries::default();
        match action {
            Action::Send { command, payload } => self.send(*command, payload),
            Action::Png { command, picture } => self
                .command(*command)
                .with("png", self.path(&picture.asset)),
            Action::Read {
                command,
                values,
                dummy,
            } => {
                let digits = if self.is_indexed() { 4 } else { 2 };
                let value = |value: &Option<u16>| {
                    value.map_or("null".to_owned(), |value| format!("0x{value:0digits$X}"))
                };
                self.command(Some(*command))
                    .with("read", list(values.iter().map(value)))
                    .maybe("dummy", *dummy)
            }
            Action::Abort(bits) => step.with("abort", bits),
            Action::Wait(time) => step.with("wait", format_time(*time)),
            Action::Reset => step.with("reset", "hard"),
            Action::Frames(count) => step.with("frames", count),
            Action::Clock(hertz) => step.with("clock", format_frequency(*hertz)),
            Action::Pins { levels, hold } => {
                let pins = levels
                    .wires()
                    .map(|(pin, high)| format!("{pin}: {}", u8::from(high)));
                step.with("pins", Entries(pins.collect()).braced())
                    .maybe("hold", hold.map(format_time))
            }
            Action::Bits { bits, dc } => {
                let digits: String = bits
                    .iter()
                    .map(|&bit| if bit { '1' } else { '0' })
                    .collect();
                step.with("bits", string(&digits))
                    .maybe("dc", dc.map(u8::from))
            }
            Action::Until {
                signals: wanted,
                within,
            } => step
                .with("until", signals(wanted))
                .with("within", format_time(*within)),
            Action::Rgb(video) => step.with("rgb", self.rgb(video)),
            Action::Expect(expect) => step.with("expect", self.expect(expect)),
            Action::Host(action) => self.host(action),
        }
    }

    fn rgb(&self, video: &RgbVideo) -> String {
        let source = match &video.pixels {
            RgbPixels::Png(picture) => Entries::default().with("png", self.path(&picture.asset)),
            RgbPixels::Bytes(bytes) => Entries::default().with("data", hex_text(bytes)),
        };
        source
            .with("clock", format_frequency(video.clock_hz))
            .with("dots", format_args!("{:?}", video.dots))
            .with("lines", format_args!("{:?}", video.lines))
            .maybe("polarity", unless(video.polarity, 0))
            .maybe("frames", unless(video.frames, 1))
            .braced()
    }

    fn host(&self, action: &HostAction) -> Entries {
        let hex = |value: &u32| format!("0x{value:X}");
        let mask_of =
            |register: &Register, mask: &u32| unless(mask, &register.full_mask()).map(hex);
        let stride_of =
            |register: &Register, stride: &u32| unless(*stride, register.default_stride());
        match action {
            HostAction::Write {
                register,
                values,
                stride,
                repeat,
            } => access(*register)
                .with("write", list(values.iter().map(hex)))
                .maybe("stride", stride_of(register, stride))
                .maybe("repeat", unless(*repeat, 1)),
            HostAction::Read {
                register,
                values,
                stride,
                mask,
            } => {
                let value = |value: &Option<u32>| value.as_ref().map_or("null".to_owned(), hex);
                access(*register)
                    .with("read", list(values.iter().map(value)))
                    .maybe("stride", stride_of(register, stride))
                    .maybe("mask", mask_of(register, mask))
            }
            HostAction::Poll {
                register,
                value,
                mask,
                within,
            } => access(*register)
                .with("poll", hex(value))
                .maybe("mask", mask_of(register, mask))
                .with("within", format_time(*within)),
            HostAction::Load { address, content } => {
                let mut step = Entries::default().with("load", hex(address));
                match content {
                    Content::Bytes(payload) => step.0.extend(self.send(None, payload).0),
                    Content::Picture(picture, format) => {
                        step = step
                            .with("png", self.path(&picture.asset))
                            .with("format", format);
                    }
                }
                step
            }
            HostAction::Latency(clocks) => Entries::default().with("latency", clocks),
        }
    }

    fn is_indexed(&self) -> bool {
        self.vector.chip.protocol() == Protocol::Indexed
    }

    fn command(&self, command: Option<u8>) -> Entries {
        let key = if self.is_indexed() { "reg" } else { "cmd" };
        Entries::default().maybe(key, command.map(|command| format!("0x{command:02X}")))
    }

    fn send(&self, command: Option<u8>, payload: &Payload) -> Entries {
        let step = self.command(command);
        let step = match &payload.source {
            _ if command.is_some() && *payload == Payload::EMPTY => step,
            Source::File(asset) => step.with("file", self.path(asset)),
            Source::Bytes(bytes) if self.is_indexed() && bytes.len() == 2 => step.with(
                "write",
                format_args!("[0x{:02X}{:02X}]", bytes[0], bytes[1]),
            ),
            Source::Bytes(bytes) => step.with("data", hex_text(bytes)),
        };
        step.maybe("repeat", unless(payload.repeat, 1))
    }

    fn expect(&self, expect: &Expect) -> String {
        let pictures = [
            ("gram", &expect.gram),
            ("gram565", &expect.gram565),
            ("screen", &expect.screen),
            ("glass", &expect.glass),
        ];
        let mut entries = Entries::default();
        for (key, picture) in pictures {
            entries = entries.maybe(
                key,
                picture.as_ref().map(|picture| self.path(&picture.asset)),
            );
        }
        entries
            .maybe(
                "points",
                (!expect.points.is_empty()).then(|| list(expect.points.iter().map(point))),
            )
            .maybe(
                "signals",
                (!expect.signals.is_empty()).then(|| signals(&expect.signals)),
            )
            .maybe("video", expect.video.map(video))
            .braced()
    }

    fn path(&self, asset: &Asset) -> String {
        string(&asset.reference(self.folder.as_deref()))
    }
}

fn access(register: Register) -> Entries {
    let usual = Register::find(register.chip, &register.to_string());
    Entries::default().with("reg", register).maybe(
        "width",
        (usual != Ok(register)).then_some(8 * register.bytes),
    )
}

fn header(vector: &TestVector) -> Entries {
    let panel = TestVector::new(vector.chip, vector.link);
    let usual = vector.host.map_or(panel, TestVector::for_host);
    Entries::default()
        .with("format", TestVector::FORMAT)
        .maybe("about", unless(vector.about.as_str(), "").map(string))
        .with("device", vector.device_name())
        .maybe("bus", vector.host.is_none().then_some(vector.link))
        .maybe("module", vector.module.as_deref().map(string))
        .maybe("glass", unless(vector.glass, usual.glass).map(glass))
        .maybe(
            "memory",
            vector
                .memory
                .map(|(width, height)| format!("{width}x{height}")),
        )
        .maybe(
            "clock",
            unless(vector.clock_hz, usual.clock_hz).map(format_frequency),
        )
        .maybe("panel_edge", vector.panel_edge)
        .maybe("quirks", unless(vector.quirks, usual.quirks))
        .maybe("spi_mode", unless(vector.spi_mode, usual.spi_mode))
        .maybe("data_lag", vector.data_lag_ps.map(format_time))
        .maybe("select", unless(vector.select, usual.select))
}

fn unless<T: PartialEq>(value: T, usual: T) -> Option<T> {
    (value != usual).then_some(value)
}

fn glass(glass: GlassOverrides) -> String {
    Entries::default()
        .maybe("width", glass.width)
        .maybe("height", glass.height)
        .maybe("x", glass.x)
        .maybe("y", glass.y)
        .maybe("inverted", glass.inverted)
        .maybe("order", glass.order)
        .maybe("mirror", glass.mirror)
        .braced()
}

fn point(point: &Point) -> String {
    Entries::default()
        .with("picture", point.picture)
        .with("x", point.x)
        .with("y", point.y)
        .with("colour", list(point.colour.iter().map(u8::to_string)))
        .braced()
}

fn signals(signals: &[Signal]) -> String {
    let entries = signals
        .iter()
        .map(|signal| format!("{}: {}", string(&signal.name), signal.value));
    Entries(entries.collect()).braced()
}

fn video(video: Video) -> String {
    Entries::default()
        .maybe("clocks_per_line", video.clocks_per_line)
        .maybe("lines_per_frame", video.lines_per_frame)
        .maybe("frame_hz", video.frame_hz)
        .maybe("scan_hz", video.scan_hz)
        .braced()
}

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

/// Long data is folded, so that an editor can open it.
fn hex_text(bytes: &[u8]) -> String {
    let line = |bytes: &[u8]| {
        let pairs: Vec<_> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
        pairs.join(" ")
    };
    let lines: Vec<_> = bytes.chunks(32).map(line).collect();
    format!("\"{}\"", lines.join("\n      "))
}

/// Any text as a YAML string on one line.
fn string(text: &str) -> String {
    let escaped = text.chars().map(|c| {
        let plain = c.to_string();
        match c {
            '"' | '\\' => format!("\\{c}"),
            '\u{FFFD}' => "?".to_owned(),
            _ if printable(&plain) != plain
                || matches!(c, '\u{FEFF}' | '\u{FFFE}' | '\u{FFFF}') =>
            {
                format!("\\u{:04X}", u32::from(c))
            }
            _ => plain,
        }
    });
    format!("\"{}\"", escaped.collect::<String>())
}
