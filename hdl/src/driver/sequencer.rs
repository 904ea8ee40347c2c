//! Plays the script.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::axi::{AxiBuffer, AxiVideo};
use super::bytes::{BytesOut, Splitter};
use super::divider::Divider;
use super::pace::Pacer;
use super::player::Script;
use super::script::{Action, script};
use super::source::Source;
use super::stream::{CommandStream, PixelStream};
use super::window::{Addresser, AreaSource, Window, WindowRequest};
use super::{Fit, Link, Ports, Stream};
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
    /// The stream.
    pub s_axis: AxiVideo,
    /// The part of the picture that the stream's next frame fills.
    pub window: WindowRequest,
    /// The user's own commands.
    pub command: CommandStream,
    /// The panel's TE pin.
    pub lcd_te: Signal<In, Bit>,
    /// To the link.
    pub bytes: BytesOut,
    /// The panel's reset pin.
    pub lcd_reset_n: Signal<Out, Bit>,
    /// High once the first frame is on show.
    pub lcd_backlight: Signal<Out, Bit>,
    /// The script's commands and parameters are 16 bits wide, as pixels are.
    all_wide: Fixed<Bit>,
    /// So is each parameter of the user's.
    on_shield: Fixed<Bit>,
    /// Pixels go as three bytes.
    long_pixels: Fixed<Bit>,
    /// The first frame starts before a pixel is on offer.
    eager: Fixed<Bit>,
    has_axi: Fixed<Bit>,
    has_window: Fixed<Bit>,
    has_commands: Fixed<Bit>,
    has_te: Fixed<Bit>,
    script: Script,
    axi: AxiBuffer,
    held_window: Window,
    addresser: Addresser,
    pacer: Pacer,
    source: Source,
    splitter: Splitter,
    millisecond: Divider,
    /// The first stage that synchronises `reset_n`.
    running_early: Register<Bit>,
    /// Low in reset, and in the first two clocks.
    running: Register<Bit>,
    waited_ms: Register<Bits<8>>,
    wait_over: Register<Bit>,
    panel_running: Register<Bit>,
    lit: Register<Bit>,
    /// A command of the user's has parameters to come.
    in_command: Register<Bit>,
    /// The step is between frames.
    resting: Signal<Local, Bit>,
    /// The step's time is being counted.
    waiting: Signal<Local, Bit>,
    /// This edge ends the step.
    done: Signal<Local, Bit>,
}

impl Sequencer {
    /// The sequencer for a panel and a clock.
    pub fn new(fit: &Fit) -> Self {
        Self {
            all_wide: Fixed::new(fit.link == Link::Shield || fit.chip.is_indexed()),
            on_shield: Fixed::new(fit.link == Link::Shield),
            long_pixels: Fixed::new(fit.has_long_pixels()),
            eager: Fixed::new(fit.ports == Ports::default()),
            has_axi: Fixed::new(fit.ports.stream == Stream::Axi),
            has_window: Fixed::new(fit.ports.window),
            has_commands: Fixed::new(fit.ports.commands),
            has_te: Fixed::new(fit.ports.te),
            script: Script::new(&script(fit)),
            held_window: Window::new(fit),
            addresser: Addresser::new(fit),
            pacer: Pacer::new(fit),
            source: Source::new(fit),
            splitter: Splitter::new(fit),
            millisecond: Divider::new(fit.clocks_in(1_000_000)),
            ..Self::default()
        }
    }
}

