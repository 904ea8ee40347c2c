//! The engines and the exports, on every design.

mod agreement;
mod exports;
mod stimulus;
