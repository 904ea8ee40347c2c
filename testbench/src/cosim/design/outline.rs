//! What a source file defines and uses, as far as that shows without compiling it.

use std::collections::BTreeSet;
use std::ops::Range;

use super::lexer::{Language, Token, bracket, items, joined, nesting, tokens};

/// Words that come before a name and a bracket, and are no module's name.
const KEYWORDS: &str = "module macromodule function task begin end else if for while case casez \
    casex repeat assign wire reg logic bit integer int real input output inout parameter localparam \
    generate endgenerate endcase endfunction endtask initial always always_ff always_comb \
    always_latch automatic signed unsigned void return posedge negedge or and not buf nand nor xor \
    xnor bufif0 bufif1 pullup pulldown unique priority assert assume cover property default forever \
    typedef static byte tri tri0 tri1 time string wait foreach";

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
        instances: instances(body, &ports),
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

fn instances(body: &[Token], ports: &[String]) -> Vec<Instance> {
    let is_label = |at: usize| at > 1 && body[at - 1].text == ":" && body[at - 2].text == "begin";
    let starts = (0..body.len()).filter(|&at| !is_label(at));
    let mut found: Vec<_> = starts.filter_map(|at| instance(&body[at..])).collect();
    for (left, value) in after_each(body, &["defparam"]).flat_map(assignments) {
        if let [owner, _, name] = left
            && let Some(instance) = found.iter_mut().find(|each| each.name == owner.text)
        {
            instance.parameters.push((name.text.to_owned(), value));
        }
    }
    // A net that is only declared and connected is named twice.
    let mut mentions = std::collections::HashMap::new();
    for run in body
        .windows(3)
        .filter(|run| (run[0].text, run[2].text) != (".", "("))
    {
        *mentions.entry(run[1].text).or_insert(0) += 1;
    }
    if body
        .windows(2)
        .any(|pair| (pair[0].text, pair[1].text) == (".", "*"))
    {
        mentions.clear();
    }
    let is_idle = |net: &String| {
        let is_declared = after_each(body, &["wire", "logic"]).any(|rest| {
            let mut list = rest
                .iter()
                .take_while(|token| !matches!(token.text, ";" | "="));
            list.any(|token| token.text == net)
        });
        let most = 1 + i32::from(is_declared);
        !ports.contains(net) && mentions.get(&net[..]).is_some_and(|&count| count <= most)
    };
    let is_rare = |net: &String| mentions.get(&net[..]).is_some_and(|&count| count <= 2);
    for instance in &mut found {
        let all = instance.connections.iter();
        let idle = all.filter(|(_, net)| net.is_empty() || is_rare(net) && is_idle(net));
        instance.idle = idle.map(|(port, _)| port.clone()).collect();
    }
    found
}

/// Reads `module #(parameters) name [range] (connections);`.
fn instance(all: &[Token]) -> Option<Instance> {
    let is_own_name = |token: &&Token| {
        token.is_name() && !KEYWORDS.split_whitespace().any(|word| word == token.text)
    };
    let (parameters, rest) = match all {
        [_, hash, open, ..] if (hash.text, open.text) == ("#", "(") => bracket(&all[2..]),
        [_, name, open, ..] if name.is_name() && nesting(open) > 0 => (&[][..], &all[1..]),
        _ => return None,
    };
    let (module, name) = (
        all.first().filter(is_own_name)?,
        rest.first().filter(is_own_name)?,
    );
    let rest = match rest.get(1)?.text {
        "[" => bracket(&rest[1..]).1,
        _ => &rest[1..],
    };
    let (connections, after) = bracket(rest);
    let is_whole = rest.first()?.text == "(" && matches!(after.first()?.text, ";" | ",");
    is_whole.then(|| Instance {
        module: module.text.to_owned(),
        name: name.text.to_owned(),
        parameters: associations(parameters),
        connections: associations(connections),
        idle: Vec::new(),
    })
}

fn associations(list: &[Token]) -> Pairs {
    let association = |item: &[Token]| {
        // An `ifdef may stand in front.
        let dot = item.iter().position(|token| token.text == ".");
        match &item[dot.filter(|_| item[0].text.starts_with('`')).unwrap_or(0)..] {
            [dot, name] if dot.text == "." && name.is_name() => {
                (name.text.into(), name.text.into())
            }
            [dot, name, value @ ..] if dot.text == "." && name.is_name() => {
                (name.text.to_owned(), joined(bracket(value).0))
            }
            _ => (String::new(), joined(item)),
        }
    };
    items(list, ",").map(association).collect()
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
