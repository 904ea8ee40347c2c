//! Traffic made of scenes, and how a failure of it is shrunk.
//!
//! A scene sets up all that it needs, so any of them may be left out. To drop single steps would
//! give shorter vectors that fail for other reasons: without its COLMOD, a scene tests 18 bits.

use panelbench_vectors::units::MILLISECOND;
use panelbench_vectors::{Action, Payload, Source, TestVector};

use super::{Fault, Plan};

/// Bounds the time that a failure takes to report.
const MOST_TRIES: usize = 40;
/// So many bytes are whole pixels in every format and on every link.
pub(super) const WHOLE_PIXELS: usize = 12;

/// A few steps that draw something.
#[derive(Clone, Debug)]
pub(super) struct Scene {
    /// The bytes that these two registers have to hold first.
    pub colmod: u8,
    pub madctl: u8,
    pub actions: Vec<Action>,
}

/// The traffic of one run.
#[derive(Clone, Debug)]
pub struct Traffic {
    /// The options, and the steps that come before any scene.
    pub(super) opening: TestVector,
    pub(super) scenes: Vec<Scene>,
}

/// The wait after a reset or SLPOUT.
pub(super) fn pause_ps(plan: &Plan) -> u64 {
    plan.settle_ps.max(5 * MILLISECOND)
}

/// What a design needs before it shows anything.
pub(super) fn wake(plan: &Plan) -> Vec<Action> {
    let steps = [
        Action::command(0x11, []),
        Action::Wait(pause_ps(plan)),
        Action::command(0x29, []),
    ];
    steps.into_iter().filter(|_| plan.wakes).collect()
}

impl From<TestVector> for Traffic {
    fn from(opening: TestVector) -> Self {
        let scenes = Vec::new();
        Self { opening, scenes }
    }
}

impl Traffic {
    /// All of it.
    pub fn vector(&self) -> TestVector {
        self.assemble(&self.scenes)
    }

    fn assemble(&self, scenes: &[Scene]) -> TestVector {
        let (mut vector, mut colmod, mut madctl) = (self.opening.clone(), None, 0);
        for scene in scenes {
            if colmod.replace(scene.colmod) != Some(scene.colmod) {
                vector.push(Action::command(0x3A, [scene.colmod]));
            }
            if std::mem::replace(&mut madctl, scene.madctl) != scene.madctl {
                vector.push(Action::command(0x36, [scene.madctl]));
            }
            vector.extend(scene.actions.iter().cloned());
        }
        vector
    }

    /// A short vector that still fails, with its fault. `fault` is that of the whole, and `judge`
    /// runs a vector.
    pub fn shrink<E>(
        &self,
        fault: Fault,
        mut judge: impl FnMut(&TestVector) -> Result<Option<Fault>, E>,
    ) -> Result<(TestVector, Fault), E> {
        let reaches =
            |count: &usize| self.assemble(&self.scenes[..*count]).steps.len() >= fault.source.step;
        let count = (1..self.scenes.len())
            .find(reaches)
            .unwrap_or(self.scenes.len());
        let (mut best, mut tries) = ((self.vector(), fault), 0..MOST_TRIES);
        let mut fails = |vector: TestVector, best: &mut (TestVector, Fault)| {
            let is_new = vector != best.0 && tries.next().is_some();
            let fault = is_new.then(|| judge(&vector)).transpose()?.flatten();
            Ok(fault.map(|fault| *best = (vector, fault)).is_some())
        };
        // Most faults need only the scene in which they show, or that and the one before.
        let mut scenes = self.scenes.clone();
        for first in [count.saturating_sub(1), count.saturating_sub(2), 0] {
            if fails(self.assemble(&self.scenes[first..count]), &mut best)? {
                scenes = self.scenes[first..count].to_vec();
                break;
            }
        }
        let mut size = scenes.len() / 2;
        while size > 0 {
            let mut at = 0;
            while at + size <= scenes.len() && size < scenes.len() {
                let fewer = [&scenes[..at], &scenes[at + size..]].concat();
                match fails(self.assemble(&fewer), &mut best)? {
                    true => scenes = fewer,
                    false => at += size,
                }
            }
            size /= 2;
        }
        for trims in [false, true] {
            fails(cut_at(&best.0, &best.1, trims), &mut best)?;
        }
        Ok(best)
    }
}

/// The vector as far as the step of its fault; if it `trims`, only as far as that pixel.
fn cut_at(vector: &TestVector, fault: &Fault, trims: bool) -> TestVector {
    let mut vector = vector.clone();
    vector.steps.truncate(fault.source.step.max(1));
    if let Some(step) = vector.steps.last_mut().filter(|_| trims)
        && let Action::Send {
            command: Some(0x2C | 0x3C),
            payload,
        } = &mut step.action
        && let Source::Bytes(bytes) = &payload.source
    {
        let length = (fault.source.byte as usize).next_multiple_of(WHOLE_PIXELS / 2);
        if length < bytes.len() {
            *payload = Payload::data(&bytes[..length]);
        }
    }
    vector
}
