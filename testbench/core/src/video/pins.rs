//! Which of a design's outputs or a capture's channels are the video pins.

use std::cmp::Reverse;
use std::fmt;

use panelbench_vectors::{Error, Result, printable};

use super::Signals;
use crate::words::{among, of_name};

/// Each role, and the words that mean it, the surest first.
const ROLES: [(&str, &str); 8] = [
    (
        "hsync",
        "hsync hs hsyn hsynch horizsync horizontalsync synch hsyncn",
    ),
    (
        "vsync",
        "vsync vs vsyn vsynch vertsync verticalsync syncv vsyncn",
    ),
    (
        "de",
        "de den dena dataenable dataen vde blank blankn nblank videoon displayon active visible",
    ),
    (
        "clock",
        "pclk dclk dotclk pixclk pxclk vclk nclk pck clk clock ck",
    ),
    ("red", "red r"),
    ("green", "green grn gre g"),
    ("blue", "blue blu b"),
    ("rgb", "rgb colour color pixel data dat"),
];
const HSYNC: usize = 0;
const VSYNC: usize = 1;
const ENABLE: usize = 2;
const CLOCK: usize = 3;
const RED: usize = 4;
const RGB: usize = 7;

const DISPLAYS: &str =
    "vga lcd tft dvi hdmi video vid rgb disp display panel pix pixel dot sdl screen";
/// Directions and polarities.
const NEUTRAL: &str = "o out output n io pin pad port w r reg sig signal";
const OTHERS: &str = "led leds cam camera ov cmos sd sdram sram ram spi uart in i";

/// A role's bits, the most significant first, each as a signal and a place in it.
#[derive(Clone, Default)]
struct Role {
    bits: Vec<(usize, u32)>,
    is_inverted: bool,
    name: String,
}

/// The video pins. It prints as `hsync=HS vsync=VS de=none ...`.
#[derive(Clone)]
pub struct VideoPins {
    roles: [Role; 8],
    /// For syncs, enable, clock and the three colours: the lowest bit in the levels, and the width.
    fields: [(u32, u32); 7],
    inverted: u64,
}

impl VideoPins {
    /// Finds them among `signals`, which are names and widths: as `named` says, each `ROLE=NAME`,
    /// and the rest by their names.
    ///
    /// # Errors
    /// If there is no colour, or neither both syncs nor an enable.
    pub fn guess(signals: &[(String, u32)], named: &[String]) -> Result<Self> {
        let mut roles: [Option<Role>; 8] = Default::default();
        for given in named {
            let (role, name) = given.split_once('=').unwrap_or((given, ""));
            let role = role.trim().to_lowercase();
            let Some(number) = ROLES.iter().position(|(_, words)| among(words, &role)) else {
                let cure =
                    "use hsync, vsync, de, clock, red, green, blue or rgb, as in --pin hsync=NAME";
                return Err(Error::new(
                    format!("video has no pin `{}`", printable(&role)),
                    cure,
                ));
            };
            roles[number] = Some(resolve(number, name.trim(), signals)?);
        }
        let names_rgb = roles[RGB].is_some();
        for number in 0..ROLES.len() {
            let has_colours = roles[RED..RGB]
                .iter()
                .flatten()
                .any(|role| !role.bits.is_empty());
            let is_needless = if number == RGB {
                has_colours
            } else {
                number >= RED && names_rgb
            };
            if roles[number].is_none() && !is_needless {
                // Beside two syncs, a port that is merely called `data` holds the colours.
                let is_framed = number == RGB && roles[HSYNC].is_some() && roles[VSYNC].is_some();
                roles[number] = by_name(number, signals, is_framed);
            }
        }
        let mut roles = roles.map(Option::unwrap_or_default);
        let has = |number: usize| !roles[number].bits.is_empty();
        if !(has(HSYNC) && has(VSYNC) || has(ENABLE)) || !(RED..=RGB).any(has) {
            let is_missing = |&number: &usize| {
                !has(number)
                    && if number < RED {
                        !has(ENABLE)
                    } else {
                        !(RED..=RGB).any(has)
                    }
            };
            let missing: Vec<_> = [HSYNC, VSYNC, RED, RED + 1, RED + 2]
                .into_iter()
                .filter(is_missing)
                .map(|n| ROLES[n].0)
                .collect();
            let names: Vec<_> = signals
                .iter()
                .take(40)
                .map(|signal| printable(&signal.0))
                .collect();
            let cause = format!(
                "nothing has a usual name for {}, among {}",
                missing.join(", "),
                names.join(", ")
            );
            let options: Vec<_> = missing
                .iter()
                .map(|role| format!("--pin {role}=NAME"))
                .collect();
            return Err(Error::new(cause, format!("add {}", options.join(" "))));
        }
        if has(RGB) {
            // The odd bits go to green, and then to red: 5-6-5, 3-3-2. A lone bit is all three.
            let (all, count) = (roles[RGB].clone(), roles[RGB].bits.len());
            let (red, blue) = ((count + 1) / 3, count / 3);
            for (role, part) in
                roles[RED..RGB]
                    .iter_mut()
                    .zip([0..red, red..count - blue, count - blue..count])
            {
                role.bits = all.bits[if count < 3 { 0..count } else { part }].to_vec();
                role.is_inverted = all.is_inverted;
            }
        }
        let (mut fields, mut inverted, mut next) = ([(0, 0); 7], 0, 0);
        for (field, role) in fields.iter_mut().zip(&mut roles) {
            role.bits.truncate(8);
            *field = (next, role.bits.len() as u32);
            inverted |= u64::from(role.is_inverted) * (((1 << field.1) - 1) << next);
            next += field.1;
        }
        Ok(Self {
            roles,
            fields,
            inverted,
        })
    }

