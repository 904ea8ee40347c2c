//! Video on the ST7789's RGB port.

use panelbench_vectors::units::MICROSECOND;
use panelbench_vectors::{Action, RgbPixels, RgbVideo};

use super::Host;

/// The frame that a reset starts must end before the port can time one.
const RESET_FRAME_US: u64 = 17_500;

impl Host<'_> {
    /// Sources of all shapes under each way of timing the scan, with commands in between.
    pub(super) fn video(&mut self) {
        self.vector.push(Action::Clock(self.target.core_hz));
        let turn = self.dice.case / 3;
        // RGB timing twice as often as VSYNC timing; internal timing comes up below.
        self.send(0xB0, [[0x11, 0x12, 0x11][(turn % 3) as usize]]);
        self.wait(2 * self.target.quick_frame_us * MICROSECOND);
        for round in 0..8 {
            // DE and HV mode come up in turn, each with and without bypass.
            let mode = [0x40, 0xC0, 0x60, 0xE0][((turn + round / 2) % 4) as usize];
            let polarity = self.dice.byte() & 0x0F;
            let [vbp, hbp] = [127, 31].map(|most| match self.dice.chance(75) {
                true => self.dice.range(0..=3) as u8,
                false => self.dice.edgy(0..=most) as u8,
            });
            self.send(0xB1, [mode | polarity, vbp, hbp]);
            let format = self.dice.pick(&[0x55, 0x66, 0x56, 0x75]);
            self.send(0x3A, [format]);
            if self.dice.chance(50) {
                self.window();
            }
            for _ in 0..self.dice.range(1..=3) {
                self.source(polarity, vbp, round == turn % 8);
                self.anything();
            }
            let owner = self.dice.pick(&[0x11, 0x11, 0x11, 0x01, 0x12, 0x10]);
            let packing = self.dice.byte();
            self.send(0xB0, [owner, packing]);
        }
        if turn % 4 == 2 {
            self.video_as_reset(turn / 4);
        }
    }

    /// Shows the porches and flips that a reset leaves, into memory or past it.
    fn video_as_reset(&mut self, turn: u64) {
        self.vector.push(Action::Clock(self.target.core_hz));
        self.scramble(&[(0xC0, &[0xFF])]);
        for code in [0x01, 0x11, 0x29] {
            self.send(code, []);
        }
        self.send(0xB0, [0x11]);
        self.send(0xB1, [[0xE0, 0x60][(turn % 2) as usize]]);
        self.wait(RESET_FRAME_US * MICROSECOND);
        self.source(0, 2, true);
    }

    /// Frames that are tall and narrow or short and wide, so that they are quick; or else `whole`.
    fn source(&mut self, polarity: u8, vbp: u8, whole: bool) {
        let count = 3 * self.dice.range(1..=40) as usize;
        let mut video = RgbVideo::new(RgbPixels::Bytes(self.dice.bytes(count)));
        let mut few = |least| self.dice.range(least..=3) as u16;
        let (mut dots, mut lines) = ([1, 0, 1, 0].map(&mut few), [0, 0, 1, 0].map(&mut few));
        let tall = self.dice.chance(60);
        if whole || tall {
            lines[0] += 1;
            lines[2] = self.dice.edgy(318..=322) as u16;
            lines[3] += u16::from(vbp);
        }
        if whole || !tall {
            dots[2] = self.dice.edgy(238..=275) as u16;
        }
        // Now and then the counts run to their limits.
        match self.dice.range(0..=29) {
            0 if !whole && tall => lines[3] = 800,
            0 if !whole => dots[3] = 900,
            1 | 2 if !whole && !tall => dots[2] = self.dice.edgy(520..=1_030) as u16,
            _ => {}
        }
        (video.dots, video.lines) = (dots, lines);
        video.frames = if whole {
            1
        } else {
            self.dice.range(1..=2) as u32
        };
        video.clock_hz = match self.dice.chance(90) {
            true => self.dice.edgy(5_000_000..=10_000_000),
            false => self.dice.range(10_000_000..=14_000_000),
        };
        video.polarity = if self.dice.chance(90) {
            polarity
        } else {
            self.dice.byte() & 0x0F
        };
        self.vector.push(Action::Rgb(Box::new(video)));
    }
}