impl Logic for Sequencer {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, running_early, running, waited_ms, wait_over);
        dff_setup!(self, clock, panel_running, lit, in_command);
        clock!(self, clock, script, axi, held_window, addresser, pacer);
        clock!(self, clock, source, splitter, millisecond);
        BytesOut::link(&mut self.bytes, &mut self.splitter.bytes);
        self.running_early.d.next = self.reset_n.val();
        self.running.d.next = self.running_early.q.val();
        self.script.reset.next = !self.running.q.val();
        self.axi.reset.next = !self.running.q.val();
        self.source.reset.next = !self.running.q.val();
        self.splitter.reset.next = !self.running.q.val();
        self.resting.next = self.script.action.val() == Action::Rest;

        AxiVideo::link(&mut self.s_axis, &mut self.axi.s_axis);
        self.axi.ready.next = self.source.pixel.ready.val();
        self.pixel.ready.next = self.source.pixel.ready.val();
        self.pixel.x.next = self.source.pixel.x.val();
        self.pixel.y.next = self.source.pixel.y.val();
        if self.has_axi.val() {
            self.source.pixel.valid.next = self.axi.valid.val();
            self.source.pixel.colour.next = self.axi.colour.val();
            self.source.pixel.first.next = self.axi.starts_frame.val();
            self.source.ends_line.next = self.axi.ends_line.val();
        } else {
            self.source.pixel.valid.next = self.pixel.valid.val();
            self.source.pixel.colour.next = self.pixel.colour.val();
            self.source.pixel.first.next = self.pixel.first.val();
            self.source.ends_line.next = false;
        }
        self.source.use_stream.next = self.use_stream.val();
        self.source.in_frame.next = self.script.action.val() == Action::Pixels;
        self.source.room.next = self.splitter.word_ready.val();
        // The user's commands go first.
        self.source.frame_starts.next = self.resting.val()
            & (self.source.frame_wanted.val() | (self.eager.val() & !self.lit.q.val()))
            & (self.held_window.pending.val() | !self.source.on_stream.val())
            & !(self.has_commands.val() & (self.command.valid.val() | self.in_command.q.val()));

        WindowRequest::link(&mut self.window, &mut self.held_window.request);
        AreaSource::join(&mut self.held_window.area, &mut self.source.area);
        AreaSource::join(&mut self.held_window.area, &mut self.addresser.area);
        AreaSource::join(&mut self.held_window.area, &mut self.pacer.area);
        self.held_window.open.next = self.resting.val() & self.source.on_stream.val();
        self.held_window.whole.next = !self.source.on_stream.val() & !self.source.busy.val();
        self.held_window.used.next = self.source.frame_starts.val();
        self.addresser.recipe.next = self.script.value.val();
        self.pacer.te.next = self.lcd_te.val();

        self.command.ready.next = self.resting.val() & self.splitter.word_ready.val();
        if !self.running.q.val() {
            self.in_command.d.next = false;
        } else if self.command.valid.val() & self.command.ready.val() {
            self.in_command.d.next = !self.command.last.val();
        }

        self.splitter.word_valid.next = false;
        self.splitter.word_is_data.next = self.script.action.val() != Action::Command;
        self.splitter.word_is_wide.next = self.all_wide.val();
        self.splitter.word_is_long.next = false;
        self.splitter.word.next = self.script.value.val();
        self.script.jump.next = false;
        self.waiting.next = false;
        self.done.next = self.wait_over.q.val();
        match self.script.action.val() {
            Action::Reset => self.waiting.next = self.running.q.val(),
            // A wait counts from the moment at which the last command has left the pins.
            Action::Wait => self.waiting.next = self.splitter.drained.val(),
            Action::Rest => {
                if self.has_commands.val() {
                    self.splitter.word_valid.next = self.command.valid.val();
                    self.splitter.word_is_data.next = self.in_command.q.val();
                    self.splitter.word_is_wide.next =
                        self.on_shield.val() | (self.all_wide.val() & !self.in_command.q.val());
                    self.splitter.word.next = bit_cast::<16, 8>(self.command.data.val());
                }
                self.done.next = self.source.frame_starts.val();
            }
            Action::Pace => self.done.next = self.has_te.val() & self.pacer.start.val(),
            Action::Pixels => {
                self.splitter.word_valid.next = self.source.taken.val();
                self.splitter.word_is_wide.next = true;
                self.splitter.word_is_long.next = self.long_pixels.val();
                self.splitter.word.next = self.source.colour.val();
                self.script.jump.next = self.lit.q.val();
                self.done.next = self.source.frame_ends.val();
            }
            Action::Light => {
                self.lit.d.next = true;
                self.script.jump.next = true;
                self.done.next = true;
            }
            _ => {
                // The word before an address fills the splitter for the clock that the sum takes.
                if self.has_window.val() & (self.script.action.val() == Action::Address) {
                    self.splitter.word.next = self.addresser.word.val();
                }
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
