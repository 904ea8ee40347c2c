//! Brings the source's timing, and the pixels of RAM bypass, to the core clock.

use panelbench_netlist::primitives::Register;
use rust_hdl::prelude::*;

use crate::crossing::Crossing;
use crate::dcs::scan::EventsSource;

/// Syncs always cross. Every dot crosses only while the scan follows them, so only then must
/// DOTCLK be no faster than the core clock.
#[derive(LogicBlock, Default)]
pub struct Relay {
    pub dotclk: Signal<In, Clock>,
    pub vsync_begins: Signal<In, Bit>,
    pub hsync_begins: Signal<In, Bit>,
    /// The scan's first line begins on this dot.
    pub top: Signal<In, Bit>,
    /// The dot carries pixel `number` of its line.
    pub carries: Signal<In, Bit>,
    pub number: Signal<In, Bits<10>>,
    pub colour: Signal<In, Bits<18>>,
    pub clock: Signal<In, Clock>,
    /// The reset pin, which clears `overrun`.
    pub reset_n: Signal<In, Bit>,
    /// The scan needs every dot.
    pub follows_dots: Signal<In, Bit>,
    pub bypass: Signal<In, Bit>,
    pub events: EventsSource,
    /// A dot came too fast and was lost.
    pub overrun: Signal<Out, Bit>,
    /// `follows_dots` on its way to DOTCLK.
    wanted: Register<Bits<2>>,
    /// VSYNC, HSYNC, top, pixel, its number and its colour.
    crossing: Crossing<30>,
    pixel_valid: Register<Bit>,
    pixel: Register<Bits<26>>,
    in_picture: Signal<Local, Bit>,
}

impl Logic for Relay {
    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, dotclk, wanted);
        self.wanted.d.next = (self.wanted.q.val() << 1).replace_bit(0, self.follows_dots.val());
        self.in_picture.next = self.carries.val() & (self.number.val() < 240);
        self.crossing.bus_clock.next = self.dotclk.val();
        self.crossing.bus_valid.next = self.wanted.q.val().get_bit(1)
            | self.vsync_begins.val()
            | self.hsync_begins.val()
            | self.top.val();
        self.crossing.bus_data.next = ((bit_cast::<30, 8>(self.number.val().get_bits::<8>(0))
            << 18)
            | bit_cast::<30, 18>(self.colour.val()))
        .replace_bit(29, self.vsync_begins.val())
        .replace_bit(28, self.hsync_begins.val())
        .replace_bit(27, self.top.val())
        .replace_bit(26, self.in_picture.val());

        clock!(self, clock, crossing, pixel_valid, pixel);
        self.crossing.clear_overrun.next = !self.reset_n.val();
        self.crossing.hold.next = false;
        self.overrun.next = self.crossing.overrun.val();
        self.events.dot.next = self.crossing.valid.val();
        self.events.vsync.next = self.crossing.valid.val() & self.crossing.data.val().get_bit(29);
        self.events.hsync.next = self.crossing.valid.val() & self.crossing.data.val().get_bit(28);
        self.events.top.next = self.crossing.valid.val() & self.crossing.data.val().get_bit(27);
        // A clock late, so that the timer has moved to the line that the same dot began.
        self.pixel_valid.d.next = self.crossing.valid.val() & self.crossing.data.val().get_bit(26);
        self.pixel.d.next = self.crossing.data.val().get_bits::<26>(0);
        self.events.bypass.next = self.bypass.val();
        self.events.pixel_valid.next = self.pixel_valid.q.val();
        self.events.pixel_number.next = self.pixel.q.val().get_bits::<8>(18);
        self.events.pixel_colour.next = self.pixel.q.val().get_bits::<18>(0);
    }
}
