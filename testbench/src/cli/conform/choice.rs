//! The options that `conform` and `stimulus` share.

use panelbench_core::config::PanelConfig;
use panelbench_core::conform::{Area, Feature};
use panelbench_vectors::units::parse_frequency;
use panelbench_vectors::{Chip, Link, TestVector, choose};

use crate::cli::Glass;
use crate::error::{Error, Result};

/// The options that choose the traffic.
#[derive(clap::Args)]
pub(in crate::cli) struct Choice {
    /// The chip that the design stands in for [default: that of --module or of the vector]
    #[arg(long, value_name = "D")]
    device: Option<Chip>,
    /// The wires: spi8 (with D/C), spi9 (3-wire), spi16 (a shield), i8080 or i8080-16 [default: guessed]
    #[arg(long, value_name = "B")]
    pub bus: Option<Link>,
    #[command(flatten)]
    glass: Glass,
    /// The pixels that the design keeps, such as 240x240. One that is wider than the chip lies on its side [default: what its ports reach]
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    pub size: Option<(u16, u16)>,
    /// The bus clock [default: an eighth of the design's clock, within the chip's rating]
    #[arg(long, value_name = "RATE", value_parser = parse_clock)]
    pub sck: Option<u64>,
    /// Only these features; `all` includes the extra ones. `panelbench list features` names them
    #[arg(long, value_name = "FEATURE", value_delimiter = ',', value_parser = parse_feature)]
    only: Vec<&'static str>,
    /// Not these features
    #[arg(long, value_name = "FEATURE", value_delimiter = ',', value_parser = parse_feature)]
    skip: Vec<&'static str>,
    /// Chooses the random traffic
    #[arg(long, value_name = "N", default_value_t = 1)]
    pub seed: u64,
    /// How many random scenes follow each feature's directed ones
    #[arg(long, value_name = "N", default_value_t = 16, value_parser = clap::value_parser!(u16).range(..=10_000))]
    pub cases: u16,
}

impl Choice {
    /// The panel, on the bus that is given or else on its usual one.
    pub fn panel(&self, vector: Option<&TestVector>) -> Result<PanelConfig> {
        let chip = self
            .device
            .or(self.glass.chip()?)
            .or(vector.map(|it| it.chip));
        let chip = chip.ok_or_else(|| {
            Error::input(
                "the chip is not given",
                "add --device, as in --device st7789",
            )
        })?;
        let link = self.bus.unwrap_or(chip.usual_link());
        chip.check_link(link)?;
        let config = PanelConfig::of(&self.glass.fit(TestVector::new(chip, link)))?;
        panelbench_core::conform::Plan::new(config)?;
        Ok(config)
    }

    /// Whether the feature is one of this call's, though perhaps one to skip.
    pub fn lists(&self, feature: &Feature) -> bool {
        self.only.is_empty() && !feature.is_extra || self.only.contains(&ALL) || self.names(feature)
    }

    pub fn names(&self, feature: &Feature) -> bool {
        self.only.contains(&feature.name)
    }

    pub fn skips(&self, feature: &Feature) -> bool {
        self.skip.contains(&feature.name) || self.skip.contains(&ALL)
    }
}

const ALL: &str = "all";

fn parse_feature(name: &str) -> Result<&'static str> {
    let names: Vec<_> = Feature::all()
        .iter()
        .map(|it| it.name)
        .chain([ALL])
        .collect();
    Ok(choose("feature", name, &names, |name| name)?)
}

fn parse_size(text: &str) -> Result<(u16, u16), String> {
    let text = text.to_lowercase();
    let sides = text
        .split_once(['x', '\u{D7}'])
        .and_then(|(width, height)| width.trim().parse().ok().zip(height.trim().parse().ok()));
    let (width, height) = Area::LEAST;
    let fitting = sides.filter(|size: &(u16, u16)| size.0 >= width && size.1 >= height);
    fitting.ok_or_else(|| {
        format!("write a width and a height of at least {width}x{height}, such as 240x240")
    })
}

fn parse_clock(text: &str) -> Result<u64> {
    match parse_frequency(text)? {
        hertz @ 1_000..=1_000_000_000 => Ok(hertz),
        _ => Err(Error::input(
            "that clock is out of range",
            "give 1kHz to 1GHz",
        )),
    }
}
