//! The ILI9335.
