//! The cases beside the checkout, where there are any.

use std::path::{Path, PathBuf};

use panelbench_vectors::capture::Capture;
use panelbench_vectors::{Chip, TestVector};
use serde_json::Value;

use super::{names, told};
use crate::checker::tests::outcome;
use crate::environment::Standalone;
use crate::replay::Replay;
use crate::{Outcome, Rule, Traffic, identify};

fn folder(name: &str) -> Option<PathBuf> {
    let checkout = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    Some(checkout.join("../shared").join(name)).filter(|it| it.exists())
}

fn index(folder: &Path) -> Vec<Value> {
    serde_json::from_slice(&std::fs::read(folder.join("index.json")).unwrap()).unwrap()
}

fn run(path: &Path, device: Option<&str>) -> Outcome {
    let Some(chip) = device.map(|name| name.parse::<Chip>().unwrap()) else {
        return crate::run(&TestVector::load(path).unwrap()).unwrap();
    };
    let replay = Replay {
        opening: TestVector::new(chip, chip.usual_link()),
        plays_opening: false,
        link: None,
        pins: Vec::new(),
    };
    let surveyed = replay.survey("the capture", || Capture::open(path, None));
    surveyed.unwrap().run(&Standalone, None).unwrap()
}

#[test]
fn each_case_gets_its_cause_and_its_twin_is_sound() {
    let Some(folder) = folder("conformance/causes") else {
        return;
    };
    for case in index(&folder) {
        let [file, fixed, cause] =
            ["file", "fixed", "cause"].map(|key| case[key].as_str().unwrap());
        let [faulty, sound] =
            [file, fixed].map(|it| run(&folder.join(it), case["device"].as_str()));

        let place = names(&faulty).iter().position(|&name| name == cause);
        let is_placed = place == Some(0) || (place.is_some() && case["first"] == false);
        assert!(is_placed, "{file}: {}", told(&faulty));
        assert_eq!(sound.traffic(), Traffic::Sound, "{fixed}: {}", told(&sound));
        assert!(!names(&sound).contains(&cause), "{fixed}: {}", told(&sound));
        let cured = faulty.diagnosis()[0].illustration.clone();
        if let Some(cured) = cured.filter(|_| case["device"].is_string()) {
            assert!(Some(&*cured.picture) == sound.screen.as_ref(), "{file}");
        }
    }
}

#[test]
fn drivers_that_work_get_notes_at_most() {
    let Some(folder) = folder("conformance/working") else {
        return;
    };
    for case in index(&folder) {
        let file = case["file"].as_str().unwrap();
        let vector = TestVector::load(folder.join(file)).unwrap();
        let found = outcome(&vector, false);

        let may_warn = case["may_warn"].as_array().unwrap();
        let mut faults = found
            .diagnosis()
            .into_iter()
            .filter(|it| it.severity > crate::Severity::Note);
        let is_excused = faults.all(|it| may_warn.contains(&it.name.into()));
        assert!(
            is_excused && found.traffic() < Traffic::Faulty,
            "{file}: {}",
            told(&found)
        );
    }
}

#[test]
fn false_alarms_get_no_error() {
    let Some(folder) = folder("conformance/false-alarms") else {
        return;
    };
    for entry in folder.read_dir().unwrap() {
        let found = outcome(&TestVector::load(entry.unwrap().path()).unwrap(), false);
        assert!(found.traffic() < Traffic::Faulty, "{}", told(&found));
        assert!(
            found
                .findings
                .iter()
                .all(|it| it.rule != Rule::BytesSwapped)
        );
    }
}

#[test]
fn recordings_name_their_chip_and_no_fault_of_the_wires() {
    let Some(folder) = folder("captures") else {
        return;
    };
    for (file, chip, causes) in [
        ("st7735.sr", "st7735", &[][..]),
        ("tangnano9k_st7789.vcd.gz", "st7789", &[]),
        ("ulx3s_st7735_same_edge.vcd.gz", "st7735", &["spi-mode"]),
    ] {
        let path = folder.join(file);
        let named = identify::in_capture(Capture::open(&path, None).unwrap(), None, &[]);
        assert_eq!(named.unwrap().map(Chip::name), Some(chip), "{file}");
        let found = run(&path, Some(chip));
        let grave = found
            .diagnosis()
            .into_iter()
            .filter(|it| it.severity > crate::Severity::Note);
        let grave: Vec<_> = grave
            .filter(|it| !it.is_finding())
            .map(|it| it.name)
            .collect();
        assert_eq!(grave, causes, "{file}: {}", told(&found));
    }
}
