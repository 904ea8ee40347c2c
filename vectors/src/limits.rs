//! The bounds on input. Each is far above real use, and keeps a damaged file
//! from taking minutes or gigabytes.

use std::ops::RangeInclusive;

use crate::units::SECOND;

/// Size of a vector's YAML file.
pub const YAML_BYTES: u64 = 16 << 20;
/// Keys and values parsed at once: in one step, or in the whole of a vector
/// that uses aliases or writes its steps in brackets. Aliases count as what
/// they stand for.
pub const YAML_VALUES: usize = 400_000;
/// Depth of lists and maps inside each other.
pub const YAML_DEPTH: usize = 32;
/// Steps in a vector.
pub const STEPS: usize = 500_000;
/// The `repeat` of a step.
pub const REPEAT: u32 = 100_000_000;
/// The simulated time that a vector may ask for.
pub const SIMULATED_PS: u64 = 600 * SECOND;
/// The bus clock.
pub const CLOCK_HZ: RangeInclusive<u64> = 1_000..=1_000_000_000;
/// Pixels in a picture.
pub const PICTURE_PIXELS: u64 = 2048 * 2048;
/// Size of a PNG file.
pub const PICTURE_BYTES: u64 = 64 << 20;
/// A line of a CSV capture; a word, a comment or a run of blanks in a VCD.
pub const LINE_BYTES: usize = 1 << 20;
/// Lines of a CSV capture that hold no sample, one after the other.
pub const EMPTY_LINES: usize = 10_000;
/// The declarations of a VCD or an FST.
pub const DECLARATION_BYTES: u64 = 32 << 20;
/// What a gzipped capture or an analyser's save file unpacks to.
pub const UNPACKED_BYTES: u64 = 16 << 30;
/// A save file or an FST inside gzip, which has to be unpacked to a temporary file.
pub const GZIPPED_SESSION_BYTES: u64 = 256 << 20;
/// The time stamps of one block of an FST, which are held in memory together.
pub const FST_BLOCK_BYTES: u64 = 1 << 30;
