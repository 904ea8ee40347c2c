//! A random case for the bridge: a host that sets modes and draws while the video runs, and a
//! scoreboard of every dot. Most cases end after the picture's first rows, and draw there.

use panelbench_core::{Failure, Outcome};
use panelbench_model::Frame;
use panelbench_model::dcs::{self, Config, Panel};
use panelbench_vectors::units::SECOND;
use panelbench_vectors::{Action, Chip, Link, Select, TestVector};

use super::dvi;
use super::stimulus::{Clocks, Dot, ENABLE, HSYNC_N, OVERRUN, Stimulus, TE, UNDERRUN, VSYNC_N};
use super::{MV, MX, MY};
use crate::error::Result;
use crate::lockstep::Options;
use crate::signoff::random::{Dice, Scenario};

pub(crate) const SCENARIO: Scenario = Scenario {
    design: "bridge",
    run,
    // These blocks are the ST7789's, and get their mutants there.
    is_own: |signal| {
        let shared = [
            "reset_pin.",
            "links.",
            "writes.",
            "fetch.lines.",
            "fetch.shade.",
        ];
        !shared.iter().any(|block| signal.starts_with(block))
    },
};

/// The bench's video, 480 x 272: dots in a line, and lines in a frame.
const LINE: u64 = 525;
const FRAME: u64 = 286;
const DOT_HZ: u64 = 9_000_000;
/// The dot and the line at which its picture of 320 x 240 begins.
const CORNER: (u64, u64) = (123, 28);
/// The pins follow the count of dots by so many.
const LATENCY: u64 = 1;
/// The rows of the picture that a short case shows.
const FIRST_ROWS: u16 = 6;

type Command = (u8, Vec<u8>);

/// What a case adds to the usual.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Plain,
    Dvi,
    /// Writes crowd out the video, once the rows have been checked.
    Crowded,
    /// Words come faster than the core clock, likewise.
    Flooded,
    /// It shows a whole frame, and the start of the next.
    Whole,
}

fn run(dice: &mut Dice, options: &Options) -> Result<Outcome> {
    use Kind::*;
    let kind = dice.in_turn(&[
        Plain, Dvi, Crowded, Flooded, Plain, Plain, Dvi, Plain, Plain, Whole,
    ]);
    let lines = match kind {
        Whole => FRAME + CORNER.1 + 2,
        _ => CORNER.1 + u64::from(FIRST_ROWS),
    };
    let core_hz = match kind {
        Crowded | Flooded | Whole => 12_000_000,
        Plain | Dvi => dice.edgy(12_000_000..=25_000_000),
    };
    let link = match kind {
        Crowded | Flooded => Link::SPI8,
        _ => dice.pick(&[Link::SPI8, Link::SPI9]),
    };
    let mut vector = TestVector::new(Chip::ST7789, link);
    vector.clock_hz = dice.edgy(30_000_000..=5 * core_hz);
    vector.select = dice.pick(&[Select::Always, Select::Command]);
    let (setup, drawing) = (draw_modes(dice), draw_patch(dice, kind == Whole));
    let line_ps = LINE * SECOND / DOT_HZ;
    let until = |line: u64| line * line_ps;
    let clocks = Clocks {
        core_hz,
        dot_hz: DOT_HZ,
        #[cfg(test)]
        dots_per_frame: LINE * FRAME,
        video_waits: false,
    };
    // The patch is drawn again as it is fetched, which changes nothing.
    let mut bursts = vec![
        (0, [&setup[..], &drawing].concat()),
        (
            until(CORNER.1 - 1) + dice.range(0..=2 * line_ps),
            drawing[drawing.len() - 1..].to_vec(),
        ),
    ];
    let mut host: Vec<_> = bursts
        .iter()
        .map(|(time, commands)| (*time, actions(commands)))
        .collect();
    if let Some(hertz) = [(Crowded, 90_000_000), (Flooded, 120_000_000)]
        .iter()
        .find(|it| it.0 == kind)
    {
        let flood = [
            (0x3A, vec![0x53]),
            (0x2A, vec![0, 0, 0, 239]),
            (0x2B, vec![0, 0, 1, 63]),
            (0x2C, dice.bytes(1_500)),
        ];
        host.push((
            until(lines),
            [vec![Action::Clock(hertz.1)], actions(&flood)].concat(),
        ));
        host.push((until(lines + 5), vec![Action::Reset]));
    }
    let stimulus = Stimulus::timed(&vector, clocks, host, until(lines))?;
    let skew = (kind == Dvi).then(|| dice.range(0..=9) as u32);
    let mut engine = options.start("bridge")?;
    let pins = stimulus.play(&mut *engine, panelbench_engines::layout("bridge")?, skew)?;

    let commands = bursts.swap_remove(0).1;
    let has_te = commands.iter().any(|command| command.0 == 0x35);
    let checked = &pins.dots[..(lines * LINE - LATENCY) as usize];
    let complaint = wrong_dot(checked, &glass(&commands)?, has_te)
        .or_else(|| wrong_flags(&pins.dots[checked.len()..], kind))
        .or_else(|| skew.and_then(|_| wrong_dvi(&pins.lanes, &pins.dots)));
    let mut outcome = Outcome::default();
    (outcome.cycles, outcome.design) = (pins.clocks, SCENARIO.design);
    outcome.time_ps = pins.dots.len() as u64 * (SECOND / DOT_HZ);
    let failure = complaint.map(|message| Failure::of_case(outcome.time_ps, message));
    outcome.failures.extend(failure);
    Ok(outcome)
}

