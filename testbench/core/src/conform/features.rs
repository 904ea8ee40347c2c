//! The features that a receiver is judged on.

use panelbench_vectors::{Link, Wire};

use super::scenes::{Sketch, link, others, pixels};
use super::{Plan, Traffic};

/// What a feature is about, and so which ports can show it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// Any port but MISO.
    Link,
    /// A write port, or video pins.
    Pixels,
    /// Video pins.
    Video,
    /// MISO, or the parallel bus.
    Replies,
    /// The same, from a design that holds its memory.
    Memory,
}

/// A part of what a chip does.
pub struct Feature {
    pub name: &'static str,
    pub about: &'static str,
    pub subject: Subject,
    /// An input without which it cannot be tried.
    pub needs: Option<Wire>,
    /// The features that its traffic cannot do without.
    pub leans_on: &'static [&'static str],
    /// It is checked only when it is asked for.
    pub is_extra: bool,
    /// Each scene leaves state behind, and has a run to itself.
    is_solitary: bool,
    applies: fn(&Plan) -> bool,
    scenes: fn(&mut Sketch),
}

const fn feature(
    name: &'static str,
    subject: Subject,
    scenes: fn(&mut Sketch),
    about: &'static str,
) -> Feature {
    Feature {
        name,
        about,
        subject,
        needs: None,
        leans_on: &[],
        is_extra: false,
        is_solitary: false,
        applies: |_| true,
        scenes,
    }
}

use Subject::{Memory, Pixels, Replies, Video};
const LINK: Subject = Subject::Link;

fn has_format(plan: &Plan, code: u8) -> bool {
    plan.colmods().contains(&code)
}

fn answers(plan: &Plan) -> bool {
    plan.is_spi() || !plan.config.link.is_serial()
}

/// Each comes after those that it leans on. The formats are first, since the rest draw in one that
/// has passed.
#[rustfmt::skip]
static ALL: &[Feature] = &[
    feature("format-16", Pixels, |it| pixels::format(it, 0x55), "16-bit pixels, with their extreme colours").on(|plan| has_format(plan, 0x55)),
    feature("format-18", Pixels, |it| pixels::format(it, 0x66), "18-bit pixels, with their extreme colours").on(|plan| has_format(plan, 0x66)),
    feature("format-12", Pixels, |it| pixels::format(it, 0x53), "12-bit pixels, with their extreme colours").on(|plan| has_format(plan, 0x53)),
    feature("mode-0", LINK, link::mode_0, "words in SPI mode 0").on(Plan::is_spi),
    feature("mode-3", LINK, link::mode_3, "words in SPI mode 3").on(Plan::is_spi),
    feature("words", LINK, link::words, "words on the bus").on(|plan| !plan.is_spi()),
    feature("window", Pixels, pixels::window, "CASET and RASET: a window fills row by row"),
    feature("back-to-back", LINK, link::back_to_back, "long runs of words with no gap"),
    feature("dc-at-last-bit", LINK, link::dc_at_last_bit, "D/C counts only at a word's last bit").needing(Wire::Dc).on(|plan| plan.config.link == Link::SPI8),
    feature("select-per-command", LINK, link::per_command, "chip select rises after each command's bytes").needing(Wire::Cs).leaning(&["back-to-back"]),
    feature("select-held", LINK, link::held, "chip select stays low from command to command").needing(Wire::Cs).leaning(&["back-to-back"]),
    feature("select-inside-pixel", Pixels, link::inside_pixel, "chip select rises between the bytes of a pixel").needing(Wire::Cs),
    feature("select-per-word", LINK, link::per_word, "chip select rises after each word").needing(Wire::Cs),
    feature("select-cuts-word", LINK, link::cut_word, "chip select rises inside a word, which is dropped").needing(Wire::Cs).on(|plan| plan.config.link.is_serial()),
    feature("deselected", LINK, link::deselected, "clocks for another chip on the bus are ignored").needing(Wire::Cs),
    feature("far-corner", Pixels, pixels::far_corner, "windows up to the last column and row").leaning(&["window"]),
    feature("wrap", Pixels, pixels::wrap, "a full window starts over").leaning(&["window"]),
    feature("restart", Pixels, pixels::restart, "each RAMWR begins at the window's start"),
    feature("command-inside-pixel", Pixels, pixels::command_inside_pixel, "a command drops an unfinished pixel").on(pixels::has_split_pixels),
    feature("orientation", Pixels, pixels::orientation, "MADCTL's eight orientations").leaning(&["window"]),
    feature("write-continue", Pixels, pixels::write_continue, "3Ch writes on from the pointer").on(|plan| plan.chip.command(0x3C).is_some()),
    feature("unknown-commands", Pixels, others::unknown_commands, "an unknown command and its bytes are ignored"),
    feature("surplus-parameters", Pixels, others::surplus_parameters, "bytes past a command's last are ignored"),
    feature("reset-pin", Pixels, others::reset_pin, "the reset pin restores the window, MADCTL and COLMOD").needing(Wire::Rst).solitary(),
    feature("soft-reset", Pixels, others::soft_reset, "SWRESET restores the window, and keeps MADCTL and COLMOD").solitary(),
    feature("read-registers", Replies, others::read_registers, "the power mode, MADCTL and COLMOD read back").needing(Wire::Cs).on(answers),
    feature("read-id", Replies, others::read_id, "the chip's identity").needing(Wire::Cs).on(answers),
    feature("read-memory", Memory, others::read_memory, "pixels read back with 2Eh").needing(Wire::Cs).on(answers),
    feature("video", Video, pixels::picture, "the video pins show memory, frame after frame").leaning(&["window"]),
    feature("mixed", Pixels, mixed, "the features that pass, in random order"),
    feature("full-frame", Pixels, pixels::full_frame, "every pixel in one write").leaning(&["window", "far-corner"]).extra(),
    feature("display-modes", Video, others::display_modes, "inversion, idle mode, colour order and scrolling").leaning(&["video"]).solitary().extra(),
    feature("vendor-registers", Pixels, others::vendor_registers, "the vendor's bits that move or recolour pixels").on(|plan| !plan.chip.traffic.pictorial.is_empty()).solitary().extra(),
    feature("illegal-traffic", Pixels, others::illegal_traffic, "windows past the edge or backwards, and lists cut short").leaning(&["window"]).extra(),
    feature("quirks", Pixels, others::quirks, "the faults measured on silicon").leaning(&["window"]).extra(),
];

