//! The streams of pixels and of commands.

use rust_hdl::prelude::*;

/// Pixels for the panel, row by row from the top left. One passes on each edge at which `valid`
/// and `ready` are both high. A frame begins once its first pixel is on offer.
#[derive(LogicInterface, Default)]
pub struct PixelStream {
    /// A pixel is on offer. It may be tied high.
    pub valid: Signal<In, Bit>,
    /// RGB565, red on top.
    pub colour: Signal<In, Bits<16>>,
    /// That pixel is a frame's first.
    pub first: Signal<In, Bit>,
    /// The driver can take a pixel.
    pub ready: Signal<Out, Bit>,
    /// The column of the pixel that is wanted next. It stands for at least three clocks before
    /// that pixel is taken, so `colour` may come from a pipeline or a block RAM.
    pub x: Signal<Out, Bits<9>>,
    /// Its row.
    pub y: Signal<Out, Bits<9>>,
}

/// Commands for the panel, each as its code and then its parameters. They go out between frames.
/// A byte passes on each edge at which `valid` and `ready` are both high.
#[derive(LogicInterface, Default)]
pub struct CommandStream {
    /// A byte is on offer.
    pub valid: Signal<In, Bit>,
    /// The code, or a parameter.
    pub data: Signal<In, Bits<8>>,
    /// The byte is its command's last.
    pub last: Signal<In, Bit>,
    /// The driver can take a byte.
    pub ready: Signal<Out, Bit>,
}
