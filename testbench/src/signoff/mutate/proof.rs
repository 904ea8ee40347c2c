//! Asks ABC whether a mutant can ever differ from the design.

use panelbench_engines::Tool;
use panelbench_netlist::mutation::Miter;

use super::Fate;
use crate::error::Result;
use crate::files::Scratch;

/// Induction merges the registers that stay equal, and then the gates. Reachability gets five
/// seconds for what is left.
const SCRIPT: &str = "&r miter.aig; &scl; &lcorr -C 100; &scorr -C 100; &put; pdr -T 5";

/// `miter` builds the question, with or without the registers. Most harmless faults never even
/// reach one, which is quick to show.
pub(super) fn attempt(miter: impl Fn(bool) -> panelbench_netlist::Result<Miter>) -> Result<Fate> {
    match decide(&miter(true)?)? {
        Fate::Survived(_) => decide(&miter(false)?),
        proved => Ok(proved),
    }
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
