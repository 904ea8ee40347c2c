//! The rules for the MIPI DCS chips.

mod fields;
mod modes;
mod settings;
mod syntax;
mod waits;
mod wording;
mod writes;

use panelbench_model::dcs::{Outcome, Panel};
use panelbench_model::scanout::Scanout;
use panelbench_model::{Frame, Pixel};
use panelbench_vectors::LinkKind;

use super::drawing::{Drawing, Ending, Span, Wording};
use super::rules::{Carries, ChipRules, Progress};
use super::{Colours, Findings, PanelConfig};
use crate::Cause;
use crate::chips::{Command, Dcs, Takes, Transition};
use modes::Modes;
use syntax::Ended;
use waits::Waits;
use writes::Sent;

const NOP: u8 = 0x00;
const SWRESET: u8 = 0x01;
const SLPIN: u8 = 0x10;
const SLPOUT: u8 = 0x11;
const DISPON: u8 = 0x29;
const CASET: u8 = 0x2A;
const RASET: u8 = 0x2B;
const RAMWR: u8 = 0x2C;
const RAMRD: u8 = 0x2E;
const VSCSAD: u8 = 0x37;
const COLMOD: u8 = 0x3A;

/// The bytes since the last command or reset.
#[derive(Clone, Default)]
struct Open {
    code: Option<u8>,
    command: Option<Command>,
    time: u64,
    first_bytes: [u8; 8],
    count: u64,
    /// The cell at which the pointer stood after the command byte.
    pointer: Option<(u16, u16)>,
    has_pixel: bool,
    /// The window's first column and row before it.
    starts: [u16; 2],
}

#[derive(Clone)]
pub(super) struct DcsRules {
    config: PanelConfig,
    dcs: &'static Dcs,
    wording: Wording,
    panel: Panel,
    open: Open,
    waits: Waits,
    drawing: Drawing,
    /// The latest whole CASET and RASET.
    spans: [Option<Sent<Span>>; 2],
    format: Option<Sent<u8>>,
    /// The latest VSCSAD and its time. It is judged late, since its VSCRDEF may come after it.
    scroll_start: Option<(u64, u16)>,
    /// A RAMWR has come, and no pixel since.
    restarted: bool,
    modes: Modes,
}

impl DcsRules {
    pub fn new(config: PanelConfig, dcs: &'static Dcs) -> Self {
        let wording = Wording {
            formats: (dcs.formats)(config.link).cures,
            ..wording::WORDING
        };
        Self {
            config,
            dcs,
            wording,
            panel: Panel::new(config.for_model(dcs.model)),
            open: Open::default(),
            waits: Waits::new(dcs),
            drawing: Drawing::new(&config, wording),
            spans: [None; 2],
            format: None,
            scroll_start: None,
            restarted: false,
            modes: Modes::default(),
        }
    }

    /// Judges the command in force by all its bytes. `next` is the command that ends it.
    fn close(&mut self, ending: Ending, next: Option<u8>, findings: &mut Findings) {
        let open = std::mem::take(&mut self.open);
        let (time, count) = (open.time, open.count);
        if open.code.is_none() && count > 0 {
            findings.add(syntax::orphans(time, count, self.drawing.unsure));
        }
        let Some(command) = open.command else { return };
        if command.takes == Takes::Pixels {
            if let Some(fill) = self.drawing.fill() {
                fill.bytes += count;
            }
            let loose = self.loose_bytes(time, command.code, count);
            let loose = loose.filter(|_| ending == Ending::Host);
            return self.drawing.report_of_write(loose, findings);
        }
        let ended = Ended {
            command,
            time,
            bytes: &open.first_bytes[..count.min(8) as usize],
            count,
            next,
            cut_off: ending == Ending::Unfinished,
            moves_start: count == 2 && self.has_moved_start(open.starts),
        };
        findings.extend(syntax::parameters(&self.config, self.dcs, &ended));
        findings.extend(settings::check(
            &self.config,
            self.dcs,
            time,
            command.code,
            ended.bytes,
        ));
        self.remember(&ended);
    }

    /// Ends the command in force and the write. A write that another command had ended is not cut.
    fn stop(&mut self, ending: Ending, findings: &mut Findings) {
        let writing = self.open.command.is_some_and(|c| c.takes == Takes::Pixels);
        self.close(ending, None, findings);
        self.drawing
            .end(if writing { ending } else { Ending::Host }, findings);
    }

