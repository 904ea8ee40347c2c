//! A design as the files that a user takes away: its Verilog, a bench, and a FuseSoC core.

mod panel;

use minijinja::{Environment, UndefinedBehavior, Value, context};
use panelbench_netlist::{NetKind, Top, Verilog, is_identifier};
use panelbench_vectors::{Chip, Link, printable};

use crate::error::{Error, Result};
use crate::files::Folder;

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// It is also the stem of file names, and the start of every other module's name.
const LONGEST_NAME: usize = 64;

/// The clock of a bench whose design runs at any rate.
const ANY_CLOCK_HZ: u64 = 50_000_000;

const TEMPLATES: [(&str, &str); 8] = [
    ("bench", include_str!("templates/bench.v.j2")),
    ("bridge", include_str!("templates/bridge.v.j2")),
    ("chip", include_str!("templates/chip.v.j2")),
    ("core", include_str!("templates/core.j2")),
    ("driver", include_str!("templates/driver.v.j2")),
    ("host", include_str!("templates/host.v.j2")),
    ("panel", include_str!("templates/panel.v.j2")),
    ("ports", include_str!("templates/ports.v.j2")),
];

/// What a design is, which decides how it is simulated.
pub(crate) enum Kind {
    /// An LCD controller on a bus. It gets a model of the whole panel.
    Chip(Chip, Link),
    /// A peripheral on the register bus.
    Host,
    Driver,
    Bridge,
}

/// What is to be exported.
pub(crate) struct Package {
    pub design: &'static str,
    pub kind: Kind,
    /// The top module, and the stem of every file.
    pub name: String,
    pub block: Box<dyn Top>,
    /// The command that makes these files.
    pub command: String,
    /// What the header says besides, as Markdown.
    pub about: String,
    /// The frequency of each clock port whose rate matters.
    pub clocks: Vec<(&'static str, u64)>,
}

/// A file of an export.
pub(crate) struct File {
    /// It only serves simulation, and lies in a folder apart.
    is_simulation: bool,
    name: String,
    text: String,
}

impl File {
    /// Its folder within `out`.
    fn folder(&self, out: &Folder) -> Folder {
        match self.is_simulation {
            true => out.join("sim"),
            false => out.clone(),
        }
    }

    /// Fails unless it may be written.
    pub fn check(&self, out: &Folder) -> Result<()> {
        self.folder(out).check(&self.name)
    }

    /// Writes it, and gives its path.
    pub fn write(&self, out: &Folder) -> Result<std::path::PathBuf> {
        let folder = self.folder(out);
        folder.write(&self.name, &self.text)?;
        Ok(folder.path().join(&self.name))
    }
}

impl Package {
    /// The design's Verilog, then the files that go with it.
    ///
    /// # Errors
    /// If the name cannot be that of the top module.
    pub fn files(&self) -> Result<Vec<File>> {
        let name = &self.name;
        if !is_identifier(name) || name.len() > LONGEST_NAME || name.contains("__") {
            return Err(Error::input(
                format!("--name: `{}` cannot name a module", printable(name)),
                format!(
                    "give up to {LONGEST_NAME} letters, digits and single underscores, with no \
                     digit first, that are no keyword of Verilog, SystemVerilog or C++"
                ),
            ));
        }
        let verilog = panelbench_hdl::verilog(name, &*self.block)?;
        let is_taken = |net: &panelbench_netlist::Net| net.name.as_ref() == Some(name);
        if verilog.nets.iter().any(is_taken) {
            return Err(Error::input(
                format!("--name: `{name}` is a signal of {}", self.design),
                "give another name: Verilator refuses a module that has a signal's",
            ));
        }
        let file = |is_simulation, ending, text| File {
            is_simulation,
            name: format!("{name}{ending}"),
            text,
        };
        let header = self.header(
            name,
            "generated from rust-hdl by panelbench. Change the source, not this file.",
            &self.about,
        );
        let mut files = vec![file(false, ".v", format!("{header}\n{}", verilog.text))];
        let mut values = context! { name, design => self.design, version => VERSION };
        let bench = match self.kind {
            Kind::Chip(chip, link) => {
                values = context! { ..values, ..panel::values(chip, link, &verilog) };
                files.push(file(
                    true,
                    "_panel.v",
                    self.simulation("_panel", "panel", &values),
                ));
                "chip"
            }
            Kind::Host => "host",
            Kind::Driver => "driver",
            Kind::Bridge => "bridge",
        };
        let values = context! { ports => self.ports(&verilog), bench, ..values };
        files.push(file(true, "_tb.v", self.simulation("_tb", bench, &values)));
        let header = self.header(name, REPLACED, "").replace("//", "#");
        let core = format!("CAPI=2:\n{header}\n{}", render("core", &values));
        files.push(file(false, ".core", core));
        Ok(files)
    }

    fn header(&self, title: &str, origin: &str, about: &str) -> String {
        let (licence, command) = (env!("CARGO_PKG_LICENSE"), &self.command);
        let made = format!("Made by panelbench {VERSION} with:\n\n```\n{command}\n```\n\n{about}");
        format!(
            "// {title}: {origin}\n// SPDX-License-Identifier: {licence}\n//\n{}",
            Verilog::comment(&made)
        )
    }

    fn simulation(&self, ending: &str, template: &str, values: &Value) -> String {
        let header = self.header(&format!("{}{ending}", self.name), REPLACED, "");
        format!("{header}\n{}", render(template, values))
    }

    /// The top module's ports, as a bench needs to know them.
    fn ports(&self, verilog: &Verilog) -> Vec<Value> {
        let port = |net: &panelbench_netlist::Net| {
            let name = net.name.as_deref()?;
            let is_input = net.kind == NetKind::Input;
            let given = self.clocks.iter().find(|clock| clock.0 == name);
            let hertz = given.map(|clock| clock.1);
            let hertz = hertz.or((name == "clock").then_some(ANY_CLOCK_HZ));
            (is_input || net.kind == NetKind::Output).then(|| {
                context! {
                    name,
                    is_input,
                    width => net.width,
                    rest => u8::from(name.ends_with("_n")),
                    half_period_ns => hertz.map(|it| nanoseconds(500_000_000_000_u64.div_ceil(it))),
                }
            })
        };
        verilog.nets.iter().filter_map(port).collect()
    }
}

const REPLACED: &str = "written by panelbench. Another export replaces this file.";

/// A delay in a file whose unit is the nanosecond.
fn nanoseconds(picoseconds: u64) -> String {
    (picoseconds as f64 / 1e3).to_string()
}

fn render(template: &str, values: &Value) -> String {
    let mut environment = Environment::new();
    environment.set_trim_blocks(true);
    environment.set_lstrip_blocks(true);
    environment.set_keep_trailing_newline(true);
    environment.set_undefined_behavior(UndefinedBehavior::Strict);
    let mut templates = TEMPLATES.iter();
    templates
        .try_for_each(|(name, text)| environment.add_template(name, text))
        .and_then(|()| environment.get_template(template)?.render(values))
        .expect("a test renders the templates for every design")
}
