//! The rules for the ILI9335.

mod settings;

use panelbench_model::ili9335::{
    Display, Dropped, GRAM, HEIGHT, Ili9335, Outcome, Point, Port, Source, WIDTH,
};
use panelbench_model::scanout::Scanout;
use panelbench_model::{Frame, Pixel};
use panelbench_vectors::Chip;
use panelbench_vectors::units::MILLISECOND;

use super::drawing::{self, Drawing, Ending, Fill, Look, Span, Window, Wording};
use super::rules::{Carries, ChipRules, Progress};
use super::{Colours, Finding, Findings, PanelConfig, Rule, Severity};
use crate::Cause;
use crate::chips::SHORT_WAIT_PS;
use crate::words::Time;
use settings::name;

const WORDING: Wording = Wording {
    write: "R22 (frame memory)",
    axes: ["R50..R51", "R52..R53"],
    formats: &[(16, "clear TRI (R03 bit 15)"), (24, "set TRI (R03 bit 15)")],
    has_cursor: true,
    stores_bgr: true,
    starts_asleep: false,
    wake: "clear STB and SLP (R10 bits 0 and 1)",
    show: "write 0133h to R07: a picture needs GON, DTE, D1, D0, and BASEE or a partial image",
    to_invert: |look| format!("write {:04X}h to R61", look.inversion_register ^ 1),
    to_exchange: |look| {
        let mode = look.order_register ^ 0x1000;
        format!("write {mode:04X}h to R03 before drawing")
    },
};

#[derive(Clone)]
pub(super) struct Ili9335Rules {
    chip: Ili9335,
    drawing: Drawing,
    /// When the index was written.
    since: u64,
    /// Data bytes since then.
    count: u64,
    /// A register has taken a word since then.
    taken: bool,
    /// R50 to R53 as they were sent, with the bits that the chip drops.
    ends: [u16; 4],
    reset_at: Option<u64>,
}

const WHOLE_MEMORY: [u16; 4] = [0, WIDTH - 1, 0, HEIGHT - 1];

impl Ili9335Rules {
    pub fn new(config: &PanelConfig) -> Self {
        Self {
            chip: Ili9335::new(config.quirks),
            drawing: Drawing::new(config, WORDING),
            since: 0,
            count: 0,
            taken: false,
            ends: WHOLE_MEMORY,
            reset_at: None,
        }
    }

    fn look(&self) -> Look {
        let registers = self.chip.registers();
        Look {
            addressing: u8::from(registers.bit(0x01, 8)) << 6,
            scan_flips: u8::from(registers.bit(0x60, 15)) << 7,
            inverted: registers.bit(0x61, 0),
            bgr: registers.entry_mode().bgr,
            inversion_register: registers.get(0x61),
            order_register: registers.get(0x03),
        }
    }

    fn pixel_bits(&self) -> u8 {
        8 * self.chip.registers().entry_mode().format.bytes()
    }

    /// Judges the bytes since the index.
    fn close(&mut self, ending: Ending, findings: &mut Findings) {
        let (index, held) = (self.chip.index(), self.chip.held_bytes());
        let count = std::mem::take(&mut self.count);
        if let Some(fill) = self.drawing.fill().filter(|_| index == GRAM) {
            fill.bytes += count;
        }
        let mut raise = |rule, cause: String, cure| {
            let finding = Finding::new(rule, Severity::Warning, self.since, cause, cure);
            findings.add(finding.about(index));
        };
        if matches!(index, 0x20 | 0x21 | 0x50..=0x53) && count > 8 {
            let cause = format!("{} gets {} words, but keeps one", name(index), count / 2);
            let cure = "if they are pixels, set the index to 22h first";
            raise(Rule::ParameterExtra, cause, cure);
        }
        if held == 0 || ending != Ending::Host {
            return;
        }
        if index != GRAM {
            let cause = format!("{} gets half a word, which is dropped", name(index));
            let cure = "send every value as two bytes, the high one first";
            return raise(Rule::ParameterMissing, cause, cure);
        }
        let bits = self.pixel_bits();
        let fault = drawing::partial_pixel(self.since, WORDING.write, held.into(), bits);
        self.drawing.report_of_write(Some(fault), findings);
    }

