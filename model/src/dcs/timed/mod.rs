//! A DCS chip at its pins, with the latencies that the RTL documents.

mod i8080;
mod link;
mod scan;
mod signals;
mod timer;
mod video;

use i8080::I8080;
use link::{Arrival, Link, Readable};
pub(super) use scan::scan_frame;
use scan::{Scan, Stretch};
use video::VideoPort;

use super::controller::SWRESET;
use super::settings::Pace;
use super::{Bus, Config, Controller, Outcome, Phase};
use crate::reset_pin::ResetPin;
use crate::serial::Shift;
use crate::{Clocked, ClockedPanel, Frame, Idle, Pixel, PixelCoding, Trace, WordLayout};

const INPUTS: &[&str] = &[
    "clock",
    "sck",
    "mosi",
    "cs_n",
    "dc",
    "reset_n",
    "quirks",
    "interface_mode",
    "memory_size",
    "parallel_mode",
    "wr_n",
    "rd_n",
    "data_in",
    "dotclk",
    "vsync",
    "hsync",
    "data_enable",
    "rgb",
];
const CLOCK: usize = 0;
const SCK: usize = 1;
const MOSI: usize = 2;
const DOTCLK: usize = 13;

/// Clocks after which nothing is left to follow from an event on the host's side: three through
/// the crossing, one to decode, one to write, one to read, and one to spare.
const SETTLING_CLOCKS: u8 = 7;

/// A write, which reaches memory on the clock after the one that offers it.
#[derive(Clone, Copy, Debug, Default)]
struct WritePort {
    enable: bool,
    x: u16,
    y: u16,
    pixel: Pixel,
}

impl WritePort {
    #[inline]
    fn offer(&mut self, x: u16, y: u16, pixel: Pixel) {
        (self.enable, self.x, self.y, self.pixel) = (true, x, y, pixel);
    }

    #[inline]
    fn commit(&mut self, memory: &mut Frame) {
        if std::mem::take(&mut self.enable) {
            memory.set(self.x, self.y, self.pixel);
        }
    }
}

/// A [`Controller`] and its memory, clock by clock.
///
/// At time zero `reset_n`, `cs_n`, `wr_n`, `rd_n`, `vsync` and `hsync` are high, and `quirks` and the straps are as
/// the [`Config`] says. The first core clock is the power-on reset. The ST7789's `dotclk` may run
/// free or be set like any other input.
#[derive(Clone, Debug)]
pub struct TimedPanel {
    controller: Controller,
    memory: Frame,
    reset_pin: ResetPin,
    link: Link,
    i8080: I8080,
    /// Whether that port's signals are reported. A system that leaves it out has none.
    pub(crate) has_i8080: bool,
    /// The strap of that name, which counts while the 8080 bus is not in use.
    interface_mode: u32,
    /// Core clocks since the last at the chip's own rate, and how many make one of those.
    phase: u8,
    clock_factor: u8,
    scan: Scan,
    video: VideoPort,
    /// What the core takes on its next clock.
    arrival: Option<Arrival>,
    write: WritePort,
    read_pixel: Pixel,
    sck: bool,
    dotclk: bool,
    /// While this is 0, nothing moves but the scan.
    busy_clocks: u8,
    in_reset: bool,
    video_used: bool,
    dot_passed: bool,
    scan_changed: bool,
    registers_changed: bool,
}

impl TimedPanel {
    /// A chip at power-on.
    pub fn new(config: Config) -> Self {
        let controller = Controller::new(config);
        let chip = config.chip.description();
        let (width, height) = chip.memories[0];
        Self {
            memory: Frame::new(width, height),
            // Pulses under 5 us are rejected.
            reset_pin: ResetPin::new((chip.clock_hz / 200_000) as u32),
            link: Link::default(),
            i8080: I8080::default(),
            has_i8080: true,
            interface_mode: config.bus as u32 & 3,
            phase: 0,
            clock_factor: config.clock_factor(),
            scan: Scan::new(&controller),
            video: VideoPort::default(),
            arrival: None,
            write: WritePort::default(),
            read_pixel: Pixel::BLACK,
            sck: false,
            dotclk: false,
            busy_clocks: SETTLING_CLOCKS,
            in_reset: false,
            video_used: false,
            dot_passed: false,
            scan_changed: true,
            registers_changed: true,
            controller,
        }
    }

