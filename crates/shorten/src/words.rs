//! A pattern for a list of words, with which a search finds the longest word that starts at a place.
//!
//! `cat`, `catalog` and `dog` give `cat(alog)?|dog`. `cat|catalog|dog` has the same words, but a
//! search with it finds only `cat` in `catalog`.
//!
//! The minimal DFA is written out so that all the branches of a choice start with different letters,
//! and stopping is the last choice. Branches that must meet again share what follows, which the
//! tree of post-dominators tells. This is linear in the result, and that is at most as long as the
//! list. For a small list the usual search may find a shorter pattern, which is taken if it is proved
//! to have the same matches.

use std::cmp::Reverse;

use automaton::{Nfa, StateId};
use backtrack::{Cost, MatchError};
use indexmap::IndexMap;
use limits::{Budget, LimitError, Limits};
use regex_ast::{Arena, ExprId, Identities, Node, Regex};
use rustc_hash::FxBuildHasher;

use crate::{Error, Options, from_automaton};

const TASK: &str = "the pattern for the word list";
/// The search takes about a second for a DFA of this size.
const MOST_STATES_SEARCHED: usize = 3000;
/// The proof that its result has the same matches gets half as long. Without one it is not taken.
const MOST_STEPS_TO_COMPARE: u64 = 500_000_000;

/// A short expression for a finite language. As a pattern it tries a longer word before its prefix,
/// and is linear in a backtracking engine. An infinite language gets what [`from_automaton`] gives.
///
/// ```
/// let dfa = minimize::dfa_of_words(["cat", "dog", "catalog"])?;
/// assert_eq!(shorten::from_words(&dfa, Default::default())?.to_string(), "cat(alog)?|dog");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Limit`] if a limit stops it. The result that keeps within the cost may be the one that
/// is too large.
pub fn from_words(nfa: &Nfa, options: Options) -> Result<Regex, Error> {
    let minimal;
    let dfa = if is_in_order(nfa) {
        nfa
    } else if automaton::is_finite(nfa)? {
        minimal = minimize::minimal_dfa(nfa)?;
        &minimal
    } else {
        return from_automaton(nfa, options);
    };
    let is_pattern = options.dialect.syntax.is_pattern();
    let plain = Writer::new(dfa).write()?;
    if dfa.state_count() > MOST_STATES_SEARCHED {
        return Ok(if is_pattern { plain } else { plain.with_options_as_sums()? });
    }
    let searched = from_automaton(dfa, options.with_backtracking(Cost::Linear))?;
    if !is_pattern {
        return Ok(searched);
    }
    let length = |regex: &Regex| regex.printed_length(options.dialect).unwrap_or(u64::MAX);
    if length(&searched) < length(&plain) {
        for candidate in [searched.clone(), longest_first(&searched)?] {
            if has_same_matches(&candidate, &plain)? {
                return Ok(candidate);
            }
        }
    }
    Ok(plain)
}

/// Whether it is a DFA whose edges all lead to later states, and on to a final one.
fn is_in_order(nfa: &Nfa) -> bool {
    nfa.is_deterministic()
        && nfa.all_edges().all(|(state, edge)| state < edge.target)
        && nfa.states().all(|state| nfa.is_final(state) || !nfa.edges(state).is_empty())
}

/// With the terms of each sum in the order of their longest words.
fn longest_first(regex: &Regex) -> Result<Regex, LimitError> {
    let source = regex.arena();
    let mut arena = Arena::new(Identities::None);
    let mut longest: Vec<u64> = Vec::new();
    let mut copies: Vec<ExprId> = Vec::new();
    for (id, node) in source.nodes() {
        let lengths = node.children().map(|child| longest[child.index()]);
        longest.push(match (node, node.as_repeat()) {
            (Node::Letter(_), _) => 1,
            (Node::Product(..), _) => lengths.sum(),
            (_, Some((_, bounds))) => lengths.sum::<u64>() * u64::from(bounds.max.unwrap_or(1)),
            _ => lengths.max().unwrap_or(0),
        });
        copies.push(match node {
            Node::Letter(label) => arena.letter(source.label(label).clone()),
            Node::Sum(..) => {
                let mut terms: Vec<ExprId> = source.operands(id).collect();
                terms.sort_by_key(|term| Reverse(longest[term.index()]));
                arena.sum_of(&terms.iter().map(|term| copies[term.index()]).collect::<Vec<_>>())
            }
            _ => arena.add(node.map(|child| copies[child.index()])),
        });
    }
    arena.extract(copies[regex.root().index()])
}

