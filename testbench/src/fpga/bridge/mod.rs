//! Fits the `bridge` design to the module that it replaces.

mod dvi;
pub(crate) mod scenario;
pub(crate) mod stimulus;
#[cfg(test)]
pub(crate) mod tests;

use panelbench_hdl::bridge::{Fit, Video};
use panelbench_model::module::DisplayModule;
use panelbench_vectors::{Chip, Error};

/// The chip whose blocks the bridge is made of.
const STANDS_IN_FOR: Chip = Chip::ST7789;

const MY: u8 = 0x80;
const MX: u8 = 0x40;
const MV: u8 = 0x20;

/// The settings that show upright what a host draws on `module` turned clockwise by
/// `quarter_turns`.
pub(crate) fn fit(
    module: &DisplayModule,
    quarter_turns: usize,
    video: Video,
) -> Result<Fit, Error> {
    let fits = |module: &DisplayModule| module.device == STANDS_IN_FOR.name();
    if !fits(module) {
        let fitting = DisplayModule::all().iter().filter(|module| fits(module));
        let fitting: Vec<_> = fitting.map(|module| module.name).collect();
        return Err(Error::new(
            format!(
                "the bridge stands in for an {STANDS_IN_FOR}, but the module {} has an {}",
                module.name, module.device
            ),
            format!("use one of {}", fitting.join(", ")),
        ));
    }
    let fit = turned(module, quarter_turns, video);
    if fit.scale() == 0 {
        let ((width, height), name) = (fit.size, video.name());
        let degrees = 90 * best_turns(module, video);
        return Err(Error::new(
            format!("a picture of {width} x {height} does not fit the video {name}"),
            format!("use --rotate {degrees}, or a larger --video"),
        ));
    }
    Ok(fit)
}

/// One quarter turn if that makes the picture larger, and otherwise none.
pub(crate) fn best_turns(module: &DisplayModule, video: Video) -> usize {
    let scale = |turns| turned(module, turns, video).scale();
    usize::from(scale(1) > scale(0))
}

fn turned(module: &DisplayModule, quarter_turns: usize, video: Video) -> Fit {
    let rotation = module.rotations()[quarter_turns % 4];
    let [exchanged, x_backwards, y_backwards] = [MV, MX, MY].map(|bit| rotation.madctl & bit != 0);
    let start = |backwards, offset, size| if backwards { offset + size - 1 } else { offset };
    Fit {
        video,
        size: rotation.size,
        corner: (
            start(x_backwards, module.offset.0, module.size.0),
            start(y_backwards, module.offset.1, module.size.1),
        ),
        exchanged,
        backwards: (x_backwards, y_backwards),
        inverted: module.inverted,
    }
}
