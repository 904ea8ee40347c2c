//! Connects a bus's pins to the inputs of a panel on the bench.

use panelbench_model::Clocked;
use panelbench_vectors::{Bus, Levels, Pin};

use crate::bench::{Input, Lockstep, Monitor};
use crate::error::Result;

/// Changes of one time stamp reach the panel in an order that makes it read the pins after all of
/// them: data first, then chip select, then the edge that takes the data.
pub(crate) struct Wiring {
    levels: Levels,
    /// Whether the pins have been given their first levels.
    started: bool,
    reset_n: Input,
    cs_n: Input,
    dc: Input,
    port: Port,
}

#[derive(Clone, Copy)]
enum Port {
    Serial {
        sck: Input,
        mosi: Input,
    },
    Parallel {
        wr_n: Input,
        rd_n: Input,
        data: Input,
    },
}

impl Wiring {
    pub fn new<M: Clocked + ?Sized>(bus: Bus, bench: &Lockstep<M, impl Monitor>) -> Result<Self> {
        let port = match bus {
            Bus::I8080 => Port::Parallel {
                wr_n: bench.input("wr_n")?,
                rd_n: bench.input("rd_n")?,
                data: bench.input("data_in")?,
            },
            _ => Port::Serial {
                sck: bench.input("sck")?,
                mosi: bench.input("mosi")?,
            },
        };
        let idle = |levels: Levels, pin: Pin| levels.with(pin, pin.idles_high());
        Ok(Self {
            levels: Pin::ALL.into_iter().fold(Levels::NONE, idle),
            started: false,
            reset_n: bench.input("reset_n")?,
            cs_n: bench.input("cs_n")?,
            dc: bench.input("dc")?,
            port,
        })
    }

    /// Applies the changes of one time stamp. The first levels make no edge.
    #[inline(always)]
    pub fn apply<M: Clocked + ?Sized>(
        &mut self,
        changes: Levels,
        bench: &mut Lockstep<M, impl Monitor>,
    ) {
        let (before, after) = (self.levels, self.levels.overlaid(changes));
        self.levels = after;
        let bit = |pin: Pin| 1 << pin as u16;
        let moved = before.high_bits() ^ after.high_bits();
        // Nearly every change is an edge of the serial clock, with or without new data.
        if let Port::Serial { sck, mosi } = self.port
            && self.started
            && moved & !bit(Pin::Mosi) == bit(Pin::Sck)
        {
            let level = |pin| u32::from(after.high_bits() & bit(pin) != 0);
            if moved & bit(Pin::Mosi) != 0 {
                bench.set(mosi, level(Pin::Mosi));
            }
            return bench.set(sck, level(Pin::Sck));
        }
        self.apply_any(before, bench);
    }

    #[inline(never)]
    fn apply_any<M: Clocked + ?Sized>(
        &mut self,
        before: Levels,
        bench: &mut Lockstep<M, impl Monitor>,
    ) {
        let after = self.levels;
        let is_first = !std::mem::replace(&mut self.started, true);
        let pass = |bench: &mut Lockstep<M, _>, pin, input| {
            if before.is_high(pin) != after.is_high(pin) || is_first {
                bench.set(input, after.is_high(pin).into());
            }
        };
        pass(bench, Pin::Dc, self.dc);
        pass(bench, Pin::Rst, self.reset_n);
        match self.port {
            Port::Serial { sck, mosi } => {
                pass(bench, Pin::Mosi, mosi);
                // The shield counts a clock when it falls, also as chip select rises.
                let ends_word = after.is_high(Pin::Cs) && !after.is_high(Pin::Sck);
                if is_first || ends_word {
                    pass(bench, Pin::Sck, sck);
                    pass(bench, Pin::Cs, self.cs_n);
                } else {
                    pass(bench, Pin::Cs, self.cs_n);
                    pass(bench, Pin::Sck, sck);
                }
            }
            Port::Parallel { wr_n, rd_n, data } => {
                if before.data() != after.data() {
                    bench.set(data, after.data().into());
                }
                pass(bench, Pin::Cs, self.cs_n);
                pass(bench, Pin::Wr, wr_n);
                pass(bench, Pin::Rd, rd_n);
            }
        }
    }
}
