//! The controllers, as far as the formats have to know them.

use crate::error::{Error, Result, quoted};
use crate::link::Link;
use crate::names::{either, named_handle};

/// How the words on a link are addressed.
#[doc(hidden)]
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Protocol {
    /// MIPI DCS: a command byte and its parameter bytes. Vectors say `cmd`.
    Dcs,
    /// An index of two bytes, and registers of 16 bits. Vectors say `reg`.
    Indexed,
}

struct Description {
    name: &'static str,
    protocol: Protocol,
    /// The usual one is first.
    links: &'static [Link],
    straps: &'static [(u16, u16)],
}

const USUAL_LINKS: &[Link] = &[Link::SPI8, Link::SPI9, Link::I8080, Link::I8080_16];

const fn dcs(name: &'static str, links: &'static [Link]) -> Description {
    Description {
        name,
        protocol: Protocol::Dcs,
        links,
        straps: &[],
    }
}

named_handle! {
    /// An LCD controller: a vector's `device`.
    pub struct Chip(Description) as "device" {
        /// Sitronix ST7789, 240 x 320.
        ST7789 = dcs("st7789", USUAL_LINKS),
        /// Ilitek ILI9486, 320 x 480.
        ILI9486 = dcs("ili9486", &[Link::SPI16, Link::SPI8, Link::SPI9, Link::I8080, Link::I8080_16]),
        /// Ilitek ILI9341, 240 x 320.
        ILI9341 = dcs("ili9341", USUAL_LINKS),
        /// Sitronix ST7735, up to 132 x 162.
        ST7735 = Description {
            straps: &[(132, 162), (128, 160), (132, 132)],
            ..dcs("st7735", USUAL_LINKS)
        },
        /// Ilitek ILI9335, 240 x 320, with registers in place of DCS commands.
        ILI9335 = Description {
            name: "ili9335",
            protocol: Protocol::Indexed,
            links: &[Link::I8080],
            straps: &[],
        },
        /// Sitronix ST7796, 320 x 480.
        ST7796 = dcs("st7796", USUAL_LINKS),
        /// Ilitek ILI9488, 320 x 480.
        ILI9488 = dcs("ili9488", USUAL_LINKS),
        /// GalaxyCore GC9A01, 240 x 240.
        GC9A01 = dcs("gc9a01", USUAL_LINKS),
        /// Ilitek ILI9342, 320 x 240.
        ILI9342 = dcs("ili9342", USUAL_LINKS),
    }
}

impl Chip {
    /// The links that the chip takes, the usual one first.
    pub const fn links(self) -> &'static [Link] {
        self.0.links
    }

    /// The link on which its modules are commonly sold.
    pub const fn usual_link(self) -> Link {
        self.0.links[0]
    }

    #[doc(hidden)]
    pub const fn protocol(self) -> Protocol {
        self.0.protocol
    }

    /// Fails, with a list of what fits, if the chip lacks `link`.
    pub fn check_link(self, link: Link) -> Result<()> {
        if self.links().contains(&link) {
            return Ok(());
        }
        let names: Vec<_> = self.links().iter().map(|link| link.name()).collect();
        Err(Error::new(
            format!("the {self} has no {link} bus"),
            format!("use {}", either(&names)),
        ))
    }

    /// The memory sizes (width, height) that a module can strap the chip to,
    /// the default first. Empty where the size is fixed.
    pub const fn memory_straps(self) -> &'static [(u16, u16)] {
        self.0.straps
    }

    /// Reads one of [`Self::memory_straps`], written like `128x160`.
    pub fn parse_memory(self, text: &str) -> Result<(u16, u16)> {
        let names = self.strap_names();
        let wanted = text.to_lowercase().replace(' ', "").replace('\u{D7}', "x");
        if let Some(index) = names.iter().position(|name| *name == wanted) {
            return Ok(self.memory_straps()[index]);
        }
        let cure = match names.is_empty() {
            true => "its size is fixed, so leave `memory` out".to_owned(),
            false => format!("use {}", either(&names)),
        };
        Err(Error::new(
            format!("the {self} cannot be strapped to {}", quoted(text)),
            cure,
        ))
    }

    pub(crate) fn strap_names(self) -> Vec<String> {
        let name = |(width, height): &(u16, u16)| format!("{width}x{height}");
        self.memory_straps().iter().map(name).collect()
    }
}
