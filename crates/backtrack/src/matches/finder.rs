//! One pattern, compiled for its matches.

use alphabet::SymbolSet;
use limits::LimitError;
use pattern::Pattern;

use super::joint::{Groups, Joint};
use super::run::Run;
use super::{Attempt, Difference, Found, MatchError, root};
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
        let node = joint.add_pattern(pattern, Groups::Kept)?;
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

    /// The matches that the engine's own loop reports, as `findall` and `replace` do.
    ///
    /// # Errors
    ///
    /// If it passes the limit on memory or steps.
    pub fn find_all(&self, text: &str) -> Result<Vec<Found>, LimitError> {
        Run::new(&self.graph, text)?.find_all(self.root, self.starts, 0)
    }

    /// What it finds where two other patterns differ, when it is used as they were.
    ///
    /// # Errors
    ///
    /// If it passes the limit on memory or steps.
    pub fn find_as_in(&self, difference: &Difference) -> Result<Option<Found>, LimitError> {
        let mut run = Run::new(&self.graph, &difference.text)?;
        let found = run.seen(self.root, self.starts, difference.usage, difference.attempt)?;
        Ok(found.into_iter().nth(difference.matches_before))
    }
}
