//! Which of a design's ports a feature is judged on.

use panelbench_core::conform::{Checks, Feature, Subject};
use panelbench_vectors::Wire;

use super::Candidate;
use super::probe::{Grade, Trust};
use super::rig::Scope;

impl Candidate<'_> {
    /// The ports that a feature is judged on, or why it cannot be.
    pub(super) fn scope(&self, feature: &Feature) -> Result<Scope, String> {
        let (rig, subject) = (&self.rig, feature.subject);
        let has_pixels = rig.outputs.writes.is_some() || rig.shows_video();
        let lack = match subject {
            _ if !self.is_due(feature) => "the chip has no such thing on this bus",
            Subject::Link if !has_pixels && rig.outputs.words.is_none() => {
                "no port shows words or pixels"
            }
            Subject::Pixels if !has_pixels => "no port shows pixels",
            Subject::Video if rig.outputs.video.is_none() => "the design has no video pins",
            Subject::Replies | Subject::Memory if rig.outputs.replies.is_none() => {
                "no port gives replies"
            }
            Subject::Video if !rig.shows_video() => "the design's memory is outside it",
            Subject::Memory if !rig.holds_memory() => "the design's memory is outside it",
            _ => match feature.needs.filter(|&pin| !rig.wiring.has(pin)) {
                Some(Wire::Cs) => "the design has no chip select",
                Some(Wire::Dc) => "the design has no D/C pin",
                Some(_) => "the design has no reset pin",
                None => return self.trusted_scope(feature),
            },
        };
        Err(lack.to_owned())
    }

    /// The same, without the ports and the fields that are known to be wrong. Each of those is left
    /// to the feature that is to blame.
    fn trusted_scope(&self, feature: &Feature) -> Result<Scope, String> {
        let Trust {
            words,
            pixels,
            has_format,
        } = self.trust;
        let by_frames = self.rig.outputs.writes.is_none() && self.rig.shows_video();
        let is_basic = ["mode-0", "mode-3", "words"].contains(&feature.name);
        let (is_window, is_format) = (feature.name == "window", feature.colmod().is_some());
        let places = pixels >= Grade::RightPlaces;
        let colours = matches!(pixels, Grade::RightColours | Grade::Right) && has_format;
        let is_usable = if by_frames {
            places && colours
        } else {
            places || colours
        };
        let has_ports =
            self.rig.outputs.words.is_some() || self.rig.outputs.writes.is_some() || by_frames;
        let is_heard = words == Grade::Right || pixels > Grade::Garbled || !has_ports;
        let checks = match feature.subject {
            _ if !is_heard && is_basic => Some(Checks::ALL),
            _ if !is_heard => {
                return Err(leaning(if self.rig.plan.is_spi() {
                    "mode-0"
                } else {
                    "words"
                }));
            }
            Subject::Link => is_usable.then_some(Checks { places, colours }),
            Subject::Replies | Subject::Memory => None,
            _ if is_window && (is_usable || !places) => Some(Checks {
                places: true,
                colours,
            }),
            _ if is_format && pixels > Grade::Garbled => Some(Checks {
                places,
                colours: true,
            }),
            _ if !places => return Err(leaning("window")),
            _ if !is_usable => return Err(leaning("a pixel format")),
            _ => Some(Checks { places, colours }),
        };
        let is_of_link = feature.subject == Subject::Link;
        if is_of_link && checks.is_none() && words != Grade::Right {
            return Err(leaning("a pixel format"));
        }
        Ok(Scope {
            words: is_of_link && (words == Grade::Right || is_basic),
            writes: checks.filter(|_| feature.subject != Subject::Video),
            frames: match feature.subject {
                Subject::Video => 2,
                _ => u8::from(by_frames && checks.is_some()),
            },
            replies: matches!(feature.subject, Subject::Replies | Subject::Memory),
        })
    }
}

pub(super) fn leaning(name: &str) -> String {
    format!("it leans on {name}, which fails")
}
