//! The protocol checker on its own: it listens to the pins, and says why the picture is wrong.
//! `panelbench_core::Panel` does the same for every chip, and gives the picture too.
//!
//! ```
//! use panelbench::checker::{Checker, Rule, Setup};
//! use panelbench_vectors::{Bus, Device, Levels, Pin};
//!
//! let mut listing = Vec::new();
//! let mut checker = Checker::new(Setup::new(Device::St7789, Bus::Spi8), &mut listing);
//! let selected = Levels::NONE.with(Pin::Cs, false).with(Pin::Dc, false);
//! for bit in 0..8 {
//!     // MADCTL written as decimal 36, at 10 MHz.
//!     let data = selected.with(Pin::Mosi, 36 << bit & 0x80 != 0);
//!     checker.pins(bit * 100_000, data.with(Pin::Sck, false));
//!     checker.pins(bit * 100_000 + 50_000, data.with(Pin::Sck, true));
//! }
//! let review = checker.finish(1_000_000)?;
//! assert!(review.findings.raised(Rule::UnknownCommand));
//! assert_eq!(listing, b"24\n");
//! # Ok::<(), std::io::Error>(())
//! ```

mod findings;
mod setup;
mod story;

use std::io::{self, Write};

use panelbench_vectors::Levels;

pub use findings::{Finding, Findings, Rule, Severity};
pub use setup::Setup;
pub use story::{Colours, Entry, Snapshot, Story};

/// What the checker has to say at the end of a run.
#[derive(Clone, Debug)]
pub struct Review {
    /// What is wrong with the traffic.
    pub findings: Findings,
    /// What happened, for the report.
    pub story: Story,
}

/// A listener on a panel's input pins, which writes `commands.txt` to a `W` as it goes.
pub struct Checker<W: Write> {
    core: panelbench_core::checker::Checker<W>,
    /// The findings, while the caller may be changing them.
    lent: Option<Findings>,
}

impl<W: Write> Checker<W> {
    /// A checker for a panel just after power-on. It buffers what it writes to `commands`.
    pub fn new(setup: Setup, commands: W) -> Self {
        let core = panelbench_core::checker::Checker::new(setup.successor(), commands);
        Self { core, lent: None }
    }

    /// Takes all the changes of one time stamp. Pins that `levels` leaves out keep their level,
    /// which at first is their idle one. The first call says where the pins start, and is no edge.
    #[inline]
    pub fn pins(&mut self, time_ps: u64, levels: Levels) {
        self.take_back();
        self.core.pins(time_ps, levels);
    }

    /// The findings so far, for others to add theirs to.
    pub fn findings(&mut self) -> &mut Findings {
        self.lent
            .get_or_insert_with(|| self.core.findings().clone().into())
    }

    #[inline]
    fn take_back(&mut self) {
        if let Some(findings) = self.lent.take() {
            *self.core.findings() = findings.successor();
        }
    }

    /// Judges the state in which the traffic left the panel.
    ///
    /// # Errors
    /// If the list of commands could not be written.
    pub fn finish(mut self, time_ps: u64) -> io::Result<Review> {
        self.take_back();
        let review = self.core.finish(time_ps)?;
        Ok(Review {
            findings: review.findings.into(),
            story: review.log.into(),
        })
    }
}
