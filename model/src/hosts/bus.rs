//! The register bus.

use super::bits::bit;

/// One access: a register and the bytes of it that are touched.
#[derive(Clone, Copy, Debug, Default)]
pub struct Access {
    /// In bytes; a multiple of 4.
    pub offset: u32,
    pub lanes: u32,
    pub data: u32,
}

impl Access {
    /// Whether byte `lane` of the register is touched.
    pub fn touches(self, lane: u32) -> bool {
        bit(self.lanes, lane)
    }

    /// `old`, with the bytes that are written replaced.
    pub fn merged(self, old: u32) -> u32 {
        let (old, new) = (old.to_le_bytes(), self.data.to_le_bytes());
        u32::from_le_bytes([0, 1, 2, 3].map(|lane| {
            let source = if self.touches(lane) { new } else { old };
            source[lane as usize]
        }))
    }

    /// Puts the bytes written into `register`, which has only the bits in `mask`.
    pub fn store(self, register: &mut u32, mask: u32) {
        *register = self.merged(*register) & mask;
    }

    /// The bits that are written as 1.
    pub fn ones(self) -> u32 {
        self.merged(0)
    }
}

/// The levels of the bus's pins, and of reset.
#[derive(Clone, Copy, Debug, Default)]
pub struct BusPins {
    access: Access,
    reading: bool,
    writing: bool,
    pub in_reset: bool,
}

impl BusPins {
    /// Every host's inputs start with these.
    pub const INPUTS: [&str; 7] = [
        "clock",
        "reset_n",
        "bus_address",
        "bus_lanes",
        "bus_read",
        "bus_write",
        "bus_data",
    ];

    /// The places of `bus_read` and `bus_write` among them.
    pub const READ: usize = 4;
    pub const WRITE: usize = 5;

    /// Sets one of [`BusPins::INPUTS`], on a host that decodes `span` bytes.
    pub fn set(&mut self, input: usize, value: u32, span: u32) {
        match input {
            1 => self.in_reset = value == 0,
            2 => self.access.offset = (value << 2) % span,
            3 => self.access.lanes = value,
            Self::READ => self.reading = value != 0,
            Self::WRITE => self.writing = value != 0,
            6 => self.access.data = value,
            _ => {}
        }
    }

    /// Whether the next edge finds neither an access nor a reset.
    #[inline]
    pub fn idle(&self) -> bool {
        !(self.reading || self.writing || self.in_reset)
    }

    #[inline]
    pub fn read(&self) -> Option<Access> {
        self.reading.then_some(self.access)
    }

    #[inline]
    pub fn write(&self) -> Option<Access> {
        self.writing.then_some(self.access)
    }
}

/// [`BusPins::INPUTS`], then `more`; `ALL` is their number.
pub const fn inputs_with<const ALL: usize>(more: &[&'static str]) -> [&'static str; ALL] {
    let mut all = [""; ALL];
    let (bus, rest) = all.split_at_mut(BusPins::INPUTS.len());
    bus.copy_from_slice(&BusPins::INPUTS);
    rest.copy_from_slice(more);
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_replaces_only_its_lanes() {
        let access = Access {
            offset: 0,
            lanes: 0b0101,
            data: 0x1122_3344,
        };
        assert_eq!(access.merged(0xAABB_CCDD), 0xAA22_CC44);
        assert_eq!(access.ones(), 0x0022_0044);
    }
}
