//! How fast a design's clocks are, at its inputs and where a generator inside it has no source.

use panelbench_hdl::driver::Fit;
use panelbench_vectors::units::parse_frequency;

use super::inputs::Drive;
use super::outline::Instance;
use super::project::Project;
use super::verilog::in_word;
use super::{Request, names, primitives};
use crate::error::{Error, Result};

/// The source of a frequency that nothing gives away.
pub(super) const ASSUMED: &str = "assumed";

/// A clock that is put on the output of a module which has no source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct InnerClock {
    pub module: String,
    pub port: String,
    pub net: String,
    pub hertz: u64,
}

impl InnerClock {
    /// Whether `--clock` means it. A net may be given with its path.
    pub fn is_called(&self, name: &str) -> bool {
        let name = name.rsplit('.').next().unwrap_or(name);
        self.net.eq_ignore_ascii_case(name) || self.port.eq_ignore_ascii_case(name)
    }
}

pub(super) fn is_rate(given: &str) -> bool {
    given.starts_with(|c: char| c.is_ascii_digit())
}

pub(super) fn clock_rate(text: &str) -> Result<u64> {
    match parse_frequency(text)? {
        hertz @ 1..=1_000_000_000 => Ok(hertz),
        _ => Err(Error::input(
            format!("--clock: {text} is out of range"),
            "give 1Hz to 1GHz",
        )),
    }
}

pub(super) fn given_clock(hertz: u64) -> Drive {
    let source = "given";
    Drive::Clock { hertz, source }
}

/// The last resort is the clock of the exported `driver`.
pub(super) fn default_clock(name: &str, request: &Request, project: &Project) -> Drive {
    let hierarchy = project.hierarchy();
    let instances = || hierarchy.iter().flat_map(|unit| &unit.instances);
    let has_pll = instances().any(|each| is_generator(&each.module));
    let by_parameter = || {
        let mut all = request
            .parameters
            .iter()
            .chain(&hierarchy.first()?.parameters);
        all.find_map(|(name, value)| names::hertz_of_parameter(name, value))
    };
    let by_comment = || {
        let text = &project.top_file().text[hierarchy.first()?.span.start..];
        let mut lines = text
            .lines()
            .filter(|line| line.split(|c| !in_word(c)).any(|word| word == name));
        [lines.next(), lines.next()]
            .into_iter()
            .flatten()
            .find_map(names::hertz_of_comment)
    };
    // icepll and ecppll leave the frequency in a comment and in an attribute.
    let by_pll_tool = || {
        let mut lines = project.needed_files().flat_map(|file| file.text.lines());
        lines.find_map(|line| match line.split_once("FREQUENCY_PIN_CLKI") {
            Some((_, rest)) => names::plausible(rest.split('"').nth(1)?.parse::<f64>().ok()? * 1e6),
            None => names::hertz_of_comment(line.split_once("Given input frequency")?.1),
        })
    };
    let is_ice40 = instances().any(|each| each.module.starts_with("SB_PLL40"));
    let usual = if is_ice40 {
        12_000_000
    } else {
        Fit::default().clock_hz.into()
    };
    // Behind a PLL, a parameter more likely speaks of its output.
    let clues = [
        (
            instances().find_map(reference_hertz).or_else(by_pll_tool),
            "from its PLL",
        ),
        (names::hertz_of_clock(name), "from its name"),
        (by_parameter().filter(|_| !has_pll), "from a parameter"),
        (by_comment(), "from a comment"),
        (by_parameter(), "from a parameter"),
    ];
    let found = clues
        .into_iter()
        .find_map(|(hertz, source)| Some((hertz?, source)));
    let (hertz, source) = found.unwrap_or((usual, ASSUMED));
    Drive::Clock { hertz, source }
}

/// The frequency that a PLL's parameters say that its input has.
fn reference_hertz(instance: &Instance) -> Option<u64> {
    instance.parameters.iter().find_map(|(name, value)| {
        let digits = value.trim_matches('"').split(' ').next()?;
        let number: f64 = digits.replace('_', "").parse().ok()?;
        names::plausible(match &name[..] {
            "FCLKIN" | "reference_clock_frequency" => number * 1e6,
            "CLKIN1_PERIOD" => 1e9 / number,
            "inclk0_input_frequency" => 1e12 / number,
            _ => return None,
        })
    })
}

fn is_generator(module: &str) -> bool {
    let module = module.to_ascii_lowercase();
    ["pll", "mmcm", "dcm", "clk", "clock", "osc"]
        .iter()
        .any(|part| module.contains(part))
}

/// The ports of a module with no source that may give clocks, with their nets.
fn outputs(instance: &Instance) -> impl Iterator<Item = &(String, String)> {
    instance.connections.iter().filter(|(port, net)| {
        let lower = port.to_ascii_lowercase();
        let is_input =
            ["in", "ref", "fb"].iter().any(|part| lower.contains(part)) || lower.ends_with("clki");
        let is_control = names::is_reset(port) || names::is_lock(port);
        !is_input && !is_control && !port.is_empty() && !net.is_empty()
    })
}

/// The clocks that `--clock` puts on inner nets, and those whose names give their frequency.
pub(super) fn inner(request: &Request, project: &Project) -> Result<Vec<InnerClock>> {
    let hierarchy = project.hierarchy();
    let is_port = |name: &str| {
        hierarchy
            .iter()
            .take(1)
            .flat_map(|top| &top.ports)
            .any(|port| port == name)
    };
    let given = request
        .clocks
        .iter()
        .filter_map(|clock| clock.split_once('='));
    let given: Vec<_> = given.filter(|(name, _)| !is_port(name)).collect();
    let mut clocks = Vec::new();
    for instance in project.unresolved() {
        for (port, net) in instance
            .connections
            .iter()
            .filter(|(port, _)| !port.is_empty())
        {
            let mut clock = InnerClock {
                module: instance.module.clone(),
                port: port.clone(),
                net: net.clone(),
                hertz: 0,
            };
            let rate = given.iter().rfind(|(name, _)| clock.is_called(name));
            let rate = rate.map(|(_, rate)| clock_rate(rate)).transpose()?;
            let is_made = is_generator(&instance.module)
                && !primitives::exists(&instance.module)
                && !is_port(net)
                && outputs(instance).any(|output| output.0 == *port);
            let by_name = || names::hertz_of_clock(port).or(names::hertz_of_clock(net));
            if let Some(hertz) = rate.or(by_name().filter(|_| is_made)) {
                clock.hertz = hertz;
                clocks.push(clock);
            }
        }
    }
    Ok(clocks)
}

/// The error for a module that has no source.
pub(super) fn missing(instance: &Instance) -> Error {
    let Instance { module, name, .. } = instance;
    let cause = format!(
        "`{module}` (the instance `{name}`) is neither among the sources nor a vendor's cell that has a model here"
    );
    let net = outputs(instance).next().map_or("NET", |output| &output.1);
    let cure = match is_generator(module) {
        true => format!("add the missing module's file, or give the clock that it makes, as in --clock {net}=25MHz"),
        false if module.contains("mem_gen") => "Vivado makes that memory, so add a module of that name with an array that $readmemh fills, which reads a .coe file too".to_owned(),
        false => "add the missing module's file, or its folder with --include; if it only makes a clock, give that with --clock NET=25MHz".to_owned(),
    };
    Error::input(cause, cure)
}
