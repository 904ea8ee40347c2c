//! Frames with planned settings, and traffic all through them.

use panelbench_vectors::units::{MICROSECOND, SECOND};
use panelbench_vectors::{Action, Payload, Signal};

use super::Host;

/// The value of the signal `region` in the front porch.
const FRONT_PORCH: u64 = 3;

impl Host<'_> {
    /// The slow frame that follows a reset, two quick ones, and the start of one at any rate.
    pub(super) fn frames(&mut self) {
        let case = self.dice.case;
        self.calm();
        self.vendor_settings(1);
        self.vector.push(Action::Reset);
        self.paint();
        match case % 5 {
            2 => self.look_as_reset(),
            _ => self.look(3 * case),
        }
        self.next_frame();
        self.calm();
        self.look(3 * case + 1);
        if case.is_multiple_of(4) {
            self.flood_the_frame_start();
        }
        self.next_frame();
        self.calm();
        if self.target.rgb_port && case % 3 == 1 {
            self.video();
            self.calm();
        }
        self.look(3 * case + 2);
        // The low five bits and the high four of these bytes go through all their values.
        let rate = (case % 32 + case % 8 * 32) as u8;
        for &(code, bytes) in self.target.quick {
            self.send(code, vec![rate; bytes.len()]);
        }
        self.until("frame_start", 1);
        self.wait(2_500 * MICROSECOND);
        self.reset_within_a_frame();
        if case.is_multiple_of(20) {
            self.bottom_areas();
        }
    }

    /// A status bar, and then one taller than any memory: too rare by chance on some chips.
    fn bottom_areas(&mut self) {
        let height = u64::from(self.config.memory().1);
        self.calm();
        for &(code, bytes) in self.target.quick {
            self.send(code, bytes);
        }
        for code in [0x11, 0x29, 0x13] {
            self.send(code, []);
        }
        for bottom in [20, 500] {
            self.values(0x33, &[0, height.saturating_sub(bottom), bottom]);
            self.values(0x37, &[5]);
            self.wait(3 * MICROSECOND);
            self.until("frame_start", 1);
            self.wait(3 * MICROSECOND);
        }
    }

    /// Waits for the settings to take hold, and is busy for half of that frame.
    fn next_frame(&mut self) {
        self.until("frame_start", 1);
        self.clock();
        for _ in 0..12 {
            self.wait(self.target.quick_frame_us * MICROSECOND / 24);
            self.anything();
        }
    }

    /// A reset in each part of a frame. The first frame after a reset has known porches.
    fn reset_within_a_frame(&mut self) {
        self.send(0x01, []);
        match self.dice.case % 20 {
            1 => self.until("region", FRONT_PORCH),
            2..=5 => self.until("scan_valid", 1),
            _ => self.wait(MICROSECOND),
        }
        self.send(0x01, []);
    }

    /// Makes sure that what follows is heard, and that frames come, whatever went before.
    fn calm(&mut self) {
        self.wait(3 * MICROSECOND);
        self.vector.push(Action::Clock(4 * self.target.core_hz));
        self.vector.push(Action::Abort(1));
        if self.target.rgb_port {
            self.send(0xB0, [0]);
        }
    }

    fn until(&mut self, name: &str, value: u64) {
        let name = name.to_owned();
        self.vector.push(Action::Until {
            signals: vec![Signal { name, value }],
            within: SECOND,
        });
    }

    /// A word on every clock from the front porch until the next frame has begun.
    fn flood_the_frame_start(&mut self) {
        self.until("region", FRONT_PORCH);
        self.vector.push(Action::Clock(9 * self.target.core_hz));
        let payload = Payload::data(self.dice.bytes(50)).repeated(80);
        let command = Some(0x2C);
        self.vector.push(Action::Send { command, payload });
    }

    /// Stripes that differ from line to line, so that a wrong line on the screen shows.
    fn paint(&mut self) {
        let (width, height) = self.config.memory();
        let left = self.dice.edgy(0..=u64::from(width) - 5);
        self.values(0x2A, &[left, left + 4]);
        let payload =
            Payload::data(self.dice.bytes(251)).repeated(u32::from(height) * 15 / 251 + 1);
        let command = Some(0x2C);
        self.vector.push(Action::Send { command, payload });
    }

    /// The settings that wait for a frame.
    fn look(&mut self, turn: u64) {
        self.modes(turn);
        self.vendor_settings(turn);
    }

    /// Shows what a reset has left in the vendor's registers, in normal, idle or partial mode.
    fn look_as_reset(&mut self) {
        self.modes([0, 12, 1, 14][(self.dice.case / 5 % 4) as usize]);
        if self.dice.case < 5 {
            return;
        }
        for &(code, bytes) in self.target.rates_by_mode {
            self.send(code, bytes);
        }
        if let Some((code, bytes)) = self.target.digital_gamma.filter(|_| self.dice.case > 15) {
            // The tables are mostly as the reset left them.
            self.send(code, bytes);
            for table in [0xE2, 0xE3] {
                let count = self.dice.in_turn(&[0, 0, 9]);
                self.noise(table, count);
            }
        }
    }

    /// Random values that leave the frame short.
    fn vendor_settings(&mut self, turn: u64) {
        for &(code, bytes) in self.target.quick {
            self.send(code, bytes);
        }
        if !turn.is_multiple_of(12) {
            self.scramble(self.target.rates);
        }
        if turn % 6 == 1 {
            self.scramble(self.target.porches);
        }
        self.scramble(self.target.pictorial);
        if self.target.rgb_port && turn.is_multiple_of(5) {
            // DM = 3 acts as 0.
            self.send(0xB0, [3]);
        }
    }

    /// The standard modes, which come up in turn.
    fn modes(&mut self, turn: u64) {
        let awake = ![5, 6].contains(&(turn % 23));
        let display_on = ![6, 7].contains(&(turn % 23));
        for (on, off, wanted) in [
            (0x11, 0x10, awake),
            (0x29, 0x28, display_on),
            (0x13, 0x13, true),
            (0x39, 0x38, turn % 16 >= 12),
            (0x12, 0x13, turn & 1 == 1),
            (0x22, 0x00, turn % 23 == 8),
            (0x23, 0x00, turn % 23 == 9),
        ] {
            self.send(if wanted { on } else { off }, []);
        }
        self.areas(turn);
        let line = self.line();
        let line = self.dice.pick(&[0, line]);
        self.values(0x44, &[line]);
        self.scramble(&[(0x35, &[0xFF]), (0x36, &[0xFF])]);
        let inversion = self.dice.pick(&[0x20, 0x21]);
        self.send(inversion, []);
    }

    fn areas(&mut self, turn: u64) {
        let scrolling = turn & 2 == 2;
        let height = u64::from(self.config.memory().1);
        let [first, last, start] = [(); 3].map(|()| self.line());
        let last = self.dice.pick(&[last, last, last, first]);
        self.values(0x30, &[first, last]);
        let [top, bottom] = [(); 2].map(|()| match self.dice.range(0..=10) {
            0..=2 => 0,
            3..=6 => self.dice.edgy(1..=height / 2),
            7 => self.line(),
            8 => height,
            _ => self.dice.edgy(480..=511),
        });
        // A status bar under a scrolling page is too common to be left to chance.
        let [top, bottom] = if turn % 32 == 2 {
            [0, 1 + turn % 100]
        } else {
            [top, bottom]
        };
        self.values(0x33, &[top, height.saturating_sub(top + bottom), bottom]);
        if scrolling {
            // One that is far enough down takes lines past the end of memory.
            let far = self.dice.range(height / 2..=511);
            let start = self.dice.pick(&[start, start, far, far, top, top / 2]);
            // The start before it must leave no trace.
            self.values(0x37, &[!start]);
            self.values(0x37, &[start]);
        }
    }
}