    fn remember(&mut self, ended: &Ended) {
        let mut values = fields::values(ended.bytes);
        match (ended.command.code, values.next(), values.next()) {
            (code @ (CASET | RASET), Some(start), Some(end)) => {
                self.keep_span(usize::from(code - CASET), Span { start, end }, ended.time);
            }
            (VSCSAD, Some(start), _) => self.scroll_start = Some((ended.time, start)),
            (COLMOD, ..) => {
                self.format = ended.bytes.first().map(|&byte| Sent::new(byte, ended.time));
            }
            _ => {}
        }
        let chip = self.panel.controller();
        let registers = chip.registers();
        let displaced = registers.scrolling && registers.scroll_start != registers.scroll_areas[0];
        self.drawing.scrolled |= displaced || chip.orientation().interlaced;
        self.follow_modes(ended.time);
    }

    fn judge_scroll_start(&mut self, findings: &mut Findings) {
        if let Some((time, start)) = self.scroll_start.take() {
            let fault = settings::scroll_start(self.panel.controller(), time, start);
            self.drawing.report(fault, findings);
        }
    }

    /// Judges what the command `code` is about to replace.
    fn make_way(&mut self, code: u8, findings: &mut Findings) {
        if matches!(code, CASET | RASET | RAMWR | RAMRD | SWRESET) {
            self.drawing.end(Ending::Host, findings);
        }
        match code {
            CASET | RASET => self.drop_span(usize::from(code - CASET), findings),
            COLMOD => self.drop_format(findings),
            VSCSAD => self.judge_scroll_start(findings),
            RAMWR => self.restarted = true,
            SLPOUT | DISPON => self.drawing.blank.picture_wanted(),
            SWRESET => self.forget(findings),
            _ => {}
        }
        self.drawing.unsure &= !matches!(code, SWRESET | SLPOUT | COLMOD);
    }

    /// Judges what either reset replaces.
    fn forget(&mut self, findings: &mut Findings) {
        (0..2).for_each(|axis| self.drop_span(axis, findings));
        self.judge_scroll_start(findings);
    }

    fn observe(&mut self, time: u64, code: Option<u8>) {
        let registers = self.panel.controller().registers();
        let dark = [registers.asleep, !registers.display_on];
        let asked = code.is_some_and(|code| code != SWRESET);
        let by = || code.map_or("the reset pulse".to_owned(), |c| name(self.dcs, c));
        self.drawing.blank.observe(time, dark, asked, by);
    }

    fn asleep(&self) -> bool {
        self.panel.controller().registers().asleep
    }
}

impl ChipRules for DcsRules {
    fn command(&mut self, time: u64, code: u8, findings: &mut Findings) -> Carries {
        self.close(Ending::Host, Some(code), findings);
        self.make_way(code, findings);
        findings.extend(self.waits.check(time, code, || name(self.dcs, code)));
        if let Some(transition) = waits::begun_by(code) {
            self.waits.start(transition, time, self.asleep());
        }
        self.panel.command(code);
        self.observe(time, Some(code));
        let command = self.dcs.command(code);
        self.open = Open {
            code: Some(code),
            command,
            time,
            pointer: self.panel.controller().cell(),
            starts: self.starts(),
            ..Open::default()
        };
        match command.map(|command| command.takes) {
            Some(Takes::Pixels) => return Carries::Pixels,
            Some(Takes::Reply) if self.config.link.kind() == LinkKind::ShiftRegister => {
                findings.add(syntax::unreadable(time, &self.name(code)));
                return Carries::Reply;
            }
            Some(Takes::Reply) => return Carries::Reply,
            Some(_) if self.dcs.unlisted.contains(&code) => {
                findings.add(syntax::unlisted(&self.config, time, code, &self.name(code)));
            }
            Some(_) => {}
            None => findings.add(syntax::unknown(&self.config, self.dcs, time, code)),
        }
        Carries::Parameters
    }

