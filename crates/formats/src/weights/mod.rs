//! Files with weights. The `text` format, JSON and AT&T hold them, and the pictures show them.

mod numbers;
mod picture;
mod read;
mod spelled;
mod write;

pub use picture::weighted_picture;
pub use read::{WeightedDocument, read_weighted, read_weighted_text, stated_weights};
pub use write::{write_weighted, write_weighted_expression};
