//! Times the edges. A breach may recur on every edge, so it costs a count, and is put into words
//! only at the end.

use std::hint::select_unpredictable;

use panelbench_model::serial::SerialWord;
use panelbench_vectors::units::SECOND;

use super::limits::{Gap, period_in_practice};
use crate::config::PanelConfig;
use crate::words::{Rate, Time};
use crate::{Finding, Findings, Rule, Severity};

/// A second before time zero, in wrapping arithmetic.
const LONG_AGO: u64 = SECOND.wrapping_neg();

#[derive(Clone, Copy)]
struct Breach {
    first: u64,
    command: Option<u8>,
    shortest: u64,
    count: u64,
}

/// The periods between eight rising edges in a row.
#[derive(Clone, Default)]
struct Pace {
    edges: u64,
    total: u64,
    shortest: u64,
    longest: u64,
}

#[derive(Clone)]
pub(crate) struct TimingCheck {
    /// The latest command, for the findings.
    pub command: Option<u8>,
    /// That command reads memory, which on the 8080 bus takes longer than a register.
    pub(super) reads_memory: bool,
    limits: [u64; Gap::ALL.len()],
    breaches: [Option<Breach>; Gap::ALL.len()],
    pace: Pace,
    clock_moved: u64,
    clock_rose: u64,
    read_fell: u64,
    read_rose: u64,
    data_moved: u64,
    data_taken: u64,
    dc_moved: u64,
    dc_taken: u64,
    select_moved: u64,
}

impl TimingCheck {
    pub(super) fn new(config: &PanelConfig) -> Self {
        Self {
            command: None,
            reads_memory: false,
            read_fell: LONG_AGO,
            read_rose: LONG_AGO,
            limits: Gap::ALL.map(|gap| gap.limit(config)),
            breaches: [None; Gap::ALL.len()],
            pace: Pace::default(),
            clock_moved: LONG_AGO,
            clock_rose: LONG_AGO,
            data_moved: LONG_AGO,
            data_taken: LONG_AGO,
            dc_moved: LONG_AGO,
            dc_taken: LONG_AGO,
            select_moved: LONG_AGO,
        }
    }

    #[inline]
    fn check(&mut self, gap: Gap, since: u64, now: u64) {
        let seen = now.wrapping_sub(since);
        if seen < self.limits[gap as usize] {
            self.breach(gap, now, seen);
        }
    }

    #[inline]
    fn breach(&mut self, gap: Gap, now: u64, seen: u64) {
        self.breach_often(gap, now, seen, 1);
    }

    /// A gap is as short as this `count` times, from the time `first` on.
    #[inline]
    fn breach_often(&mut self, gap: Gap, first: u64, seen: u64, count: u64) {
        let breach = self.breaches[gap as usize].get_or_insert(Breach {
            first,
            command: self.command,
            shortest: seen,
            count: 0,
        });
        breach.shortest = breach.shortest.min(seen);
        breach.count += count;
    }

    /// Times the edges of a word up to its eighth falling one, unless they have to be taken singly.
    /// `moves` has a bit for each falling edge at which data moves, the first on top.
    #[inline(always)]
    pub(super) fn seven_clocks(&mut self, word: SerialWord, moves: u8) -> bool {
        let (low, high) = (word.period / 2, word.period - word.period / 2);
        if self.pace.edges != 0 || word.period < self.limits[Gap::DataSetup as usize] {
            return false;
        }
        self.data(word.start, moves >> 7 != 0);
        self.clock(word.start, false, false);
        self.clock(word.rise(0), true, false);
        // Each gap after those is half a period. It ends an edge into each of the periods given.
        for (gap, seen, edge, periods) in [
            (Gap::Pulse, high, 0, 0x7F),
            (Gap::Pulse, low, low, 0x7E),
            (Gap::DataHold, high, 0, moves & 0x7F),
            (Gap::DataSetup, low, low, moves & 0x7E),
        ] {
            if seen < self.limits[gap as usize] && periods != 0 {
                let first = word.fall(periods.leading_zeros() as u8) + edge;
                self.breach_often(gap, first, seen, periods.count_ones().into());
            }
        }
        let last_move = word.fall(7u8.saturating_sub(moves.trailing_zeros() as u8));
        self.data_moved = select_unpredictable(moves != 0, last_move, self.data_moved);
        (self.clock_rose, self.data_taken, self.clock_moved) =
            (word.rise(6), word.rise(6), word.fall(7));
        self.pace = Pace {
            edges: 7,
            total: 6 * word.period,
            shortest: word.period,
            longest: word.period,
        };
        true
    }

