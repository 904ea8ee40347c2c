//! Compares a design's video with the model's screen, wherever and however large it shows that.

use panelbench_model::module::DisplayModule;
use panelbench_vectors::Picture;

use super::scoreboard::{cut, same_colour};
use super::{Area, Fault, Plan, Scoreboard};
use crate::video::Frame;
use crate::words::Time;

const ON: u8 = 0xFF;

/// No turn or mirror of it equals it, its negative, or either with red and blue exchanged.
pub(super) const FIGURE: [[[u8; 3]; 4]; 2] = [
    [[ON, 0, 0], [0, ON, ON], [0, ON, 0], [0, ON, 0]],
    [[0, 0, ON], [ON, ON, 0], [ON, 0, ON], [ON, 0, 0]],
];

/// A place in a frame: a part of the line, and a number of lines. Without a clock pin, the dots
/// that a line is found to have depend on what it shows.
type Spot = [f64; 2];

/// One frame from the video pins.
#[derive(Clone)]
pub struct Shot {
    picture: Picture,
    /// Dots and lines from the syncs to the picture.
    start: [f64; 2],
    dots: f64,
    has_enable: bool,
    /// When it ended.
    time_ps: u64,
}

impl Shot {
    pub fn new(frame: Frame, time_ps: u64) -> Self {
        let axes = [frame.timing.horizontal, frame.timing.vertical];
        Self {
            picture: frame.picture.unwrap_or_else(|| Picture::new(1, 1)),
            start: axes.map(|axis| (axis.sync + axis.back_porch).into()),
            dots: frame.timing.clocks_per_line.into(),
            has_enable: frame.has_enable,
            time_ps,
        }
    }

    /// The colour there, unless the enable says that it is outside the picture.
    fn at(&self, [across, down]: Spot) -> Option<[u8; 3]> {
        let (x, y) = (across * self.dots - self.start[0], down - self.start[1]);
        let inside = (x >= 0.0 && y >= 0.0).then(|| self.picture.get(x as u32, y as u32));
        inside.flatten().or((!self.has_enable).then_some([0; 3]))
    }

    /// The two corners of all that differs from `other`.
    fn changed(&self, other: &Self) -> Option<[Spot; 2]> {
        let spot = |x: u32, y: u32, within: f64| {
            let [left, top] = self.start.map(|start| start + within);
            [(left + f64::from(x)) / self.dots, top + f64::from(y)]
        };
        let differs = |x, y| self.picture.get(x, y) != other.at(spot(x, y, 0.5));
        let [left, top, right, bottom] = bounds(self.picture.size(), differs)?;
        Some([spot(left, top, 0.0), spot(right, bottom, 1.0)])
    }
}

/// The first and the last column and row in which `holds` does.
fn bounds((width, height): (u32, u32), holds: impl Fn(u32, u32) -> bool) -> Option<[u32; 4]> {
    let all = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
    let found = all.filter(|&(x, y)| holds(x, y)).map(|(x, y)| [x, y, x, y]);
    found.reduce(|a, b| {
        [
            a[0].min(b[0]),
            a[1].min(b[1]),
            a[2].max(b[2]),
            a[3].max(b[3]),
        ]
    })
}

/// What became of the figure, the worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sighting {
    Nothing,
    /// Something is drawn, in another shape.
    Misshapen,
    /// The shape is right.
    Discoloured,
}

/// Where and how a design shows memory.
#[derive(Clone)]
pub struct Screen {
    /// The frame before anything is drawn.
    blank: Shot,
    /// An address, the middle of its pixel, and the way to the next in x and in y.
    anchor: (u16, u16),
    origin: Spot,
    steps: [Spot; 2],
    /// It shows what a module's glass would: the negative, or red and blue exchanged.
    is_inverted: bool,
    is_reversed: bool,
    /// The bits of each colour's pins.
    bits: [u8; 3],
}

