//! Models of vendors' cells, and stand-ins for clock generators that have no source.
//!
//! A model declares only the parameters and ports that it acts on. Whatever else a design gives it
//! is added here, and ignored.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use super::clocks::InnerClock;
use super::lexer::edited;
use super::names;
use super::outline::{Instance, Outline, Unit};
use super::verilog::is_identifier;

const COMMON: &str = include_str!("primitives/common.v");
const FAMILIES: [&str; 6] = [
    include_str!("primitives/ice40.v"),
    include_str!("primitives/ecp5.v"),
    include_str!("primitives/xilinx.v"),
    include_str!("primitives/gowin.v"),
    include_str!("primitives/gowin_memory.v"),
    include_str!("primitives/intel.v"),
];

/// Each model, with the text of its family.
static MODELS: LazyLock<Vec<(&str, Unit)>> = LazyLock::new(|| {
    let units = |family| {
        Outline::of_verilog(family)
            .units
            .into_iter()
            .map(move |unit| (family, unit))
    };
    FAMILIES.into_iter().flat_map(units).collect()
});

/// VHDL knows no letter case. But a `pll` or an `osc` is a user's own module, not Gowin's cell.
fn is_called(model: &Unit, name: &str) -> bool {
    model.name == name || (name.len() > 3 && model.name.eq_ignore_ascii_case(name))
}

pub(super) fn exists(name: &str) -> bool {
    MODELS.iter().any(|(_, model)| is_called(model, name))
}

/// Verilog that defines what it can of the modules of `instances`, and the names of the cells.
pub(super) fn library(instances: &[&Instance], clocks: &[InnerClock]) -> (String, Vec<String>) {
    let mut by_module: BTreeMap<&str, Vec<&Instance>> = BTreeMap::new();
    for &instance in instances {
        by_module
            .entry(&instance.module)
            .or_default()
            .push(instance);
    }
    let (mut families, mut modules, mut cells) = (BTreeSet::new(), String::new(), Vec::new());
    for (name, uses) in by_module {
        let own: Vec<_> = clocks.iter().filter(|clock| clock.module == name).collect();
        if !own.is_empty() {
            modules += &stand_in(name, &uses, &own);
        } else if let Some((family, model)) = model(name, &uses) {
            families.insert(*family);
            modules += &fitted(family, model, name, &uses);
            cells.push(name.to_owned());
        }
    }
    if modules.is_empty() {
        return (modules, cells);
    }
    let mut text = format!("/* verilator tracing_off */\n{COMMON}");
    for family in families {
        text += preamble(family);
        let parts = MODELS
            .iter()
            .filter(|(home, part)| *home == family && part.name.starts_with("panelbench"));
        text.extend(parts.map(|(_, part)| format!("{}endmodule\n", &family[part.span.clone()])));
    }
    (text + &modules, cells)
}

/// The macros of a family.
fn preamble(family: &str) -> &str {
    &family[..family.find("\nmodule ").map_or(0, |at| at + 1)]
}

/// Two vendors may use one name. Their ports tell them apart.
fn model(name: &str, uses: &[&Instance]) -> Option<&'static (&'static str, Unit)> {
    let named = MODELS.iter().filter(|(_, model)| is_called(model, name));
    named.min_by_key(|(_, model)| {
        ports(uses)
            .filter(|port| !model.ports.contains(port))
            .count()
    })
}

fn ports<'a>(uses: &'a [&Instance]) -> impl Iterator<Item = &'a String> {
    let all = uses
        .iter()
        .flat_map(|each| &each.connections)
        .map(|(port, _)| port);
    all.filter(|port| is_identifier(port))
        .collect::<BTreeSet<_>>()
        .into_iter()
}

fn parameters<'a>(uses: &'a [&Instance]) -> impl Iterator<Item = &'a String> {
    let all = uses
        .iter()
        .flat_map(|each| &each.parameters)
        .map(|(name, _)| name);
    all.filter(|name| is_identifier(name))
        .collect::<BTreeSet<_>>()
        .into_iter()
}

fn fitted(family: &str, model: &Unit, name: &str, uses: &[&Instance]) -> String {
    let source = &family[model.span.clone()];
    let macros = if source.contains('`') {
        preamble(family)
    } else {
        ""
    };
    let declared = Outline::of_verilog(&format!("{macros}{source}")).words;
    let is_ansi = source[..model.ports_end - model.span.start].contains("put ");
    let (mut listed, mut body) = (String::new(), String::new());
    for port in ports(uses).filter(|port| !model.ports.contains(port)) {
        match is_ansi {
            true => listed += &format!(", input {port}"),
            false => {
                listed += &format!(", {port}");
                body += &format!("input {port};\n");
            }
        }
    }
    let ignored = parameters(uses).filter(|name| !declared.contains(*name));
    body.extend(ignored.map(|name| format!("parameter {name} = 0;\n")));
    let (named, end) = ("module ".len(), model.ports_end - model.span.start);
    let edits = vec![
        (named..named + name.len(), name.to_owned()),
        (end..end, listed),
    ];
    // A clock that nothing uses would still take its time to simulate.
    let is_idle = |port: &str| {
        uses.iter().all(|each| {
            let mut given = each.connections.iter().map(|(port, _)| port);
            each.idle.iter().any(|idle| idle == port)
                || given.all(|given| given != port && !given.is_empty())
        })
    };
    let makes_idle_clock = |line: &&str| {
        let port = line
            .strip_suffix(");")
            .and_then(|line| line.rsplit_once("(period, "));
        port.is_some_and(|(_, port)| model.ports.iter().any(|own| own == port) && is_idle(port))
    };
    let text = edited(source, edits);
    let lines: Vec<_> = text
        .lines()
        .filter(|line| !makes_idle_clock(line))
        .collect();
    format!("{}\n{body}endmodule\n", lines.join("\n"))
}

/// It gives its clocks, says after a microsecond that it has locked, and ignores the rest.
fn stand_in(name: &str, uses: &[&Instance], clocks: &[&InnerClock]) -> String {
    let (mut list, mut body) = (Vec::new(), String::from("reg panelbench_locked = 0;\n"));
    body += "initial #1000000 panelbench_locked = 1;\n";
    for port in ports(uses) {
        let clock = clocks.iter().find(|clock| clock.port == *port);
        let is_lock = names::is_lock(port);
        let direction = if clock.is_some() || is_lock {
            "output"
        } else {
            "input"
        };
        list.push(format!("{direction} {port}"));
        if let Some(InnerClock { hertz, .. }) = clock {
            body +=
                &format!("panelbench_oscillator #({hertz}.0) panelbench_{port} (1'b1, {port});\n");
        } else if is_lock {
            body += &format!("assign {port} = panelbench_locked;\n");
        }
    }
    body.extend(parameters(uses).map(|name| format!("parameter {name} = 0;\n")));
    format!("module {name} ({});\n{body}endmodule\n", list.join(", "))
}
