//! The modules of many Verilog files, each kept once, so that a tool works on each once.

use std::collections::HashMap;

/// Modules by their text. They are called `m0`, `m1` and so on.
#[derive(Default)]
pub struct Modules(HashMap<String, usize>);

impl Modules {
    /// Adds the module `top` of a file and all that it holds, and gives its new name.
    pub fn add(&mut self, file: &str, top: &str) -> String {
        let named = |text| {
            let (_, module) = str::split_once(text, "\nmodule ")?;
            Some(module.split_at(module.find([' ', '('])?))
        };
        self.intern(&file.split("endmodule").filter_map(named).collect(), top)
    }

    fn intern(&mut self, bodies: &HashMap<&str, &str>, module: &str) -> String {
        let mut body = String::new();
        for line in bodies[module].lines().map(str::trim) {
            body += &match line.split_once(' ') {
                Some((child, rest)) if rest.ends_with('(') && bodies.contains_key(child) => {
                    format!("{} {rest}\n", self.intern(bodies, child))
                }
                _ => format!("{line}\n"),
            };
        }
        let next = self.0.len();
        format!("m{}", self.0.entry(body).or_insert(next))
    }

    /// All of them, as one file.
    pub fn text(&self) -> String {
        let mut modules: Vec<_> = self.0.iter().collect();
        modules.sort_by_key(|module| module.1);
        let module = |(body, number)| format!("module m{number} {body}endmodule\n");
        modules.into_iter().map(module).collect()
    }
}
