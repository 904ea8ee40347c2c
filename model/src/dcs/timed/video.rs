//! The ST7789's RGB port, dot by dot.

use super::WritePort;
use crate::crossing::{Crossing, Delay};
use crate::dcs::Controller;
use crate::dcs::pointer::Position;
use crate::dcs::settings::VideoSettings;
use crate::{Frame, Pixel};

/// Counts stop here, far outside the picture.
const FAR: u16 = 1023;

/// The port's pins.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pins {
    pub vsync: bool,
    pub hsync: bool,
    pub enable: bool,
    pub rgb: u32,
}

impl Pins {
    const LOW: Self = Self {
        vsync: false,
        hsync: false,
        enable: false,
        rgb: 0,
    };
    const AT_POWER_ON: Self = Self {
        vsync: true,
        hsync: true,
        ..Self::LOW
    };
}

/// What the scan learns of the port in one clock.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Events {
    pub dot: bool,
    pub vsync: bool,
    pub hsync: bool,
    /// The scan's first line begins.
    pub top: bool,
    /// RAM bypass is selected.
    pub bypass: bool,
    /// A pixel, and its number in the line.
    pub pixel: Option<(u16, Pixel)>,
}

/// Where the source is in its frame.
#[derive(Clone, Copy, Debug)]
struct Beam {
    line: u16,
    dot: u16,
    /// Enabled dots since HSYNC.
    enabled_dots: u16,
    porches: (u16, u16),
    any_enabled: bool,
    top_passed: bool,
}

#[derive(Clone, Debug)]
pub(super) struct VideoPort {
    pub pins: Pins,
    pub write: WritePort,
    /// For the coming core clock.
    pub events: Events,
    at_falling_edge: Pins,
    /// The last two samples, with true for active.
    sample: Pins,
    earlier: Pins,
    beam: Beam,
    /// Dots since RM was set, up to the two that it takes to be seen.
    owned_for: u8,
    origin: Position,
    position: Position,
    full: bool,
    dots_wanted: Delay<bool>,
    crossing: Crossing<Events>,
    /// A pixel reaches the scan one clock after the rest of its dot.
    late_pixel: Option<(u16, Pixel)>,
}

impl Default for VideoPort {
    fn default() -> Self {
        Self {
            pins: Pins::AT_POWER_ON,
            write: WritePort::default(),
            events: Events::default(),
            at_falling_edge: Pins::AT_POWER_ON,
            sample: Pins::LOW,
            earlier: Pins::LOW,
            beam: Beam {
                line: FAR,
                dot: FAR,
                enabled_dots: 0,
                porches: (0, 0),
                any_enabled: false,
                top_passed: false,
            },
            owned_for: 0,
            origin: [0; 2],
            position: [0; 2],
            full: false,
            dots_wanted: Delay::default(),
            crossing: Crossing::default(),
            late_pixel: None,
        }
    }
}

impl VideoPort {
    /// Takes up a change of the registers.
    pub fn follow(&mut self, controller: &Controller) {
        let settings = controller.settings.video.unwrap_or_default();
        self.events.bypass = settings.bypass && settings.owns_memory;
        if !settings.owns_memory {
            (self.owned_for, self.origin) = (0, controller.window.start());
        }
    }

    /// A falling edge of DOTCLK.
    pub fn fall(&mut self) {
        self.at_falling_edge = self.pins;
    }

