//! A quick look over YAML text before it is parsed: where the top-level keys
//! and the steps are, and whether it is within the limits. The parser takes
//! quadratic time over nested brackets and offers no limits of its own.

use crate::error::{Error, Result};
use crate::limits;

/// Where a step begins.
pub(super) struct Item {
    pub(super) start: u32,
    pub(super) line: u32,
}

#[derive(Default)]
pub(super) struct Outline {
    /// Top-level keys with their lines.
    pub(super) keys: Vec<(String, u32)>,
    /// The steps, if they are written as a list with dashes.
    pub(super) steps: Vec<Item>,
    /// The offset at which that list ends.
    pub(super) steps_end: usize,
    has_alias: bool,
}

impl Outline {
    pub(super) fn scan(text: &str) -> Result<Self> {
        let mut scanner = Scanner::default();
        let mut start = 0;
        for (line, number) in text.split_inclusive('\n').zip(1u32..) {
            (scanner.start, scanner.line) = (start, number);
            let scanned = scanner.scan_line(line.trim_end_matches('\n'));
            scanned.map_err(|error| error.at_line(Some(number)))?;
            start += line.len();
        }
        scanner.start = start;
        scanner.end_steps();
        if !scanner.outline.can_split() && scanner.values > limits::YAML_VALUES {
            return Err(too_many_values());
        }
        Ok(scanner.outline)
    }

    /// Whether each step means the same when parsed by itself.
    pub(super) fn can_split(&self) -> bool {
        !self.has_alias && !self.steps.is_empty()
    }

    /// The offset of a step, or of the list's end for the one after the last.
    pub(super) fn start_of(&self, index: usize) -> usize {
        let step = self.steps.get(index);
        step.map_or(self.steps_end, |step| step.start as usize)
    }
}

pub(super) fn too_many_values() -> Error {
    Error::new(
        format!(
            "more than {} values would be read at once, aliases counted as what they stand for",
            limits::YAML_VALUES
        ),
        "give long data as hex text or a `file`, start each step with a dash, and use `repeat` in place of aliases",
    )
}

pub(super) fn too_deep() -> Error {
    let most = limits::YAML_DEPTH;
    let cause = format!("lists and maps are nested deeper than the limit of {most}");
    Error::new(cause, "check the brackets and the indentation")
}

#[derive(Default, Clone, Copy, PartialEq)]
enum Section {
    #[default]
    Other,
    AfterStepsKey,
    /// In the list of steps, whose dashes stand in this column.
    Steps(usize),
}

#[derive(Default)]
struct Scanner {
    outline: Outline,
    /// The offset and number of the line in hand.
    start: usize,
    line: u32,
    section: Section,
    root_column: Option<usize>,
    /// The column of the latest dash or key outside brackets.
    parent_column: usize,
    /// Lines indented further than this continue a scalar.
    scalar_beyond: Option<usize>,
    open_quote: Option<u8>,
    open_brackets: usize,
    /// A plain scalar inside brackets reached the end of the last line.
    open_plain: bool,
    values: usize,
    values_before_step: usize,
    values_in_steps: usize,
}

impl Scanner {
    fn scan_line(&mut self, line: &str) -> Result<()> {
        let bytes = line.as_bytes();
        let column = bytes.iter().take_while(|&&byte| byte == b' ').count();
        let content = line.trim_ascii_start();
        let mut at = column;
        if self.open_quote.is_some() {
            at = self.skip_quoted(bytes, 0);
        } else if content.is_empty() || content.starts_with('#') {
            return Ok(());
        } else if self.open_plain {
            at = self.skip_plain(bytes, at);
        } else if self.open_brackets == 0 {
            if self.scalar_beyond.is_some_and(|parent| column > parent) {
                return Ok(());
            }
            self.scalar_beyond = None;
            self.begin_block_line(content, column)?;
            if line.starts_with("---") && is_gap(bytes, 3) {
                at = 3;
            }
        }
        self.scan_tokens(bytes, at)
    }

    fn begin_block_line(&mut self, content: &str, column: usize) -> Result<()> {
        let is_item = content.starts_with('-') && is_gap(content.as_bytes(), 1);
        if self.section == Section::AfterStepsKey {
            self.section = match is_item {
                true => Section::Steps(column),
                false => Section::Other,
            };
        }
        match self.section {
            Section::Steps(dashes) if column > dashes => return Ok(()),
            Section::Steps(dashes) if column == dashes && is_item => return self.begin_step(),
            _ => self.end_steps(),
        }
        if let Some((key, rest)) = content.split_once(':')
            && *self.root_column.get_or_insert(column) == column
        {
            let key = key.trim().trim_matches(['"', '\'']);
            let rest = rest.trim_start();
            let opens_list = rest.is_empty() || rest.starts_with('#');
            if key.eq_ignore_ascii_case("steps") && opens_list && self.outline.steps.is_empty() {
                self.section = Section::AfterStepsKey;
            }
            self.outline.keys.push((key.to_owned(), self.line));
        }
        Ok(())
    }

