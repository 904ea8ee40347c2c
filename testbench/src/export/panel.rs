//! What the model of a whole panel needs to know of its chip.

use minijinja::{Value, context};
use panelbench_core::chips;
use panelbench_core::config::PanelConfig;
use panelbench_netlist::Verilog;
use panelbench_vectors::{Chip, Link, Protocol};

/// The values that the templates of the panel and of its bench take.
pub(super) fn values(chip: Chip, link: Link, verilog: &Verilog) -> Value {
    let (config, description) = (PanelConfig::new(chip, link), chips::of(chip));
    let straps = description.straps(&config);
    let interface_mode = straps.iter().find(|strap| strap.0 == "interface_mode");
    let period_ps = description.clock_period_ps(&config);
    context! {
        chip => chip.name().to_uppercase(),
        is_dcs => chip.protocol() == Protocol::Dcs,
        is_serial => link.is_serial(),
        word_bits => link.word_bits(),
        has_rgb_port => verilog.nets.iter().any(|net| net.path == "dotclk"),
        interface_mode => interface_mode.map(|strap| strap.1),
        memory => config.memory,
        memory_straps => chip.memory_straps(),
        half_period_ns => super::nanoseconds(period_ps / 2),
    }
}