    /// Whether data has `moved` is as good as random, so the usual path does not branch on it.
    #[inline]
    pub(super) fn data(&mut self, now: u64, moved: bool) {
        let since = select_unpredictable(moved, self.data_taken, LONG_AGO);
        self.check(Gap::DataHold, since, now);
        self.data_moved = select_unpredictable(moved, now, self.data_moved);
    }

    #[inline]
    fn data_taken(&mut self, now: u64) {
        self.check(Gap::DataSetup, self.data_moved, now);
        self.data_taken = now;
    }

    pub(super) fn dc_moved(&mut self, now: u64) {
        self.check(Gap::DcHold, self.dc_taken, now);
        self.dc_moved = now;
    }

    #[inline]
    pub(super) fn dc_taken(&mut self, now: u64) {
        self.check(Gap::DcSetup, self.dc_moved, now);
        self.dc_taken = now;
    }

    pub(super) fn selected(&mut self, now: u64) {
        self.check(Gap::SelectPause, self.select_moved, now);
        self.select_moved = now;
    }

    pub(super) fn released(&mut self, now: u64) {
        self.check(Gap::SelectHold, self.clock_rose, now);
        self.select_moved = now;
    }

    /// An edge of SCK while the chip is selected.
    #[inline(always)]
    pub(super) fn clock(&mut self, now: u64, rising: bool, reading: bool) {
        self.check(Gap::Pulse, self.clock_moved, now);
        self.clock_moved = now;
        if !rising {
            return;
        }
        if reading {
            self.keep_pace(Gap::ReadPeriod, now);
        } else {
            self.data_taken(now);
            self.keep_pace(Gap::WritePeriod, now);
        }
        self.clock_rose = now;
    }

    #[inline]
    pub(super) fn restart_pace(&mut self) {
        self.pace.edges = 0;
    }

    /// Judges the clock by seven periods together. A logic analyser rounds each edge to a sample,
    /// which shows as a spread among the periods; the clock has the benefit of that doubt.
    #[inline(always)]
    fn keep_pace(&mut self, gap: Gap, now: u64) {
        let (pace, period) = (&mut self.pace, now.wrapping_sub(self.clock_rose));
        pace.edges += 1;
        if pace.edges == 1 {
            (pace.total, pace.shortest, pace.longest) = (0, u64::MAX, 0);
            return self.check(Gap::SelectSetup, self.select_moved, now);
        }
        pace.total = pace.total.wrapping_add(period);
        pace.shortest = pace.shortest.min(period);
        pace.longest = pace.longest.max(period);
        if pace.edges == 8 {
            pace.edges = 0;
            let (total, doubt) = (pace.total, pace.longest - pace.shortest);
            if total.saturating_add(doubt) < 7 * self.limits[gap as usize] {
                self.breach(gap, now, total / 7);
            }
        }
    }

    /// An edge of WR while the chip is selected.
    #[inline]
    pub(super) fn write_strobe(&mut self, now: u64, rising: bool) {
        self.check(Gap::Pulse, self.clock_moved, now);
        self.clock_moved = now;
        if rising {
            self.check(Gap::WritePeriod, self.data_taken, now);
            self.check(Gap::SelectSetup, self.select_moved, now);
            self.data_taken(now);
            self.dc_taken(now);
            self.clock_rose = now;
        }
    }

    /// An edge of RD while the chip is selected.
    pub(super) fn read_strobe(&mut self, now: u64, rising: bool) {
        if !rising {
            self.read_fell = now;
            return;
        }
        let (period, pulse) = match self.reads_memory {
            true => (Gap::MemoryPeriod, Gap::MemoryPulse),
            false => (Gap::ReadPeriod, Gap::ReadPulse),
        };
        // A pulse that merely shrinks with its period is not a second fault.
        if now.wrapping_sub(self.read_rose) >= self.limits[period as usize] {
            self.check(pulse, self.read_fell, now);
        }
        self.check(period, self.read_rose, now);
        self.read_rose = now;
    }

    /// What merely shrinks with a clock that is too fast is not a second fault.
    fn follows_from_clock(&self, breach: Breach) -> bool {
        let too_fast = self.breaches[Gap::WritePeriod as usize];
        too_fast.is_some_and(|clock| breach.shortest >= clock.shortest * 2 / 5)
    }

