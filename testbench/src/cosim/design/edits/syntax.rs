//! Spellings that synthesis takes, and a simulator does not.

use super::super::files::File;
use super::super::lexer::{Language, Token, bracket, tokens};
use super::Edit;

/// Edits that drop the comma after the last port of a module or an instance.
pub(super) fn trailing_commas(file: &File) -> Vec<Edit> {
    let in_header = |at: usize| {
        let mut units = file.outline.units.iter();
        units.any(|unit| (unit.span.start..unit.ports_end).contains(&at))
    };
    let mut edits = Vec::new();
    for run in tokens(&file.text, Language::Verilog).windows(3) {
        let is_trailing = (run[1].text, run[2].text) == (",", ")");
        if is_trailing && (run[0].text == ")" || in_header(run[1].at)) {
            edits.push((run[1].span(), " ".to_owned()));
        }
    }
    edits
}

/// Edits that give `` `ifdef 0 ``, which Yosys takes for a comment's start, a name that is undefined.
pub(super) fn numbered_conditions(file: &File) -> Vec<Edit> {
    let all = tokens(&file.text, Language::Verilog);
    let is_numbered = |pair: &&[Token]| {
        matches!(pair[0].text, "`ifdef" | "`ifndef" | "`elsif")
            && pair[1].text.bytes().all(|byte| byte.is_ascii_digit())
    };
    let pairs = all.windows(2).filter(is_numbered);
    pairs
        .map(|pair| (pair[1].span(), "panelbench_never".to_owned()))
        .collect()
}

/// Edits that part an array of nets from its value: `wire [7:0] rom [0:1] = {a, b};`.
pub(super) fn net_arrays(source: &str) -> Vec<Edit> {
    let all = tokens(source, Language::Verilog);
    let edit = |at: usize| {
        let mut rest = &all[at + 1..];
        while matches!(rest.first()?.text, "[" | "signed" | "logic") {
            rest = bracket(rest).1;
        }
        let (name, mut rest) = rest.split_first().filter(|name| name.0.is_name())?;
        rest.first().filter(|token| token.text == "[")?;
        while rest.first()?.text == "[" {
            rest = bracket(rest).1;
        }
        let [equals, next, ..] = rest else {
            return None;
        };
        let pattern = if next.text == "{" { "'" } else { "" };
        let gap = &source[equals.span().end..next.at];
        let text = format!("; assign {} ={gap}{pattern}", name.text);
        (equals.text == "=").then_some((equals.at..next.at, text))
    };
    let wires = (0..all.len()).filter(|&at| all[at].text == "wire");
    wires.filter_map(edit).collect()
}

/// Edits that give a width to a number which has none, and needs more than the 32 bits that it gets.
pub(super) fn long_numbers(source: &str) -> Vec<Edit> {
    let edit = |run: &[Token]| {
        let [before, tick, digits] = run else {
            return None;
        };
        let is_sized = before
            .text
            .starts_with(|c: char| c.is_ascii_digit() || c == '`');
        let each = match digits.text.chars().next()?.to_ascii_lowercase() {
            _ if tick.text != "'" || is_sized || tick.at + 1 != digits.at => return None,
            'b' => 1,
            'o' => 3,
            'h' => 4,
            _ => return None,
        };
        let bits = each
            * digits.text[1..]
                .replace('_', "")
                .trim_start_matches('0')
                .len();
        (bits > 32).then(|| (tick.at..tick.at, format!(" {bits}")))
    };
    let all = tokens(source, Language::Verilog);
    all.windows(3).filter_map(edit).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cosim::design::lexer::edited;

    #[test]
    fn only_an_array_of_nets_is_parted_from_its_value() {
        let source = "wire [1:0] a = {b, c}; wire d [2]; wire signed [1:0] e [0:1] =\n{f, g};";
        assert_eq!(
            edited(source, net_arrays(source)),
            "wire [1:0] a = {b, c}; wire d [2]; wire signed [1:0] e [0:1] ; assign e =\n'{f, g};"
        );
    }

    #[test]
    fn only_a_long_number_without_a_width_gets_one() {
        let source = "a='h1_23456789; b='h012345678; c=40 'h123456789a; d=`W'h123456789a;";
        let sized = source.replacen("a='", "a= 36'", 1);
        assert_eq!(edited(source, long_numbers(source)), sized);
    }
}
