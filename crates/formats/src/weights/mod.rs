//! Files with weights. The `text` format, JSON and AT&T hold them, and the pictures show them.

mod json;
mod picture;
mod read;
mod write;

pub use picture::weighted_picture;
pub use read::{WeightedDocument, read_weighted, read_weighted_text, stated_weights};
pub(crate) use read::{
    check_semiring, has_weighted_token, split_weight, starts_with_weight, stated_in,
};
pub(crate) use write::{Spelled, in_braces, spelled_arrows};
pub use write::{write_weighted, write_weighted_expression};
