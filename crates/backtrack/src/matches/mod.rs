//! Whether two patterns find the same matches, with the same groups, in every text.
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

use alphabet::SymbolSet;
use limits::LimitError;
use pattern::{AfterEmpty, Anchor, Engine, Group, Node, NodeId, Pattern, Use, Winner};
use rustc_hash::FxHashMap;

use self::explore::{Context, Explorer, Side, Witness};
pub use self::finder::Finder;
pub use self::found::{Attempt, Difference, Found};
use self::joint::{Groups, Joint};
pub use self::marked::{Extent, GroupEdge, marked_texts};
use self::run::Run;
use crate::compile::{Manner, Root, Search, compile_for_matches};
use crate::graph::Graph;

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
    /// One engine reports the longest match, and the other pattern does not start where a search
    /// would.
    #[error(r"a POSIX pattern cannot be compared with one that is sticky or has \K")]
    MixedRules,
    /// The two differ in a try that the engine may or may not make.
    #[error(r"it is not known whether the matches agree in this use, as can happen with \K or the flag y; they differ in another")]
    Unknown,
    /// Only JavaScript has a rule for these that does not depend on the start.
    #[error("a group that captures is not supported in a look-behind of varying width, for {0}")]
    GroupBehind(Engine),
    /// A limit was reached.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

/// A shortest text in which two patterns find different matches or groups, if there is one.
///
/// It covers what the [use](pattern::Options::with_use) that the first pattern names can see. With none
/// named, it covers every use, from any position. Each pattern is run as its own engine would, and
/// groups are compared by number. Between POSIX and another engine, only whole matches are.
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
        let usage = left.options().named_use();
        let difference = self.compare_trees([left, right], usage)?;
        let may_tell = left.options().engine == right.options().engine
            && left.counts_bytes() == right.counts_bytes()
            && !left.text().is_empty()
            && !right.text().is_empty();
        if difference.is_some() || !may_tell || !(left.needs_stand_ins() || right.needs_stand_ins())
        {
            return Ok(difference);
        }
        let difference =
            self.compare_trees([&left.with_stand_ins()?, &right.with_stand_ins()?], usage)?;
        let Some(mut difference) = difference else { return Ok(None) };
        if left.counts_bytes() {
            difference.text = pattern::stand_ins_for_bytes(&difference.text);
        }
        Ok(Some(Difference { has_surrogates: true, ..difference }))
    }

    fn compare_trees(
        &mut self,
        patterns: [&Pattern; 2],
        usage: Option<Use>,
    ) -> Result<Option<Difference>, MatchError> {
        let roots = self.roots(patterns)?;
        if self.agree_by_parts(roots)? {
            return Ok(None);
        }
        let unseen =
            patterns[0].options().engine.unseen().union(&patterns[1].options().engine.unseen());
        let (tree, roots) = self.joint.extract(roots);
        let (graph, starts) = compile_for_matches(&tree, roots, &unseen)?;
        self.spent += STEPS_PER_POINT * graph.points.len() as u64;
        let sides = [0, 1].map(|side| Side { root: roots[side], starts: starts[side] });
        let mut differ = |context| match self.explore(&graph, &unseen, sides, context)? {
            Some(witness) => Ok::<_, LimitError>(Some(seen(&graph, sides, witness, usage)?)),
            None => Ok(None),
        };
        let shown = |outcome: Option<Option<Difference>>| {
            outcome.map(|seen| seen.ok_or(MatchError::Unknown)).transpose()
        };
        if let Some(usage @ (Use::Whole | Use::Prefix)) = usage {
            return shown(differ(Context::Use(usage))?);
        }
        // What agrees at every try agrees at those that an engine makes, and is far easier to prove.
        let may_be_empty =
            usage != Some(Use::Search) && roots.iter().any(|root| tree.may_be_empty(root.node));
        let rules = roots.map(Root::after_empty);
        let tries_again = may_be_empty && rules == [AfterEmpty::TriesAgain; 2];
        let anywhere =
            differ(if tries_again { Context::AnywhereAndAgain } else { Context::Anywhere })?;
        let is_followed = usage == Some(Use::Search) || !starts[0].has_whole_search;
        let go_on_alike = !may_be_empty || rules[0] == rules[1];
        match anywhere {
            None if go_on_alike => Ok(None),
            // No try differs on a shorter text, so no use does.
            Some(Some(difference)) if usage.is_none() || !is_followed || go_on_alike => {
                Ok(Some(difference))
            }
            _ if is_followed => shown(differ(Context::Use(usage.unwrap_or(Use::All)))?),
            _ => Err(MatchError::Unknown),
        }
    }

    fn explore(
        &mut self,
        graph: &Graph,
        unseen: &SymbolSet,
        sides: [Side; 2],
        context: Context,
    ) -> Result<Option<Witness>, LimitError> {
        let mut explorer = Explorer::new(graph, unseen);
        let outcome = explorer.explore(sides, context);
        self.spent += explorer.spent();
        outcome
    }

    /// The steps of all its comparisons so far, those that reached a limit included.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    fn roots(&mut self, patterns: [&Pattern; 2]) -> Result<[Root; 2], MatchError> {
        let [left, right] = patterns;
        let winners = patterns.map(|pattern| pattern.matching().winner);
        let is_mixed = winners[0] != winners[1] && winners.contains(&Winner::Longest);
        if is_mixed && patterns.iter().any(|pattern| pattern.is_sticky() || keeps(pattern)) {
            return Err(MatchError::MixedRules);
        }
        let groups = if is_mixed { Groups::Dropped } else { Groups::Kept };
        let mut roots = [
            root(left, self.joint.add_pattern(left, groups)?),
            root(right, self.joint.add_pattern(right, groups)?),
        ];
        self.spent += joint::STEPS_PER_NODE * (left.nodes().len() + right.nodes().len()) as u64;
        if !is_mixed {
            roots[1].manner = like(right, roots[1].manner, roots[0].manner);
            roots[0].manner = like(left, roots[0].manner, roots[1].manner);
        }
        Ok(roots)
    }
}

