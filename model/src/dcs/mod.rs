//! The controllers that speak MIPI DCS.
