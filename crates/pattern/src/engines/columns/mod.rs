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
pub use meaning::EmptyTurn;
pub(crate) use meaning::*;
pub(crate) use repeats::*;
