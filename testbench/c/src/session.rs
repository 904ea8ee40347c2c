//! The open panels. A handle is a number that is never used again, so a stale one is told.

use std::collections::BTreeMap;
use std::ffi::{CString, c_char, c_int};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use panelbench_core::attach::Socket;
use panelbench_core::hal::Gpio;
use panelbench_core::vectors::{Picture, Wire};
use panelbench_core::{Outcome, Panel};

use crate::Handle;
use crate::boundary::{Fault, PANELBENCH_INTERNAL, Result, c_text, guarded, misuse};

pub(crate) enum State {
    /// The calls move the pins, and make the time pass. A pin remembers how long it is polled.
    Driven(Panel, BTreeMap<Wire, Gpio>),
    /// A simulator does.
    Attached(Box<Socket>),
    Finished(Box<Outcome>),
    Failed(String),
}

pub(crate) struct Session {
    pub state: State,
    pub picture: Option<Picture>,
    /// Every text that has been handed out.
    texts: Vec<CString>,
}

struct Table {
    last: usize,
    open: BTreeMap<usize, Arc<Mutex<Session>>>,
}

static TABLE: Mutex<Table> = Mutex::new(Table {
    last: 0,
    open: BTreeMap::new(),
});

fn table() -> MutexGuard<'static, Table> {
    TABLE.lock().unwrap_or_else(PoisonError::into_inner)
}

fn unknown(handle: *mut Handle) -> Fault {
    let cause = match handle.is_null() {
        true => "`panel` is null",
        false => "the panel has been closed, or was never opened",
    };
    misuse(cause, "get one from panelbench_open, and check its result")
}

pub(crate) fn open(state: State) -> *mut Handle {
    let session = Session {
        state,
        picture: None,
        texts: Vec::new(),
    };
    let mut table = table();
    table.last += 1;
    let number = table.last;
    table.open.insert(number, Arc::new(Mutex::new(session)));
    std::ptr::without_provenance_mut(number)
}

pub(crate) fn close(handle: *mut Handle) -> Result<()> {
    let session = table().open.remove(&handle.addr());
    session.map(drop).ok_or_else(|| unknown(handle))
}

/// The body of a call on a panel.
pub(crate) fn with(
    call: &str,
    handle: *mut Handle,
    work: impl FnOnce(&mut Session) -> Result<()>,
) -> c_int {
    guarded(call, || {
        let session = table().open.get(&handle.addr()).cloned();
        let session = session.ok_or_else(|| unknown(handle))?;
        let broken = |_| {
            Fault(
                PANELBENCH_INTERNAL,
                "an earlier call broke the panel".into(),
            )
        };
        work(&mut *session.lock().map_err(broken)?)
    })
}

impl Session {
    pub fn panel(&self) -> Result<&Panel> {
        match &self.state {
            State::Driven(panel, _) => Ok(panel),
            _ => Err(self.unfit()),
        }
    }

    pub fn outcome(&mut self) -> Result<&mut Outcome> {
        let fault = match self.state {
            State::Finished(ref mut outcome) => return Ok(outcome),
            State::Failed(_) => self.unfit(),
            _ => misuse("the panel is still running", "call panelbench_finish first"),
        };
        Err(fault)
    }

    /// The error for traffic that this panel cannot take.
    pub fn unfit(&self) -> Fault {
        match &self.state {
            State::Driven(..) => misuse(
                "this panel keeps its own time",
                "get one from panelbench_attach, or use panelbench_set_pins",
            ),
            State::Attached(_) => misuse(
                "this panel follows a simulator",
                "use panelbench_sample, or get one from panelbench_open",
            ),
            State::Finished(_) => misuse("the panel has finished", "open a new one"),
            State::Failed(message) => misuse("the run has failed", message),
        }
    }

    /// Text that lasts as long as the panel.
    pub fn keep(&mut self, text: String) -> *const c_char {
        let text = c_text(text);
        let place = self.texts.iter().position(|kept| *kept == text);
        let place = place.unwrap_or_else(|| {
            self.texts.push(text);
            self.texts.len() - 1
        });
        self.texts[place].as_ptr()
    }
}
