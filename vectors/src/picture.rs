//! Pictures in memory, and their PNG form.

use std::fmt;
use std::io::{BufRead, Cursor, Seek};
use std::path::Path;

use crate::asset::Asset;
use crate::error::{Error, Result};
use crate::limits;

/// An 8-bit RGB picture, at least one pixel each way.
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    width: u32,
    height: u32,
    pixels: Vec<[u8; 3]>,
}

impl Picture {
    /// A black picture.
    ///
    /// # Panics
    /// If a side is zero.
    pub fn new(width: u32, height: u32) -> Self {
        Self::from_fn(width, height, |_, _| [0; 3])
    }

    /// The picture whose pixel at (x, y) is `colour(x, y)`.
    ///
    /// # Panics
    /// If a side is zero.
    pub fn from_fn(width: u32, height: u32, mut colour: impl FnMut(u32, u32) -> [u8; 3]) -> Self {
        assert!(width > 0 && height > 0, "a picture needs a pixel");
        let mut pixels = Vec::with_capacity(width as usize * height as usize);
        for y in 0..height {
            pixels.extend((0..width).map(|x| colour(x, y)));
        }
        Self {
            width,
            height,
            pixels,
        }
    }

    /// Reads a PNG file, as [`Picture::from_png`] does.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Asset::open(path)?.decode()
    }

    /// Decodes a PNG of any colour type. Transparent pixels are laid over
    /// black, and 16-bit samples keep their high byte.
    pub fn from_png(bytes: &[u8]) -> Result<Self> {
        Self::decode(Cursor::new(bytes), "the picture")
    }

    pub(crate) fn decode(input: impl BufRead + Seek, name: &str) -> Result<Self> {
        let damaged = |error: png::DecodingError| {
            let cause = format!("{name} is not a readable PNG ({error})");
            Error::new(cause, "save it again as a PNG")
        };
        let mut decoder = png::Decoder::new(input);
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        decoder.set_ignore_text_chunk(true);
        decoder.set_ignore_iccp_chunk(true);
        let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
        if u64::from(width) * u64::from(height) > limits::PICTURE_PIXELS {
            let most = limits::PICTURE_PIXELS;
            let cause = format!("{name} is {width} x {height}, above the limit of {most} pixels");
            return Err(Error::new(cause, "scale it down"));
        }
        let mut reader = decoder.read_info().map_err(damaged)?;
        let channels = reader.output_color_type().0.samples();
        let mut samples = vec![0; width as usize * height as usize * channels];
        reader.next_frame(&mut samples).map_err(damaged)?;
        let pixels = samples.chunks_exact(channels).map(over_black).collect();
        Ok(Self {
            width,
            height,
            pixels,
        })
    }

    /// The bytes of a PNG file.
    pub fn to_png(&self) -> Vec<u8> {
        self.encode(true)
    }

    /// Whether [`Self::to_png`] made these bytes. Its first release did not sign them.
    #[doc(hidden)]
    pub fn is_own_png(bytes: &[u8]) -> bool {
        // The signature is the first chunk after the header, behind its length.
        let chunk = bytes.get(37..).unwrap_or_default();
        let unsigned = || Self::decode(std::io::Cursor::new(bytes), "").map(|it| it.encode(false));
        chunk.starts_with(b"tEXtSoftware\0panelbench") || unsigned().is_ok_and(|it| it == bytes)
    }

    fn encode(&self, signed: bool) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width, self.height);
        encoder.set_color(png::ColorType::Rgb);
        let written = encoder.write_header().and_then(|mut writer| {
            if signed {
                writer.write_chunk(png::chunk::tEXt, b"Software\0panelbench")?;
            }
            writer.write_image_data(self.pixels.as_flattened())?;
            writer.finish()
        });
        written.expect("the size is valid, and writing to memory cannot fail");
        bytes
    }

    /// Columns.
    pub fn width(&self) -> u32 {
        self.width
    }

    /// Rows.
    pub fn height(&self) -> u32 {
        self.height
    }

    /// Width and height.
    pub fn size(&self) -> (u32, u32) {
        (self.width, self.height)
    }

    /// The pixel at (x, y), if that is inside the picture.
    pub fn get(&self, x: u32, y: u32) -> Option<[u8; 3]> {
        let inside = x < self.width && y < self.height;
        inside.then(|| self.pixels[y as usize * self.width as usize + x as usize])
    }

    /// Every pixel, row by row.
    pub fn pixels(&self) -> &[[u8; 3]] {
        &self.pixels
    }

    /// Every pixel, row by row, to change.
    pub fn pixels_mut(&mut self) -> &mut [[u8; 3]] {
        &mut self.pixels
    }
}

/// A grey or RGB pixel, with or without alpha, as opaque RGB.
fn over_black(samples: &[u8]) -> [u8; 3] {
    let (colour, alpha) = match *samples {
        [red, green, blue] => return [red, green, blue],
        [red, green, blue, alpha] => ([red, green, blue], alpha),
        [grey, alpha] => ([grey; 3], alpha),
        _ => return [samples[0]; 3],
    };
    colour.map(|level| ((u16::from(level) * u16::from(alpha) + 127) / 255) as u8)
}

impl fmt::Debug for Picture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Picture({} x {})", self.width, self.height)
    }
}
