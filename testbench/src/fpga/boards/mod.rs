//! Writes a board's files, and runs its build script.

mod report;
#[cfg(test)]
mod tests;

use std::process::{Command, Stdio};
use std::{fs, io};

use panelbench_engines::{Process, Tool};
use panelbench_hdl::boards::Project;
use panelbench_vectors::printable;

pub(crate) use report::BuildReport;

use crate::error::{Error, Result};
use crate::files::{Folder, NOT_OURS};

const SHELL: Tool = Tool::new("sh", "apt install dash");

/// The lines of a failed tool's output that are shown.
const LAST_LINES: usize = 20;

/// Fails if one of the project's files may not be written, or with `builds` one of the script's.
pub(crate) fn check(project: &Project, folder: &Folder, builds: bool) -> Result<()> {
    let mut files = project.files.iter();
    files.try_for_each(|(name, _)| folder.check(name))?;
    if !builds {
        return Ok(());
    }
    // The script may have been run by hand. Its first log shows that it has been.
    let built = |ending| {
        folder
            .path()
            .join(format!("build/{}.{ending}", project.name))
    };
    let has_run = built("yosys.log").is_file();
    let products = ["json", "report.json", "nextpnr.log", "routed", "packed"].map(built);
    let mut products = products
        .into_iter()
        .chain([folder.path().join(&project.bitstream)]);
    products.try_for_each(|path| {
        folder
            .guard
            .check_with(&path, || (!has_run).then_some(NOT_OURS))
    })
}

pub(crate) fn write(project: &Project, folder: &Folder) -> Result<()> {
    for (name, text) in &project.files {
        folder.write(name, text)?;
    }
    #[cfg(unix)]
    {
        use std::os::unix::fs::PermissionsExt;
        let script = folder.path().join(Project::SCRIPT);
        let runnable = fs::Permissions::from_mode(0o755);
        fs::set_permissions(&script, runnable).map_err(Error::writing(&script))?;
    }
    Ok(())
}

/// Runs the script that [`write`] left. Missed timing is no error: the report says so.
pub(crate) fn build(project: &Project, folder: &Folder) -> Result<BuildReport> {
    build_with(project, folder, &mut Command::new(SHELL.program))
}

fn build_with(project: &Project, folder: &Folder, shell: &mut Command) -> Result<BuildReport> {
    shell.arg(Project::SCRIPT).current_dir(folder.path());
    let output = Process::output(shell.stdin(Stdio::null()));
    let output = output.map_err(|error| SHELL.cannot_start(&error))?;
    let printed = [output.stdout, output.stderr].concat();
    let printed = String::from_utf8_lossy(&printed);
    let lines: Vec<_> = printed.lines().map(printable).collect();
    let complaint = lines[lines.len().saturating_sub(LAST_LINES)..].join("\n");
    let refuse = |message| Error::from(panelbench_engines::Error::Tool(message));
    // The script stops before it removes the last build's report.
    if output.status.code() == Some(2) {
        return Err(refuse(complaint));
    }

    let name = format!("build/{}.report.json", project.name);
    let text = fs::read(folder.path().join(&name));
    let report = text.and_then(|text| BuildReport::parse(&text, project).map_err(io::Error::from));
    match (report, output.status.success()) {
        (Ok(report), built) if built || !report.timing_met() => Ok(report),
        (Err(error), true) => Err(refuse(format!(
            "cannot read nextpnr's {name}: {error}; use nextpnr 0.4 or later"
        ))),
        _ => Err(refuse(format!(
            "{} failed ({}); the logs are beside it in build/:\n{complaint}",
            Project::SCRIPT,
            output.status
        ))),
    }
}
