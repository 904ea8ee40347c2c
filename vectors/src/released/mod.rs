//! The first release's closed types, as conversions to and from their open successors.
//!
//! Programs match on these enums and write these structs as literals, so none of them can grow.
//! Nothing else in the kit uses them.

mod names;
mod pins;
mod vector;

pub use names::{Bus, Device, SpiMode};
pub use pins::{Pin, Wiring};
pub use vector::{Vector, cases};

use crate::Error;

/// The error for something that only the `successor` of the type `closed` can hold.
fn too_new(what: impl std::fmt::Display, closed: &str, successor: &str) -> Error {
    Error::new(
        format!("{what} is newer than the type `{closed}`"),
        format!("use `{successor}` in its place"),
    )
}

/// Converts between a closed enum and its successor, given the successor of each variant.
macro_rules! successor {
    ($closed:ident => $open:ident { $($variant:ident => $value:ident,)+ }) => {
        impl $closed {
            const fn successor(self) -> $open {
                match self {
                    $(Self::$variant => $open::$value,)+
                }
            }
        }

        impl From<$closed> for $open {
            fn from(closed: $closed) -> Self {
                closed.successor()
            }
        }

        impl TryFrom<$open> for $closed {
            type Error = $crate::Error;

            fn try_from(open: $open) -> $crate::Result<Self> {
                let found = Self::ALL.into_iter().find(|it| it.successor() == open);
                found.ok_or_else(|| {
                    super::too_new(format!("`{open}`"), stringify!($closed), stringify!($open))
                })
            }
        }
    };
}
use successor;
