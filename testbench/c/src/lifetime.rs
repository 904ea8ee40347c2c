//! A panel's beginning and end.

use std::collections::BTreeMap;
use std::ffi::{c_char, c_int};

use panelbench_core::attach::Socket;
use panelbench_core::options::PanelOptions;

use crate::boundary::{Output, Result, guarded, text};
use crate::session::{self, State, with};

/// A panel. It is never looked into.
pub enum Handle {}

/// Makes a panel for a driver, just after power-on. The options are a module or a chip, and then
/// any keys: "st7789-135x240 clock=40MHz". After an error, the panel is null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_open(options: *const c_char, panel: *mut *mut Handle) -> c_int {
    let state = |options: PanelOptions| Ok(State::Driven(options.panel()?, BTreeMap::new()));
    // SAFETY: the caller vouches for the pointers.
    guarded("open", || unsafe { begin(options, panel, state) })
}

/// The same for a simulator, which keeps the time and calls panelbench_sample.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_attach(
    options: *const c_char,
    panel: *mut *mut Handle,
) -> c_int {
    let state = |options| Ok(State::Attached(Box::new(Socket::new(options)?)));
    // SAFETY: the caller vouches for the pointers.
    guarded("attach", || unsafe { begin(options, panel, state) })
}

/// Ends the traffic, and scans one more frame. It gives the run's first error again, if it had one.
#[unsafe(no_mangle)]
pub extern "C" fn panelbench_finish(panel: *mut Handle) -> c_int {
    with("finish", panel, |session| {
        let outcome = match std::mem::replace(&mut session.state, State::Failed(String::new())) {
            State::Driven(panel, _) => panel.finish(),
            State::Attached(socket) => socket.finish(),
            ended => {
                session.state = ended;
                return Err(session.unfit());
            }
        };
        let outcome = outcome.inspect_err(|it| session.state = State::Failed(it.to_string()))?;
        session.state = State::Finished(Box::new(outcome));
        Ok(())
    })
}

/// Frees a panel, and all text that it has given.
#[unsafe(no_mangle)]
pub extern "C" fn panelbench_close(panel: *mut Handle) -> c_int {
    guarded("close", || session::close(panel))
}

unsafe fn begin(
    options: *const c_char,
    panel: *mut *mut Handle,
    state: impl FnOnce(PanelOptions) -> Result<State>,
) -> Result<()> {
    // SAFETY: the caller vouches for the pointers.
    let (panel, options) = unsafe { (Output::new("panel", panel)?, text("options", options)) };
    panel.set(std::ptr::null_mut());
    panel.set(session::open(state(options?.parse()?)?));
    Ok(())
}
