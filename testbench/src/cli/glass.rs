//! The options that put glass in front of a panel.

use panelbench_core::config;
use panelbench_vectors::{Chip, GlassOverrides, TestVector};

use crate::error::{Error, Result};

#[derive(clap::Args, Clone, Debug, Default)]
pub(super) struct Glass {
    /// The glass in front of the panel's controller; `panelbench list modules` names them
    #[arg(long, value_name = "M")]
    module: Option<String>,
    /// Replace its fields, as in x=24,order=rgb: width, height, x, y, inverted, order, mirror
    #[arg(long = "glass", value_name = "KEY=VALUE")]
    overrides: Vec<GlassOverrides>,
}

impl Glass {
    /// The chip of the module, if one is named.
    pub fn chip(&self) -> Result<Option<Chip>> {
        let chip = |name: &String| config::module(name.trim())?.device.parse();
        Ok(self.module.as_ref().map(chip).transpose()?)
    }

    /// Fails if there is any, for `--device video`.
    pub fn refuse(&self) -> Result<()> {
        match self.module.is_none() && self.overrides.is_empty() {
            true => Ok(()),
            false => Err(Error::input(
                "the video monitor has no glass",
                "leave out --module and --glass",
            )),
        }
    }

    /// Puts the options in place of what a panel's vector says.
    pub fn fit(&self, mut vector: TestVector) -> TestVector {
        if vector.host.is_none() {
            let module = self.module.as_ref().map(|name| name.trim().to_lowercase());
            vector.module = module.or(vector.module);
            let overrides = self.overrides.iter().copied();
            vector.glass = overrides.fold(vector.glass, GlassOverrides::overlaid);
        }
        vector
    }
}
