//! Fits the `driver` design to a module.

mod expected;
mod harness;
mod options;
pub(crate) mod scenario;
#[cfg(test)]
mod tests;
mod traffic;

use panelbench_hdl::driver::{Chip, Fit, Ports};
use panelbench_model::module::{DisplayModule, Misfit};
use panelbench_vectors::Error;
use panelbench_vectors::units::format_frequency;

pub(crate) use options::{Choices, notes, pace};

/// The driver's settings for `module`, with the picture turned clockwise by `quarter_turns`.
///
/// # Errors
/// If the module cannot exist, or the driver cannot count with that clock.
pub fn fit(module: &DisplayModule, quarter_turns: usize, clock_hz: u64) -> Result<Fit, Error> {
    let chip = Chip::named(module.device).ok_or_else(|| {
        let cause = format!("the driver cannot start a `{}`", module.device);
        Error::new(cause, "give a module that `panelbench list` shows")
    })?;
    let cure = "give glass that lies within memory";
    let misfit = |misfit: Misfit| Error::new(misfit.to_string(), cure);
    module.validate().map_err(misfit)?;
    let rotation = module.rotations()[quarter_turns % 4];
    let (addressing, offset, size) = match chip.is_indexed() {
        true => (rotation.entry_mode(), module.offset, module.size),
        false => (rotation.madctl.into(), rotation.offset, rotation.size),
    };
    Ok(Fit {
        chip,
        link: chip.link(),
        size: rotation.size,
        columns: (offset.0, offset.0 + size.0 - 1),
        rows: (offset.1, offset.1 + size.1 - 1),
        addressing,
        inverted: module.inverted,
        has_select: module.has_select,
        clock_hz: checked_clock(clock_hz)?,
        bus_limit_hz: None,
        sck_rests_high: !module.has_select,
        ports: Ports::default(),
    })
}

fn checked_clock(hertz: u64) -> Result<u32, Error> {
    let allowed = u32::try_from(hertz).ok();
    let allowed = allowed.filter(|hertz| Fit::CLOCKS_HZ.contains(hertz));
    allowed.ok_or_else(|| {
        let [slowest, fastest] = [Fit::CLOCKS_HZ.start(), Fit::CLOCKS_HZ.end()]
            .map(|&limit| format_frequency(limit.into()));
        Error::new(
            format!("the driver cannot run at {}", format_frequency(hertz)),
            format!("give a clock from {slowest} to {fastest}"),
        )
    })
}
