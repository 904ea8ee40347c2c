//! Building a host's list of probes.

use super::bus::Row;
use crate::Probe;

/// A list that grows group by group. Paths are given from the host's own block.
pub struct Probes {
    list: Vec<Probe>,
    group: &'static str,
}

impl Probes {
    /// The probes that every host starts with: its bus, and the registers of `table`, which its
    /// child `registers` holds in a `file`.
    pub fn of_registers(table: &[Row]) -> Self {
        let mut probes = Self {
            list: Vec::new(),
            group: "Registers",
        };
        probes.ports(&["read_data", "interrupt"]);
        for (index, row) in table.iter().enumerate() {
            probes.add(row.name, &format!("registers.file.values_{index}"));
        }
        probes
    }

    /// Starts a group.
    pub fn group(&mut self, group: &'static str) -> &mut Self {
        self.group = group;
        self
    }

    /// Adds a signal.
    pub fn add(&mut self, name: &str, path: &str) {
        self.list.push(Probe {
            name: name.to_owned(),
            path: format!("chip.{path}"),
            group: self.group,
        });
    }

    /// Adds ports of the host under their own names.
    pub fn ports(&mut self, names: &[&str]) {
        names.iter().for_each(|name| self.add(name, name));
    }

    /// The list.
    pub fn finish(self) -> Vec<Probe> {
        self.list
    }
}
