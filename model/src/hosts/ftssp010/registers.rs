//! The FTSSP010 as software sees it: registers and FIFOs.

use std::collections::VecDeque;

use crate::hosts::Mistake;
use crate::hosts::bits::{bit, field};
use crate::hosts::bus::Access;
use crate::hosts::mistake::Log;

const CR0: u32 = 0x00;
const CR1: u32 = 0x04;
const CR2: u32 = 0x08;
const STATUS: u32 = 0x0C;
const INTCTRL: u32 = 0x10;
const INTSTATUS: u32 = 0x14;
const DATA: u32 = 0x18;
const FEATURE_COPY: u32 = 0x1C;
const REVISION: u32 = 0x60;
const FEATURE: u32 = 0x64;

const DEPTH: usize = 16;
const OVERRUN: u32 = 1;
const UNDERRUN: u32 = 2;

#[derive(Clone, Debug)]
pub struct Registers {
    pub cr0: u32,
    pub cr1: u32,
    pub cr2: u32,
    pub intctrl: u32,
    /// The three upper bytes of the next entry.
    pub upper: u32,
    /// The lanes of DATA written since the last push.
    fresh_lanes: u32,
    faults: u32,
    pub to_send: VecDeque<u32>,
    pub received: VecDeque<u32>,
}

impl Default for Registers {
    /// What TI's boot code leaves.
    fn default() -> Self {
        Self {
            cr0: 0x182B,
            cr1: 0x2_000B,
            cr2: 0x100,
            intctrl: 0x21,
            upper: 0,
            fresh_lanes: 0,
            faults: 0,
            to_send: VecDeque::new(),
            received: VecDeque::new(),
        }
    }
}

/// How full the FIFOs were before a clock edge. An access at that edge goes by these.
#[derive(Clone, Copy)]
pub struct Fills {
    to_send: usize,
    received: usize,
}

impl Registers {
    pub fn entry_bits(&self) -> u32 {
        field(self.cr1, 20, 16) + 1
    }

    /// Clocks in half a bit time: the model's clock is twice the base clock.
    pub fn half_bit(&self) -> u32 {
        field(self.cr1, 15, 0) + 1
    }

    /// CPOL and CPHA.
    pub fn clock_mode(&self) -> (bool, bool) {
        (bit(self.cr0, 0), bit(self.cr0, 1))
    }

    pub fn lowest_bit_first(&self) -> bool {
        bit(self.cr0, 6)
    }

    pub fn loopback(&self) -> bool {
        bit(self.cr0, 7)
    }

    pub fn enabled(&self) -> bool {
        bit(self.cr2, 0)
    }

    pub fn spi_master(&self) -> bool {
        field(self.cr0, 15, 12) == 1 && matches!(field(self.cr0, 3, 2), 2 | 3)
    }

    /// The level of the first chip select.
    pub fn cs(&self) -> bool {
        let selected = self.enabled() && field(self.cr2, 11, 9) == 0;
        let active_low = bit(self.cr0, 5);
        selected != active_low
    }

    pub fn fills(&self) -> Fills {
        Fills {
            to_send: self.to_send.len(),
            received: self.received.len(),
        }
    }

    pub fn intstatus(&self) -> u32 {
        let (high, low) = (field(self.intctrl, 11, 7), field(self.intctrl, 16, 12));
        let receive = high != 0 && self.received.len() as u32 >= high;
        let send = low != 0 && self.to_send.len() as u32 <= low;
        self.faults | u32::from(receive) << 2 | u32::from(send) << 3
    }

    pub fn interrupt(&self) -> bool {
        self.intstatus() & self.intctrl != 0
    }

    /// The entry that starts now, if the engine is free and one does.
    pub fn next_entry(&mut self) -> Option<u32> {
        let (receiving, sending) = (bit(self.cr2, 7), bit(self.cr2, 8));
        let (held, flash_mode) = (self.received.len(), bit(self.cr0, 11));
        match (receiving, sending, self.to_send.is_empty()) {
            (false, false, _) => None,
            (false, true, _) => self.to_send.pop_front(),
            (true, true, false) if held < DEPTH => self.to_send.pop_front(),
            (true, true, true) if held < DEPTH - 1 && flash_mode => {
                self.faults |= UNDERRUN;
                Some(0)
            }
            (true, false, true) if held < DEPTH - 1 => Some(0),
            (true, false, false) if held < DEPTH => Some(0),
            _ => None,
        }
    }

