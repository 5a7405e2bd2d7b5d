//! Where the states, arrows and labels of a state diagram go, and what the labels say. SVG, TikZ and
//! JFLAP's files are all written from one [`Diagram`].
//!
//! No label touches another label, a state or an arrow, and no arrow crosses a state.
//!
//! ```
//! use automaton::NfaBuilder;
//! use diagram::{Diagram, Options};
//!
//! let mut builder = NfaBuilder::new();
//! let (p, q) = (builder.add_state(), builder.add_state());
//! builder.add_initial(p).add_final(q).add_edge(p, ' ', q).add_edge(p, 'a', q);
//! let diagram = Diagram::new(&builder.build()?, &Options::default())?;
//! assert_eq!(diagram.arrows[0].caption, "␣, a");
//! assert!(diagram.states[0].area.centre.x < diagram.states[1].area.centre.x);
//! # Ok::<(), limits::LimitError>(())
//! ```

mod caption;
mod chords;
mod clearance;
mod diagram;
mod dual;
mod geometry;
mod graphviz;
mod layers;
mod layout;
mod options;
mod straighten;

pub use caption::{caption, captions, shown_name, visible};
pub use chords::{Chord, places_for_chords};
pub use diagram::{Arrow, Diagram, FONT_SIZE, State, check_size};
pub use dual::syntax_diagram;
pub use geometry::{Area, Curve, Point};
pub use graphviz::run_graphviz;
pub use limits::{self, LimitError, Limits};
pub use options::{Layout, Options};
