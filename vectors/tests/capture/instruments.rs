//! The tables of other analysers, of oscilloscopes and of decoders.

use panelbench_vectors::capture::Capture;
use panelbench_vectors::{Device, Wire};

use crate::formats::{BY_NUMBER, assert_is_the_recording};
use crate::recording::*;

fn microseconds(sample: u64) -> String {
    (sample as f64 / 8.0).to_string()
}

#[test]
fn the_time_may_have_any_usual_label() {
    for label in [
        "us",
        "\u{B5}s",
        "micros",
        "Time[micros]",
        "TimeUs",
        "Zeit (us)",
        "elapsed_us",
    ] {
        let file = table(&format!("{label},CS,RES,DC,MOSI,SCLK\n"), ",", microseconds);
        // A rate must not make a sample of each row.
        for rate in [None, Some(1_000_000)] {
            let reading = Reading::of(open(file.clone(), rate).unwrap(), Device::St7789, &[]);
            assert!(reading.unwrap().events == events(), "{label}");
        }
    }
    assert_is_the_recording(table("x,CS,RES,DC,MOSI,SCLK\n", ",", seconds), &[]);
}

#[test]
fn times_that_cannot_be_seconds_ask_for_their_unit() {
    let file = table("Time,CS,RES,DC,MOSI,SCLK\n", ",", microseconds);
    assert!(refusal(file, &[]).contains("no unit"));
    let file = table("Time [min],CS,RES,DC,MOSI,SCLK\n", ",", seconds);
    assert!(refusal(file, &[]).contains("no unit that is known in `Time [min]`"));
}

#[test]
fn cells_may_hold_their_own_unit_or_a_date() {
    let top = "Times;CH1 CS#;CH2 RES;CH3 DC;CH4 MOSI;CH5 CLK\n";
    let grouped = |n| match 125 * n {
        small @ ..1000 => format!("{small} ns"),
        large => format!("0.{:03} {:03} ms", large / 1000, large % 1000),
    };
    assert_is_the_recording(table(top, ";", grouped), &[]);
    assert_is_the_recording(table(top, ";", grouped), &["sck=CH5", "mosi=MOSI"]);
    let over_midnight = |n| match 125 * n + 999_990_000 {
        early @ ..1_000_000_000 => format!("2024-02-29T23:59:59.{early}+01:00"),
        late => format!("2024-03-01T00:00:00.{:09}+01:00", late - 1_000_000_000),
    };
    assert_is_the_recording(
        table("Time [s],CS,RES,DC,MOSI,SCLK\n", ",", over_midnight),
        &[],
    );
}

/// A row for each sample, with noise, and with a clock of another voltage than the rest.
pub fn scope(top: &str, high: f64, time: impl Fn(u64) -> String) -> String {
    let row = |(n, sample): (u64, u8)| {
        let volts = |bit: u64| {
            let noise = ((n * 7 + bit) % 5) as f64 / 50.0 - 0.04;
            let high = if bit == 4 { 0.55 * high } else { high };
            format!("{:+.4E}", high * (f64::from(sample >> bit & 1) + noise))
        };
        format!("{},{}\n", time(n), [0, 1, 2, 3, 4].map(volts).join(","))
    };
    format!("{top}{}", (0..).zip(samples()).map(row).collect::<String>())
}

#[test]
fn the_volts_of_oscilloscopes_become_levels() {
    let numbered = ["cs=1", "rst=2", "dc=3", "mosi=4", "sck=5"];
    for top in [
        "x-axis,1,2,3,4,5\nsecond,Volt,Volt,Volt,Volt,Volt\n",
        "Model,X\nVertical Offset,0,0,0,0,0\nLabel,,,,,\nTIME,CH1,CH2,CH3,CH4,CH5\n",
        "Source,CH1,CH2,CH3,CH4,CH5\nSecond,Value,Value,Value,Value,Value\n",
        "#Sample rate: 8e+06Hz\nTime (s),Channel 1 (V),Channel 2 (V),Ch 3 (V),Ch 4 (V),Ch 5 (V)\n",
    ] {
        for high in [0.33, 3.3, 5000.0] {
            assert_is_the_recording(scope(top, high, seconds), &numbered);
        }
    }
    let rigol = "X,CS,RES,DC,MOSI,SCLK,Start,Increment,\nSequence,V,V,V,V,V,-1e-03,1.25e-07\n";
    let file = scope(rigol, 5.0, |n| n.to_string());
    assert_is_the_recording(file.clone(), &[]);
    assert!(doubts(file, &[]).contains("threshold was guessed: 1.38 for sck, 2.50 for mosi"));
}

#[test]
fn a_threshold_comes_from_the_whole_file_and_slow_edges_do_not_bounce() {
    let idle: String = (0..5000).map(|n| format!("{n},0,0\n")).collect();
    let edge = [0.14, 0.16, 0.14, 0.16, 0.3, 0.3, 0.0];
    let edge = (5000..)
        .zip(edge)
        .map(|(n, volts)| format!("{n},{volts},0\n"));
    let file = format!("us,SCK,SDA\n{idle}{}5007,,\n", edge.collect::<String>());
    let capture = Capture::from_bytes("late", file.into_bytes().into(), None).unwrap();
    let events = Reading::of(capture, Device::St7789, &[]).unwrap().events;
    let clock = events
        .iter()
        .map(|(time, at)| (time / 1_000_000, at.high(Wire::Sck)));
    assert!(clock.eq([(0, false), (5004, true), (5006, false)]));
}