impl Screen {
    /// Finds it from the frames after [`Plan::blank`] and [`Plan::figure`].
    pub fn find(plan: &Plan, blank: &Shot, shot: &Shot, bits: [u8; 3]) -> Result<Self, Sighting> {
        let corners = shot.changed(blank).ok_or(Sighting::Nothing)?;
        let extent = [0, 1].map(|axis| corners[1][axis] - corners[0][axis]);
        let mut modules = DisplayModule::all().iter();
        let usual = modules.find(|module| module.device == plan.config.chip.name());
        let glass = plan.config.module.as_ref().or(usual);
        let (inverts, reverses) = glass.map_or((false, false), |it| (it.inverted, it.bgr));
        let looks = [
            (false, false),
            (inverts, reverses),
            (inverts, false),
            (false, reverses),
        ];
        let counts = [FIGURE[0].len() as f64, FIGURE.len() as f64];
        for (look, turn) in looks
            .into_iter()
            .flat_map(|look| (0..8).map(move |turn| (look, turn)))
        {
            let (mut origin, mut steps) = ([0.0; 2], [[0.0; 2]; 2]);
            for own in [0, 1] {
                let (axis, backwards) = (own ^ turn >> 2, turn >> own & 1);
                steps[own][axis] = extent[axis] / counts[own] * [1.0, -1.0][backwards];
                origin[axis] = corners[backwards][axis] + steps[own][axis] / 2.0;
            }
            let screen = Self {
                blank: blank.clone(),
                anchor: plan.area.centre(),
                origin,
                steps,
                is_inverted: look.0,
                is_reversed: look.1,
                bits,
            };
            let shows = |(y, row): (u16, [[u8; 3]; 4])| {
                (screen.anchor.0..).zip(row).all(|(x, colour)| {
                    let found = screen.colour(shot, (x, y));
                    found.is_some_and(|found| same_colour(found, colour, [1; 3]))
                })
            };
            if (screen.anchor.1..).zip(FIGURE).all(shows) {
                return Ok(screen);
            }
        }
        let (width, height) = (extent[0] * shot.dots, extent[1]);
        let is_shaped = (width.max(height) / width.min(height) - 2.0).abs() < 0.1;
        Err(if is_shaped {
            Sighting::Discoloured
        } else {
            Sighting::Misshapen
        })
    }

    /// The part of [`Plan::cross`] that shows, if that is a window of one of the chip's modules.
    pub fn shown_area(&self, plan: &Plan, shot: &Shot) -> Option<Area> {
        let (columns, rows) = plan.config.memory;
        let shows = |x: u32, y: u32| {
            let place = (x as u16, y as u16);
            let found = self.colour(shot, place);
            found.is_some_and(|found| same_colour(found, FIGURE[0][0], [1; 3]))
        };
        let [left, top, right, bottom] =
            bounds((columns.into(), rows.into()), shows)?.map(|it| it as u16);
        let area = Area::new((left, top), (right + 1 - left, bottom + 1 - top));
        plan.usual_areas().contains(&area).then_some(area)
    }

    /// Says how memory is shown.
    pub fn describe(&self) -> String {
        let [x, y] = self.steps;
        let way = match (x[0] == 0.0, x[0] + x[1] > 0.0, y[0] + y[1] > 0.0) {
            (false, true, true) => "upright",
            (false, false, false) => "upside down",
            (true, right, down) if right != down => "turned",
            _ => "mirrored",
        };
        let looks = [
            (self.is_inverted, ", inverted"),
            (self.is_reversed, ", blue first"),
        ];
        let looks: String = looks
            .iter()
            .filter(|look| look.0)
            .map(|look| look.1)
            .collect();
        format!(
            "the video shows memory {way}, at scale {}{looks}",
            (x[1] + y[1]).abs()
        )
    }

    fn colour(&self, shot: &Shot, (x, y): (u16, u16)) -> Option<[u8; 3]> {
        let offsets = [(x, self.anchor.0), (y, self.anchor.1)]
            .map(|(at, from)| f64::from(at) - f64::from(from));
        let spot = [0, 1].map(|axis| {
            self.origin[axis] + offsets[0] * self.steps[0][axis] + offsets[1] * self.steps[1][axis]
        });
        let [red, green, blue] = shot
            .at(spot)?
            .map(|level| if self.is_inverted { !level } else { level });
        Some(if self.is_reversed {
            [blue, green, red]
        } else {
            [red, green, blue]
        })
    }

