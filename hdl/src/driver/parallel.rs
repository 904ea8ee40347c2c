//! The driver for the 8-bit 8080 bus.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::Fit;
use super::bytes::{BytesIn, BytesOut};
use super::divider::Divider;
use super::sequencer::Sequencer;
use super::stream::PixelStream;

/// Starts an ILI9335 and sends it frames. It never reads.
#[derive(LogicBlock, Default)]
pub struct ParallelDriver {
    /// At [`Fit::clock_hz`].
    pub clock: Signal<In, Clock>,
    /// Starts again from the reset pulse. It is synchronised inside, and may be tied high.
    pub reset_n: Signal<In, Bit>,
    /// High to show the stream, low for the test picture.
    pub use_stream: Signal<In, Bit>,
    /// The stream.
    pub pixel: PixelStream,
    /// The write strobe.
    pub lcd_wr_n: Signal<Out, Bit>,
    /// The read strobe, which stays high.
    pub lcd_rd_n: Signal<Out, Bit>,
    /// The data lines.
    pub lcd_data: Signal<Out, Bits<8>>,
    /// Chip select.
    pub lcd_cs_n: Signal<Out, Bit>,
    /// RS: low for the index.
    pub lcd_dc: Signal<Out, Bit>,
    /// The panel's reset pin.
    pub lcd_reset_n: Signal<Out, Bit>,
    /// High once the first frame is on show.
    pub lcd_backlight: Signal<Out, Bit>,
    sequencer: Sequencer,
    link: ParallelLink,
}

impl ParallelDriver {
    /// The driver for an ILI9335.
    pub fn new(fit: &Fit) -> Self {
        Self {
            sequencer: Sequencer::new(fit),
            link: ParallelLink::new(fit),
            ..Self::default()
        }
    }
}

impl Logic for ParallelDriver {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, sequencer, link);
        PixelStream::link(&mut self.pixel, &mut self.sequencer.pixel);
        BytesOut::join(&mut self.sequencer.bytes, &mut self.link.bytes);
        self.sequencer.reset_n.next = self.reset_n.val();
        self.sequencer.use_stream.next = self.use_stream.val();
        self.lcd_rd_n.next = true;
        self.lcd_wr_n.next = self.link.wr_n.val();
        self.lcd_data.next = self.link.data.val();
        self.lcd_cs_n.next = self.link.cs_n.val();
        self.lcd_dc.next = self.link.dc.val();
        self.lcd_reset_n.next = self.sequencer.lcd_reset_n.val();
        self.lcd_backlight.next = self.sequencer.lcd_backlight.val();
    }
}

panelbench_netlist::top!(ParallelDriver {
    clock,
    reset_n,
    use_stream,
    pixel.valid,
    pixel.colour,
});

/// Writes a byte in three equal parts: RS and the data settle, WR is low, and they are held.
#[derive(LogicBlock, Default)]
struct ParallelLink {
    pub clock: Signal<In, Clock>,
    pub bytes: BytesIn,
    pub wr_n: Signal<Out, Bit>,
    pub data: Signal<Out, Bits<8>>,
    pub cs_n: Signal<Out, Bit>,
    pub dc: Signal<Out, Bit>,
    pace: Divider<4>,
    settling: Register<Bit>,
    strobe_n: Register<Bit>,
    released: Register<Bit>,
    is_data: Register<Bit>,
    value: Register<Bits<8>>,
}

impl ParallelLink {
    fn new(fit: &Fit) -> Self {
        Self {
            pace: Divider::new(fit.clocks_per_pulse()),
            strobe_n: Register::new(true),
            released: Register::new(true),
            ..Self::default()
        }
    }
}

impl Logic for ParallelLink {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, settling, strobe_n, released, is_data, value);
        clock!(self, clock, pace);
        self.pace.run.next = true;
        self.wr_n.next = self.strobe_n.q.val();
        self.data.next = self.value.q.val();
        self.cs_n.next = self.released.q.val();
        self.dc.next = self.is_data.q.val();

        self.bytes.idle.next = self.released.q.val();
        self.bytes.ready.next =
            self.pace.tick.val() & !self.settling.q.val() & self.strobe_n.q.val();
        if self.pace.tick.val() {
            self.strobe_n.d.next = !self.settling.q.val();
            self.settling.d.next = false;
        }
        if self.bytes.ready.val() {
            self.settling.d.next = self.bytes.valid.val();
            self.released.d.next = !self.bytes.valid.val();
            if self.bytes.valid.val() {
                self.value.d.next = self.bytes.value.val();
                self.is_data.d.next = self.bytes.is_data.val();
            }
        }
        if self.bytes.reset.val() {
            self.settling.d.next = false;
            self.strobe_n.d.next = true;
            self.released.d.next = true;
        }
    }
}
