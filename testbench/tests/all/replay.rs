//! `panelbench replay`, as a user calls it.

use std::fmt::Write;
use std::fs;

use panelbench::vectors::capture::{Capture, PinMap};
use panelbench::vectors::{Picture, TestVector, case_name};
use serde_json::Value;

use crate::workdir::{Workdir, in_workspace};

impl Workdir {
    pub fn commands(&self, case: &str) -> String {
        self.text(&format!("out/{case}/commands.txt"))
    }

    fn starts_red(&self, case: &str) -> bool {
        matches!(self.gram(case).get(0, 0), Some([0xF8..=0xFF, 0, 0]))
    }

    pub fn gram(&self, case: &str) -> Picture {
        Picture::load(self.path(&format!("out/{case}/gram.png"))).unwrap()
    }
}

/// Writes a CSV of a host's pins, at 5 MHz.
pub struct Host {
    pub text: String,
    time_ns: u64,
}

impl Host {
    fn new(channels: &str) -> Self {
        let text = format!("Time [ns],{channels}\n");
        Self { text, time_ns: 0 }
    }

    pub fn serial() -> Self {
        Self::new("CS,SCK,MOSI,DC").row("1,0,0,1")
    }

    fn row(mut self, levels: &str) -> Self {
        writeln!(self.text, "{},{levels}", self.time_ns).unwrap();
        self.wait_ns(100)
    }

    pub fn wait_ns(mut self, time: u64) -> Self {
        self.time_ns += time;
        self
    }

    /// Words of `bits` bits in one pulse of chip select.
    fn words(mut self, bits: u32, dc: u8, words: &[u16]) -> Self {
        for (word, bit) in words
            .iter()
            .flat_map(|word| (0..bits).rev().map(move |bit| (word, bit)))
        {
            let mosi = word >> bit & 1;
            self = self
                .row(&format!("0,0,{mosi},{dc}"))
                .row(&format!("0,1,{mosi},{dc}"));
        }
        self.row(&format!("0,0,0,{dc}")).row(&format!("1,0,0,{dc}"))
    }

    pub fn send(self, bits: u32, command: u16, data: &[u16]) -> Self {
        self.words(8, 0, &[command]).words(bits, 1, data)
    }

    pub fn red_pixel(self) -> Self {
        self.send(8, 0x3A, &[0x55]).send(8, 0x2C, &[0xF8, 0x00])
    }
}

#[test]
fn other_peoples_captures_give_their_commands_and_pictures() {
    let folder = in_workspace("../shared/captures");
    let Ok(index) = fs::read(folder.join("index.json")) else {
        return eprintln!("skipped: there is no ../shared/captures");
    };
    for entry in serde_json::from_slice::<Vec<Value>>(&index).unwrap() {
        let text = |key: &str| entry[key].as_str().unwrap();
        let (path, device) = (folder.join(text("file")), text("device"));
        let workdir = Workdir::new();
        workdir.call(0, &format!("replay --device {device}"), Some(&path));
        let commands = fs::read_to_string(folder.join(text("commands"))).unwrap();
        assert!(workdir.commands(&case_name(&path)) == commands, "{path:?}");
        if let Some(picture) = entry["gram565"].as_str() {
            let top = |picture: Picture| -> Vec<_> {
                picture
                    .pixels()
                    .iter()
                    .map(|[r, g, b]| [r >> 3, g >> 2, b >> 3])
                    .collect()
            };
            let expected = Picture::load(folder.join(picture)).unwrap();
            assert!(
                top(workdir.gram(&case_name(&path))) == top(expected),
                "{path:?}"
            );
        }
        // Named pins give the same run if they give the same wires.
        let pins = entry["pins"].as_object().unwrap().iter();
        let named = pins.map(|(role, name)| format!("{role}={}", name.as_str().unwrap_or("none")));
        let named: Vec<_> = named.map(|pin| pin.parse().unwrap()).collect();
        let capture = Capture::open(&path, None).unwrap();
        let wiring =
            |named| PinMap::guess(capture.channels(), device.parse().unwrap(), None, named);
        assert_eq!(
            wiring(&named).unwrap().to_string(),
            wiring(&[]).unwrap().to_string()
        );
    }
}

#[test]
fn the_manuals_example_is_its_vector_and_shows_its_two_mistakes() {
    let workdir = Workdir::new();
    let call = "replay --device st7789 --module st7789-135x240";
    let said = workdir.call(0, call, Some(&in_workspace("docs/examples/bars.sr")));
    assert!(
        said.contains("guessed sck=SCLK, mosi=MOSI, cs=CS, dc=DC, rst=RES, bus=spi8"),
        "{said}"
    );
    assert!(
        said.contains("[outside-glass]") && said.contains("[inversion-mismatch]"),
        "{said}"
    );
    let vector = TestVector::load(in_workspace("docs/examples/bars.yaml")).unwrap();
    let outcome = panelbench::run_vector(&vector, &Default::default()).unwrap();
    assert!(outcome.gram == Some(workdir.gram("bars")));
}

#[test]
fn the_traffic_tells_the_bus() {
    let nine = Host::serial().words(9, 1, &[0x3A, 0x155, 0x2C, 0x1F8, 0x100]);
    let shield = Host::serial()
        .send(16, 0x3A, &[0x55])
        .send(16, 0x2C, &[0xF800]);
    for (host, device, bus) in [(nine, "st7789", "spi9"), (shield, "ili9486", "spi16")] {
        let workdir = Workdir::with("a.csv", &host.text);
        let said = workdir.call(0, &format!("replay a.csv --device {device}"), None);
        assert!(said.contains(&format!("bus={bus}")), "{said}");
        assert_eq!(workdir.commands("a"), "3A 55\n2C F8 00\n");
        assert!(workdir.starts_red("a"));
    }
    let workdir = Workdir::with("a.csv", Host::serial().red_pixel().text);
    assert!(
        workdir
            .call(0, "replay a.csv --device ili9486", None)
            .contains("bus=spi8")
    );
}

