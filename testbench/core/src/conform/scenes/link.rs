//! Scenes that try the link: its clock, D/C and chip select.

use panelbench_vectors::{Action, ClockMode, Levels, Select, Wire};

use super::{Area, CASET, RAMWR, ROW, Sketch, framed, more, span};
use crate::link::one;

pub fn words(sketch: &mut Sketch) {
    // Runs of equal bits, and the most edges, in pixels of two bytes or three.
    for pattern in [[0x00, 0xFF], [0xAA, 0x55], [0x80, 0x01]] {
        let scene = sketch.drawn(pattern.repeat(3));
        sketch.add(scene);
    }
    sketch.add_plain(1);
}

pub fn mode_0(sketch: &mut Sketch) {
    sketch.traffic.opening.spi_mode = ClockMode::Mode0;
    words(sketch);
}

pub fn mode_3(sketch: &mut Sketch) {
    sketch.traffic.opening.spi_mode = ClockMode::Mode3;
    words(sketch);
}

pub fn back_to_back(sketch: &mut Sketch) {
    if sketch.plan.select == Select::Word {
        sketch.traffic.opening.select = Select::Command;
    }
    for _ in 0..=sketch.cases / 4 {
        let bytes = sketch.pixels(ROW);
        let scene = sketch.drawn(bytes);
        sketch.add(scene);
    }
    // More than a FIFO is likely to hold.
    if sketch.plan.verdict("window") != Some(false) {
        let area = sketch.plan.area;
        let size = (area.width.min(100) - 2, 12);
        sketch.fill_once(Area::new((area.left + 1, area.top + 1), size));
    }
}

pub fn per_command(sketch: &mut Sketch) {
    sketch.traffic.opening.select = Select::Command;
    sketch.add_plain(2);
}

pub fn held(sketch: &mut Sketch) {
    sketch.traffic.opening.select = Select::Always;
    sketch.add_plain(2);
}

pub fn per_word(sketch: &mut Sketch) {
    if sketch.plan.verdict("select-inside-pixel") != Some(false) {
        sketch.traffic.opening.select = Select::Word;
        return sketch.add_plain(2);
    }
    // The pixels have to stay whole, so only the words before them are sent apart.
    sketch.traffic.opening.select = Select::Command;
    for _ in 0..=sketch.cases {
        let (window, bytes) = (sketch.row(), sketch.some_pixels());
        let [_, rows] = framed(window);
        let mut scene = vec![Action::command(CASET, [])];
        scene.extend(
            span(window.left, window.width)
                .into_iter()
                .map(|byte| more([byte])),
        );
        scene.extend([rows, Action::command(RAMWR, []), more(bytes)]);
        sketch.add(scene);
    }
}

/// ST7789V 8.6, ILI9341 7.1.12: a pause loses nothing.
pub fn inside_pixel(sketch: &mut Sketch) {
    sketch.traffic.opening.select = Select::Command;
    for turn in 0..5 + sketch.cases {
        let bytes = sketch.pixels(6u16);
        let words = (bytes.len() / sketch.word_bytes()) as u16;
        let count = if turn < 5 {
            turn as u16 + 1
        } else {
            sketch.number(1..=words - 1)
        };
        let (first, rest) = bytes.split_at(usize::from(count) * sketch.word_bytes());
        let mut scene = sketch.drawn(first.to_vec());
        scene.push(more(rest));
        sketch.add(scene);
    }
}

/// ST7789V 8.5, ILI9341 7.1.11: a break drops the word, and the next begins afresh.
pub fn cut_word(sketch: &mut Sketch) {
    // The shield takes eight bits for a word.
    let most = sketch.plan.config.link.word_bits() - 1;
    let most = if most > 8 { 7 } else { most };
    for turn in 0..usize::from(most) + sketch.cases {
        let cut = Action::Abort(1 + (turn % usize::from(most)) as u8);
        let (mut scene, after) = (sketch.plain(), sketch.plain());
        scene.push(cut);
        scene.extend(after);
        sketch.add(scene);
    }
}

/// ST7789V 8.4.2, ILI9341 7.1.9: D/C is sampled at the eighth rising edge.
pub fn dc_at_last_bit(sketch: &mut Sketch) {
    let late = |is_data: bool, byte: u8| {
        let bits: Vec<_> = (0..8).map(|place| byte << place & 0x80 != 0).collect();
        [(&bits[..7], !is_data), (&bits[7..], is_data)].map(|(bits, dc)| Action::Bits {
            bits: bits.to_vec(),
            dc: Some(dc),
        })
    };
    for _ in 0..=sketch.cases {
        let mut scene = framed(sketch.row()).to_vec();
        let bytes = sketch.pixels(2u16);
        scene.extend(late(false, RAMWR));
        scene.extend(late(true, bytes[0]));
        scene.push(more(&bytes[1..]));
        sketch.add(scene);
    }
}

pub fn deselected(sketch: &mut Sketch) {
    let (link, mode) = (sketch.plan.config.link, sketch.plan.mode);
    let (strobe, rests_high) = (link.strobe(), !link.is_serial() || mode.rests_high());
    let pins = |levels: Levels| Action::Pins { levels, hold: None };
    // Too few for a word, then a word, and then a pixel.
    let counts = if link.is_serial() {
        [1, 9, 27]
    } else {
        [1, 2, 3]
    };
    for pulses in counts {
        let mut scene = sketch.plain();
        if sketch.plan.select == Select::Always {
            scene.push(pins(one(Wire::Cs, true)));
        }
        for _ in 0..pulses {
            let away = one(strobe, !rests_high).and(link.data_wires()[0], true);
            scene.extend([pins(away), pins(one(strobe, rests_high))]);
        }
        scene.extend(sketch.plain());
        sketch.add(scene);
    }
}
