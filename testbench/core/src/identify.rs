//! Names the chip that traffic was written for.
//!
//! The standard commands are alike on every chip. The vendors' are not: their codes and lengths
//! are as good as a signature.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use panelbench_vectors::capture::{Assignment, Capture, PinMap};
use panelbench_vectors::{Chip, Levels, Link, LinkKind, Protocol, Wire};

use crate::chips::{self, Dcs, Takes};
use crate::config::PanelConfig;
use crate::link::{LinkMonitor, Received};

/// The standard's commands lie below this code.
const FIRST_VENDOR_CODE: u8 = 0x60;

/// The vendor's commands that were sent, each with its number of parameters.
#[derive(Clone, Default)]
pub(crate) struct Signature {
    sent: BTreeSet<(u8, u8)>,
}

/// How a chip takes a [`Signature`].
#[derive(Clone)]
pub(crate) struct Fit {
    pub chip: Chip,
    /// The commands that it has with that length.
    pub taken: usize,
    /// The others.
    pub foreign: Vec<u8>,
}

impl Signature {
    /// No start-up has more. Noise has.
    const MOST: usize = 128;

    pub fn add(&mut self, code: u8, length: u64) {
        if code >= FIRST_VENDOR_CODE && self.sent.len() < Self::MOST {
            self.sent.insert((code, length.min(255) as u8));
        }
    }

    pub fn fit(&self, chip: Chip, dcs: &Dcs) -> Fit {
        let takes = |&(code, length): &(u8, u8)| match dcs.command(code).map(|it| it.takes) {
            Some(Takes::Exactly(count)) => length == count,
            Some(Takes::UpTo { usual, most }) => (usual..=most).contains(&length),
            other => other.is_some(),
        };
        let (taken, foreign): (Vec<_>, Vec<_>) = self.sent.iter().copied().partition(takes);
        let foreign = foreign.into_iter().map(|(code, _)| code).collect();
        let taken = taken.len();
        Fit {
            chip,
            taken,
            foreign,
        }
    }

    /// The chip that takes nearly all of it. Of several that do equally, the commonest is named
    /// only if the start-up is long enough to show that they are of one family.
    pub fn best(&self) -> Option<Fit> {
        const FEWEST: usize = 2;
        const WHOLE_START_UP: usize = 6;
        let mut fits: Vec<_> = chips::dcs()
            .map(|(chip, dcs)| self.fit(chip, dcs))
            .collect();
        fits.sort_by_key(|fit| Reverse(fit.taken));
        let is_tied = fits.get(1).is_some_and(|next| next.taken == fits[0].taken);
        let least = if is_tied { WHOLE_START_UP } else { FEWEST };
        let best = fits.into_iter().next();
        best.filter(|best| best.taken >= least && best.taken >= 2 * best.foreign.len())
    }
}

/// Listens to a link whose chip is not known, in memory that does not grow.
pub struct Identifier {
    link: Link,
    monitor: LinkMonitor,
    signature: Signature,
    /// The command in force, and its bytes so far.
    open: Option<(u8, u64)>,
    /// The last command was a lone 00h, as the first byte of an index is.
    follows_zero: bool,
    /// Commands other than 00h, and those of them that look like an index with one word.
    commands: u64,
    indices: u64,
}

impl Identifier {
    /// A listener at power-on.
    pub fn new(link: Link) -> Self {
        Self {
            link,
            monitor: LinkMonitor::new(&PanelConfig::new(Chip::ALL[0], link)),
            signature: Signature::default(),
            open: None,
            follows_zero: false,
            commands: 0,
            indices: 0,
        }
    }

    /// Takes all the changes of one time stamp, as a panel does.
    #[inline]
    pub fn pins(&mut self, time_ps: u64, levels: Levels) {
        let change = self.monitor.change(time_ps, levels);
        if self.monitor.shift(change) {
            return;
        }
        let (data, byte) = match self.monitor.pins(change) {
            Some(Received::Byte { data, byte }) => (data, byte),
            Some(Received::Word { data, word }) => (data, word as u8),
            Some(Received::Wide(wide)) => (wide.data, wide.word as u8),
            _ => return,
        };
        match &mut self.open {
            Some((_, length)) if data => *length += 1,
            _ if data => {}
            _ => self.command(byte),
        }
    }

    fn command(&mut self, next: u8) {
        let Some((code, length)) = self.open.replace((next, 0)) else {
            return;
        };
        self.signature.add(code, length);
        self.commands += u64::from(code != 0);
        self.indices += u64::from(code != 0 && length == 2 && self.follows_zero);
        self.follows_zero = (code, length) == (0, 0);
    }

    /// The chip, if the set-up commands so far tell.
    pub fn chip(&self) -> Option<Chip> {
        self.verdict().map(|(_, chip)| chip)
    }

    /// The chip, after the number of commands that speak for it.
    fn verdict(&self) -> Option<(usize, Chip)> {
        const FEWEST_INDICES: u64 = 6;
        let is_parallel = self.link.kind() == LinkKind::Parallel;
        if is_parallel && self.indices >= FEWEST_INDICES && 2 * self.indices > self.commands {
            let mut chips = Chip::ALL.iter().copied();
            let indexed = chips.find(|chip| chip.protocol() == Protocol::Indexed);
            return indexed.map(|chip| (self.indices as usize, chip));
        }
        let best = self.signature.best()?;
        let has_link = best.chip.links().contains(&self.link);
        has_link.then_some((best.taken, best.chip))
    }
}

/// The chip that a capture was sent to, if its set-up commands tell. `link` and `pins` are what
/// the user has said of the wires.
///
/// # Errors
/// If the capture cannot be read, or its channels cannot be given their roles.
pub fn in_capture(
    capture: Capture,
    link: Option<Link>,
    pins: &[Assignment],
) -> panelbench_vectors::Result<Option<Chip>> {
    /// Every start-up is over after so many changes, even behind a whole frame.
    const MOST_CHANGES: usize = 20_000_000;
    let has_link = |chip: &&Chip| link.is_none_or(|link| chip.links().contains(&link));
    let mut chips: Vec<_> = Chip::ALL.iter().filter(has_link).collect();
    chips.sort_by_key(|chip| Reverse(chip.links().len()));
    let guess = |chip: &&Chip| PinMap::guess(capture.channels(), **chip, link, pins);
    let guesses = chips.iter().map(guess);
    let Some(wiring) = guesses.reduce(|first, next| first.or_else(|e| next.map_err(|_| e))) else {
        return Ok(None);
    };
    let wiring = wiring?;
    let is_wired = |other: &&Link| match link {
        Some(link) => **other == link,
        None if other.is_serial() => {
            wiring.link().is_serial()
                && (wiring.has(Wire::Dc) || !other.wires().contains(&Wire::Dc))
        }
        None => **other == wiring.link(),
    };
    let links = Link::ALL.iter().filter(is_wired);
    let mut listeners: Vec<_> = links.map(|&link| Identifier::new(link)).collect();
    for event in capture.read(&wiring)?.take(MOST_CHANGES) {
        let (time, levels) = event?;
        listeners.iter_mut().for_each(|it| it.pins(time, levels));
    }
    let verdicts = listeners.iter().filter_map(Identifier::verdict);
    Ok(verdicts.max_by_key(|verdict| verdict.0).map(|it| it.1))
}
