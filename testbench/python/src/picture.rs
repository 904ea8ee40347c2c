//! Pictures, and their ways out.

use std::path::PathBuf;

use panelbench_core::vectors;
use pyo3::prelude::*;
use pyo3::types::PyByteArray;

use crate::arguments::{self, Any};
use crate::error::{OrRaise, bad_input};

/// A picture with eight bits each of red, green and blue.
#[pyclass(frozen, eq, module = "panelbench")]
#[derive(PartialEq)]
pub struct Picture(pub vectors::Picture);

#[pymethods]
impl Picture {
    /// Reads a PNG file.
    #[staticmethod]
    fn load(path: PathBuf) -> PyResult<Self> {
        vectors::Picture::load(path).map(Self).or_raise()
    }

    #[getter]
    fn width(&self) -> u32 {
        self.0.width()
    }

    #[getter]
    fn height(&self) -> u32 {
        self.0.height()
    }

    /// Width and height.
    #[getter]
    fn size(&self) -> (u32, u32) {
        self.0.size()
    }

    /// Red, green and blue at a column and a row.
    fn pixel(&self, x: i64, y: i64) -> PyResult<(u8, u8, u8)> {
        let place = x.try_into().ok().zip(y.try_into().ok());
        let colour = place.and_then(|(x, y)| self.0.get(x, y));
        colour.map(Into::into).ok_or_else(|| {
            let (width, height) = self.size();
            let cause = format!("({x}, {y}) is outside the picture, which is {width} x {height}");
            bad_input(cause, "count from 0")
        })
    }

    /// Writes a PNG file.
    fn save(&self, py: Python, path: PathBuf) -> PyResult<()> {
        if !(path.extension()).is_some_and(|ending| ending.eq_ignore_ascii_case("png")) {
            let cause = format!("{} is no name for a PNG file", path.display());
            return Err(bad_input(cause, "end it in .png, or save `to_pil()`"));
        }
        arguments::write(py, &path, &self.to_png())
    }

    /// The bytes of a PNG file.
    fn to_png(&self) -> Vec<u8> {
        self.0.to_png()
    }

    /// Every pixel, row by row, as three bytes.
    fn to_bytes(&self) -> &[u8] {
        self.0.pixels().as_flattened()
    }

    /// A Pillow image.
    fn to_pil<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        let image = py.import("PIL.Image")?;
        image.call_method1("frombytes", ("RGB", self.size(), self.to_bytes()))
    }

    /// A NumPy array of rows, columns and three bytes.
    fn to_numpy<'py>(&self, py: Python<'py>) -> PyResult<Any<'py>> {
        let (numpy, bytes) = (py.import("numpy")?, PyByteArray::new(py, self.to_bytes()));
        let flat = numpy.call_method1("frombuffer", (bytes, "uint8"))?;
        flat.call_method1("reshape", (self.height(), self.width(), 3))
    }

    /// For notebooks.
    fn _repr_png_(&self) -> Vec<u8> {
        self.to_png()
    }

    fn __repr__(&self) -> String {
        format!("{:?}", self.0)
    }
}
