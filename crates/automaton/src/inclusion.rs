//! Inclusion and equivalence on the fly, with antichains (De Wulf, Doyen, Henzinger, Raskin 2006).
//!
//! A breadth-first search over pairs of a left state and a right subset looks for a final state
//! beside a subset with none. A pair is dropped when one with the same state and a smaller subset
//! is no deeper, so the word found is a shortest. If that search grows, it starts again and also
//! drops a pair whose subset simulates its state (Abdulla et al. 2010). Exponential at worst.

use std::ops::Range;

use alphabet::{ClassId, Word};
use limits::{Budget, LimitError, Limits};

use crate::epsilon::epsilon_free;
use crate::sets::{self, Batch, Job, Stepper, Store};
use crate::{Edge, Nfa, Simulation, StateId, align, simulation};

/// The steps of the plain search, and then of the simulation, before each is given up.
const PATIENCE: u64 = 150_000_000;

/// One of two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The first.
    Left,
    /// The second.
    Right,
}

/// A shortest word on which two automata disagree.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// The word.
    pub word: Word,
    /// The automaton that accepts it.
    pub accepted_by: Side,
}

/// `None` if `right` accepts every word of `left`; otherwise a shortest word that only `left` accepts.
pub fn inclusion(left: &Nfa, right: &Nfa) -> Result<Option<Word>, LimitError> {
    let (left, right) = (epsilon_free(left)?, epsilon_free(right)?);
    let (left, right) = align(&left, &right)?;
    decide(&left, &right, usize::MAX)
}

/// `None` if the two accept the same words; otherwise a shortest word that only one accepts.
pub fn equivalence(left: &Nfa, right: &Nfa) -> Result<Option<Counterexample>, LimitError> {
    let (left, right) = (epsilon_free(left)?, epsilon_free(right)?);
    let (left, right) = align(&left, &right)?;
    let found = |accepted_by| move |word| Counterexample { word, accepted_by };
    let forward = decide(&left, &right, usize::MAX)?;
    let backward = decide(&right, &left, forward.as_ref().map_or(usize::MAX, |word| word.len()))?;
    Ok(backward.map(found(Side::Right)).or(forward.map(found(Side::Left))))
}

fn decide(left: &Nfa, right: &Nfa, shorter_than: usize) -> Result<Option<Word>, LimitError> {
    let search = |simulation| sets::run(right, Search { left, right, simulation, shorter_than });
    if let Some(answer) = Limits::attempt(u64::MAX, PATIENCE, || search(None))? {
        return Ok(answer);
    }
    search(Limits::attempt(u64::MAX, 4 * PATIENCE, || simulation(left, right))?)
}

struct Search<'a> {
    left: &'a Nfa,
    right: &'a Nfa,
    simulation: Option<Simulation>,
    shorter_than: usize,
}

#[derive(Clone, Copy)]
struct Pair {
    state: StateId,
    subset: StateId,
    /// The pair that this one came from, and on what: ε for an initial pair.
    parent: u32,
    class: ClassId,
    /// A smaller subset turned up at the same depth.
    is_dropped: bool,
}

#[derive(Clone, Copy)]
struct Minimal {
    signature: u64,
    subset: StateId,
    pair: u32,
}

impl Job for Search<'_> {
    type Output = Result<Option<Word>, LimitError>;

    fn run<S: Stepper>(self, stepper: S) -> Self::Output {
        let mut budget = Budget::new("the inclusion check");
        let mut right = LazyDfa::new(stepper);
        let mut frontier = Frontier {
            pairs: Vec::new(),
            antichains: vec![Vec::new(); self.left.state_count()],
            newest: 0,
            work: 0,
        };
        let start = right.subset(self.right.initial());
        let mut offers: Vec<Pair> = Vec::new();
        let pair =
            |state, subset, parent, class| Pair { state, subset, parent, class, is_dropped: false };
        offers.extend(
            self.left.initial().iter().map(|&state| pair(state, start, 0, ClassId::EPSILON)),
        );
        let (mut next, mut depth) = (0, 0);
        while depth < self.shorter_than {
            for offer in offers.drain(..) {
                if self.left.is_final(offer.state) && !right.facts[offer.subset.index()].accepts {
                    return Ok(Some(self.spell(&frontier.pairs, offer)));
                }
                if !self.is_simulated(&right, offer) {
                    frontier.offer(&right, offer);
                }
            }
            let Some(&Pair { state, subset, is_dropped, .. }) = frontier.pairs.get(next) else {
                break;
            };
            if next == frontier.newest {
                (frontier.newest, depth) = (frontier.pairs.len(), depth + 1);
            }
            if !is_dropped {
                let row = right.expand(subset, &mut frontier.work);
                let mut row = &right.edges[row];
                for edge in self.left.edges(state) {
                    while row.first().is_some_and(|first| first.class < edge.class) {
                        row = &row[1..];
                    }
                    let target = row
                        .first()
                        .filter(|first| first.class == edge.class)
                        .map_or(EMPTY, |first| first.target);
                    offers.push(pair(edge.target, target, next as u32, edge.class));
                }
            }
            next += 1;
            budget.steps(std::mem::take(&mut frontier.work) + 10 * offers.len())?;
            budget.states(frontier.pairs.len())?;
            budget.memory(right.bytes() + 36 * frontier.pairs.len(), 1)?;
        }
        Ok(None)
    }
}

