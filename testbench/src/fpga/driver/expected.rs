//! What the driver should put on the glass.

use panelbench_vectors::Picture;

/// The middle of the test picture. A capital is at full brightness, and a bar fades downwards.
const GRID: [&str; 11] = [
    "RR...GG.BB.",
    "R.R.G...B.B",
    "RR..G.G.BB.",
    "R.R.G.G.B.B",
    "R.R..GG.BB.",
    "...........",
    "...........",
    "rrr.ggg.bbb",
    "rrr.ggg.bbb",
    "rrr.ggg.bbb",
    "rrr.ggg.bbb",
];

/// The test picture as RGB565 fields, drawn without the RTL's arithmetic.
fn fields((width, height): (u32, u32), (x, y): (u32, u32)) -> [u8; 3] {
    let cell = match width.min(height) {
        ..28 => 1,
        28..56 => 2,
        56..112 => 4,
        112..224 => 8,
        _ => 16,
    };
    if x == 0 || y == 0 || x == width - 1 || y == height - 1 || (x < cell && y < cell) {
        return [31, 63, 31];
    }
    let within = |at: u32, size: u32| at.checked_sub((size - 11 * cell) / 2);
    let Some((across, down)) = within(x, width).zip(within(y, height)) else {
        return [0; 3];
    };
    let row = GRID.get((down / cell) as usize).unwrap_or(&"").as_bytes();
    let mark = *row.get((across / cell) as usize).unwrap_or(&b'.');
    let level = match mark.is_ascii_lowercase() {
        true => 63 - ((down - 7 * cell) * 16 / cell) as u8,
        false => 63,
    };
    match mark.to_ascii_lowercase() {
        b'r' => [level / 2, 0, 0],
        b'g' => [0, level, 0],
        b'b' => [0, 0, level / 2],
        _ => [0; 3],
    }
}

/// A pixel of the test picture, as RGB565.
pub(super) fn test_picture((width, height): (u16, u16), (x, y): (u16, u16)) -> u16 {
    let [red, green, blue] = fields((width.into(), height.into()), (x.into(), y.into()));
    rgb565([red << 3, green << 2, blue << 3])
}

/// From a byte for each colour.
pub(super) fn rgb565(bytes: [u8; 3]) -> u16 {
    let [red, green, blue] = bytes.map(u16::from);
    red >> 3 << 11 | green >> 2 << 5 | blue >> 3
}

/// Describes the first pixel of `glass` that is not that of `wanted`, turned clockwise. `wanted`
/// gives none for a pixel that may be anything.
pub(super) fn wrong_pixel(
    glass: &Picture,
    quarter_turns: usize,
    wanted: impl Fn((u16, u16)) -> Option<u16>,
) -> Option<String> {
    let size = (glass.width() as u16, glass.height() as u16);
    let mut places = (0..size.1).flat_map(|y| (0..size.0).map(move |x| (x, y)));
    places.find_map(|(x, y)| {
        let turn_back = |((w, h), (x, y)), _| ((h, w), (y, w - 1 - x));
        let (_, place) = (0..quarter_turns).fold((size, (x, y)), turn_back);
        let (seen, wanted) = (rgb565(glass.get(x.into(), y.into())?), wanted(place)?);
        (seen != wanted)
            .then(|| format!("the glass at ({x}, {y}) is {seen:04X}h, not {wanted:04X}h"))
    })
}
