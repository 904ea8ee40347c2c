//! Tables as spreadsheets and editors save them.

use crate::recording::*;

fn each_line(text: &str, change: impl Fn(&str) -> String) -> String {
    text.lines().map(|line| change(line) + "\n").collect()
}

fn variants(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| {
        format!("\u{FEFF}{text}")
            .encode_utf16()
            .flat_map(bytes)
            .collect()
    };
    let quoted = |line: &str| format!("\"{}\"", line.replace(',', "\",\""));
    let texts = [
        format!("\u{FEFF}{text}"),
        text.replace('\n', "\r\n"),
        text.replace('\n', "\r"),
        text.replace('\n', "\n\n,,,\n"),
        text.trim_end().to_owned(),
        text.replace(',', "\t"),
        text.replace(',', " , "),
        format!("sep=;\n{}", text.replace(',', ";").replace('.', ",")),
        each_line(text, quoted).replace('.', ","),
        each_line(text, |line| format!("{line},,")),
        format!("Display start-up, 2nd try,,,\n2024-01-02\n\n{text}"),
        text.to_lowercase(),
        text.to_uppercase(),
    ];
    let encoded = [utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)];
    texts
        .map(String::into_bytes)
        .into_iter()
        .chain(encoded)
        .collect()
}

#[test]
fn every_way_of_saving_a_table_gives_the_same_events() {
    let timed = format!("{SIGROK_COMMENTS}Time,CS,RES,DC,MOSI,SCLK\n");
    let timed = table(&timed, ",", |n| (125 * (n + 1)).to_string());
    for clean in [saleae_csv(), sigrok_csv(), timed, spi_export(hex)] {
        let expected = read(clean.clone(), &[]).unwrap();
        for variant in variants(&clean) {
            let shown = String::from_utf8_lossy(&variant[..100]).into_owned();
            let reading = read(variant, &[]).unwrap_or_else(|error| panic!("{error}\n{shown}"));
            assert!(reading.events == expected.events, "{shown}");
            assert_eq!(reading.remarks, expected.remarks, "{shown}");
        }
    }
}

#[test]
fn the_header_gives_the_unit_and_the_place_of_the_time() {
    let file = table(",Time (\u{B5}s),CS,RES,DC,MOSI,SCLK\n", ",", |n| {
        format!("{n},{}", n as f64 / 8.0)
    });
    assert_eq!(read(file, &[]).unwrap().events, events());
    let file = table("Time,CS,RES,DC,MOSI,SCLK\n", ",", |n| {
        format!("{} ns", 125 * n)
    });
    assert_eq!(read(file, &[]).unwrap().events, events());
}

#[test]
fn a_row_of_units_belongs_to_the_header() {
    for (time, units) in [
        ("Time", "us,-,-,-,-,-"),
        ("Time", "[\u{B5}s],,,,,"),
        ("t", "(us),state,state,state,state,state"),
        ("Time [us]", "us,V,V,V,V,V"),
        ("Time [us]", ",[V],[V],[V],[V],[V]"),
    ] {
        let top = format!("{time},CS,RES,DC,MOSI,SCLK\n{units}\n");
        let reading = read(table(&top, ",", |n| (n as f64 / 8.0).to_string()), &[]).unwrap();
        assert!(reading.events == events(), "{top}");
        assert_eq!(reading.remarks, [], "{top}");
    }
    let untimed = plain_table("; Samplerate: 8 MHz\nCS,RES,DC,MOSI,SCLK\nbit,bit,bit,bit,bit\n");
    assert_eq!(read(untimed, &[]).unwrap().events, events());
    let grouped = "Time,Logic,Logic,Logic,Logic,Logic\nTime [s],CS,RES,DC,MOSI,SCLK\n";
    assert_eq!(
        read(table(grouped, ",", seconds), &[]).unwrap().events,
        events()
    );
}

#[test]
fn what_is_ambiguous_is_refused_with_its_line_and_cause() {
    let top = "Time [s],CS,RES,DC,MOSI,SCLK\n";
    let rounded = table(top, ",", |n| format!("{:.6}", n as f64 / 8e6));
    for (file, expected) in [
        (
            format!("{top}#N/A,1,1,0,0,0\n"),
            "test:2: the time `#N/A` is not",
        ),
        (
            spi_export(hex).replace("6e-006", "#DIV/0!"),
            "test:3: the time `#DIV/0!` is not",
        ),
        (
            saleae_csv().replace('.', ","),
            "test:2: the table has 6 columns, and this row has 7",
        ),
        (
            saleae_csv().replace("SCLK", "SCLK\nms"),
            "has `ms` under `Time [s]`, and the two disagree",
        ),
        (
            table("Time,CS,RES,DC,MOSI,SCLK\nmin,-,-,-,-,-\n", ",", seconds),
            "has `min` under `Time`, and that is no known unit",
        ),
        (
            spi_export(hex).replace("MISO", "MISO\ns,-,-,-"),
            "test:2: the time `s` is not a plain number; remove this row of units",
        ),
        (rounded, "the times have too few digits"),
        (
            table("Time,CS,RES,DC,MOSI,SCLK\n", ",", |n| n.to_string()),
            "the times have no unit",
        ),
        (
            format!("{top}0,1,1,0,0,0\n1,1,1,0,2,0\n"),
            "test:3: `2` in column 5 is not a level",
        ),
        (
            format!("{top}2,1,1,0,0,0\r\n\r\n1,1,1,0,0,0\r\n"),
            "test:4: time goes back by 1s",
        ),
    ] {
        let message = refusal(file, &[]);
        assert!(message.contains(expected), "{message}");
    }
}