fn actions(commands: &[Command]) -> Vec<Action> {
    let action = |(code, data): &Command| Action::command(*code, data.clone());
    commands.iter().map(action).collect()
}

fn words(values: &[u64]) -> Vec<u8> {
    values
        .iter()
        .flat_map(|&it| (it as u16).to_be_bytes())
        .collect()
}

/// Wakes the chip, and sets some of the modes that change how memory is shown.
fn draw_modes(dice: &mut Dice) -> Vec<Command> {
    let (top, bottom) = (dice.edgy(0..=100), dice.edgy(0..=100));
    let scroll = [
        (0x33, words(&[top, 320 - top - bottom, bottom])),
        (0x37, words(&[dice.edgy(top..=319 - bottom)])),
    ];
    let partial = [
        (0x30, words(&[dice.edgy(0..=319), dice.edgy(0..=319)])),
        (0x12, vec![]),
    ];
    let mut commands = vec![(0x11, vec![])];
    for (percent, mode) in [
        (95, &[(0x29, vec![])][..]),
        (50, &[(0x21, vec![])]),
        (10, &[(0x39, vec![])]),
        (70, &[(0x35, vec![0])]),
        (50, &[(0xE4, vec![0x27, 0, 0x10 | dice.byte() & 5])]),
        (60, if dice.chance(70) { &scroll } else { &partial }),
    ] {
        if dice.chance(percent) {
            commands.extend_from_slice(mode);
        }
    }
    commands
}

/// Noise in a window, in any orientation and format. Unless it may be `anywhere`, it lies in the
/// picture's first rows, which are memory's last columns.
fn draw_patch(dice: &mut Dice, anywhere: bool) -> Vec<Command> {
    let (rows, is_reversed) = (u64::from(FIRST_ROWS), dice.chance(30));
    let x = match (anywhere, is_reversed) {
        (true, _) => dice.edgy(0..=240 - rows),
        (false, true) => 0,
        (false, false) => 240 - rows,
    };
    let (height, madctl) = (2 * dice.range(20..=60), dice.byte() & 0xF8);
    let y = dice.edgy(0..=320 - height);
    let span = |flip: u8, first: u64, count: u64, size: u64| match madctl & flip {
        0 => words(&[first, first + count - 1]),
        _ => words(&[size - first - count, size - first - 1]),
    };
    let mut spans = [span(MX, x, rows, 240), span(MY, y, height, 320)];
    if madctl & MV != 0 {
        spans.reverse();
    }
    let [columns, lines] = spans;
    let (format, bits) = dice.pick(&[(0x53, 12), (0x55, 16), (0x66, 24)]);
    let sources = is_reversed.then(|| (0xE4, vec![0x27, 0, 0x12 | dice.byte() & 5]));
    let patch = [
        (0x36, vec![madctl]),
        (0x3A, vec![format]),
        (0x2A, columns),
        (0x2B, lines),
        (0x2C, dice.bytes((rows * height * bits / 8) as usize)),
    ];
    sources.into_iter().chain(patch).collect()
}

