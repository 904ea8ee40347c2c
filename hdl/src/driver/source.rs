//! Where the pixels come from.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use super::picture::TestPicture;
use super::stream::PixelStream;
use super::window::Area;
use super::{Fit, Stream};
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
    /// The pixel on offer is a line's last.
    pub ends_line: Signal<In, Bit>,
    /// What the frame fills.
    pub area: Area,
    /// The stream has been joined.
    pub on_stream: Signal<Out, Bit>,
    /// From a frame's start to its last pixel.
    pub busy: Signal<Out, Bit>,
    /// There is something new to show.
    pub frame_wanted: Signal<Out, Bit>,
    /// This edge starts a frame.
    pub frame_starts: Signal<In, Bit>,
    /// The frame's pixels are being sent.
    pub in_frame: Signal<In, Bit>,
    /// There is room for a pixel.
    pub room: Signal<In, Bit>,
    /// This edge hands over a pixel.
    pub taken: Signal<Out, Bit>,
    /// That pixel.
    pub colour: Signal<Out, Bits<16>>,
    /// This edge ends the frame.
    pub frame_ends: Signal<Out, Bit>,
    marks_frames: Fixed<Bit>,
    marks_lines: Fixed<Bit>,
    picture: TestPicture,
    x: Register<Bits<9>>,
    y: Register<Bits<9>>,
    /// `x` is the frame's last column.
    row_ends: Register<Bit>,
    /// `y` is its last row.
    rows_end: Register<Bit>,
    /// Fills with ones in the three clocks after a pixel.
    settled: Register<Bits<3>>,
    streaming: Register<Bit>,
    started: Register<Bit>,
    /// The panel holds the test picture.
    picture_shown: Register<Bit>,
    /// Some of the frame's pixels have gone.
    begun: Register<Bit>,
    /// The stream's line was short, and black fills the row.
    padding: Register<Bit>,
    /// The stream's line is long, and its rest is dropped.
    dropping: Register<Bit>,
    /// A pixel can go to the link.
    slot: Signal<Local, Bit>,
    /// The pixel on offer has no place in a frame.
    is_stray: Signal<Local, Bit>,
    /// It starts a frame before this one is full.
    is_early: Signal<Local, Bit>,
}

impl Source {
    pub fn new(fit: &Fit) -> Self {
        Self {
            marks_frames: Fixed::new(fit.ports.stream != Stream::Plain),
            marks_lines: Fixed::new(fit.ports.stream == Stream::Axi),
            picture: TestPicture::new(fit.size),
            ..Self::default()
        }
    }
}

impl Logic for Source {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, x, y, row_ends, rows_end, settled, streaming);
        dff_setup!(
            self,
            clock,
            started,
            picture_shown,
            begun,
            padding,
            dropping
        );
        clock!(self, clock, picture);
        self.picture.x.next = self.x.q.val();
        self.picture.y.next = self.y.q.val();
        self.picture.far_edge.next = self.row_ends.q.val() | self.rows_end.q.val();
        self.pixel.x.next = self.x.q.val();
        self.pixel.y.next = self.y.q.val();
        self.on_stream.next = self.streaming.q.val();
        self.busy.next = self.started.q.val();

        self.slot.next = self.in_frame.val() & self.room.val() & self.settled.q.val().get_bit(2);
        self.is_stray.next = self.marks_frames.val()
            & !self.pixel.first.val()
            & (!self.begun.q.val() | (self.marks_lines.val() & self.dropping.q.val()));
        self.is_early.next = self.marks_frames.val() & self.pixel.first.val() & self.begun.q.val();

        self.pixel.ready.next = false;
        self.taken.next = self.slot.val();
        self.colour.next = self.picture.colour.val();
        if self.marks_lines.val() & self.padding.q.val() {
            self.colour.next = 0.into();
        } else if self.streaming.q.val() {
            self.pixel.ready.next = self.is_stray.val() | (self.slot.val() & !self.is_early.val());
            self.taken.next = self.slot.val()
                & self.pixel.valid.val()
                & !self.is_stray.val()
                & !self.is_early.val();
            self.colour.next = self.pixel.colour.val();
        }
        self.frame_ends.next = (self.taken.val() & self.row_ends.q.val() & self.rows_end.q.val())
            | (self.streaming.q.val()
                & self.pixel.valid.val()
                & self.is_early.val()
                & !(self.marks_lines.val() & self.padding.q.val()));
        self.frame_wanted.next = !self.picture_shown.q.val();
        if self.streaming.q.val() {
            self.frame_wanted.next = self.pixel.valid.val() & !self.is_stray.val();
        }

        self.streaming.d.next = self.use_stream.val()
            & !self.reset.val()
            & (self.streaming.q.val() | !(self.started.q.val() | self.frame_starts.val()));
        if self.reset.val() {
            self.picture_shown.d.next = false;
        } else if self.frame_starts.val() {
            self.picture_shown.d.next = !self.streaming.q.val();
        }

        self.row_ends.d.next = self.x.q.val() == self.area.right.val();
        self.rows_end.d.next = self.y.q.val() == self.area.bottom.val();
        self.settled.d.next = (self.settled.q.val() << 1) | 1;
        if self.taken.val() {
            self.settled.d.next = 0.into();
        }
        if !self.in_frame.val() | self.frame_ends.val() {
            self.x.d.next = self.area.left.val();
            self.y.d.next = self.area.top.val();
        } else if self.taken.val() & self.row_ends.q.val() {
            self.x.d.next = self.area.left.val();
            self.y.d.next = self.y.q.val() + 1;
        } else if self.taken.val() {
            self.x.d.next = self.x.q.val() + 1;
        }

        if self.reset.val() | self.frame_ends.val() {
            self.started.d.next = false;
            self.begun.d.next = false;
            self.padding.d.next = false;
            self.dropping.d.next = false;
        } else if self.frame_starts.val() {
            self.started.d.next = true;
        } else if self.taken.val() {
            self.begun.d.next = true;
            self.padding.d.next = !self.row_ends.q.val()
                & (self.padding.q.val() | (self.streaming.q.val() & self.ends_line.val()));
            self.dropping.d.next =
                self.row_ends.q.val() & !self.padding.q.val() & !self.ends_line.val();
        } else if self.pixel.valid.val() & self.ends_line.val() {
            self.dropping.d.next = false;
        }
    }
}
