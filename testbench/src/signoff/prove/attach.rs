//! Puts a file of properties into a design's exported Verilog.

use std::collections::{BTreeMap, HashMap};

use panelbench_hdl::formal::{Clocks, PRELUDE, PropertyFile};
use panelbench_netlist::Verilog;

use crate::error::{Error, Result};

/// The name of the module that holds the properties.
pub(super) const TOP: &str = "m0";

/// A block's module with the properties at its end, and the modules inside it. Modules go by
/// numbers, so a block comes out the same in every design that has it.
pub(super) struct Attached {
    pub text: String,
    /// Each wire that stands for a net of an inner module, and that net's hierarchical name.
    pub taps: Vec<(String, String)>,
}

/// The name and the comment of each property of a file.
pub(super) fn properties(file: &PropertyFile) -> Vec<(String, String)> {
    let of_paragraph = |paragraph: &str| {
        let name = paragraph.split_once("`PROVE(")?.1.split_once(',')?.0;
        let comment = paragraph
            .lines()
            .filter_map(|line| line.strip_prefix("// "));
        Some((name.to_owned(), comment.collect::<Vec<_>>().join(" ")))
    };
    file.text.split("\n\n").filter_map(of_paragraph).collect()
}

pub(super) fn attach(verilog: &Verilog, file: &PropertyFile) -> Result<Attached> {
    let lost = || {
        let cause = format!("the {} has no block `{}`", file.design, file.block);
        Error::input(cause, format!("mend the entry for {}.sv", file.name))
    };
    let depth = file.block.split_terminator('.').count();
    let prefix: String = file
        .block
        .split_terminator('.')
        .map(|part| format!("{part}."))
        .collect();
    let (mut nets, mut instances) = (HashMap::new(), None);
    for net in &verilog.nets {
        if let (Some(path), Some(name)) = (net.path.strip_prefix(&prefix), &net.name) {
            let parts: Vec<_> = name.splitn(depth + 1, '.').collect();
            nets.insert(path, (*parts.last().ok_or_else(lost)?, net.width));
            instances.get_or_insert(parts[..parts.len() - 1].to_vec());
        }
    }
    let mut module = verilog.top.as_str();
    for instance in instances.ok_or_else(lost)? {
        let body = module_body(&verilog.text, module).ok_or_else(lost)?;
        let opening = format!(" {instance} (");
        let mut lines = body.lines();
        module = lines
            .find_map(|line| line.strip_suffix(&opening))
            .ok_or_else(lost)?
            .trim();
    }
    let modules = numbered(&verilog.text, module).ok_or_else(lost)?;
    let (before, after) = modules.split_at(modules.find("\nendmodule").ok_or_else(lost)?);
    let step = if file.clocks == Clocks::One {
        "posedge clock"
    } else {
        "$global_clock"
    };
    let (own, taps) = translate(&format!("{}\n{}", file.settings, file.text), &nets);
    Ok(Attached {
        text: format!(
            "`define STEP {step}\n{PRELUDE}\n{before}\nwire f_assumed;\n`CANARY\n{own}{after}"
        ),
        taps,
    })
}

/// A module's text between its name and `endmodule`.
fn module_body<'a>(text: &'a str, module: &str) -> Option<&'a str> {
    let (_, rest) = text.split_once(&format!("\nmodule {module} "))?;
    Some(rest.split_once("\nendmodule")?.0)
}

/// A module as [`TOP`], and then those inside it.
fn numbered(text: &str, top: &str) -> Option<String> {
    let (mut modules, mut numbered) = (vec![top], String::from("`default_nettype none\n"));
    let mut number = 0;
    while let Some(&module) = modules.get(number) {
        numbered += &format!("module m{number} ");
        for line in module_body(text, module)?.lines() {
            numbered += &match line.split_whitespace().collect::<Vec<_>>()[..] {
                [child, instance, "("] => {
                    let known = modules.iter().position(|&known| known == child);
                    let place = known.unwrap_or(modules.len());
                    modules.extend(known.is_none().then_some(child));
                    format!("m{place} {instance} (\n")
                }
                _ => format!("{line}\n"),
            };
        }
        numbered += "endmodule\n";
        number += 1;
    }
    Some(numbered)
}

/// Replaces each path of the RTL by the net's name. Yosys reads no hierarchical names, so a net of an
/// inner module gets a wire, to be joined to it once the design is flat.
fn translate(text: &str, nets: &HashMap<&str, (&str, u32)>) -> (String, Vec<(String, String)>) {
    let is_word = |c: char| c.is_ascii_alphanumeric() || "_.'$`".contains(c);
    let tap = |name: &str| format!("f_{}", name.replace('.', "__"));
    let (mut inner, mut body) = (BTreeMap::new(), String::new());
    for piece in text.split_inclusive(|c| !is_word(c)) {
        let word = piece.trim_end_matches(|c| !is_word(c));
        match nets.get(word) {
            Some(&(name, width)) if name.contains('.') => {
                inner.insert(name, width);
                body += &tap(name);
            }
            Some(&(name, _)) => body += name,
            None => body += word,
        }
        body += &piece[word.len()..];
    }
    let declare = |(name, width): (&&str, &u32)| format!("wire [{}:0] {};\n", width - 1, tap(name));
    let taps = inner.keys().map(|&name| (tap(name), name.to_owned()));
    (
        inner.iter().map(declare).chain([body]).collect(),
        taps.collect(),
    )
}
