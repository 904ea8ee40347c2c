//! The peripherals that feed a panel: a serial controller and two video controllers.
//!
//! All three are reached through one register bus. Its inputs are `bus_address` (in words),
//! `bus_lanes`, `bus_read`, `bus_write` and `bus_data`; the signal `read_data` holds the word last
//! read.

mod bits;
mod bus;
mod ftssp010;
mod mistake;
mod pl111;
mod s3c2440;
mod ti84pce;
mod video;

pub use ftssp010::Ftssp010;
pub use mistake::Mistake;
pub use pl111::Pl111Registers;
pub use s3c2440::S3c2440Registers;
pub use ti84pce::Ti84pce;
pub use video::VideoHost;

use crate::Clocked;

/// ARM's PL111, with the TI-84 Plus CE's 512 KB of RAM. Its clock is twice the base clock.
pub type Pl111 = VideoHost<Pl111Registers>;

/// The S3C2440's LCD controller, with one 4 MB bank of memory. Its clock is HCLK.
pub type S3c2440 = VideoHost<S3c2440Registers>;

/// A host at its pins, with what a bench needs in order to play its CPU.
pub trait ClockedHost: Clocked {
    /// The word last read from the register bus.
    fn read_data(&self) -> u32;

    /// What software has done wrong since the last call, each with the number of clock edges up
    /// to it.
    fn take_mistakes(&mut self) -> Vec<(u64, Mistake)>;

    /// The word of system memory at this position in it. A host with no memory gives 0.
    fn memory_word(&self, _index: u32) -> u32 {
        0
    }

    /// How far the picture has got.
    fn frames(&self) -> Frames {
        Frames {
            started: 0,
            finished: 0,
            stopped: Some("this host sends no video"),
        }
    }
}

/// The frames of a host, or of the panel that it feeds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frames {
    /// How many have started.
    pub started: u64,
    /// The number, counted from 1, of the last that is over.
    pub finished: u64,
    /// Why none can come until software acts, if none can.
    pub stopped: Option<&'static str>,
}
