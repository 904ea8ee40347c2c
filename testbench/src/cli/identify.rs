//! The chip of a capture, where the user has named none.

use std::path::Path;

use panelbench_core::identify::in_capture;
use panelbench_core::replay::Assumed;
use panelbench_core::{Finding, Severity};
use panelbench_vectors::capture::{Assignment, Capture};
use panelbench_vectors::{Chip, Link};

use super::terminal::shown;
use crate::error::Result;

/// The chip that the capture's set-up commands are meant for.
pub(super) fn chip(
    path: &Path,
    sample_rate: Option<u64>,
    link: Option<Link>,
    pins: &[Assignment],
) -> Result<Chip> {
    let unknown = || {
        let names: Vec<_> = Chip::ALL.iter().map(|chip| chip.name()).collect();
        let cure = format!("add --module, or --device with one of {}", names.join(", "));
        panelbench_vectors::Error::new(
            "its commands do not tell which controller they are for",
            cure,
        )
    };
    let found = in_capture(Capture::open(path, sample_rate)?, link, pins);
    let chip = found.and_then(|chip| chip.ok_or_else(unknown));
    Ok(chip.map_err(|error| error.in_file(shown(path)))?)
}

/// The note which says that the chip is a guess.
pub(super) fn guessed(chip: Chip) -> Finding {
    let cause = format!("guessed device={chip} from the set-up commands");
    let cure = "if that is wrong, add --device or --module";
    Assumed::Device.finding(Severity::Note, 0, cause, cure)
}
