//! The lowering and both printers, on blocks made to try them.

mod clocking;
mod exports;
mod operators;
mod printed;
mod refusals;
mod statements;
mod tangle;
mod trial;
