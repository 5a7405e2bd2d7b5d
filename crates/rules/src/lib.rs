//! Lists of languages that keep their identity, as the routes of a server and the tokens of a lexer do.

mod overlap;

pub use automaton::{self, Nfa};
pub use limits::{self, LimitError, Limits};
pub use overlap::{Places, overlaps};
