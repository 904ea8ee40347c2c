//! Seeded random traffic. It needs no expectations: the model is the judge.

mod dcs;
mod hosts;
mod ili9335;
mod scenario;
mod shrink;
mod ti84pce;

use std::ops::Range;

use panelbench_vectors::{Chip, Protocol, TestVector};

pub(crate) use panelbench_core::dice::Dice;
pub(crate) use scenario::Scenario;
pub(crate) use shrink::shrink;

/// These cases come from one seed, whichever is asked for. They alone hit every bin of the plan,
/// so that full coverage does not rest on luck. After a change to a generator, another seed may
/// have to be found.
const PINNED_CASES: Range<u64> = 20..40;
const PINNED_SEED: u64 = 0;

fn seed_of_case(seed: u64, number: u64) -> u64 {
    match PINNED_CASES.contains(&number) {
        true => PINNED_SEED,
        false => seed,
    }
}

/// Makes a case for the design of this name.
type Generate = fn(&mut Dice, &str) -> TestVector;

/// A maker of traffic for one design.
#[derive(Clone, Copy)]
pub(crate) struct Generator {
    pub design: &'static str,
    /// What follows the design in a case's name, where a design has several makers.
    suffix: &'static str,
    /// What it makes must survive being saved as YAML and read again.
    generate: Generate,
}

/// One for each design, and then one for the 8080 bus of each DCS chip.
pub(crate) fn generators() -> Vec<Generator> {
    let of = |design, generate: Generate| Generator {
        design,
        suffix: "",
        generate,
    };
    let dcs = Chip::ALL
        .iter()
        .filter(|chip| chip.protocol() == Protocol::Dcs);
    let mut all: Vec<_> = dcs
        .clone()
        .map(|chip| of(chip.name(), dcs::generate))
        .collect();
    all.extend([
        of("ili9335", |dice, _| ili9335::generate(dice)),
        of("ftssp010", |dice, _| hosts::ftssp010(dice)),
        of("pl111", |dice, _| hosts::pl111(dice)),
        of("s3c2440", |dice, _| hosts::s3c2440(dice)),
        of("ti84pce", |dice, _| ti84pce::ti84pce(dice)),
    ]);
    all.extend(dcs.map(|chip| Generator {
        suffix: "-i8080",
        ..of(chip.name(), dcs::generate_i8080)
    }));
    all
}

impl Generator {
    /// What reports call a case.
    pub fn name(&self, seed: u64, number: u64) -> String {
        let seed = seed_of_case(seed, number);
        format!("random-{}{}-{seed}-{number}", self.design, self.suffix)
    }

    /// Case `number` of this seed.
    pub fn case(&self, seed: u64, number: u64) -> TestVector {
        let seed = seed_of_case(seed, number);
        let mut vector = (self.generate)(&mut Dice::new(seed, self.design, number), self.design);
        vector.about = format!("random traffic: seed {seed}, case {number}");
        vector
    }
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;
    use crate::lockstep::Options;
    use crate::signoff::coverage::{self, Coverage, Report};

    #[test]
    fn the_cases_that_every_seed_shares_hit_every_bin() {
        let has_vectors = |design: &&str| generators().iter().any(|it| it.design == *design);
        let coverage = Coverage::new(coverage::designs().filter(has_vectors)).unwrap();
        let options = coverage.watching(Options::default().verdict_only());
        let is_planned = |it: &&Generator| coverage::designs().any(|design| design == it.design);
        for generator in generators().iter().filter(is_planned) {
            PINNED_CASES.into_par_iter().for_each(|number| {
                let case = generator.case(77, number);
                assert_eq!(case.to_yaml(), generator.case(78, number).to_yaml());
                assert!(
                    crate::lockstep::run_vector(&case, &options)
                        .unwrap()
                        .passed()
                );
            });
        }
        let reports = coverage.reports();
        let missed: Vec<_> = reports.iter().flat_map(Report::missed).collect();
        assert!(missed.is_empty(), "{missed:#?}");
    }

    #[test]
    fn a_saved_case_reads_back_the_same() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("case.yaml");
        for generator in generators() {
            for number in 0..20 {
                let text = generator.case(1, number).to_yaml();
                std::fs::write(&path, &text).unwrap();
                assert_eq!(TestVector::load(&path).unwrap().to_yaml(), text);
            }
        }
    }
}
