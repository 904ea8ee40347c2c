//! The capture readers, on recordings that the tests write themselves.

mod damage;
mod formats;
mod recording;
mod spellings;
mod wiring;
