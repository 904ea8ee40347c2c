//! System memory, and how long it keeps DMA waiting.

/// One block of memory. Addresses outside it read 0.
#[derive(Clone, Debug)]
pub struct Memory {
    words: Vec<u32>,
    /// The block's place, in blocks from address 0.
    bank: u32,
    /// Clocks that the first word of a burst is kept waiting.
    latency: u32,
    waited: u32,
    writing: bool,
    write_index: u32,
    write_data: u32,
}

impl Memory {
    /// The inputs that set it up. A host whose addresses stay in one block lacks the last.
    pub const INPUTS: [&str; 5] = [
        "ram_latency",
        "ram_write",
        "ram_address",
        "ram_data",
        "ram_bank",
    ];

    pub fn new(words: usize) -> Self {
        Self {
            words: vec![0; words],
            bank: 0,
            latency: 0,
            waited: 0,
            writing: false,
            write_index: 0,
            write_data: 0,
        }
    }

    /// Sets one of [`Memory::INPUTS`].
    pub fn set(&mut self, input: usize, value: u32) {
        match input {
            0 => self.latency = value,
            1 => self.writing = value != 0,
            2 => self.write_index = value % self.words.len() as u32,
            3 => self.write_data = value,
            _ => self.bank = value,
        }
    }

    pub fn word(&self, index: u32) -> u32 {
        self.words.get(index as usize).copied().unwrap_or(0)
    }

    /// One clock, with the word address that DMA asks for, if it does. Gives the word once the
    /// wait is over.
    #[inline]
    pub fn tick(&mut self, request: Option<u32>) -> Option<u32> {
        let answer = match request {
            None => {
                self.waited = 0;
                None
            }
            Some(_) if self.waited < self.latency => {
                self.waited += 1;
                None
            }
            Some(address) => {
                Some(self.word(address.wrapping_sub(self.bank * self.words.len() as u32)))
            }
        };
        if self.writing {
            self.words[self.write_index as usize] = self.write_data;
        }
        answer
    }
}
