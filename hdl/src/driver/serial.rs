//! The driver for SPI, and for the shield's shift register.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::axi::AxiVideo;
use super::bytes::{BytesIn, BytesOut};
use super::divider::Divider;
use super::sequencer::Sequencer;
use super::stream::{CommandStream, PixelStream};
use super::window::WindowRequest;
use super::{Fit, Link};
use crate::parts::Fixed;

/// Starts a panel on SPI and sends it frames. Every panel pin comes from a register.
#[derive(LogicBlock, Default)]
pub struct SerialDriver {
    /// The only clock, at the frequency in the header.
    pub clock: Signal<In, Clock>,
    /// Starts again from the reset pulse. It is synchronised inside, and may be tied high.
    pub reset_n: Signal<In, Bit>,
    /// High to show the stream, low for the test picture.
    pub use_stream: Signal<In, Bit>,
    pub pixel: PixelStream,
    pub s_axis: AxiVideo,
    pub window: WindowRequest,
    pub command: CommandStream,
    /// The panel's TE pin. It is synchronised inside.
    pub lcd_te: Signal<In, Bit>,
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
        AxiVideo::link(&mut self.s_axis, &mut self.sequencer.s_axis);
        WindowRequest::link(&mut self.window, &mut self.sequencer.window);
        CommandStream::link(&mut self.command, &mut self.sequencer.command);
        self.sequencer.lcd_te.next = self.lcd_te.val();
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

super::driver_top!(SerialDriver);

/// The longest time that any chip asks for between chip select and the clock, or for chip select
/// to be high (ILI9341 18.3.3). It does not shrink with a faster SCK.
const SELECT_MARGIN_NS: u64 = 65;

/// Where the link is in a burst of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, LogicState)]
enum Phase {
    /// Chip select is high.
    Idle,
    /// Chip select leads the clock.
    Lead,
    /// Half a period of SCK, in which the data changes.
    Low,
    /// The other half. The panel takes the bit as it begins.
    High,
    /// Chip select outlasts the clock.
    Tail,
    /// Chip select is high, and has to stay so.
    Pause,
}

/// Sends bytes back to back. D/C moves only as chip select falls: the shield reads it after
/// the last falling edge, and the pulse puts any panel's bit count back in step.
#[derive(LogicBlock, Default)]
pub struct SerialLink {
    /// The driver's clock.
    pub clock: Signal<In, Clock>,
    pub bytes: BytesIn,
    /// The serial clock.
    pub sck: Signal<Out, Bit>,
    /// Serial data.
    pub mosi: Signal<Out, Bit>,
    /// Chip select.
    pub cs_n: Signal<Out, Bit>,
    /// Low for a command.
    pub dc: Signal<Out, Bit>,
    rests_high: Fixed<Bit>,
    three_wire: Fixed<Bit>,
    /// One less than the bits in a word.
    last_bit: Fixed<Bits<4>>,
    /// Half a period of SCK.
    pulse: Divider,
    /// The time that chip select keeps from the clock.
    margin: Divider,
    phase: Register<Phase>,
    /// D/C and the byte, of which the top bit goes first.
    shifter: Register<Bits<9>>,
    bits_sent: Register<Bits<4>>,
    /// The level of SCK.
    high: Register<Bit>,
    /// The level of chip select.
    released: Register<Bit>,
    is_data: Register<Bit>,
    /// SCK is running.
    shifting: Signal<Local, Bit>,
    /// This edge ends a word.
    word_ends: Signal<Local, Bit>,
    /// This edge takes a byte.
    loads: Signal<Local, Bit>,
}

impl SerialLink {
    pub fn new(fit: &Fit) -> Self {
        let three_wire = fit.link == Link::ThreeWire;
        Self {
            rests_high: Fixed::new(fit.sck_rests_high),
            three_wire: Fixed::new(three_wire),
            last_bit: Fixed::number(7 + u8::from(three_wire)),
            pulse: Divider::new(fit.divisor() / 2),
            // A slow SCK is asked for by long wires, which the other pins run along too.
            margin: Divider::new(fit.clocks_in(SELECT_MARGIN_NS).max(fit.divisor() / 2)),
            high: Register::new(fit.sck_rests_high),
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
        clock!(self, clock, pulse, margin);
        self.sck.next = self.high.q.val();
        self.mosi.next = self.shifter.q.val().get_bit(7);
        if self.three_wire.val() {
            self.mosi.next = self.shifter.q.val().get_bit(8);
        }
        self.cs_n.next = self.released.q.val();
        self.dc.next = self.is_data.q.val();

        self.bytes.idle.next = self.phase.q.val() == Phase::Idle;
        self.shifting.next =
            (self.phase.q.val() == Phase::Low) | (self.phase.q.val() == Phase::High);
        self.pulse.run.next = self.shifting.val();
        self.margin.run.next = !self.shifting.val() & !self.bytes.idle.val();
        self.word_ends.next = self.pulse.tick.val()
            & (self.phase.q.val() == Phase::High)
            & (self.bits_sent.q.val() == self.last_bit.val());
        self.bytes.ready.next = self.bytes.idle.val()
            | (self.word_ends.val() & (self.bytes.is_data.val() == self.is_data.q.val()));
        self.loads.next = self.bytes.valid.val() & self.bytes.ready.val();

        match self.phase.q.val() {
            Phase::Idle => {
                if self.loads.val() {
                    self.released.d.next = false;
                    self.phase.d.next = Phase::Lead;
                }
            }
            Phase::Lead => {
                if self.margin.tick.val() {
                    self.high.d.next = false;
                    self.phase.d.next = Phase::Low;
                }
            }
            Phase::Low => {
                if self.pulse.tick.val() {
                    self.high.d.next = true;
                    self.phase.d.next = Phase::High;
                }
            }
            Phase::High => {
                if self.word_ends.val() & !self.loads.val() {
                    self.high.d.next = self.rests_high.val();
                    self.phase.d.next = Phase::Tail;
                } else if self.pulse.tick.val() {
                    self.high.d.next = false;
                    self.phase.d.next = Phase::Low;
                }
            }
            Phase::Tail => {
                if self.margin.tick.val() {
                    self.released.d.next = true;
                    self.phase.d.next = Phase::Pause;
                }
            }
            _ => {
                if self.margin.tick.val() {
                    self.phase.d.next = Phase::Idle;
                }
            }
        }
        if self.loads.val() {
            self.shifter.d.next = bit_cast::<9, 8>(self.bytes.value.val().get_bits::<8>(0))
                .replace_bit(8, self.bytes.is_data.val());
            self.is_data.d.next = self.bytes.is_data.val();
            self.bits_sent.d.next = 0.into();
        } else if self.pulse.tick.val() & (self.phase.q.val() == Phase::High) {
            self.shifter.d.next = self.shifter.q.val() << 1;
            self.bits_sent.d.next = self.bits_sent.q.val() + 1;
        }
        if self.bytes.reset.val() {
            self.phase.d.next = Phase::Idle;
            self.high.d.next = self.rests_high.val();
            self.released.d.next = true;
        }
    }
}
