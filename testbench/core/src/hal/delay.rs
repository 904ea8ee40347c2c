//! Waits.

use std::time::Duration;

use crate::Panel;

/// A `DelayNs`, during which the panel goes on scanning.
#[derive(Clone)]
pub struct Delay(Panel);

impl Delay {
    pub(crate) fn new(panel: Panel) -> Self {
        Self(panel)
    }

    /// The traits give a delay no way to fail. The panel keeps the error for the next call.
    fn wait(&self, time: Duration) {
        let _ = self.0.wait(time);
    }
}

macro_rules! delay_ns {
    ($hal:ident $(, $async:ident)?) => {
        impl $hal::delay::DelayNs for Delay {
            $($async)? fn delay_ns(&mut self, nanoseconds: u32) {
                self.wait(Duration::from_nanos(nanoseconds.into()));
            }

            $($async)? fn delay_us(&mut self, microseconds: u32) {
                self.wait(Duration::from_micros(microseconds.into()));
            }

            $($async)? fn delay_ms(&mut self, milliseconds: u32) {
                self.wait(Duration::from_millis(milliseconds.into()));
            }
        }
    };
}

delay_ns!(embedded_hal);
delay_ns!(embedded_hal_async, async);
