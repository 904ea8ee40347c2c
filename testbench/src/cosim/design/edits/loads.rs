//! Registers that are loaded asynchronously from a signal.
//!
//! ```verilog
//! always @(posedge clk or posedge load) if (load) q <= d; else ...
//! ```
//!
//! Synthesis makes `q` follow `d` for as long as `load` is high, and a simulator takes `d` only at
//! the edge. So each such assignment gets a process that repeats it when `d` moves.

use std::collections::BTreeSet;

use super::super::lexer::{Language, Token, bracket, items, joined, tokens};
use super::super::outline::declared_name;
use super::Edit;

/// A process that loads a register in this way.
pub(in super::super) struct Load {
    pub register: String,
    /// It stands where the process begins.
    pub edit: Edit,
}

pub(in super::super) fn asynchronous_loads(source: &str) -> Vec<Load> {
    let all = tokens(source, Language::Verilog);
    let mut loads = Vec::new();
    for module in all.split(|token| token.text == "endmodule") {
        let signals = signals(module);
        // After one of these, only one process may stand.
        let is_free = |at: &usize| !matches!(module[at - 1].text, ")" | "else");
        let starts = (1..module.len()).filter(is_free);
        loads.extend(starts.filter_map(|at| load(&module[at..], &signals)));
    }
    loads
}

/// The names of ports, nets and variables, as against those of constants.
fn signals(module: &[Token]) -> BTreeSet<String> {
    let declares = |at: &usize| {
        matches!(module[*at].text, "input" | "wire" | "reg" | "logic")
            && !matches!(module[at - 1].text, "parameter" | "localparam")
    };
    let lists = (1..module.len()).filter(declares).map(|at| {
        let rest = &module[at + 1..];
        let end = rest.iter().position(|token| token.text == ";");
        &rest[..end.unwrap_or(0)]
    });
    // The list of ports ends in a bracket that it has not opened.
    let without_bracket =
        |item: &[Token]| declared_name(item).or_else(|| declared_name(item.split_last()?.1));
    lists
        .flat_map(|list| items(list, ","))
        .filter_map(without_bracket)
        .collect()
}

fn load(process: &[Token], signals: &BTreeSet<String>) -> Option<Load> {
    let [always, at, rest @ ..] = process else {
        return None;
    };
    if !matches!(always.text, "always" | "always_ff") || at.text != "@" {
        return None;
    }
    let (events, body) = bracket(rest);
    let is_edge = |pair: &&[Token]| matches!(pair[0].text, "posedge" | "negedge");
    let edges: Vec<_> = events.windows(2).filter(is_edge).collect();
    let (first, rest) = inside(body).0.split_first()?;
    let (condition, branch) = bracket(rest);
    let is_event = |token: &Token| edges.iter().any(|edge| edge[1].text == token.text);
    if edges.len() < 2 || first.text != "if" || !condition.iter().any(is_event) {
        return None;
    }
    let (branch, is_block) = inside(branch);
    let assignments: Vec<_> = items(branch, ";")
        .take(if is_block { usize::MAX } else { 1 })
        .map_while(assignment)
        .collect();
    // A register that is loaded from itself would never come to rest.
    let is_loaded = |token: &Token| {
        assignments
            .iter()
            .any(|(left, _)| left[0].text == token.text)
    };
    let moving = assignments.iter().filter(|(_, value)| {
        value.iter().any(|token| signals.contains(token.text)) && !value.iter().any(is_loaded)
    });
    let register = moving.clone().next()?.0[0].text.to_owned();
    let repeat = |(left, value): &(&[Token], &[Token])| {
        let (condition, left, value) = (spelt(condition), spelt(left), spelt(value));
        format!("always @({value}) if ({condition}) {left} <= {value}; ")
    };
    let added: String = moving.map(repeat).collect();
    Some(Load {
        register,
        edit: (always.span(), added + "always"),
    })
}

/// What follows `begin` and its label, and whether there is one.
fn inside<'t, 'a>(statement: &'t [Token<'a>]) -> (&'t [Token<'a>], bool) {
    match statement {
        [begin, colon, _, rest @ ..] if (begin.text, colon.text) == ("begin", ":") => (rest, true),
        [begin, rest @ ..] if begin.text == "begin" => (rest, true),
        _ => (statement, false),
    }
}

/// The two sides of `name[index] <= value`.
fn assignment<'t, 'a>(statement: &'t [Token<'a>]) -> Option<(&'t [Token<'a>], &'t [Token<'a>])> {
    let mut rest = statement.get(1..).filter(|_| statement[0].is_name())?;
    while rest.first()?.text == "[" {
        rest = bracket(rest).1;
    }
    let left = &statement[..statement.len() - rest.len()];
    match rest {
        [less, equals, hash, _, value @ ..]
            if [less.text, equals.text, hash.text] == ["<", "=", "#"] =>
        {
            Some((left, value))
        }
        [less, equals, value @ ..] if (less.text, equals.text) == ("<", "=") => Some((left, value)),
        _ => None,
    }
}

/// On one line, with a space where the source has anything between two tokens.
fn spelt(tokens: &[Token]) -> String {
    let touching = tokens.chunk_by(|a, b| a.span().end == b.at);
    let runs: Vec<_> = touching.map(joined).collect();
    runs.join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn added(process: &str) -> String {
        let source = format!(
            "module m #(parameter logic P = 1) (input c, l, input [1:0] d); reg [1:0] q, r; {process} endmodule"
        );
        let loads = asynchronous_loads(&source).into_iter();
        loads.map(|load| load.edit.1).collect()
    }

    #[test]
    fn only_a_load_from_another_signal_is_repeated() {
        assert_eq!(
            added(
                "always_ff @(posedge c, negedge l) begin if (!l) begin r <= P; q[0] <= d[1] && P; end else r <= d; end"
            ),
            "always @(d[1] && P) if (!l) q[0] <= d[1] && P; always"
        );
        for plain in [
            "always @(posedge c or posedge l) if (l) q <= P; else q <= d;",
            "always @(posedge c or posedge l) if (l) q <= q + d;",
            "always @(posedge c) if (c) q <= d;",
        ] {
            assert_eq!(added(plain), "");
        }
    }
}
