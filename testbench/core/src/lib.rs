//! A simulated LCD panel with no RTL: the chips' models, their links, and the protocol checker.
//!
//! A [`Panel`] is fed live, by a driver or by hand, and gives pictures and [`Findings`]. [`run`]
//! plays a vector, and [`replay()`] a capture. Nothing here starts a process or a thread, or writes
//! a file.
//!
//! ```
//! use std::time::Duration;
//!
//! let panel = panelbench_core::Panel::new("st7789-240x320-tn")?;
//! panel.command(0x11, &[])?;
//! panel.wait(Duration::from_millis(120))?;
//! panel.command(0x2C, &[0xFC, 0x00, 0x00])?;
//! let outcome = panel.finish()?;
//! assert_eq!(outcome.gram.unwrap().get(0, 0), Some([255, 0, 0]));
//! assert!(outcome.findings.raised(panelbench_core::Rule::DisplayOff));
//! # Ok::<(), panelbench_core::Error>(())
//! ```

// The hidden modules serve the kit's other crates, and may change in any release.
#[doc(hidden)]
pub mod attach;
#[doc(hidden)]
pub mod bench;
#[doc(hidden)]
pub mod checker;
#[doc(hidden)]
pub mod chips;
#[doc(hidden)]
pub mod compare;
#[doc(hidden)]
pub mod config;
#[cfg(feature = "conform")]
#[doc(hidden)]
pub mod conform;
mod diagnosis;
#[cfg(feature = "conform")]
#[doc(hidden)]
pub mod dice;
#[doc(hidden)]
pub mod environment;
mod error;
mod expect;
mod finding;
pub mod hal;
mod host;
#[doc(hidden)]
pub mod identify;
mod link;
mod live;
#[doc(hidden)]
pub mod options;
mod outcome;
#[doc(hidden)]
pub mod panel;
#[doc(hidden)]
pub mod replay;
mod rule;
#[doc(hidden)]
pub mod video;
#[doc(hidden)]
pub mod words;

pub use bench::Mismatch;
pub use diagnosis::{Cause, Illustration, Traffic};
pub use error::{Error, Result};
pub use finding::{Finding, Findings, Severity};
pub use live::Panel;
pub use outcome::{Failure, Outcome, VideoTiming};
pub use panelbench_vectors as vectors;
pub use rule::Rule;
pub use video::VideoAxis;

use config::PanelConfig;
use environment::{Environment, Standalone};
use vectors::TestVector;
use vectors::capture::Capture;

/// Runs a vector on the model, from power-on to its last step.
///
/// # Errors
/// If the vector is unusable.
pub fn run(vector: &TestVector) -> Result<Outcome> {
    run_in(vector, &Standalone)
}

#[doc(hidden)]
pub fn run_in(vector: &TestVector, environment: &dyn Environment) -> Result<Outcome> {
    let mut outcome = match vector.host {
        Some(host) => host::run(host, vector, environment)?,
        None => {
            let rig = panel::Rig::new(PanelConfig::of(vector)?, environment)?;
            panel::Player::play(rig, vector)?.finish()?
        }
    };
    outcome.findings.extend(replay::doubts_of(vector));
    Ok(outcome)
}

/// Replays a capture on the panel and the bus that `panel` describes, after its steps if it has
/// any. Channels are given their roles by name. The capture is read twice, each time from `open`.
///
/// # Errors
/// If the vector or the capture is unusable.
pub fn replay(panel: &TestVector, open: impl Fn() -> vectors::Result<Capture>) -> Result<Outcome> {
    panel::refuse_host(panel)?;
    let replay = replay::Replay {
        opening: panel.clone(),
        plays_opening: !panel.steps.is_empty(),
        link: Some(panel.link),
        pins: Vec::new(),
    };
    replay.survey("the capture", open)?.run(&Standalone, None)
}
