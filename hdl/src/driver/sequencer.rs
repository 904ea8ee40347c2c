//! Plays the script.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::bytes::{BytesOut, Splitter};
use super::divider::Divider;
use super::script::{Action, script};
use super::source::Source;
use super::stream::PixelStream;
use super::{Fit, Link};
use crate::parts::Fixed;

/// All of a driver but its link. It starts by itself, so `reset_n` may be tied high.
#[derive(LogicBlock, Default)]
pub struct Sequencer {
    /// The driver's clock.
    pub clock: Signal<In, Clock>,
    /// Starts again from the reset pulse. It may come from any clock, or a button.
    pub reset_n: Signal<In, Bit>,
    /// High for the stream, low for the test picture.
    pub use_stream: Signal<In, Bit>,
    /// The stream.
    pub pixel: PixelStream,
    /// To the link.
    pub bytes: BytesOut,
    /// The panel's reset pin.
    pub lcd_reset_n: Signal<Out, Bit>,
    /// High once the first frame is on show.
    pub lcd_backlight: Signal<Out, Bit>,
    /// Commands and parameters are 16 bits wide, as pixels are.
    all_wide: Fixed<Bit>,
    /// Pixels go as three bytes.
    long_pixels: Fixed<Bit>,
    script: Script,
    source: Source,
    splitter: Splitter,
    millisecond: Divider<18>,
    running_early: Register<Bit>,
    running: Register<Bit>,
    waited_ms: Register<Bits<8>>,
    wait_over: Register<Bit>,
    panel_running: Register<Bit>,
    lit: Register<Bit>,
    waiting: Signal<Local, Bit>,
    done: Signal<Local, Bit>,
}

impl Sequencer {
    /// The sequencer for a panel and a clock.
    pub fn new(fit: &Fit) -> Self {
        Self {
            all_wide: Fixed::new(fit.chip.link() == Link::Shield || fit.chip.is_indexed()),
            long_pixels: Fixed::new(fit.chip.needs_18_bits),
            script: Script::new(&script(fit)),
            source: Source::new(fit.size),
            millisecond: Divider::new(fit.clocks_per_millisecond()),
            ..Self::default()
        }
    }
}

impl Logic for Sequencer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, running_early, running, waited_ms, wait_over);
        dff_setup!(self, clock, panel_running, lit);
        clock!(self, clock, script, source, splitter, millisecond);
        PixelStream::link(&mut self.pixel, &mut self.source.pixel);
        BytesOut::link(&mut self.bytes, &mut self.splitter.bytes);
        self.running_early.d.next = self.reset_n.val();
        self.running.d.next = self.running_early.q.val();
        self.script.reset.next = !self.running.q.val();
        self.source.reset.next = !self.running.q.val();
        self.splitter.reset.next = !self.running.q.val();

        self.source.use_stream.next = self.use_stream.val();
        self.source.in_frame.next = self.script.action.val() == Action::Pixels;
        self.source.room.next = self.splitter.word_ready.val();
        self.splitter.word_valid.next = false;
        self.splitter.word_is_data.next = self.script.action.val() != Action::Command;
        self.splitter.word_is_wide.next = self.all_wide.val();
        self.splitter.word_is_long.next = false;
        self.splitter.word.next = self.script.value.val();
        self.waiting.next = false;
        self.done.next = self.wait_over.q.val();
        match self.script.action.val() {
            Action::Reset => self.waiting.next = self.running.q.val(),
            // A wait counts from the moment at which the last command has left the pins.
            Action::Wait => self.waiting.next = self.splitter.drained.val(),
            Action::Pixels => {
                self.splitter.word_valid.next = self.source.taken.val();
                self.splitter.word_is_wide.next = true;
                self.splitter.word_is_long.next = self.long_pixels.val();
                self.splitter.word.next = self.source.colour.val();
                self.done.next = self.source.taken.val() & self.source.last.val();
            }
            Action::Repeat => {
                self.lit.d.next = true;
                self.done.next = self.source.frame_wanted.val();
            }
            _ => {
                self.splitter.word_valid.next = true;
                self.done.next = self.splitter.word_ready.val();
            }
        }
        self.script.advance.next = self.done.val();

        self.millisecond.run.next = self.waiting.val() & !self.wait_over.q.val();
        self.wait_over.d.next = self.millisecond.run.val()
            & (self.waited_ms.q.val() == self.script.value.val().get_bits::<8>(0));
        if !self.millisecond.run.val() {
            self.waited_ms.d.next = 0.into();
        } else if self.millisecond.tick.val() {
            self.waited_ms.d.next = self.waited_ms.q.val() + 1;
        }

        self.panel_running.d.next = self.script.action.val() != Action::Reset;
        if !self.running.q.val() {
            self.panel_running.d.next = false;
            self.lit.d.next = false;
        }
        self.lcd_reset_n.next = self.panel_running.q.val();
        self.lcd_backlight.next = self.lit.q.val();
    }
}

/// The script as a table, and the step in hand.
#[derive(LogicBlock, Default)]
struct Script {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    /// This edge ends the step.
    pub advance: Signal<In, Bit>,
    pub action: Signal<Out, Action>,
    pub value: Signal<Out, Bits<16>>,
    numbers: Vec<Fixed<Bits<8>>>,
    actions: Vec<Fixed<Action>>,
    values: Vec<Fixed<Bits<16>>>,
    following: Register<Bits<8>>,
    step_action: Register<Action>,
    step_value: Register<Bits<16>>,
    wanted: Signal<Local, Bits<8>>,
    wanted_action: Signal<Local, Action>,
    wanted_value: Signal<Local, Bits<16>>,
}

impl Script {
    fn new(steps: &[(Action, u16)]) -> Self {
        Self {
            numbers: (0..steps.len() as u64).map(Fixed::number).collect(),
            actions: steps.iter().map(|step| Fixed::new(step.0)).collect(),
            values: steps.iter().map(|step| Fixed::number(step.1)).collect(),
            ..Self::default()
        }
    }
}

impl Logic for Script {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, following, step_action, step_value);
        self.action.next = self.step_action.q.val();
        self.value.next = self.step_value.q.val();
        self.wanted.next = self.following.q.val();
        if self.reset.val() {
            self.wanted.next = 0.into();
        } else if self.step_action.q.val() == Action::Repeat {
            self.wanted.next = self.step_value.q.val().get_bits::<8>(0);
        }

        self.wanted_action.next = Action::Reset;
        self.wanted_value.next = 0.into();
        for i in 0..self.numbers.len() {
            if self.wanted.val() == self.numbers[i].val() {
                self.wanted_action.next = self.actions[i].val();
                self.wanted_value.next = self.values[i].val();
            }
        }
        if self.reset.val() | self.advance.val() {
            self.following.d.next = self.wanted.val() + 1;
            self.step_action.d.next = self.wanted_action.val();
            self.step_value.d.next = self.wanted_value.val();
        }
    }
}