impl Search<'_> {
    fn is_simulated<S: Stepper>(&self, right: &LazyDfa<S>, pair: Pair) -> bool {
        self.simulation.as_ref().is_some_and(|simulation| {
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

struct Frontier {
    /// The queue, which keeps its past so that the word can be spelled.
    pairs: Vec<Pair>,
    /// For each left state, the minimal subsets met beside it.
    antichains: Vec<Vec<Minimal>>,
    /// The first pair of the greatest depth.
    newest: usize,
    work: usize,
}

impl Frontier {
    fn offer<S: Stepper>(&mut self, right: &LazyDfa<S>, pair: Pair) {
        let antichain = &mut self.antichains[pair.state.index()];
        let signature = right.facts[pair.subset.index()].signature;
        let set = right.store.get(pair.subset);
        self.work += antichain.len();
        let mut is_subset = |small: &[u64], large: &[u64]| {
            self.work += 8 + small.len();
            S::is_subset(small, large)
        };
        let is_covered = antichain.iter().rev().any(|old| {
            old.signature & !signature == 0
                && (old.subset == pair.subset || is_subset(right.store.get(old.subset), set))
        });
        if is_covered {
            return;
        }
        antichain.retain(|old| {
            let is_larger =
                signature & !old.signature == 0 && is_subset(set, right.store.get(old.subset));
            if is_larger && old.pair as usize >= self.newest {
                self.pairs[old.pair as usize].is_dropped = true;
            }
            !is_larger
        });
        antichain.push(Minimal { signature, subset: pair.subset, pair: self.pairs.len() as u32 });
        self.pairs.push(pair);
    }
}

/// The empty subset, which a [`LazyDfa`] interns first.
const EMPTY: StateId = StateId(0);

struct Facts {
    signature: u64,
    accepts: bool,
    row: Option<Range<usize>>,
}

/// The subset automaton of the right side, built as far as the search asks.
struct LazyDfa<S: Stepper> {
    stepper: S,
    store: Store<S>,
    facts: Vec<Facts>,
    edges: Vec<Edge>,
    batch: Batch,
}

impl<S: Stepper> LazyDfa<S> {
    fn new(stepper: S) -> Self {
        let mut dfa = Self {
            stepper,
            store: Store::new(),
            facts: Vec::new(),
            edges: Vec::new(),
            batch: Batch::default(),
        };
        dfa.subset(&[]);
        dfa
    }

    fn subset(&mut self, states: &[StateId]) -> StateId {
        let subset = self.store.intern_new(&self.stepper.encode(states));
        self.describe_new_subsets();
        subset
    }

    fn describe_new_subsets(&mut self) {
        for subset in self.facts.len()..self.store.len() {
            let set = self.store.get(StateId::new(subset));
            self.facts.push(Facts {
                signature: S::signature(set),
                accepts: self.stepper.accepts(set),
                row: None,
            });
        }
    }

    fn expand(&mut self, subset: StateId, work: &mut usize) -> Range<usize> {
        if let Some(row) = &self.facts[subset.index()].row {
            return row.clone();
        }
        self.batch.clear();
        *work += self.stepper.step(self.store.get(subset), &mut self.batch)
            + 40 * self.batch.successors.len();
        let start = self.edges.len();
        for successor in &self.batch.successors {
            let target = self.store.intern(self.batch.set(successor), successor.hash);
            self.edges.push(Edge { class: successor.class, target });
        }
        self.describe_new_subsets();
        self.facts[subset.index()].row = Some(start..self.edges.len());
        start..self.edges.len()
    }

    fn bytes(&self) -> usize {
        self.store.bytes()
            + self.stepper.bytes()
            + size_of_val(&self.facts[..])
            + size_of_val(&self.edges[..])
    }
}
