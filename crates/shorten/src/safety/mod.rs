//! Which terms are safe: within the backtracking cost that the result may have.
//!
//! Elimination keeps the number of paths of each word, and no rewriting adds to it. So the term of
//! an unambiguous automaton is linear, and needs no check. Any other is judged by a bound that
//! holds whatever the order of its branches.

pub mod choice;
mod repair;

use alphabet::SymbolSet;
use backtrack::Cost;
use limits::{Limit, LimitError, Limits, units};
use pattern::{Builder, Greed, Node, NodeId, Pattern, Repeat};
use regex_ast::Regex;
use rustc_hash::FxHashMap;

use crate::search::Search;
use crate::terms::{Optionals, SetId, Shape, Term};

/// What a check is charged: to begin, and for each letter of the unrolled term.
const STEPS_PER_CHECK: u64 = 2_000;
/// A term is not safe if a stage of its check takes more steps than this.
const MOST_STEPS: u64 = 300_000_000;
/// With more letters than this, a check would take longer than shortening does. A list of words needs none.
const MOST_LETTERS_CHECKED: u64 = 100_000;
/// `x?x?` may stand for `x{0,2}` until the ways to read one word have doubled this often.
const MOST_DOUBLINGS: u64 = 8;
/// The character that stands for the first class. All from here on are valid.
const FIRST_STAND_IN: u32 = 0x1_0000;

impl Search {
    pub fn is_safe(&mut self, term: Term) -> Result<bool, LimitError> {
        if self.safety.ceiling == Cost::Exponential {
            return Ok(true);
        } else if let Some(&known) = self.safety.verdicts.get(&term) {
            return Ok(known);
        }
        Ok(!self.is_too_long_to_check(term) && self.check_safety(term)?)
    }

    fn is_too_long_to_check(&self, term: Term) -> bool {
        self.terms.cost(term) > self.safety.longest_checked
    }

    /// Notes a term for the whole language that is not known to be safe.
    pub fn refuse(&mut self, term: Term) {
        let mut shortest = self.safety.shortest_refused;
        self.offer(&mut shortest, term);
        self.safety.shortest_refused = shortest;
    }

    /// Checks the shortest term that was refused, if that was only for its length and it would do far
    /// better than `best`.
    pub fn appeal(&mut self, best: &mut Option<Term>) -> Result<(), LimitError> {
        let Some(term) = self.safety.shortest_refused else { return Ok(()) };
        let length = self.final_cost(term);
        let is_worth_it = best.is_none_or(|best| 2 * length < self.final_cost(best))
            && length <= Limits::current().get(Limit::Length);
        if is_worth_it && !self.safety.verdicts.contains_key(&term) && self.check_safety(term)? {
            *best = Some(term);
        }
        Ok(())
    }

    fn check_safety(&mut self, term: Term) -> Result<bool, LimitError> {
        let folded = self.terms.with_periods(term);
        let (pattern, letters) = self.stand_in(folded);
        let is_safe = is_long_list(&pattern, letters) || {
            self.terms.steps +=
                STEPS_PER_CHECK + 2 * units::ALLOCATE as u64 * letters.min(MOST_LETTERS_CHECKED);
            let bound = Limits::attempt(u64::MAX, MOST_STEPS, || backtrack::cost_bound(&pattern))?;
            self.terms.steps += if bound.is_none() { MOST_STEPS } else { 0 };
            bound.is_some_and(|bound| bound <= self.safety.ceiling)
        };
        self.safety.verdicts.insert(term, is_safe);
        Ok(is_safe)
    }

    /// How the optional turns of a safe term are written, so that it stays safe.
    pub fn optionals(&self, term: Term) -> Optionals {
        if self.safety.ceiling == Cost::Exponential || self.terms.doublings(term) <= MOST_DOUBLINGS
        {
            Optionals::Listed
        } else {
            Optionals::Counted
        }
    }

