//! The traffic of each feature.
//!
//! To lean on little else, a scene draws a few pixels into one row of a window that has room to
//! spare, at small addresses, in a format that is known to work.

pub(super) mod link;
pub(super) mod others;
pub(super) mod pixels;

use std::ops::RangeInclusive;

use panelbench_vectors::{Action, Payload};

use super::traffic::{Scene, wake};
use super::{Area, Plan, Traffic};
use crate::dice::Dice;

const CASET: u8 = 0x2A;
const RASET: u8 = 0x2B;
const RAMWR: u8 = 0x2C;

/// The most pixels that a plain row holds.
const ROW: u16 = 24;

/// Traffic in the making.
pub(super) struct Sketch<'a> {
    pub plan: &'a Plan,
    pub dice: Dice,
    /// How many random scenes are wanted.
    pub cases: usize,
    pub traffic: Traffic,
    /// For the scenes that are added from now on.
    pub colmod: u8,
    madctl: u8,
    rows: u16,
}

impl<'a> Sketch<'a> {
    pub fn new(plan: &'a Plan, seed: u64, name: &str, cases: usize) -> Self {
        let mut opening = plan.vector();
        opening.extend(wake(plan));
        Self {
            plan,
            dice: Dice::new(seed, name, 0),
            cases,
            traffic: opening.into(),
            colmod: plan.colmod,
            madctl: plan.madctl(),
            rows: 0,
        }
    }

    fn add(&mut self, actions: impl IntoIterator<Item = Action>) {
        self.traffic.scenes.push(Scene {
            colmod: self.colmod,
            madctl: self.madctl,
            actions: actions.into_iter().collect(),
        });
    }

    fn number(&mut self, range: RangeInclusive<u16>) -> u16 {
        let (least, most) = range.into_inner();
        self.dice.edgy(least.into()..=most.into()) as u16
    }

    /// The bytes in a word of pixels.
    fn word_bytes(&self) -> usize {
        usize::from(self.plan.config.link.word_bits() / 8)
    }

    /// The fewest pixels that fill whole words, and their bytes.
    fn group(&self) -> (u16, usize) {
        match (self.colmod & 7, self.word_bytes()) {
            (3, 1) => (2, 3),
            (3 | 5, _) => (1, 2),
            (_, 1) => (1, 3),
            _ => (2, 6),
        }
    }

    /// The bytes of `count` pixels of any colour, and of one more if that fills a word.
    fn pixels(&mut self, count: impl Into<u32>) -> Vec<u8> {
        let (pixels, bytes) = self.group();
        let groups = count.into().div_ceil(pixels.into());
        self.dice.bytes(groups as usize * bytes)
    }

    fn some_pixels(&mut self) -> Vec<u8> {
        let count = self.number(1..=8);
        self.pixels(count)
    }

    /// A window with room for [`ROW`] pixels in its first row. Each is lower than the last, so that
    /// a frame shows them all.
    fn row(&mut self) -> Area {
        let area = self.plan.area;
        let top = 1 + self.rows % (area.height.min(64) - 3);
        self.rows += 1;
        let left = self.number(1..=Area::LEAST.0 - ROW - 4);
        Area::new((area.left + left, area.top + top), (ROW + 2, 2))
    }

    /// The steps that write these bytes into such a window.
    fn drawn(&mut self, bytes: Vec<u8>) -> Vec<Action> {
        filled(self.row(), bytes)
    }

    /// The same with a few pixels.
    fn plain(&mut self) -> Vec<Action> {
        let bytes = self.some_pixels();
        self.drawn(bytes)
    }

    /// Adds `directed` plain scenes and the random ones.
    fn add_plain(&mut self, directed: usize) {
        for _ in 0..directed + self.cases {
            let scene = self.plain();
            self.add(scene);
        }
    }

    /// Adds a scene that writes `count` pixels into `window`.
    fn fill(&mut self, window: Area, count: impl Into<u32>) {
        let bytes = self.pixels(count);
        self.add(filled(window, bytes));
    }

    /// Adds one that fills a window, with no pixel left over to start it again.
    fn fill_once(&mut self, window: Area) {
        let count = u32::from(window.width) * u32::from(window.height);
        self.fill(window, count - count % u32::from(self.group().0));
    }
}

fn span(first: u16, count: u16) -> Vec<u8> {
    [first, first.wrapping_add(count).wrapping_sub(1)]
        .map(u16::to_be_bytes)
        .concat()
}

fn framed(window: Area) -> [Action; 2] {
    [
        Action::command(CASET, span(window.left, window.width)),
        Action::command(RASET, span(window.top, window.height)),
    ]
}

fn filled(window: Area, bytes: Vec<u8>) -> Vec<Action> {
    let write = Action::command(RAMWR, bytes);
    framed(window).into_iter().chain([write]).collect()
}

/// More bytes for the command in force.
fn more(bytes: impl Into<Vec<u8>>) -> Action {
    let (command, payload) = (None, Payload::data(bytes));
    Action::Send { command, payload }
}

impl Plan {
    /// The plainest traffic, to learn what a design needs before anything works.
    pub fn probe(&self) -> Traffic {
        let mut sketch = Sketch::new(self, 0, "probe", 0);
        for count in [6u16, ROW, 2] {
            let bytes = sketch.pixels(count);
            let scene = sketch.drawn(bytes);
            sketch.add(scene);
        }
        sketch.traffic
    }

    /// Traffic that draws nothing.
    pub fn blank(&self) -> Traffic {
        Sketch::new(self, 0, "blank", 0).traffic
    }

    /// Traffic that draws the figure for [`Screen::find`](super::Screen::find).
    pub fn figure(&self) -> Traffic {
        let mut sketch = Sketch::new(self, 0, "figure", 0);
        pixels::figure(&mut sketch);
        sketch.traffic
    }

    /// Traffic that draws a row and a column through the figure, from edge to edge.
    pub fn cross(&self) -> Traffic {
        let mut sketch = Sketch::new(self, 0, "cross", 0);
        pixels::cross(&mut sketch);
        sketch.traffic
    }
}
