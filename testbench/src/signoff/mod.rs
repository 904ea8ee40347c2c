//! The evidence that our RTL is right: random traffic, coverage, mutants and proofs.

pub(crate) mod coverage;
pub(crate) mod mutate;
pub(crate) mod prove;
pub(crate) mod random;
