//! Scenes that try pixel formats and the pointer.

use panelbench_vectors::Action;

use super::{Area, CASET, RAMWR, RASET, ROW, Sketch, filled, span};
use crate::conform::Plan;
use crate::conform::plan::EXCHANGE;
use crate::conform::screen::FIGURE;
use crate::panel::coding::encode_for;

const RAMWRC: u8 = 0x3C;

pub fn format(sketch: &mut Sketch, colmod: u8) {
    sketch.colmod = colmod;
    let (pixels, size) = sketch.group();
    // White, black, and each bit set alone and clear alone.
    let lone =
        |bit: usize| (0..size).map(move |at| if at == bit / 8 { 0x80 >> (bit % 8) } else { 0 });
    let mut bytes = [vec![0xFF; size], vec![0; size]].concat();
    bytes.extend((0..8 * size).flat_map(lone));
    bytes.extend((0..8 * size).flat_map(lone).map(|byte: u8| !byte));
    for row in bytes.chunks(usize::from(ROW / pixels) * size) {
        let scene = sketch.drawn(row.to_vec());
        sketch.add(scene);
    }
    sketch.add_plain(0);
    // The upper half of COLMOD is the RGB port's.
    sketch.colmod &= 7;
    let scene = sketch.plain();
    sketch.add(scene);
}

/// A small window near the origin.
fn small(sketch: &mut Sketch) -> Area {
    let area = sketch.plan.area;
    let size = (sketch.number(1..=9), sketch.number(2..=5));
    let left = sketch.number(0..=area.width.min(100) - size.0 - 1);
    let top = sketch.number(0..=area.height.min(100) - size.1 - 1);
    Area::new((area.left + left, area.top + top), size)
}

pub fn window(sketch: &mut Sketch) {
    let Area { left, top, .. } = sketch.plan.area;
    let directed = [
        ((5, 3), (4, 1)),
        ((9, 5), (3, 2)),
        ((0, 0), (2, 2)),
        ((14, 1), (1, 4)),
        ((13, 9), (6, 4)),
    ];
    for ((x, y), size) in directed {
        sketch.fill_once(Area::new((left + x, top + y), size));
    }
    for _ in 0..sketch.cases {
        let window = small(sketch);
        sketch.fill_once(window);
    }
}

pub fn far_corner(sketch: &mut Sketch) {
    let area = sketch.plan.area;
    let (right, bottom) = (area.left + area.width, area.top + area.height);
    let mut windows = vec![
        Area::new((right - 4, bottom - 3), (4, 3)),
        Area::new((right - 8, area.top + 2), (8, 2)),
        Area::new((area.left + 2, bottom - 8), (2, 8)),
        Area::new((area.left, area.top + 5), (area.width, 2)),
        Area::new((area.left + 5, area.top), (2, area.height)),
    ];
    for _ in 0..sketch.cases {
        let size = (sketch.number(1..=6), sketch.number(2..=6));
        let left = sketch.number(area.left..=right - size.0);
        windows.push(Area::new(
            (left, sketch.number(area.top..=bottom - size.1)),
            size,
        ));
    }
    windows
        .into_iter()
        .for_each(|window| sketch.fill_once(window));
}

pub fn full_frame(sketch: &mut Sketch) {
    sketch.fill_once(sketch.plan.area);
}

pub fn wrap(sketch: &mut Sketch) {
    let Area { left, top, .. } = sketch.plan.area;
    for (x, size, count) in [
        (3, (3, 2), 8u16),
        (8, (1, 1), 4),
        (11, (2, 3), 16),
        (15, (4, 1), 6),
    ] {
        sketch.fill(Area::new((left + x, top + 2), size), count);
    }
    for _ in 0..sketch.cases {
        let window = small(sketch);
        let count = window.width * window.height;
        let count = count + sketch.number(1..=count + 2);
        sketch.fill(window, count);
    }
}

pub fn restart(sketch: &mut Sketch) {
    for turn in 0..3 + sketch.cases {
        let (mut scene, other) = (sketch.plain(), sketch.row());
        // Either half of the window may be set alone.
        match turn % 3 {
            1 => scene.push(Action::command(CASET, span(other.left, other.width))),
            2 => scene.push(Action::command(RASET, span(other.top, other.height))),
            _ => {}
        }
        scene.push(Action::command(RAMWR, sketch.some_pixels()));
        sketch.add(scene);
    }
}

/// Whether a pixel takes more than one word.
pub fn has_split_pixels(plan: &Plan) -> bool {
    plan.config.link.word_bits() < 16 || plan.colmod & 7 == 6
}

