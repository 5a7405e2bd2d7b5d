//! A part of a pattern, written anew by the search for a short expression.
//!
//! The search knows nothing of an author's classes, so its letters are spelled as the author spelled
//! them wherever that can be.

use alphabet::SymbolSet;
use automaton::Nfa;
use backtrack::Cost;
use limits::{LimitError, Limits};
use pattern::{Builder, Greed, Node, NodeId, Pattern, Repeat};
use regex_ast::{Dialect, Regex};
use shorten::Effort;

use crate::Rule;
use crate::class::Speller;
use crate::edit::Edit;
use crate::view::View;
use crate::write::{self, Piece};

/// What each stage of a search may take, and what a search is charged for each byte of its part.
const MOST_STATES: u64 = 2_000;
const MOST_STEPS: u64 = 20_000_000;
const STEPS_PER_BYTE: u64 = 100_000;
/// A longer result is of no use to anyone.
const LONGEST_RESULT: usize = 2_000;
const MOST_STATES_WRITTEN: usize = 100;
/// Up to this size the default effort takes milliseconds, and often halves the text.
const MOST_STATES_SEARCHED: usize = 20;

/// A short text for the language of `part`, within `cost`. Assertions are taken to hold.
pub(crate) fn rewritten(
    view: &View<'_>,
    part: &[NodeId],
    cost: Cost,
) -> Result<Option<Rewritten>, LimitError> {
    let letters = view.letters_of(part);
    let found = Limits::attempt(MOST_STATES, MOST_STEPS, || {
        let Some(regex) = Regex::from_pattern(&alone(view, part))? else { return Ok(None) };
        written(view, &letters, shorten::from_regex(&regex, options(view, cost)))
    })?;
    Ok(found.flatten())
}

/// A short linear text for the language of an automaton. Its letters are spelled after `letters`.
pub(crate) fn of_automaton(
    view: &View<'_>,
    letters: &[NodeId],
    nfa: &Nfa,
) -> Result<Option<Rewritten>, LimitError> {
    let dfa = minimize::minimal_dfa(nfa)?;
    if dfa.state_count() > MOST_STATES_WRITTEN {
        return Ok(None);
    }
    let effort =
        if dfa.state_count() <= MOST_STATES_SEARCHED { Effort::Default } else { Effort::Fast };
    let options = options(view, Cost::Linear).with_effort(effort);
    written(view, letters, shorten::from_automaton(&dfa, options))
}

fn options(view: &View<'_>, cost: Cost) -> shorten::Options {
    shorten::Options::default()
        .with_dialect(Dialect::from(view.pattern.options()).with_search(false))
        .with_effort(Effort::Fast)
        .with_backtracking(cost)
}

pub(crate) fn steps_of_search(text: &str) -> u64 {
    STEPS_PER_BYTE * text.len() as u64
}

/// Whether the part by itself is known to be linear.
pub(crate) fn is_linear(view: &View<'_>, part: &[NodeId]) -> Result<bool, LimitError> {
    let pattern = alone(view, part);
    Ok(Limits::attempt(u64::MAX, MOST_STEPS, || backtrack::cost_bound(&pattern))?
        == Some(Cost::Linear))
}

/// The alternations that are just languages, the longest runs of such items, and each such repeat.
pub(crate) fn parts(view: &View<'_>) -> Vec<Vec<NodeId>> {
    let is_pure = |id: &NodeId| view.facts(*id).is_pure;
    let wholes = view.alternations().map(|(id, _)| id).chain(view.repeats().map(|(id, ..)| id));
    let mut parts: Vec<Vec<NodeId>> = wholes.filter(is_pure).map(|id| vec![id]).collect();
    for items in view.sequences() {
        parts.extend(
            items.split(|item| !is_pure(item)).filter(|run| run.len() > 1).map(<[_]>::to_vec),
        );
    }
    parts
}

/// The branches of a new text.
#[derive(Clone)]
pub(crate) struct Rewritten(Vec<Piece>);

