//! Pixels, and rectangles of them.

/// Three 6-bit levels. In frame memory they stand in the order sent; on the screen they are red,
/// green and blue.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pixel(pub [u8; 3]);

impl Pixel {
    /// Level 0 in every field.
    pub const BLACK: Self = Self([0; 3]);
    /// Level 63 in every field.
    pub const WHITE: Self = Self([63; 3]);

    /// The pixel in the low 18 bits of `word`, first field on top.
    #[inline]
    pub fn unpack(word: u32) -> Self {
        Self([12, 6, 0].map(|shift| (word >> shift) as u8 & 63))
    }

    /// The 18-bit word, first field on top.
    #[inline]
    pub fn pack(self) -> u32 {
        let [first, second, third] = self.0.map(u32::from);
        first << 12 | second << 6 | third
    }

    /// The negative.
    #[must_use]
    #[inline]
    pub fn inverted(self) -> Self {
        Self(self.0.map(|level| level ^ 63))
    }

    /// The first and third fields exchanged.
    #[must_use]
    #[inline]
    pub fn reversed(self) -> Self {
        let [first, second, third] = self.0;
        Self([third, second, first])
    }

    /// Each level at 0 or 63, by its top bit: the eight colours of the modes that save power.
    #[inline]
    pub(crate) fn in_eight_colours(self) -> Self {
        Self(self.0.map(|level| if level >= 32 { 63 } else { 0 }))
    }

    /// Each level widened to eight bits by repeating its top two.
    #[inline]
    pub fn to_rgb8(self) -> [u8; 3] {
        self.0.map(|level| level << 2 | level >> 4)
    }
}

/// Frame memory, or one frame on the screen. A row is a gate line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Frame {
    width: u16,
    height: u16,
    pixels: Vec<Pixel>,
}

impl Frame {
    /// A black frame.
    pub fn new(width: u16, height: u16) -> Self {
        Self {
            width,
            height,
            pixels: vec![Pixel::BLACK; usize::from(width) * usize::from(height)],
        }
    }

    /// Columns.
    pub fn width(&self) -> u16 {
        self.width
    }

    /// Rows.
    pub fn height(&self) -> u16 {
        self.height
    }

    /// The pixel at (x, y), if that is inside.
    #[inline]
    pub fn get(&self, x: u16, y: u16) -> Option<Pixel> {
        self.index(x, y).map(|index| self.pixels[index])
    }

    /// Stores a pixel. One outside the frame is dropped.
    #[inline]
    pub fn set(&mut self, x: u16, y: u16, pixel: Pixel) {
        if let Some(index) = self.index(x, y) {
            self.pixels[index] = pixel;
        }
    }

    #[inline]
    fn index(&self, x: u16, y: u16) -> Option<usize> {
        let inside = x < self.width && y < self.height;
        inside.then(|| usize::from(y) * usize::from(self.width) + usize::from(x))
    }
}
