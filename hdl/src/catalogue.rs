//! The list of designs.

use std::sync::LazyLock;

use crate::{Design, bridge, dcs, driver, hosts, ili9335};

/// Every design that can be simulated.
pub fn designs() -> &'static [Design] {
    static ALL: LazyLock<Vec<Design>> = LazyLock::new(|| {
        [
            dcs::chips::DESIGNS,
            ili9335::DESIGNS,
            hosts::DESIGNS,
            driver::DESIGNS,
            bridge::DESIGNS,
        ]
        .concat()
    });
    &ALL
}
