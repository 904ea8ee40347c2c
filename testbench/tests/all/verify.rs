//! `verify`, and the bins of the test plan.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::workdir::Workdir;

fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap()
}

/// The entries of all plans, after a call of `verify`.
fn plan(workdir: &Workdir, words: &str) -> Vec<Value> {
    workdir.call(0, &format!("verify {words}"), None);
    let designs = workdir.json("out/coverage.json");
    let plans = items(&designs).iter().flat_map(|it| items(&it["plan"]));
    let entries: Vec<_> = plans.cloned().collect();
    let count = |key| {
        entries
            .iter()
            .map(|it| items(&it[key]).len())
            .sum::<usize>()
    };
    let coverage = &workdir.json("out/report.json")["coverage"];
    assert_eq!(coverage["hit"], count("hit"));
    assert_eq!(coverage["total"], count("hit") + count("missed"));
    entries
}

fn bins(plan: &[Value], key: &str) -> BTreeSet<String> {
    let labels = plan.iter().flat_map(|entry| items(&entry[key]));
    labels.map(|it| it.as_str().unwrap().to_owned()).collect()
}

#[test]
fn bins_are_hit_only_by_what_happened() {
    let plan = plan(&Workdir::new(), "ftssp010 --cases 0");
    let (hit, missed) = (bins(&plan, "hit"), bins(&plan, "missed"));
    // The built-in cases send entries of 32 bits, and none of 31.
    assert!(hit.contains("length; cr1[20:16] = 31"), "{hit:?}");
    assert!(missed.contains("length; cr1[20:16] = 30"), "{missed:?}");
}

#[test]
fn the_whole_suite_passes_hits_every_bin_and_is_the_same_on_the_model_alone() {
    let workdir = Workdir::new();
    let plan = plan(&workdir, "--seed 2");
    assert_eq!(bins(&plan, "missed"), BTreeSet::new());
    for entry in plan {
        assert!(!items(&entry["hit"]).is_empty(), "{entry}");
    }
    let toggles = &workdir.json("out/report.json")["coverage"]["toggles"];
    let [hit, total] = ["hit", "total"].map(|key| toggles[key].as_u64().unwrap());
    assert!(hit * 100 > total * 90, "{toggles}");
    assert!(
        workdir
            .text("out/showcase/wave.vcd")
            .contains("$enddefinitions")
    );
    assert!(
        workdir
            .text("out/verilog/st7789.v")
            .contains("module st7789")
    );
    crate::model_engine::assert_same_as_verified(&workdir);
}
