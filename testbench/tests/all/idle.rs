//! To skip idle frames changes nothing.

use panelbench::vectors::{Chip, Protocol, TestVector};
use panelbench::{Options, WaveOptions};
use panelbench_core::Outcome;
use panelbench_engines::{Engine, Fault, Kind, Result, Step};
use rayon::prelude::*;

use crate::workdir::Workdir;

fn vector(header: &str, steps: &str) -> TestVector {
    let workdir = Workdir::with("a.yaml", format!("{{{header}, steps: [{steps}]}}"));
    TestVector::load(workdir.path("a.yaml")).unwrap()
}

/// Runs it both ways, and gives the outcome with the skip.
fn same_both_ways(vector: &TestVector, options: &Options) -> Outcome {
    let run = |options: &Options| panelbench::run_vector(vector, options).unwrap();
    let (quick, plain) = (run(options), run(&options.clone().every_clock()));
    let case = vector.to_yaml();
    assert_eq!(plain.skipped_cycles, 0);
    assert_eq!(quick.cycles + quick.skipped_cycles, plain.cycles, "{case}");
    let told = |it: &Outcome| format!("{} {it} {:?} {:?}", it.time_ps, it.findings, it.diagnosis());
    assert!(told(&quick) == told(&plain), "{case}");
    let pictures = |it: &Outcome| (it.gram.clone(), it.screen.clone());
    assert!(pictures(&quick) == pictures(&plain), "{case}");
    quick
}

/// A run ends with its last frame, so its length shows where the scan was after the silence.
#[test]
fn every_chip_is_where_it_would_be_after_a_silence() {
    const WAKE: &str = "cmd: 0x11, cmd: 0x29, {cmd: 0x2C, data: [252, 0, 0]}, wait: 3ms";
    let dcs = Chip::ALL.iter().filter(|it| it.protocol() == Protocol::Dcs);
    let woken = format!("{WAKE}, cmd: 0x21, wait: 83ms");
    let mut cases: Vec<_> = dcs
        .map(|chip| vector(&format!("device: {chip}, bus: spi8"), &woken))
        .collect();
    let st7789 = |steps: &str| vector("device: st7789, bus: spi8", &format!("{WAKE}, {steps}"));
    cases.extend([
        vector("device: st7735, bus: i8080", &woken),
        // At 48 Hz three frames are a whole number of clocks.
        vector(
            "device: ili9335, bus: i8080",
            "{reg: 0x2B, write: [7]}, {reg: 0x07, write: [0x133]}, wait: 190ms",
        ),
        st7789("{pins: {rst: 0}}, wait: 60ms, {pins: {rst: 1}}"),
        // The scan waits for VSYNC.
        st7789("{cmd: 0xB0, data: [2]}, wait: 70ms, {cmd: 0xB0, data: [0]}"),
    ]);
    cases.par_iter().for_each(|vector| {
        let outcome = same_both_ways(vector, &Options::default());
        assert!(
            outcome.passed() && outcome.skipped_cycles > 0,
            "{}",
            vector.to_yaml()
        );
    });
}

/// The first whole frame after the command must be on show, however soon the skip begins and ends.
#[test]
fn the_screen_is_right_wherever_a_silence_ends() {
    (0..12).into_par_iter().for_each(|number| {
        let (before, wait) = (1 + number * 5 % 17, 52 + 3 * number);
        let white = r##"expect: {points: [{picture: screen, x: 9, y: 9, colour: "#FFFFFF"}]}"##;
        let steps =
            format!("cmd: 0x11, cmd: 0x29, wait: {before}ms, cmd: 0x21, wait: {wait}ms, {white}");
        let options = Options::default().model_only().verdict_only();
        assert!(same_both_ways(&vector("device: st7735, bus: spi8", &steps), &options).passed());
    });
}

#[test]
fn torn_frames_are_found_across_silences() {
    let update = |level| format!("{{cmd: 0x2C, data: [{level}], repeat: 24000}}, wait: 71ms");
    let steps = format!(
        "cmd: 0x11, cmd: 0x29, {}",
        [252, 128, 64, 32].map(update).join(", ")
    );
    let options = Options::default().model_only();
    let outcome = same_both_ways(&vector("device: st7735, bus: spi8", &steps), &options);
    assert!(outcome.diagnosis().iter().any(|it| it.name == "tearing"));
}

#[test]
fn a_mismatch_after_a_skip_has_its_true_clock() {
    let fault = [("chip.links.serial.shift.d", Fault::StuckLow(2))];
    let options = Options::default().verdict_only();
    let options = options.custom_engine(move |it| panelbench_engines::start_faulty(it, &fault));
    let outcome = same_both_ways(
        &vector("device: st7789, bus: spi8", "wait: 45ms, cmd: 0x3C"),
        &options,
    );
    assert!(outcome.skipped_cycles > 0 && outcome.mismatches[0].cycle > outcome.cycles);
}

/// RTL with a counter that no probe shows.
struct Counting(Box<dyn Engine>, u32);

impl Engine for Counting {
    fn run(&mut self, steps: &[Step], detail: bool, log: &mut Vec<(u32, u32)>) -> Result<()> {
        self.1 += 1;
        self.0.run(steps, detail, log)
    }

    fn state(&mut self) -> Result<Option<Vec<u32>>> {
        Ok(self.0.state()?.map(|state| [state, vec![self.1]].concat()))
    }
}

#[test]
fn rtl_that_does_not_repeat_is_run_throughout() {
    let vector = vector("device: st7735, bus: spi8", "wait: 90ms");
    let counting = Options::default().custom_engine(|design| {
        Ok(Box::new(Counting(
            panelbench_engines::start(Kind::Compiled, design)?,
            0,
        )))
    });
    let skipped = |options| {
        panelbench::run_vector(&vector, &options)
            .unwrap()
            .skipped_cycles
    };
    assert!(skipped(Options::default()) > 0 && skipped(counting) == 0);
}

#[test]
fn a_wave_in_the_middle_of_a_silence_is_whole() {
    let vector = vector("device: st7735, bus: spi8", "cmd: 0x11, wait: 150ms");
    let wave = WaveOptions::default()
        .start_ps(90_000_000_000)
        .end_ps(90_200_000_000);
    let [quick, plain] = [Options::default(), Options::default().every_clock()].map(|options| {
        let workdir = Workdir::new();
        let options = options
            .folder(workdir.path(""))
            .wave(wave.clone().signals(["all"]));
        let outcome = panelbench::run_vector(&vector, &options).unwrap();
        let text = workdir.text("wave.vcd");
        let mut lines: Vec<_> = text
            .split("\n#")
            .map(|it| it.lines().map(str::to_owned).collect::<Vec<_>>())
            .collect();
        lines.iter_mut().for_each(|moment| moment.sort());
        (outcome.skipped_cycles, lines)
    });
    assert!(quick.0 > 0 && quick.1.len() > 1000 && quick.1 == plain.1);
}
