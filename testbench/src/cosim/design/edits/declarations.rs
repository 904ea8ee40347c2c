//! Faults in declarations that synthesis lets pass, so that working designs have them.

use std::collections::BTreeMap;
use std::ops::Range;

use super::super::Remark;
use super::super::files::File;
use super::super::lexer::{Language, Token, bracket, tokens};
use super::super::project::Project;
use super::super::sources::{Sources, staged_name};
use crate::error::Result;

const UNDECLARED: &str = "Can't find definition of variable: '";
const REDECLARED: &str = "Duplicate declaration of signal: '";

/// Mends those of which Verilator complains in `printed`, and says so.
pub(in super::super) fn mend(
    printed: &str,
    project: &Project,
    sources: &Sources,
) -> Result<Vec<Remark>> {
    let (mut undeclared, mut redeclared) = (BTreeMap::new(), BTreeMap::new());
    for &number in &project.needed {
        let (file, staged) = (&project.files[number], staged_name(project, number) + ":");
        let complaints = |phrase: &str| -> Vec<(usize, &str)> {
            let each = printed.lines().filter_map(|line| {
                let (place, name) = line.split_once(&staged)?.1.split_once(phrase)?;
                Some((
                    place.split(':').next()?.parse().ok()?,
                    name.split('\'').next()?,
                ))
            });
            each.collect()
        };
        let (unknown, twice) = (complaints(UNDECLARED), complaints(REDECLARED));
        if unknown.is_empty() && twice.is_empty() {
            continue;
        }
        let (all, mut edits) = (tokens(&file.text, Language::Verilog), Vec::new());
        for (at, token) in all.iter().enumerate() {
            let Some(unit) = file
                .outline
                .units
                .iter()
                .find(|unit| unit.span.contains(&token.at))
            else {
                continue;
            };
            let is_meant =
                |(line, name): &(usize, &str)| *name == token.text && *line == file.line(token.at);
            let next: String = all[at + 1..]
                .iter()
                .take(2)
                .map(|token| token.text)
                .collect();
            let is_assigned = next == "<=" || next.starts_with('=') && next != "==";
            let (edit, found) = if is_assigned && unknown.iter().any(is_meant) {
                let end = unit.span.end;
                (
                    Some((end..end, format!("reg {}; ", token.text))),
                    &mut undeclared,
                )
            } else if twice.iter().any(is_meant) && unit.ports.iter().any(|port| port == token.text)
            {
                (without_declaration(file, &all, at), &mut redeclared)
            } else {
                continue;
            };
            if let Some(edit) = edit.filter(|edit| !edits.contains(edit)) {
                edits.push(edit);
                found.entry(token.text).or_insert(format!(
                    "{}:{}",
                    file.path.display(),
                    file.line(token.at)
                ));
            }
        }
        sources.add_file(project, number, edits)?;
    }
    let remark = |(found, what, is_warning, cure): (BTreeMap<&str, String>, &str, _, _)| {
        let listed: Vec<_> = found
            .iter()
            .map(|(name, place)| format!("{name} ({place})"))
            .collect();
        let cause = format!("{what}: {}", listed.join(", "));
        (!listed.is_empty()).then_some(Remark {
            is_warning,
            cause,
            cure,
        })
    };
    let all = [
        (
            undeclared,
            "these are assigned and never declared, and are taken as one bit each, as in Yosys",
            true,
            "declare them, or correct their spelling",
        ),
        (
            redeclared,
            "these ports are declared again in the body, which is passed over",
            false,
            "declare each once",
        ),
    ];
    Ok(all.into_iter().filter_map(remark).collect())
}

/// The edit that leaves of `reg [3:0] name = value;` only the value's assignment.
fn without_declaration(file: &File, all: &[Token], name: usize) -> Option<(Range<usize>, String)> {
    let start = all[..name]
        .iter()
        .rposition(|token| matches!(token.text, "wire" | "reg" | "logic"))?;
    let between = &all[start + 1..name];
    let is_alone = between.is_empty() || between[0].text == "[" && bracket(between).1.is_empty();
    let (end, word) = match (
        all.get(name + 1).filter(|_| is_alone)?.text,
        all[start].text,
    ) {
        (";", _) => (all[name + 1].span().end, ""),
        ("=", "wire") => (all[name].at, "assign "),
        ("=", _) => (all[name].at, "initial "),
        _ => return None,
    };
    let span = all[start].at..end;
    let lines = "\n".repeat(file.text[span.clone()].matches('\n').count());
    Some((span, lines + word))
}
