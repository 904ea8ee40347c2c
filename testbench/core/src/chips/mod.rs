//! The chips as the checker knows them, a file for each. Other code asks a chip's description, and
//! never its name.

mod commands;
mod dcs;
mod family;
mod traffic;

use panelbench_vectors::{Chip, LinkKind};

pub(crate) use commands::{Command, Takes};
pub use dcs::Dcs;
pub(crate) use dcs::{Bit, Formats, LONG_WAIT_PS, SHORT_WAIT_PS, Transition, flags};
pub(crate) use family::Family;
pub use traffic::Traffic;

use crate::link::Limits;

mod gc9a01;
mod ili9335;
mod ili9341;
mod ili9342;
mod ili9486;
mod ili9488;
mod st7735;
mod st7789;
mod st7796;

static ALL: &[&Description] = &[
    &st7789::DESCRIPTION,
    &ili9341::DESCRIPTION,
    &st7735::DESCRIPTION,
    &ili9486::DESCRIPTION,
    &ili9335::DESCRIPTION,
    &st7796::DESCRIPTION,
    &ili9488::DESCRIPTION,
    &gc9a01::DESCRIPTION,
    &ili9342::DESCRIPTION,
];

/// A chip.
pub struct Description {
    /// Its name and links.
    pub chip: Chip,
    /// Its timing on each kind of link that it has, the usual one first.
    pub(crate) limits: &'static [(LinkKind, Limits)],
    pub(crate) family: Family,
}

impl Description {
    /// The rest of the description, if the chip speaks MIPI DCS.
    pub fn dcs(&self) -> Option<&'static Dcs> {
        match self.family {
            Family::Dcs(dcs) => Some(dcs),
            Family::Ili9335 => None,
        }
    }
}

/// The description of a chip.
pub fn of(chip: Chip) -> &'static Description {
    let found = ALL.iter().find(|description| description.chip == chip);
    found.expect("a test holds that every chip has a description")
}

/// The chips that speak MIPI DCS.
pub fn dcs() -> impl Iterator<Item = (Chip, &'static Dcs)> {
    ALL.iter().filter_map(|it| Some((it.chip, it.dcs()?)))
}

#[cfg(test)]
mod tests {
    use panelbench_vectors::Protocol;

    use super::*;
    use crate::config::PanelConfig;

    #[test]
    fn the_formats_the_checker_and_the_model_describe_the_same_chips() {
        assert_eq!(ALL.len(), Chip::ALL.len());
        assert_eq!(dcs().count(), panelbench_model::dcs::Chip::ALL.len());
        for &chip in Chip::ALL {
            let description = of(chip);
            assert_eq!(
                description.dcs().is_some(),
                chip.protocol() == Protocol::Dcs
            );
            for &link in chip.links() {
                let mut kinds = description.limits.iter().map(|limits| limits.0);
                assert!(kinds.any(|kind| kind == link.kind()), "{chip} {link}");
            }
        }
        for (chip, dcs) in dcs() {
            assert_eq!(dcs.model.name(), chip.name());
            let mut straps = Vec::new();
            for &link in chip.links() {
                let mut config = PanelConfig::new(chip, link);
                let model = config.for_model(dcs.model);
                straps.push((model.straps(), model.parallel_strap()));
                for &size in chip.memory_straps() {
                    config.memory = size;
                    assert_eq!(config.for_model(dcs.model).memory(), size);
                }
            }
            // A link that the model lacked would get the straps of the usual one.
            assert!(!straps[1..].contains(&straps[0]), "{chip}");
        }
    }
}
