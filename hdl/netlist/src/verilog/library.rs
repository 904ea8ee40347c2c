//! Lets blocks that come out alike share a module, and puts the modules' text together.

use super::constants::number;
use super::layout::{comment, line, remarked};
use super::module::range;
use super::names::Namespace;

/// A module without its name.
#[derive(Clone, PartialEq)]
pub(super) struct Draft {
    pub about: String,
    pub ports: String,
    pub constants: Vec<Constant>,
    /// The sections that come before the instances.
    pub before: Vec<String>,
    pub instances: Vec<Instance>,
    pub after: Vec<String>,
}

/// A number with a name.
#[derive(Clone, PartialEq)]
pub(super) struct Constant {
    pub name: String,
    pub width: u32,
    pub about: String,
    pub is_hex: bool,
    pub value: u32,
}

#[derive(Clone, PartialEq)]
pub(super) struct Instance {
    pub module: Use,
    pub name: String,
    pub about: String,
    /// Each as `.port(net)`.
    pub connections: Vec<String>,
}

/// A module's place in the [`Library`], and a value for each of its constants.
#[derive(Clone, PartialEq)]
pub(super) struct Use(usize, Vec<u32>);

struct Entry {
    /// With every constant at 0.
    draft: Draft,
    /// Names for it, from the plainest to the most telling.
    wishes: Vec<String>,
    /// The constants' values in each use. One that differs between them is a parameter.
    uses: Vec<Vec<u32>>,
}

/// The modules of one file. Children come before their parents.
#[derive(Default)]
pub(super) struct Library(Vec<Entry>);

impl Constant {
    fn text(&self, value: u32) -> String {
        number(value, self.width, self.is_hex)
    }
}

impl Entry {
    fn is_parameter(&self, constant: usize) -> bool {
        let first = self.uses[0][constant];
        self.uses.iter().any(|values| values[constant] != first)
    }
}

/// Lines with commas between them.
fn listed(items: &[(String, &str)], depth: usize) -> String {
    let item = |(place, (code, about)): (usize, &(String, &str))| {
        let comma = if place + 1 < items.len() { "," } else { "" };
        remarked(&format!("{code}{comma}"), about, depth)
    };
    items.iter().enumerate().map(item).collect()
}

impl Library {
    pub fn add(&mut self, mut draft: Draft, wishes: Vec<String>) -> Use {
        let constants = draft.constants.iter_mut();
        let values: Vec<_> = constants.map(|it| std::mem::take(&mut it.value)).collect();
        let known = self.0.iter().position(|entry| entry.draft == draft);
        let place = known.unwrap_or(self.0.len());
        match self.0.get_mut(place) {
            // A name must suit every use.
            Some(entry) if entry.wishes.iter().any(|wish| wishes.contains(wish)) => {
                entry.wishes.retain(|wish| wishes.contains(wish));
            }
            Some(_) => {}
            None => self.0.push(Entry {
                draft,
                wishes,
                uses: Vec::new(),
            }),
        }
        self.0[place].uses.push(values.clone());
        Use(place, values)
    }

    /// The module that was added last, as `top`, then the others, whose names start with that.
    pub fn text(&self, top: &str) -> String {
        let mut namespace = Namespace::default();
        let mut name = |entry: &Entry| {
            let is_alone =
                |wish: &&String| self.0.iter().filter(|it| it.wishes.contains(wish)).count() == 1;
            match entry.wishes.iter().find(is_alone).or(entry.wishes.last()) {
                Some(wish) => namespace.claim(&format!("{top}_{wish}")),
                None => top.to_owned(),
            }
        };
        let names: Vec<_> = self.0.iter().map(&mut name).collect();
        let (mut order, mut waiting) = (Vec::new(), vec![self.0.len() - 1]);
        while let Some(place) = waiting.pop() {
            if !order.contains(&place) {
                order.push(place);
                waiting.extend(
                    self.0[place]
                        .draft
                        .instances
                        .iter()
                        .rev()
                        .map(|it| it.module.0),
                );
            }
        }
        let modules: Vec<_> = order.iter().map(|&it| self.module(it, &names)).collect();
        modules.join("\n")
    }

    fn module(&self, place: usize, names: &[String]) -> String {
        let entry @ Entry { draft, uses, .. } = &self.0[place];
        let (mut parameters, mut fixed) = (Vec::new(), String::new());
        for (index, constant) in draft.constants.iter().enumerate() {
            let Constant {
                name, width, about, ..
            } = constant;
            let code = format!(
                "{}{name} = {}",
                range(*width),
                constant.text(uses[0][index])
            );
            match entry.is_parameter(index) {
                true => parameters.push((format!("parameter {code}"), &about[..])),
                false => fixed += &remarked(&format!("localparam {code};"), about, 1),
            }
        }
        let parameters = match parameters.is_empty() {
            true => String::new(),
            false => format!("#(\n{}) ", listed(&parameters, 1)),
        };
        let instances = draft.instances.iter().map(|it| self.instance(it, names));
        let sections = [fixed].into_iter().chain(draft.before.clone());
        let sections = sections.chain(instances).chain(draft.after.clone());
        let sections = sections.filter(|it| !it.is_empty());
        let sections: Vec<_> = sections.map(|it| it.trim_end().to_owned() + "\n").collect();
        let (about, name, ports) = (comment(&draft.about, 0), &names[place], &draft.ports);
        format!(
            "{about}module {name} {parameters}(\n{ports});\n{}endmodule\n",
            sections.join("\n")
        )
    }

    fn instance(&self, instance: &Instance, names: &[String]) -> String {
        let Use(place, values) = &instance.module;
        let entry = &self.0[*place];
        let constants = entry.draft.constants.iter().zip(values).enumerate();
        let given = constants.filter(|(index, _)| entry.is_parameter(*index));
        let given: Vec<_> = given
            .map(|(_, (it, &value))| format!(".{}({})", it.name, it.text(value)))
            .collect();
        let (module, name) = (&names[*place], &instance.name);
        let opening = match given.is_empty() {
            true => line(&format!("{module} {name} ("), 1),
            false => {
                line(&format!("{module} #("), 1)
                    + &line(&given.join(", "), 2)
                    + &line(&format!(") {name} ("), 1)
            }
        };
        let connections: Vec<_> = instance
            .connections
            .iter()
            .map(|it| (it.clone(), ""))
            .collect();
        comment(&instance.about, 1) + &opening + &listed(&connections, 2) + "    );\n"
    }
}
