//! Types of this crate's own that stand for the core's.
//!
//! A plain re-export would do for the compiler. But these were released as this crate's, so they
//! stay put while the core's grow, and `cargo-semver-checks`, which cannot see into another crate,
//! goes on guarding them.

/// A struct with these public fields. It keeps the core's value, for the fields that are not public
/// and to print and serialise it.
macro_rules! mirror_struct {
    ($(#[$meta:meta])* $name:ident { $($(#[$doc:meta])* $field:ident: $type:ty,)+ }) => {
        $(#[$meta])*
        pub struct $name {
            $($(#[$doc])* pub $field: $type,)+
            rest: panelbench_core::$name,
        }

        impl From<panelbench_core::$name> for $name {
            fn from(rest: panelbench_core::$name) -> Self {
                Self { $($field: rest.$field.clone().into(),)+ rest }
            }
        }

        impl From<$name> for panelbench_core::$name {
            fn from(mirror: $name) -> Self {
                let mut value = mirror.rest;
                $(value.$field = mirror.$field.into();)+
                value
            }
        }

        impl $name {
            fn successor(&self) -> panelbench_core::$name {
                self.clone().into()
            }
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.successor() == other.successor()
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                self.successor().serialize(out)
            }
        }
    };
}

/// An enum with these variants.
macro_rules! mirror_enum {
    ($(#[$meta:meta])* $name:ident { $($variant:ident,)+ }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $name {
            $(#[doc = concat!("See [`panelbench_core::", stringify!($name), "`].")] $variant,)+
        }

        impl From<panelbench_core::$name> for $name {
            fn from(value: panelbench_core::$name) -> Self {
                match value {
                    $(panelbench_core::$name::$variant => Self::$variant,)+
                }
            }
        }

        impl From<$name> for panelbench_core::$name {
            fn from(mirror: $name) -> Self {
                mirror.successor()
            }
        }

        impl $name {
            /// Every one.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            const fn successor(self) -> panelbench_core::$name {
                match self {
                    $(Self::$variant => panelbench_core::$name::$variant,)+
                }
            }

            /// The name in reports.
            pub const fn name(self) -> &'static str {
                self.successor().name()
            }
        }
    };
}

/// Prints each as the core's does.
macro_rules! mirror_display {
    ($($name:ident),+) => {$(
        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                self.successor().fmt(f)
            }
        }
    )+};
}

pub(super) use {mirror_display, mirror_enum, mirror_struct};
