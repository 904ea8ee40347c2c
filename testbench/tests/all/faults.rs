//! The check can fail: a fault in any block of the RTL is caught on the clock where it first shows.

use std::sync::{Arc, Mutex};

use panelbench::Options;
use panelbench::vectors::suite;
use panelbench_core::Outcome;
use panelbench_engines::{END, Engine, Fault, Step};

use crate::workdir::Workdir;

type Log = Arc<Mutex<Vec<(u32, u32)>>>;

/// An engine that keeps all that it has logged.
struct Recorded(Box<dyn Engine>, Log);

impl Engine for Recorded {
    fn run(
        &mut self,
        steps: &[Step],
        detail: bool,
        log: &mut Vec<(u32, u32)>,
    ) -> panelbench_engines::Result<()> {
        let start = log.len();
        self.0.run(steps, detail, log)?;
        self.1.lock().unwrap().extend_from_slice(&log[start..]);
        Ok(())
    }
}

/// The outcome of the ST7789's short case, and the changes of each of its clocks.
fn run(faults: Vec<(&'static str, Fault)>, options: Options) -> (Outcome, Vec<Vec<(u32, u32)>>) {
    let log = Log::default();
    let shared = log.clone();
    let options = options.verdict_only().custom_engine(move |design| {
        let engine = panelbench_engines::start_faulty(design, &faults)?;
        Ok(Box::new(Recorded(engine, shared.clone())))
    });
    let vector = suite::case("short/st7789").unwrap().vector().unwrap();
    let outcome = panelbench::run_vector(&vector, &options).unwrap();
    let log = log.lock().unwrap();
    let mut clocks: Vec<_> = log
        .split(|&(signal, _)| signal == END)
        .map(<[_]>::to_vec)
        .collect();
    clocks
        .iter_mut()
        .for_each(|changes| changes.sort_unstable());
    (outcome, clocks)
}

#[test]
fn a_fault_in_each_block_is_caught_on_its_first_clock() {
    let faults = [
        ("chip.links.serial.shift.d", Fault::StuckLow(2), "word"),
        (
            "chip.writes.decoder.index.d",
            Fault::StuckLow(1),
            "parameters",
        ),
        (
            "chip.writes.pointer.cursor.fast.at_last",
            Fault::StuckLow(0),
            "pointer_fast",
        ),
        ("chip.scan_out.timer.line_ends", Fault::StuckLow(0), "line"),
    ];
    let (sound, sound_clocks) = run(Vec::new(), Options::default());
    assert!(sound.passed(), "{sound}");
    for (path, fault, signal) in faults {
        let (outcome, clocks) = run(vec![(path, fault)], Options::default());
        let first = clocks
            .iter()
            .zip(&sound_clocks)
            .position(|(a, b)| a != b)
            .unwrap();
        let caught = &outcome.mismatches[0];
        assert_eq!(
            (caught.cycle, caught.signal.as_str()),
            (first as u64 + 1, signal),
            "{path}"
        );
        assert_eq!(caught.time_ps, caught.cycle * 100_000);
    }
}

#[test]
fn a_mismatch_leaves_a_wave_around_it() {
    let workdir = Workdir::new();
    let fault = ("chip.scan_out.timer.line_ends", Fault::StuckLow(0));
    let (outcome, _) = run(vec![fault], Options::default().folder(workdir.path("case")));
    let mismatch = &outcome.mismatches[0];
    assert!(
        mismatch
            .to_string()
            .contains("line is 0x0 in the RTL and 0x1 in the model"),
        "{mismatch}"
    );
    let wave = workdir.text("case/wave.vcd");
    let flag = crate::waves::changes(&wave, &["bench", "mismatch"]);
    assert_eq!(
        flag,
        [(mismatch.time_ps - 20_000_000, 0), (mismatch.time_ps, 1)]
    );
    assert!(
        workdir
            .text("case/wave.gtkw")
            .contains(&mismatch.time_ps.to_string())
    );
}