    /// Whether the picture is large enough for all of `area`, so that none of it may be cut off.
    fn holds(&self, area: Area) -> bool {
        let (width, height) = self.blank.picture.size();
        let room = [f64::from(width) / self.blank.dots, height.into()];
        (0..2).all(|axis| {
            let needed = self.steps[0][axis] * f64::from(area.width)
                + self.steps[1][axis] * f64::from(area.height);
            needed.abs() <= room[axis] * 1.0001
        })
    }
}

impl Scoreboard<'_> {
    /// Compares a frame that began after the traffic had ended. A pixel that was never written may
    /// also be as it was in the blank frame.
    pub fn frame(&self, screen: &Screen, shot: &Shot) -> Option<Fault> {
        let (plan, script) = (self.plan, self.script);
        let (model, area) = (script.panel.screen(), plan.area);
        let bits = [0, 1, 2].map(|field| screen.bits[field].min(script.coarsest()[field]));
        let place = |x: u32, y: u32| (area.left + x as u16, area.top + y as u16);
        let expected = Picture::from_fn(area.width.into(), area.height.into(), |x, y| {
            let (x, y) = plan.turn(place(x, y));
            cut(model.get(x, y).unwrap_or_default().to_rgb8(), bits)
        });
        let writes: std::collections::HashMap<_, _> = script
            .writes
            .iter()
            .map(|due| ((due.item.x, due.item.y), due.source))
            .collect();
        let (is_whole, mut first) = (screen.holds(area), None::<(u64, _, _, _, _)>);
        let actual = Picture::from_fn(area.width.into(), area.height.into(), |x, y| {
            let (place, wanted) = (place(x, y), expected.get(x, y).unwrap_or_default());
            let found = screen.colour(shot, place);
            let is_untouched = wanted == [0; 3] && !writes.contains_key(&place);
            let is_right = match found {
                _ if is_untouched && found == screen.colour(&screen.blank, place) => true,
                Some(found) => same_colour(found, wanted, bits),
                None => !is_whole,
            };
            if is_right {
                return wanted;
            }
            let source = writes.get(&place).copied();
            let order = source.map_or(u64::MAX, |source| source.time_ps);
            if first.is_none_or(|(earliest, ..)| order < earliest) {
                first = Some((order, source, place, wanted, found));
            }
            found.map_or([0; 3], |found| cut(found, bits))
        });
        let (_, source, (x, y), wanted, found) = first?;
        let hex = |[red, green, blue]: [u8; 3]| format!("#{red:02X}{green:02X}{blue:02X}");
        let found = found.map_or("outside the picture".to_owned(), |found| {
            hex(cut(found, bits))
        });
        let from = source.map_or("since nothing wrote it".to_owned(), |source| {
            format!("from {}", self.describe(source))
        });
        let last = script.words.last().map(|word| word.source);
        Some(Fault {
            source: source.or(last).unwrap_or_default(),
            time_ps: source.map_or(script.end_ps, |source| source.time_ps),
            message: format!(
                "pixel ({x}, {y}) is wrong in the frame that ends at {}: it is {found}, and should be {}, {from}",
                Time(shot.time_ps),
                hex(wanted)
            ),
            pictures: Some([expected, actual]),
        })
    }
}

/// The two pictures side by side, enlarged around their first difference.
pub(super) fn close_up([expected, actual]: &[Picture; 2]) -> Option<Picture> {
    const SIZE: (u32, u32) = (32, 16);
    const SCALE: u32 = 10;
    let [left, top, ..] = bounds(expected.size(), |x, y| {
        expected.get(x, y) != actual.get(x, y)
    })?;
    let (left, top) = (left.saturating_sub(4), top.saturating_sub(4));
    Some(Picture::from_fn(
        (2 * SIZE.0 + 1) * SCALE,
        SIZE.1 * SCALE,
        |x, y| {
            let (x, y) = (x / SCALE, y / SCALE);
            let side = match x.checked_sub(SIZE.0) {
                None => expected.get(left + x, top + y),
                Some(0) => None,
                Some(x) => actual.get(left + x - 1, top + y),
            };
            side.unwrap_or([0xFF; 3])
        },
    ))
}
