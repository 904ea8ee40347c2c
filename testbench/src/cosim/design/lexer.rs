//! Cuts Verilog or VHDL into tokens, without the comments.

use std::ops::Range;

use super::verilog::in_word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Language {
    Verilog,
    Vhdl,
}

/// A word, a number, a string with its quotes, or one other character.
#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub text: &'a str,
    /// Where it starts in the source.
    pub at: usize,
}

impl Token<'_> {
    pub fn span(&self) -> Range<usize> {
        self.at..self.at + self.text.len()
    }

    pub fn is_name(&self) -> bool {
        self.text
            .starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
    }
}

pub(super) fn tokens(source: &str, language: Language) -> Vec<Token<'_>> {
    let is_verilog = language == Language::Verilog;
    let remark = if is_verilog { "//" } else { "--" };
    let (mut tokens, mut at) = (Vec::new(), 0);
    while let Some(first) = source[at..].chars().next() {
        let rest = &source[at..];
        let past = |end: &str| {
            rest[2..]
                .find(end)
                .map_or(rest.len(), |n| n + 2 + end.len())
        };
        let run = |more: &dyn Fn(char) -> bool| {
            rest[1..].find(|c| !more(c)).map_or(rest.len(), |n| n + 1)
        };
        let (length, is_token) = match first {
            _ if first.is_whitespace() => (first.len_utf8(), false),
            _ if rest.starts_with(remark) => (past("\n"), false),
            _ if rest.starts_with("/*") => (past("*/"), false),
            '"' => (string_length(rest, is_verilog), true),
            '\'' if !is_verilog && rest.as_bytes().get(2) == Some(&b'\'') => (3, true),
            '0'..='9' => (run(&|c| in_word(c) || matches!(c, '\'' | '.')), true),
            '\\' if is_verilog => (run(&|c| !c.is_whitespace()), true),
            _ if in_word(first) || first == '`' => (run(&in_word), true),
            _ => (first.len_utf8(), true),
        };
        if is_token {
            let text = &rest[..length];
            tokens.push(Token { text, at });
        }
        at += length;
    }
    without_disabled(tokens)
}

/// Drops what `` `ifdef 0 `` has turned off, which may be prose or a module that is given up.
fn without_disabled(mut tokens: Vec<Token>) -> Vec<Token> {
    let (mut depth, mut last) = (0, "");
    tokens.retain(|token| {
        let was_off = depth > 0;
        match (std::mem::replace(&mut last, token.text), token.text) {
            ("`ifdef", "0") if !was_off => depth = 1,
            (_, "`ifdef" | "`ifndef") if was_off => depth += 1,
            (_, "`endif") if was_off => depth -= 1,
            (_, "`else" | "`elsif") if depth == 1 => depth = 0,
            _ => {}
        }
        !was_off || depth == 0
    });
    tokens
}

/// A string that is not closed ends with its line.
fn string_length(text: &str, has_escapes: bool) -> usize {
    let mut escaped = false;
    for (at, c) in text.char_indices().skip(1) {
        if !escaped && matches!(c, '"' | '\n') {
            return at + 1;
        }
        escaped = has_escapes && !escaped && c == '\\';
    }
    text.len()
}

/// What lies inside the bracket that `tokens` starts with, and what follows it.
pub(super) fn bracket<'t, 'a>(tokens: &'t [Token<'a>]) -> (&'t [Token<'a>], &'t [Token<'a>]) {
    let mut depth = 0;
    for (at, token) in tokens.iter().enumerate() {
        depth += nesting(token);
        if depth <= 0 {
            return (&tokens[at.min(1)..at], &tokens[at + 1..]);
        }
    }
    (&[], &[])
}

/// The parts between those `separator`s that are in no bracket.
pub(super) fn items<'t, 'a>(
    tokens: &'t [Token<'a>],
    separator: &'t str,
) -> impl Iterator<Item = &'t [Token<'a>]> {
    let mut depth = 0;
    let parts = tokens.split(move |token| {
        depth += nesting(token);
        depth == 0 && token.text == separator
    });
    parts.filter(|part| !part.is_empty())
}

pub(super) fn nesting(token: &Token) -> i32 {
    match token.text {
        "(" | "[" | "{" => 1,
        ")" | "]" | "}" => -1,
        _ => 0,
    }
}

pub(super) fn joined(tokens: &[Token]) -> String {
    tokens.iter().map(|token| token.text).collect()
}

/// `source` with each range replaced. The ranges do not overlap.
pub(super) fn edited(source: &str, mut edits: Vec<(Range<usize>, String)>) -> String {
    edits.sort_by_key(|edit| edit.0.start);
    let (mut text, mut done) = (String::new(), 0);
    for (range, replacement) in edits {
        text += &source[done..range.start.max(done)];
        text += &replacement;
        done = range.end.max(done);
    }
    text + &source[done..]
}

#[cfg(test)]
mod tests {
    use super::*;

    fn spaced(source: &str, language: Language) -> String {
        let all: Vec<_> = tokens(source, language).iter().map(|t| t.text).collect();
        all.join(" ")
    }

    #[test]
    fn comments_are_dropped_and_strings_are_whole() {
        let verilog = "a/*é*/=8'h2A;// b\n$f(\"//\\\"\",`M) é /*";
        let expected = "a = 8'h2A ; $f ( \"//\\\"\" , `M ) é";
        assert_eq!(spaced(verilog, Language::Verilog), expected);
        let vhdl = "a<='\"';--b\nc'event \"d\\\"";
        assert_eq!(
            spaced(vhdl, Language::Vhdl),
            "a < = '\"' ; c ' event \"d\\\""
        );
    }
}
