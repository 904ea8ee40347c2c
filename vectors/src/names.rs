//! Looks a word up among fixed names, in any letter case.

use std::borrow::Borrow;

use crate::error::{Error, Result, quoted};

/// The item of `all` whose name is `word`. `kind` says what is looked for.
pub fn choose<T: Copy>(
    kind: &str,
    word: &str,
    all: &[T],
    name: impl Fn(T) -> &'static str,
) -> Result<T> {
    let word = word.trim();
    let mut items = all.iter().copied();
    let found = items.find(|&item| name(item).eq_ignore_ascii_case(word));
    found.ok_or_else(|| {
        let names: Vec<_> = all.iter().map(|&item| name(item)).collect();
        unknown(kind, word, &names)
    })
}

/// The error for a word that is none of `names`.
pub(crate) fn unknown(kind: &str, word: &str, names: &[&str]) -> Error {
    let choices = format!("use {}", either(names));
    let cure = match nearest(word, names) {
        Some(name) => format!("did you mean `{name}`? Otherwise {choices}"),
        None => choices,
    };
    Error::new(format!("unknown {kind} {}", quoted(word)), cure)
}

/// The name that `word` is most likely a slip for.
fn nearest<'a>(word: &str, names: &[&'a str]) -> Option<&'a str> {
    let word: String = word.chars().take(80).collect::<String>().to_lowercase();
    let score = |name: &str| strsim::jaro_winkler(&word, &name.to_lowercase());
    let scored = names.iter().rev().map(|&name| (score(name), name));
    let (score, name) = scored.max_by(|a, b| a.0.total_cmp(&b.0))?;
    (score >= 0.75).then_some(name)
}

/// `a, b or c`.
pub(crate) fn either(names: &[impl Borrow<str>]) -> String {
    match names {
        [] => String::new(),
        [only] => only.borrow().to_owned(),
        [rest @ .., last] => format!("{} or {}", rest.join(", "), last.borrow()),
    }
}

/// Declares an enum whose values have names in files and on the command line.
macro_rules! named_enum {
    (
        $(#[$meta:meta])*
        pub enum $type:ident as $kind:literal {
            $($(#[$variant_meta:meta])* $variant:ident = $name:literal,)+
        }
    ) => {
        $crate::names::named_enum! {
            @declare $(#[$meta])* $type $kind { $($(#[$variant_meta])* $variant = $name,)+ }
        }

        impl $type {
            /// Every value.
            pub const ALL: [Self; [$($name),+].len()] = [$(Self::$variant),+];
        }
    };
    // The length of an open list is no part of its type.
    (
        $(#[$meta:meta])*
        pub open enum $type:ident as $kind:literal {
            $($(#[$variant_meta:meta])* $variant:ident = $name:literal,)+
        }
    ) => {
        $crate::names::named_enum! {
            @declare $(#[$meta])* #[non_exhaustive] $type $kind {
                $($(#[$variant_meta])* $variant = $name,)+
            }
        }

        impl $type {
            /// Every value that this release knows.
            pub const ALL: &[Self] = &[$(Self::$variant),+];
        }
    };
    (
        @declare $(#[$meta:meta])* $type:ident $kind:literal {
            $($(#[$variant_meta:meta])* $variant:ident = $name:literal,)+
        }
    ) => {
        $(#[$meta])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $type {
            $($(#[$variant_meta])* $variant,)+
        }

        impl $type {
            /// The name in files and on the command line.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)+
                }
            }
        }

        $crate::names::by_name!($type, $kind);
    };
}
pub(crate) use named_enum;

/// Declares an open list of named things: a handle to a description that has a `name`.
macro_rules! named_handle {
    (
        $(#[$meta:meta])*
        pub struct $type:ident($description:ty) as $kind:literal {
            $($(#[$item_meta:meta])* $item:ident = $value:expr,)+
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy)]
        pub struct $type(&'static $description);

        impl $type {
            $($(#[$item_meta])* pub const $item: Self = Self(&$value);)+

            /// Every one that this release knows.
            pub const ALL: &[Self] = &[$(Self::$item),+];

            /// The name in files and on the command line.
            pub const fn name(self) -> &'static str {
                self.0.name
            }
        }

        impl PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                self.name() == other.name()
            }
        }

        impl Eq for $type {}

        impl std::hash::Hash for $type {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                self.name().hash(state);
            }
        }

        impl std::fmt::Debug for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        $crate::names::by_name!($type, $kind);
    };
}
pub(crate) use named_handle;

/// Prints and parses a type by its `name` and its `ALL`.
macro_rules! by_name {
    ($type:ident, $kind:literal) => {
        impl std::fmt::Display for $type {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl std::str::FromStr for $type {
            type Err = $crate::Error;

            fn from_str(word: &str) -> $crate::Result<Self> {
                $crate::names::choose($kind, word, &Self::ALL[..], Self::name)
            }
        }
    };
}
pub(crate) use by_name;
