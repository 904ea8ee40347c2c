//! Laws that the chips obey whatever the data. A slip that model and RTL share would break one.

use std::ops::RangeInclusive;

use panelbench::Options;
use panelbench::vectors::{Action, Chip, Link, Payload, Picture, TestVector};
use panelbench_core::Outcome;
use quickcheck::Gen;

fn dcs() -> impl Iterator<Item = Chip> {
    panelbench_core::chips::dcs().map(|(chip, _)| chip)
}

/// Checks a law with each of a few seeds.
fn for_seeds(mut law: impl FnMut(&mut Draw)) {
    for seed in 0..4 {
        println!("seed {seed}");
        law(&mut Draw(Gen::from_size_and_seed(100, seed)));
    }
}

struct Draw(Gen);

impl Draw {
    fn within(&mut self, range: RangeInclusive<u32>) -> u32 {
        *self.0.choose(&range.collect::<Vec<_>>()).unwrap()
    }

    fn bytes(&mut self, count: u32) -> Vec<u8> {
        (0..count).map(|_| self.within(0..=255) as u8).collect()
    }

    /// A patch that lies in memory whichever way up it is drawn. Its width is even.
    fn patch(&mut self, bytes_per_pixel: u32) -> Patch {
        let (width, height) = (2 * self.within(1..=6), self.within(2..=9));
        Patch {
            left: self.within(0..=120),
            top: self.within(0..=120),
            width,
            height,
            bytes: self.bytes(width * height * bytes_per_pixel),
        }
    }
}

struct Patch {
    left: u32,
    top: u32,
    width: u32,
    height: u32,
    bytes: Vec<u8>,
}

impl Patch {
    /// A DCS chip with its window on the patch, at 18 bits a pixel.
    fn window(&self, device: Chip, bus: Link, madctl: u8) -> TestVector {
        let range = |first: u32, count| [0, first as u8, 0, (first + count - 1) as u8];
        let mut vector = TestVector::new(device, bus);
        vector.extend([
            Action::command(0x36, [madctl]),
            Action::command(0x2A, range(self.left, self.width)),
            Action::command(0x2B, range(self.top, self.height)),
        ]);
        vector
    }

    fn drawn(&self, device: Chip, bus: Link, madctl: u8) -> TestVector {
        let mut vector = self.window(device, bus, madctl);
        vector.push(Action::command(0x2C, &*self.bytes));
        vector
    }

    /// An ILI9335 that has filled a window of this size, from the corner that ORG picks.
    fn entered(&self, entry_mode: u16, (width, height): (u32, u32)) -> TestVector {
        let mut vector = TestVector::new(Chip::ILI9335, Link::I8080);
        let edges = [
            self.left,
            self.left + width - 1,
            self.top,
            self.top + height - 1,
        ];
        vector.extend(
            (0x50..)
                .zip(edges)
                .map(|(index, edge)| set(index, edge as u16)),
        );
        vector.push(set(0x03, entry_mode | 0x80));
        vector.push(Action::command(0x22, &*self.bytes));
        vector
    }
}

fn set(index: u8, word: u16) -> Action {
    let (command, payload) = (Some(index), Payload::words(&[word]));
    Action::Send { command, payload }
}

#[track_caller]
fn passing(vector: &TestVector) -> Outcome {
    let outcome = panelbench::run_vector(vector, &Options::default().verdict_only()).unwrap();
    assert!(outcome.passed(), "{outcome}{}", vector.to_yaml());
    outcome
}

/// The pixels of memory that are not black, sorted.
fn lit(vector: &TestVector) -> Vec<(u32, u32, [u8; 3])> {
    lit_in(&passing(vector).gram.unwrap())
}

fn lit_in(picture: &Picture) -> Vec<(u32, u32, [u8; 3])> {
    let places = (0..).zip(picture.pixels()).filter(|it| *it.1 != [0; 3]);
    let width = picture.width();
    let pixels = sorted(places.map(|(place, &colour)| (place % width, place / width, colour)));
    assert!(!pixels.is_empty(), "nothing was drawn");
    pixels
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.collect();
    items.sort();
    items
}

