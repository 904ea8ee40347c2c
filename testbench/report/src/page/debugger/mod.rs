//! A run packed for the page's script, which steps through it.
//!
//! Everything travels deflated and in base64 in attributes, and none of it is the user's text.

use std::collections::HashMap;
use std::io::{BufWriter, Write};

use base64::Engine as _;
use base64::engine::general_purpose::STANDARD;
use flate2::Compression;
use flate2::write::ZlibEncoder;
use panelbench_core::Outcome;
use panelbench_core::checker::journal::{Journal, Tape};
use panelbench_core::checker::{CommandLog, Glossary};
use panelbench_core::config::PanelConfig;
use panelbench_core::panel::to_picture;
use panelbench_model::module::DisplayModule;
use panelbench_model::{Frame, Pixel};
use panelbench_vectors::units::NANOSECOND;
use serde::{Deserialize, Serialize};
use serde_json::json;

/// The script's modules, each after those that it needs.
const MODULES: [&str; 10] = [
    include_str!("script/tape.js"),
    include_str!("script/dom.js"),
    include_str!("script/commands.js"),
    include_str!("script/memory.js"),
    include_str!("script/display.js"),
    include_str!("script/run.js"),
    include_str!("script/picture.js"),
    include_str!("script/list.js"),
    include_str!("script/activity.js"),
    include_str!("script/main.js"),
];

/// Commands that read alike share a wording. Past this many, the known ones are forgotten.
const MOST_WORDINGS_KNOWN: usize = 1 << 15;

/// The modules as one, since the page may load no other file.
pub(super) fn script() -> String {
    let lines = MODULES
        .iter()
        .flat_map(|module| module.split_inclusive('\n'));
    lines.filter(|line| !line.starts_with("import ")).collect()
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Debugger {
    /// JSON: the `Facts` of `run.js`.
    facts: String,
    tapes: [(String, String); 5],
    /// What the picture that a person sees is called.
    seen: String,
    caveat: Option<String>,
}

impl Debugger {
    /// None if the run kept no journal, or sent nothing.
    pub fn new(outcome: &Outcome) -> Option<Self> {
        let (config, log) = outcome.log.as_ref()?;
        let journal = log.journal.as_ref()?;
        let last = log.last.last().or(log.first.last())?;
        let glass = config.module.map(|module| {
            let ((width, height), DisplayModule { inverted, bgr, .. }) = (module.held_size(), module);
            let undriven = module.undriven_glass().get(width / 2, height / 2).map(Pixel::pack);
            json!({"width": width, "height": height, "inverted": inverted, "bgr": bgr, "undriven": undriven})
        });
        let facts = json!({
            "width": config.memory.0,
            "height": config.memory.1,
            "glass": glass,
            "turns": journal.turns,
            "end": last.end_ps / NANOSECOND,
            "omitted": journal.omitted,
            "inexact": journal.inexact_from_ps.map(|time| time / NANOSECOND),
        });
        let (commands, wordings) = commands(*config, journal);
        let places = config.module.map(places).unwrap_or_default();
        Some(Self {
            facts: facts.to_string(),
            tapes: [
                ("commands", packed(&commands)),
                ("wordings", wordings),
                ("strokes", packed(&journal.strokes)),
                ("scanouts", packed(&journal.scanouts)),
                ("places", packed(&places)),
            ]
            .map(|(name, tape)| (name.to_owned(), tape)),
            seen: config.module.map_or("Screen", |_| "Glass").to_owned(),
            caveat: has_other_writer(outcome, log).then_some(
                "Memory also took pixels that no command carried, as from the RGB port. Those are \
                 not shown here."
                    .to_owned(),
            ),
        })
    }

    /// The bytes that it adds to the page.
    pub fn weight(&self) -> usize {
        self.tapes.iter().map(|(_, text)| text.len()).sum()
    }
}

fn has_other_writer(outcome: &Outcome, log: &CommandLog) -> bool {
    let drawn = log.growth.last().map(|last| to_picture(&last.memory));
    outcome.gram.as_ref().is_some_and(|gram| match drawn {
        Some(drawn) => drawn != *gram,
        None => gram.pixels().iter().any(|&colour| colour != [0; 3]),
    })
}

/// For each command the time since the last, its length in time, and its wording's number less the
/// last one's; and the wordings, packed.
fn commands(config: PanelConfig, journal: &Journal) -> (Tape, String) {
    let (glossary, mut tape, mut text) = (Glossary::new(config), Tape::default(), Packer::new());
    let (mut known, mut wordings, mut last) = (HashMap::new(), 0, (0, 0));
    for entry in journal.entries() {
        let (start, end) = (entry.time_ps / NANOSECOND, entry.end_ps / NANOSECOND);
        if known.len() == MOST_WORDINGS_KNOWN {
            known.clear();
        }
        let key = (
            entry.code,
            entry.bytes.clone(),
            entry.length,
            entry.reads,
            entry.pixels,
        );
        let wording = *known.entry(key).or_insert_with(|| {
            let entry = glossary.explained(entry);
            let (code, data) = (entry.hex_code(), entry.data());
            text.put(format!("{code}\t{}\t{}\t{data}\n", entry.name, entry.meaning).as_bytes());
            wordings += 1;
            wordings - 1
        });
        tape.put(start - last.0);
        tape.put(end - start);
        tape.put_signed(wording - last.1);
        last = (start, wording);
    }
    (tape, text.finish())
}

/// The place on the screen behind each pixel of the glass, or -1, as steps from the last. The module
/// is asked by showing it a screen whose colours are their own places.
fn places(mut module: DisplayModule) -> Tape {
    (module.inverted, module.bgr) = (false, false);
    let all = |(width, height)| (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)));
    let mut screen = Frame::new(module.memory.0, module.memory.1);
    for (number, (x, y)) in (1..).zip(all(module.memory)) {
        screen.set(x, y, Pixel::unpack(number));
    }
    let (glass, mut tape, mut last) = (module.glass(&screen), Tape::default(), 0);
    for (x, y) in all(module.held_size()) {
        let number = i64::from(glass.get(x, y).unwrap_or_default().pack());
        tape.put_signed(number - std::mem::replace(&mut last, number));
    }
    tape
}

fn packed(tape: &Tape) -> String {
    let mut packer = Packer::new();
    packer.put(tape.bytes());
    packer.finish()
}

/// Deflates bytes as they come, and gives them in base64.
struct Packer(BufWriter<ZlibEncoder<Vec<u8>>>);

impl Packer {
    const IN_MEMORY: &str = "writing to memory cannot fail";

    fn new() -> Self {
        Self(BufWriter::new(ZlibEncoder::new(
            Vec::new(),
            Compression::new(2),
        )))
    }

    fn put(&mut self, bytes: &[u8]) {
        self.0.write_all(bytes).expect(Self::IN_MEMORY);
    }

    fn finish(self) -> String {
        let encoder = self.0.into_inner().expect(Self::IN_MEMORY);
        STANDARD.encode(encoder.finish().expect(Self::IN_MEMORY))
    }
}
