//! Where the pixels come from.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::picture::TestPicture;
use super::stream::PixelStream;
use crate::parts::Fixed;

/// Counts through a frame, and takes each pixel from the stream or the test picture.
///
/// The stream is joined only between frames, so that its first pixel is the top left one. It is
/// left at once, so that a stream which has dried up cannot hang the driver.
#[derive(LogicBlock, Default)]
pub struct Source {
    /// The driver's clock.
    pub clock: Signal<In, Clock>,
    /// Synchronous reset.
    pub reset: Signal<In, Bit>,
    /// High for the stream, low for the test picture.
    pub use_stream: Signal<In, Bit>,
    /// The stream.
    pub pixel: PixelStream,
    /// A frame is being sent.
    pub in_frame: Signal<In, Bit>,
    /// There is room for a pixel. After a pixel it is low for at least three clocks.
    pub room: Signal<In, Bit>,
    /// This edge hands over a pixel.
    pub taken: Signal<Out, Bit>,
    /// That pixel.
    pub colour: Signal<Out, Bits<16>>,
    /// It is the frame's last.
    pub last: Signal<Out, Bit>,
    /// There is something new to show.
    pub frame_wanted: Signal<Out, Bit>,
    last_x: Fixed<Bits<9>>,
    last_y: Fixed<Bits<9>>,
    picture: TestPicture,
    x: Register<Bits<9>>,
    y: Register<Bits<9>>,
    row_ends: Register<Bit>,
    rows_end: Register<Bit>,
    streaming: Register<Bit>,
    /// The panel holds pixels of the stream.
    streamed: Register<Bit>,
}

impl Source {
    /// A source of frames of this width and height.
    pub fn new(size: (u16, u16)) -> Self {
        Self {
            last_x: Fixed::number(size.0 - 1),
            last_y: Fixed::number(size.1 - 1),
            picture: TestPicture::new(size),
            ..Self::default()
        }
    }
}

impl Logic for Source {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, x, y, row_ends, rows_end, streaming, streamed);
        clock!(self, clock, picture);
        self.picture.x.next = self.x.q.val();
        self.picture.y.next = self.y.q.val();
        self.picture.far_edge.next = self.row_ends.q.val() | self.rows_end.q.val();
        self.pixel.x.next = self.x.q.val();
        self.pixel.y.next = self.y.q.val();
        self.pixel.ready.next = self.in_frame.val() & self.room.val() & self.streaming.q.val();

        self.taken.next = self.in_frame.val() & self.room.val();
        self.colour.next = self.picture.colour.val();
        self.frame_wanted.next = self.streamed.q.val();
        if self.streaming.q.val() {
            self.taken.next = self.pixel.ready.val() & self.pixel.valid.val();
            self.colour.next = self.pixel.colour.val();
            self.frame_wanted.next = self.pixel.valid.val();
        }
        self.streaming.d.next =
            self.use_stream.val() & (self.streaming.q.val() | !self.in_frame.val());

        self.row_ends.d.next = self.x.q.val() == self.last_x.val();
        self.rows_end.d.next = self.y.q.val() == self.last_y.val();
        self.last.next = self.row_ends.q.val() & self.rows_end.q.val();
        if self.taken.val() {
            self.x.d.next = self.x.q.val() + 1;
            if self.row_ends.q.val() {
                self.x.d.next = 0.into();
                self.y.d.next = self.y.q.val() + 1;
            }
            // The stream is never joined inside a frame, so its first pixel tells.
            if (self.x.q.val() | self.y.q.val()) == 0 {
                self.streamed.d.next = self.streaming.q.val();
            }
        }
        if self.reset.val() | (self.taken.val() & self.last.val()) {
            self.x.d.next = 0.into();
            self.y.d.next = 0.into();
        }
    }
}
