//! What a source file defines and uses, as far as that shows without compiling it.

mod instances;

use std::collections::BTreeSet;
use std::ops::Range;

use super::lexer::{Language, Token, bracket, items, joined, nesting, tokens};

/// Names with the text of their values.
pub(super) type Pairs = Vec<(String, String)>;

#[derive(Clone, Debug, Default)]
pub(super) struct Outline {
    pub units: Vec<Unit>,
    /// Its packages, and its macros with their backtick.
    pub provides: Vec<String>,
    /// Every name and macro in it. Those of VHDL are in lower case.
    pub words: BTreeSet<String>,
    /// Each file that it includes, and where the name stands, with its quotes.
    pub includes: Vec<(Range<usize>, String)>,
}

/// A module or an entity.
#[derive(Clone, Debug, Default)]
pub(super) struct Unit {
    pub name: String,
    /// The names in its list of ports.
    pub ports: Vec<String>,
    pub parameters: Pairs,
    pub instances: Vec<Instance>,
    /// From `module` to the start of `endmodule`.
    pub span: Range<usize>,
    /// Where the bracket that closes its list of ports stands.
    pub ports_end: usize,
    /// It has ports and no logic, as the stub of an IP core has.
    pub is_black_box: bool,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Instance {
    pub module: String,
    pub name: String,
    /// With those of `defparam`. One that is given by position has no name.
    pub parameters: Pairs,
    /// Likewise.
    pub connections: Pairs,
    /// The ports that are connected to a net which nothing else uses.
    pub idle: Vec<String>,
}

impl Outline {
    pub fn of_verilog(source: &str) -> Self {
        let all = without_attributes(tokens(source, Language::Verilog));
        let mut outline = Self::default();
        let mut start = None;
        for (at, token) in all.iter().enumerate() {
            let next = all.get(at + 1).map_or("", |next| next.text);
            match token.text {
                "module" | "macromodule" => start = start.or(Some(at)),
                "endmodule" => outline
                    .units
                    .extend(start.take().map(|s| unit(&all[s..=at]))),
                "package" | "interface" | "primitive" if start.is_none() => {
                    outline.provides.push(next.to_owned());
                }
                "`define" => outline.provides.push(format!("`{next}")),
                "`ifdef" | "`ifndef" | "`elsif" => drop(outline.words.insert(format!("`{next}"))),
                "`include" => outline.includes.extend(include(source, &all[at + 1..])),
                _ => {}
            }
            if (token.is_name() || token.text.starts_with('`'))
                && !outline.words.contains(token.text)
            {
                outline.words.insert(token.text.to_owned());
            }
        }
        // A module that is never closed is still the one that the user means.
        outline.units.extend(start.map(|start| unit(&all[start..])));
        outline
    }
}

fn without_attributes(all: Vec<Token<'_>>) -> Vec<Token<'_>> {
    let (mut kept, mut rest) = (Vec::new(), &all[..]);
    while let [first, after @ ..] = rest {
        rest = match after {
            [star, name, ..] if (first.text, star.text) == ("(", "*") && name.is_name() => {
                bracket(rest).1
            }
            _ => {
                kept.push(*first);
                after
            }
        };
    }
    kept
}

fn include(source: &str, after: &[Token]) -> Option<(Range<usize>, String)> {
    let first = after.first()?;
    let last = match first.text {
        "<" => after.iter().take(32).find(|token| token.text == ">")?,
        text if text.len() > 2 && text.starts_with('"') && text.ends_with('"') => first,
        _ => return None,
    };
    let span = first.at..last.span().end;
    Some((
        span.clone(),
        source[span.start + 1..span.end - 1].to_owned(),
    ))
}

fn unit(all: &[Token]) -> Unit {
    let header = items(all, ";").next().unwrap_or(all);
    let after_name = all.get(2..).unwrap_or_default();
    let opens = |at: &usize| after_name[*at].text == "(" && all[at + 1].text != "#";
    let imports = header.iter().any(|token| token.text == "import");
    let reach = if imports { all.len() } else { header.len() }.saturating_sub(2);
    let mut depth = 0;
    let open = (0..reach).find(|at| {
        depth += nesting(&after_name[*at]);
        depth == 1 && opens(at)
    });
    let (list, body) = open.map_or((&[][..], after_name), |at| bracket(&after_name[at..]));
    let declares = |statement: &[Token]| {
        ["input", "output", "inout", "parameter", "endmodule"].contains(&statement[0].text)
    };
    let ports: Vec<_> = items(list, ",").filter_map(declared_name).collect();
    Unit {
        name: all.get(1).map_or("", |name| name.text).to_owned(),
        parameters: parameters(all),
        instances: instances::instances(body, &ports),
        span: all[0].at..all[all.len() - 1].at,
        ports_end: all[all.len() - body.len() - 1].at,
        is_black_box: !ports.is_empty() && items(body, ";").all(declares),
        ports,
    }
}

/// The last name that is outside brackets and before any `=`.
pub(super) fn declared_name(declaration: &[Token]) -> Option<String> {
    let mut depth = 0;
    let left = declaration.iter().take_while(|token| token.text != "=");
    let names = left.filter(|token| {
        depth += nesting(token);
        depth == 0 && token.is_name()
    });
    names.last().map(|token| token.text.to_owned())
}

/// Each `NAME = VALUE` in the statement that `all` starts in.
fn assignments<'t, 'a>(all: &'t [Token<'a>]) -> impl Iterator<Item = (&'t [Token<'a>], String)> {
    let mut depth = 0;
    let end = all.iter().position(|token| {
        depth += nesting(token);
        depth < 0 || token.text == ";"
    });
    items(&all[..end.unwrap_or(all.len())], ",").filter_map(|item| {
        let equals = item.iter().position(|token| token.text == "=")?;
        Some((&item[..equals], joined(&item[equals + 1..])))
    })
}

