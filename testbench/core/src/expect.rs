//! Judges a vector's expectations, for panels and hosts alike.

use panelbench_model::Clocked;
use panelbench_model::hosts::Frames;
use panelbench_vectors::limits::SIMULATED_PS;
use panelbench_vectors::{
    Action, Expect, HostAction, Picture, PictureFile, Point, Signal, Video, View,
};

use crate::bench::{Bench, Monitor, Ports};
use crate::config::PanelConfig;
use crate::error::{Error, Result};
use crate::words::{Time, counted};
use crate::{Failure, VideoTiming};

/// Every bit of each channel.
const EXACT: [u8; 3] = [0xFF; 3];
/// The top 5, 6 and 5 bits.
const RGB565: [u8; 3] = [0xF8, 0xFC, 0xF8];

/// What a design shows at one moment.
pub(crate) struct Seen<'a> {
    pub ports: &'a Ports,
    /// The probes.
    pub values: &'a [u32],
    /// A picture, or none if no whole frame has been scanned yet.
    pub picture: &'a dyn Fn(View) -> Option<Picture>,
    pub video: Option<VideoTiming>,
}

fn pictures(expect: &Expect) -> impl Iterator<Item = (View, &PictureFile, [u8; 3])> {
    let all = [
        (View::Gram, &expect.gram, EXACT),
        (View::Gram, &expect.gram565, RGB565),
        (View::Screen, &expect.screen, EXACT),
        (View::Glass, &expect.glass, EXACT),
    ];
    all.into_iter()
        .filter_map(|(view, file, mask)| Some((view, file.as_ref()?, mask)))
}

/// Refuses, before any time is spent, an expectation that no run could meet. `size` gives the size
/// of a view, none if it is not known yet, or an error if there is no such view.
pub(crate) fn validate(
    expect: &Expect,
    ports: &Ports,
    size: impl Fn(View) -> Result<Option<(u32, u32)>>,
) -> Result<()> {
    for (view, file, _) in pictures(expect) {
        if let Some((width, height)) = size(view)?.filter(|&size| size != file.size()) {
            let (name, (columns, rows)) = (file.name(), file.size());
            return Err(Error::input(
                format!("`{name}` is {columns} x {rows}, but {view} is {width} x {height}"),
                format!("give a picture of that size, turned as {view}.png is"),
            ));
        }
    }
    for &Point { picture, x, y, .. } in &expect.points {
        if let Some((width, height)) = size(picture)?.filter(|size| x >= size.0 || y >= size.1) {
            return Err(Error::input(
                format!("the point ({x}, {y}) is outside {picture}"),
                format!("its last pixel is ({}, {})", width - 1, height - 1),
            ));
        }
    }
    validate_signals(&expect.signals, ports)
}

/// Refuses a signal that the design lacks, or a value too wide for it.
pub(crate) fn validate_signals(signals: &[Signal], ports: &Ports) -> Result<()> {
    for Signal { name, value } in signals {
        let largest = (1u64 << ports.signals[ports.signal(name)?].1) - 1;
        if *value > largest {
            return Err(Error::input(
                format!("the signal {name} can never be {value}"),
                format!("use a value from 0 to {largest}"),
            ));
        }
    }
    Ok(())
}

/// The size of one of a panel's pictures, for [`validate`].
pub(crate) fn panel_size(config: &PanelConfig, view: View) -> Result<Option<(u32, u32)>> {
    let (width, height) = match (view, config.module) {
        (View::Glass, Some(module)) => module.held_size(),
        (View::Glass, None) => {
            return Err(Error::input(
                "there is no glass",
                "name a `module` from `panelbench list`",
            ));
        }
        _ => config.memory,
    };
    Ok(Some((width.into(), height.into())))
}

