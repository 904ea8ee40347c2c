//! `panelbench export`.

use panelbench_hdl::Export;
use panelbench_hdl::boards::{Board, Load, Project};

use super::Exit;
use super::common::Out;
use super::fit::{FitArgs, Fitted};
use super::terminal::{progress, quoted, say, shown};
use crate::error::{Error, Result};
use crate::export::{Kind, Package};
use crate::files::Folder;
use crate::fpga::boards;
use panelbench_core::words::grouped;
use panelbench_report::Report;
use panelbench_vectors::{Chip, Link, Protocol, choose};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A design from `panelbench list designs`
    design: String,
    #[command(flatten)]
    out: Out,
    /// The top module's name, which also starts those of the other modules and of the files
    /// [default: the design's]
    #[arg(long, value_name = "NAME", conflicts_with = "board")]
    name: Option<String>,
    /// Give a chip, or the driver, the pins of this bus. One module of a chip serves all its serial
    /// buses [default: the usual one]
    #[arg(long, value_name = "B")]
    bus: Option<Link>,
    /// Add a top module, constraints, a wiring table and a build script for a board from
    /// `panelbench list boards`
    #[arg(long, value_name = "B")]
    board: Option<String>,
    /// Run that script, and report the size and each clock's speed
    #[arg(long, requires = "board")]
    bitstream: bool,
    #[command(flatten)]
    fit: FitArgs,
}

impl Args {
    /// `command` is the call as it was typed.
    pub fn execute(self, command: String) -> Result<Exit> {
        let design = choose("design", &self.design, &designs(), |design| design)?;
        let board = |name| {
            choose("board", name, &Vec::from_iter(Board::ALL), |board| {
                board.name
            })
        };
        let board = self.board.as_deref().map(board).transpose()?;
        let export = on_bus(design, self.bus.filter(|_| design != "driver"))?;
        let fitted = self.fit.apply(design, board, self.bus)?;
        if export.i8080_lines.is_some() && (fitted.is_some() || board.is_some()) {
            return Err(Error::input(
                "a board's design has no 8080 bus",
                "leave out --bus, or export the chip alone",
            ));
        }
        let project = board.map(|board| project(board, design, fitted.as_ref()));
        let project = project.transpose()?;
        let note = note(export, fitted.as_ref());
        let name = self.name.as_deref().unwrap_or(design);
        let files = package(export, self.bus, fitted, name, command).files()?;

        let folder = Folder::new(&self.out.path);
        // An export is replaced whole or not at all.
        files.iter().try_for_each(|file| file.check(&folder))?;
        if let Some(project) = &project {
            boards::check(project, &folder, self.bitstream)?;
        }
        note.inspect(|note| say(note));
        for file in files {
            say(format!("wrote {}", shown(&file.write(&folder)?)));
        }
        if let Some(project) = &project {
            let earlier = folder.written().len();
            boards::write(project, &folder)?;
            for file in &folder.written()[earlier..] {
                say(format!("wrote {}", shown(&folder.path().join(file))));
            }
        }
        match project {
            Some(project) if self.bitstream => return build(&project, &folder),
            Some(_) => {
                let script = folder.path().join(Project::SCRIPT);
                say(format!("build it with: sh {}", quoted(&script)));
            }
            None => {}
        }
        Ok(Exit::Pass)
    }
}

/// What its user has to know of an export, in one sentence.
fn note(export: Export, fitted: Option<&Fitted>) -> Option<String> {
    let factor = export.clock_factor();
    let fast = || format!("On this bus `clock` must run at {factor} times the chip's core clock.");
    let about = fitted.map(|fitted| fitted.about.clone());
    about.or_else(|| (factor > 1).then(fast))
}

