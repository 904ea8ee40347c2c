//! Seeded random traffic. It needs no expectations: the model is the judge.

mod dcs;
mod dice;
mod hosts;
mod ili9335;
mod shrink;
mod ti84pce;

use panelbench_vectors::Vector;

pub(crate) use dice::Dice;
pub(crate) use shrink::shrink;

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
        format!("random-{}-{seed}-{number}", self.design)
    }

    /// Case `number` of this seed.
    pub fn case(&self, seed: u64, number: u64) -> Vector {
        let mut vector = (self.generate)(&mut Dice::new(seed, self.design, number));
        vector.about = format!("random traffic: seed {seed}, case {number}");
        vector
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
