//! Everything between a byte from the host and a write to memory.

use rust_hdl::prelude::*;

use super::chips::Description;
use super::decoder::{
    Action, Decoder, Flips, ModeRegisters, ModesSource, OrientationSource, ParametersSource,
};
use super::links::Word;
use super::memory::{PlaceSource, Size, WriteSource};
use super::pixels::{Assembler, Fill};
use super::pointer::{BoundsSource, Pointer, Window};

/// Decoder, pixel assembly and pointer. A pixel is on `write` one clock after its last byte is on
/// `word`. It needs nothing of scan-out or of the reads, so it can be used without them.
#[derive(LogicBlock, Default)]
pub struct WritePath {
    pub clock: Signal<In, Clock>,
    /// From the reset pin.
    pub hard_reset: Signal<In, Bit>,
    pub quirks: Signal<In, Bit>,
    pub size: Size,
    pub word: Word,
    /// The bytes come through the shield's link.
    pub on_shield: Signal<In, Bit>,
    /// They come over the 8080 bus.
    pub on_i8080: Signal<In, Bit>,
    /// That has 16 data lines, so the bytes of pixels come in pairs.
    pub wide: Signal<In, Bit>,
    /// The host is done with the pixel at `read`.
    pub pixel_read: Signal<In, Bit>,
    pub write: WriteSource,
    pub read: PlaceSource,
    pub action: Signal<Out, Action>,
    /// The command in force.
    pub command: Signal<Out, Bits<8>>,
    /// It is RAMWR or RAMWRC.
    pub takes_pixels: Signal<Out, Bit>,
    pub parameters: ParametersSource,
    pub modes: ModesSource,
    pub orientation: OrientationSource,
    pub bounds: BoundsSource,
    /// How short fields are widened now.
    pub fill: Signal<Out, Fill>,
    decoder: Decoder,
    registers: ModeRegisters,
    flips: Flips,
    window: Window,
    assembler: Assembler,
    pointer: Pointer,
}

impl WritePath {
    pub fn new(chip: &Description) -> Self {
        Self {
            decoder: Decoder::new(chip),
            registers: ModeRegisters::new(chip),
            flips: Flips::new(chip),
            window: Window::new(chip),
            assembler: Assembler::new(chip),
            pointer: Pointer::new(chip),
            ..Self::default()
        }
    }
}

impl Logic for WritePath {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, decoder, registers, flips, window, assembler, pointer
        );
        self.decoder.hard_reset.next = self.hard_reset.val();
        Word::link(&mut self.word, &mut self.decoder.word);
        ParametersSource::link(&mut self.parameters, &mut self.decoder.parameters);
        self.action.next = self.decoder.action.val();
        self.command.next = self.decoder.in_force.val();
        self.takes_pixels.next = self.decoder.takes_pixels.val();

        ParametersSource::join(&mut self.parameters, &mut self.registers.parameters);
        self.registers.action.next = self.action.val();
        ModesSource::link(&mut self.modes, &mut self.registers.modes);

        ParametersSource::join(&mut self.parameters, &mut self.flips.parameters);
        ModesSource::join(&mut self.modes, &mut self.flips.modes);
        OrientationSource::link(&mut self.orientation, &mut self.flips.orientation);

        ParametersSource::join(&mut self.parameters, &mut self.window.parameters);
        OrientationSource::join(&mut self.orientation, &mut self.window.orientation);
        Size::link(&mut self.size, &mut self.window.size);
        self.window.action.next = self.action.val();
        self.window.quirks.next = self.quirks.val();
        self.window.written_mv.next = self.modes.madctl.val().get_bit(5);
        BoundsSource::link(&mut self.bounds, &mut self.window.bounds);

        ParametersSource::join(&mut self.parameters, &mut self.assembler.parameters);
        self.assembler.action.next = self.action.val();
        self.assembler.format.next = self.modes.colmod.val().get_bits::<3>(0);
        self.assembler.on_shield.next = self.on_shield.val();
        self.assembler.on_i8080.next = self.on_i8080.val();
        self.assembler.wide.next = self.wide.val();
        self.assembler.byte_valid.next = self.decoder.pixel_byte.val();
        self.assembler.byte_value.next = self.word.value.val();
        self.fill.next = self.assembler.fill.val();

        ParametersSource::join(&mut self.parameters, &mut self.pointer.parameters);
        OrientationSource::join(&mut self.orientation, &mut self.pointer.orientation);
        BoundsSource::join(&mut self.bounds, &mut self.pointer.bounds);
        Size::link(&mut self.size, &mut self.pointer.size);
        self.pointer.action.next = self.action.val();
        self.pointer.quirks.next = self.quirks.val();
        self.pointer.pixel_valid.next = self.assembler.pixel_valid.val();
        self.pointer.pixel_colour.next = self.assembler.pixel_colour.val();
        self.pointer.reading.next = self.decoder.gives_pixels.val();
        self.pointer.pixel_read.next = self.pixel_read.val();
        WriteSource::link(&mut self.write, &mut self.pointer.write);
        PlaceSource::link(&mut self.read, &mut self.pointer.read);
    }
}
