//! From the host's pins to bytes on the core clock.

mod serial;
mod shield;

use rust_hdl::prelude::*;

pub use serial::SerialLink;
use shield::ShieldLink;

use super::chips::Description;
use crate::crossing::Crossing;
use crate::parts::{bundle, optional};

bundle! {
    /// A byte from the host, for one clock. Between bytes all three signals are 0.
    Word = "Word" from WordSource {
        valid: Bit,
        /// D/C: low for a command.
        is_data: Bit,
        value: Bits<8>,
    }
}

/// The chip's links. A byte shows on `word` after the third core clock that follows its last bit.
#[derive(LogicBlock, Default)]
pub struct Links {
    pub clock: Signal<In, Clock>,
    /// The reset pin, which cancels a word in progress and clears `overrun`.
    pub reset_n: Signal<In, Bit>,
    pub cs_n: Signal<In, Bit>,
    pub dc: Signal<In, Bit>,
    pub sck: Signal<In, Clock>,
    pub mosi: Signal<In, Bit>,
    /// 0 for 4-wire SPI, 1 for 3-wire SPI, 2 for the shield.
    pub interface_mode: Signal<In, Bits<2>>,
    /// The command in force takes pixels.
    pub takes_pixels: Signal<In, Bit>,
    pub word: WordSource,
    /// The host sent faster than the core could take, and a word was lost.
    pub overrun: Signal<Out, Bit>,
    /// The shield's link is the one in use.
    pub on_shield: Signal<Out, Bit>,
    /// On SCK: this rising edge completes a command, which is `sck_value`.
    pub sck_command: Signal<Out, Bit>,
    /// On SCK: the byte that this edge completes.
    pub sck_value: Signal<Out, Bits<8>>,
    /// On SCK: the chip is answering, so the link carries no words.
    pub sck_replying: Signal<In, Bit>,
    /// On SCK: the host has nearly read a pixel.
    pub sck_pixel_read: Signal<In, Bit>,
    /// The same for one core clock. It travels with the words, so it keeps its place among them.
    pub pixel_read: Signal<Out, Bit>,
    serial: SerialLink,
    /// Bit 9 marks `pixel_read`, and bit 8 is D/C.
    crossing: Crossing<10>,
    shield: Vec<ShieldLink>,
    /// On SCK: this edge completes a word for the core.
    received: Signal<Local, Bit>,
}

impl Links {
    pub fn new(chip: &Description) -> Self {
        Self {
            shield: optional(chip.shield, ShieldLink::new),
            ..Self::default()
        }
    }
}

impl Logic for Links {
    #[hdl_gen]
    fn update(&mut self) {
        self.on_shield.next = false;
        for i in 0..self.shield.len() {
            self.on_shield.next = self.interface_mode.val().get_bit(1);
            self.shield[i].selected.next = self.interface_mode.val().get_bit(1);
        }
        self.serial.sck.next = self.sck.val();
        self.serial.mosi.next = self.mosi.val();
        // Where chip select is tied low, only a reset can align the words.
        self.serial.cs_n.next = self.cs_n.val() | !self.reset_n.val();
        self.serial.dc.next = self.dc.val();
        self.serial.three_wire.next = self.interface_mode.val().get_bit(0);
        self.received.next =
            self.serial.complete.val() & !self.sck_replying.val() & !self.on_shield.val();
        self.sck_command.next = self.received.val() & !self.serial.is_data.val();
        self.sck_value.next = self.serial.value.val();

        clock!(self, clock, crossing);
        self.crossing.bus_clock.next = self.sck.val();
        self.crossing.bus_valid.next = self.received.val() | self.sck_pixel_read.val();
        self.crossing.bus_data.next = bit_cast::<10, 8>(self.serial.value.val())
            .replace_bit(8, self.serial.is_data.val())
            .replace_bit(9, self.sck_replying.val());
        self.crossing.clear_overrun.next = !self.reset_n.val();
        self.crossing.hold.next = false;

        self.pixel_read.next = self.crossing.valid.val() & self.crossing.data.val().get_bit(9);
        self.overrun.next = self.crossing.overrun.val();
        self.word.valid.next = false;
        self.word.is_data.next = false;
        self.word.value.next = 0.into();
        if self.crossing.valid.val() & !self.pixel_read.val() {
            self.word.valid.next = true;
            self.word.is_data.next = self.crossing.data.val().get_bit(8);
            self.word.value.next = self.crossing.data.val().get_bits::<8>(0);
        }
        for i in 0..self.shield.len() {
            self.shield[i].clock.next = self.clock.val();
            self.shield[i].reset_n.next = self.reset_n.val();
            self.shield[i].sck.next = self.sck.val();
            self.shield[i].mosi.next = self.mosi.val();
            self.shield[i].cs_n.next = self.cs_n.val();
            self.shield[i].dc.next = self.dc.val();
            self.shield[i].takes_pixels.next = self.takes_pixels.val();
            self.overrun.next = self.crossing.overrun.val() | self.shield[i].overrun.val();
            if self.shield[i].word.valid.val() {
                self.word.valid.next = true;
                self.word.is_data.next = self.shield[i].word.is_data.val();
                self.word.value.next = self.shield[i].word.value.val();
            }
        }
    }
}
