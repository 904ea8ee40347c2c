//! Chooses the files that the top needs, and their order.

use std::collections::BTreeSet;

use super::{File, Language, Project};

impl Project {
    pub(super) fn choose_files(&mut self) {
        // A file of macros or types that the user names may matter in ways that do not show.
        let is_header = |file: &File| {
            let is_template = file.outline.words.contains("your_instance_name")
                || file.path.to_string_lossy().ends_with("_inst.v");
            file.is_named && file.outline.units.is_empty() && !is_template
        };
        let headers = (0..self.files.len()).filter(|&file| is_header(&self.files[file]));
        let (mut needed, mut seen) = (Vec::new(), BTreeSet::new());
        for file in headers.chain([self.top_file]) {
            self.need(file, &mut seen, &mut needed);
        }
        self.needed = needed;
    }

    fn need(&self, number: usize, seen: &mut BTreeSet<usize>, needed: &mut Vec<usize>) {
        if !seen.insert(number) {
            return;
        }
        let outline = &self.files[number].outline;
        for include in self.included.iter().filter(|include| include.0 == number) {
            self.need(include.2, seen, needed);
        }
        // Macros and packages come before the modules that the file uses, which may rely on them.
        for word in &outline.words {
            let provides = |file: &usize| self.files[*file].outline.provides.contains(word);
            if !seen.iter().any(provides)
                && let Some(file) = (0..self.given).find(provides).or_else(|| {
                    (self.given..self.files.len())
                        .find(|file| provides(file) && !word.starts_with('`'))
                })
            {
                self.need(file, seen, needed);
            }
        }
        let is_vhdl = self.files[number].language == Language::Vhdl;
        if !is_vhdl {
            needed.push(number);
        }
        let instances = outline.units.iter().flat_map(|unit| &unit.instances);
        let mut modules: BTreeSet<_> = instances.map(|each| &each.module).collect();
        // A macro may hide an instance.
        let named = self.units().filter(|(file, _)| self.files[*file].is_named);
        modules.extend(
            named
                .map(|(_, unit)| &unit.name)
                .filter(|name| outline.words.contains(*name)),
        );
        for (file, _) in modules
            .into_iter()
            .filter_map(|module| self.definition(module))
        {
            self.need(file, seen, needed);
        }
        if is_vhdl {
            needed.push(number);
            // An architecture or a package's body may have a file of its own.
            let names = outline
                .units
                .iter()
                .map(|unit| &unit.name)
                .chain(&outline.provides);
            for body in names.map(|name| format!("body of {}", name.to_lowercase())) {
                let holds = |file: &usize| self.files[*file].outline.provides.contains(&body);
                if let Some(file) = (0..self.files.len())
                    .find(holds)
                    .filter(|_| !holds(&number))
                {
                    self.need(file, seen, needed);
                }
            }
        }
    }
}
