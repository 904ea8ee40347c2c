//! Chooses a wave's variables, and where each gets its value.

use std::collections::HashMap;

use panelbench_core::bench::Names;
use panelbench_engines::{Layout, SignalInfo};

use super::options::fits;
use crate::error::{Error, Result};

/// The design that waves are taken of.
pub(crate) struct Subject {
    pub design: &'static str,
    pub layout: &'static Layout,
    pub names: Vec<Names>,
    /// Without RTL, a wave has the pins and the model's signals.
    pub has_rtl: bool,
}

/// Where a value comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Source {
    Input(usize),
    Rtl(usize),
    Model(usize),
    Mismatch,
    Step,
    /// The word that the chip received last.
    Received,
    /// A user's design, whose trace is merged in afterwards.
    Design,
}

/// One series of values in the file. Several variables may show it.
pub(super) struct Channel {
    pub source: Source,
    pub width: u32,
    /// If not empty, the channel carries these in ASCII in place of the numbers.
    pub names: Vec<String>,
}

/// A name in the file's hierarchy.
pub(super) struct Variable {
    /// Scopes, then its own name.
    pub path: Vec<String>,
    pub channel: usize,
    /// The heading under which a viewer opens it.
    pub group: Option<&'static str>,
}

/// A wave's content. The variables stand in the order in which a viewer shows them.
#[derive(Default)]
pub(super) struct Content {
    pub channels: Vec<Channel>,
    pub variables: Vec<Variable>,
    pub has_rtl: bool,
    /// The probes that say that a word has come, and which.
    pub word: Option<(usize, usize)>,
    /// The channel of each wire of the RTL.
    wires: HashMap<u32, usize>,
}

impl Content {
    pub fn choose(subject: &Subject, patterns: &[String]) -> Self {
        let layout = subject.layout;
        let signals = &layout.signals[..layout.reported(subject.has_rtl)];
        let mut content = Self {
            has_rtl: subject.has_rtl,
            ..Self::default()
        };
        let mismatch = subject.has_rtl.then_some(("mismatch", Source::Mismatch, 1));
        for (name, source, width) in mismatch.into_iter().chain([("step", Source::Step, 20)]) {
            let channel = content.channel(source, width, Vec::new());
            content.show("bench", name, channel, Some("bench"));
        }
        for (place, input) in layout.inputs.iter().enumerate() {
            let channel = content.wire(Source::Input(place), input.wire, input.width);
            content.show(subject.design, &input.name, channel, Some("pins"));
        }
        for (place, signal) in signals.iter().enumerate() {
            let wanted = match patterns {
                [] => place < layout.probes,
                _ => patterns.iter().any(|pattern| selects(pattern, signal)),
            };
            let is_pin = layout.input(&signal.path).is_some();
            if wanted && !is_pin {
                content.add_signal(subject, place);
            }
        }
        let probe = |name| signals.iter().position(|signal| signal.name == name);
        if let Some((valid, word)) = probe("word_valid").zip(probe("word")) {
            let channel = content.channel(Source::Received, signals[word].width, Vec::new());
            let pins = content
                .variables
                .iter()
                .rposition(|variable| variable.group == Some("pins"));
            content.show("bench", "received", channel, Some("pins"));
            content.variables[pins.map_or(0, |last| last + 1)..].rotate_right(1);
            content.word = Some((valid, word));
        }
        content
    }

    /// The variables, sorted so that those of one scope stand together.
    fn by_scope(&self) -> Vec<&Variable> {
        let mut sorted: Vec<_> = self.variables.iter().collect();
        sorted.sort_by_key(|variable| {
            variable
                .path
                .split_last()
                .map(|(name, scopes)| (scopes, name))
        });
        sorted.dedup_by_key(|variable| &variable.path);
        sorted
    }