/// Carries out a `frames` step, with a `look` every `poll_ps`. If they cannot come, says why.
pub(crate) fn frames<M: Clocked + ?Sized>(
    bench: &mut Bench<M, impl Monitor>,
    count: u32,
    look: impl Fn(&M) -> Frames,
    poll_ps: u64,
    longest_frame_ps: u64,
) -> Result<Option<String>> {
    let last = look(bench.model()).started + u64::from(count);
    let (mut finished, mut since) = (0, bench.now());
    loop {
        let frames = look(bench.model());
        if frames.finished >= last {
            return Ok(None);
        }
        if let Some(reason) = frames.stopped {
            return Ok(Some(format!("no frame can come: {reason}")));
        }
        if frames.finished != finished {
            (finished, since) = (frames.finished, bench.now());
        } else if bench.now() - since > longest_frame_ps {
            let longest = Time(longest_frame_ps);
            return Ok(Some(format!("no frame has ended in {longest}")));
        }
        bench.advance_to(bench.now() + poll_ps)?;
    }
}

/// Carries out an `until` step, and says what is wrong if its time runs out.
pub(crate) fn until<M: Clocked + ?Sized>(
    bench: &mut Bench<M, impl Monitor>,
    signals: &[Signal],
    within: u64,
) -> Result<Option<String>> {
    let wanted = |signal: &Signal| Ok((bench.model_signal(&signal.name)?, signal.value));
    let wanted = signals.iter().map(wanted).collect::<Result<Vec<_>>>()?;
    if bench.run_until(&wanted, within)? {
        return Ok(None);
    }
    let terms = signals
        .iter()
        .map(|signal| format!("{} = {}", signal.name, signal.value));
    let terms = terms.collect::<Vec<_>>().join(" and ");
    Ok(Some(format!(
        "{terms} did not come within {}",
        Time(within)
    )))
}

/// Collects the failures of a run.
#[derive(Default)]
pub(crate) struct Failures {
    list: Vec<Failure>,
}

impl Failures {
    /// A run that has failed this often has nothing new to say.
    const MOST: usize = 20;

    pub fn is_empty(&self) -> bool {
        self.list.is_empty()
    }

    pub fn into_list(self) -> Vec<Failure> {
        self.list
    }

    pub fn add(&mut self, step: usize, time_ps: u64, message: String) {
        self.push(step, time_ps, message, None);
    }

    /// Checks an `expect` step that has passed [`validate`].
    pub fn check(
        &mut self,
        step: usize,
        time: u64,
        expect: &Expect,
        seen: &Seen<'_>,
    ) -> Result<()> {
        for (view, file, mask) in pictures(expect) {
            match (seen.picture)(view) {
                Some(picture) => self.compare((step, time), view, &picture, file, mask)?,
                None => self.add(step, time, no_frame(view)),
            }
        }
        let in_view = |view| wrong_points(&expect.points, view, seen);
        let mut messages: Vec<_> = View::ALL.into_iter().flat_map(in_view).collect();
        for Signal { name, value } in &expect.signals {
            let found = seen.values[seen.ports.signal(name)?];
            if u64::from(found) != *value {
                messages.push(format!("{name} is {found:#x}, not {value:#x}"));
            }
        }
        messages.extend(
            expect
                .video
                .iter()
                .flat_map(|video| wrong_timing(video, seen.video)),
        );
        messages
            .into_iter()
            .for_each(|message| self.add(step, time, message));
        Ok(())
    }

    fn push(
        &mut self,
        step: usize,
        time_ps: u64,
        message: String,
        difference: Option<(String, Picture)>,
    ) {
        if self.list.len() < Self::MOST {
            self.list.push(Failure {
                step,
                time_ps,
                message,
                picture: None,
                difference,
            });
        }
    }

