//! A video source on the ST7789's RGB port.

use panelbench_model::Pixel;
use panelbench_vectors::units::SECOND;
use panelbench_vectors::{RgbPixels, RgbVideo};

use super::Rig;
use crate::error::Result;

/// For each dot of a line, or line of a frame: whether it is in the sync pulse, and whether active.
fn parts([sync, back, active, front]: [u16; 4]) -> impl Iterator<Item = (bool, bool)> + Clone {
    let part = |count: u16, flags| std::iter::repeat_n(flags, count.into());
    part(sync, (true, false))
        .chain(part(back, (false, false)))
        .chain(part(active, (false, true)))
        .chain(part(front, (false, false)))
}

fn colours(pixels: &RgbPixels) -> Result<Vec<u32>> {
    let pack = |rgb: &[u8; 3]| Pixel(rgb.map(|level| level >> 2)).pack();
    Ok(match pixels {
        RgbPixels::Png(file) => file.load()?.pixels().iter().map(pack).collect(),
        RgbPixels::Bytes(bytes) => bytes.as_chunks().0.iter().map(pack).collect(),
    })
}

impl Rig {
    /// Sends video, once the words before it have had their effect. DOTCLK runs only meanwhile.
    pub(super) fn rgb(&mut self, video: &RgbVideo) -> Result<()> {
        self.settle()?;
        let (colours, period) = (colours(&video.pixels)?, SECOND / video.clock_hz);
        let bench = &mut self.bench;
        let dotclk = bench.input("dotclk")?;
        let names = ["vsync", "hsync", "data_enable", "rgb"];
        let inputs = names.map(|name| bench.input(name));
        let inputs = inputs.into_iter().collect::<Result<Vec<_>>>()?;
        let flips = [!video.polarity >> 3, !video.polarity >> 2, video.polarity];
        let level = |active: bool, flip: u8| u32::from(active ^ (flip & 1 == 1));
        let mut driven = [u32::MAX; 4];
        for _ in 0..video.frames {
            let mut pixels = colours.iter().copied().cycle();
            let dots = |line| parts(video.dots).map(move |dot| (line, dot));
            for ((vsync, row), (hsync, column)) in parts(video.lines).flat_map(dots) {
                let pixel = (row && column).then(|| pixels.next()).flatten();
                let levels = [
                    level(vsync, flips[0]),
                    level(hsync, flips[1]),
                    level(pixel.is_some(), flips[2]),
                    pixel.unwrap_or(0),
                ];
                for ((&input, level), before) in inputs.iter().zip(levels).zip(driven) {
                    if level != before {
                        bench.set(input, level);
                    }
                }
                driven = levels;
                bench.advance_to(bench.now() + period / 4)?;
                bench.pulse(dotclk, period);
                bench.advance_to(bench.now() + period - period / 4)?;
            }
        }
        self.last_change = self.now();
        Ok(())
    }
}
