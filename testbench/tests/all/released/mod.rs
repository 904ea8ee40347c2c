//! Stands for programs and vectors that were written against the first release, commit 7224eac.
//!
//! These tests use nothing newer, and pass on that commit too. If a change makes one fail to compile
//! or to pass, mend the change and not the test.

mod exports;
mod hal;
mod library;
mod program;
mod shapes;
mod vectors;