    /// Whether data keeps moving at the edge that takes it.
    pub fn data_races_the_clock(&self) -> bool {
        let breaches = [Gap::DataSetup, Gap::DataHold].map(|gap| self.breaches[gap as usize]);
        let mut breaches = breaches.into_iter().flatten();
        breaches.any(|breach| breach.count >= 8 && !self.follows_from_clock(breach))
    }

    /// Puts the breaches into words. `name` names a command.
    pub fn report(
        &self,
        config: &PanelConfig,
        name: impl Fn(u8) -> String,
        findings: &mut Findings,
    ) {
        for gap in Gap::ALL {
            let Some(breach) = self.breaches[gap as usize] else {
                continue;
            };
            let follows = self.follows_from_clock(breach);
            if follows && !gap.is_of_reads() && gap != Gap::WritePeriod {
                continue;
            }
            let place = match breach.command {
                Some(code) => format!("first after {}", name(code)),
                None => "from the first command on".to_owned(),
            };
            let finding = describe(config, gap, breach, &place);
            findings.add(finding.about(gap as u8).times(breach.count));
        }
    }
}

fn describe(config: &PanelConfig, gap: Gap, breach: Breach, place: &str) -> Finding {
    const DATA: &str = "change data on the falling edge of the clock (SPI mode 0 or 3); \
        in a capture, a sample rate under four times the clock can also look like this";
    const DC: &str = "wait for the last word to leave the shift register before moving D/C";
    const SELECT: &str = "leave half a clock between chip select and the nearest clock edge";
    let (what, cure) = match gap {
        Gap::WritePeriod | Gap::ReadPeriod | Gap::MemoryPeriod => {
            return too_fast(config, gap, breach, place);
        }
        Gap::ReadPulse | Gap::MemoryPulse => ("RD is low for", ""),
        Gap::Pulse if !config.link.is_serial() => ("a pulse of WR lasts", ""),
        Gap::Pulse => ("a clock pulse lasts", "look for ringing or a glitch on SCK"),
        Gap::DataSetup => ("data is set up for", DATA),
        Gap::DataHold => ("data is held for", DATA),
        Gap::DcSetup => ("D/C is set up for", DC),
        Gap::DcHold => ("D/C is held for", DC),
        Gap::SelectSetup => ("chip select leads the clock by", SELECT),
        Gap::SelectHold => ("chip select outlasts the clock by", SELECT),
        Gap::SelectPause => ("chip select is high for", "keep it high longer, or low"),
    };
    let cure = match gap {
        _ if config.link.is_serial() => cure,
        Gap::ReadPulse | Gap::MemoryPulse => "hold RD low for longer, or the data is not yet there",
        Gap::Pulse => "give WR longer pulses, or look for a glitch on it",
        Gap::SelectSetup | Gap::SelectHold => {
            "lower chip select before WR falls, and raise it after WR has risen"
        }
        _ => "set data and RS before WR falls, and keep them until after it has risen",
    };
    let rule = match gap {
        Gap::Pulse | Gap::ReadPulse | Gap::MemoryPulse => Rule::ClockTooFast,
        _ => Rule::SetupHold,
    };
    let seen = match breach.shortest {
        0 => "no time at all".to_owned(),
        shortest => format!("as little as {}", Time(shortest)),
    };
    let limit = Time(gap.limit(config));
    let cause = format!("{what} {seen}, {place}, but the least is {limit}");
    Finding::new(rule, Severity::Warning, breach.first, cause, cure)
}

fn too_fast(config: &PanelConfig, gap: Gap, breach: Breach, place: &str) -> Finding {
    let (seen, limit) = (breach.shortest, gap.limit(config));
    let writing = gap == Gap::WritePeriod;
    let cause = format!(
        "the {} clock reaches {} (a period of {}), {place}, but the limit is {} ({})",
        if writing { "write" } else { "read" },
        Rate(seen),
        Time(seen),
        Rate(limit),
        Time(limit),
    );
    let (severity, cure) = match period_in_practice(config).filter(|_| writing) {
        // A period is known only to the nearest sample.
        Some(usual) if seen >= usual - usual / 50 => (
            Severity::Note,
            format!(
                "many boards work up to {}, so slow the clock only if pixels go astray",
                Rate(usual)
            ),
        ),
        Some(usual) => (
            match 3 * seen >= 2 * usual {
                true => Severity::Warning,
                false => Severity::Error,
            },
            format!("slow the clock: few boards work above {}", Rate(usual)),
        ),
        None => (Severity::Warning, "slow the clock".to_owned()),
    };
    Finding::new(Rule::ClockTooFast, severity, breach.first, cause, cure)
}
