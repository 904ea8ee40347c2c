//! The glass in front of a controller.
//!
//! A controller drives the same `screen` whatever it is bonded to. A [`DisplayModule`] says which part of
//! that a person sees, which way round, and in which colours.
//!
//! ```
//! use panelbench_model::module::DisplayModule;
//!
//! let module = DisplayModule::named("st7789-135x240").unwrap();
//! let landscape = module.rotations()[1];
//! assert_eq!((landscape.madctl, landscape.offset), (0x60, (40, 53)));
//! ```

mod catalogue;
mod released;
mod rotation;

use std::fmt;

use crate::{Frame, Pixel};

pub use released::Module;
pub use rotation::Rotation;

/// A controller with its glass. Sizes and offsets are (columns, rows) in the controller's own
/// orientation. Makers change glass without notice, so any field may be replaced;
/// [`DisplayModule::validate`] says whether the result can exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DisplayModule {
    /// `DEVICE-WIDTHxHEIGHT`, with a suffix for the less common glass of one size.
    pub name: &'static str,
    /// What it is sold as.
    pub about: &'static str,
    /// The controller's name, in lower case.
    pub device: &'static str,
    /// The size of frame memory, as the module straps it.
    pub memory: (u16, u16),
    /// The visible pixels.
    pub size: (u16, u16),
    /// The memory cell behind the first visible pixel.
    pub offset: (u16, u16),
    /// The glass shows a negative until inversion is on.
    pub inverted: bool,
    /// Red and blue are exchanged until the BGR bit is set.
    pub bgr: bool,
    /// Text reads backwards until the columns are reversed.
    pub mirrored: bool,
    /// The glass is held a quarter turn anticlockwise, as in the calculators.
    pub sideways: bool,
    /// The glass is the disc that fits `size`. Its corners are black in every picture.
    pub round: bool,
    /// It has a pin for chip select. Without one it needs SPI mode 3.
    pub has_select: bool,
    /// Undriven, it looks as it does at level 0, which is how the calculators' emulators draw it.
    rests_at_zero: bool,
    /// The product that it is built into leaves BGR set against this glass, and sends blue first.
    #[doc(hidden)]
    pub sent_blue_first: bool,
}

impl DisplayModule {
    /// Every known module.
    pub fn all() -> &'static [Self] {
        &catalogue::MODULES
    }

    /// The known module of this name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let mut all = Self::all().iter().copied();
        all.find(|module| module.name.eq_ignore_ascii_case(name))
    }

    /// Glass that shows all of memory just as the controller drives it.
    pub const fn plain(device: &'static str, memory: (u16, u16)) -> Self {
        Self {
            name: "custom",
            about: "plain glass",
            device,
            memory,
            size: memory,
            offset: (0, 0),
            inverted: false,
            bgr: false,
            mirrored: false,
            sideways: false,
            round: false,
            has_select: true,
            rests_at_zero: false,
            sent_blue_first: false,
        }
    }

    /// Fails if the glass is empty or reaches past frame memory.
    pub fn validate(&self) -> Result<(), Misfit> {
        let fits = |offset: u16, size: u16, memory: u16| {
            size > 0 && offset.checked_add(size).is_some_and(|end| end <= memory)
        };
        let columns = fits(self.offset.0, self.size.0, self.memory.0);
        let rows = fits(self.offset.1, self.size.1, self.memory.1);
        (columns && rows).then_some(()).ok_or(Misfit(*self))
    }

    /// Width and height as the module is held.
    pub fn held_size(&self) -> (u16, u16) {
        let (columns, rows) = self.size;
        if self.sideways {
            (rows, columns)
        } else {
            (columns, rows)
        }
    }

    /// What a person sees while the controller drives `screen`.
    pub fn glass(&self, screen: &Frame) -> Frame {
        let (width, height) = self.held_size();
        let mut glass = Frame::new(width, height);
        for y in 0..height {
            for x in (0..width).filter(|&x| self.has_pixel(x, y)) {
                let (column, row) = self.source(x, y);
                let driven = screen.get(column, row).unwrap_or(Pixel::BLACK);
                glass.set(x, y, self.filter(driven));
            }
        }
        glass
    }

    /// What a person sees while nothing drives the glass, as when the controller is asleep or held
    /// in reset: TN glass lets the backlight through, and IPS glass blocks it.
    pub fn undriven_glass(&self) -> Frame {
        let (width, height) = self.memory;
        let mut screen = Frame::new(width, height);
        if !self.rests_at_zero {
            for (x, y) in (0..height).flat_map(|y| (0..width).map(move |x| (x, y))) {
                screen.set(x, y, Pixel::WHITE);
            }
        }
        self.glass(&screen)
    }

    /// Whether (x, y) is on the glass as held, and not beyond its edge or in a round one's corner.
    pub fn has_pixel(&self, x: u16, y: u16) -> bool {
        let (width, height) = self.held_size();
        let from_centre = |at: u16, size: u16| (2.0 * f64::from(at) + 1.0) / f64::from(size) - 1.0;
        let in_disc = || from_centre(x, width).hypot(from_centre(y, height)) <= 1.0;
        x < width && y < height && (!self.round || in_disc())
    }

    /// The place on the screen that shows at (x, y) of the glass as held.
    fn source(&self, x: u16, y: u16) -> (u16, u16) {
        let last = self.size.0 - 1;
        let (column, row) = if self.sideways { (last - y, x) } else { (x, y) };
        let column = if self.mirrored { last - column } else { column };
        (
            self.offset.0.saturating_add(column),
            self.offset.1.saturating_add(row),
        )
    }

    fn filter(&self, driven: Pixel) -> Pixel {
        let pixel = if self.bgr { driven.reversed() } else { driven };
        if self.inverted {
            pixel.inverted()
        } else {
            pixel
        }
    }
}

