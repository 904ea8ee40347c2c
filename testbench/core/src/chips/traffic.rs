//! What random traffic aims at on a DCS chip.

/// A command, with its bytes or with a mask for each.
type Write = (u8, &'static [u8]);

/// The commands that are worth a generator's while.
pub struct Traffic {
    /// The core clock, by which bus clocks are chosen.
    pub core_hz: u64,
    /// Microseconds in the quickest frame.
    pub quick_frame_us: u64,
    /// The commands that give the quickest frame, in every mode.
    pub quick: &'static [Write],
    /// The vendor's commands that move or recolour pixels, each with the bits worth changing.
    pub pictorial: &'static [Write],
    /// The same for those that change the frame rate. The masks keep frames short.
    pub rates: &'static [Write],
    /// Those that set the porches, with every bit that leaves the lines short.
    pub porches: &'static [Write],
    /// What makes a write stop at the window's end. A chip that cannot is sent another's command,
    /// which must change nothing.
    pub stop_at_end: Write,
    /// What gives idle and partial mode porches and rates of their own, where that takes a switch.
    pub rates_by_mode: &'static [Write],
    /// What turns on the tables of E2h and E3h.
    pub digital_gamma: Option<Write>,
    /// It has an RGB port, which B0h and B1h control.
    pub rgb_port: bool,
}
