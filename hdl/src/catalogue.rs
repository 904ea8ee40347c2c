//! The list of designs.

use crate::Design;

/// Every design that can be simulated.
pub fn designs() -> &'static [Design] {
    &[]
}
