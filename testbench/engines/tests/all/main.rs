//! The engines and the exports, on every design.

mod agreement;
mod equivalence;
mod exports;
mod stimulus;