#[test]
fn an_unnamed_dc_is_asked_for_and_not_taken_for_three_wires() {
    let workdir = Workdir::with("a.csv", Host::serial().red_pixel().text.replace("DC", "D3"));
    let said = workdir.call(2, "replay a.csv --device st7789", None);
    assert!(said.contains("`D3`; add --pin dc=NAME"), "{said}");
    assert!(!workdir.path("out/a").exists());
    workdir.call(0, "replay a.csv --device st7789 --pin sck=sck dc=d3", None);
    assert!(workdir.starts_red("a"));
}

#[test]
fn the_parallel_bus_is_replayed_and_saved() {
    let mut host = Host::new("RS,WR,D0,D1,D2,D3,D4,D5,D6,D7");
    for (rs, byte) in [(0, 0x00), (0, 0x22), (1, 0xF8), (1, 0x00)] {
        let lines = [0, 1, 2, 3, 4, 5, 6, 7]
            .map(|bit| (byte >> bit & 1).to_string())
            .join(",");
        host = host
            .row(&format!("{rs},0,{lines}"))
            .row(&format!("{rs},1,{lines}"));
    }
    let workdir = Workdir::with("a.csv", &host.text);
    workdir.call(
        0,
        "replay a.csv --device ili9335 --save-vector b.yaml",
        None,
    );
    workdir.call(0, "run b.yaml", None);
    assert!(workdir.starts_red("a"));
    assert_eq!(workdir.commands("b"), "22 F8 00\n");
}

#[test]
fn a_vector_sets_the_panel_up_and_is_part_of_the_saved_one() {
    let ramp: Vec<_> = (0..400).map(|n| 0xF800 - n).collect();
    let host = Host::new("CS,SCK,MOSI,DC")
        .row("0,1,0,1")
        .words(5, 1, &[0])
        .words(16, 1, &ramp);
    let workdir = Workdir::with(
        "a.csv",
        host.wait_ns(2_000_000).send(16, 0x2C, &[0xF800; 100]).text,
    );
    workdir.put(
        "init.yaml",
        "{device: st7789, bus: spi8, steps: [{cmd: 0x3A, data: [0x55]}, {cmd: 0x2C}]}",
    );
    let call = "replay a.csv --device st7789 --before init.yaml --save-vector kept/b.yaml";
    let said = workdir.call(0, call, None);
    assert!(said.contains("note[word-aborted]"), "{said}");
    assert!(workdir.commands("a").starts_with("3A 55\n2C F8 00 F7 FF "));
    let saved = workdir.text("kept/b.yaml");
    assert!(
        saved.contains("wait: 2.0") && saved.contains("repeat: 100"),
        "{saved}"
    );
    assert!(workdir.call(2, call, None).contains("exists"));

    fs::rename(workdir.path("kept"), workdir.path("moved")).unwrap();
    workdir.call(0, "run moved/b.yaml", None);
    assert!(
        workdir.commands("b") == workdir.commands("a") && workdir.gram("b") == workdir.gram("a")
    );
    workdir.put("moved/b.yaml", saved.replace("repeat: 100", "repeat: 99"));
    workdir.call(1, "run moved/b.yaml", None);
}

#[test]
fn idle_hours_are_skipped_and_times_stay_true() {
    const HOUR_NS: u64 = 3_600_000_000_000;
    let host = (0..6).fold(Host::serial(), |host, _| {
        host.wait_ns(HOUR_NS).send(8, 0x00, &[])
    });
    let workdir = Workdir::with("a.csv", host.send(8, 0x77, &[]).red_pixel().text);
    let said = workdir.call(0, "replay a.csv --device st7789", None);
    assert!(said.contains("6 silences of over 1 s"), "{said}");
    assert!(said.contains("[unknown-command] at 21600 s"), "{said}");
    assert!(workdir.starts_red("a"));
}

#[test]
fn a_capture_that_would_simulate_too_long_is_refused_before_it_runs() {
    let pulse = |host: Host, _| host.wait_ns(50_000_000).row("1,1,0,1").row("1,0,0,1");
    let workdir = Workdir::with("a.csv", (0..16_000).fold(Host::serial(), pulse).text);
    let said = workdir.call(2, "replay a.csv --device st7789 --bus spi8", None);
    assert!(said.contains("above the limit of 600 s"), "{said}");
}

#[test]
fn a_cut_capture_is_replayed_with_a_warning_and_namesakes_keep_their_results() {
    let whole = Host::serial().red_pixel().text;
    let workdir = Workdir::with("one/a.csv", &whole);
    workdir.put(
        "two/a.csv",
        whole[..whole.len() - 150].trim_end_matches(['\n', '0', '1']),
    );
    let said = workdir.call(0, "replay one/a.csv two/a.csv --device st7789", None);
    assert_eq!(
        said.matches("warning[capture-cut-short]").count(),
        1,
        "{said}"
    );
    assert_eq!(workdir.commands("a"), "3A 55\n2C F8 00\n");
    assert_eq!(workdir.commands("a-2"), "3A 55\n2C F8\n");
}
