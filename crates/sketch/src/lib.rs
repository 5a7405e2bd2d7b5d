//! What the readers and the writers of automata files share.
//!
//! A reader is told its [`Options`], and fills a [`Sketch`] with states by name and labels as text.
//! The sketch knows the vocabulary of labels, and warns where the result looks like a misreading. A
//! writer fills an [`Output`]. Neither knows another format, and a weight is text to both.
//!
//! ```
//! use sketch::{Options, Sketch, Warnings};
//!
//! let (options, mut warnings) = (Options::default(), Warnings::default());
//! let mut sketch = Sketch::new(&options, &mut warnings);
//! let (start, end) = (sketch.state("start"), sketch.state("end"));
//! sketch.add_typed(start, "a, 0-9", end)?;
//! sketch.initial.push(start);
//! assert_eq!(sketch.build()?.edge_count(), 2);
//! assert!(warnings.list[0].message.starts_with("no state is marked as final"));
//! # Ok::<(), sketch::Fault>(())
//! ```

mod error;
pub mod label;
mod options;
mod output;
mod sketch;
mod template;
mod vocabulary;
mod warnings;
mod weight;

pub use error::{Cause, Fault, at_line, malformed, shown, unsupported};
pub use options::{Construction, Labels, Options};
pub use output::{
    MOST_LISTED, Output, Refusal, VERSIONS, Written, cannot_hold, distinct_names, has_lone_state,
    listed, unread_classes,
};
pub use sketch::{
    End, Key, LineReader, Noted, Sketch, Stored, Weighted, doubt_bare_labels, read_lines,
};
pub use template::{Filled, Layout, Template, Templates, content_lines, first_line, lines_with};
pub use vocabulary::{BLANK, Sign, is_misleading_word, share_an_alphabet};
pub use warnings::{Warning, Warnings};
pub use weight::{
    Spelled, check_semiring, in_braces, is_weight, spelled_arrows, split_weight, starts_with_weight,
};
