//! A run's commands, sorted by their codes.

use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};

use crate::Outcome;
use crate::checker::journal::Journal;
use crate::checker::{Glossary, LogEntry};
use crate::config::PanelConfig;

/// A command byte or index. None is the reset pin.
pub(super) type Code = Option<u8>;

/// One sending of a command.
#[derive(Clone, Copy)]
pub(super) struct Use {
    /// Its place among all commands.
    pub place: usize,
    /// A hash of its data.
    pub value: u64,
    /// The silence before the next command, if there is one.
    pub wait_ps: Option<u64>,
}

pub(super) struct Sent<'a> {
    pub config: PanelConfig,
    pub journal: &'a Journal,
    /// Every command, in order.
    pub codes: Vec<Code>,
    pub uses: BTreeMap<Code, Vec<Use>>,
    glossary: Glossary,
}

impl<'a> Sent<'a> {
    pub fn of(outcome: &'a Outcome) -> Option<Self> {
        let (config, log) = outcome.log.as_ref()?;
        let journal = log.journal.as_ref()?;
        let (mut codes, mut uses) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
        let mut entries = journal.entries().peekable();
        while let Some(entry) = entries.next() {
            let mut hasher = DefaultHasher::new();
            (&entry.bytes, entry.length, entry.checksum).hash(&mut hasher);
            uses.entry(entry.code).or_default().push(Use {
                place: codes.len(),
                value: hasher.finish(),
                wait_ps: (entries.peek()).map(|next| next.time_ps.saturating_sub(entry.end_ps)),
            });
            codes.push(entry.code);
        }
        Some(Self {
            config: *config,
            journal,
            codes,
            uses,
            glossary: Glossary::new(*config),
        })
    }

    pub fn uses_of(&self, code: Code) -> &[Use] {
        self.uses.get(&code).map_or(&[], Vec::as_slice)
    }

    pub fn entry(&self, sent: Use) -> LogEntry {
        let entry = self.journal.entries().nth(sent.place);
        self.glossary.explained(entry.unwrap_or_default())
    }

    /// `CASET (2Ah)`.
    pub fn name(&self, code: Code) -> String {
        self.glossary.name(code)
    }
}

/// The codes that either side sends, in the order of their first use.
pub(super) fn all_codes(sides: &[Sent; 2]) -> Vec<Code> {
    let mut firsts = BTreeMap::new();
    for (&code, uses) in sides.iter().flat_map(|side| &side.uses) {
        firsts.entry(code).or_insert(uses[0].place);
    }
    let mut codes: Vec<_> = firsts.keys().copied().collect();
    codes.sort_by_key(|code| firsts[code]);
    codes
}
