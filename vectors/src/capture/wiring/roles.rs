//! What a signal's name says about its role.

use crate::pins::Wire;

/// For each pin: words that mean it alone, and words that many other signals go by too.
const ROLES: [(Wire, &str, &str); 7] = [
    (
        Wire::Sck,
        "sck sclk scl scx sclock serialclock",
        "clk clock ck",
    ),
    (
        Wire::Mosi,
        "mosi sda sdi din sdin si copi pico simo sdata sdat",
        "data dat di do dout sdo",
    ),
    (
        Wire::Cs,
        "cs ss scs ssel ce chipselect chipsel slaveselect",
        // Adafruit prints TCS for the display, and CCS for the card beside it.
        "select sel enable tcs",
    ),
    (
        Wire::Dc,
        "dc rs a0 cd dnc dcrs datacommand datacmd cmddata commanddata",
        "cmd",
    ),
    (Wire::Rst, "res", "rst reset"),
    (Wire::Wr, "wr", "we write"),
    (Wire::Rd, "rd", "read"),
];
const DATA_LINES: &str = "d db data dat dq";
const DISPLAYS: &str = "lcd tft oled display disp panel screen lcm st77 ili9";
const LINKS: &str = "spi vspi hspi ssp i80 8080";
/// Directions, polarities and places, which say nothing about whose signal it is.
const NEUTRAL: &str = "n b x l o i w r out in io pin pad port gpio gp ch channel d p bar";
/// Other devices, which often share the bus.
const OTHERS: &str = "sd sdcard card tf flash touch t tp ts ctp i2c uart jtag sdram psram sram \
                      ram cam adc dac eth usb sys cpu btn button key pll miso bl backlight";

fn among(list: &str, word: &str) -> bool {
    list.split_ascii_whitespace().any(|entry| entry == word)
}

fn without_digits(word: &str) -> &str {
    word.trim_end_matches(|c: char| c.is_ascii_digit())
}

/// The role that a name suggests.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Reading {
    /// For a whole data bus, bit 0.
    pub pin: Wire,
    /// The word for the role is one that other signals go by too.
    pub common: bool,
    /// The other words, which tell whose signal it is.
    pub context: Vec<String>,
}

impl Reading {
    /// Reads the name of a signal of `width` bits, as one of `pins`.
    pub fn of(name: &str, width: u32, pins: &[Wire]) -> Option<Self> {
        let words = words(name);
        let lines = Wire::DATA.iter().filter(|line| pins.contains(line)).count();
        let role = |text: &str| match width {
            1 => control(text, pins).or_else(|| data_line(text, pins)),
            _ if width as usize != lines => None,
            _ => data_line(&format!("{text}0"), pins).filter(|&(pin, _)| pin == Wire::D0),
        };
        // The longest run of words wins (`data_cmd`), then a control line, then the last word.
        let runs = (0..words.len())
            .flat_map(|start| (start + 1..=words.len().min(start + 3)).map(move |end| start..end));
        let found = runs.filter_map(|run| Some((role(&words[run.clone()].concat())?, run)));
        let best = found
            .max_by_key(|((pin, common), run)| (run.len(), !Wire::DATA.contains(pin), !common));
        let ((pin, common), run) = best?;
        let rest = words[..run.start].iter().chain(&words[run.end..]);
        let telling = rest.filter(|word| !among(NEUTRAL, word));
        let context = telling.cloned().collect();
        Some(Self {
            pin,
            common,
            context,
        })
    }

    /// 2 if the name speaks of a display, 1 if of a bus, else 0.
    pub fn closeness(&self) -> u8 {
        let closeness = self.context.iter().map(|word| closeness(word));
        closeness.max().unwrap_or(0)
    }

    /// The words that speak neither of a display, a bus nor a place, and are not in `familiar`.
    pub fn strange<'a>(&'a self, familiar: &'a [String]) -> impl Iterator<Item = &'a str> {
        let place =
            |word: &str| without_digits(word).is_empty() || among(NEUTRAL, without_digits(word));
        let words = self.context.iter().filter(|word| !familiar.contains(word));
        words
            .map(String::as_str)
            .filter(move |word| closeness(word) == 0 && !place(word))
    }
}

pub(super) fn names_another_device(word: &str) -> bool {
    among(OTHERS, word) || among(OTHERS, without_digits(word))
}