fn package(
    export: Export,
    bus: Option<Link>,
    fitted: Option<Fitted>,
    name: &str,
    command: String,
) -> Package {
    let mut about = note(export, fitted.as_ref()).unwrap_or_default();
    if let Some(options) = fitted.as_ref().and_then(|fitted| fitted.cosim.as_ref()) {
        about += &format!(" Try it:\n\n```\npanelbench cosim {name}.v --top {name} {options}\n```");
    }
    let kind = match (
        export.name.parse::<Chip>(),
        fitted.as_ref().map(|it| &it.load),
    ) {
        (Ok(chip), _) => Kind::Chip(chip, bus.unwrap_or(chip.usual_link())),
        (_, None) => Kind::Host,
        (_, Some(Load::Driver(_))) => Kind::Driver,
        (_, Some(_)) => Kind::Bridge,
    };
    let (block, clocks) = match fitted {
        Some(fitted) => (fitted.block, fitted.clocks),
        None => (export.build(), Vec::new()),
    };
    Package {
        design: export.name,
        kind,
        name: name.to_owned(),
        block,
        command,
        about,
        clocks,
    }
}

/// The export of a design that has the pins of this bus.
fn on_bus(design: &str, bus: Option<Link>) -> Result<Export> {
    let lines = match (bus, design.parse::<Chip>()) {
        (None, _) => None,
        (Some(_), Err(_)) => {
            let cause = format!("`{design}` is no LCD controller, so it has no choice of bus");
            return Err(Error::input(cause, "leave out --bus"));
        }
        (Some(link), Ok(chip)) => {
            chip.check_link(link)?;
            let is_second_port = chip.protocol() == Protocol::Dcs && !link.is_serial();
            is_second_port.then(|| link.data_wires().len() as u8)
        }
    };
    Ok(Export::find(design, lines).expect("every link of a chip has an export"))
}

fn project(board: &Board, design: &str, fitted: Option<&Fitted>) -> Result<Project> {
    let project = fitted.and_then(|fitted| board.project(&fitted.load));
    project.ok_or_else(|| {
        let (name, designs) = (board.name, board.designs().join(" or "));
        Error::input(
            format!("the board {name} cannot hold `{design}`"),
            format!("export {designs} for it, or see `panelbench list boards`"),
        )
    })
}

fn build(project: &Project, folder: &Folder) -> Result<Exit> {
    let bar = progress(1).with_message("synthesis, placement and routing");
    let report = boards::build(project, folder);
    bar.finish_and_clear();
    if let Err(error) = &report {
        // An earlier build's verdict must not pass for this one's.
        let mut summary = Report::default();
        summary
            .errors
            .push((project.name.clone(), error.to_string()));
        folder.save_report(&summary)?;
    }
    let report = report?;
    let mut summary = report.summary();
    let built = report.timing_met().then_some(&project.bitstream);
    summary.put("bitstream", built);
    folder.save_report(&summary)?;

    say(format!("{} LUT4", grouped(report.luts.into())));
    for (cell, count) in report.memories.iter().filter(|memory| *memory.1 > 0) {
        say(format!("{count} {cell}"));
    }
    for (clock, achieved) in &report.fmax_mhz {
        let wanted = report.constraint_mhz[clock];
        say(format!("{clock}: {achieved:.2} MHz, needs {wanted:.2}"));
    }
    let Some(bitstream) = built else {
        say(format!("timing not met: {}", report.shortfalls.join("; ")));
        return Ok(Exit::Fail);
    };
    let path = folder.path().join(bitstream);
    say(format!("timing met; wrote {}", shown(&path)));
    say(format!(
        "load it with: {} {}",
        project.loader,
        quoted(&path)
    ));
    Ok(Exit::Pass)
}

/// The names of the designs that can be exported.
pub(super) fn designs() -> Vec<&'static str> {
    let all = panelbench_hdl::designs().iter();
    all.filter_map(|design| design.export.map(|_| design.name))
        .collect()
}

/// Writes `DESIGN.v` as `export` does without options.
pub(super) fn write_verilog(design: &str, folder: &Folder) -> Result<()> {
    let (export, fitted) = (
        on_bus(design, None)?,
        FitArgs::default().apply(design, None, None)?,
    );
    let command = format!("panelbench export {design}");
    let files = package(export, None, fitted, design, command).files()?;
    files[0].write(folder).map(drop)
}
