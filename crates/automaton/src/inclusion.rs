//! Inclusion and equivalence on the fly, with antichains (De Wulf, Doyen, Henzinger, Raskin 2006).
//!
//! A search over pairs of a left state and a right subset looks for a final state beside a subset
//! with none. Pairs are taken by their depth plus the state's distance to a final one, as in A*, so
//! the word found is a shortest. A pair is dropped when one with the same state and a smaller subset
//! came before it. If the left automaton turns out to have a DFA smaller than itself, the search
//! starts again on that, or [walks in lockstep](crate::lockstep) if the right one has too. If it
//! grows, it starts again and also drops a pair whose subset simulates
//! its state (Abdulla et al. 2010). Exponential at worst.

use std::collections::BTreeMap;

use alphabet::{ClassId, Word};
use limits::{Budget, LimitError, Limits};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::align::align_and_merge;
use crate::arrivals::{Arrivals, FAR};
use crate::epsilon::epsilon_free;
use crate::lockstep::only_in_left;
use crate::sets::{self, EMPTY, Job, LazyDfa, Stepper};
use crate::{Dfa, Nfa, Simulation, StateId, determinize, simulation};

/// With more pairs than this for each subset, the left states probably move together, as in a DFA.
const CROWDED: usize = 2;
/// A search with fewer pairs is over before a DFA is built.
const FEWEST_PAIRS: usize = 512;
/// The steps that looking for a small DFA may take, for each edge.
const STEPS_FOR_AN_EDGE: usize = 100;
/// With fewer edges, a DFA is there before a second thread has started.
const FEWEST_SHARED: usize = 10_000;
/// Past this, a subset of one state is only looked up, or a DFA on the right would take quadratic time.
const LONG_ANTICHAIN: usize = 256;
const STEPS_BETWEEN_CHECKS: usize = 10_000;
/// The steps of the plain search, and then of the simulation, before each is given up.
const PATIENCE: u64 = 150_000_000;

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
pub fn inclusion(left: &Nfa, right: &Nfa) -> Result<Option<Word>, LimitError> {
    let (left, right) = (epsilon_free(left)?, epsilon_free(right)?);
    let (left, right) = align_and_merge(&left, &right)?;
    decide(&left, &right, usize::MAX)
}

/// `None` if the two accept the same words; otherwise a shortest word that only one accepts.
pub fn equivalence(left: &Nfa, right: &Nfa) -> Result<Option<Counterexample>, LimitError> {
    let (left, right) = (epsilon_free(left)?, epsilon_free(right)?);
    let (left, right) = align_and_merge(&left, &right)?;
    let found = |accepted_by| move |word| Counterexample { word, accepted_by };
    let forward = decide(&left, &right, usize::MAX)?;
    let backward = decide(&right, &left, forward.as_ref().map_or(usize::MAX, |word| word.len()))?;
    Ok(backward.map(found(Side::Right)).or(forward.map(found(Side::Left))))
}

fn decide(left: &Nfa, right: &Nfa, shorter_than: usize) -> Result<Option<Word>, LimitError> {
    let plain = Search { left, right, simulation: None, shorter_than };
    if let Some(answer) = Limits::attempt(u64::MAX, PATIENCE, || sets::run(right, plain))? {
        return Ok(answer);
    }
    let simulation = Limits::attempt(u64::MAX, 4 * PATIENCE, || simulation(left, right))?;
    sets::run(right, Search { simulation: simulation.as_ref(), ..plain })
}

#[derive(Clone, Copy)]
struct Search<'a> {
    left: &'a Nfa,
    right: &'a Nfa,
    simulation: Option<&'a Simulation>,
    shorter_than: usize,
}

#[derive(Clone, Copy)]
struct Pair {
    state: StateId,
    subset: StateId,
    size: u32,
    /// The pair that this one came from, and on what: ε for an initial pair.
    parent: u32,
    class: ClassId,
}

/// A pair that was kept, in the list of its left state.
#[derive(Clone, Copy)]
struct Kept {
    signature: u64,
    subset: StateId,
    size: u32,
}

/// Most hold one subset.
type Antichain = SmallVec<[Kept; 1]>;

impl Job for Search<'_> {
    type Output = Result<Option<Word>, LimitError>;

    fn run<S: Stepper>(self, stepper: S) -> Self::Output {
        self.explore(&mut LazyDfa::new(stepper), &mut Budget::new("the inclusion check"))
    }
}

