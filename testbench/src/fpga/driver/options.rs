//! The driver's options, checked against the module and its chip.

use panelbench_core::config::PanelConfig;
use panelbench_hdl::driver::{self, Fit, Ports};
use panelbench_model::module::DisplayModule;
use panelbench_vectors::units::format_frequency;
use panelbench_vectors::{Chip, Error, Link};

/// Each link, and the driver's name for it.
const LINKS: [(Link, driver::Link); 5] = [
    (Link::SPI8, driver::Link::Spi),
    (Link::SPI9, driver::Link::ThreeWire),
    (Link::SPI16, driver::Link::Shield),
    (Link::I8080, driver::Link::Parallel),
    (Link::I8080_16, driver::Link::ParallelWide),
];

/// What is asked for beyond the module. The default changes nothing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Choices {
    pub link: Option<Link>,
    /// The most that SCK or WR may run at.
    pub sck_hz: Option<u64>,
    pub spi_mode: Option<u8>,
    pub ports: Ports,
}

impl Choices {
    /// The slowest clock from which the bus clock can be made.
    pub fn least_clock_hz(&self) -> u64 {
        let fit = Fit {
            link: self.link.map_or(driver::Link::Spi, own_link),
            ..Fit::default()
        };
        self.sck_hz.unwrap_or(0).saturating_mul(fit.least_divisor())
    }

    /// Fails unless the module can be driven so, whatever the clock.
    pub fn check(&self, module: &DisplayModule) -> Result<(), Error> {
        let (chip, name): (Chip, _) = (module.device.parse()?, module.name);
        let link = self.link.unwrap_or(chip.usual_link());
        chip.check_link(link)?;
        if !module.has_select && link != Link::SPI8 {
            let cause = format!("the module {name} has no pins for the {link} bus");
            return Err(Error::new(cause, "leave out --bus"));
        }
        let refusal = match self.spi_mode {
            Some(_) if !link.is_serial() => {
                Some((format!("the {link} bus is not SPI"), "leave out --spi-mode"))
            }
            Some(mode @ (1 | 2)) => Some((
                format!(
                    "the {chip} takes data as SCK rises, and in SPI mode {mode} it changes then"
                ),
                "use --spi-mode 0 or 3",
            )),
            Some(3) if link == Link::SPI16 => Some((
                "the shield counts the falls of SCK, and SPI mode 3 begins with one".to_owned(),
                "use --spi-mode 0",
            )),
            Some(0) if !module.has_select => Some((
                format!("the module {name} has no chip select, and stays blank in SPI mode 0"),
                "use --spi-mode 3",
            )),
            _ => None,
        };
        if let Some((cause, cure)) = refusal {
            return Err(Error::new(cause, cure));
        }
        let (_, fastest) = PanelConfig::new(chip, link).write_clocks_hz();
        let allowed = u64::from(Fit::SLOWEST_BUS_HZ)..=fastest;
        match self.sck_hz.filter(|hertz| !allowed.contains(hertz)) {
            Some(hertz) => Err(Error::new(
                format!(
                    "the driver cannot run the {link} bus of the {chip} at {}",
                    format_frequency(hertz)
                ),
                format!(
                    "give --sck from {} to {}, the fastest that boards are known to work at",
                    format_frequency(*allowed.start()),
                    rounded(fastest)
                ),
            )),
            None => Ok(()),
        }
    }

    /// [`fit`](super::fit), with these choices. The bus gets the fastest clock that `clock_hz` can
    /// be divided to without passing the one asked for.
    pub fn fit(
        &self,
        module: &DisplayModule,
        quarter_turns: usize,
        clock_hz: u64,
    ) -> Result<Fit, Error> {
        self.check(module)?;
        let plain = super::fit(module, quarter_turns, clock_hz)?;
        Ok(Fit {
            link: self.link.map_or(plain.link, own_link),
            bus_limit_hz: self.sck_hz.and_then(|hertz| hertz.try_into().ok()),
            sck_rests_high: self.spi_mode.map_or(plain.sck_rests_high, |mode| mode == 3),
            ports: self.ports,
            ..plain
        })
    }
}

fn own_link(link: Link) -> driver::Link {
    let pair = LINKS.iter().find(|pair| pair.0 == link);
    pair.expect("a test drives every link").1
}

/// The panel that a driver is built for, without its glass.
pub(super) fn panel(fit: &Fit) -> PanelConfig {
    let chip = fit
        .chip
        .name()
        .parse()
        .expect("both sides name a chip alike");
    let pair = LINKS.iter().find(|pair| pair.1 == fit.link);
    PanelConfig::new(chip, pair.expect("a test drives every link").0)
}

/// To three digits, downwards.
fn rounded(hertz: u64) -> String {
    let unit = 10_u64.pow(hertz.max(1).ilog10().saturating_sub(2));
    format_frequency(hertz / unit * unit)
}

fn bus_hz(fit: &Fit) -> u64 {
    u64::from(fit.clock_hz) / fit.divisor()
}

/// The bus clock, and the frames that it has time for.
pub(crate) fn pace(fit: &Fit) -> String {
    let clocks = match fit.ports.te {
        true => fit
            .clocks_per_frame()
            .next_multiple_of(fit.clocks_per_scan()),
        false => fit.clocks_per_frame(),
    };
    let clock = match (fit.link.is_serial(), fit.sck_rests_high) {
        (true, true) => "SCK in SPI mode 3",
        (true, false) => "SCK in SPI mode 0",
        (false, _) => "WR",
    };
    let frames = f64::from(fit.clock_hz) / clocks as f64;
    format!(
        "{clock} runs at {}, for up to {frames:.1} whole frames a second.",
        rounded(bus_hz(fit))
    )
}

/// What its user should know of a driver that is built so.
pub(crate) fn notes(fit: &Fit) -> Vec<String> {
    let (panel, hertz) = (panel(fit), bus_hz(fit));
    let (rated, fastest) = panel.write_clocks_hz();
    let mut notes = Vec::new();
    if hertz > rated {
        notes.push(format!(
            "{} is above the {}'s rating of {}; many boards work up to {}, so keep the wires short, \
             and lower --sck if pixels go astray",
            rounded(hertz),
            panel.chip,
            rounded(rated),
            rounded(fastest),
        ));
    }
    let asked = fit.bus_limit_hz.map(u64::from);
    if let Some(asked) = asked.filter(|&asked| hertz < asked - asked / 10) {
        notes.push(format!(
            "the bus clock is `clock` over an even number, and the nearest below {} is {}",
            format_frequency(asked),
            rounded(hertz),
        ));
    }
    if fit.ports.te && !fit.is_tear_free() {
        notes.push(
            match fit.writes_along_scan() {
                true => {
                    "the scan overtakes a whole frame, which can tear in spite of TE; raise --sck, \
                     or update less with --window"
                }
                false => {
                    "this rotation writes across the scan, so a whole frame can tear in spite of \
                      TE; use another --rotate, or update less with --window"
                }
            }
            .to_owned(),
        );
    }
    notes
}
