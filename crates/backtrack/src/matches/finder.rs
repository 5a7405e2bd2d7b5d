//! One pattern, compiled for its matches.

use alphabet::SymbolSet;
use limits::LimitError;
use pattern::Pattern;

use super::joint::Joint;
use super::run::Run;
use super::{Attempt, Found, MatchError, root};
use crate::compile::{Root, Starts, compile_for_matches};
use crate::graph::Graph;

/// Finds what a pattern's engine finds. It takes no exponential time, whatever the pattern.
///
/// ```
/// use backtrack::{Attempt, Engine, Finder, Pattern};
///
/// let finder = Finder::new(&Pattern::parse("(?:(a)|b)+", Engine::JavaScript)?)?;
/// let found = finder.find("xab", Attempt::Search(0))?.unwrap();
/// assert_eq!((found.group(0), found.group(1)), (Some(1..3), None));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Finder {
    pub(super) graph: Graph,
    pub(super) root: Root,
    pub(super) starts: Starts,
}

impl Finder {
    /// Compiles a pattern.
    ///
    /// # Errors
    ///
    /// See [`MatchError`].
    pub fn new(pattern: &Pattern) -> Result<Self, MatchError> {
        let mut joint = Joint::default();
        let node = joint.add_pattern(pattern)?;
        let (tree, [root]) = joint.extract([root(pattern, node)]);
        let (graph, [starts]) = compile_for_matches(&tree, [root], &SymbolSet::new())?;
        Ok(Self { graph, root, starts })
    }

    /// The first match in `text`, with its groups.
    ///
    /// # Errors
    ///
    /// If it passes the limit on memory or steps.
    pub fn find(&self, text: &str, attempt: Attempt) -> Result<Option<Found>, LimitError> {
        Run::new(&self.graph, text)?.find(self.root, self.starts, attempt)
    }
}
