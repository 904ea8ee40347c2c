//! How fast the traffic is: the rate of its frames, and how much of the bus it uses.

use panelbench_vectors::units::SECOND;

/// Bytes are timed in groups, since a capture's samples blur the time of one.
const GROUP: u64 = 16;

/// The speed of a run's traffic.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pace {
    /// The least time that a byte takes, in picoseconds, if there were enough to tell.
    pub byte_ps: Option<u64>,
    /// The share of the time from the first pixel to the last that its bytes need at that pace.
    pub bus_use: Option<f64>,
    /// The frames, if a picture was drawn more than once.
    pub frames: Option<Frames>,
}

impl Pace {
    /// The fastest that bytes came: `40 Mbit/s`.
    pub fn megabits(&self) -> Option<String> {
        let rate = 8e6 / self.byte_ps? as f64;
        let places = 10f64.powi(2 - rate.log10().floor() as i32).max(1.0);
        Some(format!("{} Mbit/s", (rate * places).round() / places))
    }
}

/// Pictures of about one size, each drawn over the last.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Frames {
    /// How many there were.
    pub count: u64,
    /// The mean number of pixels in one.
    pub pixels: u64,
    /// How many began in a second.
    pub hertz: f64,
}

/// Passes over memory. One ends where a cell that it has written is written again.
#[derive(Clone, Copy, Default)]
struct Passes {
    count: u64,
    pixels: u64,
    /// When the first began, and the last.
    starts: Option<(u64, u64)>,
}

impl Passes {
    fn and(self, other: Self) -> Self {
        let starts = self.starts.into_iter().chain(other.starts);
        Self {
            count: self.count + other.count,
            pixels: self.pixels + other.pixels,
            starts: starts.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))),
        }
    }
}

#[derive(Default)]
pub(super) struct PaceMeter {
    bytes: u64,
    group_began: Option<u64>,
    byte_ps: Option<u64>,
    /// The time and the count of bytes at the first pixel, and at the last.
    first_pixel: Option<(u64, u64)>,
    last_pixel: (u64, u64),
    /// For each cell, the pass that last wrote it.
    stamps: Vec<u32>,
    stamp: u32,
    pass: Passes,
    /// The passes that have ended, by the power of two of their size.
    sizes: [Passes; 32],
}

impl PaceMeter {
    pub fn new(cells: usize) -> Self {
        Self {
            stamps: vec![0; cells],
            stamp: 1,
            ..Self::default()
        }
    }

    #[inline]
    pub fn byte(&mut self, time_ps: u64) {
        if self.bytes.is_multiple_of(GROUP)
            && let Some(began) = self.group_began.replace(time_ps)
        {
            let each = (time_ps.saturating_sub(began) / GROUP).max(1);
            self.byte_ps = Some(self.byte_ps.map_or(each, |least| least.min(each)));
        }
        self.bytes += 1;
    }

    #[inline]
    pub fn pixel(&mut self, time_ps: u64, cell: usize) {
        if self.stamps.get(cell) == Some(&self.stamp) {
            self.end_pass();
        }
        if let Some(stamp) = self.stamps.get_mut(cell) {
            *stamp = self.stamp;
        }
        self.pass.pixels += 1;
        self.pass.starts.get_or_insert((time_ps, time_ps));
        self.last_pixel = (time_ps, self.bytes);
        self.first_pixel.get_or_insert(self.last_pixel);
    }

    fn end_pass(&mut self) {
        let pass = std::mem::take(&mut self.pass);
        if let Some(power) = pass.pixels.checked_ilog2() {
            let alike = &mut self.sizes[power.min(31) as usize];
            *alike = alike.and(Passes { count: 1, ..pass });
        }
        self.stamp = self.stamp.checked_add(1).unwrap_or(1);
    }

    pub fn finish(mut self) -> Pace {
        self.end_pass();
        let (end, bytes) = self.last_pixel;
        let drawing = self.first_pixel.filter(|&(start, _)| start < end);
        let share = |(byte_ps, (start, before)): (u64, (u64, u64))| {
            (byte_ps as f64 * (bytes - before) as f64 / (end - start) as f64).min(1.0)
        };
        Pace {
            byte_ps: self.byte_ps,
            bus_use: self.byte_ps.zip(drawing).map(share),
            frames: self.frames(),
        }
    }

    /// The size of pass that carries the most pixels is taken for a frame. Two are no animation:
    /// most programs clear the screen and then draw on it.
    fn frames(&self) -> Option<Frames> {
        let alike = self.sizes.windows(2).map(|pair| pair[0].and(pair[1]));
        let repeated = alike.filter(|passes| passes.count > 2);
        let passes = repeated.max_by_key(|passes| passes.pixels)?;
        let total: u64 = self.sizes.iter().map(|passes| passes.pixels).sum();
        let (first, last) = passes.starts?;
        (first < last && passes.pixels >= total / 4).then(|| Frames {
            count: passes.count,
            pixels: passes.pixels / passes.count,
            hertz: (passes.count - 1) as f64 * SECOND as f64 / (last - first) as f64,
        })
    }
}