    /// A rising edge of DOTCLK. It acts on the dot that the last one sampled. `dots_wanted` says
    /// whether the scan follows every dot.
    pub fn rise(&mut self, controller: &Controller, memory: &mut Frame, dots_wanted: bool) {
        let settings = controller.settings.video.unwrap_or_default();
        self.write.commit(memory);
        let owning = self.owned_for == 2;
        let mut events = Events {
            dot: true,
            vsync: self.sample.vsync && !self.earlier.vsync,
            hsync: self.sample.hsync && !self.earlier.hsync,
            ..Events::default()
        };
        let number = self
            .beam
            .advance(&mut events, self.sample.enable, &settings, owning);
        let pixel = colour(self.sample.rgb, controller);
        if !owning {
            (self.position, self.full) = (self.origin, false);
        } else if events.vsync && settings.once_a_frame {
            (self.position, self.full) = (controller.window.start(), false);
        }
        if owning && number.is_some() && !settings.bypass {
            self.store(pixel, controller, settings.once_a_frame);
        }
        events.pixel = number
            .filter(|&number| number < 240)
            .map(|number| (number, pixel));
        let crosses =
            self.dots_wanted.shift(dots_wanted) || events.vsync || events.hsync || events.top;
        self.crossing.bus_edge(crosses.then_some(events));

        self.owned_for = (self.owned_for + u8::from(settings.owns_memory)).min(2);
        let pins = if settings.on_falling_edge {
            self.at_falling_edge
        } else {
            self.pins
        };
        self.earlier = self.sample;
        self.sample = Pins {
            vsync: pins.vsync == settings.vsync_high,
            hsync: pins.hsync == settings.hsync_high,
            enable: pins.enable != settings.enable_low,
            rgb: pins.rgb,
        };
    }

    fn store(&mut self, pixel: Pixel, controller: &Controller, once_a_frame: bool) {
        if self.full && once_a_frame {
            return;
        }
        let window = &controller.window;
        if let Some((x, y)) = window.cell(self.position) {
            self.write.offer(x, y, pixel);
        }
        let next = window.after(self.position);
        self.full = next.is_none() && once_a_frame;
        if !self.full {
            self.position = next.unwrap_or(window.start());
        }
    }

    /// An edge of the core clock.
    #[inline]
    pub fn tick(&mut self) {
        let arrived = self.crossing.tick(false).unwrap_or_default();
        self.events = Events {
            bypass: self.events.bypass,
            pixel: std::mem::replace(&mut self.late_pixel, arrived.pixel),
            ..arrived
        };
    }

    pub fn clear_overrun(&mut self, on: bool) {
        self.crossing.clear_overrun(on);
    }

    #[inline]
    pub fn overrun(&self) -> bool {
        self.crossing.overrun()
    }
}

fn colour(rgb: u32, controller: &Controller) -> Pixel {
    let Pixel([first, second, third]) = Pixel::unpack(rgb);
    match controller.registers.colmod >> 4 {
        5 => controller
            .settings
            .fill
            .rgb565(first >> 1, second, third >> 1),
        _ => Pixel([first, second, third]),
    }
}

impl Beam {
    /// Moves on by a dot, and sets `events.top`. If the dot carries a pixel, gives its number.
    fn advance(
        &mut self,
        events: &mut Events,
        enabled: bool,
        settings: &VideoSettings,
        owning: bool,
    ) -> Option<u16> {
        if events.hsync {
            (self.line, self.dot, self.enabled_dots) = ((self.line + 1).min(FAR), 0, 0);
        }
        if events.vsync {
            (self.line, self.porches) = (0, settings.porches);
            (self.any_enabled, self.top_passed) = (false, false);
        }
        let (at_top, number) = if settings.by_count {
            let row = self
                .line
                .checked_sub(self.porches.0)
                .filter(|&row| row < 320);
            let column = self
                .dot
                .checked_sub(self.porches.1)
                .filter(|&column| column < 240);
            (row == Some(0), row.and(column))
        } else if settings.bypass && owning {
            (enabled, enabled.then_some(self.enabled_dots))
        } else {
            // The scan runs a line behind, so that it finds its line in memory.
            (
                events.hsync && self.any_enabled,
                enabled.then_some(self.enabled_dots),
            )
        };
        events.top = at_top && !self.top_passed;
        self.top_passed |= at_top;
        self.any_enabled |= enabled;
        self.dot = (self.dot + 1).min(FAR);
        self.enabled_dots = (self.enabled_dots + u16::from(enabled)).min(FAR);
        number
    }
}
