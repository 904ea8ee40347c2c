//! What the name of an input or a parameter gives away.

use panelbench_core::words::of_name as words;

use super::verilog::number;

fn has(name: &str, wanted: &[&str]) -> bool {
    words(name)
        .iter()
        .any(|word| wanted.contains(&word.as_str()))
}

/// The word that holds one of `stems`, as the letters before and after the stem.
fn around(name: &str, stems: &[&str]) -> Option<(String, String)> {
    words(name).iter().find_map(|word| {
        let (before, after) = stems.iter().find_map(|stem| word.split_once(stem))?;
        Some((before.to_owned(), after.to_owned()))
    })
}

/// Whether this is an input that lets a design go ahead.
fn enables(name: &str) -> bool {
    const WORDS: [&str; 16] = [
        "en", "ena", "enable", "ce", "clken", "clkena", "start", "go", "run", "valid", "tvalid",
        "ready", "locked", "lock", "init", "we",
    ];
    has(name, &WORDS)
}

pub(super) fn is_clock(name: &str) -> bool {
    let named = around(name, &["clk", "clock"]).is_some() || has(name, &["osc", "xtal", "ck"]);
    named && !enables(name) && !is_reset(name) && !has(name, &["sel", "div"])
}

pub(super) fn is_lock(name: &str) -> bool {
    name.to_ascii_lowercase().contains("locked") || has(name, &["lock"])
}

pub(super) fn is_reset(name: &str) -> bool {
    let prefixes = [
        "", "a", "s", "h", "i", "n", "na", "sys", "por", "btn", "cpu", "ext", "g",
    ];
    let stem = around(name, &["reset", "rst"]);
    stem.is_some_and(|(before, _)| prefixes.contains(&before.as_str()))
        || has(name, &["res", "resn", "nres", "por", "presetn"])
}

pub(super) fn is_active_low(name: &str) -> bool {
    let marked = |(before, after): (String, String)| {
        before.starts_with('n') || matches!(after.as_str(), "n" | "ni" | "b" | "l" | "x")
    };
    has(name, &["n", "ni", "low", "bar", "resn", "nres"])
        || is_reset(name)
            && (has(name, &["b", "l"]) || around(name, &["reset", "rst"]).is_some_and(marked))
}

/// The level at which an input that nobody drives lets a design run undisturbed.
pub(super) fn rests_high(name: &str, width: u32) -> bool {
    (width == 1 && enables(name)) != is_active_low(name)
}

/// The frequency in a clock's name: `clk_25mhz`, `CLK12M`, `CLOCK_50`, `clk_62m5`.
pub(super) fn hertz_of_clock(name: &str) -> Option<u64> {
    let words = words(name);
    let at = words.iter().position(|word| word.parse::<u32>().is_ok())?;
    let word = |offset: usize| words.get(at + offset).map_or("", String::as_str);
    let (digits, unit) = match word(1) {
        "m" | "p" if word(2).parse::<u32>().is_ok() => (format!("{}.{}", word(0), word(2)), 1e6),
        "mhz" | "m" => (word(0).to_owned(), 1e6),
        "khz" | "k" => (word(0).to_owned(), 1e3),
        // A small number counts the clocks, and a large one may be a picture's size.
        _ if (10..=200).contains(&word(0).parse::<u32>().ok()?) => (word(0).to_owned(), 1e6),
        _ => return None,
    };
    plausible(digits.parse::<f64>().ok()? * unit)
}

/// The first frequency in a comment: `// main clock (100MHz)`.
pub(super) fn hertz_of_comment(line: &str) -> Option<u64> {
    let line = line.to_ascii_lowercase();
    let (before, _) = line.split_once("mhz")?;
    let mut digits = before
        .trim_end()
        .rsplit(|c: char| !c.is_ascii_digit() && c != '.');
    plausible(digits.next()?.parse::<f64>().ok()? * 1e6)
}

/// The frequency that a parameter gives to the design's own clock: `CLK_HZ = 12 * 1000 * 1000`.
pub(super) fn hertz_of_parameter(name: &str, value: &str) -> Option<u64> {
    let lower = name.to_ascii_lowercase();
    let mentions = |parts: &[&str]| parts.iter().any(|part| lower.contains(part));
    let of_clock = mentions(&["clk", "clock", "sys", "osc", "xtal"]) || lower.starts_with("freq");
    let of_bus = mentions(&["spi", "sck", "div", "lcd", "baud"]) || has(name, &["sclk"]);
    if !of_clock || of_bus || !(mentions(&["hz", "fre", "rate"]) || has(name, &["f", "fclk"])) {
        return None;
    }
    let factor = |text: &str| match number(text) {
        Some(whole) => Some(whole as f64),
        None => text.trim().replace('_', "").parse().ok(),
    };
    let value: f64 = value.split('*').map(factor).product::<Option<_>>()?;
    let unit = match () {
        () if mentions(&["khz"]) => 1e3,
        () if mentions(&["mhz"]) || value < 1e3 => 1e6,
        () => 1.0,
    };
    plausible(value * unit)
}

pub(super) fn plausible(hertz: f64) -> Option<u64> {
    (1e3..=1e9).contains(&hertz).then(|| hertz.round() as u64)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn those(names: &str, test: fn(&str) -> bool) -> String {
        let passed: Vec<_> = names.split(' ').filter(|name| test(name)).collect();
        passed.join(" ")
    }

    #[test]
    fn clocks_and_resets_are_told_from_their_lookalikes() {
        let names = "i_clk sysClock aclk XTAL_IN clk_en clken clk_rst first burst preset rst_ni";
        assert_eq!(those(names, is_clock), "i_clk sysClock aclk XTAL_IN");
        assert_eq!(those(names, is_reset), "clk_rst rst_ni");
    }

    #[test]
    fn a_reset_is_active_high_unless_marked() {
        let names = "rst reset_in i_rst areset rstn nRESET aresetn rst_ni RESET_B resn";
        let low = "rstn nRESET aresetn rst_ni RESET_B resn";
        assert_eq!(those(names, is_reset), names);
        assert_eq!(those(names, is_active_low), low);
    }

    #[test]
    fn spare_inputs_let_the_design_run() {
        let names = "enable en_n btn btn_n pixel_valid pll_locked use_stream";
        let high = those(names, |name| rests_high(name, 1));
        assert_eq!(high, "enable btn_n pixel_valid pll_locked");
    }

    #[test]
    fn frequencies_are_read_from_names_and_parameters() {
        let clocks = ["clk_25mhz", "CLOCK_50", "clk_62m5", "clk500kHz", "clk2"];
        let expected = [25_000_000, 50_000_000, 62_500_000, 500_000, 0];
        assert_eq!(
            clocks.map(|name| hertz_of_clock(name).unwrap_or(0)),
            expected
        );
        assert_eq!(hertz_of_parameter("c_clk_mhz", "125"), Some(125_000_000));
        assert_eq!(hertz_of_parameter("CLK_FREQ", "12*1e6"), Some(12_000_000));
        assert_eq!(
            hertz_of_comment("c; // 1 of 2 (12.5 MHz)"),
            Some(12_500_000)
        );
        assert_eq!(hertz_of_parameter("SPI_CLK_HZ", "1000000"), None);
        assert_eq!(hertz_of_parameter("CLK_HZ", "BASE / 2"), None);
    }
}