    /// The registers, decoder and pointer, as of the last core clock.
    pub fn controller(&self) -> &Controller {
        &self.controller
    }

    #[inline(always)]
    fn core_edge(&mut self) {
        self.phase += 1;
        let counts = self.phase >= self.clock_factor;
        if counts {
            self.phase = 0;
        }
        self.scan.timer.held = !counts;
        if !counts {
            self.scan.stretch = Stretch::Unknown;
        }
        let pin_resets = self.reset_pin.tick(counts);
        if pin_resets || self.busy_clocks > 0 {
            return self.busy_edge(pin_resets);
        }
        let events = &self.video.events;
        self.scan_changed |= self.scan.tick(&self.controller, &self.memory, events);
    }

    #[inline(never)]
    fn busy_edge(&mut self, pin_resets: bool) {
        let resets = pin_resets || self.arrival == Some(Arrival::Command(SWRESET));
        if !resets {
            let events = &self.video.events;
            self.scan_changed |= self.scan.tick(&self.controller, &self.memory, events);
        }
        let reading = self.controller.phase == Phase::ReadPixels;
        let cell = reading.then(|| self.controller.cell()).flatten();
        let stored = cell.and_then(|(x, y)| self.memory.get(x, y));
        self.read_pixel = stored.unwrap_or_default();
        self.write.commit(&mut self.memory);

        let was_in_reset = std::mem::replace(&mut self.in_reset, pin_resets);
        let moving = pin_resets || reading || self.arrival.is_some() || self.i8080.is_driving();
        let bus = self.controller.config.bus;
        if bus.is_i8080() && self.i8080.pixel_was_read() {
            self.controller.pixel_read();
        }
        match self.arrival {
            _ if pin_resets && was_in_reset => {}
            _ if pin_resets => self.change(resets, Controller::reset),
            None => {}
            Some(Arrival::Command(code)) => self.change(resets, |chip| chip.command(code)),
            Some(Arrival::Data(byte)) => match self.controller.data(byte) {
                Outcome::Store { x, y, pixel } => self.write.offer(x, y, pixel),
                Outcome::Parameter => self.change(false, |_| ()),
                _ => {}
            },
            Some(Arrival::PixelRead) => self.controller.pixel_read(),
        }
        self.arrival = match bus.is_i8080() {
            true => self.i8080.tick(self.controller.phase, bus),
            false => self.link.tick(self.controller.phase),
        };
        if self.video_used {
            self.video.tick();
        }
        self.busy_clocks = match moving || self.video.events.dot {
            true => SETTLING_CLOCKS,
            false => self.busy_clocks - 1,
        };
    }

    /// Whether nothing moves but the scan, and that on every clock.
    #[inline(always)]
    fn is_at_rest(&self) -> bool {
        self.busy_clocks == 0 && self.clock_factor == 1 && self.reset_pin.is_at_rest()
    }

    /// Takes up to `most` edges of the scan's stretch while all else rests, and gives their number.
    #[inline(always)]
    fn scan_alone(&mut self, most: u32, trace: &mut Trace) -> u32 {
        let Stretch::Pixels(pixels) = self.scan.stretch else {
            let count = self.scan.cross_porch(most);
            trace.end_samples(count as usize);
            return count;
        };
        let count = most.min(pixels.into());
        for _ in 0..count {
            self.scan.next_pixel(&self.memory);
            self.report_pixel(trace);
            trace.end_sample();
        }
        count
    }

    /// Does something to the registers, and lets the rest of the chip know.
    fn change(&mut self, resets: bool, action: impl FnOnce(&mut Controller)) {
        action(&mut self.controller);
        if resets {
            self.scan.reset(&self.controller);
        }
        self.scan.follow(&self.controller);
        self.video.follow(&self.controller);
        (self.scan_changed, self.registers_changed) = (true, true);
    }

    #[inline]
    fn set_sck(&mut self, high: bool) {
        let stirred = match (std::mem::replace(&mut self.sck, high), high) {
            (false, true) => self.link.rise(&self.controller),
            (true, false) => self.link.fall(Readable {
                controller: &self.controller,
                line: self.scan.line(),
                pixel: self.read_pixel,
            }),
            _ => false,
        };
        if stirred {
            self.busy_clocks = SETTLING_CLOCKS;
        }
    }

