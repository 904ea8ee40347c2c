//! Random traffic: that of `conform`, for the features that the design can show.

use panelbench_vectors::{TestVector, Wire, choose};

use super::Host;
use crate::conform::{Area, Feature, Subject};
use crate::error::{Error, Result};

const MIXED: &str = "mixed";

/// Which traffic.
#[derive(Clone, Debug)]
pub struct Choice {
    pub seed: u64,
    /// Random scenes for each feature, after its directed ones.
    pub cases: usize,
    /// The features, unless they are all the usual ones that the design can show.
    pub only: Option<Vec<String>>,
    pub skipped: Vec<String>,
}

impl Host {
    /// The vectors of each feature, with its name, and then of all of them mixed. A design with no
    /// reset pin can take only one run, and gets the last.
    pub fn random(&self, choice: &Choice) -> Result<Vec<(&'static str, TestVector)>> {
        let all: Vec<_> = Feature::all().iter().collect();
        let find = |name: &String| choose("feature", name, &all, |it| it.name).map(|it| it.name);
        let list = |names: &[String]| names.iter().map(find).collect::<Result<Vec<_>, _>>();
        let only = choice.only.as_deref().map(list).transpose()?;
        let (skipped, mut plan) = (list(&choice.skipped)?, self.plan.clone());
        let (Area { width, height, .. }, least) = (plan.area, Area::LEAST);
        if width < least.0 || height < least.1 {
            let cause = format!("{width} x {height} pixels are too few for random traffic");
            let cure = format!("give a size of {} x {} or more", least.0, least.1);
            return Err(Error::input(cause, cure));
        }
        let mut chosen = Vec::new();
        for feature in all.into_iter().filter(|it| !skipped.contains(&it.name)) {
            let is_named = only.as_ref().map(|names| names.contains(&feature.name));
            match (is_named, self.lack(feature)) {
                (Some(true), Some(lack)) => {
                    let cause = format!("{} cannot be tried, as {lack}", feature.name);
                    return Err(Error::input(cause, "leave it out, or name the pins"));
                }
                (_, None) if is_named.unwrap_or(!feature.is_extra) || feature.name == MIXED => {
                    chosen.push(feature);
                }
                _ => {}
            }
        }
        let colmod = chosen.iter().find_map(|feature| feature.colmod());
        plan.colmod = colmod.unwrap_or(plan.colmod);
        let mut vectors = Vec::new();
        for feature in chosen {
            let runs = feature.traffic(&plan, choice.seed, choice.cases);
            if self.map.has(Wire::Rst) || feature.name == MIXED {
                vectors.extend(runs.iter().map(|run| (feature.name, run.vector())));
            }
            plan.verdicts.push((feature.name, true));
        }
        if vectors.is_empty() {
            let cure = "name the design's reset as the pin `rst`, or skip fewer features";
            return Err(Error::input("no traffic is left to play", cure));
        }
        Ok(vectors)
    }

    /// Why a feature cannot be tried. Without a scoreboard, all that draws can.
    fn lack(&self, feature: &Feature) -> Option<String> {
        let outputs = self.ports.as_ref().map(|ports| &ports.outputs);
        let [words, writes, replies] = outputs.map_or([true, true, false], |it| {
            [
                it.words.is_some(),
                it.writes.is_some(),
                it.replies.is_some(),
            ]
        });
        let is_shown = match feature.subject {
            Subject::Link => words || writes,
            Subject::Pixels => writes || words && feature.name == MIXED,
            Subject::Replies => replies,
            Subject::Memory => replies && !writes,
            Subject::Video => false,
        };
        match feature.needs.filter(|&wire| !self.map.has(wire)) {
            _ if !feature.applies(&self.plan) => Some("the chip lacks it on this bus".to_owned()),
            Some(wire) => Some(format!("the design has no {wire} pin")),
            None => (!is_shown).then(|| "no port that is watched shows it".to_owned()),
        }
    }
}
