//! Tests of the built library and program. They are one binary, so that they are linked once.

mod boards;
mod cli;
mod conform;
mod cosim;
mod debugging;
mod driver;
mod engines;
mod exports;
mod faults;
mod files;
mod hosts;
mod idle;
mod inputs;
mod layers;
mod links;
mod merge;
mod model_engine;
mod mutants;
mod page;
mod properties;
mod released;
mod replay;
mod schema;
#[cfg(unix)]
mod signals;
mod symptoms;
mod tutorial;
mod verify;
mod waves;
mod words;
mod workdir;
