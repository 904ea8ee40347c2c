//! VHDL. GHDL synthesises it to Verilog, which then runs beside any other Verilog of the design.

mod outline;
mod repair;

use std::collections::BTreeSet;
use std::process::Command;

use panelbench_engines::Tool;

pub(super) use outline::outline;

use super::Request;
use super::lexer::{Language, edited, tokens};
use super::outline::{Instance, Outline, Pairs};
use super::project::Project;
use super::simulator::{failure, run_tool};
use super::sources::Sources;
use super::verilog::number;
use crate::error::{Error, Result};

const GHDL: Tool = Tool::new("ghdl", "apt install ghdl");

/// What synthesis tools let pass is let pass.
const OPTIONS: [&str; 4] = ["-fsynopsys", "-frelaxed", "-fexplicit", "-C"];

/// Names that VHDL allows and Verilog does not. GHDL would write them as they are.
const RESERVED: &str = "always assign automatic buf cell config deassign default design disable edge \
    force forever fork include initial input instance join large medium module negedge output \
    posedge primitive reg release repeat scalared small specify table task tri wire";

/// The source with a mark on each of those names.
pub(super) fn without_reserved_names(source: &str) -> String {
    let all = tokens(source, Language::Vhdl);
    let is_reserved = |text: &str| {
        RESERVED
            .split_whitespace()
            .any(|word| word.eq_ignore_ascii_case(text))
    };
    let uses_text_files = source.to_lowercase().contains("writeline");
    let marked = all.iter().filter(|token| is_reserved(token.text));
    let marked =
        marked.filter(|token| !(uses_text_files && token.text.eq_ignore_ascii_case("output")));
    edited(
        source,
        marked
            .map(|token| (token.span(), format!("{}_v", token.text)))
            .collect(),
    )
}

/// Verilog for the entities that are the top, or that Verilog instantiates.
pub(super) fn translate(request: &Request, project: &Project, sources: &Sources) -> Result<String> {
    let is_vhdl = |name: &str| {
        let file = project
            .definition(name)
            .map(|(file, _)| &project.files[file]);
        file.is_some_and(|file| file.language == Language::Vhdl)
    };
    let mut wanted: Vec<(&str, Pairs)> = Vec::new();
    if is_vhdl(&project.top) {
        wanted.push((&project.top, request.parameters.clone()));
    }
    for parent in project
        .hierarchy()
        .into_iter()
        .filter(|unit| !is_vhdl(&unit.name))
    {
        for instance in parent.instances.iter().filter(|each| is_vhdl(&each.module)) {
            let overrides = if parent.name == project.top {
                &request.parameters[..]
            } else {
                &[]
            };
            let known = overrides.iter().chain(&parent.parameters);
            let known: Pairs = known
                .filter(|_| parent.name == project.top)
                .cloned()
                .collect();
            let entity = (&instance.module[..], generics(instance, &known)?);
            if wanted
                .iter()
                .any(|other| other.0 == entity.0 && other.1 != entity.1)
            {
                let cause = format!(
                    "Verilog gives the entity `{}` two sets of generics",
                    entity.0
                );
                return Err(Error::input(cause, "wrap each use in an entity of its own"));
            }
            wanted.push(entity);
        }
    }
    let (mut verilog, mut defined) = (String::new(), BTreeSet::new());
    for (entity, generics) in wanted {
        if defined.contains(entity) {
            continue;
        }
        let text = synthesise(entity, &generics, sources)?;
        for (unit, is_last) in with_last(Outline::of_verilog(&text).units) {
            // An empty module stands for a component that is defined in Verilog, or by a vendor.
            let name = if is_last { entity } else { &unit.name };
            if (is_last || !unit.is_black_box) && defined.insert(name.to_owned()) {
                let body =
                    &text[unit.span.start + "module ".len() + unit.name.len()..unit.span.end];
                verilog += &format!("module {name}{body}");
                // They have had their effect, and the instance still names them.
                let own = generics.iter().filter(|_| is_last);
                verilog.extend(own.map(|(name, _)| format!("parameter {name} = 0;\n")));
                verilog += "endmodule\n";
            }
        }
    }
    Ok(verilog)
}

