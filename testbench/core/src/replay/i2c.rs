//! Tells I2C from SPI. Its wires go by the same names, SCL and SDA.

use panelbench_vectors::{Error, Levels, Result, Wire};

/// On I2C, data moves while the clock is high only to start or to stop a transfer. Between two such
/// moves lie bytes of nine clocks, and one more rise that prepares the second move.
#[derive(Default)]
pub(super) struct I2c {
    before: Option<Levels>,
    /// Rises of the clock since a start, and the first seven bits.
    transfer: Option<(u64, u8)>,
    /// Of the first transfer with data. A scan of the bus has none.
    first_address: Option<u8>,
    /// Moves under a high clock that end a transfer as I2C does, and those that fit no I2C.
    fitting: u64,
    unfitting: u64,
}

impl I2c {
    #[inline]
    pub fn see(&mut self, levels: Levels) {
        let before = self.before.replace(levels).unwrap_or(levels);
        let data = levels.high(Wire::Mosi);
        if !levels.high(Wire::Sck) {
            return;
        }
        if !before.high(Wire::Sck) {
            if let Some((clocks, address)) = &mut self.transfer {
                *clocks += 1;
                if *clocks <= 7 {
                    *address = *address << 1 | u8::from(data);
                }
            }
        } else if data != before.high(Wire::Mosi) {
            match std::mem::replace(&mut self.transfer, (!data).then_some((0, 0))) {
                Some((clocks @ 10.., address)) if clocks % 9 == 1 => {
                    self.fitting += 1;
                    self.first_address = self.first_address.or((clocks > 10).then_some(address));
                }
                None if !data => {}
                _ => self.unfitting += 1,
            }
        }
    }

    /// Fails if the traffic was I2C.
    pub fn check(&self) -> Result<()> {
        if self.fitting <= self.unfitting {
            return Ok(());
        }
        let address = self
            .first_address
            .map(|it| format!(", to the address {it:02X}h"));
        let address = address.unwrap_or_default();
        Err(Error::new(
            format!("the traffic is I2C{address}, and none of these controllers has an I2C port"),
            "if the display is on other channels, name them with --pin",
        ))
    }
}
