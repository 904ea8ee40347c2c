//! The one error type: where, what and how to mend it.

use std::fmt;

/// The result of reading input.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Unusable input. Prints as `FILE:LINE: step N: CAUSE; CURE`, without the
/// parts that are not known, and with control characters escaped.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Debug, Clone, PartialEq, Eq)]
struct Details {
    file: Option<String>,
    line: Option<u64>,
    step: Option<usize>,
    cause: String,
    cure: String,
}

impl Error {
    /// An error with no place yet. The cause names the value seen.
    pub fn new(cause: impl Into<String>, cure: impl Into<String>) -> Self {
        Self(Box::new(Details {
            file: None,
            line: None,
            step: None,
            cause: cause.into(),
            cure: cure.into(),
        }))
    }

    /// Names the file, unless one is named already.
    pub fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.0.file.get_or_insert_with(|| file.to_string());
        self
    }

    pub(crate) fn at_line(mut self, line: Option<impl Into<u64>>) -> Self {
        self.0.line = self.0.line.or(line.map(Into::into));
        self
    }

    pub(crate) fn in_step(mut self, number: usize) -> Self {
        self.0.step.get_or_insert(number);
        self
    }

    /// The line, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }

    /// The vector's step, counted from 1.
    pub fn step(&self) -> Option<usize> {
        self.0.step
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// What to do about it.
    pub fn cure(&self) -> &str {
        &self.0.cure
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.0.file, self.0.line) {
            (Some(file), Some(line)) => write!(f, "{}:{line}: ", printable(file))?,
            (Some(file), None) => write!(f, "{}: ", printable(file))?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        if let Some(step) = self.0.step {
            write!(f, "step {step}: ")?;
        }
        write!(f, "{}; {}", printable(self.cause()), printable(self.cure()))
    }
}

impl std::error::Error for Error {}

/// The text with everything escaped that could steer a terminal: control
/// characters, and the marks that break lines or reverse the writing direction.
pub fn printable(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}') {
            out.extend(c.escape_default());
        } else {
            out.push(c);
        }
    }
    out
}

/// A value from the input as a message shows it: in backticks, cut if long.
pub(crate) fn quoted(text: &str) -> String {
    const SHOWN: usize = 80;
    match text.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("`{}...`", &text[..end]),
        None => format!("`{text}`"),
    }
}
