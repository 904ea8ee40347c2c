//! What goes into a wave.

use std::ops::Range;

use super::DesignWave;

/// The file format of waves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum WaveFormat {
    /// Text, which every viewer reads.
    #[default]
    Vcd,
    /// GTKWave's compressed format.
    Fst,
}

/// The time and the signals to record. The default is the whole run, with the pins and every
/// signal that is compared.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WaveOptions {
    pub(super) start: u64,
    pub(super) end: u64,
    pub(super) patterns: Vec<String>,
    pub(super) format: WaveFormat,
    pub(crate) design: Option<DesignWave>,
}

impl Default for WaveOptions {
    fn default() -> Self {
        Self {
            start: 0,
            end: u64::MAX,
            patterns: Vec::new(),
            format: WaveFormat::default(),
            design: None,
        }
    }
}

impl WaveOptions {
    pub(crate) fn span(&self) -> Range<u64> {
        self.start..self.end
    }

    /// Starts at this time, in picoseconds.
    #[must_use]
    pub fn start_ps(mut self, time: u64) -> Self {
        self.start = time;
        self
    }

    /// Ends at this time, in picoseconds.
    #[must_use]
    pub fn end_ps(mut self, time: u64) -> Self {
        self.end = time;
        self
    }

    /// Records the signals whose name, path or group fits one of these patterns, in which `*`
    /// stands for any text. `all` is every signal of the design.
    #[must_use]
    pub fn signals(mut self, patterns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.patterns = patterns.into_iter().map(Into::into).collect();
        self
    }

    /// Writes this format.
    #[must_use]
    pub fn format(mut self, format: WaveFormat) -> Self {
        self.format = format;
        self
    }
}

/// Whether `text` fits `pattern`, in any letter case.
pub(super) fn fits(pattern: &str, text: &str) -> bool {
    let (pattern, text) = (pattern.trim().to_lowercase(), text.to_lowercase());
    let Some((head, rest)) = pattern.split_once('*') else {
        return pattern == text || pattern == "all";
    };
    let (middle, tail) = rest.rsplit_once('*').unwrap_or(("", rest));
    let inner = text
        .strip_prefix(head)
        .and_then(|text| text.strip_suffix(tail));
    let past = |text: &'_ str, part: &str| Some(text.find(part)? + part.len());
    inner.is_some_and(|inner| {
        let mut parts = middle.split('*');
        let end = parts.try_fold(0, |at, part| Some(at + past(&inner[at..], part)?));
        end.is_some()
    })
}

#[cfg(test)]
mod tests {
    use super::fits;

    #[test]
    fn a_star_stands_for_any_text() {
        assert!(fits("chip.*.q", "chip.link.count.q"));
        assert!(fits("*Pointer*", "chip.pointer.x"));
        assert!(fits("a*b*c", "abc"));
        assert!(!fits("a*c*b", "abc"));
        assert!(!fits("scan", "scan_x"));
        assert!(!fits("ab*ba", "aba"));
    }
}