#[test]
fn a_channel_is_preferred_to_its_analog_twin() {
    let twinned = |line: &str| match line.as_bytes().last() {
        Some(b'0') => format!("{line},0.010\n"),
        Some(b'1') => format!("{line},3.290\n"),
        _ => format!("{line},SCLK\n"),
    };
    let file: String = saleae_csv().lines().map(twinned).collect();
    assert_is_the_recording(file.clone(), &[]);
    assert_eq!(doubts(file, &[]), "");
}

#[test]
fn sigroks_count_of_rows_is_not_taken_for_time_in_silence() {
    let top = format!("{SIGROK_COMMENTS}Time,CS,RES,DC,MOSI,SCLK\n");
    let row = std::cell::Cell::new(0);
    let counted = table(&top, ",", |_| {
        (125 * (1 + row.replace(row.get() + 1))).to_string()
    });
    assert!(doubts(counted, &[]).starts_with("warning: the times count the rows"));
    assert_eq!(
        doubts(table(&top, ",", |n| (125 * (n + 1)).to_string()), &[]),
        ""
    );
}

#[test]
fn coarse_time_stamps_are_refused_and_a_lone_glitch_is_told() {
    let stamped = |line: &str| match line.strip_prefix('#') {
        Some(time) => format!("#{}\n", time.parse::<u64>().unwrap() / 1000),
        None => line.replace("1 ns", "1 us") + "\n",
    };
    let coarse: String = vcd().lines().map(stamped).collect();
    assert!(refusal(coarse, &[]).contains("time stamps of 1us are too coarse"));
    let glitch = vcd().replace("#1500\n", "#1500\n0%\n1%\n0%\n");
    assert_is_the_recording(glitch.clone(), &[]);
    assert!(doubts(glitch, &[]).contains("1 of the clock's pulses have no width"));
}

/// A row for each word, from its number, its time in nanoseconds, MOSI, and D/C as MISO.
fn export(top: &str, row: impl Fn(u64, u64, u8, u8) -> String) -> String {
    let row = |(n, (dc, byte))| row(n, 1000 + 5000 * n, byte, u8::from(dc) * 0xFF) + "\n";
    format!("{top}\n{}", (0..).zip(WORDS).map(row).collect::<String>())
}

pub fn decoder_exports() -> [String; 5] {
    let dsview = "Id,Time[ns],0:SPI: MISO data,0:SPI: MOSI data";
    let logic = "Time [s], Analyzer Name, Decoded Protocol Result";
    [
        export(dsview, |n, ns, mosi, miso| {
            format!("{n},{ns}.00,{miso:02X},{mosi:02X}")
        }),
        export(dsview, |n, ns, mosi, miso| {
            format!("{n},{ns}.00,{miso},{mosi}")
        }),
        export(logic, |_, ns, mosi, miso| {
            format!("{ns}e-9,SPI,MOSI: {};  MISO: {}", hex(mosi), hex(miso))
        }),
        export(logic, |_, ns, mosi, miso| {
            format!("{ns}e-9,SPI,MOSI: '{mosi}';  MISO: '{miso}'\n{ns}e-9,Async Serial,b")
        }),
        "Id,Time[ns],1:SPI: MOSI transfer,1:SPI: MISO transfer\n\
         0,1000,11,00\n1,6000,2A 00 2C EF,00 FF FF FF\n"
            .to_owned(),
    ]
}

#[test]
fn the_decoders_of_dsview_and_logic_1_are_played_as_edges() {
    for file in decoder_exports() {
        let words = read(file.clone(), &[]).unwrap().words(8);
        assert_eq!(words, WORDS.map(|(dc, byte)| (dc, byte.into())), "{file}");
    }
    let nine = "ID,Time[s],0:SPI: MOSI data\n0,0.1,3A\n1,0.2,155\n";
    assert_eq!(
        read(nine, &[]).unwrap().words(9),
        [(true, 0x3A), (true, 0x155)]
    );
    assert!(refusal(nine.replace("155", "55"), &[]).contains("has no D/C"));
}

#[test]
fn an_i2c_export_is_called_that() {
    for file in [
        "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0.1,0,0x3C,0x00,Write,ACK\n",
        "Id,Time[ns],1:I\u{B2}C: Address/Data\n1,100,Start\n",
        "name,type,start_time,duration,ack,address,read,data\nI2C,start,0.1,1e-9,,,,\n",
        "Time [s], Analyzer Name, Decoded Protocol Result\n0.1,I2C,Setup Write to [0x78] + ACK\n",
    ] {
        assert!(refusal(file, &BY_NUMBER).contains("I2C traffic"), "{file}");
    }
}
