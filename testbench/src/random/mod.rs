//! Seeded random traffic. It needs no expectations: the model is the judge.

mod dcs;
mod dice;
mod hosts;
mod ili9335;
mod shrink;
mod ti84pce;

use std::ops::Range;

use panelbench_vectors::Vector;

pub(crate) use dice::Dice;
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

/// A maker of traffic for one design.
#[derive(Clone, Copy)]
pub(crate) struct Generator {
    pub design: &'static str,
    /// What it makes must survive being saved as YAML and read again.
    generate: fn(&mut Dice) -> Vector,
}

pub(crate) const GENERATORS: &[Generator] = &[
    Generator {
        design: "st7789",
        generate: |dice| dcs::generate(dice, &dcs::ST7789),
    },
    Generator {
        design: "ili9486",
        generate: |dice| dcs::generate(dice, &dcs::ILI9486),
    },
    Generator {
        design: "ili9341",
        generate: |dice| dcs::generate(dice, &dcs::ILI9341),
    },
    Generator {
        design: "st7735",
        generate: |dice| dcs::generate(dice, &dcs::ST7735),
    },
    Generator {
        design: "ili9335",
        generate: ili9335::generate,
    },
    Generator {
        design: "ftssp010",
        generate: hosts::ftssp010,
    },
    Generator {
        design: "pl111",
        generate: hosts::pl111,
    },
    Generator {
        design: "s3c2440",
        generate: hosts::s3c2440,
    },
    Generator {
        design: "ti84pce",
        generate: ti84pce::ti84pce,
    },
];

impl Generator {
    /// What reports call a case.
    pub fn name(&self, seed: u64, number: u64) -> String {
        let seed = seed_of_case(seed, number);
        format!("random-{}-{seed}-{number}", self.design)
    }

    /// Case `number` of this seed.
    pub fn case(&self, seed: u64, number: u64) -> Vector {
        let seed = seed_of_case(seed, number);
        let mut vector = (self.generate)(&mut Dice::new(seed, self.design, number));
        vector.about = format!("random traffic: seed {seed}, case {number}");
        vector
    }
}

#[cfg(test)]
mod tests {
    use rayon::prelude::*;

    use super::*;
    use crate::Options;
    use crate::coverage::{self, Coverage, Report};

    #[test]
    fn the_cases_that_every_seed_shares_hit_every_bin() {
        let coverage = Coverage::new(coverage::designs()).unwrap();
        let options = coverage.watching(Options::default().verdict_only());
        let is_planned = |it: &&Generator| coverage::designs().any(|design| design == it.design);
        for generator in GENERATORS.iter().filter(is_planned) {
            PINNED_CASES.into_par_iter().for_each(|number| {
                let case = generator.case(77, number);
                assert_eq!(case.to_yaml(), generator.case(78, number).to_yaml());
                assert!(crate::run(&case, &options).unwrap().passed());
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
        for generator in GENERATORS {
            for number in 0..20 {
                let text = generator.case(1, number).to_yaml();
                std::fs::write(&path, &text).unwrap();
                assert_eq!(Vector::load(&path).unwrap().to_yaml(), text);
            }
        }
    }
}
