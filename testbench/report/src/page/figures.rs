//! Pictures for the page.

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;
use panelbench_model::Pixel;
use panelbench_vectors::Picture;
use serde::{Deserialize, Serialize};

use super::grouped;
use panelbench_core::Outcome;
use panelbench_core::checker::{Colours, Snapshot, bytes_swapped};
use panelbench_core::panel::to_picture;
use panelbench_core::words::Time;
use panelbench_core::{Findings, Rule};

/// A PNG as a data URI, and the size to show it at.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Image {
    pub uri: String,
    width: u32,
    height: u32,
}

impl Image {
    /// Small glass is shown at twice its size.
    fn new(picture: &Picture) -> Self {
        let zoom = if picture.width().max(picture.height()) <= 170 {
            2
        } else {
            1
        };
        Self::zoomed(picture, zoom)
    }

    fn zoomed(picture: &Picture, zoom: u32) -> Self {
        Self {
            uri: format!(
                "data:image/png;base64,{}",
                STANDARD.encode(picture.to_png())
            ),
            width: picture.width() * zoom,
            height: picture.height() * zoom,
        }
    }

    /// The picture averaged down until it is at most `side` pixels each way.
    pub fn small(picture: &Picture, side: u32) -> Self {
        let step = picture.width().max(picture.height()).div_ceil(side);
        let (width, height) = (
            picture.width().div_ceil(step),
            picture.height().div_ceil(step),
        );
        let mean = |x, y| {
            let block = (0..step * step).map(|n| (x * step + n % step, y * step + n / step));
            let (mut sums, mut count) = ([0; 3], 0);
            for colour in block.filter_map(|(x, y)| picture.get(x, y)) {
                sums = std::array::from_fn(|channel| sums[channel] + u32::from(colour[channel]));
                count += 1;
            }
            sums.map(|sum| (sum / count) as u8)
        };
        Self::zoomed(&Picture::from_fn(width, height, mean), 1)
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Figure {
    title: String,
    caption: String,
    pub image: Image,
    /// The findings point to this one.
    likely: bool,
}

impl Figure {
    pub fn new(title: &str, caption: &str, picture: &Picture) -> Self {
        Self {
            title: title.to_owned(),
            caption: caption.to_owned(),
            image: Image::new(picture),
            likely: false,
        }
    }
}

pub(super) fn views(outcome: &Outcome) -> Vec<Figure> {
    let views = [
        (&outcome.glass, "Glass", "what a person sees"),
        (&outcome.screen, "Screen", "what the controller drives"),
        (&outcome.gram, "Frame memory", "what is stored"),
    ];
    let figure = |(picture, title, caption): (&Option<Picture>, _, _)| {
        let picture = picture.as_ref()?;
        let caption = format!("{caption}, {} x {}", picture.width(), picture.height());
        Some(Figure::new(title, &caption, picture))
    };
    views.into_iter().filter_map(figure).collect()
}

/// The picture after so many quarter turns anticlockwise.
pub(super) fn turned(picture: &Picture, turns: usize) -> Picture {
    (0..turns).fold(picture.clone(), |picture, _| {
        let (width, height) = picture.size();
        Picture::from_fn(height, width, |x, y| {
            picture.get(width - 1 - y, x).unwrap_or_default()
        })
    })
}

/// `seen` as the program means it to be held, unless that is how it lies.
pub(super) fn upright(seen: &Picture, turns: usize) -> Option<Figure> {
    let how = [
        "a quarter turn anticlockwise",
        "half a turn",
        "a quarter turn clockwise",
    ];
    let caption = format!(
        "held as it was drawn on: {}",
        how.get(turns.checked_sub(1)?)?
    );
    Some(Figure::new("Upright", &caption, &turned(seen, turns)))
}

/// `seen`, and what each of the usual slips about colour would make of it.
pub(super) fn readings(seen: &Picture, colours: &Colours, findings: &Findings) -> Vec<Figure> {
    let reading = |title, cure: &str, rule, change: &dyn Fn(Pixel) -> Pixel| {
        let mut picture = seen.clone();
        for colour in picture.pixels_mut() {
            *colour = change(Pixel(colour.map(|level| level >> 2))).to_rgb8();
        }
        Figure {
            likely: findings.iter().any(|finding| finding.rule == rule),
            ..Figure::new(title, &format!("Cure: {cure}."), &picture)
        }
    };
    // From the wire to the eye, and back again: each step undoes itself.
    let through_glass = |pixel: Pixel| {
        let pixel = if colours.negative {
            pixel.inverted()
        } else {
            pixel
        };
        if colours.exchanged {
            pixel.reversed()
        } else {
            pixel
        }
    };
    let mut figures = vec![Figure::new("As it is", "Nothing to change.", seen)];
    if colours.two_bytes {
        let cure = "send the two bytes of each pixel in the other order";
        let swap = |pixel| through_glass(bytes_swapped(through_glass(pixel)));
        figures.push(reading("Bytes swapped", cure, Rule::BytesSwapped, &swap));
    }
    let (cure, rule) = (&colours.to_exchange, Rule::ColourOrderMismatch);
    figures.push(reading(
        "Red and blue exchanged",
        cure,
        rule,
        &Pixel::reversed,
    ));
    let (cure, rule) = (&colours.to_invert, Rule::InversionMismatch);
    figures.push(reading("Inverted", cure, rule, &Pixel::inverted));
    figures
}

pub(super) fn growth(snapshots: &[Snapshot]) -> Vec<Figure> {
    let figure = |snapshot: &Snapshot| Figure {
        title: Time(snapshot.time_ps).to_string(),
        caption: format!("{} pixels", grouped(snapshot.pixels)),
        image: Image::small(&to_picture(&snapshot.memory), 170),
        likely: false,
    };
    snapshots.iter().map(figure).collect()
}
