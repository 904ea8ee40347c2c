//! What the page keeps of a case beyond its report: pictures and commands.

use panelbench_vectors::Picture;
use serde::{Deserialize, Serialize};

use super::commands::Table;
use super::debugger::Debugger;
use super::figures::{self, Figure, Image};
use super::grouped;
use panelbench_core::checker::journal::Journal;
use panelbench_core::words::Time;
use panelbench_core::{Cause, Failure, Outcome};

/// The part of a run that is shown on the page, already encoded.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Exhibit {
    /// Passing is all that was asked of the case.
    routine: bool,
    facts: Vec<String>,
    thumbnail: Option<Image>,
    pub(super) detail: Option<Detail>,
    pub(super) debugger: Option<Debugger>,
    /// It had a debugger, for which the page has no room.
    crowded_out: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Detail {
    pictures: Vec<Figure>,
    /// For each failure, the picture of the difference.
    differences: Vec<Option<Figure>>,
    /// For each cause, the picture that goes with it.
    illustrations: Vec<Option<Figure>>,
    /// The speed of the traffic, as (label, value).
    pace: Vec<(String, String)>,
    readings: Vec<Figure>,
    growth: Vec<Figure>,
    commands: Table,
}

impl Exhibit {
    /// A `routine` case gets a small picture and no more.
    pub fn new(outcome: &Outcome, routine: bool) -> Self {
        let is_dark = (outcome.log.as_ref()).is_some_and(|(_, log)| log.colours.is_none());
        let telling = seen(outcome).filter(|_| !is_dark).or(outcome.gram.as_ref());
        Self {
            routine,
            facts: facts(outcome),
            thumbnail: telling.map(|picture| Image::small(&upright(outcome, picture), 120)),
            detail: (!routine).then(|| Detail::new(outcome)),
            debugger: (!routine).then(|| Debugger::new(outcome)).flatten(),
            crowded_out: false,
        }
    }

    pub(crate) fn is_routine(&self) -> bool {
        self.routine
    }
}

fn seen(outcome: &Outcome) -> Option<&Picture> {
    outcome.glass.as_ref().or(outcome.screen.as_ref())
}

fn journal(outcome: &Outcome) -> Option<&Journal> {
    outcome.log.as_ref()?.1.journal.as_ref()
}

fn turns(outcome: &Outcome) -> usize {
    journal(outcome).map_or(0, |journal| journal.turns)
}

fn upright(outcome: &Outcome, picture: &Picture) -> Picture {
    figures::turned(picture, turns(outcome))
}

fn pace(journal: &Journal) -> Vec<(String, String)> {
    let pace = journal.pace;
    let frames = pace.frames.map(|frames| {
        let (count, pixels) = (grouped(frames.count), grouped(frames.pixels));
        let label = format!("frames a second ({count} frames, about {pixels} pixels each)");
        (
            label,
            format!(
                "{:.*}",
                if frames.hertz < 1.0 { 2 } else { 1 },
                frames.hertz
            ),
        )
    });
    let speed = pace
        .megabits()
        .map(|rate| ("the bus at its fastest".to_owned(), rate));
    let busy = pace.bus_use.map(|share| {
        let label = "bus use, from the first pixel to the last";
        (label.to_owned(), format!("{:.1} %", 100.0 * share))
    });
    [frames, speed, busy].into_iter().flatten().collect()
}

fn facts(outcome: &Outcome) -> Vec<String> {
    let mut facts = Vec::new();
    if let Some((config, _)) = &outcome.log {
        facts.push(format!("bus {}", config.link));
        facts.extend(
            config
                .module
                .map(|m| format!("module {} ({})", m.name, m.about)),
        );
    }
    facts.extend(outcome.video.map(|video| {
        let (clocks, lines) = (video.clocks_per_line, video.lines_per_frame);
        format!(
            "video of {clocks} clocks x {lines} lines at {:.2} Hz",
            video.frame_hz
        )
    }));
    facts.push(format!("{} simulated", Time(outcome.time_ps)));
    facts.push(match outcome.model_only {
        true => "the model alone".to_owned(),
        false => format!(
            "{} clocks compared{}",
            grouped(outcome.cycles),
            crate::skipped(outcome.skipped_cycles)
        ),
    });
    facts
}

impl Detail {
    fn new(outcome: &Outcome) -> Self {
        let log = outcome.log.as_ref().map(|(_, log)| log);
        let difference = |failure: &Failure| {
            let (name, picture) = failure.difference.as_ref()?;
            let caption = match name == Failure::CLOSE_UP {
                true => "expected on the left, and the design's on the right",
                false => "pixels that differ are magenta",
            };
            Some(Figure::new("The difference", caption, picture))
        };
        let colours = seen(outcome).zip(log.and_then(|log| log.colours.as_ref()));
        let readings = |(seen, colours)| {
            figures::readings(&upright(outcome, seen), colours, &outcome.findings)
        };
        let illustration = |cause: Cause| {
            let shown = cause.illustration?;
            let title = format!("{}.png", shown.name);
            Some(Figure::new(
                &title,
                &shown.caption,
                &upright(outcome, &shown.picture),
            ))
        };
        let turned = seen(outcome).and_then(|seen| figures::upright(seen, turns(outcome)));
        Self {
            pictures: turned.into_iter().chain(figures::views(outcome)).collect(),
            illustrations: outcome.diagnosis().into_iter().map(illustration).collect(),
            pace: journal(outcome).map_or(Vec::new(), pace),
            differences: (outcome.failures.iter()).map(difference).collect(),
            readings: colours.map_or(Vec::new(), readings),
            growth: log.map_or(Vec::new(), |log| figures::growth(&log.growth)),
            commands: log.map_or(Table::default(), |s| Table::new(s, &outcome.findings)),
        }
    }

    fn weight(&self) -> usize {
        let figures = [&self.pictures, &self.readings, &self.growth]
            .into_iter()
            .flatten();
        let figures = figures.chain(self.differences.iter().chain(&self.illustrations).flatten());
        figures.map(|figure| figure.image.uri.len()).sum::<usize>() + self.commands.weight()
    }
}

/// The bytes of the page that are spoken for. Failed cases have a share of their own, so that
/// those that pass cannot crowd them out.
#[derive(Debug, Default)]
pub(crate) struct Allowance {
    thumbnails: usize,
    details: [usize; 2],
    debuggers: usize,
}

impl Allowance {
    const SHARE: usize = 4 << 20;

    /// Strips from the exhibit what the page has no more room for.
    pub fn admit(&mut self, exhibit: &mut Exhibit, failed: bool) {
        let fits = |spent: &mut usize, weight| {
            let room = *spent < Self::SHARE;
            *spent += if room { weight } else { 0 };
            room
        };
        let Exhibit {
            thumbnail,
            detail,
            debugger,
            crowded_out,
            ..
        } = exhibit;
        thumbnail.take_if(|image| !fits(&mut self.thumbnails, image.uri.len()));
        detail.take_if(|detail| !fits(&mut self.details[usize::from(failed)], detail.weight()));
        let has_detail = detail.is_some();
        let lacks_room = |it: &mut Debugger| !has_detail || !fits(&mut self.debuggers, it.weight());
        *crowded_out |= debugger.take_if(lacks_room).is_some();
    }
}