pub fn command_inside_pixel(sketch: &mut Sketch) {
    // Two bytes would complete a 12-bit pixel.
    let most = if (sketch.colmod & 7, sketch.word_bytes()) == (6, 1) {
        2
    } else {
        1
    };
    for turn in 0..2 + sketch.cases {
        let mut bytes = sketch.some_pixels();
        let part = (1 + turn % most) * sketch.word_bytes();
        bytes.extend(sketch.dice.bytes(part));
        let mut scene = sketch.drawn(bytes);
        // With no window between them, only RAMWR itself can drop the part.
        match turn % 2 == 1 && sketch.plan.passes("restart") {
            true => scene.push(Action::command(RAMWR, sketch.some_pixels())),
            false => scene.extend(sketch.plain()),
        }
        sketch.add(scene);
    }
}

/// The addresses that, under `madctl`, reach a small window near the middle of the design. They
/// stay small there whichever way they count.
pub(super) fn near_centre(sketch: &mut Sketch, madctl: u8) -> Area {
    let plan = sketch.plan;
    let size = (sketch.number(2..=5), sketch.number(2..=3) * 2);
    let (x, y) = plan.area.centre();
    let corner = (x + sketch.number(1..=14) - 20, y + sketch.number(0..=2) - 7);
    let ((x, y), (width, height)) = (plan.turn(corner), plan.turn(size));
    let (columns, rows) = plan.config.memory;
    let x = if madctl & 0x40 == 0 {
        x
    } else {
        columns - x - width
    };
    let y = if madctl & 0x80 == 0 {
        y
    } else {
        rows - y - height
    };
    match madctl & EXCHANGE {
        0 => Area::new((x, y), (width, height)),
        _ => Area::new((y, x), (height, width)),
    }
}

pub fn orientation(sketch: &mut Sketch) {
    let directed = [0x40, 0x80, 0x20, 0xC0, 0x60, 0xA0, 0xE0, 0x00];
    for turn in 0..directed.len() + sketch.cases {
        // ML and MH order the refresh, and must move no pixel.
        let any = sketch.dice.byte() & 0xF4;
        sketch.madctl = directed.get(turn).copied().unwrap_or(any);
        let window = near_centre(sketch, sketch.madctl);
        sketch.fill_once(window);
    }
    // Turned, the longer side's addresses come in the other command.
    if sketch.plan.passes("far-corner")
        && sketch.plan.area == Area::new((0, 0), sketch.plan.config.memory)
    {
        let (columns, rows) = sketch.plan.config.memory;
        for madctl in directed {
            let (right, bottom) = if madctl & EXCHANGE == 0 {
                (columns, rows)
            } else {
                (rows, columns)
            };
            sketch.madctl = madctl;
            sketch.fill_once(Area::new((right - 4, bottom - 3), (4, 3)));
            sketch.fill_once(Area::new((0, 0), (3, 2)));
        }
    }
}

/// No write resumes on a row's last pixel, where the ST7789's silicon departs from its datasheet.
pub fn write_continue(sketch: &mut Sketch) {
    for turn in 0..2 + sketch.cases {
        let mut scene = sketch.plain();
        scene.extend((turn % 2 == 1).then(|| Action::command(0x00, [])));
        scene.push(Action::command(RAMWRC, sketch.some_pixels()));
        sketch.add(scene);
    }
    if sketch.plan.passes("window") {
        let window = Area {
            width: 6,
            height: 3,
            ..sketch.row()
        };
        let mut scene = filled(window, sketch.pixels(6u16));
        scene.extend([2u16, 8].map(|count| Action::command(RAMWRC, sketch.pixels(count))));
        sketch.add(scene);
    }
}

/// Noise in the middle, and in each corner.
pub fn picture(sketch: &mut Sketch) {
    let area = sketch.plan.area;
    let (right, bottom) = (area.left + area.width - 6, area.top + area.height - 4);
    let corners = [
        (area.left, area.top),
        (right, area.top),
        (area.left, bottom),
        (right, bottom),
    ];
    for corner in [area.centre()].into_iter().chain(corners) {
        sketch.fill_once(Area::new(corner, (6, 4)));
    }
}

fn paint(sketch: &mut Sketch, window: Area, colours: &[[u8; 3]]) {
    let mut model = sketch.plan.model();
    model.command(0x3A);
    model.data(sketch.colmod);
    let bytes = encode_for(colours, model.pixel_coding(), model.word_layout());
    sketch.add(filled(window, bytes));
}

/// Each row has a window to itself, with room to spare.
pub(super) fn figure(sketch: &mut Sketch) {
    let (x, y) = sketch.plan.area.centre();
    for (row, colours) in (y..).zip(FIGURE) {
        paint(sketch, Area::new((x, row), (8, 2)), &colours);
    }
}

pub(super) fn cross(sketch: &mut Sketch) {
    let area = sketch.plan.area;
    let (x, y) = area.centre();
    let across = Area::new((area.left, y), (area.width, 2));
    for window in [across, Area::new((x, area.top), (2, area.height))] {
        let count = usize::from(window.width) * usize::from(window.height);
        paint(sketch, window, &vec![FIGURE[0][0]; count]);
    }
}
