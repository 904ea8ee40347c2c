//! Results as JSON, JUnit XML and a page of HTML. It gives text, and writes no file.
//!
//! ```
//! let panel = panelbench_core::Panel::new("st7789-240x240")?;
//! panel.command(0x29, &[])?;
//!
//! let mut report = panelbench_report::Report::default();
//! report.add_outcome("boot", &panel.finish()?);
//! assert!(report.html().contains("still-asleep"));
//! assert!(report.junit().contains(r#"classname="st7789" name="boot""#));
//! # Ok::<(), panelbench_core::Error>(())
//! ```

#[doc(hidden)]
mod case;
#[doc(hidden)]
mod entry;
mod junit;
mod page;
mod single;
mod summary;
mod text;

#[doc(hidden)]
pub use case::{Case, Standing, Verdict};
#[doc(hidden)]
pub use entry::Entry;
#[doc(hidden)]
pub use page::Exhibit;
#[doc(hidden)]
pub use single::Form;
pub use summary::Report;
#[doc(hidden)]
pub use text::skipped;

/// How the kit signs its files.
#[doc(hidden)]
pub const VERSION: &str = concat!("panelbench ", env!("CARGO_PKG_VERSION"));

/// The version of `report.json`. Keys are added without changing it.
const FORMAT: u32 = 1;

fn to_json(value: &impl serde::Serialize) -> String {
    serde_json::to_string_pretty(value).expect("every key is text") + "\n"
}
