//! The panelbench vector format and its suite of cases.
