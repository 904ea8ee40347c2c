//! `panelbench export`.

use super::Exit;
use super::common::Out;
use super::driver::DriverArgs;
use super::terminal::{say, shown};
use crate::error::{Error, Result};
use crate::output::Folder;

#[derive(clap::Args)]
pub(super) struct Args {
    /// A design from `panelbench list designs`
    design: String,
    #[command(flatten)]
    out: Out,
    #[command(flatten)]
    driver: DriverArgs,
}

impl Args {
    pub fn execute(self) -> Result<Exit> {
        let design = find(&self.design)?;
        let folder = Folder::new(&self.out.path);
        let file = format!("{design}.v");
        if design == "driver" {
            folder.write(&file, self.driver.verilog()?)?;
        } else {
            self.driver.refuse_for(design)?;
            write_verilog(design, &folder)?;
        }
        say(format!("wrote {}", shown(&folder.path().join(file))));
        Ok(Exit::Pass)
    }
}

/// The names of the designs that can be exported.
pub(super) fn designs() -> Vec<&'static str> {
    let all = panelbench_hdl::designs().iter();
    all.filter_map(|design| design.export.map(|_| design.name))
        .collect()
}

fn find(name: &str) -> Result<&'static str> {
    let found = designs()
        .into_iter()
        .find(|design| design.eq_ignore_ascii_case(name));
    found.ok_or_else(|| {
        let cure = format!("use one of {}", designs().join(", "));
        Error::input(format!("unknown design `{name}`"), cure)
    })
}

/// Writes `DESIGN.v`, and returns that name.
pub(super) fn write_verilog(design: &str, folder: &Folder) -> Result<String> {
    let file = format!("{design}.v");
    folder.write(&file, panelbench_engines::verilog(design)?)?;
    Ok(file)
}
