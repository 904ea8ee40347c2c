//! Values as the binary digits that both file formats take.

/// The digits of every byte, which makes a value's text four copies.
const OF_BYTE: [[u8; 8]; 256] = {
    let mut table = [[b'0'; 8]; 256];
    let mut place = 0;
    while place < 256 * 8 {
        table[place / 8][place % 8] += ((place / 8) >> (7 - place % 8)) as u8 & 1;
        place += 1;
    }
    table
};

/// A number's digits, at the start of a block whose fixed size makes it quick to copy.
pub(super) struct Digits {
    block: [[u8; 8]; 4],
    count: usize,
}

impl Digits {
    /// The low `count` bits of `value`, of which there must be 1 to 32.
    #[inline]
    pub fn new(value: u32, count: usize) -> Self {
        let bytes = (value << (32 - count)).to_be_bytes();
        let block = bytes.map(|byte| OF_BYTE[usize::from(byte)]);
        Self { block, count }
    }

    #[inline]
    pub fn get(&self) -> &[u8] {
        &self.block.as_flattened()[..self.count]
    }

    /// The digits, and then zeros up to 32.
    #[inline]
    pub fn padded(&self) -> &[u8] {
        self.block.as_flattened()
    }

    /// The digits of ASCII text, padded with spaces to `width` bits.
    pub fn of_text(text: &str, width: usize) -> Vec<u8> {
        let padded = format!("{text:<0$}", width / 8);
        let bytes = padded.bytes();
        bytes.flat_map(|byte| OF_BYTE[usize::from(byte)]).collect()
    }
}