    fn data(&mut self, time: u64, byte: u8, findings: &mut Findings) -> Option<(u16, u16, Pixel)> {
        let open = &mut self.open;
        if let Some(slot) = open.first_bytes.get_mut(open.count as usize) {
            *slot = byte;
            if open.count == 0 && open.code.is_none() {
                open.time = time;
            }
        }
        open.count += 1;
        let outcome = self.panel.data(byte);
        let stored = match outcome {
            Outcome::Store { x, y, pixel } => Some((x, y, pixel)),
            Outcome::Dropped(_) => None,
            _ => return None,
        };
        if !std::mem::replace(&mut open.has_pixel, true) {
            self.first_pixel(outcome, findings);
        }
        self.drawing.pixel(stored);
        stored
    }

    fn reset(&mut self, time: u64, findings: &mut Findings) {
        self.stop(Ending::Reset, findings);
        self.forget(findings);
        self.drop_format(findings);
        self.waits.start(Transition::PinReset, time, self.asleep());
        self.panel.reset();
        self.drawing.unsure = false;
        self.observe(time, None);
        self.follow_modes(time);
    }

    fn reset_released(&mut self, time: u64) {
        self.waits.restart(time);
    }

    fn finish(&mut self, time: u64, ending: Ending, findings: &mut Findings) -> Option<Colours> {
        self.stop(ending, findings);
        self.judge_unused(findings);
        self.judge_scroll_start(findings);
        let chip = self.panel.controller();
        let video = settings::video_owner(self.dcs, chip).is_some();
        if self.restarted && ending == Ending::Host && !video && !self.drawing.has_begun() {
            findings.add(writes::empty(time));
        }
        findings.extend(settings::hidden_picture(self.dcs, chip, time));
        // What the RGB port writes is not heard here.
        let (width, height) = self.config.memory;
        let line_start = |y| chip.cell_shown(0, y).filter(|_| !video);
        let starts: Vec<_> = (0..height).map(line_start).collect();
        let shows = |x: u16, y: u16| {
            let (first, line) = (*starts.get(usize::from(y))?)?;
            (x < width).then(|| (first.abs_diff(x), line))
        };
        let state = (&wording::look(chip), self.panel.memory());
        self.drawing.finish(time, state, shows, findings)
    }

    fn memory(&self) -> &Frame {
        self.panel.memory()
    }

    fn screen(&self) -> Frame {
        self.panel.screen()
    }

    fn progress(&self) -> Progress {
        let Some(command) = self.open.command.filter(|it| it.code != NOP) else {
            return Progress::Unsound;
        };
        let (least, most) = match command.takes {
            Takes::Exactly(count) => (count, count),
            Takes::UpTo { usual, most } => (usual, most),
            Takes::Pixels if self.open.has_pixel => return self.drawing.progress(),
            Takes::Pixels | Takes::Reply => return Progress::Unsound,
        };
        match (least.into()..=most.into()).contains(&self.open.count) {
            true => Progress::Complete,
            false => Progress::Unsound,
        }
    }

    fn causes(&self, findings: &mut Findings) -> Vec<Cause> {
        let look = wording::look(self.panel.controller());
        let mut causes = self
            .drawing
            .causes(self.config.chip.name(), &look, findings);
        causes.extend(self.mode_causes());
        causes
    }

    fn on_show(&self) -> Option<(u64, bool)> {
        let chip = self.panel.controller();
        let since = self.drawing.on_show(&wording::look(chip))?;
        Some((since, chip.registers().te_on))
    }

    fn copy(&self) -> Box<dyn ChipRules> {
        Box::new(self.clone())
    }

    fn scanout(&self) -> Scanout {
        self.panel.controller().scanout()
    }

    fn addressing(&self) -> u8 {
        let look = wording::look(self.panel.controller());
        look.addressing ^ look.scan_flips
    }

    fn name(&self, code: u8) -> String {
        name(self.dcs, code)
    }

    fn explain(&self, code: u8, bytes: &[u8]) -> (String, String) {
        let Some(command) = self.dcs.command(code) else {
            return ("?".to_owned(), "no command of this chip".to_owned());
        };
        let meaning = match fields::decode(self.dcs, code, bytes) {
            Some(fields) => format!("{}: {fields}", command.purpose),
            None => command.purpose.to_owned(),
        };
        (command.name.to_owned(), meaning)
    }
}

fn name(dcs: &Dcs, code: u8) -> String {
    match dcs.command(code) {
        Some(command) => format!("{} ({code:02X}h)", command.name),
        None => format!("command {code:02X}h"),
    }
}
