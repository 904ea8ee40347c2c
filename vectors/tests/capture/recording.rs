//! One short recording, and the files that each program would make of it.

use std::io::{Cursor, Write};

use flate2::write::GzEncoder;
use panelbench_vectors::capture::{Capture, Doubt, PinMap, Remark, Wiring};
use panelbench_vectors::{Chip, Device, Levels, Pin, Result};
use zip::write::{SimpleFileOptions, ZipWriter};

pub const NAMES: [&str; 5] = ["CS", "RES", "DC", "MOSI", "SCLK"];
pub const PINS: [Pin; 5] = [Pin::Cs, Pin::Rst, Pin::Dc, Pin::Mosi, Pin::Sck];
/// The words, with the level of D/C.
pub const WORDS: [(bool, u8); 5] = [
    (false, 0x11),
    (false, 0x2A),
    (true, 0x00),
    (true, 0x2C),
    (true, 0xEF),
];
/// A sample at 8 MHz.
pub const PERIOD_PS: u64 = 125_000;

/// A byte for each sample; bit `n` is `NAMES[n]`.
pub fn samples() -> Vec<u8> {
    let mut samples = [[0b00011; 3], [0b00001; 3], [0b00011; 3]].concat();
    for (dc, byte) in WORDS {
        for bit in (0..8).rev() {
            let low = 0b00010 | u8::from(dc) << 2 | (byte >> bit & 1) << 3;
            samples.extend([low, low, low | 0b10000]);
        }
        samples.extend([0b00010 | u8::from(dc) << 2, 0b00011, 0b00011]);
    }
    samples
}

/// The samples that differ from the one before, with their numbers.
pub fn changes() -> Vec<(u64, u8)> {
    let mut changes: Vec<_> = (0..).zip(samples()).collect();
    changes.dedup_by_key(|&mut (_, sample)| sample);
    changes
}

pub fn events() -> Vec<(u64, Levels)> {
    let levels = |sample: u8| {
        let pins = (0..).zip(PINS);
        pins.fold(Levels::NONE, |levels, (bit, pin)| {
            levels.with(pin, sample >> bit & 1 != 0)
        })
    };
    let changes = changes().into_iter();
    changes
        .map(|(n, sample)| (n * PERIOD_PS, levels(sample)))
        .collect()
}

pub struct Reading {
    pub events: Vec<(u64, Levels)>,
    pub remarks: Vec<Remark>,
    pub wiring: Wiring,
}

impl Reading {
    pub fn of(capture: Capture, device: Device, pins: &[&str]) -> Result<Self> {
        let named: Vec<_> = pins.iter().map(|pin| pin.parse()).collect::<Result<_>>()?;
        let wiring = Wiring::guess(capture.channels(), device, None, &named)?;
        let mut stream = capture.events(&wiring)?;
        let events = stream.by_ref().collect::<Result<_>>()?;
        let remarks = stream.remarks();
        Ok(Self {
            events,
            remarks,
            wiring,
        })
    }

    pub fn is_cut(&self) -> bool {
        self.remarks.iter().any(|remark| remark.cut_short)
    }

    /// The words of `bits` bits, each with the level of D/C at its end.
    pub fn words(&self, bits: usize) -> Vec<(bool, u16)> {
        let rises = self.events.windows(2).filter_map(|pair| {
            let (before, after) = (pair[0].1, pair[1].1);
            let rose = after.is_high(Pin::Sck) && !before.is_high(Pin::Sck);
            (rose && !after.is_high(Pin::Cs)).then_some(after)
        });
        let word = |edges: &[Levels]| {
            let value = edges
                .iter()
                .fold(0, |word, at| word << 1 | u16::from(at.is_high(Pin::Mosi)));
            (edges[bits - 1].is_high(Pin::Dc), value)
        };
        rises
            .collect::<Vec<_>>()
            .chunks_exact(bits)
            .map(word)
            .collect()
    }
}

pub fn open(file: impl Into<Vec<u8>>, rate: Option<u64>) -> Result<Capture> {
    Capture::from_reader("test", Cursor::new(file.into()), rate)
}

pub fn read(file: impl Into<Vec<u8>>, pins: &[&str]) -> Result<Reading> {
    Reading::of(open(file, None)?, Device::St7789, pins)
}

/// The message with which a file is refused.
pub fn refusal(file: impl Into<Vec<u8>>, pins: &[&str]) -> String {
    read(file, pins)
        .err()
        .expect("the file was accepted")
        .to_string()
}

