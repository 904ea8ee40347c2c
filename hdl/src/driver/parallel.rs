//! The driver for the 8080 bus.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::Fit;
use super::axi::AxiVideo;
use super::bytes::{BytesIn, BytesOut};
use super::divider::Divider;
use super::sequencer::Sequencer;
use super::stream::{CommandStream, PixelStream};
use super::window::WindowRequest;

/// Starts a panel on the 8080 bus and sends it frames. It never reads.
#[derive(LogicBlock, Default)]
pub struct ParallelDriver<const LINES: usize> {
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
    /// The write strobe.
    pub lcd_wr_n: Signal<Out, Bit>,
    /// The read strobe, which stays high.
    pub lcd_rd_n: Signal<Out, Bit>,
    /// The data lines.
    pub lcd_data: Signal<Out, Bits<LINES>>,
    /// Chip select.
    pub lcd_cs_n: Signal<Out, Bit>,
    /// D/C or RS: low for a command or an index.
    pub lcd_dc: Signal<Out, Bit>,
    /// The panel's reset pin.
    pub lcd_reset_n: Signal<Out, Bit>,
    /// High once the first frame is on show.
    pub lcd_backlight: Signal<Out, Bit>,
    sequencer: Sequencer,
    link: ParallelLink,
}

impl<const LINES: usize> ParallelDriver<LINES> {
    /// The driver for a chip on this many data lines.
    pub fn new(fit: &Fit) -> Self {
        Self {
            sequencer: Sequencer::new(fit),
            link: ParallelLink::new(fit),
            ..Self::default()
        }
    }
}

impl<const LINES: usize> Logic for ParallelDriver<LINES> {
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
        self.lcd_rd_n.next = true;
        self.lcd_wr_n.next = self.link.wr_n.val();
        self.lcd_data.next = self.link.data.val().get_bits::<LINES>(0);
        self.lcd_cs_n.next = self.link.cs_n.val();
        self.lcd_dc.next = self.link.dc.val();
        self.lcd_reset_n.next = self.sequencer.lcd_reset_n.val();
        self.lcd_backlight.next = self.sequencer.lcd_backlight.val();
    }
}

super::driver_top!(ParallelDriver<8>);
super::driver_top!(ParallelDriver<16>);

/// Writes words back to back: the data changes as WR falls, and is held while WR is high. After
/// chip select or D/C has moved, half a period passes before WR falls.
#[derive(LogicBlock, Default)]
pub struct ParallelLink {
    /// The driver's clock.
    pub clock: Signal<In, Clock>,
    pub bytes: BytesIn,
    /// The write strobe.
    pub wr_n: Signal<Out, Bit>,
    /// The data lines.
    pub data: Signal<Out, Bits<16>>,
    /// Chip select.
    pub cs_n: Signal<Out, Bit>,
    /// Low for a command or an index.
    pub dc: Signal<Out, Bit>,
    /// Half a period of WR.
    pulse: Divider,
    /// Chip select or D/C has just moved.
    settling: Register<Bit>,
    strobe_n: Register<Bit>,
    /// The level of chip select.
    released: Register<Bit>,
    is_data: Register<Bit>,
    value: Register<Bits<16>>,
    /// The word on offer moves neither of them.
    continues: Signal<Local, Bit>,
}

impl ParallelLink {
    pub fn new(fit: &Fit) -> Self {
        Self {
            pulse: Divider::new(fit.divisor() / 2),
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
        clock!(self, clock, pulse);
        self.pulse.run.next = true;
        self.wr_n.next = self.strobe_n.q.val();
        self.data.next = self.value.q.val();
        self.cs_n.next = self.released.q.val();
        self.dc.next = self.is_data.q.val();

        self.bytes.idle.next = self.released.q.val();
        self.bytes.ready.next =
            self.pulse.tick.val() & !self.settling.q.val() & self.strobe_n.q.val();
        self.continues.next =
            !self.released.q.val() & (self.bytes.is_data.val() == self.is_data.q.val());
        if self.bytes.ready.val() & self.bytes.valid.val() {
            self.settling.d.next = !self.continues.val();
            self.strobe_n.d.next = !self.continues.val();
            self.released.d.next = false;
            self.value.d.next = self.bytes.value.val();
            self.is_data.d.next = self.bytes.is_data.val();
        } else if self.bytes.ready.val() {
            self.released.d.next = true;
        } else if self.pulse.tick.val() {
            self.strobe_n.d.next = !self.settling.q.val();
            self.settling.d.next = false;
        }
        if self.bytes.reset.val() {
            self.settling.d.next = false;
            self.strobe_n.d.next = true;
            self.released.d.next = true;
        }
    }
}
