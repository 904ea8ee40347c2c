//! Puts a file of properties into a design's exported Verilog.

use std::collections::{BTreeMap, HashMap};

use panelbench_hdl::formal::{Clocks, PRELUDE, PropertyFile};
use panelbench_netlist::Verilog;

use crate::error::{Error, Result};

/// A block's module with the properties at its end, and the modules inside it.
pub(super) struct Attached {
    pub text: String,
    pub module: String,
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
        let (_, body) = module_body(&verilog.text, module).ok_or_else(lost)?;
        let opening = format!(" {instance} (");
        let mut lines = body.lines();
        module = lines
            .find_map(|line| line.strip_suffix(&opening))
            .ok_or_else(lost)?
            .trim();
    }
    let (start, body) = module_body(&verilog.text, module).ok_or_else(lost)?;
    let (before, after) = verilog.text.split_at(start + body.len());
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
        module: module.to_owned(),
        taps,
    })
}

/// Where a module starts, and its text up to `endmodule`.
fn module_body<'a>(text: &'a str, module: &str) -> Option<(usize, &'a str)> {
    let start = text.find(&format!("\nmodule {module} ("))?;
    Some((start, text[start..].split_once("\nendmodule")?.0))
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