    fn compare(
        &mut self,
        (step, time): (usize, u64),
        view: View,
        found: &Picture,
        file: &PictureFile,
        mask: [u8; 3],
    ) -> Result<()> {
        let (wanted, name) = (file.load()?, file.name());
        let (width, height) = found.size();
        if wanted.size() != found.size() {
            let (columns, rows) = wanted.size();
            let message =
                format!("{view} is {width} x {height}, but `{name}` is {columns} x {rows}");
            self.add(step, time, message);
            return Ok(());
        }
        let (ours, theirs) = (found.pixels(), wanted.pixels());
        let differs = |&at: &usize| (0..3).any(|c| (ours[at][c] ^ theirs[at][c]) & mask[c] != 0);
        let wrong: Vec<_> = (0..ours.len()).filter(differs).collect();
        let Some(&first) = wrong.first() else {
            return Ok(());
        };
        let message = format!(
            "{view} differs from `{name}` in {} of {}; the first, at ({}, {}), is {} and should be {}",
            counted(wrong.len() as u64, "pixel"),
            ours.len(),
            first as u32 % width,
            first as u32 / width,
            hex(ours[first]),
            hex(theirs[first]),
        );
        let file = format!("step-{step}-{view}.diff.png");
        self.push(step, time, message, Some((file, difference(found, &wrong))));
        Ok(())
    }
}

/// The picture in dim grey, with the wrong pixels in magenta.
fn difference(found: &Picture, wrong: &[usize]) -> Picture {
    let mut picture = found.clone();
    let pixels = picture.pixels_mut();
    for pixel in pixels.iter_mut() {
        *pixel = [pixel.iter().map(|level| level / 8).sum(); 3];
    }
    wrong.iter().for_each(|&at| pixels[at] = [255, 0, 255]);
    picture
}

fn hex([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02X}{green:02X}{blue:02X}")
}

fn no_frame(view: View) -> String {
    format!("there is no {view} yet, as no whole frame has been scanned; put `frames: 1` first")
}

/// What is wrong with those of `points` that lie in `view`.
fn wrong_points(points: &[Point], view: View, seen: &Seen<'_>) -> Vec<String> {
    let mut points = points.iter().filter(|p| p.picture == view).peekable();
    if points.peek().is_none() {
        return Vec::new();
    }
    let Some(picture) = (seen.picture)(view) else {
        return vec![no_frame(view)];
    };
    let wrong = points.filter(|point| picture.get(point.x, point.y) != Some(point.colour));
    let describe = |&Point { x, y, colour, .. }: &Point| {
        let found = picture
            .get(x, y)
            .map_or("outside the picture".to_owned(), hex);
        format!(
            "{view} at ({x}, {y}) is {found} and should be {}",
            hex(colour)
        )
    };
    wrong.map(describe).collect()
}

fn wrong_timing(wanted: &Video, found: Option<VideoTiming>) -> Vec<String> {
    let Some(found) = found else {
        return vec!["no whole frame of video has been seen; put `frames: 2` first".to_owned()];
    };
    let counts = [
        (
            "clocks_per_line",
            found.clocks_per_line,
            wanted.clocks_per_line,
        ),
        (
            "lines_per_frame",
            found.lines_per_frame,
            wanted.lines_per_frame,
        ),
    ];
    let counts = counts.into_iter().filter_map(|(name, found, wanted)| {
        let wanted = wanted.filter(|&wanted| wanted != found)?;
        Some(format!("{name} is {found}, not {wanted}"))
    });
    let rates = [
        ("frame_hz", found.frame_hz, wanted.frame_hz),
        ("scan_hz", found.scan_hz.unwrap_or(0.0), wanted.scan_hz),
    ];
    let rates = rates.into_iter().filter_map(|(name, found, wanted)| {
        let wanted = wanted.filter(|wanted| !wanted.matches(found))?;
        Some(format!("{name} is {found:.4}, not {wanted}"))
    });
    counts.chain(rates).collect()
}

/// Refuses a wait of unknown length once the vector's time is used up. Only the longest time-out was
/// counted when it was read.
pub(crate) fn check_time_left(action: &Action, now: u64) -> Result<()> {
    let waits = matches!(
        action,
        Action::Until { .. } | Action::Host(HostAction::Poll { .. })
    );
    if !waits || now <= SIMULATED_PS {
        return Ok(());
    }
    let most = crate::words::Time(SIMULATED_PS);
    let cause =
        format!("the vector's waits have taken it past the limit of {most} of simulated time");
    Err(Error::input(
        cause,
        "see why they take so long, or shorten `within`",
    ))
}
