//! The list of designs.

use std::fmt;
use std::sync::LazyLock;

use panelbench_netlist::Top;

use crate::driver::{Link, Stream};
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

/// A design's name, what sets this form of it apart, and how it is built.
type Variant = (&'static str, &'static str, fn() -> Box<dyn Top>);

/// The forms that options give a design. They are linted and proved as the usual ones are.
const VARIANTS: &[Variant] = &[
    ("driver", "for the ILI9335", || {
        let chip = driver::Chip::named(ili9335::NAME).expect("the driver starts every chip");
        let fit = driver::Fit::with_every_option(Link::Parallel, Stream::Marked);
        driver::Fit { chip, ..fit }.build()
    }),
    ("driver", "with AXI", || {
        driver::Fit::with_every_option(Link::ThreeWire, Stream::Axi).build()
    }),
    ("bridge", "with DVI", || bridge::Fit::on_dvi().build()),
];

/// A block that can be exported as Verilog.
#[derive(Clone, Copy, Debug)]
pub struct Export {
    /// The design's name, and that of the top module.
    pub name: &'static str,
    /// For a DCS chip on the 8080 bus, its data lines. None for a design's usual export.
    pub i8080_lines: Option<u8>,
    variant: Option<&'static Variant>,
}

impl fmt::Display for Export {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.i8080_lines, self.variant) {
            (Some(lines), _) => write!(f, "{} on {lines} data lines", self.name),
            (_, Some((_, label, _))) => write!(f, "{} {label}", self.name),
            _ => f.write_str(self.name),
        }
    }
}

impl Export {
    /// Every export, each design's usual one first.
    pub fn all() -> impl Iterator<Item = Self> {
        let usual = designs().iter().filter(|design| design.export.is_some());
        let usual = usual.map(|design| (design.name, None));
        let chips = dcs::chips::ALL.iter();
        let parallel = chips.flat_map(|chip| [8, 16].map(|lines| (chip.name, Some(lines))));
        let plain = usual
            .chain(parallel)
            .map(|(name, lines)| (name, lines, None));
        let variants = VARIANTS
            .iter()
            .map(|variant| (variant.0, None, Some(variant)));
        plain
            .chain(variants)
            .map(|(name, i8080_lines, variant)| Self {
                name,
                i8080_lines,
                variant,
            })
    }

    /// The export of this name with these lines, if there is one.
    pub fn find(name: &str, i8080_lines: Option<u8>) -> Option<Self> {
        Self::all().find(|export| (export.name, export.i8080_lines) == (name, i8080_lines))
    }

    fn chip(&self) -> Option<(&'static dcs::chips::Description, u8)> {
        let chip = dcs::chips::ALL.iter().find(|chip| chip.name == self.name);
        chip.zip(self.i8080_lines)
    }

    /// Builds the block.
    pub fn build(&self) -> Box<dyn Top> {
        if let Some((chip, lines)) = self.chip() {
            return chip.export_on_i8080(lines == 16);
        } else if let Some((.., build)) = self.variant {
            return build();
        }
        let design = designs().iter().find(|design| design.name == self.name);
        design
            .and_then(|design| design.export)
            .expect("it is one of `all`")()
    }

    /// How many times the chip's own rate its `clock` has to run at.
    pub fn clock_factor(&self) -> u8 {
        self.chip()
            .map_or(1, |(chip, lines)| chip.i8080_clock_factor(lines))
    }
}
