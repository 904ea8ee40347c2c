//! Builds a panel's pictures from its write port and scan-out pins.

use panelbench_model::module::DisplayModule;
use panelbench_model::{Frame, Pixel};
use panelbench_vectors::{Picture, View};

use crate::bench::{Monitor, Ports, Repeats, Sample};
use crate::config::PanelConfig;
use crate::diagnosis::Tearing;
use crate::error::Result;
use crate::{Cause, Finding, Outcome, Rule, Severity};

/// The value of `region` between frames.
const WAITING: u32 = 0;

/// The probes of a port that carries pixels.
#[derive(Clone, Copy)]
struct Port {
    valid: usize,
    x: usize,
    y: usize,
    colour: usize,
}

impl Port {
    fn find(ports: &Ports, name: &str, valid: &str) -> Result<Self> {
        let member = |member| ports.signal(&format!("{name}_{member}"));
        Ok(Self {
            valid: member(valid)?,
            x: member("x")?,
            y: member("y")?,
            colour: member("colour")?,
        })
    }

    #[inline(always)]
    fn draw(self, values: &[u32], frame: &mut Frame) {
        if values[self.valid] != 0 {
            let pixel = Pixel::unpack(values[self.colour]);
            frame.set(values[self.x] as u16, values[self.y] as u16, pixel);
        }
    }
}

/// A monitor of one panel in a design.
pub(crate) struct Pictures {
    clock: usize,
    write: Port,
    video_write: Option<Port>,
    scan: Port,
    frame_start: usize,
    frame_end: usize,
    overrun: usize,
    /// The probes `awake` and `region`, on a chip that has both.
    sleep: Option<(usize, usize)>,
    module: Option<DisplayModule>,
    gram: Frame,
    scanning: Frame,
    screen: Option<Frame>,
    /// Whether `scanning` and `screen` began while the chip was asleep.
    asleep: (bool, bool),
    /// The chip is asleep and its scan stands still, as while the reset pin is low.
    halted: bool,
    first_overrun: Option<u64>,
    tearing: Tearing,
}

impl Pictures {
    /// For the panel whose core clock has this place among the bench's clocks.
    pub fn new(ports: &Ports, clock: usize, config: &PanelConfig) -> Result<Self> {
        let black = Frame::new(config.memory.0, config.memory.1);
        Ok(Self {
            clock,
            write: Port::find(ports, "write", "enable")?,
            video_write: Port::find(ports, "video_write", "enable").ok(),
            scan: Port::find(ports, "scan", "valid")?,
            frame_start: ports.signal("frame_start")?,
            frame_end: ports.signal("frame_end")?,
            overrun: ports.signal("overrun")?,
            sleep: ports.signal("awake").ok().zip(ports.signal("region").ok()),
            module: config.module,
            gram: black.clone(),
            scanning: black,
            screen: None,
            asleep: (false, false),
            halted: false,
            first_overrun: None,
            tearing: Tearing::new(config.memory, config.module),
        })
    }

    /// None before the first whole frame, unless the chip is held in reset, and for glass without a module.
    pub fn picture(&self, view: View) -> Option<Picture> {
        Some(match view {
            View::Gram => to_picture(&self.gram),
            View::Screen => to_picture(self.screen.as_ref()?),
            View::Glass if self.undriven() => to_picture(&self.module?.undriven_glass()),
            View::Glass => to_picture(&self.module?.glass(self.screen.as_ref()?)),
        })
    }

    /// A frame takes the modes a few clocks before `frame_start`, so one that a SLPIN just missed
    /// is told by its picture.
    fn undriven(&self) -> bool {
        let black = Frame::new(self.gram.width(), self.gram.height());
        self.halted || (self.asleep.1 && self.screen == Some(black))
    }

    /// Gives the outcome its screen and glass, and says if the chip lost a word.
    pub fn complete(&self, outcome: &mut Outcome) {
        outcome.screen = self.picture(View::Screen);
        outcome.glass = self.picture(View::Glass);
        outcome.findings.extend(self.first_overrun.map(|time| {
            let cause = "words came faster than one for each core clock, and at least one was lost";
            Finding::new(
                Rule::WordLost,
                Severity::Error,
                time,
                cause,
                "lower the bus clock",
            )
        }));
    }

    /// Says if frames were torn. `on_show` is as the checker gives it.
    pub fn tearing(self, on_show: Option<(u64, bool)>) -> Option<Cause> {
        let (lit, te_on) = on_show?;
        self.tearing.cause(lit, te_on, self.module)
    }

    #[cold]
    fn turn_page(&mut self, is_whole: bool) {
        // A frame need not send every pixel.
        let black = Frame::new(self.gram.width(), self.gram.height());
        let scanned = std::mem::replace(&mut self.scanning, black);
        if is_whole {
            self.tearing.turn_page(&scanned);
            self.screen = Some(scanned);
            self.asleep.1 = self.asleep.0;
        }
    }
}

impl Monitor for Pictures {
    /// The frame under way, and whether it began asleep.
    type State = (Frame, bool);

    fn state(&self) -> Self::State {
        (self.scanning.clone(), self.asleep.0)
    }

    fn skip(&mut self, repeats: &Repeats) {
        if let Some(screen) = &self.screen {
            self.tearing.skip(repeats, screen);
        }
    }

    #[inline(always)]
    fn sample(&mut self, sample: &Sample<'_>) {
        let values = sample.values;
        if let Some(port) = self.video_write {
            port.draw(values, &mut self.gram);
        }
        if sample.clock != self.clock {
            return;
        }
        if values[self.write.valid] != 0 {
            let (x, y) = (values[self.write.x] as u16, values[self.write.y] as u16);
            let changes = self.gram.get(x, y) != Some(Pixel::unpack(values[self.write.colour]));
            self.tearing.write(sample.time_ps, (x, y), changes);
        }
        self.write.draw(values, &mut self.gram);
        if values[self.scan.valid] != 0 {
            self.tearing
                .scan(sample.time_ps, values[self.scan.y] as u16);
        }
        let ends = values[self.frame_end] != 0;
        if values[self.frame_start] != 0 && !ends {
            self.turn_page(false);
        }
        self.scan.draw(values, &mut self.scanning);
        if ends {
            self.turn_page(true);
        }
        if let Some((awake, region)) = self.sleep {
            self.halted = values[awake] == 0 && values[region] == WAITING;
            if values[self.frame_start] != 0 {
                self.asleep.0 = values[awake] == 0;
            }
        }
        if values[self.overrun] != 0 {
            self.first_overrun.get_or_insert(sample.time_ps);
        }
    }
}

/// A frame with its levels widened to eight bits.
pub fn to_picture(frame: &Frame) -> Picture {
    Picture::from_fn(frame.width().into(), frame.height().into(), |x, y| {
        frame.get(x as u16, y as u16).unwrap_or_default().to_rgb8()
    })
}
