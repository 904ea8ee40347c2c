//! Errors.

use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char, c_int};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::ptr::NonNull;

use panelbench_core::vectors;

/// The call did its work.
pub const PANELBENCH_OK: c_int = 0;
/// A name, a number or the traffic is unusable.
pub const PANELBENCH_BAD_INPUT: c_int = -1;
/// A null, a closed panel, or a call that does not fit the panel's state.
pub const PANELBENCH_MISUSE: c_int = -2;
/// A file could not be written.
pub const PANELBENCH_FILE: c_int = -3;
/// A fault in panelbench itself. The panel can only be closed.
pub const PANELBENCH_INTERNAL: c_int = -4;

/// The message of this thread's last failed call, until the next one fails. Never null.
#[unsafe(no_mangle)]
pub extern "C" fn panelbench_error() -> *const c_char {
    let message = MESSAGE.try_with(|message| message.borrow().as_ptr());
    message.unwrap_or(c"".as_ptr())
}

thread_local! {
    static MESSAGE: RefCell<CString> = RefCell::default();
}

/// A code and its message.
pub(crate) struct Fault(pub c_int, pub String);

pub(crate) type Result<T> = std::result::Result<T, Fault>;

impl From<panelbench_core::Error> for Fault {
    fn from(error: panelbench_core::Error) -> Self {
        Self(PANELBENCH_BAD_INPUT, error.to_string())
    }
}

impl From<vectors::Error> for Fault {
    fn from(error: vectors::Error) -> Self {
        Self(PANELBENCH_BAD_INPUT, error.to_string())
    }
}

pub(crate) fn misuse(cause: &str, cure: &str) -> Fault {
    Fault(PANELBENCH_MISUSE, format!("{cause}; {cure}"))
}

pub(crate) fn bad_input(cause: impl Into<String>, cure: impl Into<String>) -> Fault {
    vectors::Error::new(cause, cure).into()
}

/// Turns an error or a panic into a code and a message.
pub(crate) fn guarded(call: &str, work: impl FnOnce() -> Result<()>) -> c_int {
    let result = catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| {
        let message = "panelbench has failed; please report what it printed to stderr";
        Err(Fault(PANELBENCH_INTERNAL, message.to_owned()))
    });
    let Err(Fault(code, message)) = result else {
        return PANELBENCH_OK;
    };
    // A thread that is ending has no place for the message.
    let _ = MESSAGE.try_with(|last| last.replace(c_text(format!("panelbench_{call}: {message}"))));
    code
}

pub(crate) fn c_text(text: String) -> CString {
    CString::new(text.replace('\0', "\\0")).unwrap_or_default()
}

fn present<T>(name: &str, pointer: *const T) -> Result<NonNull<T>> {
    let null = || misuse(&format!("`{name}` is null"), "give a valid pointer");
    NonNull::new(pointer.cast_mut()).ok_or_else(null)
}

/// A place for a result, which is checked before the work and written after it.
pub(crate) struct Output<T>(NonNull<T>);

impl<T> Output<T> {
    pub unsafe fn new(name: &str, pointer: *mut T) -> Result<Self> {
        present(name, pointer).map(Self)
    }

    pub fn set(&self, value: T) {
        // SAFETY: the caller of `new` vouches for the pointer.
        unsafe { self.0.write(value) }
    }
}

pub(crate) unsafe fn text<'a>(name: &str, pointer: *const c_char) -> Result<&'a str> {
    // SAFETY: it is not null, and the caller vouches for the rest.
    let text = unsafe { CStr::from_ptr(present(name, pointer)?.as_ptr()) };
    (text.to_str()).map_err(|_| bad_input(format!("`{name}` is not UTF-8"), "give it as UTF-8"))
}

/// A buffer of `count` bytes, which may be null if it is empty.
pub(crate) fn buffer(name: &str, pointer: *const u8, count: usize) -> Result<NonNull<[u8]>> {
    let start = match isize::try_from(count) {
        Ok(0) => NonNull::dangling(),
        Ok(_) => present(name, pointer)?,
        Err(_) => return Err(misuse("the count is negative", "give a number of bytes")),
    };
    Ok(NonNull::slice_from_raw_parts(start, count))
}

/// Copies bytes into the start of a buffer, which need not have been initialised.
pub(crate) unsafe fn fill(buffer: NonNull<[u8]>, bytes: &[u8]) {
    assert!(bytes.len() <= buffer.len());
    // SAFETY: they fit, and the caller vouches for the buffer.
    unsafe { std::ptr::copy(bytes.as_ptr(), buffer.cast().as_ptr(), bytes.len()) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_code() {
        assert_eq!(
            guarded("test", || panic!("on purpose")),
            PANELBENCH_INTERNAL
        );
    }
}
