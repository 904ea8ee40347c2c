//! The engines and the exports, on every design.

mod agreement;
mod equivalence;
mod exports;
mod gates;
mod modules;
mod stimulus;
