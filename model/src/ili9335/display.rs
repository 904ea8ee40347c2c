//! From memory to the glass: which line of memory each gate line shows, and how.

use super::{HEIGHT, Registers, WIDTH};
use crate::scanout::{self, Line, Scanout};
use crate::{Frame, Pixel};

/// What a driven gate line shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// This line of memory.
    Memory(u16),
    /// No image: the non-display area, at the level that NDL gives.
    NonDisplay,
}

/// A gate line that is driven.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row {
    /// Its row on the screen.
    pub y: u16,
    /// What it shows.
    pub source: Source,
}

/// One of the two partial images.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Partial {
    position: u16,
    start: u16,
    end: u16,
}

impl Partial {
    /// The memory line at the `nth` driven line, if the image covers that.
    fn line(self, nth: u16) -> Option<u16> {
        let mut size = i32::from(self.end) - i32::from(self.start) + 1;
        if size < 0 {
            size += i32::from(HEIGHT);
        }
        let offset = nth.checked_sub(self.position)?;
        (i32::from(offset) < size).then_some((self.start + offset) % HEIGHT)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Images {
    Base { scroll: u16 },
    Partial([Option<Partial>; 2]),
}

/// The settings that shape one frame's picture, as they stood when it began.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Display {
    on: bool,
    first_slot: u16,
    lines: u16,
    images: Images,
    reversed: bool,
    interlaced: bool,
    eight_colours: bool,
    inverted: bool,
    non_display: Pixel,
}

impl Display {
    /// The settings of a frame that begins now.
    pub fn new(registers: &Registers) -> Self {
        let partial = |enable, first: u8| {
            registers.bit(0x07, enable).then(|| Partial {
                position: registers.get(first),
                start: registers.get(first + 1),
                end: registers.get(first + 2),
            })
        };
        let images = match (registers.bit(0x07, 8), registers.bit(0x61, 1)) {
            (true, true) => Images::Base {
                scroll: registers.get(0x6A),
            },
            (true, false) => Images::Base { scroll: 0 },
            (false, _) => Images::Partial([partial(12, 0x80), partial(13, 0x83)]),
        };
        let gates_on = registers.field(0x07, 5, 4) == 3;
        let sources_on = registers.field(0x07, 1, 0) == 3;
        Self {
            on: gates_on && sources_on && !registers.asleep(),
            first_slot: 8 * registers.field(0x60, 5, 0),
            lines: 8 * (registers.field(0x60, 13, 8) + 1),
            images,
            reversed: registers.bit(0x60, 15),
            interlaced: registers.bit(0x01, 10),
            eight_colours: registers.bit(0x07, 3),
            inverted: registers.bit(0x61, 0),
            non_display: match registers.bit(0x61, 2) {
                true => Pixel::WHITE,
                false => Pixel::BLACK,
            },
        }
    }

    /// Whether there is a picture: D1, D0, GON and DTE are set, STB and SLP clear.
    pub fn is_on(&self) -> bool {
        self.on
    }

    /// The gate line that is driven in the `nth` line after the back porch, if one is.
    pub fn row(&self, nth: u16) -> Option<Row> {
        let slot = self.first_slot.saturating_add(nth);
        (self.on && nth < self.lines && slot < HEIGHT).then(|| Row {
            y: self.gate_line(slot),
            source: self.source(nth),
        })
    }

    fn gate_line(&self, slot: u16) -> u16 {
        let place = match self.reversed {
            true => HEIGHT - 1 - slot,
            false => slot,
        };
        match self.interlaced {
            true => 2 * (place % (HEIGHT / 2)) + place / (HEIGHT / 2),
            false => place,
        }
    }

    fn source(&self, nth: u16) -> Source {
        let line = match self.images {
            Images::Base { scroll } => Some((nth + scroll) % HEIGHT),
            Images::Partial(images) => images.iter().flatten().find_map(|image| image.line(nth)),
        };
        line.map_or(Source::NonDisplay, Source::Memory)
    }

    /// The levels driven at column `x` of a line that shows `source`.
    #[inline]
    pub fn pixel(&self, memory: &Frame, source: Source, x: u16) -> Pixel {
        let Source::Memory(line) = source else {
            return self.non_display;
        };
        self.shade(memory.get(x, line).unwrap_or_default())
    }

    #[inline]
    fn shade(&self, mut pixel: Pixel) -> Pixel {
        if self.eight_colours {
            pixel = pixel.in_eight_colours();
        }
        if self.inverted {
            pixel = pixel.inverted();
        }
        pixel
    }

    /// A whole frame. Lines that are not driven are at level 0.
    pub fn render(&self, memory: &Frame) -> Frame {
        let mut screen = Frame::new(WIDTH, HEIGHT);
        for row in (0..HEIGHT).filter_map(|nth| self.row(nth)) {
            for x in 0..WIDTH {
                screen.set(x, row.y, self.pixel(memory, row.source, x));
            }
        }
        screen
    }

    /// How the frame is made from memory.
    #[doc(hidden)]
    pub fn scanout(&self) -> Scanout {
        let mut lines = vec![Line::Blank(Pixel::BLACK); HEIGHT.into()];
        for row in (0..HEIGHT).filter_map(|nth| self.row(nth)) {
            lines[usize::from(row.y)] = match row.source {
                Source::Memory(line) => Line::Memory(line),
                Source::NonDisplay => Line::Blank(self.non_display),
            };
        }
        Scanout {
            lines,
            mirrored: false,
            exchanged: false,
            undriven: false,
            shades: scanout::shades(|grey| self.shade(grey)),
        }
    }
}
