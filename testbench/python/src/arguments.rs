//! Python's values, as the core takes them.

use std::path::Path;
use std::time::Duration;

use panelbench_core::options::PanelOptions;
use panelbench_core::vectors::View;
use panelbench_core::vectors::units::parse_frequency;
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyByteArray, PyBytes, PyDict, PyMemoryView, PyString, PyTuple};

use crate::error::{OrRaise, bad_input};

pub type Any<'py> = Bound<'py, PyAny>;
pub type Keywords<'py> = Bound<'py, PyDict>;

/// A module or a chip, and keywords. One that is None counts as not given.
pub fn options(name: Option<&str>, keywords: Option<&Keywords>) -> PyResult<PanelOptions> {
    let mut pairs = Vec::from_iter(name.map(|it| (PanelOptions::key_of(it).into(), it.into())));
    for (key, value) in keywords.into_iter().flatten() {
        let key: String = key.extract()?;
        let text = match &key[..] {
            _ if value.is_none() => continue,
            "clock" | "clock_limit" => format!("{}Hz", hertz(&value)?),
            _ => text(&value)?,
        };
        pairs.push((key, text));
    }
    PanelOptions::new(pairs.iter().map(|(key, text)| (&key[..], &text[..]))).or_raise()
}

/// A value as the command line has it: `true`, `240x320`, `x=52,y=40`.
fn text(value: &Any) -> PyResult<String> {
    if let Ok(settings) = value.cast::<PyDict>() {
        let setting = |(key, value)| Ok(format!("{key}={}", text(&value)?));
        let all: PyResult<Vec<_>> = settings.iter().map(setting).collect();
        Ok(all?.join(","))
    } else if let Ok(size) = value.cast::<PyTuple>() {
        Ok(Vec::from_iter(size.iter().map(|side| side.to_string())).join("x"))
    } else if value.is_instance_of::<PyBool>() {
        Ok(value.is_truthy()?.to_string())
    } else {
        Ok(value.to_string())
    }
}

/// From a number, or from text such as `40MHz`.
pub fn hertz(value: &Any) -> PyResult<u64> {
    match value.extract::<f64>() {
        Ok(hertz) if hertz >= 0.0 => Ok(hertz.round() as u64),
        _ => parse_frequency(&value.to_string()).or_raise(),
    }
}

/// By default, the nearest to what a person sees.
pub fn view(name: Option<&str>, has_glass: bool) -> PyResult<View> {
    let usual = if has_glass { View::Glass } else { View::Screen };
    name.map_or(Ok(usual), str::parse).or_raise()
}

pub fn duration(seconds: f64) -> PyResult<Duration> {
    Duration::try_from_secs_f64(seconds)
        .map_err(|_| bad_input(format!("{seconds:?} is no time"), "give seconds, 0 or more"))
}

/// A whole number from 0 to `most`.
pub fn number(what: &str, value: &Any, most: u32) -> PyResult<u32> {
    let number = value.extract().ok().filter(|&number| number <= most);
    number.ok_or_else(|| {
        let cause = format!("{what} is {value:?}");
        bad_input(cause, format!("give a whole number from 0 to {most}"))
    })
}

pub fn code(value: &Any) -> PyResult<u8> {
    Ok(number("the command", value, 255)? as u8)
}

/// Python's own `bytes(5)` makes five zeros, and of wider items it takes the raw memory. Neither is
/// what was meant.
pub fn bytes(value: &Any) -> PyResult<Vec<u8>> {
    if let Ok(bytes) = value.cast::<PyBytes>() {
        return Ok(bytes.as_bytes().to_vec());
    } else if let Ok(bytes) = value.cast::<PyByteArray>() {
        return Ok(bytes.to_vec());
    } else if let Ok(view) = PyMemoryView::from(value) {
        let size: usize = view.getattr("itemsize")?.extract()?;
        if size != 1 {
            let cure = "turn them into bytes, the high one first: array.astype('>u2').tobytes()";
            return Err(bad_input(format!("the items have {size} bytes"), cure));
        }
        return bytes(&view.call_method0("tobytes")?);
    }
    let items = value.try_iter().ok();
    let Some(items) = items.filter(|_| !value.is_instance_of::<PyString>()) else {
        let cause = format!("the data is of type {}", value.get_type().name()?);
        let cure = r#"give bytes or a list, such as b"\x55" or [0x55]"#;
        return Err(bad_input(cause, cure));
    };
    let byte = |item: PyResult<Any>| Ok(number("a byte of the data", &item?, 255)? as u8);
    items.map(byte).collect()
}

/// Writes a file as Python does, with its exceptions.
pub fn write(py: Python, path: &Path, bytes: &[u8]) -> PyResult<()> {
    let path = path.into_pyobject(py)?;
    path.call_method1("write_bytes", (bytes,)).map(drop)
}
