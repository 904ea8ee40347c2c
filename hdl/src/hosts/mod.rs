//! The peripherals that feed a panel.

use crate::Design;

pub(crate) const DESIGNS: &[Design] = &[];