/// The plainest way to see that the two differ on a text, in `usage` or with none in any.
fn seen(
    graph: &Graph,
    sides: [Side; 2],
    witness: Witness,
    usage: Option<Use>,
) -> Result<Option<Difference>, LimitError> {
    let Witness { text, start } = witness;
    let ways = match usage {
        Some(Use::Whole) => vec![(Use::Whole, Attempt::Whole)],
        Some(usage) => vec![(usage, Attempt::Search(0))],
        None => vec![
            (Use::Search, Attempt::Search(0)),
            (Use::Whole, Attempt::Whole),
            (Use::Search, Attempt::Search(start)),
            (Use::All, Attempt::Search(0)),
            (Use::All, Attempt::Search(start)),
        ],
    };
    let mut run = Run::new(graph, &text)?;
    for (usage, attempt) in ways {
        let [left, right] = sides.map(|side| run.seen(side.root, side.starts, usage, attempt));
        let (left, right) = (left?, right?);
        if left != right {
            let matches_before =
                left.iter().zip(&right).take_while(|(left, right)| left == right).count();
            let found = [left, right].map(|all| all.into_iter().nth(matches_before));
            return Ok(Some(Difference {
                text,
                has_surrogates: false,
                usage,
                attempt,
                matches_before,
                found,
            }));
        }
    }
    Ok(None)
}

/// `own`, with those rules of `other` that make no difference to `pattern`. Under one manner two
/// patterns share their points, and can be compared by their parts.
fn like(pattern: &Pattern, mut own: Manner, other: Manner) -> Manner {
    let (Some(matching), Some(mut common)) = (own.matching, other.matching) else { return own };
    let mut has_group: Vec<bool> = Vec::new();
    let (mut has_empty_turn, mut repeats_group) = (false, false);
    for (_, node) in pattern.nodes() {
        let is_within = node.children().iter().any(|child| has_group[child.index()]);
        if let Node::Repeat(body, repeat) = node {
            has_empty_turn |= pattern.may_be_empty(*body);
            repeats_group |= is_within && repeat.max != Some(1);
        }
        has_group.push(is_within || matches!(node, Node::Group(_, Group::Capture { .. })));
    }
    if !has_empty_turn {
        own.empty_turn = other.empty_turn;
    }
    if pattern.has_empty_loop() {
        common.winner = matching.winner;
    }
    if repeats_group {
        common.clears_groups = matching.clears_groups;
    }
    if pattern.may_be_empty(pattern.root()) || keeps(pattern) {
        common.after_empty = matching.after_empty;
    }
    Manner { matching: Some(common), ..own }
}

/// Whether it has `\K`.
fn keeps(pattern: &Pattern) -> bool {
    pattern.nodes().any(|(_, node)| *node == Node::Anchor(Anchor::Keep))
}

fn root(pattern: &Pattern, node: NodeId) -> Root {
    let empty_turn = pattern.options().engine.empty_turn();
    let manner = Manner { empty_turn, matching: Some(pattern.matching()) };
    let search = if pattern.is_sticky() { Search::Sticky } else { Search::Onward };
    Root { node, manner, search }
}
