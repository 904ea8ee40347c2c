//! What is needed to check anyone's receiver against the model, apart from a simulator.
//!
//! ```text
//! feature ─> traffic ─> script ─> pins ─> the design ─> what its ports show
//!                         └─> what is due ─> scoreboard <─┘
//! ```
//!
//! Nothing here is timed as our RTL is: the design may take as long as it likes.

mod features;
mod plan;
mod ports;
mod scenes;
mod scoreboard;
mod screen;
mod script;
#[cfg(test)]
mod tests;
mod traffic;

pub use features::{Feature, Subject};
pub use plan::{Area, Plan};
pub use ports::{Field, Outputs, Place, WordPort, WritePort};
pub use scoreboard::{Checks, Fault, Scoreboard, Seen};
pub use screen::{Screen, Shot, Sighting};
pub use script::{Due, Moment, Reply, Script, Source, Word, Write};
pub use traffic::Traffic;
