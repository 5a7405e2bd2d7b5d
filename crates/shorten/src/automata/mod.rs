//! The first stage: other automata for the language, on which elimination may do better.

mod anneal;
mod cut;
mod regroup;
pub(crate) mod residual;
mod weigh;
