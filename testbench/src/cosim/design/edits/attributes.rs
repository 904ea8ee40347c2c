//! Memories that only synthesis would fill.

use std::ops::Range;

use super::super::lexer::{Language, Token, bracket, items, tokens};
use super::super::outline::declared_name;

/// Edits that make a simulator load what Quartus's attribute `ram_init_file` names.
pub(super) fn attribute_edits(source: &str) -> Vec<(Range<usize>, String)> {
    let mut edits = Vec::new();
    if !source.contains("ram_init_file") {
        return edits;
    }
    let all = tokens(source, Language::Verilog);
    for at in (2..all.len()).filter(|&at| all[at].text == "ram_init_file") {
        let Some(open) = all[..at].iter().rposition(|token| token.text == "(") else {
            continue;
        };
        let (attribute, after) = bracket(&all[open..]);
        let own = attribute.get(at - open + 1..attribute.len().saturating_sub(1));
        let value = own.and_then(|own| items(own, ",").next());
        if let (Some(value), Some(declaration)) = (value, items(after, ";").next()) {
            let value = &source[value[0].at..value[value.len() - 1].span().end];
            edits.extend(load(value, declaration, after.get(declaration.len())));
        }
    }
    // The older spelling is a comment before the declaration's semicolon.
    for (at, _) in source.match_indices("synthesis ram_init_file") {
        let end = all.partition_point(|token| token.at < at);
        let start = all[..end]
            .iter()
            .rposition(|token| token.text == ";")
            .map_or(0, |at| at + 1);
        let value = source[at..].split('"').nth(1).unwrap_or_default();
        edits.extend(load(
            &format!("\"{value}\""),
            &all[start..end],
            all.get(end),
        ));
    }
    edits
}

fn load(file: &str, declaration: &[Token], end: Option<&Token>) -> Option<(Range<usize>, String)> {
    let memory = declared_name(declaration)?;
    let end = end.filter(|end| end.text == ";")?;
    Some((
        end.span(),
        format!("; initial $readmemh({file}, {memory});"),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cosim::design::lexer::edited;

    #[test]
    fn an_attribute_becomes_a_load() {
        let source = "(* ram_init_file = `F(a.mif), keep *) reg [W:0] m [0:3];\n\
            reg n [0:1] /* synthesis ram_init_file = \"b.mif\" */;";
        let text = edited(source, attribute_edits(source));
        assert!(
            text.contains("[0:3]; initial $readmemh(`F(a.mif), m);"),
            "{text}"
        );
        assert!(
            text.ends_with("*/; initial $readmemh(\"b.mif\", n);"),
            "{text}"
        );
    }
}
