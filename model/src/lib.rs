//! Behavioural models of LCD controllers.
