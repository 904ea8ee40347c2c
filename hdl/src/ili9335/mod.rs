//! The ILI9335.

use crate::Design;

pub(crate) const DESIGNS: &[Design] = &[];