fn with_last<T>(all: Vec<T>) -> impl Iterator<Item = (T, bool)> {
    let count = all.len();
    (1..)
        .zip(all)
        .map(move |(number, item)| (item, number == count))
}

/// The generics of an instance in Verilog. `known` are the parameters that they may name.
fn generics(instance: &Instance, known: &Pairs) -> Result<Pairs> {
    let generic = |(name, value): &(String, String)| {
        let value = known
            .iter()
            .find(|pair| pair.0 == *value)
            .map_or(value, |pair| &pair.1);
        match number(value) {
            Some(whole) if !name.is_empty() => Ok((name.clone(), whole.to_string())),
            None if !name.is_empty() && value.starts_with('"') => Ok((name.clone(), value.clone())),
            _ => Err(Error::input(
                format!(
                    "cannot pass `{value}` from Verilog to the entity `{}`",
                    instance.module
                ),
                "give each generic by name, as a number, a string or a parameter of the top",
            )),
        }
    };
    instance.parameters.iter().map(generic).collect()
}

/// A file's ending does not tell its standard, so both are tried.
fn synthesise(entity: &str, generics: &Pairs, sources: &Sources) -> Result<String> {
    let with = |options: &[&str]| -> Result<Result<String, String>> {
        let netlist =
            |format: &[&str]| ghdl(entity, generics, sources, &[options, format].concat());
        Ok(match netlist(&["--out=verilog"])? {
            Ok(verilog) => netlist(&[])?.map(|vhdl| repair::repaired(&verilog, &vhdl)),
            refusal => refusal,
        })
    };
    let mut refusals = Vec::new();
    for standard in ["--std=08", "--std=93c"] {
        let result = match with(&[standard])? {
            // Later versions take a latch only on request.
            Err(printed) if printed.contains("--latches") => with(&[standard, "--latches"])?,
            result => result,
        };
        match result {
            Ok(verilog) => return Ok(verilog),
            Err(printed) => refusals.push(printed),
        }
    }
    // The wrong standard makes more errors than the right one.
    let printed = refusals
        .iter()
        .min_by_key(|printed| errors(printed).count());
    let lines = printed
        .into_iter()
        .flat_map(|printed| errors(printed))
        .take(30);
    let shown: String = lines
        .map(|line| format!("\n{}", sources.restore(line)))
        .collect();
    Err(failure(format!(
        "GHDL cannot synthesise `{entity}`{}:{shown}",
        sources.other_tops
    )))
}

/// The lines that are not part of a note or a warning.
fn errors(printed: &str) -> impl Iterator<Item = &str> {
    let mut is_remark = false;
    printed.lines().filter(move |line| {
        if line.contains("panelbench_file") || !line.starts_with(' ') && line.contains("error") {
            is_remark = line.contains(":warning:") || line.contains(":note:");
        }
        !is_remark
    })
}

/// The netlist, or else what GHDL printed.
fn ghdl(
    entity: &str,
    generics: &Pairs,
    sources: &Sources,
    options: &[&str],
) -> Result<Result<String, String>> {
    let mut command = Command::new(GHDL.program);
    // Initial values may be read from files.
    command.current_dir(&sources.working_folder);
    command.arg("--synth").args(OPTIONS).args(options);
    command.arg(format!("--workdir={}", sources.scratch().display()));
    for (name, value) in generics {
        let value = number(value).map_or(value.trim_matches('"').to_owned(), |n| n.to_string());
        command.arg(format!("-g{name}={value}"));
    }
    sources.write("unisim.vhd", include_str!("unisim.vhd"))?;
    command
        .arg("--work=unisim")
        .arg(sources.path("unisim.vhd"))
        .arg("--work=work");
    command.args(sources.vhdl.iter().map(|name| sources.path(name)));
    let output =
        run_tool(command.args(["-e", entity])).map_err(|error| GHDL.cannot_start(&error))?;
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    Ok(match output.status.success() {
        true => Ok(text(&output.stdout)),
        false => Err(text(&output.stderr) + &text(&output.stdout)),
    })
}