/// How a file may have been misread, a line for each way.
pub fn doubts(file: impl Into<Vec<u8>>, pins: &[&str]) -> String {
    let capture = open(file, None).unwrap();
    let named: Vec<_> = pins.iter().map(|pin| pin.parse().unwrap()).collect();
    let wiring = PinMap::guess(capture.channels(), Chip::ST7789, None, &named).unwrap();
    let mut events = capture.read(&wiring).unwrap();
    events.by_ref().for_each(|event| assert!(event.is_ok()));
    let line = |doubt: Doubt| {
        let severity = if doubt.is_serious { "warning" } else { "note" };
        format!("{severity}: {}; {}\n", doubt.cause, doubt.cure)
    };
    events.doubts(&wiring).into_iter().map(line).collect()
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn zip(members: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in members {
        archive
            .start_file(name, SimpleFileOptions::default())
            .unwrap();
        archive.write_all(content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

/// Two bytes a sample, with noise on the unnamed probes, in chunks that split samples.
pub fn session_members() -> Vec<(String, Vec<u8>)> {
    let probes: String = (1..)
        .zip(NAMES)
        .map(|(n, name)| format!("probe{n}={name}\n"))
        .collect();
    let metadata = format!(
        "[global]\n[device 1]\ncapturefile=logic-1\nsamplerate=8 MHz\n{probes}unitsize=2\n"
    );
    let noisy = |(n, sample): (u8, u8)| [sample | (n / 5) << 5, n / 7];
    let bytes: Vec<_> = (0..).zip(samples()).flat_map(noisy).collect();
    let chunks = (1..).zip(bytes.chunks(25));
    let chunks = chunks.map(|(n, chunk)| (format!("logic-1-{n}"), chunk.to_vec()));
    [("metadata".to_owned(), metadata.into_bytes())]
        .into_iter()
        .chain(chunks)
        .collect()
}

pub fn vcd() -> String {
    let mut writer = vcd::Writer::new(Vec::new());
    writer.timescale(1, vcd::TimescaleUnit::NS).unwrap();
    writer.add_module("tb").unwrap();
    let wires = NAMES.map(|name| writer.add_wire(1, name).unwrap());
    writer.upscope().unwrap();
    writer.enddefinitions().unwrap();
    for (n, sample) in changes() {
        writer.timestamp(n * 125).unwrap();
        for (bit, wire) in (0..).zip(wires) {
            writer.change_scalar(wire, sample >> bit & 1 != 0).unwrap();
        }
    }
    String::from_utf8(writer.writer().clone()).unwrap()
}

pub fn cells(sample: u8, delimiter: &str) -> String {
    [0, 1, 2, 3, 4]
        .map(|bit| (sample >> bit & 1).to_string())
        .join(delimiter)
}

/// A row for each change, led by what `time` makes of the sample's number.
pub fn table(top: &str, delimiter: &str, time: impl Fn(u64) -> String) -> String {
    let row = |(n, sample)| format!("{}{delimiter}{}\n", time(n), cells(sample, delimiter));
    format!(
        "{top}{}",
        changes().into_iter().map(row).collect::<String>()
    )
}

pub fn seconds(sample: u64) -> String {
    format!("0.{:09}", sample * 125)
}

pub fn saleae_csv() -> String {
    table("Time [s],CS,RES,DC,MOSI,SCLK\n", ",", seconds)
}

pub const SIGROK_COMMENTS: &str = "; CSV generated by libsigrok 0.5.2\n; Channels (5/8): CS, RES, DC, MOSI, SCLK\n; Samplerate: 8 MHz\n";

/// A row for each sample, and no time.
pub fn plain_table(top: &str) -> String {
    let rows = samples()
        .into_iter()
        .map(|sample| cells(sample, ",") + "\n");
    format!("{top}{}", rows.collect::<String>())
}

pub fn sigrok_csv() -> String {
    plain_table(&format!("{SIGROK_COMMENTS}logic,logic,logic,logic,logic\n"))
}

/// The SPI analyser's export, with D/C on MISO.
pub fn spi_export(value: impl Fn(u8) -> String) -> String {
    let row = |(n, (dc, byte)): (u8, (bool, u8))| {
        let miso = value(if dc { 0xFF } else { 0 });
        format!("{}e-006,{n},{},{miso}\n", 5 * n + 1, value(byte))
    };
    let rows: String = (0..).zip(WORDS).map(row).collect();
    format!("Time [s],Packet ID,MOSI,MISO\n{rows}")
}

pub fn hex(byte: u8) -> String {
    format!("0x{byte:02X}")
}

/// One channel of a binary export.
pub fn saleae_binary(version: u8, bit: usize) -> Vec<u8> {
    let mut levels: Vec<_> = changes()
        .into_iter()
        .map(|(n, sample)| (n, sample >> bit & 1))
        .collect();
    levels.dedup_by_key(|&mut (_, level)| level);
    let mut file = [&b"<SALEAE>"[..], &[version, 0, 0, 0], &[0; 4]].concat();
    file.extend(
        (version == 1)
            .then_some(1u64.to_le_bytes())
            .iter()
            .flatten(),
    );
    file.extend([levels[0].1, 0, 0, 0]);
    file.extend(
        (version == 1)
            .then_some(8e6f64.to_le_bytes())
            .iter()
            .flatten(),
    );
    file.extend([0.0, 1e-3].map(f64::to_le_bytes).concat());
    file.extend((levels.len() as u64 - 1).to_le_bytes());
    file.extend(
        levels[1..]
            .iter()
            .flat_map(|&(n, _)| (n as f64 / 8e6).to_le_bytes()),
    );
    file
}