    fn add_signal(&mut self, subject: &Subject, place: usize) {
        let signal = &subject.layout.signals[place];
        let of_rtl = subject.has_rtl.then(|| {
            // An engine need log a wire only under its first name.
            let mut signals = subject.layout.signals.iter();
            let first = signals.position(|other| other.wire == signal.wire);
            let source = Source::Rtl(first.unwrap_or(place));
            let channel = self.wire(source, signal.wire, signal.width);
            self.show(subject.design, &signal.path, channel, None);
            channel
        });
        if place >= subject.layout.probes {
            return;
        }
        let given = subject
            .names
            .iter()
            .find(|names| names.probe == signal.name);
        let names = given.map_or(&signal.variants, |given| &given.names);
        // Where there are names, a viewer opens those in place of the numbers.
        let group = signal.group.filter(|_| names.is_empty());
        let of_model = self.channel(Source::Model(place), signal.width, Vec::new());
        if let Some(channel) = of_rtl {
            self.show("rtl", &signal.name, channel, group);
        }
        self.show("model", &signal.name, of_model, group);
        let Some(longest) = names.iter().map(String::len).max() else {
            return;
        };
        let rtl = of_rtl.map(|_| ("rtl", Source::Rtl(place)));
        for (scope, source) in rtl.into_iter().chain([("model", Source::Model(place))]) {
            let channel = self.channel(source, 8 * longest as u32, names.clone());
            self.show(
                scope,
                &format!("{}_name", signal.name),
                channel,
                signal.group,
            );
        }
    }

    fn wire(&mut self, source: Source, wire: u32, width: u32) -> usize {
        if let Some(&channel) = self.wires.get(&wire) {
            return channel;
        }
        let channel = self.channel(source, width, Vec::new());
        self.wires.insert(wire, channel);
        channel
    }

    pub fn channel(&mut self, source: Source, width: u32, names: Vec<String>) -> usize {
        self.channels.push(Channel {
            source,
            width,
            names,
        });
        self.channels.len() - 1
    }

    fn show(&mut self, top: &str, path: &str, channel: usize, group: Option<&'static str>) {
        let path = [top].into_iter().chain(path.split('.'));
        self.variables.push(Variable {
            path: path.map(String::from).collect(),
            channel,
            group,
        });
    }
}

fn selects(pattern: &str, signal: &SignalInfo) -> bool {
    fits(pattern, &signal.path)
        || signal
            .group
            .is_some_and(|group| fits(pattern, group) || fits(pattern, &signal.name))
}

/// Fails if a pattern fits none of the subject's signals.
pub(super) fn check_patterns(subject: &Subject, patterns: &[String]) -> Result<()> {
    let signals = &subject.layout.signals[..subject.layout.reported(subject.has_rtl)];
    let is_used = |pattern: &&String| {
        fits(pattern, "pins") || signals.iter().any(|signal| selects(pattern, signal))
    };
    let Some(unused) = patterns.iter().find(|pattern| !is_used(pattern)) else {
        return Ok(());
    };
    let mut groups: Vec<_> = signals.iter().filter_map(|signal| signal.group).collect();
    groups.dedup();
    Err(Error::input(
        format!("no signal fits `{unused}`"),
        format!(
            "give --wave-signals a signal's name or path with `*` for any text, `all`, or a group: pins, {}",
            groups.join(", ")
        ),
    ))
}

/// A move through the hierarchy of a wave file's header.
pub(super) enum Declaration<'a> {
    Enter(&'a str),
    Leave,
    Variable { name: &'a str, channel: usize },
}

impl Content {
    /// The header, as both formats write it.
    pub fn declarations(&self) -> Vec<Declaration<'_>> {
        let (mut declarations, mut open): (_, &[String]) = (Vec::new(), &[]);
        for variable in self.by_scope() {
            let Some((name, scopes)) = variable.path.split_last() else {
                continue;
            };
            let shared = open.iter().zip(scopes).take_while(|(a, b)| a == b).count();
            declarations.extend(open[shared..].iter().map(|_| Declaration::Leave));
            declarations.extend(
                scopes[shared..]
                    .iter()
                    .map(|scope| Declaration::Enter(scope)),
            );
            let channel = variable.channel;
            declarations.push(Declaration::Variable { name, channel });
            open = scopes;
        }
        declarations.extend(open.iter().map(|_| Declaration::Leave));
        declarations
    }
}