/// Exchanges the axes, and then mirrors each within `size`, as the flags say.
fn turned(
    (x, y): (u32, u32),
    [exchange, flip_x, flip_y]: [bool; 3],
    size: (u32, u32),
) -> (u32, u32) {
    let (x, y) = if exchange { (y, x) } else { (x, y) };
    let flip = |place, flipped, count| if flipped { count - 1 - place } else { place };
    (flip(x, flip_x, size.0), flip(y, flip_y, size.1))
}

#[test]
fn a_picture_drawn_in_any_orientation_is_the_same_picture_turned() {
    for_seeds(|draw| {
        for device in dcs() {
            let patch = draw.patch(3);
            let upright = passing(&patch.drawn(device, Link::SPI8, 0)).gram.unwrap();
            let pixels = lit_in(&upright);
            for order in 1..8 {
                let flags = [1, 2, 4].map(|bit| order & bit != 0);
                let expected = pixels.iter().map(|&(x, y, colour)| {
                    let (x, y) = turned((x, y), flags, upright.size());
                    (x, y, colour)
                });
                let drawn = lit(&patch.drawn(device, Link::SPI8, order << 5));
                assert_eq!(drawn, sorted(expected), "{device} in order {order}");
            }
        }
    });
}

#[test]
fn the_ili9335s_eight_orders_turn_the_picture_within_its_window() {
    for_seeds(|draw| {
        let patch = draw.patch(2);
        let upright = lit(&patch.entered(0x30, (patch.width, patch.height)));
        for order in 0..8 {
            let flags = [order & 1 != 0, order & 2 == 0, order & 4 == 0];
            let size = turned(
                (patch.width, patch.height),
                [flags[0], false, false],
                (0, 0),
            );
            let expected = upright.iter().map(|&(x, y, colour)| {
                let (x, y) = turned((x - patch.left, y - patch.top), flags, size);
                (x + patch.left, y + patch.top, colour)
            });
            assert_eq!(lit(&patch.entered(order << 3, size)), sorted(expected));
        }
    });
}

#[test]
fn without_quirks_a_write_split_by_3ch_equals_the_whole() {
    for_seeds(|draw| {
        for device in dcs().filter(|&chip| chip != Chip::ST7735) {
            let (patch, madctl) = (draw.patch(3), (draw.within(0..=7) << 5) as u8);
            let whole = lit(&patch.drawn(device, Link::SPI8, madctl));
            // The second length resumes on the last pixel of a row, where the ST7789 would slip.
            for pixels in [draw.within(1..=20), patch.width - 1] {
                let mut split = patch.window(device, Link::SPI8, madctl);
                split.quirks = false;
                let codes = std::iter::once(0x2C).chain(std::iter::repeat(0x3C));
                let pieces = codes.zip(patch.bytes.chunks(3 * pixels as usize));
                split.extend(pieces.map(|(code, bytes)| Action::command(code, bytes)));
                assert_eq!(lit(&split), whole, "{device} in pieces of {pixels}");
            }
        }
    });
}

#[test]
fn what_was_written_reads_back() {
    let read = |command, values| Action::Read {
        command,
        values,
        dummy: None,
    };
    for_seeds(|draw| {
        for (device, bus) in dcs().zip([Link::SPI8, Link::SPI9].into_iter().cycle()) {
            let patch = draw.patch(3);
            let mut vector = patch.drawn(device, bus, (draw.within(0..=7) << 5) as u8);
            let levels = patch.bytes.iter().map(|byte| Some((byte & 0xFC).into()));
            vector.push(read(0x2E, levels.collect()));
            passing(&vector);
        }
        let patch = draw.patch(2);
        let mut vector = patch.entered(0x30, (patch.width, patch.height));
        vector.push(set(0x03, 0x30));
        for (place, bytes) in (0..).zip(patch.bytes.chunks(2)) {
            vector.push(set(0x20, (patch.left + place % patch.width) as u16));
            vector.push(set(0x21, (patch.top + place / patch.width) as u16));
            let word = u16::from_be_bytes([bytes[0], bytes[1]]);
            vector.push(read(0x22, vec![None, Some(word)]));
        }
        passing(&vector);
    });
}

