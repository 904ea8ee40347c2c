//! Answers a simulator that is about to fill a memory.

use panelbench_vectors::printable;

use super::super::{Design, Remark};
use crate::error::Result;

impl Design<'_> {
    /// Answers `HEXADECIMAL FIRST DEPTH NAME` with the radix and the path of a file to read.
    pub(in super::super) fn provide_memory(&self, request: &str) -> Result<String> {
        let mut fields = request.trim_end().splitn(4, ' ');
        let mut number = || {
            fields
                .next()
                .and_then(|field| field.parse().ok())
                .unwrap_or(0)
        };
        let (is_hexadecimal, first, depth) = (number() == 1, number(), number());
        let name = printable(fields.next().unwrap_or_default());
        let warn = |cause, cure| {
            self.remarks.borrow_mut().insert(Remark {
                is_warning: true,
                cause,
                cure,
            })
        };
        let Some(path) = super::locate(&name, self.project) else {
            let cause = format!("a memory was left empty: there is no file `{name}`");
            warn(cause, "make it, or name its folder with --include");
            return Ok("--\n".to_owned());
        };
        let shown = printable(&path.to_string_lossy());
        if !path.ends_with(name.trim_start_matches("./")) {
            let cause = format!("`{name}` is read from {shown}");
            let cure = "name its folder with --include to use another";
            self.remarks.borrow_mut().insert(Remark {
                is_warning: false,
                cause,
                cure,
            });
        }
        match super::read(&path, is_hexadecimal, first, depth) {
            Ok(contents) => {
                if let Some(doubt) = contents.doubt {
                    warn(format!("{shown} {doubt}"), "make the two the same size");
                }
                self.sources.write("memory.txt", contents.text)?;
                let radix = if contents.is_hexadecimal { 'h' } else { 'b' };
                Ok(format!(
                    "{radix}{}\n",
                    self.sources.path("memory.txt").display()
                ))
            }
            Err(why) => {
                let cause = format!("a memory was left empty: in {shown}, {why}");
                warn(cause, "write it as for $readmemh, or as .mif, .coe or .mi");
                Ok("--\n".to_owned())
            }
        }
    }
}