fn has_same_matches(left: &Regex, right: &Regex) -> Result<bool, LimitError> {
    let (Ok(left), Ok(right)) = (left.to_pattern(), right.to_pattern()) else { return Ok(false) };
    let compare = || match backtrack::compare_matches(&left, &right) {
        Err(MatchError::Limit(limit)) => Err(limit),
        outcome => Ok(matches!(outcome, Ok(None))),
    };
    Ok(Limits::attempt(u64::MAX, MOST_STEPS_TO_COMPARE, compare)? == Some(true))
}

/// A state, or the end of the word.
type Place = Option<StateId>;
/// How far a branch has come, and the factors that it has read.
type Branch = (Place, Vec<ExprId>);

#[derive(Clone, Copy)]
struct Written {
    /// The nearest place that every way from the state to the end passes.
    meeting: Place,
    /// How many such places there are.
    depth: u32,
    /// The words from the state to that place.
    expression: ExprId,
}

struct Writer<'a> {
    dfa: &'a Nfa,
    arena: Arena,
    written: Vec<Written>,
    budget: Budget,
}

impl<'a> Writer<'a> {
    fn new(dfa: &'a Nfa) -> Self {
        let unwritten = Written { meeting: None, depth: 0, expression: ExprId::ZERO };
        let written = vec![unwritten; dfa.state_count()];
        Self { dfa, arena: Arena::new(Identities::Trivial), written, budget: Budget::new(TASK) }
    }

    fn write(mut self) -> Result<Regex, LimitError> {
        let dfa = self.dfa;
        let mut order: Vec<StateId> = dfa.states().rev().collect();
        if !is_in_order(dfa) {
            let successors = |state| dfa.edges(state).iter().map(|edge| edge.target);
            order = automaton::strong_components(dfa.state_count(), successors).concat();
        }
        for state in order {
            self.written[state.index()] = self.write_state(state)?;
        }
        let Some(&start) = dfa.initial().first() else { return self.arena.extract(ExprId::ZERO) };
        let mut factors = Vec::new();
        let mut place = Some(start);
        while let Some(state) = place {
            factors.push(self.written[state.index()].expression);
            place = self.written[state.index()].meeting;
        }
        let whole = self.arena.product_of(&factors);
        self.arena.extract(whole)
    }

    fn depth(&self, place: Place) -> u32 {
        place.map_or(0, |state| self.written[state.index()].depth)
    }

    /// Follows the branches of a state, the furthest from the end first, until they are one.
    fn write_state(&mut self, state: StateId) -> Result<Written, LimitError> {
        let mut branches: Vec<Branch> = Vec::new();
        for arrow in self.dfa.merged_arrows(state) {
            let letter = self.arena.letter(arrow.label.unwrap_or_default());
            branches.push((Some(arrow.target), vec![letter]));
        }
        let may_stop = self.dfa.is_final(state);
        loop {
            self.arena.charge(&mut self.budget, branches.len())?;
            let deepest = branches.iter().map(|branch| self.depth(branch.0)).max().unwrap_or(0);
            if deepest == 0 || branches.len() == 1 && !may_stop {
                break;
            }
            for (place, factors) in &mut branches {
                if let Some(next) = place
                    .map(|next| self.written[next.index()])
                    .filter(|next| next.depth == deepest)
                {
                    factors.extend((next.expression != ExprId::ONE).then_some(next.expression));
                    *place = next.meeting;
                }
            }
            branches = self.joined(branches);
        }
        let meeting = branches.first().and_then(|branch| branch.0);
        let terms: Vec<ExprId> =
            branches.iter().map(|branch| self.arena.product_of(&branch.1)).collect();
        let sum = self.arena.sum_of(&terms);
        let expression = match may_stop {
            true if terms.is_empty() => ExprId::ONE,
            true => self.arena.add(Node::Optional(sum)),
            false => sum,
        };
        Ok(Written { meeting, depth: self.depth(meeting) + 1, expression })
    }

    /// With the branches that have come to one place as one.
    fn joined(&mut self, branches: Vec<Branch>) -> Vec<Branch> {
        let mut by_place: IndexMap<Place, Vec<Vec<ExprId>>, FxBuildHasher> = IndexMap::default();
        for (place, factors) in branches {
            by_place.entry(place).or_default().push(factors);
        }
        let mut joined = Vec::new();
        for (place, mut products) in by_place {
            if products.len() > 1 {
                let terms: Vec<ExprId> =
                    products.iter().map(|factors| self.arena.product_of(factors)).collect();
                products = vec![vec![self.arena.sum_of(&terms)]];
            }
            joined.extend(products.pop().map(|factors| (place, factors)));
        }
        joined
    }
}