/// Whether a name ends like `CCS` or `SDSS`, the select of some device.
pub(super) fn may_be_a_select(name: &str) -> bool {
    let selects = |word: &str| word.ends_with("cs") || (word.len() <= 4 && word.ends_with("ss"));
    words(name).iter().any(|word| selects(without_digits(word)))
}

pub(super) fn names_a_display(scope: &str) -> bool {
    words(scope).iter().any(|word| closeness(word) == 2)
}

fn closeness(word: &str) -> u8 {
    let is = |list: &str| list.split(' ').any(|entry| word.starts_with(entry));
    if is(DISPLAYS) { 2 } else { is(LINKS).into() }
}

/// The role of a word such as `sclk`, `cs0`, `nrst` or `csx`, and whether it is a common one.
fn control(text: &str, pins: &[Wire]) -> Option<(Wire, bool)> {
    let bare = without_digits(text);
    let unmarked = [
        bare.strip_prefix(['n', 'x']),
        bare.strip_suffix(['n', 'b', 'x']),
    ];
    let mut roles = ROLES.iter().filter(|(pin, ..)| pins.contains(pin));
    roles.find_map(|&(pin, own, common)| {
        let marked = unmarked.into_iter().flatten().filter(|_| pin.idles_high());
        let mut forms = [text, bare].into_iter().chain(marked);
        let own = forms.clone().any(|form| among(own, form));
        (own || forms.any(|form| among(common, form))).then_some((pin, !own))
    })
}

fn data_line(text: &str, pins: &[Wire]) -> Option<(Wire, bool)> {
    let stem = without_digits(text);
    let pin = *Wire::DATA.get(text[stem.len()..].parse::<usize>().ok()?)?;
    (among(DATA_LINES, stem) && pins.contains(&pin)).then_some((pin, false))
}

/// The words of `LCD_nCS`, `lcdClk` or `tftcs`, in lower case.
fn words(name: &str) -> Vec<String> {
    const LONGEST: usize = 100;
    let (mut spaced, mut previous) = (String::new(), ' ');
    for c in name.chars().take(LONGEST) {
        if c.is_uppercase() && previous.is_lowercase() {
            spaced.push(' ');
        }
        spaced.extend(if c.is_alphanumeric() { c } else { ' ' }.to_lowercase());
        previous = c;
    }
    let unglued = spaced.split_whitespace().flat_map(|word| {
        let prefixes = DISPLAYS.split(' ').chain(LINKS.split(' '));
        let prefix = prefixes.into_iter().find(|prefix| word.starts_with(prefix));
        let rest = &word[prefix.map_or(0, str::len)..];
        let rest = if prefix.is_some() {
            rest.trim_start_matches(|c: char| c.is_ascii_digit())
        } else {
            rest
        };
        [&word[..word.len() - rest.len()], rest]
    });
    unglued
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::link::Link;

    fn assert_roles(bus: Link, cases: &[(Option<Wire>, &str)]) {
        for &(pin, names) in cases {
            for name in names.split(", ") {
                let found = Reading::of(name, 1, bus.wires()).map(|reading| reading.pin);
                assert_eq!(found, pin, "{name}");
            }
        }
    }

    #[test]
    fn the_usual_serial_names_are_known() {
        assert_roles(
            Link::SPI8,
            &[
                (
                    Some(Wire::Sck),
                    "SCL, oled_clk, SPI1_SCK, lcdClk, tftsclk, D3: Clock",
                ),
                (Some(Wire::Mosi), "SDA, lcd_data, DIN, o_spi_mosi, COPI"),
                (
                    Some(Wire::Cs),
                    "CS#, /CS, nCS, oled_csn, CSX, Chip Select, CE0, NSS, Enable",
                ),
                (
                    Some(Wire::Dc),
                    "D/C, lcd_rs, A0, DCX, data_cmd, Data/Command, D/CX",
                ),
                (
                    Some(Wire::Rst),
                    "RES, oled_resn, lcd_resetn, NRST, RESX, rst_n",
                ),
                (None, "D0, Channel 1, MISO, BLK, TE, logic"),
            ],
        );
    }

    #[test]
    fn the_usual_parallel_names_are_known() {
        assert_roles(
            Link::I8080,
            &[
                (Some(Wire::D3), "D3, DB3, lcd_data[3], LCD_D3, data_3"),
                (Some(Wire::Wr), "WR, nWR, WRX, lcd_wr_n, D0 WR"),
                (Some(Wire::Rd), "RD#, rdn"),
                (None, "D8, SCK, data"),
            ],
        );
    }
}