impl Rewritten {
    /// The edit that puts it in the place of `part`.
    pub fn edit(self, view: &View<'_>, part: &[NodeId]) -> Edit {
        let is_alternation = matches!(view.pattern.node(part[0]), Node::Alternation(_));
        let span = view.span(part[0], part[part.len() - 1]);
        let edit = match (&self.0[..], is_alternation) {
            ([only], true) => write::for_alternation(view, Rule::Language, part[0], only.clone()),
            (_, true) => Edit::new(Rule::Language, span, self.texts().join("|")),
            _ => Edit::new(Rule::Language, span, self.piece().text),
        };
        edit.slowing_if(true)
    }

    pub fn texts(&self) -> Vec<String> {
        self.0.iter().map(|branch| branch.text.clone()).collect()
    }

    pub fn piece(&self) -> Piece {
        if let [only] = &self.0[..] { only.clone() } else { Piece::choice(&self.texts()) }
    }
}

fn alone(view: &View<'_>, part: &[NodeId]) -> Pattern {
    let nodes = view.nodes_of(part);
    let mut builder = Builder::new();
    let mut copies: Vec<NodeId> = Vec::new();
    let copy_of = |copies: &[NodeId], id: &NodeId| copies[nodes.partition_point(|node| node < id)];
    for &id in &nodes {
        let node = view.pattern.node(id);
        let children: Vec<NodeId> =
            node.children().iter().map(|child| copy_of(&copies, child)).collect();
        let copy = match node {
            Node::Letter(set) => Node::Letter(builder.add_set(view.pattern.set(*set).clone())),
            Node::Alternation(_) => Node::Alternation(children),
            Node::Repeat(_, repeat) => {
                Node::Repeat(children[0], Repeat { greed: Greed::Greedy, ..*repeat })
            }
            _ if node.is_look() => Node::Empty,
            _ => Node::Sequence(children),
        };
        copies.push(builder.add(copy));
    }
    let root = builder.add(Node::Sequence(part.iter().map(|id| copy_of(&copies, id)).collect()));
    builder.finish(root)
}

fn written(
    view: &View<'_>,
    letters: &[NodeId],
    found: Result<Regex, shorten::Error>,
) -> Result<Option<Rewritten>, LimitError> {
    match found {
        Ok(regex) => {
            Ok(regex.to_pattern().ok().and_then(|found| as_branches(view, letters, &found)))
        }
        Err(shorten::Error::Limit(limit)) => Err(limit),
        Err(_) => Ok(None),
    }
}

fn as_branches(view: &View<'_>, letters: &[NodeId], found: &Pattern) -> Option<Rewritten> {
    let mut all: Vec<Rewritten> = Vec::new();
    for (_, node) in found.nodes() {
        let piece = |id: &NodeId| all[id.index()].piece();
        let pieces = match node {
            Node::Empty => vec![Piece::default()],
            Node::Letter(set) => vec![Piece::atom(spelled(view, letters, found.set(*set))?)],
            Node::Sequence(items) => {
                vec![Piece::items(items.iter().map(|item| piece(item).text).collect::<String>())]
            }
            Node::Alternation(branches) => {
                branches.iter().flat_map(|branch| all[branch.index()].0.clone()).collect()
            }
            Node::Repeat(body, repeat) => vec![piece(body).repeated(*repeat)],
            Node::Anchor(_) | Node::Flags(_) | Node::Group(..) => return None,
        };
        if pieces.iter().map(|piece| piece.text.len()).sum::<usize>() > LONGEST_RESULT {
            return None;
        }
        all.push(Rewritten(pieces));
    }
    Some(all.swap_remove(found.root().index()))
}

/// As the author spelled the set, or the letters that make it up.
pub(crate) fn spelled(view: &View<'_>, letters: &[NodeId], set: &SymbolSet) -> Option<String> {
    let speller = Speller::at(view, *letters.first()?);
    let mut inside = letters.to_vec();
    inside.retain(|&letter| view.set(letter).is_some_and(|own| own.is_subset(set)));
    // The letters of `\R` were never typed.
    inside.retain(|&letter| !view.pattern.typed(letter).is_empty());
    let is_covered =
        SymbolSet::union_of(inside.iter().filter_map(|&letter| view.set(letter))) == *set;
    let own = is_covered.then(|| speller.union(view, &inside)).flatten();
    own.or_else(|| speller.anew(set)).or_else(|| pattern::print_set(set, view.pattern.options()))
}
