//! Reading and writing the vector format.

use std::fs;

use panelbench_vectors::{Action, Levels, Payload, Picture, Pin, Vector};

const HEAD: &str = "device: st7789\nbus: spi8\nsteps:\n";

fn actions(vector: Vector) -> Vec<Action> {
    vector.steps.into_iter().map(|step| step.action).collect()
}

fn steps(text: &str) -> Vec<Action> {
    actions(format!("{HEAD}{text}").parse().unwrap())
}

fn load(bytes: &[u8]) -> panelbench_vectors::Result<Vector> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("case.yaml");
    fs::write(&path, bytes).unwrap();
    Vector::load(path)
}

#[test]
fn bytes_may_be_a_list_or_hex_text() {
    for data in [
        "[0x2A, 0, 16]",
        "[2Ah, 00, 0X10]",
        "\"2a 00 10\"",
        "2A 0 10h",
        "2A0010",
        "'0x2A,0x00,0x10'",
    ] {
        let expected = [Action::command(0x2C, [0x2A, 0x00, 0x10])];
        assert_eq!(
            steps(&format!("- cmd: 2Ch\n  data: {data}")),
            expected,
            "{data}"
        );
    }
    assert_eq!(
        steps("- {cmd: 1, data: \"55\"}"),
        [Action::command(1, [0x55])]
    );
    assert_eq!(
        steps("- {cmd: 1, data: 1E10}"),
        [Action::command(1, [0x1E, 0x10])]
    );
}

#[test]
fn each_kind_of_step_is_read() {
    let text = "- {data: [7], repeat: 3}\n- {cmd: 4, read: [0x85, null], dummy: 1}\n- abort: 7\n- wait: 5 ms\n- reset: hard\n\
        - frames: 2\n- clock: 62.5MHz\n- {pins: {cs: 0, sck: high}, hold: 4ns}\n- {bits: 001, dc: 0}\n";
    let expected = [
        Action::Send {
            command: None,
            payload: Payload::data([7]).repeated(3),
        },
        Action::Read {
            command: 4,
            values: vec![Some(0x85), None],
            dummy: Some(1),
        },
        Action::Abort(7),
        Action::Wait(5_000_000_000),
        Action::Reset,
        Action::Frames(2),
        Action::Clock(62_500_000),
        Action::Pins {
            levels: Levels::NONE.with(Pin::Cs, false).with(Pin::Sck, true),
            hold: Some(4_000),
        },
        Action::Bits {
            bits: vec![false, false, true],
            dc: Some(false),
        },
    ];
    assert_eq!(steps(text), expected);
}

#[test]
fn a_vector_with_every_key_is_written_as_it_was_read() {
    let text = r#"format: 1
about: "say \"hi\": \\ \u001B[31m # é"
device: st7735
bus: spi8
module: "st7735-80x160"
glass: {width: 80, height: 160, x: 26, y: 1, inverted: true, order: bgr, mirror: false}
memory: 128x160
clock: 1.5MHz
quirks: false
spi_mode: 3
select: word
steps:
  - cmd: 0x11
  - {cmd: 0x2C, file: "a.png", repeat: 2}
  - data: ""
  - {cmd: 0x2C, png: "a.png"}
  - {cmd: 0x04, read: [0x7C, null], dummy: 1}
  - {pins: {sck: 1, cs: 0}, hold: 1.001ns}
  - {bits: "0010", dc: 1}
  - clock: 2MHz
  - {until: {"te": 1}, within: 20ms}
  - expect: {gram: "a.png", gram565: "a.png", screen: "a.png", glass: "a.png"}
  - expect: {points: [{picture: glass, x: 1, y: 2, colour: [255, 0, 4]}], signals: {"te": 0}}
  - expect: {video: {clocks_per_line: 525, lines_per_frame: 286, frame_hz: 55.50}}
"#;
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.png"), Picture::new(2, 2).to_png()).unwrap();
    let vector = Vector::from_yaml(text, &folder).unwrap();
    assert_eq!(vector.to_yaml_in(&folder), text);
    assert_eq!(vector.to_yaml().parse(), Ok(vector));
}

