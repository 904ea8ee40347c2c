//! Asks ABC whether a mutant can ever differ from the design.

use panelbench_engines::Tool;
use panelbench_netlist::Netlist;
use panelbench_netlist::mutation::{Miter, Mutant};

use super::Fate;
use crate::error::Result;
use crate::files::Scratch;
use crate::signoff::coverage::CHIP;

/// Induction merges the registers that stay equal, and then the gates. Reachability gets five
/// seconds for what is left.
const SCRIPT: &str = "&r miter.aig; &scl; &lcorr -C 100; &scorr -C 100; &put; pdr -T 5";

/// Most harmless faults never even reach a register, which is quick to show.
pub(super) fn attempt(netlist: &Netlist, mutant: &Mutant) -> Result<Fate> {
    match decide(&netlist.miter(CHIP, mutant, true)?)? {
        Fate::Survived(_) => decide(&netlist.miter(CHIP, mutant, false)?),
        proved => Ok(proved),
    }
}

pub(super) fn attempt_at_ports(netlist: &Netlist, mutant: &Mutant) -> Result<Fate> {
    decide(&netlist.miter_at_ports(CHIP, mutant)?)
}

fn decide(miter: &Miter) -> Result<Fate> {
    let Miter::Open(file) = miter else {
        return Ok(Fate::Equivalent("the same gates after folding"));
    };
    let scratch = Scratch::new()?;
    scratch.write("miter.aig", file)?;
    let answer = Tool::ABC.run(|abc| abc.current_dir(scratch.path()).args(["-s", "-c", SCRIPT]));
    let why = match answer {
        Ok(text) if text.contains("Property proved") => return Ok(Fate::Equivalent("ABC")),
        Ok(text) if text.contains("was asserted") => "other stimulus may show it".to_owned(),
        Ok(_) => "the proof ran out of time".to_owned(),
        Err(error) => format!("no proof was tried: {error}"),
    };
    Ok(Fate::Survived(why))
}