fn after_each<'t, 'a>(
    all: &'t [Token<'a>],
    keywords: &'t [&str],
) -> impl Iterator<Item = &'t [Token<'a>]> {
    let found = (0..all.len()).filter(|&at| keywords.contains(&all[at].text));
    found.map(|at| &all[at + 1..])
}

fn parameters(all: &[Token]) -> Pairs {
    let lists = after_each(all, &["parameter", "localparam"]).flat_map(assignments);
    let mut found = Pairs::new();
    for (name, value) in lists.filter_map(|(left, value)| Some((declared_name(left)?, value))) {
        if found.iter().all(|known| known.0 != name) {
            found.push((name, value));
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn modules_ports_parameters_and_instances_are_found() {
        let outline = Outline::of_verilog(
            "`include <a.vh>\n`define N 1\n// module no\n\
             (* top *) module a #(parameter integer X = 4/2, /* Z = 1, */ Y=f(3, 1))\n\
             (input clk, output reg [X:0] q = 0); localparam [7:0] W = 8'd1; wire spare, used;\n\
             if (X) begin : named pll #(.M(2)) u [1:0] (.i(clk), .a(spare), .b(used), .c(), .q); end\n\
             always @(*) if (used) q = f(1); defparam u.D = \"x\";\n\
             endmodule module b(p); input p; endmodule",
        );
        let [a, b] = &outline.units[..] else { panic!() };
        assert_eq!(
            (&a.name[..], a.is_black_box, b.is_black_box),
            ("a", false, true)
        );
        assert_eq!(a.ports, ["clk", "q"]);
        let text = |pairs: &Pairs| format!("{pairs:?}").replace(['"', '\\'], "");
        assert_eq!(text(&a.parameters), "[(X, 4/2), (Y, f(3,1)), (W, 8'd1)]");
        let [pll] = &a.instances[..] else { panic!() };
        assert_eq!(text(&pll.parameters), "[(M, 2), (D, x)]");
        assert_eq!(pll.idle, ["a", "c"]);
        assert_eq!(
            (&outline.includes[0].1[..], &outline.provides[0][..]),
            ("a.vh", "`N")
        );
    }

    #[test]
    fn no_part_of_a_file_makes_it_panic() {
        let source = "module a #(parameter X=1) (input b); c #(.d(1)) e[1:0] (.f(g)); endmodule";
        for (start, end) in (0..source.len()).flat_map(|end| [(0, end), (end, source.len())]) {
            assert!(Outline::of_verilog(&source[start..end]).units.len() <= 1);
        }
    }
}
