//! Prints the statements of an `always` block.

use std::collections::{BTreeSet, HashMap};

use super::constants::{Sense, number};
use super::layout::{comment, line, remarked};
use super::module::Module;
use crate::graph::{Id, Node, Op};
use crate::program::{Arm, Statement};

/// How a list of statements is printed.
#[derive(Clone, Copy)]
pub(super) struct Style<'t> {
    /// What is assigned in place of each signal.
    pub targets: &'t HashMap<usize, String>,
    pub operator: &'static str,
    pub depth: usize,
}

impl Style<'_> {
    pub fn deeper(self) -> Self {
        Self {
            depth: self.depth + 1,
            ..self
        }
    }
}

impl Module<'_> {
    pub fn statements(&mut self, program: &[Statement], style: Style) -> String {
        let each = |statement| match statement {
            &Statement::Assign(signal, value) => {
                line(&self.assignment(signal, value, style), style.depth)
            }
            _ => self
                .conditional("if", statement, style)
                .unwrap_or_else(|| self.case(statement, style)),
        };
        program.iter().map(each).collect()
    }

    fn assignment(&mut self, signal: usize, value: Id, style: Style) -> String {
        let (target, variants) = (
            &style.targets[&signal],
            &self.circuit.signals[signal].variants,
        );
        let value = self.expressions(target).bare(value, variants);
        format!("{target} {} {value};", style.operator)
    }

    /// The test and the branches of an `if`, or of a `case` that reads better as one. An `if` that
    /// holds only another takes that one's test in.
    fn choice<'p>(
        &mut self,
        statement: &'p Statement,
    ) -> Option<(String, &'p [Statement], &'p [Statement])> {
        match statement {
            Statement::If(test, high, low) if high.is_empty() => Some((
                format!("!{}", self.expressions("condition").operand(*test, &[])),
                low,
                high,
            )),
            Statement::If(test, high, low) => {
                let mut printer = self.expressions("condition");
                Some(match (&high[..], &low[..]) {
                    ([Statement::If(inner, high, none)], []) if none.is_empty() => {
                        let tests = [test, inner].map(|test| printer.operand(*test, &[]));
                        (tests.join(" && "), high, none)
                    }
                    _ => (printer.plain(*test, &[]), high, low),
                })
            }
            Statement::Case(subject, arms, default) if default.is_empty() => {
                let arms: Vec<_> = arms.iter().filter(|arm| !arm.body.is_empty()).collect();
                let [arm] = arms[..] else {
                    return None;
                };
                let label = self.label(*subject, arm.label, Sense::Unknown);
                let subject = self.expressions("subject").operand(*subject, &[]);
                Some((format!("{subject} == {label}"), &arm.body, default))
            }
            _ => None,
        }
    }

    /// Prints a choice, and those that its `else` holds. `opening` stands before the test.
    fn conditional(
        &mut self,
        opening: &str,
        statement: &Statement,
        style: Style,
    ) -> Option<String> {
        let (test, high, low) = self.choice(statement)?;
        if let (&[Statement::Assign(signal, value)], [], "if") = (high, low, opening) {
            let assignment = self.assignment(signal, value, style);
            let short = line(&format!("if ({test}) {assignment}"), style.depth);
            return Some(match short.lines().count() {
                1 => short,
                _ => {
                    line(&format!("if ({test})"), style.depth) + &line(&assignment, style.depth + 1)
                }
            });
        }
        let head = line(&format!("{opening} ({test}) begin"), style.depth);
        Some(head + &self.statements(high, style.deeper()) + &self.otherwise(low, style))
    }

    /// What ends an `if`: its `else`, if it has one, and the last `end`.
    pub fn otherwise(&mut self, low: &[Statement], style: Style) -> String {
        let end = line("end", style.depth);
        let chained = match low {
            [] => return end,
            [only] => self.conditional("end else if", only, style),
            _ => None,
        };
        chained.unwrap_or_else(|| {
            line("end else begin", style.depth) + &self.statements(low, style.deeper()) + &end
        })
    }

    fn label(&mut self, subject: Id, value: u32, sense: Sense) -> String {
        let (variants, width) = (self.variants_of(subject), self.circuit.graph[subject].width);
        match variants {
            [] => number(value, width, sense.is_hex(width)),
            _ => self.literal(value, width, variants),
        }
    }

    fn case(&mut self, statement: &Statement, style: Style) -> String {
        let &Statement::Case(subject, ref arms, ref default) = statement else {
            unreachable!("any other statement has been printed");
        };
        let is_dense = arms.iter().all(|arm| (arm.label as usize) < 2 * arms.len());
        let sense = if is_dense {
            Sense::Count
        } else {
            Sense::Unknown
        };
        let name = self.expressions("subject").plain(subject, &[]);
        let mut text = line(&format!("case ({name})"), style.depth);
        let mut done = BTreeSet::new();
        for arm in arms
            .iter()
            .filter(|arm| arm.body != *default || !arm.note.is_empty())
        {
            let is_alike = |other: &&Arm| {
                other.label == arm.label
                    || arm.note.is_empty() && other.note.is_empty() && other.body == arm.body
            };
            let label = |arm: &Arm| self.label(subject, arm.label, sense);
            let alike = arms
                .iter()
                .filter(is_alike)
                .filter(|arm| done.insert(arm.label));
            let labels: Vec<_> = alike.map(label).collect();
            if !labels.is_empty() {
                text += &self.arm(&labels.join(", "), &arm.body, &arm.note, style.deeper());
            }
        }
        text + &self.arm("default", default, "", style.deeper()) + &line("endcase", style.depth)
    }

    fn arm(&mut self, labels: &str, body: &[Statement], note: &str, style: Style) -> String {
        let is_entry = |statement: &Statement| match statement {
            Statement::Assign(_, value) => {
                body.len() == 1 || self.circuit.graph.value(*value).is_some()
            }
            _ => false,
        };
        if let [only @ Statement::If(_, high, low)] = body
            && let ([Statement::Assign(..)], [], "") = (&high[..], &low[..], note)
        {
            let short = self.statements(std::slice::from_ref(only), Style { depth: 0, ..style });
            return line(
                &format!(
                    "{labels}: {}",
                    Vec::from_iter(short.split_whitespace()).join(" ")
                ),
                style.depth,
            );
        } else if !body.iter().all(is_entry) {
            let opening = remarked(&format!("{labels}: begin"), note, style.depth);
            return opening + &self.statements(body, style.deeper()) + &line("end", style.depth);
        }
        let entry = |statement: &Statement| match *statement {
            Statement::Assign(signal, value) => match self.circuit.graph[value] {
                // A column has one base.
                Node {
                    op: Op::Constant(0),
                    width,
                } if self.circuit.signals[signal].variants.is_empty() => {
                    let zero = number(0, width, Sense::Unknown.is_hex(width));
                    format!("{} {} {zero};", style.targets[&signal], style.operator)
                }
                _ => self.assignment(signal, value, style),
            },
            _ => String::new(),
        };
        let row = match &body.iter().map(entry).collect::<Vec<_>>()[..] {
            [] => ";".to_owned(),
            [only] => only.clone(),
            several => format!("begin {} end", several.join(" ")),
        };
        // A row keeps its comment beside it, however long, so that the table reads downwards.
        let code = line(&format!("{labels}: {row}"), style.depth);
        match comment(note, 0) {
            remark if remark.lines().count() == 1 => format!("{}  {remark}", code.trim_end()),
            _ => remarked(&format!("{labels}: {row}"), note, style.depth),
        }
    }
}
