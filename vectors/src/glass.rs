//! Changes to the description of a module's glass.

use std::str::FromStr;

use crate::error::{Error, Result, quoted};
use crate::names::{choose, named_enum};
use crate::units::{parse_integer, parse_switch};

named_enum! {
    /// The order of the colour filters.
    pub enum ColourOrder as "colour order" {
        /// Red shows as red.
        Rgb = "rgb",
        /// Red and blue are exchanged.
        Bgr = "bgr",
    }
}

/// Fields that replace those of the module. On a command line they are written
/// `key=value`, several with commas between them.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct GlassOverrides {
    /// Visible columns.
    pub width: Option<u16>,
    /// Visible rows.
    pub height: Option<u16>,
    /// The memory column of the first visible pixel.
    pub x: Option<u16>,
    /// The memory row of the first visible pixel.
    pub y: Option<u16>,
    /// Whether the glass shows a negative until inversion is on.
    pub inverted: Option<bool>,
    /// The order of the colour filters.
    pub order: Option<ColourOrder>,
    /// Whether left and right are exchanged.
    pub mirror: Option<bool>,
}

impl GlassOverrides {
    pub(crate) const KEYS: [&str; 7] = ["width", "height", "x", "y", "inverted", "order", "mirror"];

    /// Whether nothing is overridden.
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// These overrides, replaced by those that `later` gives.
    #[must_use]
    pub fn overlaid(self, later: Self) -> Self {
        Self {
            width: later.width.or(self.width),
            height: later.height.or(self.height),
            x: later.x.or(self.x),
            y: later.y.or(self.y),
            inverted: later.inverted.or(self.inverted),
            order: later.order.or(self.order),
            mirror: later.mirror.or(self.mirror),
        }
    }

    pub(crate) fn set(&mut self, key: &str, value: &str) -> Result<()> {
        let key = choose("glass key", key, &Self::KEYS, |key| key)?;
        let offset = || parse_integer(value, key, u16::MAX.into()).map(|n| n as u16);
        let size = || match offset()? {
            0 => Err(Error::new(
                format!("the glass's {key} is 0"),
                "use 1 or more",
            )),
            size => Ok(size),
        };
        match key {
            "width" => self.width = Some(size()?),
            "height" => self.height = Some(size()?),
            "x" => self.x = Some(offset()?),
            "y" => self.y = Some(offset()?),
            "inverted" => self.inverted = Some(parse_switch(value, key)?),
            "order" => self.order = Some(value.parse()?),
            _ => self.mirror = Some(parse_switch(value, key)?),
        }
        Ok(())
    }
}

impl FromStr for GlassOverrides {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut overrides = Self::default();
        for setting in text.split(',') {
            let (key, value) = setting.split_once('=').ok_or_else(|| {
                let cause = format!("the glass setting {} has no `=`", quoted(setting));
                Error::new(cause, "write it like x=52 or order=bgr")
            })?;
            overrides.set(key, value)?;
        }
        Ok(overrides)
    }
}
