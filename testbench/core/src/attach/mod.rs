//! A panel or a video monitor on the pins of a simulated design.
//!
//! `cosim` runs the design itself, and uses the parts that read pins. [`Attached`] is for a bench
//! that somebody else runs: it is told each change of a net, and says what to drive back.

pub mod activity;
pub mod completion;
#[cfg(feature = "conform")]
pub mod host;
mod listener;
pub mod names;
mod nets;
mod panel;
mod replies;
pub mod sense;
mod socket;
pub mod taps;
#[cfg(test)]
mod tests;
mod video;

use panelbench_vectors::{Picture, View};

pub use nets::{Drive, Nets};
use nets::{Watch, in_keywords, reworded};
pub use socket::Socket;
use taps::Sample;

use crate::error::{Error, Result};
use crate::options::PanelOptions;
use crate::{Findings, Outcome};

/// What listens to the watched bits. It prints as the pins that it has.
trait Device: Send + std::fmt::Display {
    /// Forgets all before this sample, which holds the levels at power-on.
    fn restart(&mut self, sample: Sample);

    fn take(&mut self, sample: Sample) -> Result<()>;

    /// Lets time pass.
    fn advance(&mut self, _time: u64) -> Result<()> {
        Ok(())
    }

    /// Whether a change of the pins may move a reply.
    fn may_answer(&self) -> bool {
        false
    }

    /// Whether it drives a wire that moves while the pins stand still.
    fn has_te(&self) -> bool {
        false
    }

    /// What it drives differently since it was last asked.
    fn answer(&mut self, _sample: Sample) -> Result<Vec<Drive>> {
        Ok(Vec::new())
    }

    /// The numbers of the last frame to have begun, and of the last to have ended.
    fn frames(&mut self) -> Result<(u64, u64)>;

    /// What has yet to happen before there is a picture to look at.
    fn lack(&mut self, quiet_ps: u64) -> Result<Option<&'static str>>;

    /// Without a view, the one nearest to what a person sees.
    fn picture(&mut self, view: Option<View>) -> Result<Option<Picture>>;

    fn findings(&mut self) -> Result<Findings>;

    fn finish(self: Box<Self>) -> Result<Outcome>;
}

/// A device on some of a design's nets. Times are the simulator's, in picoseconds, and the device
/// is never ahead of them.
pub struct Attached {
    watch: Watch,
    device: Box<dyn Device>,
}

impl Attached {
    /// A panel, whose pins are where `nets` says, or else guessed by their names.
    pub fn panel(nets: &Nets, options: PanelOptions) -> Result<Self> {
        let (device, watched) = panel::OnPins::new(nets, options).map_err(in_keywords)?;
        Ok(Self::new(nets, Box::new(device), watched))
    }

    /// A video monitor, likewise.
    pub fn video(nets: &Nets) -> Result<Self> {
        let (device, watched) = video::OnPins::new(nets).map_err(in_keywords)?;
        Ok(Self::new(nets, Box::new(device), watched))
    }

    fn new(nets: &Nets, device: Box<dyn Device>, watched: Vec<(usize, u32)>) -> Self {
        let watch = Watch::new(nets, watched);
        Self { watch, device }
    }

    /// The nets of whose first values and changes it has to be told.
    pub fn watched(&self) -> Vec<usize> {
        self.watch.nets()
    }

    /// The pins, as `sck=NAME mosi=NAME ...`.
    pub fn pins(&self) -> String {
        self.device.to_string()
    }

    /// Whether [`Self::answer`] should be called now and then, for the sake of TE.
    pub fn has_te(&self) -> bool {
        self.device.has_te()
    }

    /// Takes a net's bits, as in `01xz`. If it returns true, [`Self::answer`] should be called once
    /// the time step has settled.
    #[inline]
    pub fn change(&mut self, time: u64, net: usize, bits: &str) -> Result<bool> {
        if time > self.watch.time() {
            self.watch.hand_to(&mut *self.device)?;
        }
        self.watch.set(time, net, bits);
        Ok(self.device.may_answer())
    }

    /// Brings the device up to `time`, whose own changes may be yet to come.
    pub fn advance(&mut self, time: u64) -> Result<()> {
        if time > self.watch.time() {
            self.watch.hand_to(&mut *self.device)?;
        }
        self.device.advance(time)
    }

    /// The bits that the panel now drives differently. `time` has had all its changes.
    pub fn answer(&mut self, time: u64) -> Result<Vec<Drive>> {
        self.watch.hand_to(&mut *self.device)?;
        self.device.advance(time)?;
        self.device.answer(self.watch.sample())
    }

    /// The numbers of the last frame to have begun, and of the last to have ended.
    pub fn frames(&mut self) -> Result<(u64, u64)> {
        self.device.frames()
    }

    /// None once the design has drawn a picture, and otherwise what it has yet to do. A bus that
    /// has been quiet for `quiet_ps` is taken to have no more to send.
    pub fn lack(&mut self, quiet_ps: u64) -> Result<Option<&'static str>> {
        self.device.lack(quiet_ps).map_err(in_keywords)
    }

    /// Memory as it is, or the last whole frame. Without a view, what a person sees.
    pub fn picture(&mut self, view: Option<View>) -> Result<Picture> {
        let picture = self.device.picture(view).map_err(in_keywords)?;
        picture.ok_or_else(|| no_picture(view.unwrap_or(View::Screen)))
    }

    /// The findings so far.
    pub fn findings(&mut self) -> Result<Findings> {
        self.device.findings().map_err(in_keywords)
    }

    /// Ends the traffic at `time`. A panel scans one more frame by itself.
    pub fn finish(mut self, time: u64) -> Result<Outcome> {
        self.answer(time)?;
        let mut outcome = self.device.finish().map_err(in_keywords)?;
        let of_findings = outcome.findings.iter_mut().map(|it| &mut it.cure);
        for cure in of_findings.chain(outcome.causes.iter_mut().map(|it| &mut it.cure)) {
            *cure = reworded(cure);
        }
        Ok(outcome)
    }
}

/// The error for a picture that a run does not have.
pub fn no_picture(view: View) -> Error {
    let cure = match view {
        View::Gram => "a video monitor has no memory, so ask for the screen",
        View::Screen => "it takes a whole frame, which a chip does not scan while it is in reset",
        View::Glass => "it takes a module and a whole frame; without a module, ask for the screen",
    };
    Error::input(format!("there is no {view} picture"), cure)
}
