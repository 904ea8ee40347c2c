//! What a VHDL file defines and uses.

use super::super::lexer::{Language, Token, bracket, items, joined, tokens};
use super::super::outline::{Instance, Outline, Pairs, Unit};

pub(in super::super) fn outline(source: &str) -> Outline {
    let all = tokens(source, Language::Vhdl);
    let lower: Vec<_> = all.iter().map(|token| token.text.to_lowercase()).collect();
    let lower: Vec<_> = lower.iter().map(String::as_str).collect();
    let mut outline = Outline::default();
    // The entity whose architecture is being read.
    let mut owner = None;
    for at in 0..all.len() {
        match lower[at..] {
            ["entity", _, "is", ..] => outline.units.push(entity(&all[at + 1..])),
            ["package", "body", name, ..] => outline.provides.push(format!("body of {name}")),
            ["package", name, "is", ..] => outline.provides.push(name.to_owned()),
            ["architecture", _, "of", name, ..] => {
                outline.provides.push(format!("body of {name}"));
                owner = outline
                    .units
                    .iter()
                    .position(|unit| unit.name.eq_ignore_ascii_case(name));
            }
            [_, ":", ..] => {
                if let (Some(owner), Some(instance)) = (owner, instance(&all[at..], &lower[at..])) {
                    outline.units[owner].instances.push(instance);
                }
            }
            _ => {}
        }
    }
    let names = lower.iter().zip(&all).filter(|(_, token)| token.is_name());
    outline.words = names.map(|(word, _)| (*word).to_owned()).collect();
    outline
}

/// The list in brackets after these words, if `all` starts with them, and what follows it.
fn clause<'t, 'a>(all: &'t [Token<'a>], words: &[&str]) -> (&'t [Token<'a>], &'t [Token<'a>]) {
    let starts = all.len() > words.len()
        && all
            .iter()
            .zip(words)
            .all(|(token, word)| token.text.eq_ignore_ascii_case(word));
    if starts {
        bracket(&all[words.len()..])
    } else {
        (&[], all)
    }
}

fn entity(all: &[Token]) -> Unit {
    let (generics, rest) = clause(&all[2..], &["generic"]);
    let (ports, _) = clause(
        rest.get(usize::from(!generics.is_empty())..)
            .unwrap_or_default(),
        &["port"],
    );
    Unit {
        name: all[0].text.to_owned(),
        ports: declarations(ports).into_iter().map(|port| port.0).collect(),
        parameters: declarations(generics),
        span: all[0].span(),
        ..Unit::default()
    }
}

/// The names in `a, b : type := value; ...`, with their values.
fn declarations(list: &[Token]) -> Pairs {
    let mut found = Pairs::new();
    for declaration in items(list, ";") {
        let mut parts = items(declaration, ":");
        let names = parts
            .next()
            .unwrap_or_default()
            .iter()
            .filter(|token| token.is_name());
        let value = parts
            .nth(1)
            .map(|value| joined(&value[1..]))
            .unwrap_or_default();
        found.extend(names.map(|name| (name.text.to_owned(), value.clone())));
    }
    found
}

/// Reads `label : [entity work.]name[(architecture)] [generic map (...)] port map (...)`.
fn instance(all: &[Token], lower: &[&str]) -> Option<Instance> {
    let name = match lower[2..] {
        ["entity", _, ".", ..] => 5,
        ["entity" | "component", ..] => 3,
        _ => 2,
    };
    let rest = all.get(name + 1..)?;
    let rest = if rest.first()?.text == "(" {
        bracket(rest).1
    } else {
        rest
    };
    let (generics, rest) = clause(rest, &["generic", "map"]);
    let (ports, _) = clause(rest, &["port", "map"]);
    let associations = |list| -> Pairs {
        let association = |item: &[Token]| match joined(item).split_once("=>") {
            Some((name, value)) => (name.to_owned(), value.to_owned()),
            None => (String::new(), joined(item)),
        };
        items(list, ",").map(association).collect()
    };
    (!ports.is_empty()).then(|| Instance {
        module: all[name].text.to_owned(),
        name: all[0].text.to_owned(),
        parameters: associations(generics),
        connections: associations(ports),
        idle: Vec::new(),
    })
}