    /// The signal and the place in it of each bit of the levels that a receiver takes, from bit 0.
    pub fn bits(&self) -> Vec<(usize, u32)> {
        self.roles[..RGB]
            .iter()
            .flat_map(|role| role.bits.iter().rev().copied())
            .collect()
    }

    /// How many of the first bits are syncs and the enable.
    pub fn framing_bits(&self) -> usize {
        self.fields[CLOCK].0 as usize
    }

    /// The bits of red, green and blue.
    pub fn colour_bits(&self) -> [u8; 3] {
        [RED, RED + 1, RED + 2].map(|role| self.fields[role].1 as u8)
    }

    pub(super) fn has_clock(&self) -> bool {
        self.fields[CLOCK].1 > 0
    }

    /// The level of the clock, and the rest. A colour of few bits is scaled to reach 255.
    #[inline]
    pub(super) fn read(&self, levels: u64) -> (bool, Signals) {
        let field = |role: usize| {
            let (first, width) = self.fields[role];
            ((levels ^ self.inverted) >> first) as u32 & ((1 << width) - 1)
        };
        let colour = [RED, RED + 1, RED + 2].map(|role| {
            let (width, mut level) = (self.fields[role].1.max(1), 0);
            for done in (0..8).step_by(width as usize) {
                level |= field(role) << (8 - width) >> done;
            }
            level as u8
        });
        let [hsync, vsync, enable, clock] =
            [HSYNC, VSYNC, ENABLE, CLOCK].map(|role| field(role) == 1);
        (
            clock,
            Signals {
                hsync,
                vsync,
                enable,
                colour,
            },
        )
    }
}

impl fmt::Display for VideoPins {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_packed = !self.roles[RGB].bits.is_empty();
        let shown = (0..ROLES.len()).filter(|&number| number < RED || (number == RGB) == is_packed);
        let each = shown.map(|number| match &self.roles[number] {
            role if role.bits.is_empty() => format!("{}=none", ROLES[number].0),
            role => format!("{}={}", ROLES[number].0, printable(&role.name)),
        });
        f.write_str(&each.collect::<Vec<_>>().join(" "))
    }
}

/// Reads `none`, `NAME`, `~NAME`, `NAME[3]`, `NAME[7:4]`, or several with commas, the highest first.
/// Gives the bits, and whether they are inverted.
pub(crate) fn bits_named(
    text: &str,
    signals: &[(String, u32)],
) -> Result<(Vec<(usize, u32)>, bool)> {
    let (bare, mut bits) = (text.trim_start_matches(['~', '!']), Vec::new());
    let find = |name: &str| {
        let ending = format!(".{}", name.to_lowercase());
        let fits =
            |signal: &usize| format!(".{}", signals[*signal].0.to_lowercase()).ends_with(&ending);
        (0..signals.len())
            .filter(fits)
            .min_by_key(|&signal| (signals[signal].0 != name, signals[signal].0.len()))
    };
    let bits_of = |name: &str| {
        if let Some(signal) = find(name) {
            return Some((signal, 0..=signals[signal].1 - 1));
        }
        let (stem, range) = name.strip_suffix(']')?.rsplit_once('[')?;
        let (high, low) = range.split_once(':').unwrap_or((range, range));
        let (signal, high, low) = (find(stem)?, high.parse().ok()?, low.parse().ok()?);
        (low <= high && high < signals[signal].1).then_some((signal, low..=high))
    };
    for name in bare.split(',').filter(|_| bare != "none") {
        let names: Vec<_> = signals
            .iter()
            .take(40)
            .map(|signal| printable(&signal.0))
            .collect();
        let (signal, places) = bits_of(name.trim()).ok_or_else(|| {
            Error::new(
                format!("--pin: there is no `{}`", printable(name)),
                format!("give one of {}, or `none`", names.join(", ")),
            )
        })?;
        bits.extend(places.rev().map(|place| (signal, place)));
    }
    Ok((bits, bare.len() < text.len()))
}

