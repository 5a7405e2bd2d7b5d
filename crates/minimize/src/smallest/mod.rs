//! The search for the NFA with the fewest states, and then the fewest edges.
//!
//! To find the least is PSPACE-complete (Jiang and Ravikumar 1993), so this takes the best of several
//! ways, and tells when it has a proof that none is smaller.
//!
//! 1. Simulation, and the minimal DFAs of the language and of its mirror.
//! 2. If those two are small enough for the language's table: the residual automata, and
//!    [parts of the universal automaton](with_table).
//! 3. Otherwise [look-ahead simulation](crate::look_ahead), and [merging] under a check of inclusion.

mod account;
mod cells;
mod edges;
mod exact;
mod exchange;
mod merging;
mod with_table;

use automaton::{Dfa, LimitError, Nfa, explore, reverse};
use limits::Limits;

use self::account::{Account, TASK};
use crate::look_ahead::reduce_by_look_ahead;
use crate::universal::{MOST_STATES, Table};
use crate::{minimal_dfa, reduce, reduce_by_simulation};

/// A table may have a cell for so many steps: 25 million by default, which take a fifth of a second.
const STEPS_FOR_A_CELL: u64 = 20;
/// While a table is built, each set cell takes four bytes.
const MOST_CELLS: u64 = 100_000_000;

/// The NFA with the fewest states found for the language of `nfa`, and then the fewest edges.
///
/// It is trim, has no ε-edge, and may have several initial states. It has no more states than
/// [`reduce_by_simulation`] leaves, or than the minimal DFA, where the limits let those be found. The
/// same input and options always give the same result.
///
/// ```
/// use minimize::{Nfa, SearchOptions};
///
/// // Two different letters of a, b and c.
/// let pairs = ["ab", "ac", "ba", "bc", "ca", "cb"];
/// let smallest = minimize::smallest_nfa(&*minimize::dfa_of_words(pairs)?, SearchOptions::default())?;
/// assert_eq!(smallest.automaton.state_count(), 5);
/// assert!(smallest.is_minimal());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops even [`reduce`]. Any later stage that passes one is left out.
pub fn smallest_nfa(nfa: &Nfa, options: SearchOptions) -> Result<Smallest, LimitError> {
    search_from(nfa, 0, options)
}

/// The settings of [`smallest_nfa`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SearchOptions {
    /// About the most steps to search for. The default is 500 million, which is a second at most.
    pub steps: u64,
}

impl Default for SearchOptions {
    fn default() -> Self {
        Self { steps: 500_000_000 }
    }
}

impl SearchOptions {
    /// Sets [`steps`](Self::steps).
    #[must_use]
    pub fn with_steps(self, steps: u64) -> Self {
        Self { steps }
    }
}

/// A small NFA, and how small one can be.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Smallest {
    /// The smallest that was found.
    pub automaton: Nfa,
    /// It is proved that no NFA of the language has fewer states than this.
    pub lower_bound: usize,
}

impl Smallest {
    /// Whether it is proved to have the fewest states. Its edges are only the fewest found.
    pub fn is_minimal(&self) -> bool {
        self.states() <= self.lower_bound
    }

    /// What another search makes of it. Its automaton is no larger, and its bound no lower.
    ///
    /// # Errors
    ///
    /// As for [`smallest_nfa`].
    pub fn improved(&self, options: SearchOptions) -> Result<Self, LimitError> {
        search_from(&self.automaton, self.lower_bound, options)
    }

    fn states(&self) -> usize {
        self.automaton.state_count()
    }

    fn offer(&mut self, nfa: Nfa) {
        if size(&nfa) < size(&self.automaton) {
            self.automaton = nfa;
        }
    }
}

/// What is made small, in this order.
fn size(nfa: &Nfa) -> (usize, usize, usize, usize) {
    (nfa.state_count(), nfa.arrow_count(), nfa.edge_count(), nfa.initial().len())
}

/// `lower_bound` is known already.
fn search_from(
    nfa: &Nfa,
    mut lower_bound: usize,
    options: SearchOptions,
) -> Result<Smallest, LimitError> {
    let automaton = automaton::with_merged_classes(nfa, |nfa| {
        let best = search(nfa, lower_bound, options.steps)?;
        lower_bound = best.lower_bound;
        breadth_first(&best.automaton)
    })?;
    Ok(Smallest { automaton, lower_bound })
}

fn search(nfa: &Nfa, known_bound: usize, steps: u64) -> Result<Smallest, LimitError> {
    let mut reduced = reduce(&*automaton::without_epsilon(nfa)?)?;
    if let Some(smaller) = Limits::attempt(u64::MAX, u64::MAX, || reduce_by_simulation(&reduced))? {
        reduced = smaller;
    }
    // The states along a shortest word all differ, or a shorter one would skip some.
    let along_a_word = automaton::shortest_word(&reduced)?.map_or(0, |word| word.len() + 1);
    let mut best =
        Smallest { automaton: reduced.clone(), lower_bound: known_bound.max(along_a_word) };
    if best.states() == 0 {
        return Ok(best);
    }
    let dfa = offer_dfas(&mut best, steps)?;
    let sure = best.automaton.clone();
    let table = Limits::attempt(u64::MAX, u64::MAX, || dfa.as_ref().map(Table::new).transpose())?;
    Limits::attempt(u64::MAX, u64::MAX, || match table.flatten() {
        Some(table) => with_table::search(&table, &reduced, &mut best, steps),
        None => search_without_table(&mut best, steps),
    })?;
    // What the later stages found counts only once it has passed a check that shares no code with them.
    if best.automaton != sure {
        let reference = dfa.as_deref().unwrap_or(&sure);
        let check = || automaton::equivalence(&best.automaton, reference);
        let difference = Limits::attempt(u64::MAX, steps, check)?;
        debug_assert!(!matches!(difference, Some(Some(_))), "the search changed the language");
        if difference != Some(None) {
            best.automaton = sure;
        }
    }
    Ok(best)
}

/// Offers both minimal DFAs. Gives that of the language, if the two are small enough for a table.
fn offer_dfas(best: &mut Smallest, steps: u64) -> Result<Option<Dfa>, LimitError> {
    let attempt = |nfa: &Nfa| Limits::attempt(u64::MAX, steps / 8, || minimal_dfa(nfa));
    let forward = attempt(&best.automaton)?;
    if let Some(dfa) = &forward {
        best.offer(dfa.clone().into());
    }
    let Some(backward) = attempt(&reverse(&best.automaton)?)? else { return Ok(None) };
    best.offer(reverse(&backward)?);
    let cells = |dfa: &Dfa| dfa.state_count() as u64 * backward.state_count() as u64;
    Ok(forward.filter(|dfa| cells(dfa) <= MOST_CELLS.min(steps / STEPS_FOR_A_CELL)))
}

fn search_without_table(best: &mut Smallest, steps: u64) -> Result<(), LimitError> {
    best.offer(reduce_by_look_ahead(&best.automaton, steps / 2)?);
    if best.states() <= MOST_STATES {
        best.offer(merging::merge_and_drop(&best.automaton, &mut Account::new(steps / 2))?);
    }
    Ok(())
}

/// With its states in the order in which a reader meets them.
fn breadth_first(nfa: &Nfa) -> Result<Nfa, LimitError> {
    let initial = nfa.initial().iter().copied();
    let (renumbered, _) = explore(TASK, nfa.alphabet(), initial, |&state, edges| {
        edges.extend(nfa.edges(state).iter().map(|edge| (edge.class, edge.target)));
        Ok(nfa.is_final(state))
    })?;
    Ok(renumbered)
}
