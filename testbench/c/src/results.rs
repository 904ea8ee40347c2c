//! Pictures and findings.

use std::ffi::{c_char, c_int};

use panelbench_core::attach::no_picture;
use panelbench_core::options::Allowed;
use panelbench_core::vectors::{Picture, View, choose, printable};
use panelbench_core::{Outcome, Severity};
use panelbench_report::{Form, Report};

use crate::Handle;
use crate::boundary::{
    Fault, Output, PANELBENCH_FILE, Result, bad_input, buffer, fill, misuse, text,
};
use crate::session::{Session, State, with};

/// Takes a picture for the next three calls to look at: "glass", "screen" or "gram". Before
/// panelbench_finish, the first two take a driver's panel one more frame, and are the last whole
/// frame of an attached one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_picture(
    panel: *mut Handle,
    view: *const c_char,
    width: *mut c_int,
    height: *mut c_int,
) -> c_int {
    with("picture", panel, |session| {
        session.picture = None;
        // SAFETY: the caller vouches for the pointers.
        let (view, size) = unsafe {
            let size = (Output::new("width", width)?, Output::new("height", height)?);
            (text("view", view)?.parse::<View>()?, size)
        };
        let picture = match &mut session.state {
            State::Driven(panel, _) => panel.picture(view)?,
            State::Attached(socket) => Some(socket.picture(view)?),
            _ => session.outcome()?.picture(view).cloned(),
        };
        let picture = session.picture.insert(picture.ok_or(no_picture(view))?);
        size.0.set(picture.width() as c_int);
        size.1.set(picture.height() as c_int);
        Ok(())
    })
}

/// Gives one pixel of that picture, as 0xRRGGBB.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_pixel(
    panel: *mut Handle,
    x: c_int,
    y: c_int,
    colour: *mut c_int,
) -> c_int {
    with("pixel", panel, |session| {
        // SAFETY: the caller vouches for the pointer.
        let (colour, picture) = (unsafe { Output::new("colour", colour)? }, taken(session)?);
        let [red, green, blue] = picture.get(x as u32, y as u32).ok_or_else(|| {
            let (width, height) = picture.size();
            let cause = format!("({x}, {y}) is outside the picture, which is {width} x {height}");
            bad_input(cause, "count from 0")
        })?;
        colour.set(c_int::from_be_bytes([0, red, green, blue]));
        Ok(())
    })
}

/// Copies all its pixels, row by row, each as a red, a green and a blue byte.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_pixels(
    panel: *mut Handle,
    bytes: *mut u8,
    count: usize,
) -> c_int {
    with("pixels", panel, |session| {
        let (room, all) = (buffer("bytes", bytes, count)?, taken(session)?.pixels());
        if count < 3 * all.len() {
            let cure = format!("give room for {}", 3 * all.len());
            return Err(misuse(&format!("{count} bytes are too few"), &cure));
        }
        // SAFETY: the caller vouches for the pointer.
        unsafe { fill(room, all.as_flattened()) };
        Ok(())
    })
}

/// Writes it to a PNG file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_save_picture(panel: *mut Handle, path: *const c_char) -> c_int {
    with("save_picture", panel, |session| {
        // SAFETY: the caller vouches for the pointer.
        let path = unsafe { text("path", path)? };
        if !path.to_lowercase().ends_with(".png") {
            let cause = format!("{path} is no name for a PNG file");
            return Err(bad_input(cause, "end it in .png"));
        }
        save(path, &taken(session)?.to_png())
    })
}

/// Drops a rule's findings, or a cause with those that follow from it. This and the calls below
/// come after panelbench_finish.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_allow(panel: *mut Handle, name: *const c_char) -> c_int {
    with("allow", panel, |session| {
        // SAFETY: the caller vouches for the pointer.
        let allowed: Allowed = unsafe { text("name", name)? }.parse()?;
        allowed.drop_from(session.outcome()?);
        Ok(())
    })
}

/// Counts the causes in the diagnosis that are warnings or errors. Sound traffic has none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_faults(panel: *mut Handle, count: *mut c_int) -> c_int {
    with("faults", panel, |session| {
        // SAFETY: the caller vouches for the pointer.
        let count = unsafe { Output::new("count", count)? };
        let causes = session.outcome()?.diagnosis().into_iter();
        count.set(causes.filter(|it| it.severity > Severity::Note).count() as c_int);
        Ok(())
    })
}

/// Gives 1 if a rule or a cause was raised as a warning or an error, and otherwise 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_raised(
    panel: *mut Handle,
    name: *const c_char,
    raised: *mut c_int,
) -> c_int {
    with("raised", panel, |session| {
        // SAFETY: the caller vouches for the pointers.
        let (name, raised) = unsafe { (text("name", name)?, Output::new("raised", raised)?) };
        let allowed: Allowed = name.parse()?;
        raised.set(allowed.is_raised_in(session.outcome()?).into());
        Ok(())
    })
}

/// Gives the "headline", the "findings" or the "diagnosis" a line each, the "traffic" in a word, or
/// the report as "json", "html" or "junit". The text lasts until the panel is closed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_text(
    panel: *mut Handle,
    topic: *const c_char,
    answer: *mut *const c_char,
) -> c_int {
    with("text", panel, |session| {
        // SAFETY: the caller vouches for the pointers.
        let (topic, answer) = unsafe { (text("topic", topic)?, Output::new("answer", answer)?) };
        let (_, write) = choose("topic", topic, &TOPICS, |topic| topic.0)?;
        let text = write(session.outcome()?);
        answer.set(session.keep(text));
        Ok(())
    })
}

/// Writes the report to a file whose name ends in .html, .json or .xml.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn panelbench_save_report(panel: *mut Handle, path: *const c_char) -> c_int {
    with("save_report", panel, |session| {
        // SAFETY: the caller vouches for the pointer.
        let path = unsafe { text("path", path)? };
        let report = Report::of_one(session.outcome()?, Form::of_path(path.as_ref())?);
        save(path, report.as_bytes())
    })
}

type Topic = (&'static str, fn(&Outcome) -> String);

const TOPICS: [Topic; 7] = [
    ("headline", Outcome::headline),
    ("findings", |outcome| outcome.findings.to_string()),
    ("diagnosis", |outcome| {
        let causes = outcome.diagnosis().into_iter();
        causes.map(|cause| cause.to_string() + "\n").collect()
    }),
    ("traffic", |outcome| outcome.traffic().to_string()),
    ("json", |outcome| Report::of_one(outcome, Form::Json)),
    ("html", |outcome| Report::of_one(outcome, Form::Html)),
    ("junit", |outcome| Report::of_one(outcome, Form::Junit)),
];

fn taken(session: &Session) -> Result<&Picture> {
    let none = || misuse("no picture has been taken", "call panelbench_picture first");
    session.picture.as_ref().ok_or_else(none)
}

fn save(path: &str, bytes: &[u8]) -> Result<()> {
    std::fs::write(path, bytes).map_err(|error| {
        let cure = "give a path in a folder that exists, and may be written";
        let message = format!("cannot write {}: {error}; {cure}", printable(path));
        Fault(PANELBENCH_FILE, message)
    })
}
