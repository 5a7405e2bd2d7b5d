//! The first stage: other automata for the language, on which elimination may do better.

mod chance;
mod cut;
mod regroup;
pub(crate) mod residual;
pub(crate) mod table;
mod universal;
