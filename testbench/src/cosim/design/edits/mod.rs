//! What is changed in the copy of a Verilog file, so that it simulates as it would be synthesised.
//! Every line keeps its number.

mod attributes;
mod declarations;
mod loads;
mod syntax;

use std::ops::Range;

pub(super) use declarations::mend;
pub(super) use loads::asynchronous_loads;

use super::project::Project;
use super::sources::staged_name;

/// A part of a text, and what is to stand in its place.
pub(super) type Edit = (Range<usize>, String);

/// The edits that every copy of this file gets. `stand_ins` are modules that are supplied.
pub(super) fn of(project: &Project, number: usize, stand_ins: &[String]) -> Vec<Edit> {
    let file = &project.files[number];
    let mut edits = attributes::attribute_edits(&file.text);
    edits.extend(syntax::trailing_commas(file));
    edits.extend(syntax::numbered_conditions(file));
    edits.extend(syntax::net_arrays(&file.text));
    edits.extend(syntax::long_numbers(&file.text));
    edits.extend(
        asynchronous_loads(&file.text)
            .into_iter()
            .map(|load| load.edit),
    );
    for &(_, include, target) in project.included.iter().filter(|each| each.0 == number) {
        let span = file.outline.includes[include].0.clone();
        edits.push((span, format!("\"{}\"", staged_name(project, target))));
    }
    // The design's own dumps would be written among the user's files.
    for (at, _) in file.text.match_indices("$dump") {
        edits.push((at..at, "while (0) ".to_owned()));
    }
    // A stub gives way to a definition, a model or a stand-in.
    for stub in file.outline.units.iter().filter(|unit| unit.is_black_box) {
        let home = project.definition(&stub.name).map(|(home, _)| home);
        if stand_ins.contains(&stub.name) || home != Some(number) {
            let name = stub.span.start + "module".len();
            let name = name + file.text[name..].find(&stub.name).unwrap_or(0);
            edits.push((name..name, format!("panelbench_stub{number}_")));
        }
    }
    edits
}
