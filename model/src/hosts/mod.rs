//! The peripherals that feed a panel.
