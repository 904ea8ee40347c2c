//! The figures of a placed and routed design.

use std::collections::BTreeMap;

use panelbench_hdl::boards::Project;
use serde::Deserialize;
use serde::de::Error as _;

use panelbench_report::Report;

/// nextpnr rounds a constraint to a period in picoseconds.
const ROUNDING: f64 = 1e-3;

/// What `nextpnr --report` writes.
#[derive(Deserialize)]
struct Routed {
    fmax: BTreeMap<String, Net>,
    utilization: BTreeMap<String, Cells>,
}

#[derive(Deserialize)]
struct Net {
    achieved: f64,
    constraint: f64,
}

#[derive(Deserialize)]
struct Cells {
    used: u32,
}

/// How a build came out.
#[derive(Debug, Default)]
pub(crate) struct BuildReport {
    pub fmax_mhz: BTreeMap<&'static str, f64>,
    pub constraint_mhz: BTreeMap<&'static str, f64>,
    /// The cells that hold a LUT4, whatever they were used for.
    pub luts: u32,
    pub memories: BTreeMap<&'static str, u32>,
    /// Each clock that is too slow, or was not timed against its constraint.
    pub shortfalls: Vec<String>,
}

impl BuildReport {
    pub fn parse(text: &[u8], project: &Project) -> serde_json::Result<Self> {
        let routed: Routed = serde_json::from_slice(text)?;
        let used = |cell: &str| routed.utilization.get(cell).map(|cells| cells.used);
        let no_luts = || serde_json::Error::custom(format!("it lacks {}", project.lut_cell));
        let memories = project.memory_cells.iter();
        let mut report = Self {
            luts: used(project.lut_cell).ok_or_else(no_luts)?,
            memories: memories.map(|&c| (c, used(c).unwrap_or(0))).collect(),
            ..Self::default()
        };
        for &(clock, hertz) in &project.clocks_hz {
            report.constraint_mhz.insert(clock, f64::from(hertz) / 1e6);
        }
        for (name, net) in &routed.fmax {
            report.judge(name, net);
        }
        for clock in report.constraint_mhz.keys() {
            if !report.fmax_mhz.contains_key(clock) {
                report.shortfalls.push(format!("`{clock}` was not timed"));
            }
        }
        Ok(report)
    }

    pub fn timing_met(&self) -> bool {
        self.shortfalls.is_empty()
    }

    pub fn summary(&self) -> Report {
        let mut summary = Report::default();
        summary.put("timing_met", self.timing_met());
        summary.put("fmax_mhz", &self.fmax_mhz);
        summary.put("constraint_mhz", &self.constraint_mhz);
        summary.put("luts", self.luts);
        summary.put("memories", &self.memories);
        summary.shortfalls.clone_from(&self.shortfalls);
        summary
    }

    /// nextpnr's name for a net is the top module's, among the buffers that it has passed.
    fn judge(&mut self, name: &str, net: &Net) {
        let name = name.replace("oscillator", "clock");
        let mut parts = name.split(['$', '.']).rev();
        let known = parts.find_map(|part| self.constraint_mhz.get_key_value(part));
        let Some((&clock, &wanted)) = known else {
            return self.shortfalls.push(format!("`{name}` has no constraint"));
        };
        let achieved = (net.achieved * 100.0).round() / 100.0;
        self.fmax_mhz.insert(clock, achieved);
        if (net.constraint / wanted - 1.0).abs() > ROUNDING {
            let used = net.constraint;
            let shortfall = format!("`{clock}` was timed against {used:.2} MHz, not {wanted:.2}");
            self.shortfalls.push(shortfall);
        } else if net.achieved < net.constraint.max(wanted) {
            self.shortfalls.push(format!(
                "`{clock}` reaches {achieved} MHz of {wanted:.2}; try another placement with SEED=2"
            ));
        }
    }
}
