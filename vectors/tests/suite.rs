//! The built-in suite, and finding vectors on disk.

use std::fs;

use panelbench_vectors::{Action, Vector, case_name, find_vectors, suite};

fn actions(vector: &Vector) -> Vec<&Action> {
    vector.steps.iter().map(|step| &step.action).collect()
}

#[test]
fn every_case_loads_and_survives_being_written_out() {
    let cases = suite::cases();
    assert!(cases.len() >= 53 + 24 + 10 + 56);
    for case in cases {
        let vector = case.load().unwrap_or_else(|error| panic!("{error}"));
        let again: Vector = vector.to_yaml().parse().unwrap();
        assert_eq!(actions(&again), actions(&vector), "{case}");
        assert_eq!(again.to_yaml(), vector.to_yaml(), "{case}");
    }
}

#[test]
fn a_case_reaches_files_in_other_groups() {
    let vector = suite::case("st7789/abort-words").unwrap().load().unwrap();
    let step = &vector.steps[16];
    let Action::Send { payload, .. } = &step.action else {
        panic!("{step:?}");
    };
    assert_eq!((step.number, step.line), (17, Some(21)));
    assert_eq!(payload.bytes().flatten().count(), 24 * 20 * 2);
}

#[test]
fn folders_are_searched_in_depth_and_sorted() {
    let root = tempfile::tempdir().unwrap();
    assert!(
        find_vectors(&root)
            .unwrap_err()
            .cause()
            .contains("holds no vector")
    );
    fs::create_dir(root.path().join("a")).unwrap();
    for name in ["b.yaml", "a/z.YML", "a/picture.png", "._b.yaml"] {
        fs::write(root.path().join(name), "").unwrap();
    }
    let expected = ["a/z.YML", "b.yaml"].map(|name| root.path().join(name));
    assert_eq!(find_vectors(&root).unwrap(), expected);
}

#[test]
fn a_case_name_loses_only_the_endings_of_its_format() {
    for (file, name) in [
        ("v1.2.YAML", "v1.2"),
        ("a.csv.gz", "a"),
        ("a.sr.yaml", "a.sr"),
        ("dump.dat", "dump.dat"),
        ("...yaml", "case"),
    ] {
        assert_eq!(case_name(file), name);
    }
}
