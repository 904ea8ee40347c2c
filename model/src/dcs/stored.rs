//! The vendor's registers, byte for byte.

/// The parameter bytes that a chip keeps as they came, by command.
#[derive(Clone, Debug)]
pub(super) struct Stored(pub Vec<(u8, Vec<u8>)>);

impl Stored {
    pub fn new(defaults: &[(u8, &[u8])]) -> Self {
        let copies = defaults.iter().map(|&(code, bytes)| (code, bytes.to_vec()));
        Self(copies.collect())
    }

    pub fn get(&self, command: u8) -> Option<&[u8]> {
        let entry = self.0.iter().find(|entry| entry.0 == command);
        entry.map(|entry| &entry.1[..])
    }

    /// A command's first bytes. Those that the chip lacks are 0.
    pub fn bytes<const N: usize>(&self, command: u8) -> [u8; N] {
        let bytes = self.get(command).unwrap_or_default();
        std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0))
    }

    pub fn byte(&self, command: u8) -> u8 {
        self.bytes::<1>(command)[0]
    }

    pub fn put(&mut self, command: u8, index: usize, byte: u8) {
        let entry = self.0.iter_mut().find(|entry| entry.0 == command);
        if let Some(slot) = entry.and_then(|entry| entry.1.get_mut(index)) {
            *slot = byte;
        }
    }
}