    fn set_dotclk(&mut self, high: bool) {
        if self.controller.settings.video.is_none() {
            return;
        }
        match (std::mem::replace(&mut self.dotclk, high), high) {
            (false, true) => {
                let wanted = self.scan.timer.pace == Pace::Rgb;
                self.video.rise(&self.controller, &mut self.memory, wanted);
                (self.video_used, self.dot_passed) = (true, true);
                self.busy_clocks = SETTLING_CLOCKS;
            }
            (true, false) => self.video.fall(),
            _ => {}
        }
    }

    fn readable(&self) -> Readable<'_> {
        Readable {
            controller: &self.controller,
            line: self.scan.line(),
            pixel: self.read_pixel,
        }
    }

    fn set_i8080(&mut self, input: &str, value: u32) {
        let low = value & 1 == 0;
        let from = Readable {
            controller: &self.controller,
            line: self.scan.line(),
            pixel: self.read_pixel,
        };
        let change = |pins: &mut i8080::Pins| match input {
            "cs_n" => pins.selected = low,
            "dc" => pins.is_data = !low,
            "reset_n" => pins.in_reset = low,
            "wr_n" => pins.writing = low,
            "rd_n" => pins.reading = low,
            "data_in" => pins.data = value as u16,
            _ => {}
        };
        self.i8080.set(change, from);
    }

    fn set_slow(&mut self, input: &str, value: u32) {
        let (high, config) = (value & 1 == 1, self.controller.config);
        self.busy_clocks = SETTLING_CLOCKS;
        self.set_i8080(input, value);
        match input {
            "cs_n" => self.link.select(!high, config.bus),
            "dc" => self.link.dc = high,
            "reset_n" => {
                self.reset_pin.low = !high;
                self.link.reset(!high, config.bus);
                self.video.clear_overrun(!high);
            }
            "quirks" => {
                self.controller.config.quirks = high;
                self.controller.rederive();
            }
            "interface_mode" | "memory_size" | "parallel_mode" => {
                if input == "interface_mode" {
                    self.interface_mode = value & 3;
                }
                self.controller.config = config.strapped(input, value & 3, self.interface_mode);
                self.clock_factor = self.controller.config.clock_factor();
                self.controller.rederive();
            }
            "dotclk" => self.set_dotclk(high),
            "vsync" => self.video.pins.vsync = high,
            "hsync" => self.video.pins.hsync = high,
            "data_enable" => self.video.pins.enable = high,
            "rgb" => self.video.pins.rgb = value,
            _ => {}
        }
    }
}

impl Config {
    /// This, with a strap at another level. A level that the chip lacks is not decoded.
    fn strapped(mut self, strap: &str, level: u32, interface_mode: u32) -> Self {
        let chip = self.chip.description();
        match (strap, level) {
            ("memory_size", _) => {
                self.memory = *chip
                    .memories
                    .get(level as usize)
                    .unwrap_or(&chip.memories[0]);
            }
            ("parallel_mode", 1) => self.bus = Bus::I8080,
            ("parallel_mode", 2 | 3) => self.bus = Bus::I8080Wide,
            ("interface_mode", _) if self.bus.is_i8080() => {}
            _ => {
                self.bus = match interface_mode {
                    2 | 3 if chip.buses.contains(&Bus::Spi16) => Bus::Spi16,
                    1 | 3 => Bus::Spi9,
                    _ => Bus::Spi8,
                }
            }
        }
        self
    }
}

