//! Messages whose remedies are values, so that each front can name them in its own terms.
//!
//! A [`Message`] is text with a [`Term`] wherever it tells the user to set or to run something. It
//! displays in the library's words, and a front words it with its own flags, keywords or controls.
//!
//! ```
//! use wording::{Setting, Term, message};
//!
//! let warning = message!["`a,b` is one symbol; ", Setting::Labels.to("list"), " reads two"];
//! assert_eq!(warning.to_string(), "`a,b` is one symbol; the option labels = list reads two");
//!
//! let menu = |term: &Term| match term {
//!     Term::Value(Setting::Labels, value) => format!("Labels ▸ {value}"),
//!     other => other.to_string(),
//! };
//! assert_eq!(warning.worded(menu), "`a,b` is one symbol; Labels ▸ list reads two");
//! ```

mod message;
mod term;

pub use message::{Message, ToMessage};
pub use term::{Bound, Job, Setting, Term};
