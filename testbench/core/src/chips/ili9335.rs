//! The Ilitek ILI9335. Its registers and rules are in `checker/ili9335`.

use panelbench_vectors::{Chip, LinkKind};

use super::{Description, Family};
use crate::link::Limits;

pub(super) static DESCRIPTION: Description = Description {
    chip: Chip::ILI9335,
    limits: &[(
        LinkKind::Parallel,
        Limits {
            write_period: 100,
            read_period: 300,
            // Only the periods, data and RS are timed.
            pulse: 0,
            select: (0, 0),
            select_pause: 0,
            ..Limits::SERIAL
        },
    )],
    family: Family::Ili9335,
};
