//! Gives each case of a call a folder of its own.

use std::collections::{HashMap, HashSet};

/// What the call itself writes beside the cases' folders.
const RESERVED: [&str; 7] = [
    "report.json",
    "report.html",
    "junit.xml",
    "shard.json",
    "verilog",
    "coverage.json",
    ".panelbench-files",
];

/// The names given out, in lower case, since some file systems know no other.
pub(crate) struct FolderNames(HashSet<String>);

impl Default for FolderNames {
    fn default() -> Self {
        Self(RESERVED.map(String::from).into())
    }
}

impl FolderNames {
    /// A folder's name for each wish: the wish itself, or for a second of one name `NAME-2`.
    pub fn grant(&mut self, wishes: &[String]) -> Vec<String> {
        // First wishes go first, so that a `NAME-2` made up here takes no real case's name.
        let is_first: Vec<_> = wishes
            .iter()
            .map(|wish| self.0.insert(wish.to_lowercase()))
            .collect();
        // Each wish counts on from its last number, or many of one name would take quadratic time.
        let mut numbers = HashMap::new();
        let grant = |(wish, is_first): (&String, bool)| {
            let (mut name, mut is_free) = (wish.clone(), is_first);
            let number = numbers.entry(wish.to_lowercase()).or_insert(1);
            while !is_free {
                *number += 1;
                name = format!("{wish}-{number}");
                is_free = self.0.insert(name.to_lowercase());
            }
            name
        };
        wishes.iter().zip(is_first).map(grant).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_cases_share_a_folder() {
        let wishes = ["boot", "Boot", "boot-2", "report.json"].map(String::from);
        let names = FolderNames::default().grant(&wishes);
        assert_eq!(names, ["boot", "Boot-3", "boot-2", "report.json-2"]);
    }

    /// In quadratic time this would take hours.
    #[test]
    fn very_many_cases_may_share_a_name() {
        let names = FolderNames::default().grant(&vec!["test".to_owned(); 300_000]);
        assert_eq!(names[299_999], "test-300000");
    }
}
