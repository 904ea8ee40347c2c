//! Tells the user what has been assumed of their design.

use panelbench_core::conform::{Area, Screen};
use panelbench_core::words::Time;
use panelbench_vectors::units::format_frequency;

use super::rig::Rig;
use crate::cosim::design::Drive;

impl Rig<'_> {
    /// What has been guessed or found out, a line each.
    pub fn notes(&self) -> Vec<String> {
        let (plan, top) = (&self.plan, &self.design.project.top);
        let Area {
            left,
            top: first,
            width,
            height,
        } = plan.area;
        let (link, rate) = (self.wiring.link, format_frequency(plan.clock_hz));
        let mut notes = vec![
            format!(
                "`{top}` is sent {link} at {rate} on {}; if that is wrong, add --pin ROLE=NAME, --bus or --sck",
                self.wiring
            ),
            format!("it shows {}", self.outputs),
        ];
        if self
            .inputs
            .all()
            .iter()
            .any(|input| input.drive != Drive::Played)
        {
            notes.push(format!(
                "in {}, {}; {}",
                self.design.simulator, self.inputs, self.inputs.cure
            ));
        }
        if self.outputs.writes.is_some() || self.shows_video() {
            let offset = if (left, first) == (0, 0) {
                String::new()
            } else {
                format!(" from ({left}, {first})")
            };
            let side = if plan.is_turned {
                ", as addressed with MV set"
            } else {
                ""
            };
            notes.push(format!("it is taken to keep {width} x {height} pixels{offset}{side}; if not, add --size or --module"));
        }
        notes.extend(self.screen.iter().map(Screen::describe));
        if plan.wakes && !self.shows_video() {
            notes.push("unlike the chip, it writes nothing before SLPOUT and DISPON".to_owned());
        }
        if plan.settle_ps > plan.reset_ps {
            notes.push(format!(
                "it is given {} after a reset",
                Time(plan.settle_ps)
            ));
        }
        let remarks = self.design.remarks().into_iter();
        notes.extend(remarks.map(|remark| format!("{}; {}", remark.cause, remark.cure)));
        notes
    }
}
