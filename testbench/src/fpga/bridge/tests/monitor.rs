//! A display. It knows only what the video pins tell it.

use panelbench_vectors::Picture;

/// The outputs during one period of the dot clock.
#[derive(Clone, Copy)]
pub struct Dot(pub u32);

pub const ENABLE: u32 = 18;
pub const HSYNC_N: u32 = 19;
pub const VSYNC_N: u32 = 20;
pub const TE: u32 = 21;
pub const OVERRUN: u32 = 22;
pub const UNDERRUN: u32 = 23;

impl Dot {
    pub fn is_high(self, pin: u32) -> bool {
        self.0 >> pin & 1 == 1
    }

    /// Each level at the top of its byte.
    fn colour(self) -> [u8; 3] {
        [12, 6, 0].map(|shift| ((self.0 >> shift & 63) << 2) as u8)
    }
}

/// One whole frame.
pub struct Frame {
    pub picture: Picture,
    /// Sync, back porch, active and front porch: of a line in dots, and of the frame in lines.
    pub timing: [[usize; 4]; 2],
}

/// The last whole frame. Panics if its lines are not all alike, or a blank dot has colour.
pub fn last_frame(dots: &[Dot]) -> Frame {
    let frames: Vec<_> = periods(dots, VSYNC_N).collect();
    let lines: Vec<_> = periods(frames[frames.len() - 2], HSYNC_N).collect();
    let shows = |line: &&[Dot]| line.iter().any(|dot| dot.is_high(ENABLE));
    let rows: Vec<_> = lines.iter().copied().filter(shows).collect();
    let shape = |line| {
        phases(
            line,
            |dot: &Dot| dot.is_high(HSYNC_N),
            |dot| dot.is_high(ENABLE),
        )
    };
    let across = shape(rows[0]);
    assert!(rows.iter().all(|row| shape(row) == across));
    assert!(lines.iter().all(|line| line.len() == rows[0].len()));
    let dark = |dot: &Dot| dot.is_high(ENABLE) || dot.colour() == [0; 3];
    assert!(dots.iter().all(dark));
    let dot = |x: u32, y: u32| rows[y as usize][across[0] + across[1] + x as usize].colour();
    Frame {
        picture: Picture::from_fn(across[2] as u32, rows.len() as u32, dot),
        timing: [
            across,
            phases(&lines, |line| line[0].is_high(VSYNC_N), shows),
        ],
    }
}

/// Cuts the dots at each fall of a pin.
fn periods(dots: &[Dot], pin: u32) -> impl Iterator<Item = &[Dot]> {
    dots.chunk_by(move |dot, next| !dot.is_high(pin) || next.is_high(pin))
}

fn phases<T>(period: &[T], sync_n: impl Fn(&T) -> bool, active: impl Fn(&T) -> bool) -> [usize; 4] {
    let sync = period.iter().position(sync_n).unwrap();
    let first = period.iter().position(&active).unwrap();
    let length = period[first..].iter().take_while(|&t| active(t)).count();
    [sync, first - sync, length, period.len() - first - length]
}
