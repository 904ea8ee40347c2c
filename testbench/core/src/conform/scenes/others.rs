//! Scenes that try the rest of the command set, resets and reads.

use panelbench_model::dcs::Phase;
use panelbench_vectors::{Action, Wire};

use super::pixels::near_centre;
use super::{Area, CASET, RAMWR, RASET, Sketch, filled, framed, more, span};
use crate::conform::traffic::{WHOLE_PIXELS, pause_ps, wake};
use crate::link::one;

const MADCTL: u8 = 0x36;
const COLMOD: u8 = 0x3A;

pub fn unknown_commands(sketch: &mut Sketch) {
    let plan = sketch.plan;
    let is_unknown = |&code: &u8| {
        let mut model = plan.model();
        model.command(code);
        model.phase() == Phase::Unknown && plan.chip.command(code).is_none()
    };
    let unknown: Vec<_> = (0..=u8::MAX).filter(is_unknown).collect();
    // A decoder that looks at too few bits takes these for the commands that matter.
    let is_near = |code: &&u8| {
        let known = [CASET, RASET, RAMWR, MADCTL, COLMOD, 0x01];
        known.iter().any(|known| (known ^ **code).count_ones() == 1)
    };
    let mut codes: Vec<_> = unknown.iter().filter(is_near).copied().collect();
    codes.extend((0..sketch.cases).map(|_| sketch.dice.pick(&unknown)));
    // 2Dh loads a colour table on some chips, and is no safe example on any.
    for code in codes.into_iter().filter(|&code| code != 0x2D) {
        let mut scene = sketch.plain();
        let count = sketch.number(0..=2).into();
        let bytes = [&[0x66, CASET, RAMWR, 0x01][..], &sketch.dice.bytes(count)].concat();
        scene.insert(2, Action::command(code, bytes));
        scene.push(Action::command(code, sketch.pixels(2u16)));
        sketch.add(scene);
    }
}

pub fn surplus_parameters(sketch: &mut Sketch) {
    for turn in 0..4 + sketch.cases {
        let (window, bytes) = (sketch.row(), sketch.some_pixels());
        let mut scene = filled(window, bytes);
        let count = if turn < 4 { 5 } else { sketch.number(1..=12) };
        let surplus = sketch.dice.bytes(count.into());
        let with = |code, own: &[u8]| Action::command(code, [own, &surplus].concat());
        match turn % 4 {
            0 => scene[0] = with(CASET, &span(window.left, window.width)),
            1 => scene[1] = with(RASET, &span(window.top, window.height)),
            2 => scene.insert(0, with(COLMOD, &[sketch.colmod, sketch.colmod ^ 3])),
            _ => scene.push(with(0x00, &[])),
        }
        sketch.add(scene);
    }
}

pub fn reset_pin(sketch: &mut Sketch) {
    let plan = sketch.plan;
    let pulse = [(false, plan.reset_ps), (true, pause_ps(plan))].map(|(high, hold)| Action::Pins {
        levels: one(Wire::Rst, high),
        hold: Some(hold),
    });
    resets(sketch, &pulse, 0x66);
}

pub fn soft_reset(sketch: &mut Sketch) {
    let steps = [
        Action::command(0x01, []),
        Action::Wait(pause_ps(sketch.plan)),
    ];
    resets(sketch, &steps, sketch.colmod);
}

/// After the `reset`, COLMOD holds `colmod`. Every write goes to the window that the reset has set.
fn resets(sketch: &mut Sketch, reset: &[Action], colmod: u8) {
    let plan = sketch.plan;
    let reset = [reset, &wake(plan)].concat();
    let mut restore = vec![Action::command(COLMOD, [plan.colmod])];
    restore.extend(
        plan.is_turned
            .then(|| Action::command(MADCTL, [plan.madctl()])),
    );
    let is_whole = plan.area == Area::new((0, 0), plan.config.memory);
    let count = if is_whole && plan.passes("window") {
        plan.area.width + 2
    } else {
        2
    };
    for count in [2, count] {
        let (window, write) = (
            framed(sketch.row()),
            Action::command(RAMWR, sketch.pixels(count)),
        );
        sketch.add([&window[..], &reset, &restore, &[write]].concat());
    }
    if plan.passes("orientation") && !plan.is_turned {
        let (turn, centre) = (Action::command(MADCTL, [0xC0]), near_centre(sketch, 0xC0));
        let drawn = filled(centre, sketch.pixels(2u16));
        sketch.add([&[turn], &reset[..], &restore, &drawn].concat());
    }
    if colmod == plan.colmod || plan.passes("format-18") {
        sketch.colmod = colmod;
        let drawn = sketch.plain();
        sketch.colmod = plan.colmod;
        sketch.add([&reset, &restore[1..], &drawn].concat());
    }
}