    fn begin_write(&mut self, cursor: Point, findings: &mut Findings) {
        let [x, y] = [0, 2].map(|first| Span {
            start: self.ends[first],
            end: self.ends[first + 1],
        });
        let window = Window {
            spans: [x, y],
            sizes: [WIDTH, HEIGHT],
            madctl: None,
        };
        let mut faults = Vec::new();
        faults.extend((0..2).filter_map(|axis| window.fault(axis, self.since, &WORDING)));
        if faults.is_empty() {
            faults.extend(stray_cursor(self.since, cursor, x, y));
        }
        let registers = self.chip.registers();
        if registers.bit(0x0C, 8) {
            let setting = "RM (R0C bit 8)";
            faults.push(drawing::memory_not_ours(self.since, WORDING.write, setting));
        }
        self.drawing.report(faults, findings);
        let mode = registers.entry_mode();
        let corner = |span: Span, rising| if rising { span.start } else { span.end };
        let corner = (corner(x, mode.x_increases), corner(y, mode.y_increases));
        let fill = Fill {
            time: self.since,
            window,
            bits: self.pixel_bits(),
            from_corner: corner == (cursor.x, cursor.y),
            bytes: 0,
            pixels: 0,
        };
        self.drawing.begin(fill, self.look());
    }

    fn stored(&mut self, word: u16, findings: &mut Findings) {
        let (index, time) = (self.chip.index(), self.since);
        self.taken = index != 0;
        match index {
            0x20 | 0x21 | 0x50..=0x53 => self.drawing.end(Ending::Host, findings),
            0x03 => self.drawing.end(Ending::Unfinished, findings),
            _ => {}
        }
        match index {
            0x07 | 0x10 => self.drawing.unsure = false,
            0x50..=0x53 => self.ends[usize::from(index - 0x50)] = word,
            0x20 | 0x21 => findings.extend(cursor_out_of_range(time, index, word)),
            _ => {}
        }
        let registers = self.chip.registers();
        findings.extend(settings::check(time, index, word, registers));
        self.drawing.scrolled |= registers.bit(0x61, 1) && registers.get(0x6A) != 0;
        self.drawing.scrolled |= registers.field(0x07, 13, 12) != 0 || registers.bit(0x01, 10);
        self.observe(time, true, || format!("{word:04X}h in {}", name(index)));
    }

    fn observe(&mut self, time: u64, asked: bool, by: impl Fn() -> String) {
        let registers = self.chip.registers();
        let control = registers.get(0x07);
        let off = control & 0x0033 != 0x0033 || control & 0x3100 == 0;
        let dark = [registers.asleep(), off];
        self.drawing.blank.observe(time, dark, asked, by);
    }

    fn dropped(&self, why: Dropped) -> Option<Finding> {
        match (why, self.chip.index()) {
            (Dropped::NoSuchRegister, index) => settings::unknown(self.since, index),
            (Dropped::Asleep, GRAM) => {
                let cause = "R22 (frame memory) gets pixels in sleep or standby, and drops them";
                let (rule, cure) = (Rule::StillAsleep, WORDING.wake);
                Some(Finding::new(rule, Severity::Error, self.since, cause, cure).about(GRAM))
            }
            // Start-up code that works on the real chip does both.
            (Dropped::Asleep | Dropped::ReadOnly, _) => None,
        }
    }
}

fn cursor_out_of_range(time: u64, index: u8, word: u16) -> Option<Finding> {
    let size = if index == 0x20 { WIDTH } else { HEIGHT };
    (word >= size).then(|| {
        let cause = format!("{} is set to {word}, but ends at {}", name(index), size - 1);
        let cure = "R20 runs along the 240 columns and R21 along the 320 rows, whatever AM says";
        Finding::new(Rule::WindowOutOfRange, Severity::Warning, time, cause, cure).about(index)
    })
}

fn stray_cursor(time: u64, cursor: Point, x: Span, y: Span) -> Option<Finding> {
    let inside = (x.start..=x.end).contains(&cursor.x) && (y.start..=y.end).contains(&cursor.y);
    (!inside).then(|| {
        let cause = format!(
            "a pixel is written at ({}, {}), but the window is x {}..{}, y {}..{}",
            cursor.x, cursor.y, x.start, x.end, y.start, y.end
        );
        let cure = "write R20 and R21 after setting the window, which does not move the cursor";
        Finding::new(
            Rule::CursorOutsideWindow,
            Severity::Warning,
            time,
            cause,
            cure,
        )
    })
}

