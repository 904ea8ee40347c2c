//! The fields of a register.

/// Bits `high` down to `low` of `word`, as a datasheet numbers them.
#[inline]
pub fn field(word: u32, high: u32, low: u32) -> u32 {
    word >> low & u32::MAX >> (31 - (high - low))
}

/// Bit `number` of `word`.
#[inline]
pub fn bit(word: u32, number: u32) -> bool {
    word >> number & 1 == 1
}
