//! Which of a design's outputs go to the monitor, and with which inputs they move.

use panelbench_core::video::VideoPins;

use super::super::Session;
use super::super::design::Bit;
use super::super::survey::{Effort, Recording, survey};
use super::lanes;
use super::tmds::{self, Tmds};
use crate::error::Result;

/// Pins that only leave their power-on levels move fewer times than this.
const LIVELY_MOVES: usize = 16;

/// How the monitor is connected.
pub(super) struct Cable {
    pub pins: VideoPins,
    /// The bits of the pins, or the lanes from which those are decoded.
    pub watched: Vec<Bit>,
    pub is_serial: bool,
    pub described: String,
}

impl Cable {
    /// Where a design has both, parallel pins are the quicker to simulate.
    pub fn find(session: &Session) -> Result<Self> {
        let outputs = session.outputs().into_iter();
        let signals: Vec<_> = outputs
            .map(|(_, port)| (port.name.clone(), port.width))
            .collect();
        let (parallel, lanes) = (
            VideoPins::guess(&signals, &session.request.pins),
            lanes::find(session)?,
        );
        if let (Err(_), Some(lanes)) = (&parallel, lanes) {
            let signals = tmds::SIGNALS.map(|(name, width)| (format!("tmds.{name}"), width));
            let roles = tmds::SIGNALS.map(|(name, _)| format!("{name}=tmds.{name}"));
            let names = lanes.map(|bit| session.design.name_of(bit));
            return Ok(Self {
                pins: VideoPins::guess(&signals, &roles)?,
                watched: lanes.to_vec(),
                is_serial: true,
                described: format!("tmds={}", names.join(",")),
            });
        }
        let pins = parallel.or_else(|refusal| by_drivers(session, &signals).ok_or(refusal))?;
        Ok(Self {
            watched: pins
                .bits()
                .into_iter()
                .map(|bit| session.bit(bit))
                .collect(),
            is_serial: false,
            described: pins.to_string(),
            pins,
        })
    }

    /// Finds inputs with which there are syncs.
    pub fn survey<'a>(&self, session: &Session<'a>) -> Result<Recording<'a>> {
        let moves = |recording: &Recording| recording.moves(7) >= LIVELY_MOVES;
        // Lanes move during a reset too, so it takes a decoded sync or pixel.
        let decodes = |recording: &Recording| {
            let (mut tmds, mut dots) = (Tmds::default(), Vec::new());
            for sample in &recording.samples {
                tmds.take(sample.time_ps, sample.high, |dot| dots.push(dot));
            }
            dots.dedup();
            dots.len() > 2
        };
        let (inputs, framing) = (&session.design.inputs, &self.watched);
        let recording = match self.is_serial {
            true => survey(session, inputs, framing, Effort::LANES, decodes)?,
            false => survey(
                session,
                inputs,
                &framing[..self.pins.framing_bits()],
                Effort::SYNCS,
                moves,
            )?,
        };
        if moves(&recording) {
            return Ok(recording);
        }
        let unknown = recording
            .samples
            .last()
            .filter(|sample| sample.unknown != 0);
        Err(session.silence(
            &format!("its syncs ({})", self.described),
            &recording.inputs,
            recording.ending,
            unknown.map(|_| "one of them".to_owned()),
        ))
    }
}

/// The pins among `signals`, by the names of the nets that drive them.
fn by_drivers(session: &Session, signals: &[(String, u32)]) -> Option<VideoPins> {
    let drivers = session.design.driver_names();
    let nets: Vec<_> = drivers.iter().map(|(_, name)| (name.clone(), 1)).collect();
    let pad = |net: &str| {
        let driver = drivers.iter().find(|driver| driver.1 == net);
        driver.map_or(net.to_owned(), |driver| session.design.name_of(driver.0))
    };
    let guessed = VideoPins::guess(&nets, &[]).ok()?.to_string();
    let roles = guessed.split(' ').filter_map(|role| role.split_once('='));
    let roles = roles.map(|(role, nets)| {
        let pads: Vec<_> = nets.split(',').map(pad).collect();
        format!("{role}={}", pads.join(","))
    });
    let named: Vec<_> = roles.chain(session.request.pins.clone()).collect();
    VideoPins::guess(signals, &named).ok()
}