impl Search<'_> {
    fn explore<S: Stepper>(
        self,
        right: &mut LazyDfa<S>,
        budget: &mut Budget,
    ) -> Result<Option<Word>, LimitError> {
        let (left, distances, start) = (
            self.left,
            Arrivals::new(self.left).distances(self.left),
            right.subset(self.right.initial()),
        );
        // By the least length of a word through them, and then by depth.
        let mut waiting: BTreeMap<(usize, usize), Vec<Pair>> = BTreeMap::new();
        for &state in left.initial().iter().filter(|state| distances[state.index()] != FAR) {
            waiting.entry((distances[state.index()] as usize, 0)).or_default().push(Pair {
                state,
                subset: start,
                size: 0,
                parent: 0,
                class: ClassId::EPSILON,
            });
        }
        let (mut pairs, mut kept) =
            (Vec::<Pair>::new(), vec![Antichain::new(); left.state_count()]);
        // The successors of one group, by how much longer their words must be.
        let (mut offers, mut detours, mut offered) = (Vec::<Vec<Pair>>::new(), Vec::new(), 0);
        let mut last_offered = vec![(StateId(FAR), 0); left.state_count()];
        let mut singletons = FxHashSet::default();
        let mut may_determinize = self.simulation.is_none() && !left.is_deterministic();
        while let Some(((length, depth), mut group)) =
            waiting.pop_first().filter(|&((length, _), _)| length < self.shorter_than)
        {
            if let Some(&found) = group
                .iter()
                .find(|pair| length == depth && !right.facts[pair.subset.index()].accepts)
            {
                return Ok(Some(self.spell(&pairs, found)));
            }
            offered -= group.len().min(offered);
            group.sort_unstable_by_key(|pair| pair.size);
            let mut work = 10 * group.len();
            for pair in group {
                let antichain = &mut kept[pair.state.index()];
                let is_new = !self.is_simulated(right, pair)
                    && if pair.size == 1 && antichain.len() >= LONG_ANTICHAIN {
                        singletons.insert((pair.state, pair.subset))
                    } else {
                        keep(antichain, right, pair.subset, &mut work)
                    };
                if is_new {
                    let row = right.expand(pair.subset, &mut work);
                    let mut row = &right.edges[row];
                    for edge in left
                        .edges(pair.state)
                        .iter()
                        .filter(|edge| distances[edge.target.index()] != FAR)
                    {
                        while let [first, rest @ ..] = row
                            && first.class < edge.class
                        {
                            row = rest;
                        }
                        let subset = row
                            .first()
                            .filter(|next| next.class == edge.class)
                            .map_or(EMPTY, |next| next.target);
                        let last = &mut last_offered[edge.target.index()];
                        if last.0 != subset || last.1 > depth {
                            *last = (subset, depth);
                            let detour =
                                depth + 1 + distances[edge.target.index()] as usize - length;
                            if offers.len() <= detour {
                                offers.resize(detour + 1, Vec::new());
                            }
                            detours.extend(offers[detour].is_empty().then_some(detour));
                            offers[detour].push(Pair {
                                state: edge.target,
                                subset,
                                size: right.facts[subset.index()].size,
                                parent: pairs.len() as u32,
                                class: edge.class,
                            });
                            offered += 1;
                        }
                    }
                    pairs.push(pair);
                    work += 10 * left.edges(pair.state).len();
                }
                if work > STEPS_BETWEEN_CHECKS {
                    budget.steps(std::mem::take(&mut work))?;
                    budget.memory(right.bytes() + 36 * pairs.len() + 20 * offered, 1)?;
                }
            }
            budget.steps(work)?;
            budget.states(pairs.len())?;
            budget.memory(right.bytes() + 36 * pairs.len() + 20 * offered, 1)?;
            detours.drain(..).for_each(|detour| {
                waiting.entry((length + detour, depth + 1)).or_default().append(&mut offers[detour])
            });
            let patience = left.state_count().min(FEWEST_PAIRS);
            if may_determinize && pairs.len() > patience.max(CROWDED * right.expanded) {
                may_determinize = false;
                match small_dfas(left, self.right)? {
                    [Some(left), Some(right)] => {
                        return only_in_left(&left, &right, self.shorter_than, budget);
                    }
                    [Some(left), None] => {
                        return Search { left: &left, ..self }.explore(right, budget);
                    }
                    [None, _] => {}
                }
            }
        }
        Ok(None)
    }

    fn is_simulated<S: Stepper>(&self, right: &LazyDfa<S>, pair: Pair) -> bool {
        self.simulation.is_some_and(|simulation| {
            S::decode(right.store.get(pair.subset))
                .into_iter()
                .any(|member| simulation.holds(pair.state, member))
        })
    }

    fn spell(&self, pairs: &[Pair], last: Pair) -> Word {
        let path =
            std::iter::successors(Some(last), |pair| pairs.get(pair.parent as usize).copied());
        let classes: Vec<ClassId> =
            path.map(|pair| pair.class).take_while(|&class| class != ClassId::EPSILON).collect();
        classes
            .into_iter()
            .rev()
            .filter_map(|class| self.left.alphabet().class(class).representative())
            .collect()
    }
}

/// The DFA of `left` if it is no larger. Where a second thread pays, that of `right` likewise.
fn small_dfas(left: &Nfa, right: &Nfa) -> Result<[Option<Dfa>; 2], LimitError> {
    let steps = (STEPS_FOR_AN_EDGE * left.edge_count()) as u64;
    let attempt = |nfa: &Nfa| Limits::attempt(nfa.state_count() as u64, steps, || determinize(nfa));
    if left.edge_count().min(right.edge_count()) < FEWEST_SHARED {
        return Ok([attempt(left)?, None]);
    }
    let (first, second) = limits::join(|| attempt(left), || attempt(right));
    Ok([first?, second?])
}

/// Adds `subset` to the antichain of one left state, unless a subset of it is there.
#[inline]
fn keep<S: Stepper>(
    antichain: &mut Antichain,
    right: &LazyDfa<S>,
    subset: StateId,
    work: &mut usize,
) -> bool {
    let facts = &right.facts[subset.index()];
    let new = Kept { signature: facts.signature, subset, size: facts.size };
    *work += antichain.len();
    let mut is_inside = |small: &Kept, large: &Kept| {
        (small.signature & !large.signature == 0) & (small.size < large.size) && {
            let set = right.store.get(small.subset);
            *work += 8 + set.len();
            S::is_subset(set, right.store.get(large.subset))
        }
    };
    if antichain.iter().rev().any(|old| old.subset == subset || is_inside(old, &new)) {
        return false;
    }
    antichain.retain(|old| !is_inside(&new, old));
    antichain.push(new);
    true
}
