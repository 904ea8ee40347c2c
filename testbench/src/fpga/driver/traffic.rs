//! Random work for a driver, and what it should make of it.

use panelbench_hdl::driver::{Fit, Stream};

use super::expected::test_picture;
use crate::signoff::random::Dice;

/// Its left, right, top and bottom.
pub(super) type Window = [u16; 4];

/// A pixel on offer.
#[derive(Clone, Copy)]
pub(super) struct Beat {
    pub colour: u16,
    pub starts_frame: bool,
    pub ends_line: bool,
    /// Where it belongs, unless it is to be dropped.
    pub place: Option<(u16, u16)>,
}

/// A write to the panel's memory. It may end before its window is full.
pub(super) struct Frame {
    pub window: Window,
    pub pixels: Vec<u16>,
}

/// What each port is offered, in order, and the frames that should come of it.
#[derive(Default)]
pub(super) struct Traffic {
    pub beats: Vec<Beat>,
    pub windows: Vec<Window>,
    /// Each is a code and its parameters.
    pub commands: Vec<Vec<u8>>,
    pub frames: Vec<Frame>,
}

pub(super) fn whole(fit: &Fit) -> Window {
    [0, fit.size.0 - 1, 0, fit.size.1 - 1]
}

/// Row by row.
pub(super) fn places([left, right, top, bottom]: Window) -> impl Iterator<Item = (u16, u16)> {
    (top..=bottom).flat_map(move |y| (left..=right).map(move |x| (x, y)))
}

impl Frame {
    /// A whole frame that has the test picture after these pixels.
    pub fn of_test_picture(fit: &Fit, mut pixels: Vec<u16>) -> Self {
        let rest = places(whole(fit)).skip(pixels.len());
        pixels.extend(rest.map(|place| test_picture(fit.size, place)));
        Self {
            window: whole(fit),
            pixels,
        }
    }
}

impl Traffic {
    /// A few frames, of which the first is whole, and commands.
    pub fn draw(dice: &mut Dice, fit: &Fit) -> Self {
        let mut traffic = Self::default();
        let is_marked = fit.ports.stream != Stream::Plain;
        let count = dice.range(if fit.ports.window { 3..=7 } else { 1..=3 });
        for number in 0..count {
            let window = match number > 0 && fit.ports.window {
                true => traffic.draw_window(dice, fit),
                false => whole(fit),
            };
            // Only the next frame's mark ends one early.
            let is_cut = is_marked && (1..count - 1).contains(&number) && dice.chance(50);
            if is_marked && dice.chance(30) && !traffic.is_open() {
                traffic.add_strays(dice);
            }
            traffic.add_frame(dice, fit, window, is_cut);
        }
        if fit.ports.commands {
            let count = dice.range(0..=8);
            traffic.commands = (0..count).map(|_| draw_command(dice, fit)).collect();
        }
        traffic
    }

    /// The start of a whole frame, which no other follows.
    pub fn dried_up(dice: &mut Dice, fit: &Fit) -> Self {
        let all = u64::from(fit.size.0 * fit.size.1);
        let beats = places(whole(fit)).take(dice.edgy(1..=all - 1) as usize);
        let beats = beats.map(|place @ (x, _)| Beat {
            colour: draw_colour(dice),
            starts_frame: place == (0, 0),
            ends_line: x == fit.size.0 - 1,
            place: Some(place),
        });
        let beats: Vec<_> = beats.collect();
        let frame = Frame {
            window: whole(fit),
            pixels: beats.iter().map(|beat| beat.colour).collect(),
        };
        Self {
            beats,
            windows: vec![frame.window],
            commands: Vec::new(),
            frames: vec![frame],
        }
    }

    /// Whether the last frame has room for more.
    fn is_open(&self) -> bool {
        let last = self.frames.last();
        last.is_some_and(|frame| frame.pixels.len() < places(frame.window).count())
    }

    /// A sound window. One that the driver has to ignore may go before it.
    fn draw_window(&mut self, dice: &mut Dice, fit: &Fit) -> Window {
        let mut span = |size: u16| {
            let first = dice.edgy(0..=u64::from(size) - 1);
            [first, dice.edgy(first..=u64::from(size) - 1)].map(|end| end as u16)
        };
        let ([left, right], [top, bottom]) = (span(fit.size.0), span(fit.size.1));
        let window = [left, right, top, bottom];
        if dice.chance(40) {
            let least = [right + 1, fit.size.0, bottom + 1, fit.size.1];
            let (mut unsound, side) = (window, dice.range(0..=3) as usize);
            unsound[side] = dice.edgy(least[side].into()..=511) as u16;
            self.windows.push(unsound);
        }
        window
    }

    /// Pixels that come when no frame has room for them.
    fn add_strays(&mut self, dice: &mut Dice) {
        for _ in 0..dice.range(1..=20) {
            self.beats.push(Beat {
                colour: draw_colour(dice),
                starts_frame: false,
                ends_line: dice.chance(20),
                place: None,
            });
        }
    }

    /// On AXI some of its lines are short, which black fills up, or long.
    fn add_frame(&mut self, dice: &mut Dice, fit: &Fit, window: Window, is_cut: bool) {
        let [left, right, top, bottom] = window;
        let (width, is_axi) = (right - left + 1, fit.ports.stream == Stream::Axi);
        let last_row = match is_cut {
            true => dice.edgy(top.into()..=bottom.into()) as u16,
            false => bottom,
        };
        let mut pixels = Vec::new();
        for y in top..=last_row {
            let stops = is_cut && y == last_row && dice.chance(60);
            let length = match (stops, is_axi && dice.chance(25)) {
                (true, _) => dice.edgy(1..=width.into()) as u16,
                (false, true) if dice.chance(50) => dice.edgy(1..=width.into()) as u16,
                (false, true) => width + dice.range(1..=4) as u16,
                (false, false) => width,
            };
            for column in 0..length {
                let colour = draw_colour(dice);
                self.beats.push(Beat {
                    colour,
                    starts_frame: pixels.is_empty(),
                    ends_line: column == length - 1 && !stops,
                    place: (column < width).then_some((left + column, y)),
                });
                pixels.extend((column < width).then_some(colour));
            }
            if !stops {
                pixels.resize(usize::from(width * (y - top + 1)), 0);
            }
        }
        self.windows.push(window);
        self.frames.push(Frame { window, pixels });
    }
}

fn draw_colour(dice: &mut Dice) -> u16 {
    u16::from_be_bytes([dice.byte(), dice.byte()])
}

/// The codes of the commands that are drawn and that the driver's script never sends. None changes
/// the picture: NOP, NORON, PTLAR and IDMOFF, or the places of the ILI9335's partial images.
pub(super) fn foreign_codes(fit: &Fit) -> [u8; 4] {
    match fit.chip.is_indexed() {
        true => [0x80, 0x81, 0x83, 0x84],
        false => [0x00, 0x13, 0x30, 0x38],
    }
}

/// One of those, or one that moves the window, which the driver has to set again.
fn draw_command(dice: &mut Dice, fit: &Fit) -> Vec<u8> {
    let moves_window = if fit.chip.is_indexed() { 0x50 } else { 0x2A };
    let code = dice.pick(&[&foreign_codes(fit)[..], &[moves_window]].concat());
    let (low, high) = (dice.range(0..=29) as u8, dice.range(30..=127) as u8);
    match code {
        _ if fit.chip.is_indexed() => vec![code, 0, low],

        0x2A | 0x30 => vec![code, 0, low, 0, high],
        _ => vec![code],
    }
}