impl Feature {
    /// Every feature, in the order in which they are judged.
    pub fn all() -> &'static [Self] {
        ALL
    }

    /// The feature of this name, which must exist.
    pub fn named(name: &str) -> &'static Self {
        ALL.iter()
            .find(|feature| feature.name == name)
            .expect("the name is a feature's")
    }

    /// Whether the chip has it on this link.
    pub fn applies(&self, plan: &Plan) -> bool {
        (self.applies)(plan)
    }

    /// The byte for COLMOD, if this is a pixel format.
    pub fn colmod(&self) -> Option<u8> {
        let formats = [
            ("format-16", 0x55),
            ("format-18", 0x66),
            ("format-12", 0x53),
        ];
        let own = formats.iter().find(|format| format.0 == self.name);
        own.map(|format| format.1)
    }

    /// Its runs: the directed scenes, and then `cases` that the seed chooses.
    pub fn traffic(&self, plan: &Plan, seed: u64, cases: usize) -> Vec<Traffic> {
        let mut sketch = Sketch::new(plan, seed, self.name, cases);
        (self.scenes)(&mut sketch);
        let mut all = sketch.traffic;
        all.opening.about = format!("{}: {}", self.name, self.about);
        if !self.is_solitary {
            return vec![all];
        }
        let alone = |scene| Traffic {
            opening: all.opening.clone(),
            scenes: vec![scene],
        };
        all.scenes.iter().cloned().map(alone).collect()
    }

    const fn on(self, applies: fn(&Plan) -> bool) -> Self {
        Self { applies, ..self }
    }

    const fn needing(mut self, pin: Wire) -> Self {
        self.needs = Some(pin);
        self
    }

    const fn leaning(self, leans_on: &'static [&'static str]) -> Self {
        Self { leans_on, ..self }
    }

    const fn solitary(mut self) -> Self {
        self.is_solitary = true;
        self
    }

    const fn extra(mut self) -> Self {
        self.is_extra = true;
        self
    }
}

/// Scenes of the features that have passed, in the formats that have, so that one scene meets the
/// state that another has left.
fn mixed(sketch: &mut Sketch) {
    let plan = sketch.plan;
    let passed = || ALL.iter().filter(|feature| plan.passes(feature.name));
    let mut colmods: Vec<_> = passed().filter_map(Feature::colmod).collect();
    colmods.push(plan.colmod);
    link::words(sketch);
    let mut pool = sketch.traffic.scenes.clone();
    let draws =
        |it: &&Feature| matches!(it.subject, LINK | Pixels) && !it.is_solitary && !it.is_extra;
    for feature in passed().filter(draws).filter(|it| it.name != "mixed") {
        let seed = sketch.dice.range(0..=u64::MAX);
        let mut own = Sketch::new(plan, seed, feature.name, sketch.cases);
        if feature.subject == Pixels {
            own.colmod = sketch.dice.pick(&colmods);
        }
        (feature.scenes)(&mut own);
        if own.traffic.opening == sketch.traffic.opening {
            pool.extend(own.traffic.scenes);
        }
    }
    let draw = |_| sketch.dice.pick(&pool);
    sketch.traffic.scenes = (0..4 * sketch.cases.max(1)).map(draw).collect();
}
