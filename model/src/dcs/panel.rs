//! A chip with its frame memory.

use super::{Config, Controller, Outcome, Phase, timed};
use crate::{Frame, Pixel};

/// A DCS chip that takes whole bytes and knows nothing of time.
#[derive(Clone, Debug)]
pub struct Panel {
    controller: Controller,
    memory: Frame,
}

impl Panel {
    /// A chip just after power-on, with black memory.
    pub fn new(config: Config) -> Self {
        Self {
            controller: Controller::new(config),
            memory: Frame::new(config.memory.0, config.memory.1),
        }
    }

    /// A pulse on the reset pin. Memory is kept.
    pub fn reset(&mut self) {
        self.controller.reset();
    }

    /// A byte with D/C low.
    pub fn command(&mut self, code: u8) {
        self.controller.command(code);
    }

    /// A byte with D/C high.
    #[inline]
    pub fn data(&mut self, byte: u8) -> Outcome {
        let outcome = self.controller.data(byte);
        if let Outcome::Store { x, y, pixel } = outcome {
            self.memory.set(x, y, pixel);
        }
        outcome
    }

    /// A command and its data.
    pub fn send(&mut self, command: u8, data: &[u8]) {
        self.command(command);
        for &byte in data {
            self.data(byte);
        }
    }

    /// After 2Eh or 3Eh, reads the next pixel. A place outside memory is black.
    pub fn read_pixel(&mut self) -> Option<Pixel> {
        let cell = self.controller.cell();
        let pixel = cell.and_then(|(x, y)| self.memory.get(x, y));
        self.controller.pixel_read();
        (self.controller.phase == Phase::ReadPixels).then(|| pixel.unwrap_or_default())
    }

    /// The registers, decoder and pointer.
    pub fn controller(&self) -> &Controller {
        &self.controller
    }

    /// Frame memory.
    pub fn memory(&self) -> &Frame {
        &self.memory
    }

    /// What a frame that began now would drive onto the glass.
    pub fn screen(&self) -> Frame {
        timed::scan_frame(&self.controller, &self.memory)
    }
}
