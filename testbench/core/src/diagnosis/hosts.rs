//! Faults of a video host that its registers allow, and only its picture or its panel shows.

use panelbench_vectors::{Host, Picture};

use crate::words::grouped;
use crate::{Cause, Severity};

/// The sum of the steps between neighbours in each row, were each pixel at column `x ^ flip`.
fn roughness(screen: &Picture, flip: usize) -> u64 {
    let step = |a: [u8; 3], b: [u8; 3]| {
        (0..3)
            .map(|it| u64::from(a[it].abs_diff(b[it])))
            .sum::<u64>()
    };
    let of_row = |row: &[[u8; 3]]| {
        (1..row.len())
            .map(|x| step(row[x ^ flip], row[(x - 1) ^ flip]))
            .sum::<u64>()
    };
    screen
        .pixels()
        .chunks(screen.width() as usize)
        .map(of_row)
        .sum()
}

/// Pixels that leave a word of memory in the wrong order make every edge and slope jagged. No
/// reordering makes a true picture much smoother.
pub(crate) fn swapped_half_words(host: Host, screen: &Picture, time: u64) -> Option<Cause> {
    /// Halves at 16, 8, 4, 2 and 1 bits a pixel; then the bytes reversed, at 8 and 4.
    const FLIPS: [usize; 7] = [1, 2, 4, 8, 16, 3, 6];
    /// Less than this is a few stray pixels.
    const LEAST_GAIN: u64 = 1000;
    let width = screen.width() as usize;
    let fits = |flip: &usize| width > 0 && width.is_multiple_of((flip + 1).next_power_of_two());
    let readings = FLIPS
        .into_iter()
        .filter(fits)
        .map(|flip| (roughness(screen, flip), flip));
    let (smooth, flip) = readings.min()?;
    let rough = roughness(screen, 0);
    if 4 * smooth > 3 * rough || rough - smooth < LEAST_GAIN {
        return None;
    }
    let evidence = format!(
        "the steps between neighbours add up to {}, but only to {} with the pixels of each word in another order",
        grouped(rough),
        grouped(smooth)
    );
    let cure = match host {
        Host::S3c2440 => {
            "in LCDCON5, set HWSWP (bit 0) alone for an array of 16-bit pixels, or BSWP (bit 1) alone for one of bytes"
        }
        _ => "flip BEBO (bit 9 of CONTROL), which is clear for a little-endian frame buffer",
    };
    let summary = "the halves of each word are exchanged";
    let mut cause = Cause::new(
        "half-words-swapped",
        Severity::Warning,
        time,
        summary,
        evidence,
        cure,
    );
    let cured = |x: u32, y| screen.get(x ^ flip as u32, y).unwrap_or_default();
    let cured = Picture::from_fn(screen.width(), screen.height(), cured);
    cause.illustrate("cured", "as it would be once cured", cured);
    Some(cause)
}

/// The host is set for a panel that samples on one edge, and the vector's panel takes the other.
pub(crate) fn clock_edge(host: Host, panel_takes_rising: bool, time: u64) -> Cause {
    let (edge, change) = match panel_takes_rising {
        true => ("rising", "set"),
        false => ("falling", "clear"),
    };
    let bit = match host {
        Host::S3c2440 => "INVVCLK (bit 10 of LCDCON5)",
        _ => "IPC (bit 13 of TIMING2)",
    };
    let evidence = format!(
        "the panel samples on the {edge} edge, and the host changes its outputs on that edge; a real \
         panel then shimmers or slips by a pixel, though the simulated one does not"
    );
    let summary = "the pixel clock has the wrong edge";
    Cause::new(
        "pixel-clock-edge",
        Severity::Warning,
        time,
        summary,
        evidence,
        format!("{change} {bit}"),
    )
}