impl Clocked for TimedPanel {
    fn inputs(&self) -> &'static [&'static str] {
        match self.controller.settings.video {
            Some(_) => INPUTS,
            None => &INPUTS[..DOTCLK],
        }
    }

    fn signals(&self) -> Vec<String> {
        self.signal_names()
    }

    #[inline]
    fn set(&mut self, input: usize, value: u32) {
        match input {
            SCK => self.set_sck(value & 1 == 1),
            MOSI => self.link.mosi = value & 1 == 1,
            _ => self.set_slow(INPUTS.get(input).unwrap_or(&""), value),
        }
    }

    #[inline(always)]
    fn tick(&mut self, clock: usize) {
        if clock == CLOCK {
            self.core_edge();
        } else if clock == DOTCLK {
            self.set_dotclk(true);
            self.set_dotclk(false);
        }
    }

    #[inline(always)]
    fn report(&mut self, trace: &mut Trace) {
        self.report_changes(trace);
    }

    #[inline(never)]
    fn run(&mut self, clock: usize, count: u32, trace: &mut Trace) {
        let mut left = count;
        while left > 0 {
            self.tick(clock);
            self.report(trace);
            trace.end_sample();
            left -= 1;
            if left > 0 && clock == CLOCK && self.is_at_rest() {
                left -= self.scan_alone(left, trace);
            }
        }
    }

    fn shift(&mut self, mut shift: Shift, trace: &mut Trace) -> Option<u32> {
        let (word, bus) = (shift.word, self.controller.config.bus);
        let leading = word.length.checked_sub(3)?;
        let is_ours = self.sck && shift.inputs == [SCK, MOSI, CLOCK].map(|input| input as u32);
        if !is_ours
            || !self
                .link
                .take_leading(word.value >> 3, leading, word.length, bus)
        {
            return None;
        }
        let mut edges = 0;
        // While the chip listens, a falling edge does nothing.
        for number in leading..word.length {
            let count = shift.edges_until(word.rise(number));
            if count > 0 {
                self.run(CLOCK, count, trace);
            }
            (self.link.mosi, self.sck, edges) = (word.bit(number), false, edges + count);
            self.set_sck(true);
        }
        Some(edges)
    }

    fn idle(&self) -> Option<Idle> {
        let Self {
            controller,
            memory: _,
            reset_pin,
            link,
            i8080,
            has_i8080: _,
            interface_mode: _,
            phase,
            clock_factor,
            scan,
            video,
            arrival,
            write,
            read_pixel,
            sck: _,
            dotclk: _,
            busy_clocks,
            in_reset,
            video_used: _,
            dot_passed: _,
            scan_changed: _,
            registers_changed: _,
        } = self;
        let ports = (reset_pin, link, i8080, video, arrival, write, read_pixel);
        let core = (controller, phase, scan.uncounted(), busy_clocks, in_reset);
        Some(Idle {
            state: format!("{ports:?}{core:?}"),
            frames: scan.frames_started,
            period: scan.timer.period() * u64::from(*clock_factor),
        })
    }

    fn skip_frames(&mut self, count: u64) {
        self.scan.skip_frames(count);
    }
}

impl ClockedPanel for TimedPanel {
    fn clock_period_ps(&self) -> u64 {
        let own_hz = self.controller.config.chip.description().clock_hz;
        1_000_000_000_000 / (own_hz * u64::from(self.clock_factor))
    }

    fn memory_size(&self) -> (u16, u16) {
        self.controller.config.memory
    }

    fn frames_started(&self) -> u64 {
        self.scan.frames_started
    }

    fn last_frame_finished(&self) -> u64 {
        self.scan.last_finished
    }

    fn scan_stopped(&self) -> Option<&'static str> {
        match self.scan.timer.next_pace {
            _ if self.reset_pin.low => Some("the reset pin is held low"),
            Pace::Mcu => None,
            _ => Some(
                "RAMCTRL (B0h) has given the scan's timing to the RGB port, and no VSYNC comes",
            ),
        }
    }

    #[inline]
    fn read_data(&self) -> Option<u8> {
        self.read_word().map(|word| word as u8)
    }

    #[inline]
    fn read_word(&self) -> Option<u16> {
        let on_lines = || self.i8080.data_out(self.readable());
        self.link.miso().map(u16::from).or_else(on_lines)
    }

    fn word_layout(&self) -> Option<WordLayout> {
        self.controller.word_layout()
    }

    fn pixel_coding(&self) -> PixelCoding {
        self.controller.pixel_coding()
    }

    fn dummy_clocks(&self, command: u8) -> u8 {
        let Config { chip, bus, .. } = self.controller.config;
        match bus.is_i8080() {
            true => 1,
            false => chip.dummy_clocks(command).unwrap_or(0),
        }
    }
}
