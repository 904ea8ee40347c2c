//! A host on the bench: its model, with the vector as its CPU.

mod cpu;
mod mistakes;
mod player;
mod rgb_panel;
mod rig;
mod routines;
mod watch;

pub(crate) use player::run;
