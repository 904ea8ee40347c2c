//! The simulators that run panelbench's RTL.
