//! The JSON Schema of vectors.

use crate::{Chip, Host, Link, TestVector};

/// The schema, in which each list of names stands as it did in the first release.
pub(crate) const TEMPLATE: &str = include_str!("../vector.schema.json");

impl TestVector {
    /// A JSON Schema of the format, with which an editor can check and complete a vector.
    pub fn schema() -> String {
        let chips = Chip::ALL.iter().map(|chip| chip.name());
        let devices = chips.chain(Host::ALL.map(Host::name)).map(str::to_owned);
        let links = Link::ALL.iter().map(Link::to_string);
        let straps = Chip::ALL.iter().flat_map(|chip| chip.strap_names());
        let lists: [Vec<_>; 3] = [devices.collect(), links.collect(), straps.collect()];
        lists.iter().fold(TEMPLATE.to_owned(), |schema, names| {
            // Names are only ever added after the first, which therefore finds its list.
            let opening = format!("\"enum\": [{:?}", names[0]);
            let start = schema.find(&opening).expect("the template has the list");
            let (before, rest) = schema.split_at(start);
            let (_, after) = rest.split_once(']').expect("the list ends");
            format!("{before}\"enum\": {names:?}{after}")
        })
    }
}
