//! Gives each case of a call a folder of its own.

use std::collections::HashSet;

/// What the call itself writes beside the cases' folders.
const RESERVED: [&str; 4] = ["report.json", "report.html", "junit.xml", "verilog"];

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
        let grant = |(wish, is_first): (&String, bool)| {
            let (mut name, mut number, mut is_free) = (wish.clone(), 1, is_first);
            while !is_free {
                number += 1;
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
}
