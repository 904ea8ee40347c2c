//! The capture readers, on recordings that the tests write themselves.

mod damage;
mod formats;
mod instruments;
mod recording;
mod saves;
mod spellings;
mod wiring;