fn host(device: &str, steps: &str) -> Outcome {
    let vector = format!("device: {device}\nsteps:\n{steps}")
        .parse()
        .unwrap();
    let outcome = panelbench::run_vector(&vector, &Options::default()).unwrap();
    assert!(outcome.passed(), "{outcome}{steps}");
    outcome
}

#[test]
fn an_entry_of_any_length_comes_back_through_loopback() {
    for_seeds(|draw| {
        let entry = |top: u32| {
            let cr0 = 0x10A8 | draw.within(0..=3) | draw.within(0..=1) << 6;
            let cr1 = top << 16 | draw.within(0..=3);
            let word = u32::from_le_bytes(draw.bytes(4).try_into().unwrap());
            let back = word & u32::MAX >> (31 - top);
            let (upper, low, back_upper, back_low) = (word >> 8, word & 255, back >> 8, back & 255);
            format!(
                "- {{reg: CR0, write: [{cr0}, {cr1}, 0], stride: 4}}
- {{reg: DATA+1, write: {upper}, width: 24}}
- {{reg: DATA, write: {low}}}
- {{reg: CR2, write: 0x181}}
- {{reg: STATUS, poll: 0x12, within: 1ms}}
- {{reg: DATA+1, read: {back_upper}, width: 24}}
- {{reg: DATA, read: {back_low}}}
- {{reg: CR2, write: 0}}
"
            )
        };
        host("ftssp010", &(0..32).map(entry).collect::<String>());
    });
}

/// The screen of a video host that shows 64 x 4 pixels of 8 bits from `buffer`.
fn shown(device: &str, palette: &[u8], buffer: &[u8], swapped: bool, latency: u32) -> Picture {
    let (address, start) = match (device, u32::from(swapped)) {
        ("pl111", bebo) => (
            0xD0_0000,
            format!(
                "- {{reg: TIMING0, write: [0x2003010C, 0x03010403, 0x003F0000, 0, 0xD00000], stride: 4}}
- {{reg: CONTROL, write: {}}}",
                0x927 | bebo << 9
            ),
        ),
        (_, bswp) => (
            0x3000_0000,
            format!(
                "- {{reg: LCDCON2, write: [0x0200C001, 0x00103F01, 3, {}, 0x18000000, 0x80, 0x20], stride: 4}}
- {{reg: LCDCON1, write: 0x177}}",
                0x800 | bswp << 1
            ),
        ),
    };
    let palette: Vec<_> = palette
        .iter()
        .map(|&byte| u32::from(byte) * 0x101)
        .collect();
    let steps = format!(
        "- {{load: {address}, data: {buffer:?}}}\n- {{reg: PALETTE, write: {palette:?}}}\n\
         - latency: {latency}\n{start}\n- frames: 1\n"
    );
    host(device, &steps).screen.unwrap()
}

#[test]
fn a_swapped_buffer_in_slower_memory_shows_the_same_picture() {
    for_seeds(|draw| {
        for device in ["pl111", "s3c2440"] {
            let (palette, buffer) = (draw.bytes(256), draw.bytes(256));
            let plain = shown(device, &palette, &buffer, false, 0);
            let reversed = buffer.chunks(4).flat_map(|word| word.iter().rev().copied());
            let reversed: Vec<_> = reversed.collect();
            let other = shown(device, &palette, &reversed, true, draw.within(1..=20));
            assert_eq!(lit_in(&other), lit_in(&plain), "{device}");
            assert_ne!(
                lit_in(&shown(device, &palette, &buffer, true, 0)),
                lit_in(&plain)
            );
        }
    });
}
