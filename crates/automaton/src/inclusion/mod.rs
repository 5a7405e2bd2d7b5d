//! Inclusion and equivalence on the fly, by a [`search`] over pairs of a left state and a right subset.
//! Exponential at worst.
//!
//! The search starts again in two cases:
//!
//! - The left states move together, and have a DFA no larger than themselves. It goes on with that, or
//!   [walks in lockstep](lockstep) if the right automaton has one too.
//! - It takes long. It then also drops each pair whose subset simulates its state (Abdulla et al. 2010).

mod antichains;
mod frontier;
mod lockstep;
mod search;

use std::ops::ControlFlow;

use alphabet::{ClassId, Word};
use limits::{Budget, LimitError, Limits};

use crate::align::align_and_merge;
use crate::epsilon::epsilon_free;
use crate::sets::{self, Job, LazyDfa, Stepper};
use crate::{Dfa, Nfa, Simulation, determinize, simulation};
use search::Search;

/// With more pairs than this for each subset, the left states probably move together, as in a DFA.
const CROWDED: usize = 2;
/// A search with fewer pairs is over before a DFA is built.
const FEWEST_PAIRS: usize = 512;
/// The steps that looking for a small DFA may take, for each edge.
const STEPS_FOR_AN_EDGE: usize = 100;
/// With fewer edges, a DFA is there before a second thread has started.
const FEWEST_SHARED: usize = 10_000;
/// The steps of the plain search, and then of the simulation, before each is given up.
const STEPS_OF_THE_PLAIN_SEARCH: u64 = 150_000_000;
const STEPS_OF_THE_SIMULATION: u64 = 600_000_000;

/// One of two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The first.
    Left,
    /// The second.
    Right,
}

/// A shortest word on which two automata disagree.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Counterexample {
    /// The word.
    pub word: Word,
    /// The automaton that accepts it.
    pub accepted_by: Side,
}

impl Counterexample {
    /// A word that only one side accepts.
    pub fn new(word: Word, accepted_by: Side) -> Self {
        Self { word, accepted_by }
    }
}

/// `None` if `right` accepts every word of `left`; otherwise a shortest word that only `left` accepts.
///
/// ```
/// use automaton::Nfa;
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let any_a = Nfa::from_edges([0], [(0, 'a', 0)], [0])?;
/// assert_eq!(automaton::inclusion(&even, &any_a)?, None);
/// assert_eq!(automaton::inclusion(&any_a, &even)?, Some("a".into()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn inclusion(left: &Nfa, right: &Nfa) -> Result<Option<Word>, LimitError> {
    let (left, right) = (epsilon_free(left)?, epsilon_free(right)?);
    let (left, right) = align_and_merge(&left, &right)?;
    decide(&left, &right, usize::MAX)
}

/// `None` if the two accept the same words; otherwise a shortest word that only one accepts.
///
/// ```
/// use automaton::{Nfa, Side};
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let any_a = Nfa::from_edges([0], [(0, 'a', 0)], [0])?;
/// let found = automaton::equivalence(&even, &any_a)?.unwrap();
/// assert_eq!((found.word, found.accepted_by), ("a".into(), Side::Right));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn equivalence(left: &Nfa, right: &Nfa) -> Result<Option<Counterexample>, LimitError> {
    let (left, right) = (epsilon_free(left)?, epsilon_free(right)?);
    let (left, right) = align_and_merge(&left, &right)?;
    let found = |accepted_by| move |word| Counterexample { word, accepted_by };
    let forward = decide(&left, &right, usize::MAX)?;
    let backward = decide(&right, &left, forward.as_ref().map_or(usize::MAX, |word| word.len()))?;
    Ok(backward.map(found(Side::Right)).or(forward.map(found(Side::Left))))
}

/// Whether `left` accepts a word that `right` does not, among those shorter than that. The two share
/// their alphabet, and have no ε-edge.
#[derive(Clone, Copy)]
struct Question<'a> {
    left: &'a Nfa,
    right: &'a Nfa,
    simulation: Option<&'a Simulation>,
    shorter_than: usize,
}

fn decide(left: &Nfa, right: &Nfa, shorter_than: usize) -> Result<Option<Word>, LimitError> {
    let plain = Question { left, right, simulation: None, shorter_than };
    let answer = Limits::attempt(u64::MAX, STEPS_OF_THE_PLAIN_SEARCH, || sets::run(right, plain))?;
    if let Some(answer) = answer {
        return Ok(answer);
    }
    let simulation =
        Limits::attempt(u64::MAX, STEPS_OF_THE_SIMULATION, || simulation(left, right))?;
    sets::run(right, Question { simulation: simulation.as_ref(), ..plain })
}

impl Job for Question<'_> {
    type Output = Result<Option<Word>, LimitError>;

    fn run<S: Stepper>(self, stepper: S) -> Self::Output {
        let budget = &mut Budget::new("the inclusion check");
        let mut subsets = LazyDfa::new(stepper);
        let mut search = Search::new(self, &mut subsets);
        // A simulation is about the states as they are.
        if self.simulation.is_some() || self.left.is_deterministic() {
            return search.finish(budget);
        }
        let fewest_pairs = self.left.state_count().min(FEWEST_PAIRS);
        while search.expanded_pairs() <= fewest_pairs.max(CROWDED * search.expanded_subsets()) {
            if let ControlFlow::Break(answer) = search.advance(budget)? {
                return Ok(answer);
            }
        }
        match small_dfas(self.left, self.right)? {
            (Some(left), Some(right)) => {
                lockstep::only_in_left(&left, &right, self.shorter_than, budget)
            }
            (Some(left), None) => {
                drop(search);
                Search::new(Question { left: &left, ..self }, &mut subsets).finish(budget)
            }
            (None, _) => search.finish(budget),
        }
    }
}

/// The DFA of `left` if it is no larger. Where a second thread pays, that of `right` likewise.
fn small_dfas(left: &Nfa, right: &Nfa) -> Result<(Option<Dfa>, Option<Dfa>), LimitError> {
    let steps = (STEPS_FOR_AN_EDGE * left.edge_count()) as u64;
    let attempt = |nfa: &Nfa| Limits::attempt(nfa.state_count() as u64, steps, || determinize(nfa));
    if left.edge_count().min(right.edge_count()) < FEWEST_SHARED {
        return Ok((attempt(left)?, None));
    }
    let (first, second) = limits::join(|| attempt(left), || attempt(right));
    Ok((first?, second?))
}

/// A word that is easy to read, from its classes, last first.
fn spell(nfa: &Nfa, backward: &[ClassId]) -> Word {
    backward
        .iter()
        .rev()
        .filter_map(|&class| nfa.alphabet().class(class).representative())
        .collect()
}