fn early(time: u64, index: u8, reset_at: u64) -> Option<Finding> {
    const LEAST: u64 = 50 * MILLISECOND;
    let waited = time.saturating_sub(reset_at);
    (waited < LEAST).then(|| {
        let (name, waited, least) = (name(index), Time(waited), Time(LEAST));
        let cause = format!("{name} comes {waited} after the reset pulse, but needs {least}");
        let cure = format!("wait {least} after the reset pulse, or the write may be missed");
        let finding = Finding::new(Rule::WaitTooShort, Severity::Warning, time, cause, cure);
        match time.saturating_sub(reset_at) < SHORT_WAIT_PS {
            true => finding,
            false => finding.excused("but working drivers wait no longer"),
        }
    })
}

impl ChipRules for Ili9335Rules {
    fn command(&mut self, time: u64, index: u8, findings: &mut Findings) -> Carries {
        self.close(Ending::Host, findings);
        findings.extend(self.reset_at.take().and_then(|at| early(time, index, at)));
        self.chip.write(Port::Index, index);
        (self.since, self.taken) = (time, false);
        match index {
            GRAM => Carries::Pixels,
            _ => Carries::Parameters,
        }
    }

    fn data(&mut self, _: u64, byte: u8, findings: &mut Findings) -> Option<(u16, u16, Pixel)> {
        self.count += 1;
        match self.chip.write(Port::Data, byte) {
            Outcome::Pixel {
                cursor,
                cell,
                pixel,
            } => {
                if self.drawing.fill().is_none() {
                    self.begin_write(cursor, findings);
                }
                self.drawing.pixel(Some((cell.x, cell.y, pixel)));
                return Some((cell.x, cell.y, pixel));
            }
            Outcome::Register { word } => self.stored(word, findings),
            Outcome::Dropped(why) if self.count <= 3 => findings.extend(self.dropped(why)),
            _ => {}
        }
        None
    }

    fn reset(&mut self, time: u64, findings: &mut Findings) {
        self.close(Ending::Reset, findings);
        self.drawing.end(Ending::Reset, findings);
        self.chip.reset();
        (self.ends, self.drawing.unsure) = (WHOLE_MEMORY, false);
        self.observe(time, false, || "the reset pulse".to_owned());
    }

    fn reset_released(&mut self, time: u64) {
        self.reset_at = Some(time);
    }

    fn finish(&mut self, time: u64, ending: Ending, findings: &mut Findings) -> Option<Colours> {
        self.close(ending, findings);
        self.drawing.end(ending, findings);
        let registers = self.chip.registers();
        findings.extend(settings::marker(time, registers));
        let display = Display::new(registers);
        let mut lines = [None; HEIGHT as usize];
        for row in (0..HEIGHT).filter_map(|nth| display.row(nth)) {
            if let Source::Memory(line) = row.source {
                lines[usize::from(row.y)] = Some(line);
            }
        }
        let shows = |x, y: u16| Some((x, (*lines.get(usize::from(y))?)?));
        let state = (&self.look(), self.chip.memory());
        self.drawing.finish(time, state, shows, findings)
    }

    fn memory(&self) -> &Frame {
        self.chip.memory()
    }

    fn screen(&self) -> Frame {
        self.chip.screen()
    }

    fn progress(&self) -> Progress {
        match (self.chip.index(), self.count) {
            (GRAM, 2..) => self.drawing.progress(),
            (_, 2) if self.taken => Progress::Complete,
            _ => Progress::Unsound,
        }
    }

    fn causes(&self, findings: &mut Findings) -> Vec<Cause> {
        self.drawing
            .causes(Chip::ILI9335.name(), &self.look(), findings)
    }

    fn on_show(&self) -> Option<(u64, bool)> {
        let marks_frames = self.chip.registers().bit(0x0A, 3);
        Some((self.drawing.on_show(&self.look())?, marks_frames))
    }

    fn copy(&self) -> Box<dyn ChipRules> {
        Box::new(self.clone())
    }

    fn scanout(&self) -> Scanout {
        Display::new(self.chip.registers()).scanout()
    }

    fn addressing(&self) -> u8 {
        let (look, registers) = (self.look(), self.chip.registers());
        let bit = |bit| u8::from(registers.bit(0x03, bit));
        let order = (1 - bit(5)) << 7 | (1 - bit(4)) << 6 | bit(3) << 5;
        order ^ look.addressing ^ look.scan_flips
    }

    fn name(&self, index: u8) -> String {
        name(index)
    }

    fn explain(&self, index: u8, bytes: &[u8]) -> (String, String) {
        (format!("R{index:02X}"), settings::meaning(index, bytes))
    }
}