/// Glass that does not lie within its controller's memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Misfit(DisplayModule);

impl fmt::Display for Misfit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ((width, height), (x, y)) = (self.0.size, self.0.offset);
        let (columns, rows) = self.0.memory;
        write!(
            f,
            "glass of {width} x {height} at ({x}, {y}) does not fit a memory of {columns} x {rows}"
        )
    }
}

impl std::error::Error for Misfit {}

#[cfg(test)]
mod tests {
    use super::*;

    /// The glass of `name` when the screen is black but for one pixel.
    fn seen(name: &str, x: u16, y: u16) -> Frame {
        let module = DisplayModule::named(name).unwrap();
        let mut screen = Frame::new(module.memory.0, module.memory.1);
        screen.set(x, y, Pixel([60, 20, 1]));
        module.glass(&screen)
    }

    #[test]
    fn every_module_fits_its_memory_and_has_a_name_of_its_own() {
        for module in DisplayModule::all() {
            assert_eq!(module.validate(), Ok(()));
            assert_eq!(DisplayModule::named(module.name), Some(*module));
            let stem = format!("{}-{}x{}", module.device, module.size.0, module.size.1);
            assert!(module.sideways || module.name.starts_with(&stem), "{stem}");
        }
    }

    #[test]
    fn ips_glass_shows_a_cropped_negative() {
        let glass = seen("st7789-135x240", 53, 42);
        assert_eq!((glass.width(), glass.height()), (135, 240));
        assert_eq!(glass.get(1, 2), Some(Pixel([3, 43, 62])));
        assert_eq!(glass.get(0, 0), Some(Pixel::WHITE));
    }

    #[test]
    fn the_ili9341_module_mirrors_columns_and_exchanges_red_and_blue() {
        let glass = seen("ili9341-240x320", 1, 2);
        assert_eq!(glass.get(238, 2), Some(Pixel([1, 20, 60])));
    }

    #[test]
    fn the_ce_is_held_a_quarter_turn_anticlockwise() {
        let glass = seen("ti84pce", 238, 300);
        assert_eq!((glass.width(), glass.height()), (320, 240));
        assert_eq!(glass.get(300, 1), Some(Pixel([60, 20, 1])));
    }

    #[test]
    fn the_cse_shows_the_screen_transposed_exchanged_and_inverted() {
        let glass = seen("ti84pcse", 1, 300);
        assert_eq!(glass.get(300, 1), Some(Pixel([62, 43, 3])));
    }

    #[test]
    fn undriven_glass_is_white_if_tn_and_black_if_ips() {
        let at_rest = |name| {
            DisplayModule::named(name)
                .unwrap()
                .undriven_glass()
                .get(9, 9)
        };
        assert_eq!(at_rest("ili9341-240x320"), Some(Pixel::WHITE));
        assert_eq!(at_rest("st7789-240x240"), Some(Pixel::BLACK));
        assert_eq!(at_rest("ti84pce"), Some(Pixel::BLACK));
    }

    #[test]
    fn round_glass_reaches_the_middle_of_each_side_and_has_black_corners() {
        let glass = seen("gc9a01-240x240", 100, 100);
        for (x, y) in [(0, 120), (239, 119), (120, 0), (119, 239), (35, 35)] {
            assert_eq!(glass.get(x, y), Some(Pixel::WHITE), "({x}, {y})");
        }
        for (x, y) in [(0, 0), (34, 34), (205, 205), (0, 239)] {
            assert_eq!(glass.get(x, y), Some(Pixel::BLACK), "({x}, {y})");
        }
    }

    #[test]
    fn glass_that_reaches_past_memory_is_refused() {
        let mut module = DisplayModule::named("st7789-240x240").unwrap();
        module.offset = (0, 80);
        assert_eq!(module.validate(), Ok(()));
        module.offset = (0, 81);
        assert_eq!(
            module.validate().unwrap_err().to_string(),
            "glass of 240 x 240 at (0, 81) does not fit a memory of 240 x 320"
        );
        module.offset = (u16::MAX, 0);
        assert!(module.validate().is_err());
    }
}
