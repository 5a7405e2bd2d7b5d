//! The columns of an engine's table.

mod classes;
mod escapes;
mod flags;
mod groups;
mod meaning;
mod repeats;

pub(crate) use classes::*;
pub(crate) use escapes::*;
pub(crate) use flags::*;
pub(crate) use groups::*;
pub(crate) use meaning::*;
pub use meaning::{AfterEmpty, BehindOrder, EmptyTurn, Matching, Winner};
pub(crate) use repeats::*;