    /// An entry has ended, and this came in during it.
    pub fn receive(&mut self, entry: u32) {
        if !bit(self.cr2, 7) {
            return;
        }
        if self.received.len() < DEPTH {
            self.received.push_back(entry);
        } else {
            self.faults |= OVERRUN;
        }
    }

    /// The word that a read gives. Reading INTSTATUS clears its faults; DATA pops in [`Self::pop`].
    pub fn read(&mut self, offset: u32, busy: bool) -> u32 {
        match offset {
            CR0 => self.cr0 & cr0_read_mask(field(self.cr0, 15, 12)),
            CR1 => self.cr1,
            CR2 => self.cr2,
            STATUS => {
                let (to_send, received) = (self.to_send.len(), self.received.len());
                u32::from(received == DEPTH)
                    | u32::from(to_send < DEPTH) << 1
                    | u32::from(busy) << 2
                    | (received as u32) << 4
                    | (to_send as u32) << 12
            }
            INTCTRL => self.intctrl,
            INTSTATUS => {
                let status = self.intstatus();
                self.faults = 0;
                status
            }
            DATA => self.received.front().copied().unwrap_or(0),
            REVISION => 0x0001_2100,
            FEATURE | FEATURE_COPY => 0x0E0F_0F1F,
            _ => 0,
        }
    }

    /// What a read does to the receive FIFO.
    pub fn pop(&mut self, read: Access, before: Fills, log: &mut Log) {
        if read.offset != DATA || !read.touches(0) {
            return;
        }
        if before.received == 0 {
            log.note(Mistake::ReceiveFifoEmpty);
        } else {
            self.received.pop_front();
        }
    }

    /// Whether this write abandons the entry being shifted.
    pub fn resets_engine(write: Access) -> bool {
        write.offset == CR2 && bit(write.ones(), 6)
    }

    pub fn write(&mut self, write: Access, before: Fills, log: &mut Log) {
        match write.offset {
            CR0 => write.store(&mut self.cr0, 0xFFFF),
            CR1 => write.store(&mut self.cr1, 0x7F_FFFF),
            CR2 => {
                write.store(&mut self.cr2, 0xF83);
                if bit(write.ones(), 0) && !self.spi_master() {
                    log.note(Mistake::NotSpiMaster { cr0: self.cr0 });
                }
                if bit(write.ones(), 2) {
                    self.received.clear();
                }
                if bit(write.ones(), 3) {
                    self.to_send.clear();
                }
            }
            INTCTRL => write.store(&mut self.intctrl, 0x1_FFBF),
            DATA => {
                // Within one access the low byte goes first, as from the calculator's CPU.
                if write.touches(0) {
                    self.push(write.data as u8, before, log);
                }
                write.store(&mut self.upper, !0xFF);
                self.fresh_lanes |= write.lanes;
            }
            _ => {}
        }
    }

    fn push(&mut self, low: u8, before: Fills, log: &mut Log) {
        let mut upper_lanes = 1..self.entry_bits().div_ceil(8);
        if let Some(lane) = upper_lanes.find(|&lane| !bit(self.fresh_lanes, lane)) {
            log.note(Mistake::StaleUpperByte {
                offset: DATA + lane,
            });
        }
        self.fresh_lanes = 0;
        if before.to_send < DEPTH {
            self.to_send.push_back(self.upper | u32::from(low));
        } else {
            log.note(Mistake::SendFifoFull);
        }
    }
}

fn cr0_read_mask(protocol: u32) -> u32 {
    match protocol {
        0x0 | 0x4 | 0x8 | 0xC => 0xF18C,
        0x1 => 0xF8EF,
        0x9 => 0xFBEF,
        0x2 | 0xA => 0xF0AC,
        0x3 | 0xB => 0xF3FC,
        0x5 | 0xD => 0xF4C0,
        _ => 0xF3AC,
    }
}