    /// A pattern with the cost of `root`, and its letters when unrolled. It has one character for
    /// each class, since a class of Unicode is slow to partition.
    fn stand_in(&self, root: Term) -> (Pattern, u64) {
        let mut builder = Builder::new();
        let mut done: FxHashMap<Term, (NodeId, u64)> = FxHashMap::default();
        for term in self.terms.parts(root) {
            let children = self.terms.children(term);
            let nodes: Vec<NodeId> = children.iter().map(|child| done[child].0).collect();
            let mut letters =
                children.iter().map(|child| done[child].1).fold(0, u64::saturating_add);
            let node = match self.terms.shape(term) {
                Shape::One => Node::Empty,
                Shape::Set(set) => {
                    letters = 1;
                    Node::Letter(builder.add_set(self.stand_in_set(set)))
                }
                Shape::Product => Node::Sequence(nodes),
                Shape::Sum => Node::Alternation(nodes),
                Shape::Repeat(_, count) => {
                    let max = count.bounds().max;
                    let repeat =
                        Repeat { min: count.min, max, greed: Greed::Greedy, has_braces: true };
                    letters = letters.saturating_mul(repeat.copies().into());
                    Node::Repeat(nodes[0], repeat)
                }
            };
            done.insert(term, (builder.add(node), letters));
        }
        let (node, letters) = done[&root];
        (builder.finish(node), letters)
    }

    fn stand_in_set(&self, set: SetId) -> SymbolSet {
        let sets = &self.terms.sets;
        // A loop over every character that the engine can meet never fails.
        if sets.are_everything(sets.classes(set)) {
            return SymbolSet::unicode();
        }
        let characters = sets.classes(set).iter().map(|class| {
            char::from_u32(FIRST_STAND_IN + class.index() as u32).unwrap_or(char::MAX)
        });
        SymbolSet::from_ranges(characters.map(|character| (character, character)))
    }
}

/// The cost of an expression as a pattern, if that can be told.
pub(crate) fn cost_of(regex: &Regex) -> Result<Option<Cost>, LimitError> {
    let Ok(pattern) = regex.to_pattern() else { return Ok(None) };
    if is_long_list(&pattern, regex.letters()) {
        return Ok(Some(Cost::Linear));
    }
    let verdict = Limits::attempt(u64::MAX, MOST_STEPS, || backtrack::check(&pattern))?;
    Ok(verdict.and_then(|verdict| verdict.lasting_cost()))
}

/// Whether it has no more ways through it than letters as it is written. No more runs than ways are ever
/// alive, so it is then linear, as a word or a list of words is.
fn is_long_list(pattern: &Pattern, letters: u64) -> bool {
    if letters <= MOST_LETTERS_CHECKED {
        return false;
    }
    // For each node, its ways and its letters.
    let mut counts: Vec<(f64, f64)> = Vec::new();
    for (_, node) in pattern.nodes() {
        let parts = node.children().iter().map(|child| counts[child.index()]);
        let ways = parts.clone().map(|(ways, _)| ways);
        let ways = match node {
            Node::Alternation(_) => ways.sum(),
            Node::Repeat(_, Repeat { max: None, .. }) => return false,
            &Node::Repeat(_, Repeat { min, max: Some(max), .. }) => {
                (f64::from(max - min) + 1.0) * ways.product::<f64>().powf(max.into())
            }
            _ => ways.product(),
        };
        counts.push((ways, parts.map(|(_, letters)| letters).sum::<f64>().max(1.0)));
    }
    let (ways, written) = counts[pattern.root().index()];
    ways <= written
}

/// Says that a limit was reached for the sake of safety.
pub(crate) fn blame(mut error: LimitError) -> LimitError {
    if let LimitError::Exceeded { task, is_for_safety, .. } = &mut error {
        *task = "a pattern within the backtracking cost";
        *is_for_safety = true;
    }
    error
}
