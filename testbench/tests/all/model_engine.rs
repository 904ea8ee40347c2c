//! The model alone gives what lock step does.

use std::fs;

use panelbench::vectors::{Action, Chip, TestVector, suite};
use panelbench::{LockstepPanel, Options};
use panelbench_core::config::PanelConfig;
use panelbench_core::panel::to_picture;
use panelbench_core::{Finding, chips};
use panelbench_model::dcs;
use panelbench_model::ili9335::{Ili9335, Port};
use rayon::prelude::*;
use serde_json::{Value, json};

use crate::workdir::{Workdir, in_workspace};

/// What the model without time would show after the vector, if that only sends whole words.
fn untimed_screen(vector: &TestVector) -> Option<panelbench::vectors::Picture> {
    let config = PanelConfig::of(vector).unwrap();
    let mut dcs = chips::of(vector.chip)
        .dcs()
        .map(|it| dcs::Panel::new(config.for_model(it.model)));
    let mut indexed = Ili9335::new(vector.quirks);
    for step in &vector.steps {
        match (&step.action, &mut dcs) {
            (Action::Send { command, payload }, Some(panel)) => {
                command.iter().for_each(|&code| panel.command(code));
                payload
                    .bytes()
                    .for_each(|byte| _ = panel.data(byte.unwrap()));
            }
            (Action::Send { command, payload }, None) => {
                command
                    .iter()
                    .flat_map(|&index| [0, index])
                    .for_each(|byte| _ = indexed.write(Port::Index, byte));
                payload
                    .bytes()
                    .for_each(|byte| _ = indexed.write(Port::Data, byte.unwrap()));
            }
            (Action::Reset, Some(panel)) => panel.reset(),
            (Action::Reset, None) => indexed.reset(),
            (Action::Wait(_) | Action::Frames(_) | Action::Expect(_) | Action::Clock(_), _) => {}
            _ => return None,
        }
    }
    Some(to_picture(
        &dcs.map_or_else(|| indexed.screen(), |panel| panel.screen()),
    ))
}

/// Runs every built-in case on the model alone. It must give the pictures, commands and findings
/// that `verify` has left in the `out` of this folder.
pub fn assert_same_as_verified(verified: &Workdir) {
    let cases = suite::all();
    let untimed = cases.par_iter().with_max_len(1).map(|case| {
        let (vector, own) = (case.vector().unwrap(), Workdir::new());
        let options = Options::default().model_only().folder(own.path(""));
        let alone = panelbench::run_vector(&vector, &options).unwrap();
        assert!(alone.passed() && alone.cycles == 0, "{case}:\n{alone}");
        let folder = match case.group() {
            "showcase" => "out/showcase".to_owned(),
            group => format!("out/{group}-{}", case.name()),
        };
        for file in ["commands.txt", "gram.png", "screen.png", "glass.png"] {
            let paths = [own.path(file), verified.path(&folder).join(file)];
            let [alone, both] = paths.map(|path| fs::read(path).ok());
            assert!(alone == both, "{case}: {file}");
        }
        // A case with no pictures has no folder.
        if verified.path(&folder).exists() {
            let both = verified.json(&format!("{folder}/report.json"));
            assert!(both["cycles"] != 0, "{case}");
            assert_eq!(both["findings"], json!(alone.findings), "{case}");
            // A rate that is read back may be off in its last digit.
            let video: Value = serde_json::from_str(&json!(alone.video).to_string()).unwrap();
            assert_eq!(both["video"], video, "{case}");
        }
        let waits = |it: &Finding| it.cause.contains("waiting for VSYNC");
        let is_scanned = vector.host.is_none() && !alone.findings.iter().any(waits);
        let screen = is_scanned.then(|| untimed_screen(&vector)).flatten();
        assert!(
            screen.is_none() || screen == alone.screen,
            "{case}: `screen()` is not the RTL's"
        );
        usize::from(screen.is_some())
    });
    assert!(untimed.sum::<usize>() > 100);
}

#[test]
fn the_program_runs_replays_and_draws_waves_without_rtl() {
    let workdir = Workdir::new();
    let capture = in_workspace("docs/examples/bars.sr");
    workdir.call(0, "replay --device st7789 --out both", Some(&capture));
    let said = workdir.call(0, "replay --device st7789 --engine model", Some(&capture));
    assert!(said.contains("no RTL was run"), "{said}");
    assert!(
        !workdir
            .text("out/report.html")
            .contains("RTL and model agree")
    );
    for file in ["bars/screen.png", "bars/commands.txt"] {
        let [both, alone] =
            ["both", "out"].map(|out| fs::read(workdir.path(out).join(file)).unwrap());
        assert!(both == alone, "{file}");
    }

    workdir.put(
        "wake.yaml",
        "{device: st7789, bus: spi8, steps: [cmd: 0x11]}",
    );
    workdir.call(0, "run wake.yaml --engine model --wave-to 20us", None);
    let wave = workdir.text("out/wake/wave.vcd");
    assert!(
        wave.contains("module model") && wave.contains(" sck ") && !wave.contains("module rtl")
    );
    assert_eq!(workdir.json("out/wake/report.json")["cycles"], 0);
    assert!(
        workdir
            .call(2, "verify --engine model", None)
            .contains("runs no RTL")
    );
}

#[test]
fn a_live_panel_in_lock_step_compares_clocks_on_another_thread() {
    let vector = TestVector::new(Chip::ILI9341, Chip::ILI9341.usual_link());
    let panel = LockstepPanel::new(&vector, &Options::default()).unwrap();
    let thread = std::thread::spawn(move || {
        panel.command(0x2C, &[0, 0, 0xFC]).unwrap();
        panel.finish().unwrap()
    });
    let outcome = thread.join().unwrap();
    assert!(outcome.passed() && outcome.cycles > 0);
    assert_eq!(outcome.gram.unwrap().get(0, 0), Some([0, 0, 255]));
}

/// The first release let this pass, with nothing drawn.
#[test]
fn parallel_traffic_on_a_serial_panel_is_an_error_with_the_old_handles_too() {
    use embedded_hal::digital::OutputPin;
    let panel = panelbench::hal::Panel::new("st7789-240x240").unwrap();
    panel.pin(panelbench::vectors::Pin::Wr).set_low().unwrap();
    let error = panel.finish().unwrap_err().to_string();
    assert!(error.contains("the spi8 bus has no wr pin"), "{error}");
}
