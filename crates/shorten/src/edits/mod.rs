//! The third stage: changes to an expression that keep its language.

mod polish;
mod rebuild;
