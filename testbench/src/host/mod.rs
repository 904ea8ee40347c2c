//! A host on the bench: its RTL and its model, with the vector as their CPU.

mod cpu;
mod mistakes;
mod player;
mod rgb_panel;
mod rig;
mod routines;
mod watch;

pub(crate) use player::run;
