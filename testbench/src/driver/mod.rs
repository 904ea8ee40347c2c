//! Fits the `driver` design to a module.

#[cfg(test)]
mod tests;

use panelbench_hdl::driver::{Chip, Fit};
use panelbench_model::module::{Misfit, Module};
use panelbench_vectors::units::format_frequency;
use panelbench_vectors::{Device, Error};

/// The driver's settings for `module`, with the picture turned clockwise by `quarter_turns`.
///
/// # Errors
/// If the module cannot exist, or the driver cannot count with that clock.
pub fn fit(module: &Module, quarter_turns: usize, clock_hz: u64) -> Result<Fit, Error> {
    let chip = match module.device.parse()? {
        Device::St7789 => Chip::St7789,
        Device::St7735 => Chip::St7735,
        Device::Ili9341 => Chip::Ili9341,
        Device::Ili9486 => Chip::Ili9486,
        Device::Ili9335 => Chip::Ili9335,
    };
    let cure = "give glass that lies within memory";
    let misfit = |misfit: Misfit| Error::new(misfit.to_string(), cure);
    module.validate().map_err(misfit)?;
    let rotation = module.rotations()[quarter_turns % 4];
    // The ILI9335's window names cells of memory, whichever way they are filled.
    let (addressing, offset, size) = match chip {
        Chip::Ili9335 => (rotation.entry_mode(), module.offset, module.size),
        _ => (rotation.madctl.into(), rotation.offset, rotation.size),
    };
    Ok(Fit {
        chip,
        size: rotation.size,
        columns: (offset.0, offset.0 + size.0 - 1),
        rows: (offset.1, offset.1 + size.1 - 1),
        addressing,
        inverted: module.inverted,
        clock_hz: checked_clock(clock_hz)?,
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
