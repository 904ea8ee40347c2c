//! The glass in front of a controller.
