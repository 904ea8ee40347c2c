//! Proves the RTL's properties on its exported Verilog, with Yosys and ABC.

mod attach;
mod solver;

use panelbench_hdl::formal::Sheet;
use panelbench_netlist::{Circuit, Fault};
use serde::Serialize;

use crate::error::{Error, Result};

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
    /// The sheet's name, then the property's.
    pub name: String,
    pub about: String,
    pub status: Status,
}

/// Proves a sheet's properties, on the design with these faults put in.
pub(crate) fn prove(sheet: &Sheet, faults: &[(&str, Fault)], seconds: u32) -> Result<Vec<Proof>> {
    let design = panelbench_hdl::designs()
        .iter()
        .find(|design| design.name == sheet.design);
    let Some(export) = design.and_then(|design| design.export) else {
        let cause = format!("there is no design `{}` to export", sheet.design);
        return Err(Error::input(
            cause,
            format!("mend the entry for {}.sv", sheet.name),
        ));
    };
    let mut circuit = Circuit::lower(sheet.design, &*export())?;
    faults
        .iter()
        .try_for_each(|&(path, fault)| circuit.inject(path, fault))?;
    let attached = attach::attach(&circuit.to_verilog(), sheet)?;
    let answers = solver::solve(&attached, sheet.clocks, seconds)?;
    let proof = |(name, about): (String, String)| Proof {
        design: sheet.design,
        block: sheet.block,
        status: match ["broken", "reached"]
            .map(|kind| answers.can_rise(&format!("f_{kind}_{name}")))
        {
            [Some(true), _] => Status::Broken,
            [Some(false), Some(true)] => Status::Proved,
            [Some(false), Some(false)] => Status::Vacuous,
            _ => Status::Undecided,
        },
        name: format!("{}.{name}", sheet.name),
        about,
    };
    Ok(attach::properties(sheet).into_iter().map(proof).collect())
}

#[cfg(test)]
mod tests {
    use panelbench_hdl::formal::SHEETS;

    use super::*;

    fn sheet(name: &str) -> Sheet {
        *SHEETS.iter().find(|sheet| sheet.name == name).unwrap()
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
        for sheet in SHEETS {
            let found = attach::properties(sheet);
            assert_eq!(
                found.len(),
                sheet.text.matches("`PROVE").count(),
                "{}",
                sheet.name
            );
            assert!(
                found.iter().all(|(_, about)| !about.is_empty()),
                "{}",
                sheet.name
            );
        }
    }

    #[test]
    #[ignore = "needs yosys"]
    fn a_receiver_that_ignores_chip_select_breaks_a_property() {
        let fault = ("links.serial.last_bit.clear", Fault::StuckLow(0));
        let broken = with_status(Status::Broken, prove(&sheet("serial_link"), &[fault], 300));
        assert!(broken.contains(&"serial_link.cancelled_word_is_never_delivered".to_owned()));
    }

    #[test]
    #[ignore = "needs yosys"]
    fn a_condition_that_never_comes_up_proves_nothing() {
        let vacuous = Sheet {
            text: "`ASSUME(1)\n\n// Never.\n`PROVE(empty, cs_n && complete, 0)\n",
            ..sheet("serial_link")
        };
        assert_eq!(
            with_status(Status::Vacuous, prove(&vacuous, &[], 300)),
            ["serial_link.empty"]
        );
    }
}