fn read(command: u8, count: usize) -> Action {
    Action::Read {
        command,
        values: vec![None; count],
        dummy: None,
    }
}

/// A design that oversamples needs some clocks from an edge to its answer.
fn slow_down(sketch: &mut Sketch) {
    sketch.traffic.opening.clock_hz = sketch.plan.clock_hz.div_ceil(2);
}

pub fn read_registers(sketch: &mut Sketch) {
    slow_down(sketch);
    sketch.add([read(0x0C, 1), read(0x0A, 1), read(0x0B, 1)]);
    for code in [0x29, 0x28] {
        sketch.add([Action::command(code, []), read(0x0A, 1)]);
    }
    if sketch.plan.passes("orientation") {
        for _ in 0..=sketch.cases {
            sketch.madctl = sketch.dice.byte() & 0xFC;
            sketch.add([read(0x0B, 1)]);
        }
    }
}

pub fn read_id(sketch: &mut Sketch) {
    slow_down(sketch);
    for (code, count) in [(0x04, 3), (0xDA, 1), (0xDB, 1), (0xDC, 1), (0xD3, 3)] {
        // D3h is a register of the parallel bus: how it reads over SPI is not settled.
        let is_settled = code != 0xD3 || !sketch.plan.config.link.is_serial();
        if is_settled && sketch.plan.chip.model.dummy_clocks(code).is_some() {
            sketch.add([read(code, count)]);
        }
    }
}

pub fn read_memory(sketch: &mut Sketch) {
    slow_down(sketch);
    for _ in 0..=sketch.cases / 2 {
        let bytes = sketch.pixels(6u16);
        let mut scene = sketch.drawn(bytes);
        scene.push(read(0x2E, WHOLE_PIXELS));
        sketch.add(scene);
    }
}

pub fn display_modes(sketch: &mut Sketch) {
    let rows = sketch.plan.config.memory.1;
    let areas = [0, rows, 0].map(u16::to_be_bytes).concat();
    let modes = [
        vec![Action::command(0x21, [])],
        vec![Action::command(0x39, [])],
        vec![Action::command(MADCTL, [sketch.madctl | 0x08])],
        vec![Action::command(0x33, areas), Action::command(0x37, [0, 3])],
    ];
    for mode in modes {
        let window = near_centre(sketch, sketch.madctl);
        let bytes = sketch.pixels(8u16);
        sketch.add([filled(window, bytes), mode].concat());
    }
}

pub fn vendor_registers(sketch: &mut Sketch) {
    let registers = sketch.plan.chip.traffic.pictorial;
    for &(code, masks) in registers
        .iter()
        .cycle()
        .take(registers.len() + sketch.cases)
    {
        let bytes: Vec<_> = masks.iter().map(|mask| sketch.dice.byte() & mask).collect();
        let (window, pixels) = (
            near_centre(sketch, sketch.madctl),
            sketch.dice.bytes(2 * WHOLE_PIXELS),
        );
        sketch.add([vec![Action::command(code, bytes)], filled(window, pixels)].concat());
    }
}

/// Windows that reach past memory's last column or row.
fn past_the_edge(sketch: &mut Sketch) {
    let (columns, rows) = sketch.plan.turn(sketch.plan.config.memory);
    for corner in [(columns - 2, 3), (3, rows - 2), (columns + 1, 3)] {
        sketch.fill(Area::new(corner, (4, 4)), 18u16);
    }
}

pub fn illegal_traffic(sketch: &mut Sketch) {
    past_the_edge(sketch);
    for turn in 0..3 + sketch.cases {
        let (mut scene, other) = (sketch.plain(), sketch.row());
        let wrong = match turn % 3 {
            0 => Action::command(CASET, span(other.left + 3, u16::MAX)),
            1 => Action::command(RASET, &span(other.top, other.height)[..2]),
            _ => Action::command(CASET, &span(other.left, other.width)[..3]),
        };
        scene.insert(2, wrong);
        scene.extend([Action::command(0x00, []), more(sketch.some_pixels())]);
        sketch.add(scene);
    }
}

pub fn quirks(sketch: &mut Sketch) {
    sketch.traffic.opening.quirks = true;
    past_the_edge(sketch);
    // 3Ch resumes on a row's last pixel.
    let window = Area {
        width: 3,
        height: 3,
        ..sketch.row()
    };
    let mut scene = filled(window, sketch.pixels(2u16));
    scene.push(Action::command(0x3C, sketch.pixels(4u16)));
    sketch.add(scene);
}
