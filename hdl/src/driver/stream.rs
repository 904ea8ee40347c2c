//! The pixel stream.

use rust_hdl::prelude::*;

/// Pixels for the panel, row by row from the top left. One passes on each edge at which `valid`
/// and `ready` are both high; `ready` does not wait for `valid`.
#[derive(LogicInterface, Default)]
pub struct PixelStream {
    /// A pixel is on offer. It may be tied high.
    pub valid: Signal<In, Bit>,
    /// RGB565, red on top.
    pub colour: Signal<In, Bits<16>>,
    /// The driver can take a pixel.
    pub ready: Signal<Out, Bit>,
    /// The column of the pixel that is wanted next. It stands for at least three clocks before
    /// `ready` rises, so `colour` may come from a pipeline or a block RAM.
    pub x: Signal<Out, Bits<9>>,
    /// Its row.
    pub y: Signal<Out, Bits<9>>,
}
