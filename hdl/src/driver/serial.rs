//! The driver for 4-wire SPI, and for the shield's shift register.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::Fit;
use super::bytes::{BytesIn, BytesOut};
use super::divider::Divider;
use super::sequencer::Sequencer;
use super::stream::PixelStream;

/// Starts a DCS panel and sends it frames, in SPI mode 0. Every panel pin comes from a register.
#[derive(LogicBlock, Default)]
pub struct SerialDriver {
    /// At [`Fit::clock_hz`].
    pub clock: Signal<In, Clock>,
    /// Starts again from the reset pulse. It is synchronised inside, and may be tied high.
    pub reset_n: Signal<In, Bit>,
    /// High to show the stream, low for the test picture.
    pub use_stream: Signal<In, Bit>,
    /// The stream.
    pub pixel: PixelStream,
    /// The panel's reset pin.
    pub lcd_reset_n: Signal<Out, Bit>,
    /// Chip select.
    pub lcd_cs_n: Signal<Out, Bit>,
    /// Low for a command.
    pub lcd_dc: Signal<Out, Bit>,
    /// The serial clock.
    pub lcd_sck: Signal<Out, Bit>,
    /// Serial data.
    pub lcd_mosi: Signal<Out, Bit>,
    /// High once the first frame is on show.
    pub lcd_backlight: Signal<Out, Bit>,
    sequencer: Sequencer,
    link: SerialLink,
}

impl SerialDriver {
    /// The driver for a chip on SPI.
    pub fn new(fit: &Fit) -> Self {
        Self {
            sequencer: Sequencer::new(fit),
            link: SerialLink::new(fit),
            ..Self::default()
        }
    }
}

impl Logic for SerialDriver {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, sequencer, link);
        PixelStream::link(&mut self.pixel, &mut self.sequencer.pixel);
        BytesOut::join(&mut self.sequencer.bytes, &mut self.link.bytes);
        self.sequencer.reset_n.next = self.reset_n.val();
        self.sequencer.use_stream.next = self.use_stream.val();
        self.lcd_sck.next = self.link.sck.val();
        self.lcd_mosi.next = self.link.mosi.val();
        self.lcd_cs_n.next = self.link.cs_n.val();
        self.lcd_dc.next = self.link.dc.val();
        self.lcd_reset_n.next = self.sequencer.lcd_reset_n.val();
        self.lcd_backlight.next = self.sequencer.lcd_backlight.val();
    }
}

panelbench_netlist::top!(SerialDriver {
    clock,
    reset_n,
    use_stream,
    pixel.valid,
    pixel.colour,
});

/// Each lasts half a period of SCK.
#[derive(Clone, Copy, Debug, PartialEq, Eq, LogicState)]
enum Phase {
    Idle,
    Low,
    High,
    /// Chip select outlasts the clock.
    Tail,
    /// With `Idle`, keeps chip select high for a whole period.
    Rest,
}

/// Sends bytes back to back. D/C moves only as chip select falls: the shield reads it after
/// the last falling edge, and the pulse puts any panel's bit count back in step.
#[derive(LogicBlock, Default)]
struct SerialLink {
    pub clock: Signal<In, Clock>,
    pub bytes: BytesIn,
    pub sck: Signal<Out, Bit>,
    pub mosi: Signal<Out, Bit>,
    pub cs_n: Signal<Out, Bit>,
    pub dc: Signal<Out, Bit>,
    pace: Divider<4>,
    phase: Register<Phase>,
    shifter: Register<Bits<8>>,
    bits_sent: Register<Bits<3>>,
    high: Register<Bit>,
    released: Register<Bit>,
    is_data: Register<Bit>,
    byte_ends: Signal<Local, Bit>,
}

impl SerialLink {
    fn new(fit: &Fit) -> Self {
        Self {
            pace: Divider::new(fit.clocks_per_pulse()),
            released: Register::new(true),
            ..Self::default()
        }
    }
}

impl Logic for SerialLink {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(
            self, clock, phase, shifter, bits_sent, high, released, is_data
        );
        clock!(self, clock, pace);
        self.pace.run.next = true;
        self.sck.next = self.high.q.val();
        self.mosi.next = self.shifter.q.val().get_bit(7);
        self.cs_n.next = self.released.q.val();
        self.dc.next = self.is_data.q.val();

        self.byte_ends.next = self.high.q.val() & (self.bits_sent.q.val() == 7);
        self.bytes.idle.next = self.phase.q.val() == Phase::Idle;
        self.bytes.ready.next = self.pace.tick.val()
            & (self.bytes.idle.val()
                | (self.byte_ends.val() & (self.bytes.is_data.val() == self.is_data.q.val())));
        if self.pace.tick.val() {
            self.high.d.next = self.phase.q.val() == Phase::Low;
            match self.phase.q.val() {
                Phase::Low => self.phase.d.next = Phase::High,
                Phase::High => {
                    self.shifter.d.next = self.shifter.q.val() << 1;
                    self.bits_sent.d.next = self.bits_sent.q.val() + 1;
                    self.phase.d.next = Phase::Low;
                    if self.byte_ends.val() {
                        self.phase.d.next = Phase::Tail;
                    }
                }
                Phase::Tail => {
                    self.released.d.next = true;
                    self.phase.d.next = Phase::Rest;
                }
                _ => self.phase.d.next = Phase::Idle,
            }
        }
        if self.bytes.valid.val() & self.bytes.ready.val() {
            self.shifter.d.next = self.bytes.value.val();
            self.is_data.d.next = self.bytes.is_data.val();
            self.released.d.next = false;
            self.phase.d.next = Phase::Low;
        }
        if self.bytes.reset.val() {
            self.phase.d.next = Phase::Idle;
            self.bits_sent.d.next = 0.into();
            self.high.d.next = false;
            self.released.d.next = true;
        }
    }
}
