//! Reads back the VCD files that Verilator, Icarus and this program write: one item on each line.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader};
use std::path::Path;

use vcd::{IdCode, ScopeItem, VarType};

/// A variable of the header.
pub(super) struct Declared {
    pub path: Vec<String>,
    pub width: u32,
    pub code: IdCode,
}

pub(super) struct Reader {
    input: BufReader<File>,
    line: Vec<u8>,
    /// Picoseconds to a step of the file's time, as a fraction.
    step: (u64, u64),
    /// The time of the changes that come next.
    pub time: Option<u64>,
    /// The channel to which each variable's changes go.
    pub channels: HashMap<IdCode, usize>,
}

impl Reader {
    pub fn open(path: &Path) -> io::Result<(Self, Vec<Declared>)> {
        let mut input = BufReader::with_capacity(1 << 16, File::open(path)?);
        let header = vcd::Parser::new(&mut input).parse_header()?;
        let step = header.timescale.map_or((1, 1), |(count, unit)| {
            (
                u64::from(count) * (1_000_000_000_000_000 / unit.divisor()),
                1000,
            )
        });
        let mut declared = Vec::new();
        declare(&header.items, &mut Vec::new(), &mut declared);
        let mut reader = Self {
            input,
            line: Vec::new(),
            step,
            time: None,
            channels: HashMap::new(),
        };
        reader.advance(|_, _| {})?;
        Ok((reader, declared))
    }

    /// Gives `change` the channel and the digits of each change up to the next time.
    pub fn advance(&mut self, mut change: impl FnMut(usize, &[u8])) -> io::Result<()> {
        self.time = None;
        while self.time.is_none() {
            self.line.clear();
            self.input.read_until(b'\n', &mut self.line)?;
            // A simulator that was stopped may have left half a line.
            let Some(line) = self.line.strip_suffix(b"\n") else {
                break;
            };
            let line = str::from_utf8(line).unwrap_or_default().trim();
            let (digits, code) = match line.split_at_checked(1) {
                Some(("#", time)) => {
                    let steps = time.parse::<u128>().map_err(io::Error::other)?;
                    self.time =
                        Some((steps * u128::from(self.step.0) / u128::from(self.step.1)) as u64);
                    continue;
                }
                Some(("b", rest)) => rest.split_once(' ').unwrap_or_default(),
                Some((digit @ ("0" | "1" | "x" | "z"), code)) => (digit, code),
                _ => continue,
            };
            if let Some(&channel) = code.parse().ok().and_then(|code| self.channels.get(&code)) {
                change(channel, digits.as_bytes());
            }
        }
        Ok(())
    }
}

fn declare(items: &[ScopeItem], path: &mut Vec<String>, declared: &mut Vec<Declared>) {
    for item in items {
        match item {
            ScopeItem::Scope(scope) => {
                path.push(scope.identifier.clone());
                declare(&scope.items, path, declared);
                path.pop();
            }
            ScopeItem::Var(var)
                if !matches!(
                    var.var_type,
                    VarType::Real | VarType::Event | VarType::Parameter
                ) =>
            {
                // A word of an array is told from a range of bits only by its place.
                let name = var
                    .reference
                    .trim_start_matches('\\')
                    .replace('[', "(")
                    .replace(']', ")");
                let path = path.iter().cloned().chain([name]).collect();
                declared.push(Declared {
                    path,
                    width: var.size,
                    code: var.code,
                });
            }
            _ => {}
        }
    }
}
