//! Tells the serial buses apart by their traffic.

use panelbench_vectors::capture::{Channel, PinMap};
use panelbench_vectors::{Chip, Levels, Link, Result, Wire};

/// Evidence about the length of a word.
#[derive(Default)]
pub struct Framing {
    /// Whether chip select has been high, so that a pulse is seen from its start.
    aligned: bool,
    clocks: u64,
    /// Pulses of chip select that only words of eight bits fill, and only words of nine.
    eights: u64,
    nines: u64,
    byte: u8,
    parameters: Parameters,
    /// Commands whose parameters are 16-bit words with a zero on top, and those whose are not.
    padded: u64,
    plain: u64,
}

/// The bytes after a command.
#[derive(Default)]
struct Parameters {
    command: Option<u8>,
    count: u64,
    uses_high_bytes: bool,
}

impl Parameters {
    /// Whether they are as a shield needs them, if they tell.
    fn are_padded(&self) -> Option<bool> {
        const WINDOW: [u8; 2] = [0x2A, 0x2B];
        const MEMORY: [u8; 4] = [0x2C, 0x2E, 0x3C, 0x3E];
        let command = self
            .command
            .filter(|code| self.count > 0 && !MEMORY.contains(code))?;
        // The four plain bytes of a small window look like two padded ones.
        let whole = if WINDOW.contains(&command) {
            self.count == 8
        } else {
            self.count.is_multiple_of(2)
        };
        Some(whole && !self.uses_high_bytes)
    }
}

impl Framing {
    #[inline]
    pub fn release(&mut self) {
        let clocks = std::mem::take(&mut self.clocks);
        if std::mem::replace(&mut self.aligned, true) && clocks > 0 {
            let fills = |bits| clocks.is_multiple_of(bits);
            self.eights += u64::from(fills(8) && !fills(9));
            self.nines += u64::from(fills(9) && !fills(8));
        }
    }

    #[inline]
    pub fn clock(&mut self, levels: Levels) {
        self.byte = self.byte << 1 | u8::from(levels.high(Wire::Mosi));
        self.clocks += 1;
        if !self.clocks.is_multiple_of(8) {
            return;
        }
        let parameters = &mut self.parameters;
        if levels.high(Wire::Dc) {
            parameters.uses_high_bytes |= parameters.count.is_multiple_of(2) && self.byte != 0;
            parameters.count += 1;
            return;
        }
        let padded = std::mem::take(parameters).are_padded();
        parameters.command = Some(self.byte);
        self.padded += u64::from(padded == Some(true));
        self.plain += u64::from(padded == Some(false));
    }

    /// The bus that the wires and the traffic point to.
    ///
    /// # Errors
    /// If no channel is D/C and the traffic may need one.
    pub fn link(&self, device: Chip, wiring: &PinMap, channels: &[Channel]) -> Result<Link> {
        let is_nine_bits = self.nines > self.eights;
        let wired = Wire::ALL.iter().filter(|&&pin| wiring.has(pin)).count();
        let may_hide_dc = channels.len() > wired && !wiring.is_named(Wire::Dc);
        if !wiring.link().is_serial() {
            return Ok(wiring.link());
        }
        let reason = match wiring.link().wires().contains(&Wire::Dc) {
            false if self.eights > self.nines => "the words have 8 bits, so they need a D/C pin",
            false if !is_nine_bits && may_hide_dc => {
                "unless this is 3-wire SPI (--bus spi9), it needs a D/C pin"
            }
            false => return Ok(Link::SPI9),
            true if is_nine_bits && !wiring.is_named(Wire::Dc) => return Ok(Link::SPI9),
            true if self.plain > self.padded => return Ok(Link::SPI8),
            true => return Ok(device.usual_link()),
        };
        Err(PinMap::lacks(Wire::Dc, reason, channels))
    }
}
