//! The controllers that speak MIPI DCS.

use crate::Design;

pub(crate) const DESIGNS: &[Design] = &[];
