//! Cuts a failing vector down to the steps that matter.

use panelbench_vectors::{Action, Payload, Source, TestVector};
use quickcheck::{Arbitrary, Gen};

/// Bounds the time that a failure takes to report.
const MOST_TRIES: usize = 600;

/// A step, as quickcheck shrinks it.
#[derive(Clone, Debug)]
struct Move(Action);

impl Arbitrary for Move {
    fn arbitrary(source: &mut Gen) -> Self {
        Self(Action::command(
            u8::arbitrary(source),
            Vec::arbitrary(source),
        ))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let smaller: Vec<_> = match &self.0 {
            Action::Send { command, payload } => {
                let command = *command;
                shorter(payload)
                    .into_iter()
                    .map(|payload| Action::Send { command, payload })
                    .collect()
            }
            Action::Wait(time) => time.shrink().take(3).map(Action::Wait).collect(),
            Action::Frames(count @ 2..) => vec![Action::Frames(count - 1)],
            _ => Vec::new(),
        };
        Box::new(smaller.into_iter().map(Self))
    }
}

fn shorter(payload: &Payload) -> Vec<Payload> {
    let mut shorter = Vec::new();
    if payload.repeat > 1 {
        shorter.extend([1, payload.repeat / 2].map(|repeat| payload.clone().repeated(repeat)));
    } else if let Source::Bytes(bytes) = &payload.source
        && bytes.len() > 1
    {
        shorter.extend([bytes.len() / 2, bytes.len() - 1].map(|end| Payload::data(&bytes[..end])));
    }
    shorter
}

/// A vector made of fewer and smaller steps, for which `fails` is still true.
pub(crate) fn shrink(
    vector: &TestVector,
    mut fails: impl FnMut(&TestVector) -> bool,
) -> TestVector {
    let assemble = |moves: &[Move]| {
        let mut candidate = vector.clone();
        candidate.steps.clear();
        candidate.extend(moves.iter().map(|step| step.0.clone()));
        candidate
    };
    let mut moves: Vec<_> = vector
        .steps
        .iter()
        .map(|step| Move(step.action.clone()))
        .collect();
    let mut tries = 0..MOST_TRIES;
    loop {
        let candidates = moves.shrink().filter(|moves| !moves.is_empty());
        match candidates
            .zip(&mut tries)
            .find(|(moves, _)| fails(&assemble(moves)))
        {
            Some((smaller, _)) => moves = smaller,
            None => return assemble(&moves),
        }
    }
}

#[cfg(test)]
mod tests {
    use panelbench_vectors::{Chip, Link};

    use super::*;

    #[test]
    fn only_the_steps_that_fail_are_left() {
        let mut vector = TestVector::new(Chip::ST7789, Link::SPI8);
        vector.extend((0..50).map(|code| Action::command(code, [1, 2, 3, 4])));
        let has = |vector: &TestVector, code| {
            let mut actions = vector.steps.iter().map(|step| &step.action);
            actions.any(
                |action| matches!(action, Action::Send { command, .. } if *command == Some(code)),
            )
        };
        let small = shrink(&vector, |vector| has(vector, 7) && has(vector, 42));
        let actions: Vec<_> = small.steps.into_iter().map(|step| step.action).collect();
        assert_eq!(actions, [Action::command(7, [1]), Action::command(42, [1])]);
    }
}