#[test]
fn the_same_steps_are_read_from_every_layout() {
    let expected = [Action::command(0x2A, [0, 1]), Action::command(0x2A, [0, 1])];
    for text in [
        "---\nsteps: # first\n- cmd: 42\n  data:\n  - 0\n  - 1\n\n# it's next\n-\n  cmd: 42\n  data: [0,\n 1]\nbus: spi8\ndevice: st7789\n...\n",
        r#"{"device":"st7789","bus":"spi8","steps":[{"cmd":42,"data":[0,1]},{"cmd":42,"data":[0,1]}]}"#,
        "Device: ST7789\nBUS: SPI8\nSteps:\n  - &window {CMD: 42, Data: [0, 1]}\n  - *window",
        "about: |\n  \"open [\n  steps:\n  - x\ndevice: st7789\nbus: spi8\nsteps:\n - {cmd: 42, data: '00\n   01'}\n - {cmd: 42, data: 00 01}",
        "  about: it is\n   'open [\n  device: st7789\n  bus: spi8\n  steps:\n  - {cmd: 42, data: 00 01}\n  - {cmd: 42, data: 00 01}",
    ] {
        assert_eq!(text.parse().map(actions), Ok(expected.to_vec()), "{text}");
    }
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    let text = format!("{HEAD}  - wait: 5 \u{B5}s\n");
    let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    for bytes in [
        marked.clone().into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        text.replace(' ', "\u{A0}").into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        [text.as_bytes(), b"# caf\xE9"].concat(),
    ] {
        let step = &load(&bytes).unwrap().steps[0];
        assert_eq!(
            (&step.action, step.line),
            (&Action::Wait(5_000_000), Some(4))
        );
    }
}

#[test]
fn an_error_names_file_line_step_cause_and_cure() {
    let error = load(format!("{HEAD}  - cmd: 1\n\n  - data: [256]").as_bytes()).unwrap_err();
    let expected = "case.yaml:6: step 2: byte `256` is above 255; use a value from 0 to 255";
    assert!(error.to_string().ends_with(expected), "{error}");
}

#[test]
fn faulty_steps_are_explained() {
    for (step, message) in [
        ("{cmd: 1, dta: [1]}", "did you mean `data`?"),
        ("{cmd: 1, CMD: 2}", "given twice"),
        ("{cmd:1}", "space after the colon"),
        ("{wait: 1,5ms}", "a comma ends a value"),
        ("{cmd: 1, wait: 1ms}", "`wait` cannot stand beside `cmd`"),
        ("{cmd: 1, repeat: 2}", "`repeat` has nothing to act on"),
        ("{data: [1], repeat: 100000001}", "above 100000000"),
        ("data: 55", "decimal or hex"),
        ("data: 2A 100", "odd number of digits"),
        ("cmd: 036", "leading zero"),
        ("file: absent.bin", "`absent.bin` does not exist"),
        ("png: Cargo.toml", "not a readable PNG"),
        ("reg: 3", "use `cmd`"),
        ("abort: 8", "1 to 7 bits"),
        ("wait: 601s", "limit of 600s"),
        ("frames: 4000000000", "limit of 600s"),
        ("expect: {}", "checks nothing"),
        ("pins: {wr: 0}", "use sck, mosi, cs, dc or rst"),
        ("{cmd: 1, data: [1, 2}", "check the brackets"),
        ("cmd: !x 1", "YAML tag"),
        ("cmd 1", "a key, a colon"),
    ] {
        let text = format!("{HEAD}- cmd: 0\n- {step}\n- cmd: 0");
        let error = text.parse::<Vector>().unwrap_err();
        assert!(error.to_string().contains(message), "{step}: {error}");
        assert_eq!((error.line(), error.step()), (Some(5), Some(2)), "{error}");
    }
}

