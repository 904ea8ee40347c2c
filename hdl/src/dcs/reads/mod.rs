//! The read commands.

mod answers;

use panelbench_netlist::primitives::{BusRegister, Register};
use rust_hdl::prelude::*;

pub use answers::Answer;
use answers::Answers;

use super::chips::Description;
use super::decoder::{Modes, Parameters};
use crate::parts::{Fixed, Lookup};

/// Drives a reply on the falling edges of SCK, from its command until chip select rises.
///
/// Most replies begin half a clock after their command, too soon for a trip to the core, so they
/// are decoded here and loaded from the core's registers with no handshake. At a legal read clock
/// those have stood still for eight serial clocks. The exception is GSCAN, whose line may change as
/// it is loaded: on an FPGA, read it twice.
#[derive(LogicBlock, Default)]
pub struct Reads {
    pub clock: Signal<In, Clock>,
    pub parameters: Parameters,
    pub modes: Modes,
    /// The line being scanned; 0 in the porches.
    pub line: Signal<In, Bits<9>>,
    /// Memory is being read, and answers on `read_colour` one clock later.
    pub read_enable: Signal<In, Bit>,
    pub read_colour: Signal<In, Bits<18>>,
    pub sck: Signal<In, Clock>,
    pub cs_n: Signal<In, Bit>,
    /// This rising edge completes a command, which is `sck_value`.
    pub sck_command: Signal<In, Bit>,
    pub sck_value: Signal<In, Bits<8>>,
    /// The command is a read, so no words arrive.
    pub sck_replying: Signal<Out, Bit>,
    /// On this rising edge the host takes the first bit of a pixel's last byte, which leaves the
    /// core seven serial clocks to fetch the next.
    pub sck_pixel_read: Signal<Out, Bit>,
    /// The 8080 bus is in use. Its port takes `answer`, which then follows `core_command`.
    pub on_i8080: Signal<In, Bit>,
    /// The command in force, on the core clock.
    pub core_command: Signal<In, Bits<8>>,
    /// The reply, its first bit on top.
    pub answer: Signal<Out, Bits<32>>,
    /// It is a pixel.
    pub pixels: Signal<Out, Bit>,
    /// That has two bytes, not three.
    pub as_565: Signal<Out, Bit>,
    pub miso: Signal<Out, Bit>,
    pub miso_enable: Signal<Out, Bit>,
    /// The last command since chip select fell.
    command: BusRegister<Bits<8>>,
    /// What each command reads.
    kinds: Lookup<Answer, 8>,
    /// Clocks between each command and its reply.
    dummy_clocks: Lookup<Bits<6>, 8>,
    answers: Answers,
    /// `read_colour` holds a pixel of memory.
    found: Register<Bit>,
    /// Falling edges since the command. Stops at 32, or goes round the bits of a pixel.
    position: BusRegister<Bits<6>>,
    /// The rest of the reply, the next bit on top.
    shift: BusRegister<Bits<32>>,
    driving: BusRegister<Bit>,
    /// COLMOD asked for 16 bits when the command came.
    asked_565: BusRegister<Bit>,
    reads_565: Fixed<Bit>,
    has_serial_565: Fixed<Bit>,
    /// The `position` at which the first byte of a pixel ends.
    first_byte_end: Fixed<Bits<6>>,
    /// The same for the last byte but one.
    before_last_byte: Signal<Local, Bits<6>>,
    /// The `position` at which the next pixel is asked for.
    prefetch: Signal<Local, Bits<6>>,
    /// The `position` of a pixel's last bit.
    pixel_end: Signal<Local, Bits<6>>,
    is_565: Signal<Local, Bit>,
    /// This falling edge begins the reply, or a pixel.
    loads: Signal<Local, Bit>,
}

impl Reads {
    pub fn new(chip: &Description) -> Self {
        let dummy_clocks = chip.reads().map(|read| (read.0, read.2.to_bits()));
        Self {
            kinds: Lookup::new(chip.reads().map(|read| (read.0, read.1)), Answer::Silence),
            dummy_clocks: Lookup::new(dummy_clocks, bits(0)),
            answers: Answers::new(chip),
            reads_565: Fixed::new(chip.reads_565),
            has_serial_565: Fixed::new(chip.serial_565),
            first_byte_end: Fixed::number(chip.pixel_dummy_clocks + 7),
            position: BusRegister::falling(bits(0)),
            shift: BusRegister::falling(bits(0)),
            driving: BusRegister::falling(false),
            ..Self::default()
        }
    }
}

impl Logic for Reads {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, answers, found);
        Parameters::link(&mut self.parameters, &mut self.answers.parameters);
        Modes::link(&mut self.modes, &mut self.answers.modes);
        self.answers.line.next = self.line.val();
        self.found.d.next = self.read_enable.val();
        self.answers.pixel.next = 0.into();
        if self.found.q.val() {
            self.answers.pixel.next = self.read_colour.val();
        }

        clock!(self, sck, command, asked_565, position, shift, driving);
        self.command.clear.next = self.cs_n.val();
        self.command.enable.next = self.sck_command.val();
        self.command.d.next = self.sck_value.val();
        self.kinds.key.next = self.command.q.val();
        if self.on_i8080.val() {
            self.kinds.key.next = self.core_command.val();
        }
        self.dummy_clocks.key.next = self.command.q.val();
        self.answers.asked.next = self.kinds.value.val();
        self.sck_replying.next = self.kinds.value.val() != Answer::Silence;
        self.pixels.next = self.kinds.value.val() == Answer::Pixels;

        self.asked_565.clear.next = self.cs_n.val();
        self.asked_565.enable.next = self.sck_command.val();
        self.is_565.next = self.modes.colmod.val().get_bits::<3>(0) == 5;
        self.asked_565.d.next = self.is_565.val() & self.has_serial_565.val();
        self.as_565.next = self.reads_565.val()
            & (self.asked_565.q.val() | (self.on_i8080.val() & self.is_565.val()));
        self.answers.as_565.next = self.as_565.val();
        self.answer.next = self.answers.value.val();
        self.before_last_byte.next = self.first_byte_end.val() + 8;
        if self.answers.as_565.val() {
            self.before_last_byte.next = self.first_byte_end.val();
        }
        self.prefetch.next = self.before_last_byte.val() + 2;
        self.pixel_end.next = self.before_last_byte.val() + 8;
        self.sck_pixel_read.next =
            self.pixels.val() & (self.position.q.val() == self.prefetch.val());

        self.position.clear.next = self.cs_n.val();
        self.position.enable.next =
            self.sck_replying.val() & (self.pixels.val() | !self.position.q.val().get_bit(5));
        self.position.d.next = self.position.q.val() + 1;
        if self.pixels.val() & (self.position.q.val() == self.pixel_end.val()) {
            self.position.d.next = self.dummy_clocks.value.val();
        }
        self.loads.next = self.position.q.val() == self.dummy_clocks.value.val();
        self.shift.clear.next = self.cs_n.val();
        self.shift.enable.next = self.sck_replying.val();
        self.shift.d.next = self.shift.q.val() << 1;
        if self.loads.val() {
            self.shift.d.next = self.answers.value.val();
        }
        self.driving.clear.next = self.cs_n.val();
        self.driving.enable.next = self.sck_replying.val() & self.loads.val();
        self.driving.d.next = true;
        self.miso.next = self.shift.q.val().get_bit(31);
        self.miso_enable.next = self.driving.q.val();
    }
}
