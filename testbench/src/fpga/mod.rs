//! The designs that go onto an FPGA, fitted to a module, and their boards.

pub(crate) mod boards;
pub(crate) mod bridge;
pub mod driver;

use crate::signoff::random::Scenario;

/// Their random traffic.
pub(crate) const SCENARIOS: [Scenario; 2] =
    [driver::scenario::SCENARIO, bridge::scenario::SCENARIO];

#[cfg(test)]
mod tests {
    use panelbench_engines::Fault;

    use super::*;
    use crate::lockstep::Options;
    use crate::signoff::coverage::{Coverage, Report};

    #[test]
    fn the_cases_that_every_seed_shares_hit_every_bin() {
        let coverage = Coverage::new(SCENARIOS.iter().map(|it| it.design)).unwrap();
        let options = coverage.watching(Options::default());
        for scenario in SCENARIOS {
            for number in 20..40 {
                let outcome = scenario.case(77, number, &options).unwrap();
                assert!(outcome.passed(), "{}: {outcome}", scenario.name(77, number));
            }
        }
        let reports = coverage.reports();
        let missed: Vec<_> = reports.iter().flat_map(Report::missed).collect();
        assert!(missed.is_empty(), "{missed:#?}");
    }

    #[test]
    fn each_check_of_the_scoreboards_finds_its_fault() {
        let [driver, bridge] = SCENARIOS;
        let (low, flipped) = (Fault::StuckLow(0), Fault::Flipped(0));
        for (scenario, number, signal, fault, complaint) in [
            (
                driver,
                0,
                "sequencers_0.source.colour",
                flipped,
                "other pixels",
            ),
            (
                driver,
                0,
                "sequencers_0.source.pixel_x",
                flipped,
                "was taken for",
            ),
            (
                driver,
                0,
                "sequencers_0.held_window.pending",
                low,
                "never finished",
            ),
            (
                driver,
                1,
                "sequencers_1.command_data",
                flipped,
                "the commands",
            ),
            (
                driver,
                2,
                "sequencers_2.millisecond.tick",
                Fault::StuckHigh(0),
                "wait-too-short",
            ),
            (driver, 2, "sequencers_2.lcd_backlight", low, "stays dark"),
            (bridge, 0, "raster.video_green", low, "dot "),
            (bridge, 1, "dvi_0.red_encoder.inverts", low, "disparity"),
            (
                bridge,
                1,
                "dvi_0.green_encoder.level",
                Fault::Flipped(5),
                "DVI",
            ),
            (bridge, 2, "underrun", low, "underrun"),
        ] {
            let path = format!("chip.{signal}");
            let faulty =
                move |design: &str| panelbench_engines::start_faulty(design, &[(&path, fault)]);
            let options = Options::default().custom_engine(faulty);
            // These cases are of one kind, but any one may lack what shows the fault.
            let said = |round: u64| scenario.case(1, number + 20 * round, &options).unwrap();
            let mut all = (0..3).map(|round| said(round).to_string());
            assert!(all.any(|said| said.contains(complaint)), "{signal}");
        }
    }
}
