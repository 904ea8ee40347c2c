//! Files that are cut, damaged, too large or of another kind.

use std::fs;
use std::io::{Read, repeat};

use panelbench_vectors::Device;
use panelbench_vectors::capture::Capture;
use quickcheck::{Gen, QuickCheck};

use crate::instruments::{decoder_exports, scope};
use crate::recording::*;
use crate::saves::{dsl_members, fst, sal_members};

fn files() -> Vec<Vec<u8>> {
    let texts = [vcd(), saleae_csv(), sigrok_csv(), spi_export(hex)].map(String::into_bytes);
    let plain = texts.into_iter().chain([zip(&session_members())]);
    plain.flat_map(|file| [gzip(&file), file]).collect()
}

#[test]
fn a_file_cut_anywhere_gives_the_words_before_the_cut() {
    for file in files() {
        let whole = read(file.clone(), &[]).unwrap();
        let mut warnings = 0;
        for length in (file.len() * 3 / 4..file.len()).step_by(7) {
            // Too little may be left to tell the format or the pins.
            let Ok(reading) = read(&file[..length], &[]) else {
                assert!(file.len() < 500, "{}", refusal(&file[..length], &[]));
                continue;
            };
            assert!(whole.words(8).starts_with(&reading.words(8)));
            // Text that is cut between two lines does not show it.
            assert!(reading.is_cut() || file.is_ascii() || reading.events == whole.events);
            warnings += usize::from(reading.is_cut());
        }
        assert!(warnings > 0);
    }
}

#[test]
fn a_session_with_a_wrong_checksum_or_a_missing_chunk_is_refused() {
    let mut members = session_members();
    let mut file = zip(&members);
    let entry = file
        .windows(4)
        .rposition(|bytes| bytes == b"PK\x01\x02")
        .unwrap();
    file[entry + 16] ^= 1;
    assert!(refusal(file, &[]).contains("fails its checksum"));
    members.remove(3);
    assert!(refusal(zip(&members), &[]).contains("chunk 3 is missing"));
}

#[test]
fn other_kinds_of_file_are_named() {
    for (file, expected) in [
        (zip(&[("meta.json".into(), vec![])]), "no logic samples"),
        (b"\0\0\0\0\0\0\0\x01\x49\0\0".to_vec(), "FST"),
        (b"\x7F\x01\0\0\0".to_vec(), "binary"),
        (b"device: st7789\nsteps:\n".to_vec(), "panelbench run"),
        (b"Time [s],SCK,MOSI\n".to_vec(), "no row of samples"),
        (vcd().replace("1 ns", "1 s").into(), "`timescale 1ns/1ps"),
        (vcd().replace("#375", "1?").into(), "`1?` is neither"),
    ] {
        let message = refusal(file, &[]);
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn endless_input_meets_a_limit() {
    let starts = [
        String::new(),
        "$comment ".into(),
        vcd(),
        vcd() + "b",
        saleae_csv(),
    ];
    for (start, byte) in starts
        .iter()
        .flat_map(|start| b"1 \n,".map(|byte| (start, byte)))
    {
        let endless = std::io::Cursor::new(start.clone()).chain(repeat(byte));
        let capture = Capture::from_reader("endless", endless, None);
        let reading = capture.and_then(|capture| Reading::of(capture, Device::St7789, &[]));
        let error = reading.err().unwrap();
        assert!(error.cause().contains("limit"), "{error}");
    }
}

#[test]
fn a_session_that_unpacks_past_the_limit_is_refused_unread() {
    let mut file = zip(&session_members());
    let entries = (0..file.len()).filter(|&at| file[at..].starts_with(b"PK\x01\x02"));
    for at in entries.skip(1).collect::<Vec<_>>() {
        file[at + 27] = 0xF0;
    }
    assert!(refusal(file, &[]).contains("above the limit of 16 GiB"));
}

type Edit = (usize, u8, u8);

fn damaged(mut file: Vec<u8>, edits: &[Edit]) -> Vec<u8> {
    const TEXTS: [&[u8]; 8] = [
        b"99999999999999999999",
        b"e999",
        b"-",
        b"\n",
        b"\"",
        b" $end ",
        b",",
        b"\xFF\xFF\xFF\x7F",
    ];
    for &(place, kind, byte) in edits.iter().take(4) {
        let at = place % file.len().max(1);
        let end = file.len().min(at + usize::from(byte));
        let (range, new) = match kind % 4 {
            0 => (at..end.min(at + 1), vec![byte]),
            1 => (at..end, Vec::new()),
            2 => (at..at, file[at..end].to_vec()),
            _ => (at..at, TEXTS[usize::from(byte) % TEXTS.len()].to_vec()),
        };
        file.splice(range, new);
    }
    file
}

fn is_orderly(reading: panelbench_vectors::Result<Reading>) -> bool {
    match reading {
        Ok(reading) => reading.events[0].0 == 0 && reading.events.is_sorted_by(|a, b| a.0 < b.0),
        Err(error) => !error.cure().is_empty() && !error.to_string().contains(char::is_control),
    }
}

fn check(cases: u64, property: fn(usize, Vec<Edit>) -> bool) {
    let random = Gen::from_size_and_seed(8, 0x5EED);
    QuickCheck::new()
        .rng(random)
        .tests(cases)
        .quickcheck(property);
}

#[test]
fn damaged_files_give_orderly_events_or_an_error() {
    static FILES: std::sync::LazyLock<Vec<Vec<u8>>> = std::sync::LazyLock::new(files);
    check(5_000, |which, edits| {
        is_orderly(read(
            damaged(FILES[which % FILES.len()].clone(), &edits),
            &[],
        ))
    });
}

#[test]
fn damaged_saves_and_exports_give_orderly_events_or_an_error() {
    static FILES: std::sync::LazyLock<Vec<Vec<u8>>> = std::sync::LazyLock::new(|| {
        let volts = scope("x,CS,RES,DC,MOSI,SCLK\ns,V,V,V,V,V\n", 3.3, seconds);
        let dated = saleae_csv().replace("\n0.", "\n2024-01-02T03:04:05.");
        let texts = [volts, dated].into_iter().chain(decoder_exports());
        let saves = [zip(&dsl_members()), zip(&sal_members(1)), fst(), fst()];
        texts.map(String::into_bytes).chain(saves).collect()
    });
    check(8_000, |which, edits| {
        let file = damaged(FILES[which % FILES.len()].clone(), &edits);
        is_orderly(read(file, &[]))
    });
}

#[test]
fn damaged_members_of_a_sound_archive_give_orderly_events_or_an_error() {
    check(1_500, |which, edits| {
        let (mut members, places) = match which % 8 {
            0 => (dsl_members(), 2),
            version => (sal_members(1 + version as u8 % 2), 6),
        };
        let (_, member) = &mut members[which / 8 % places];
        *member = damaged(member.clone(), &edits);
        is_orderly(read(zip(&members), &[]))
    });
}

#[test]
fn damaged_binary_exports_give_orderly_events_or_an_error() {
    check(300, |which, edits| {
        let folder = tempfile::tempdir().unwrap();
        for (bit, name) in NAMES.iter().enumerate() {
            let file = saleae_binary((which % 2) as u8, bit);
            let edits = if bit == which % NAMES.len() {
                &edits[..]
            } else {
                &[]
            };
            fs::write(folder.path().join(name), damaged(file, edits)).unwrap();
        }
        let capture = Capture::open(folder.path(), None);
        is_orderly(capture.and_then(|capture| Reading::of(capture, Device::St7789, &[])))
    });
}
