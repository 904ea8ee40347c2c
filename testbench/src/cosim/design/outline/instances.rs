//! The instances in a module's body.

use std::collections::HashMap;

use super::super::lexer::{Token, bracket, items, joined, nesting};
use super::{Instance, Pairs, after_each, assignments};

/// Words that come before a name and a bracket, and are no module's name.
const KEYWORDS: &str = "module macromodule function task begin end else if for while case casez \
    casex repeat assign wire reg logic bit integer int real input output inout parameter localparam \
    generate endgenerate endcase endfunction endtask initial always always_ff always_comb \
    always_latch automatic signed unsigned void return posedge negedge or and not buf nand nor xor \
    xnor bufif0 bufif1 pullup pulldown unique priority assert assume cover property default forever \
    typedef static byte tri tri0 tri1 time string wait foreach";

pub(super) fn instances(body: &[Token], ports: &[String]) -> Vec<Instance> {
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
    let mut mentions = HashMap::new();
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
