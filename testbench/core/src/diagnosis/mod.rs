//! From findings to their causes.

mod cause;
mod headline;

pub use cause::{Cause, Illustration, Traffic};