    fn begin_step(&mut self) -> Result<()> {
        if self.outline.steps.len() == limits::STEPS {
            let cause = format!("the vector has more than {} steps", limits::STEPS);
            return Err(Error::new(cause, "use `repeat` or `file`, or split it"));
        }
        self.end_step();
        let (start, line) = (self.start as u32, self.line);
        self.outline.steps.push(Item { start, line });
        Ok(())
    }

    fn end_step(&mut self) {
        if !self.outline.steps.is_empty() {
            self.values_in_steps += self.values - self.values_before_step;
        }
        self.values_before_step = self.values;
    }

    fn end_steps(&mut self) {
        if let Section::Steps(_) = std::mem::take(&mut self.section) {
            self.end_step();
            self.outline.steps_end = self.start;
        }
    }

    fn scan_tokens(&mut self, line: &[u8], mut at: usize) -> Result<()> {
        let (mut token_column, mut dashes) = (at, 0);
        while let Some(&byte) = line.get(at) {
            let (start, in_block) = (at, self.open_brackets == 0);
            at += 1;
            match byte {
                b' ' | b'\t' | b',' => continue,
                b'#' => break,
                b']' | b'}' => self.open_brackets = self.open_brackets.saturating_sub(1),
                b':' if is_gap(line, at) || !in_block => {
                    if in_block {
                        self.parent_column = token_column;
                    }
                    self.scalar_beyond = None;
                }
                b'-' | b'?' if is_gap(line, at) => {
                    dashes += 1;
                    if dashes > limits::YAML_DEPTH {
                        return Err(too_deep());
                    }
                    self.parent_column = start;
                    self.count_value(usize::from(line[at..].trim_ascii().is_empty()))?;
                }
                b'|' | b'>' if in_block => {
                    self.scalar_beyond = Some(self.parent_column);
                    break;
                }
                _ => {
                    token_column = start;
                    at = self.skip_value(line, start)?;
                }
            }
        }
        Ok(())
    }

    /// Passes the start of a value, and gives the offset after it.
    fn skip_value(&mut self, line: &[u8], at: usize) -> Result<usize> {
        self.count_value(1)?;
        Ok(match line[at] {
            b'[' | b'{' if self.open_brackets == limits::YAML_DEPTH => return Err(too_deep()),
            b'[' | b'{' => {
                self.open_brackets += 1;
                at + 1
            }
            quote @ (b'"' | b'\'') => {
                self.open_quote = Some(quote);
                self.skip_quoted(line, at + 1)
            }
            mark @ (b'&' | b'*' | b'!') => {
                self.outline.has_alias |= mark == b'*';
                let ends = |&end: &usize| is_gap(line, end) || b",]}".contains(&line[end]);
                (at..=line.len()).find(ends).unwrap_or(line.len())
            }
            _ => self.skip_plain(line, at + 1),
        })
    }

    fn count_value(&mut self, count: usize) -> Result<()> {
        self.values += count;
        let elsewhere = match self.section {
            Section::Steps(_) => self.values_before_step,
            _ => self.values_in_steps,
        };
        match self.values - elsewhere > limits::YAML_VALUES {
            true => Err(too_many_values()),
            false => Ok(()),
        }
    }

    /// A doubled single quote reads as two scalars, which does no harm here.
    fn skip_quoted(&mut self, line: &[u8], mut at: usize) -> usize {
        while let Some(&byte) = line.get(at) {
            at += 1;
            if Some(byte) == self.open_quote {
                self.open_quote = None;
                break;
            }
            at += usize::from(byte == b'\\' && self.open_quote == Some(b'"'));
        }
        at
    }

    fn skip_plain(&mut self, line: &[u8], from: usize) -> usize {
        let in_brackets = self.open_brackets > 0;
        let end = (from..line.len()).find(|&at| match line[at] {
            b':' => is_gap(line, at + 1),
            b'#' => at == 0 || is_gap(line, at - 1),
            b',' | b'[' | b']' | b'{' | b'}' => in_brackets,
            _ => false,
        });
        self.open_plain = in_brackets && end.is_none();
        if !in_brackets {
            self.scalar_beyond = Some(self.parent_column);
        }
        end.unwrap_or(line.len())
    }
}

fn is_gap(line: &[u8], at: usize) -> bool {
    matches!(line.get(at), None | Some(b' ' | b'\t'))
}
