//! Lays out comments and long lines.

const COLUMNS: usize = 100;

/// Where a comment starts that shares its line.
const REMARK_COLUMN: usize = 44;

/// How far such a comment may reach.
const REMARK_END: usize = 120;

/// Tools take a comment that starts with one of these for an order.
const PRAGMAS: [&str; 7] = [
    "verilator",
    "synthesis",
    "synopsys",
    "pragma",
    "cadence",
    "ambit",
    "altera",
];

fn is_pragma(word: &str) -> bool {
    PRAGMAS.iter().any(|it| word.to_lowercase().starts_with(it))
}

/// Rust's links as plain words.
fn unlinked(text: &str) -> String {
    let mut pieces = text.split("[`");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (path, rest) = piece.split_once("`]").unwrap_or((piece, ""));
        let target = rest.strip_prefix('(').and_then(|it| it.split_once(')'));
        plain += path.rsplit("::").next().unwrap_or(path);
        plain += target.map_or(rest, |(_, after)| after);
    }
    plain
}

fn filled(paragraph: &str, room: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in paragraph.split_whitespace() {
        match lines.last_mut() {
            Some(line) if line.len() + word.len() < room || is_pragma(word) => {
                *line += &format!(" {word}");
            }
            _ if is_pragma(word) => lines.push(format!("- {word}")),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

/// Markdown as lines of comment, `depth` levels in. Fenced text keeps its lines.
pub(super) fn comment(text: &str, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let paragraph = |text: &str| match text.starts_with("```") {
        true => {
            let lines = text.split(['\n', '\r']).filter(|it| !it.starts_with("```"));
            let shown = |line: &str| match is_pragma(line.trim_start()) {
                true => format!("- {line}"),
                false => format!("  {line}"),
            };
            lines.map(shown).collect()
        }
        false => filled(text, COLUMNS - indent.len() - 3),
    };
    let paragraphs: Vec<_> = unlinked(text).trim().split("\n\n").map(paragraph).collect();
    let lines = paragraphs.join(&String::new());
    let line = |line: &String| format!("{indent}// {line}").trim_end().to_owned() + "\n";
    lines.iter().map(line).collect()
}

/// A line of code with a comment: beside it if there is room, or else above it.
pub(super) fn remarked(code: &str, about: &str, depth: usize) -> String {
    let (line, remark) = (line(code, depth), comment(about, 0));
    let beside = format!("{:REMARK_COLUMN$} {remark}", line.trim_end());
    match remark.lines().count() {
        0 => line,
        1 if beside.len() <= REMARK_END + 1 => beside,
        _ => comment(about, depth) + &line,
    }
}

/// A line of code, `depth` levels in. A long one is broken where it is least deep in brackets.
pub(super) fn line(code: &str, depth: usize) -> String {
    let (mut text, mut rest) = (String::new(), code);
    let mut indent = "    ".repeat(depth);
    while let Some(at) = best_break(rest, COLUMNS.saturating_sub(indent.len())) {
        text += &format!("{indent}{}\n", &rest[..at]);
        (rest, indent) = (&rest[at + 1..], "    ".repeat(depth + 2));
    }
    format!("{text}{indent}{rest}\n")
}

fn best_break(code: &str, room: usize) -> Option<usize> {
    let (mut depth, mut best) = (0, None);
    for (at, letter) in code.char_indices().take(room).filter(|_| code.len() > room) {
        depth += i32::from("({[".contains(letter)) - i32::from(")}]".contains(letter));
        let (before, after) = code.split_at(at);
        let is_joint = before.ends_with(',') || after.starts_with(" &") || after.starts_with(" |");
        let joint = u8::from(is_joint) + 2 * u8::from(depth == 0 && before.ends_with(" ?"));
        if letter == ' ' && at > room / 4 {
            best = best.max(Some((joint, -depth, at)));
        }
    }
    best.map(|(.., at)| at)
}