/// What the module that the bench stands in for would show.
fn glass(commands: &[Command]) -> Result<Frame> {
    let mut panel = Panel::new(Config::usual(dcs::Chip::St7789).with_quirks(true));
    (commands.iter()).for_each(|(code, data)| panel.send(*code, data));
    Ok(panelbench_core::config::module("st7789-240x320")?.glass(&panel.screen()))
}

/// The first dot that is not as the video's timing and the glass, turned anticlockwise, have it.
fn wrong_dot(dots: &[Dot], glass: &Frame, has_te: bool) -> Option<String> {
    // The pins start at rest.
    let mut dots = (0..).zip(dots.iter().skip(LATENCY as usize));
    dots.find_map(|(number, &seen): (u64, _)| {
        let (across, down) = (number % LINE, number / LINE % FRAME);
        let (column, row) = (across.wrapping_sub(CORNER.0), down.wrapping_sub(CORNER.1));
        let pixel = (column < 320 && row < 240).then(|| glass.get(239 - row as u16, column as u16));
        let levels = pixel.flatten().unwrap_or_default().0;
        let colour = levels
            .iter()
            .fold(0, |all, &level| all << 6 | u32::from(level));
        // TE moves as the first row is fetched, and as the last is.
        let te = match down {
            _ if number < (CORNER.1 - 2) * LINE => seen.is_high(TE),
            27 | 266 => has_te && seen.is_high(TE),
            _ => has_te && !(27..266).contains(&down),
        };
        let flags = [
            (
                ENABLE,
                (43..523).contains(&across) && (12..284).contains(&down),
            ),
            (HSYNC_N, across >= 41),
            (VSYNC_N, down >= 10),
            (TE, te),
        ];
        let wanted = (flags.iter()).fold(colour, |all, &(pin, high)| all | u32::from(high) << pin);
        (seen.0 != wanted).then(|| {
            format!(
                "dot {across} of line {down} is {:06X}h, not {wanted:06X}h",
                seen.0
            )
        })
    })
}

/// Too much traffic has to raise its flag, and the reset pin to clear it.
fn wrong_flags(dots: &[Dot], kind: Kind) -> Option<String> {
    let (pin, name) = match kind {
        Kind::Crowded => (UNDERRUN, "underrun"),
        Kind::Flooded => (OVERRUN, "overrun"),
        _ => return None,
    };
    let mut levels: Vec<_> = dots.iter().map(|dot| dot.is_high(pin)).collect();
    levels.dedup();
    (levels != [false, true, false])
        .then(|| format!("{name} does not rise once and fall at the reset"))
}

/// The lanes have to carry what the parallel pins do, a few dots later.
fn wrong_dvi(lanes: &[Vec<bool>; 4], dots: &[Dot]) -> Option<String> {
    let received = match dvi::receive(lanes) {
        Ok(received) => received,
        Err(complaint) => return Some(complaint),
    };
    let from_first_line = |dots: &[Dot]| -> Vec<_> {
        let visible = dots.iter().skip_while(|dot| !dot.is_high(ENABLE));
        visible.map(|dot| dot.0 % (1 << TE)).collect()
    };
    let (received, sent) = (from_first_line(&received), from_first_line(dots));
    (received.len() + 8 < sent.len() || !sent.starts_with(&received))
        .then(|| "DVI carries other dots than the parallel pins".to_owned())
}
