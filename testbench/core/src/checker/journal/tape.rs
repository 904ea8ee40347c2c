//! Numbers packed into bytes, seven bits to each, the lowest first (LEB128).

/// A list of numbers in which small ones take little room.
#[derive(Clone, Debug, Default)]
pub struct Tape(Vec<u8>);

impl Tape {
    /// Adds a number.
    #[inline]
    pub fn put(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    /// Adds a number that may be negative: 0, -1, 1, -2 become 0, 1, 2, 3.
    pub fn put_signed(&mut self, number: i64) {
        self.put(((number << 1) ^ (number >> 63)) as u64);
    }

    /// Moves the numbers of `other` to the end of this one.
    pub fn append(&mut self, other: &mut Self) {
        self.0.append(&mut other.0);
    }

    /// The packed form.
    pub fn bytes(&self) -> &[u8] {
        &self.0
    }

    pub(super) fn numbers(&self) -> impl Iterator<Item = u64> {
        let packed = self.0.split_inclusive(|byte| byte & 0x80 == 0);
        packed.map(|bytes| {
            let groups = bytes.iter().rev();
            groups.fold(0, |number, byte| number << 7 | u64::from(byte & 0x7F))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_packed_as_leb128() {
        let mut tape = Tape::default();
        [0, 127, 300].into_iter().for_each(|n| tape.put(n));
        tape.put_signed(-2);
        assert_eq!(tape.bytes(), [0, 0x7F, 0xAC, 0x02, 3]);
        tape.put(u64::MAX);
        let numbers: Vec<_> = tape.numbers().collect();
        assert_eq!(numbers, [0, 127, 300, 3, u64::MAX]);
    }
}
