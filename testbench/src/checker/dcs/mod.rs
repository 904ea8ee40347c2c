//! The rules for the MIPI DCS chips.

mod commands;
mod fields;
mod syntax;
mod waits;

use panelbench_model::Frame;

use super::judge::{Carries, Judge};
use super::{Colours, Findings, Setup};
use commands::{Command, Takes};
use syntax::Ended;
use waits::{Upset, Waits};

const NOP: u8 = 0x00;
const SWRESET: u8 = 0x01;
const SLPIN: u8 = 0x10;
const SLPOUT: u8 = 0x11;

/// The bytes since the last command or reset.
#[derive(Default)]
struct Open {
    code: Option<u8>,
    command: Option<Command>,
    time: u64,
    first_bytes: [u8; 8],
    count: u64,
}

pub(super) struct DcsJudge {
    setup: Setup,
    open: Open,
    waits: Waits,
    memory: Frame,
}

impl DcsJudge {
    pub fn new(setup: Setup) -> Self {
        Self {
            setup,
            open: Open::default(),
            waits: Waits::new(setup.device),
            memory: Frame::new(setup.memory.0, setup.memory.1),
        }
    }

    fn close(&mut self, next: Option<u8>, findings: &mut Findings) {
        let open = std::mem::take(&mut self.open);
        if open.code.is_none() && open.count > 0 {
            findings.add(syntax::orphans(open.time, open.count, self.setup.excerpt));
        }
        if let Some(command) = open.command {
            let ended = Ended {
                command,
                time: open.time,
                bytes: &open.first_bytes[..open.count.min(8) as usize],
                count: open.count,
                next,
            };
            findings.extend(syntax::parameters(&self.setup, &ended));
        }
    }
}

impl Judge for DcsJudge {
    fn command(&mut self, time: u64, code: u8, findings: &mut Findings) -> Carries {
        self.close(Some(code), findings);
        let device = self.setup.device;
        let command = commands::find(device, code);
        self.open = Open {
            code: Some(code),
            command,
            time,
            ..Open::default()
        };
        findings.extend(self.waits.check(time, code, || name(&self.setup, code)));
        if let Some(upset) = Upset::of_command(code) {
            self.waits.start(upset, time, true);
        }
        match command.map(|command| command.takes) {
            Some(Takes::Pixels) => return Carries::Pixels,
            Some(Takes::Reply) => return Carries::Reply,
            Some(_) => {}
            None => findings.add(syntax::unknown(&self.setup, time, code)),
        }
        Carries::Parameters
    }

    fn data(&mut self, _: u64, byte: u8, _: &mut Findings) -> bool {
        if let Some(slot) = self.open.first_bytes.get_mut(self.open.count as usize) {
            *slot = byte;
        }
        self.open.count += 1;
        false
    }

    fn reset(&mut self, _: u64, findings: &mut Findings) {
        self.close(None, findings);
    }

    fn reset_released(&mut self, time: u64) {
        self.waits.start(Upset::PinReset, time, true);
    }

    fn finish(&mut self, _: u64, findings: &mut Findings) -> Option<Colours> {
        self.close(None, findings);
        None
    }

    fn memory(&self) -> &Frame {
        &self.memory
    }

    fn name(&self, code: u8) -> String {
        name(&self.setup, code)
    }

    fn explain(&self, code: u8, bytes: &[u8]) -> (String, String) {
        let Some(command) = commands::find(self.setup.device, code) else {
            return ("?".to_owned(), "no command of this chip".to_owned());
        };
        let meaning = match fields::decode(self.setup.device, code, bytes) {
            Some(fields) => format!("{}: {fields}", command.purpose),
            None => command.purpose.to_owned(),
        };
        (command.name.to_owned(), meaning)
    }
}

fn name(setup: &Setup, code: u8) -> String {
    match commands::find(setup.device, code) {
        Some(command) => format!("{} ({code:02X}h)", command.name),
        None => format!("command {code:02X}h"),
    }
}
