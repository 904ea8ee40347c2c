//! Proves the RTL's properties on its Verilog, with Yosys and ABC.

mod attach;
mod solver;

use panelbench_hdl::Export;
use panelbench_hdl::formal::PropertyFile;
use panelbench_netlist::{Circuit, Fault};
use serde::Serialize;

use crate::error::{Error, Result};
pub(crate) use solver::Solver;

/// What became of one property.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Status {
    /// It holds in every run, however long, and its condition comes up in some.
    Proved,
    /// Some run breaks it.
    Broken,
    /// It holds only because its condition never comes up.
    Vacuous,
    /// The solver ran out of time.
    Undecided,
}

/// A property of one block, and its fate.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Proof {
    pub design: &'static str,
    pub block: &'static str,
    /// The file's name, then the property's.
    pub name: String,
    pub about: String,
    pub status: Status,
}

/// Proves a file's properties, on the design with these faults put in.
pub(crate) fn prove(
    file: &PropertyFile,
    faults: &[(&str, Fault)],
    solver: &Solver,
) -> Result<Vec<Proof>> {
    let Some(export) = Export::find(file.design, file.i8080_lines) else {
        let cause = format!("there is no design `{}` to export", file.design);
        return Err(Error::input(
            cause,
            format!("mend the entry for {}.sv", file.name),
        ));
    };
    let block = file.fitted.map_or_else(|| export.build(), |build| build());
    let mut circuit = Circuit::lower(file.design, &*block)?;
    faults
        .iter()
        .try_for_each(|&(path, fault)| circuit.inject(path, fault))?;
    let attached = attach::attach(&circuit.to_verilog(), file)?;
    let answers = solver.solve(&attached, file.clocks)?;
    let proof = |(name, about): (String, String)| Proof {
        design: file.design,
        block: file.block,
        status: match ["broken", "reached"]
            .map(|kind| answers.can_rise(&format!("f_{kind}_{name}")))
        {
            [Some(true), _] => Status::Broken,
            [Some(false), Some(true)] => Status::Proved,
            [Some(false), Some(false)] => Status::Vacuous,
            _ => Status::Undecided,
        },
        name: format!("{}.{name}", file.name),
        about,
    };
    Ok(attach::properties(file).into_iter().map(proof).collect())
}

#[cfg(test)]
mod tests {
    use panelbench_hdl::formal::property_files;

    use super::*;

    fn file(name: &str) -> PropertyFile {
        *property_files()
            .iter()
            .find(|file| file.name == name)
            .unwrap()
    }

    fn with_status(status: Status, proofs: Result<Vec<Proof>>) -> Vec<String> {
        let proofs = proofs.unwrap().into_iter();
        proofs
            .filter(|proof| proof.status == status)
            .map(|proof| proof.name)
            .collect()
    }

    #[test]
    fn every_property_is_found_with_its_comment() {
        for file in property_files() {
            let found = attach::properties(file);
            assert_eq!(
                found.len(),
                file.text.matches("`PROVE").count(),
                "{}",
                file.name
            );
            assert!(
                found.iter().all(|(_, about)| !about.is_empty()),
                "{}",
                file.name
            );
        }
    }

    #[test]
    fn chips_that_share_a_block_ask_one_question_of_it() {
        let question = |design, name| {
            let is_wanted = |file: &&PropertyFile| (file.design, file.name) == (design, name);
            let file = property_files().iter().find(is_wanted).unwrap();
            let block = Export::find(design, None).unwrap().build();
            let verilog = Circuit::lower(design, &*block).unwrap().to_verilog();
            attach::attach(&verilog, file).unwrap().text
        };
        assert_eq!(
            question("st7789", "crossing"),
            question("gc9a01", "crossing")
        );
        assert_ne!(
            question("st7789", "write_path"),
            question("gc9a01", "write_path")
        );
    }

    #[test]
    #[ignore = "needs yosys"]
    fn a_receiver_that_ignores_chip_select_breaks_a_property() {
        let fault = ("links.serial.last_bit.clear", Fault::StuckLow(0));
        let broken = with_status(
            Status::Broken,
            prove(&file("serial_link"), &[fault], &Solver::new(300)),
        );
        assert!(broken.contains(&"serial_link.cancelled_word_is_never_delivered".to_owned()));
    }

    #[test]
    #[ignore = "needs yosys"]
    fn a_condition_that_never_comes_up_proves_nothing() {
        let vacuous = PropertyFile {
            text: "`ASSUME(1)\n\n// Never.\n`PROVE(empty, cs_n && complete, 0)\n",
            ..file("serial_link")
        };
        assert_eq!(
            with_status(Status::Vacuous, prove(&vacuous, &[], &Solver::new(300))),
            ["serial_link.empty"]
        );
    }
}