#[test]
fn faulty_headers_are_explained() {
    for (text, message) in [
        ("new: 1\nformat: 2", "line 2: the vector is in format 2"),
        (
            "device: ili9335\nbus: spi8",
            "line 2: the ili9335 has no spi8 bus; use i8080",
        ),
        (
            "device: st7798",
            "line 1: unknown device `st7798`; did you mean `st7789`?",
        ),
        (
            "bus: spi8\nbus: spi9",
            "line 2: the key `bus` is given twice",
        ),
        ("device: st7789\nbus: spi8", "`steps` is missing"),
        (
            "device: st7735\nbus: spi8\nmemory: 1x1",
            "use 132x162, 128x160 or 132x132",
        ),
        ("steps:\n\t- cmd: 1", "spaces, not tabs"),
        ("steps:\n  - cmd: 1\n cmd: 2", "line 3"),
        ("steps:\n- cmd: 1\n---\nsteps: []", "one vector in a file"),
        ("```yaml\ndevice: st7789\n```", "remove the code fence"),
        ("# nothing", "this is not a vector"),
    ] {
        let error = text.parse::<Vector>().unwrap_err();
        assert!(error.to_string().contains(message), "{text}: {error}");
    }
}

#[test]
fn input_past_a_limit_is_refused() {
    let laughs = (1..30).map(|n| format!("a{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(9)));
    for (text, message) in [
        (
            format!("a0: &a0 [1]\n{}", laughs.collect::<String>()),
            "aliases",
        ),
        (
            format!("a: &a {}\nb: [{}]", "x".repeat(1 << 20), "*a,".repeat(9999)),
            "aliases",
        ),
        ("a: &a [*a]".to_owned(), "nested deeper"),
        (format!("a: {}", "[".repeat(1 << 20)), "nested deeper"),
        (format!("{}1", "- ".repeat(1 << 20)), "nested deeper"),
        (
            format!("{HEAD}- data: [{}]", "1,".repeat(400_001)),
            "400000 values",
        ),
        (
            format!("{HEAD}{}", "- cmd: 0\n".repeat(500_001)),
            "500000 steps",
        ),
        (" ".repeat((16 << 20) + 1), "16 MiB"),
    ] {
        let error = text.parse::<Vector>().unwrap_err();
        assert!(error.to_string().contains(message), "{message}: {error}");
    }
}

#[test]
fn steps_keep_their_lines_in_a_long_vector() {
    let text = format!("{HEAD}{}- cmd: [", "- cmd: 0\n  data: [1]\n".repeat(5000));
    let error = text.parse::<Vector>().unwrap_err();
    assert_eq!((error.line(), error.step()), (Some(10_004), Some(5001)));
}

#[test]
fn damaged_text_is_refused_or_read_consistently() {
    use quickcheck::{Arbitrary, Gen};
    let clean = format!(
        "about: 'é'\n{HEAD}  - {{cmd: 0x2A, data: \"00 EF\"}}\n  - wait: 5ms # x\n  - data:\n    - 1\n  - pins: {{cs: 0}}\n"
    );
    let marks: Vec<char> = "\n\n  -:,#&*!|>?'\"[]{}\\\t0xé%".chars().collect();
    let mut random = Gen::from_size_and_seed(100, 5);
    let mut accepted = 0;
    for _ in 0..5000 {
        let mut text: Vec<char> = clean.chars().collect();
        for _ in 0..=u8::arbitrary(&mut random) % 3 {
            let at = usize::arbitrary(&mut random) % text.len();
            let end = at + usize::from(bool::arbitrary(&mut random));
            text.splice(at..end, random.choose(&marks).copied());
        }
        if let Ok(vector) = String::from_iter(text).parse::<Vector>() {
            assert_eq!(actions(vector.to_yaml().parse().unwrap()), actions(vector));
            accepted += 1;
        }
    }
    assert!((50..4000).contains(&accepted), "{accepted}");
}
