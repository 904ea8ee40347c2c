//! A recorded signal and its name.

use std::fmt;
use std::sync::Arc;

use crate::pins::Wire;

/// A wire or a bus that can be given the role of a pin.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Channel {
    /// The path of the module that holds it, with dots; empty for an analyser's probe.
    pub(super) scope: Arc<str>,
    pub(super) name: Box<str>,
    pub(super) width: u32,
    /// The indices of a bus's leftmost and rightmost bits, as declared.
    pub(super) range: (i32, i32),
    /// What the reader knows it by. Several names of one net share this.
    pub(super) signal: usize,
    /// The place of its rightmost bit in that signal.
    pub(super) shift: u32,
    /// The role that the format itself gives it.
    pub(super) role: Option<Wire>,
}

impl Channel {
    /// The channels for a list of names and widths, such as a module's output ports. The bits of a
    /// bus are numbered from 0.
    pub fn list<'a>(ports: impl IntoIterator<Item = (&'a str, u32)>) -> Vec<Self> {
        let channel = |(signal, (name, width)): (usize, (&str, u32))| Self {
            width,
            range: (i32::try_from(width).unwrap_or(i32::MAX) - 1, 0),
            ..Self::wire(name, signal)
        };
        ports.into_iter().enumerate().map(channel).collect()
    }

    /// The same for all the nets of a module, among which are its own clock and reset.
    #[doc(hidden)]
    pub fn nets<'a>(module: &str, nets: impl IntoIterator<Item = (&'a str, u32)>) -> Vec<Self> {
        let (mut channels, scope) = (Self::list(nets), Arc::<str>::from(module));
        channels.iter_mut().for_each(|it| it.scope = scope.clone());
        channels
    }

    pub(super) fn wire(name: &str, signal: usize) -> Self {
        Self {
            scope: Arc::default(),
            name: name.into(),
            width: 1,
            range: (0, 0),
            signal,
            shift: 0,
            role: None,
        }
    }

    /// How many bits it has.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// The place of the bit declared as `index`, counted from the right.
    pub(super) fn place(&self, index: i32) -> Option<u32> {
        let (left, right) = self.range;
        let inside = (left.min(right)..=left.max(right)).contains(&index);
        Some(index.abs_diff(right)).filter(|&place| inside && place < self.width)
    }

    /// The name of the bit at `place`.
    #[doc(hidden)]
    pub fn bit_name(&self, place: u32) -> String {
        let (left, right) = self.range;
        let step = if left < right { -1 } else { 1 };
        match self.width {
            1 => self.to_string(),
            _ => format!("{self}[{}]", i64::from(right) + step * i64::from(place)),
        }
    }

    /// Whether it is a net inside a design, among which are the design's own clock and reset.
    #[doc(hidden)]
    pub fn is_simulated(&self) -> bool {
        !self.scope.is_empty()
    }
}

/// The name with its scope.
impl fmt::Display for Channel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.scope {
            "" => f.write_str(&self.name),
            scope => write!(f, "{scope}.{}", self.name),
        }
    }
}

/// Splits `data[3]` into `data` and `3`, and `data[7:0]` into `data` and `7:0`.
pub(super) fn split_index(name: &str) -> Option<(&str, &str)> {
    let (stem, index) = name.strip_suffix(']')?.rsplit_once('[')?;
    Some((stem.trim_end(), index))
}
