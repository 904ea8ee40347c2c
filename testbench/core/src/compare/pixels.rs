//! Compares the pictures that two runs end with.

use panelbench_vectors::{Picture, View};

use crate::Outcome;
use crate::words::grouped;

const MAGENTA: [u8; 3] = [255, 0, 255];
/// The pixels between pictures that stand side by side.
const GAP: u32 = 8;

/// What differs in the picture that is seen and in frame memory, and a picture of the first.
pub(super) fn differences(outcomes: [&Outcome; 2]) -> (Vec<String>, Option<Picture>) {
    let pair = |(view, name)| Some((name, outcomes[0].picture(view)?, outcomes[1].picture(view)?));
    let seen = pair((View::Glass, "glass")).or_else(|| pair((View::Screen, "screen")));
    let mut lines = Vec::new();
    if let [Some(_), None] | [None, Some(_)] = outcomes.map(|outcome| outcome.screen.as_ref()) {
        let dark = super::SIDES[usize::from(outcomes[0].screen.is_some())];
        lines.push(format!("screen: {dark} never shows a frame"));
    }
    let pairs = seen.into_iter().chain(pair((View::Gram, "frame memory")));
    let unlike: Vec<_> = pairs.filter(|(_, a, b)| a != b).collect();
    lines.extend((unlike.iter()).map(|(name, a, b)| format!("{name}: {}", describe(a, b))));
    (lines, unlike.first().map(|(_, a, b)| side_by_side(a, b)))
}

fn places(picture: &Picture) -> impl Iterator<Item = (u32, u32)> + Clone {
    (0..picture.height()).flat_map(|y| (0..picture.width()).map(move |x| (x, y)))
}

fn describe(a: &Picture, b: &Picture) -> String {
    let ((width, height), (other_width, other_height)) = (a.size(), b.size());
    if a.size() != b.size() {
        return format!("{width} x {height} in A, {other_width} x {other_height} in B");
    }
    let unlike = places(a).filter(|&(x, y)| a.get(x, y) != b.get(x, y));
    let (x, y) = unlike.clone().next().unwrap_or_default();
    let (mut count, mut columns, mut last_row) = (0, (x, x), y);
    for (x, y) in unlike {
        (count, columns, last_row) = (count + 1, (columns.0.min(x), columns.1.max(x)), y);
    }
    let [in_a, in_b] = [a, b].map(|picture| {
        let [red, green, blue] = picture.get(x, y).unwrap_or_default();
        format!("#{red:02X}{green:02X}{blue:02X}")
    });
    let (count, all) = (grouped(count), grouped(u64::from(width * height)));
    let likeness = likeness(a, b).map_or(String::new(), |it| format!("\n  B is {it}."));
    format!(
        "{count} of {all} differ, in columns {}..{}, rows {y}..{last_row}; ({x}, {y}) is {in_a} in \
         A, {in_b} in B{likeness}",
        columns.0, columns.1,
    )
}

/// The simple change that makes all of B from A, if there is one.
fn likeness(a: &Picture, b: &Picture) -> Option<&'static str> {
    type Made<'a> = &'a dyn Fn(u32, u32) -> Option<[u8; 3]>;
    let (right, bottom) = (a.width() - 1, a.height() - 1);
    let changes: [(&str, Made); 6] = [
        ("all of one colour", &|_, _| b.get(0, 0)),
        ("the negative of A", &|x, y| {
            a.get(x, y).map(|it| it.map(|level| !level))
        }),
        ("A with red and blue exchanged", &|x, y| {
            a.get(x, y).map(|[r, g, b]| [b, g, r])
        }),
        ("A mirrored left to right", &|x, y| a.get(right - x, y)),
        ("A mirrored top to bottom", &|x, y| a.get(x, bottom - y)),
        ("A upside down", &|x, y| a.get(right - x, bottom - y)),
    ];
    let fits = |made: Made| places(b).all(|(x, y)| made(x, y) == b.get(x, y));
    changes.into_iter().find(|it| fits(it.1)).map(|it| it.0)
}

fn side_by_side(a: &Picture, b: &Picture) -> Picture {
    let (pitch, height) = (a.width().max(b.width()) + GAP, a.height().max(b.height()));
    Picture::from_fn(3 * pitch - GAP, height, |x, y| {
        let (in_a, in_b) = (a.get(x % pitch, y), b.get(x % pitch, y));
        let colour = match x / pitch {
            0 => in_a,
            1 => in_b,
            _ if in_a != in_b => Some(MAGENTA),
            _ => in_a.map(|colour| colour.map(|level| level / 4)),
        };
        colour.unwrap_or([128; 3])
    })
}
