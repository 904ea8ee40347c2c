//! The save files of DSView and Saleae, and FST.

use panelbench_vectors::capture::Capture;
use panelbench_vectors::{Device, Wire};

use crate::formats::assert_is_the_recording;
use crate::recording::*;

type Members = Vec<(String, Vec<u8>)>;

/// The probes have gaps in their numbers, and the blocks hold one byte each.
pub fn dsl_members() -> Members {
    let (samples, names) = (samples(), (0..).step_by(3).zip(NAMES));
    let probes: String = names.map(|(n, it)| format!("probe{n} = {it}\n")).collect();
    let total = samples.len();
    let header = format!(
        "[version]\nversion = 2\n[header]\ndevice mode = 0\ntotal samples = {total}\n\
         samplerate = 8 MHz\n{probes}"
    );
    let mut members = vec![("header".to_owned(), header.into_bytes())];
    for bit in 0..NAMES.len() {
        for (block, eight) in samples.chunks(8).enumerate() {
            let byte = eight.iter().rev().fold(0, |it, at| it << 1 | at >> bit & 1);
            members.push((format!("L-{}/{block}", 3 * bit), vec![byte]));
        }
    }
    members
}

/// Each channel is cut into chunks of 100 samples, whatever its runs.
pub fn sal_members(version: u8) -> Members {
    let row = |(n, name)| {
        format!(r#"{{"name":"{name}","channel":{{"type":"Digital","deviceChannel":{n}}}}}"#)
    };
    let rows: Vec<_> = (0..).zip(NAMES).map(row).collect();
    let settings = format!(r#"{{"data":{{"rowsSettings":[{}]}}}}"#, rows.join(","));
    let words = |words: &[usize]| -> Vec<u8> {
        let words = words.iter().map(|&word| (word as u64).to_le_bytes());
        words.flatten().collect()
    };
    let channel = |bit: usize| {
        let levels: Vec<_> = samples().iter().map(|sample| sample >> bit & 1).collect();
        let mut file = [&b"<SALEAE>"[..], &[version, 0, 0, 0, 100, 0, 0, 0, 1]].concat();
        file.extend(8e6f64.to_le_bytes());
        file.extend([0; 18]);
        file.extend(words(&[levels.len().div_ceil(100)]));
        for (start, chunk) in (0..).step_by(100).zip(levels.chunks(100)) {
            let length = |run: &[u8]| match run.len() as u8 - 1 {
                short @ ..64 => vec![short],
                long => vec![0x40, long],
            };
            let runs: Vec<_> = chunk.chunk_by(u8::eq).flat_map(length).collect();
            file.extend(words(&[start, start + chunk.len()]));
            let (before, after) = match version {
                1 => (
                    words(&[chunk.len(), 8_000_000, 1]),
                    [words(&[1, 0, 0]), vec![chunk[0], 0, 0, 0]].concat(),
                ),
                _ => (vec![chunk[0], 0], Vec::new()),
            };
            file.extend([before, words(&[runs.len()]), runs, after].concat());
        }
        (format!("digital-{bit}.bin"), file)
    };
    let settings = ("meta.json".to_owned(), settings.into_bytes());
    (0..NAMES.len()).map(channel).chain([settings]).collect()
}

/// With a block for every 40 changes, and a counter that is no pin.
pub fn fst() -> Vec<u8> {
    use fst_writer::*;
    let info = FstInfo {
        start_time: 0,
        timescale_exponent: -9,
        version: String::new(),
        date: String::new(),
        file_type: FstFileType::Verilog,
    };
    let place = tempfile::NamedTempFile::new().unwrap();
    let mut header = open_fst(place.path(), &info).unwrap();
    header.scope("tb", "", FstScopeType::Module).unwrap();
    let mut declare = |name, width| {
        let (kind, direction) = (FstVarType::Wire, FstVarDirection::Implicit);
        let declared = header.var(name, FstSignalType::bit_vec(width), kind, direction, None);
        declared.unwrap()
    };
    let (wires, counter) = (
        NAMES.map(|name| declare(name, 1)),
        declare("count [1:0]", 2),
    );
    header.up_scope().unwrap();
    let mut body = header.finish().unwrap();
    for (count, (n, sample)) in changes().into_iter().enumerate() {
        if count % 40 == 39 {
            body.flush().unwrap();
        }
        body.time_change(n * 125).unwrap();
        for (bit, wire) in (0..).zip(wires) {
            body.signal_change(wire, &[b'0' + (sample >> bit & 1)])
                .unwrap();
        }
        body.signal_change(counter, format!("{:02b}", n % 4).as_bytes())
            .unwrap();
    }
    body.finish().unwrap();
    std::fs::read(place.path()).unwrap()
}

#[test]
fn a_dsl_is_joined_in_numeric_order() {
    let mut members = dsl_members();
    members.sort();
    assert_is_the_recording(zip(&members), &[]);
    members.retain(|(name, _)| name != "L-3/2");
    assert!(refusal(zip(&members), &[]).contains("chunk 2 is missing"));
}

#[test]
fn a_dsl_that_lacks_its_last_blocks_is_cut_short() {
    let mut members = dsl_members();
    members.truncate(members.len() - 4);
    let reading = read(zip(&members), &[]).unwrap();
    assert!(reading.is_cut() && events().starts_with(&reading.events));
    assert_eq!(reading.words(8).len(), 3);
}

#[test]
fn a_dsl_passes_over_long_silences() {
    let header =
        "[header]\ntotal samples = 8000016\nsamplerate = 1 MHz\nprobe0 = SCK\nprobe1 = SDA";
    let members = [
        ("header".into(), header.into()),
        (
            "L-0/0".into(),
            [vec![0xFE; 1], vec![0xFF; 1_000_000], vec![0x07]].concat(),
        ),
        ("L-1/0".into(), vec![0; 1_000_002]),
    ];
    let events = read(zip(&members), &[]).unwrap().events;
    let clock = events
        .iter()
        .map(|(time, at)| (time / 1_000_000, at.high(Wire::Sck)));
    assert!(clock.eq([(0, false), (1, true), (8_000_011, false)]));
}

#[test]
fn dsviews_sigrok_export_has_no_gaps_between_its_bits() {
    let session = |version: &str, samples: Vec<u8>| {
        let names = [1, 2, 5, 6, 8].into_iter().zip(NAMES);
        let probes: String = names.map(|(n, it)| format!("probe{n}={it}\n")).collect();
        let metadata = format!(
            "[global]\nsigrok version={version}\n[device 1]\ncapturefile=logic-1\n\
             total probes=8\nsamplerate=8 MHz\n{probes}unitsize=1\n"
        );
        zip(&[
            ("metadata".into(), metadata.into()),
            ("logic-1-1".into(), samples),
        ])
    };
    assert_is_the_recording(session("0.2.0", samples()), &[]);
    let spread = |at: u8| at & 0b11 | (at & 0b1100) << 2 | (at & 0b10000) << 3;
    assert_is_the_recording(
        session("0.5.2", samples().into_iter().map(spread).collect()),
        &[],
    );
}

#[test]
fn a_sal_of_each_layout_is_read_and_another_is_refused() {
    assert_is_the_recording(zip(&sal_members(1)), &[]);
    assert_is_the_recording(zip(&sal_members(2)), &[]);
    assert!(refusal(zip(&sal_members(9)), &[]).contains("version 9"));
    let mut members = sal_members(2);
    *members[4].1.last_mut().unwrap() += 1;
    let message = refusal(zip(&members), &[]);
    assert!(message.contains("do not fill it") && message.contains("Export Raw Data"));
}

#[test]
fn a_capture_in_memory_may_be_a_gzipped_archive() {
    let capture = Capture::from_bytes("memory", gzip(&zip(&dsl_members())).into(), None);
    let reading = Reading::of(capture.unwrap(), Device::St7789, &[]).unwrap();
    assert_eq!(reading.events, events());
}

#[test]
#[cfg(feature = "fst")]
fn an_fst_is_read_across_its_blocks_and_inside_its_wrapper() {
    assert_is_the_recording(fst(), &[]);
    assert_is_the_recording([&[0xFE][..], &[0; 16], &gzip(&fst())].concat(), &[]);
    assert!(doubts(fst(), &[]).contains("no role: `tb.count`"));
    let file = fst();
    assert!(refusal(&file[..file.len() - 9], &[]).contains("cut short"));
    // The count of the last block's time stamps.
    let huge = [&file[..file.len() - 8], &[0x7F; 8]].concat();
    assert!(refusal(huge, &[]).contains("do not fit together"));
}

#[test]
#[cfg(not(feature = "fst"))]
fn an_fst_names_the_feature_that_reads_it() {
    assert!(refusal(fst(), &[]).contains("`fst` feature"));
}
