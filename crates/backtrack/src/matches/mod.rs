//! Whether two patterns find the same first match, with the same groups, in every text.
//!
//! At each split the engine's successful run takes the first branch that can succeed, so the winner
//! is deterministic (Frisch and Cardelli 2004). Mark one position of a text for one tag, the start
//! or the end of a group. The marked texts in which the [`winner`] leaves that tag at that position
//! are a regular language, and two patterns agree exactly if theirs are equal. [`explore`] compares
//! them. That is PSPACE-complete, so it is first tried on just the [`parts`] that differ.

mod choices;
mod explore;
mod finder;
mod found;
mod joint;
mod marked;
mod parts;
mod run;
mod tags;
mod winner;

use limits::LimitError;
use pattern::{Engine, NodeId, Pattern, Winner};
use rustc_hash::FxHashMap;

use self::explore::{Context, Explorer};
pub use self::finder::Finder;
pub use self::found::{Attempt, Difference, Found};
use self::joint::Joint;
pub use self::marked::{Extent, GroupEdge, marked_texts};
use self::run::Run;
use crate::compile::{Manner, Root, Search, compile_for_matches};

const TASK: &str = "comparing the matches";

/// What a point of a graph costs to compile and to index, for [`Comparer::spent`].
const STEPS_PER_POINT: u64 = 600;

/// Why the matches of a pattern cannot be told.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MatchError {
    /// POSIX gives the groups a rule of their own.
    #[error(
        "the groups of a POSIX pattern are not supported, since they have a longest-match rule of \
         their own; only whole matches of patterns without parentheses can be compared"
    )]
    PosixGroups,
    /// One engine reports the longest match, and the other the first.
    #[error("a POSIX pattern finds the longest match, so it can be compared only with another")]
    MixedRules,
    /// Only JavaScript has a rule for these that does not depend on the start.
    #[error("a group that captures is not supported in a look-behind of varying width, for {0}")]
    GroupBehind(Engine),
    /// A limit was reached.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// A shortest text in which two patterns find different matches or groups, if there is one.
///
/// It covers a search from any position, and a match of the whole word. Each pattern is run as its
/// own engine would, and groups are compared by number.
///
/// ```
/// use backtrack::{Engine, Pattern, compare_matches};
///
/// let read = |text| Pattern::parse(text, Engine::Python);
/// assert_eq!(compare_matches(&read("(ab|ac)d?")?, &read("(a[bc])d?")?)?, None);
/// let difference = compare_matches(&read("(?:a|ab)?(?:a|ab)")?, &read("(?:a|ab){1,2}")?)?;
/// assert_eq!(difference.unwrap().text, "aba");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// The matches of the engine cannot be told for this pattern, or a limit stops it.
pub fn compare_matches(left: &Pattern, right: &Pattern) -> Result<Option<Difference>, MatchError> {
    Comparer::default().compare(left, right)
}

/// Compares many patterns that have much in common, and remembers what it has proved of their parts.
#[derive(Debug, Default)]
pub struct Comparer {
    joint: Joint,
    /// Whether two parts agree whatever surrounds them.
    parts: FxHashMap<(Manner, [NodeId; 2]), bool>,
    spent: u64,
}

impl Comparer {
    /// As [`compare_matches`].
    ///
    /// # Errors
    ///
    /// See [`MatchError`].
    pub fn compare(
        &mut self,
        left: &Pattern,
        right: &Pattern,
    ) -> Result<Option<Difference>, MatchError> {
        let roots = self.roots(left, right)?;
        if self.agree_by_parts(roots)? {
            return Ok(None);
        }
        let unseen = left.options().engine.unseen();
        let (tree, roots) = self.joint.extract(roots);
        let (graph, starts) = compile_for_matches(&tree, roots, &unseen)?;
        let mut explorer = Explorer::new(&graph, roots[0].manner, &unseen);
        let outcome = explorer.explore(starts, Context::None);
        self.spent += explorer.spent() + STEPS_PER_POINT * graph.points.len() as u64;
        let Some((text, attempt)) = outcome? else { return Ok(None) };
        let mut run = Run::new(&graph, &text)?;
        let mut difference = Difference { text: text.clone(), attempt, found: [None, None] };
        // The plainest way to see it comes first.
        for attempt in [Attempt::Search(0), Attempt::Whole, attempt] {
            if difference.found[0] == difference.found[1] {
                difference.attempt = attempt;
                difference.found = [
                    run.find(roots[0], starts[0], attempt)?,
                    run.find(roots[1], starts[1], attempt)?,
                ];
            }
        }
        Ok(Some(difference))
    }

    /// The steps of all its comparisons so far, those that reached a limit included.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    fn roots(&mut self, left: &Pattern, right: &Pattern) -> Result<[Root; 2], MatchError> {
        let patterns = [left, right];
        let mut roots = [
            root(left, self.joint.add_pattern(left)?),
            root(right, self.joint.add_pattern(right)?),
        ];
        self.spent += joint::STEPS_PER_NODE * (left.nodes().len() + right.nodes().len()) as u64;
        let winners = patterns.map(|pattern| pattern.matching().winner);
        if winners[0] != winners[1] {
            if winners.contains(&Winner::Longest) {
                return Err(MatchError::MixedRules);
            }
            // Where the two rules are one, the patterns can share their points.
            for (pattern, root) in patterns.into_iter().zip(&mut roots) {
                if let Some(matching) = &mut root.manner.matching
                    && !pattern.has_empty_loop()
                {
                    matching.winner = Winner::FirstTried;
                }
            }
        }
        Ok(roots)
    }
}

fn root(pattern: &Pattern, node: NodeId) -> Root {
    let empty_turn = pattern.options().engine.empty_turn();
    let manner = Manner { empty_turn, matching: Some(pattern.matching()) };
    let search = if pattern.is_sticky() { Search::Sticky } else { Search::Onward };
    Root { node, manner, search }
}