fn resolve(number: usize, text: &str, signals: &[(String, u32)]) -> Result<Role> {
    let (bits, is_inverted) = bits_named(text, signals)?;
    let role = Role {
        bits,
        is_inverted,
        name: text.to_owned(),
    };
    if number < RED && role.bits.len() > 1 {
        let cause = format!(
            "--pin: `{}` has a width of {}, not 1",
            printable(text),
            role.bits.len()
        );
        return Err(Error::new(cause, "name a single bit, like gpio[3]"));
    }
    Ok(role)
}

/// How well a name fits a role, the bit that a number in it stands for, and the name without that.
fn reading(
    number: usize,
    name: &str,
    width: u32,
    is_framed: bool,
) -> Option<(impl Ord + Copy + use<>, Option<u32>, String)> {
    let (scope, own) = name.rsplit_once('.').unwrap_or(("", name));
    let unglued = |word: String| {
        let prefix = DISPLAYS
            .split(' ')
            .find(|&prefix| prefix.len() == 3 && word.starts_with(prefix));
        let is_role = |rest: &&str| ROLES.iter().any(|(_, words)| among(words, rest));
        match prefix.and_then(|prefix| Some((prefix, word.strip_prefix(prefix).filter(is_role)?))) {
            Some((prefix, rest)) => vec![prefix.to_owned(), rest.to_owned()],
            None => vec![word],
        }
    };
    let mut words: Vec<_> = of_name(own).into_iter().flat_map(unglued).collect();
    let digits = words.iter().rposition(|word| word.parse::<u32>().is_ok());
    let index = digits
        .and_then(|at| words.remove(at).parse().ok())
        .filter(|_| width == 1);
    let runs = (0..words.len()).flat_map(|at| [at..at + 1, at..words.len().min(at + 2)]);
    let rank = |run: &std::ops::Range<usize>| {
        ROLES[number]
            .1
            .split(' ')
            .position(|word| word == words[run.clone()].concat())
    };
    let (rank, run) = runs
        .filter_map(|run| Some((rank(&run)?, run)))
        .min_by_key(|found| found.0)?;
    let rest: Vec<_> = words[..run.start].iter().chain(&words[run.end..]).collect();
    let is_display = rest.iter().any(|word| among(DISPLAYS, word));
    let strange = rest
        .iter()
        .filter(|word| !among(DISPLAYS, word) && !among(NEUTRAL, word))
        .count();
    let word = words[run].concat();
    let is_vague = among("clk clock ck data dat active", &word) && !is_display && !is_framed
        || (word.len() == 1 || among("clk clock ck data dat pixel", &word)) && strange > 0;
    let fits_width = if number < RED {
        width == 1
    } else {
        width <= if number == RGB { 24 } else { 10 }
    };
    let is_foreign = rest.iter().any(|word| among(OTHERS, word));
    let fit = (
        Reverse(scope.matches('.').count()),
        Reverse(strange),
        is_display,
        Reverse(rank),
    );
    (fits_width && !is_vague && !is_foreign)
        .then(|| (fit, index, format!("{scope}.{}", words.join(" "))))
}

fn by_name(number: usize, signals: &[(String, u32)], is_framed: bool) -> Option<Role> {
    let read = |signal: usize| {
        Some((
            reading(number, &signals[signal].0, signals[signal].1, is_framed)?,
            signal,
        ))
    };
    let all: Vec<_> = (0..signals.len()).filter_map(read).collect();
    let ((_, index, stem), best) = all.iter().rev().max_by_key(|((fit, ..), _)| *fit)?;
    // An analyser has a channel for each bit: R0, R1, R2.
    let is_sibling = |((_, own, other), signal): &&((_, Option<u32>, String), usize)| match index {
        Some(_) if number >= RED => own.is_some() && other == stem,
        _ => signal == best,
    };
    let mut parts: Vec<_> = all
        .iter()
        .filter(is_sibling)
        .map(|((_, index, _), signal)| (*index, *signal))
        .collect();
    parts.sort_by_key(|part| Reverse(part.0));
    let bits = parts.iter().flat_map(|&(_, signal)| {
        (0..signals[signal].1)
            .rev()
            .map(move |place| (signal, place))
    });
    let names: Vec<_> = parts
        .iter()
        .map(|&(_, signal)| &signals[signal].0[..])
        .collect();
    Some(Role {
        bits: bits.collect(),
        is_inverted: false,
        name: names.join(","),
    })
}
