//! What is said of how a design was taken.

use panelbench_vectors::printable;
use panelbench_vectors::units::format_frequency;

use super::{Design, Language, Project, Request, Sources, Trouble, clocks, edits};
use crate::error::Error;

/// Something that the user should know of how the design was taken.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Remark {
    /// It is likely to spoil the result.
    pub is_warning: bool,
    pub cause: String,
    pub cure: &'static str,
}

/// Why Icarus runs the design.
pub(super) fn takeover(refusal: &Trouble, sources: &Sources) -> Remark {
    let error = refusal
        .printed
        .lines()
        .find(|line| line.starts_with("%Error"));
    let why = match error {
        Some(line) => format!("Verilator refuses the design ({})", sources.restore(line)),
        None => format!("Verilator cannot be used ({})", refusal.error),
    };
    Remark {
        is_warning: false,
        cause: format!("{why}, so Icarus runs it"),
        cure: "that is much slower, and registers start at x",
    }
}

/// Of a missing module, more is known here than a compiler says.
pub(super) fn explain(trouble: Trouble, project: &Project) -> Error {
    let is_missing = |module: &str| {
        let phrases = [
            format!("module: '{module}'"),
            format!("module type: {module}"),
        ];
        phrases.iter().any(|phrase| {
            trouble
                .printed
                .lines()
                .any(|line| line.trim_end().ends_with(phrase))
        })
    };
    let missing = project
        .unresolved()
        .find(|instance| is_missing(&instance.module));
    missing.map_or(trouble.error, clocks::missing)
}

/// What was guessed or added to make the design whole.
pub(super) fn supplied(
    request: &Request,
    project: &Project,
    sources: &Sources,
    inner: &[clocks::InnerClock],
) -> Vec<Remark> {
    let mut remarks = Vec::new();
    let mut note = |cause, cure| {
        remarks.push(Remark {
            is_warning: false,
            cause,
            cure,
        })
    };
    if request.top.is_none() {
        let others = match project.rivals.is_empty() {
            true => String::new(),
            false => format!(", and not {}", project.rivals.join(" or ")),
        };
        note(
            format!("the top is {}{others}", project.top),
            "if that is wrong, add --top",
        );
    }
    let found: Vec<_> = project
        .found_files()
        .iter()
        .map(|path| printable(&path.to_string_lossy()))
        .collect();
    if !found.is_empty() {
        note(
            format!("modules were found in {}", found.join(", ")),
            "name other files to use those",
        );
    }
    if !sources.cells.is_empty() {
        note(
            format!(
                "panelbench's own models stand for {}",
                sources.cells.join(", ")
            ),
            "add a file that defines a cell to use that",
        );
    }
    let verilog = project
        .needed_files()
        .filter(|file| file.language == Language::Verilog);
    for file in verilog {
        for load in edits::asynchronous_loads(&file.text) {
            let (path, line) = (
                printable(&file.path.to_string_lossy()),
                file.line(load.edit.0.start),
            );
            note(
                format!(
                    "`{}` ({path}:{line}) is loaded asynchronously, and follows its source for as long as the load lasts, as after synthesis",
                    load.register
                ),
                "other simulators load it only at the edge, so load it on the clock",
            );
        }
    }
    for clock in inner {
        let cause = format!(
            "`{}` has no source, so {} is a clock of {}",
            clock.module,
            clock.net,
            format_frequency(clock.hertz)
        );
        note(cause, "if that is wrong, add its file, or --clock NET=RATE");
    }
    for stub in project
        .unresolved()
        .filter(|each| project.definition(&each.module).is_some())
    {
        if inner.iter().all(|clock| clock.module != stub.module) {
            let cause = format!(
                "`{}` is an empty module, so its outputs never move",
                stub.module
            );
            note(
                cause,
                "add its source, or give a clock that it makes with --clock NET=RATE",
            );
        }
    }
    remarks
}

impl Design<'_> {
    pub fn remarks(&self) -> Vec<Remark> {
        let mut remarks = self.remarks.borrow().clone();
        // Icarus reads its memories itself.
        let log = self.log();
        let complaint = log
            .lines()
            .find(|line| line.contains("$readmem") && line.starts_with("ERROR"));
        remarks.extend(complaint.map(|line| Remark {
            is_warning: true,
            cause: format!("a memory was left empty: {}", line.trim()),
            cure: "run from the folder that the file's name is relative to; only with Verilator are .mif and .coe files read",
        }));
        remarks.into_iter().collect()
    }
}
