//! Tests of the built library and program. They are one binary, so that they are linked once.

mod boards;
mod cli;
mod cosim;
mod desk;
mod engines;
mod faults;
mod hal;
mod hosts;
mod mutants;
mod page;
mod properties;
mod replay;
mod schema;
mod symptoms;
mod verify;
mod waves;
