//! A seeded local search over automata with split states.
//!
//! In `a*b(a|ba*b)*`, take `a*` for one letter X. The automaton of `Xb(a|bXb)*` has a state before
//! each X and one after it, where that of the language has a single state with a loop.
//!
//! A part of the expression is read with some of its loops as letters of their own. Its minimal DFA over
//! those has a copy of a state for each side of such a loop, so elimination can take the copies in
//! different orders, and can share what the first order kept apart. A result is taken if it is
//! hardly longer, since such ones open new ways.

use std::sync::Arc;

use alphabet::{Alphabet, SymbolSet};
use automaton::Nfa;
use fastrand::Rng;
use indexmap::IndexSet;
use limits::{LimitError, Limits, units};
use minimize::universal::chance;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::graph::Graph;
use crate::search::Search;
use crate::terms::{List, Shape, Term};

/// In letters or characters, the smallest part that is worth a try.
const SMALLEST: u64 = 6;
const MOST_ARROWS: usize = 1500;
const MOST_STATES: u64 = 40;
/// The walk to a window stops at each level with one of these chances, and one time in this many
/// the mirror's DFA is taken.
const CHANCES_TO_STOP: (f64, f64) = (0.1, 0.3);
const MIRRORED_ONE_IN: u8 = 3;
/// A result may be this many letters or characters longer than the last, by chance.
const MOST_SLACK: u64 = 4;
const MOST_GROWTH: u64 = 2;
/// What each elimination may take: a narrow beam, so that many splits are tried.
const STEPS_FOR_A_PAIR_OF_VERTICES: u64 = 700;

type Atoms = IndexSet<Term, FxBuildHasher>;

/// Some neighbouring factors or some members of a term, or all of it.
struct Window {
    around: Term,
    before: List,
    inside: Term,
    after: List,
}

impl Search {
    /// `root` is safe, and so is the result.
    pub fn regroup(&mut self, root: Term, steps: u64) -> Result<Term, LimitError> {
        let until = self.after(steps)?;
        let mut rng = Rng::with_seed(0);
        let mut best = root;
        let mut current = root;
        let mut alphabets = FxHashMap::default();
        while self.spent()? < until {
            self.terms.steps += units::SET_UP as u64;
            let window = self.some_window(current, &mut rng);
            let Some(graph) = self.split_automaton(window.inside, &mut alphabets, &mut rng)? else {
                continue;
            };
            let Some(term) = self
                .eliminate(&graph, STEPS_FOR_A_PAIR_OF_VERTICES * (graph.vertices as u64).pow(2))?
            else {
                continue;
            };
            let parts = [&window.before[..], &[term], &window.after[..]].concat();
            let new = match self.terms.shape(window.around) {
                Shape::Sum => self.terms.sum(&parts),
                _ => self.terms.product(&parts),
            };
            let slack = rng.u64(..=MOST_SLACK).min(rng.u64(..=MOST_SLACK)) * self.terms.unit()
                + self.terms.unit() / 2;
            if new == window.around || self.terms.cost(new) > self.terms.cost(window.around) + slack
            {
                continue;
            }
            let whole = self.terms.substituted(current, window.around, new);
            if self.terms.cost(whole) <= self.terms.cost(current) + slack && self.is_safe(whole)? {
                current = whole;
                if self.terms.cost(current) < self.terms.cost(best) {
                    best = current;
                }
            }
        }
        Ok(best)
    }

    /// Walks down from `root`, more often into the longer operands.
    fn some_window(&mut self, root: Term, rng: &mut Rng) -> Window {
        let stop = if rng.bool() { CHANCES_TO_STOP.0 } else { CHANCES_TO_STOP.1 };
        let mut around = root;
        while rng.f64() > stop {
            let mut children = self.terms.children(around);
            children.retain(|child| self.terms.cost(*child) >= SMALLEST * self.terms.unit());
            let total =
                children.iter().map(|&child| self.terms.cost(child)).fold(0, u64::saturating_add);
            if total == 0 {
                break;
            }
            let mut place = rng.u64(..total);
            for child in children {
                around = child;
                let Some(further) = place.checked_sub(self.terms.cost(child)) else { break };
                place = further;
            }
        }
        let shape = self.terms.shape(around);
        let mut operands = List::from(self.terms.operands(around));
        if operands.len() <= 2 || rng.bool() {
            return Window { around, before: List::new(), inside: around, after: List::new() };
        }
        if shape == Shape::Sum {
            chance::shuffle(rng, &mut operands);
        }
        let length = 2 + chance::index(rng, operands.len() - 2);
        let start = chance::index(rng, operands.len() - length + 1);
        let mut inside = List::from(&operands[start..start + length]);
        if shape == Shape::Sum {
            inside.sort_unstable();
        }
        Window {
            around,
            before: List::from(&operands[..start]),
            inside: self.terms.join(shape, &inside),
            after: List::from(&operands[start + length..]),
        }
    }

    /// The minimal DFA of `term` or of its mirror, with some loops as letters. `None` if it is large.
    fn split_automaton(
        &mut self,
        term: Term,
        alphabets: &mut FxHashMap<usize, Arc<Alphabet>>,
        rng: &mut Rng,
    ) -> Result<Option<Graph>, LimitError> {
        let share = rng.f64();
        let mut closed = Atoms::default();
        for part in self.terms.parts(term) {
            self.terms.steps += units::VISIT as u64;
            if self.terms.as_repeat(part).1.is_endless() && part != term && rng.f64() < share {
                closed.insert(part);
            }
        }
        let Some(graph) =
            Graph::around(term, |part| closed.contains(&part), &mut self.terms, MOST_ARROWS)
        else {
            return Ok(None);
        };
        let classes = self.terms.sets.alphabet.len();
        let mut atoms = Atoms::default();
        atoms.extend(
            graph.arrows.iter().map(|arrow| arrow.label).filter(|label| closed.contains(label)),
        );
        let alphabet =
            alphabets.entry(atoms.len()).or_insert_with(|| letters(classes + atoms.len()));
        let nfa =
            graph.to_nfa_with_atoms(alphabet, |label| atoms.get_index_of(&label), &self.terms)?;
        self.terms.steps +=
            3 * units::SET_UP as u64 + units::INSERT as u64 * nfa.edge_count() as u64;
        let is_mirrored = rng.u8(..MIRRORED_ONE_IN) == 0;
        let minimal = Limits::attempt(
            (nfa.state_count() as u64).max(MOST_STATES) * MOST_GROWTH,
            u64::MAX,
            || {
                Ok(match is_mirrored {
                    true => {
                        automaton::reverse(&*minimize::minimal_dfa(&automaton::reverse(&nfa)?)?)?
                    }
                    false => Nfa::from(minimize::minimal_dfa(&nfa)?),
                })
            },
        )?;
        let atoms = Vec::from_iter(atoms);
        let small = minimal.filter(|nfa| nfa.state_count() as u64 <= MOST_STATES);
        Ok(small.map(|nfa| Graph::with_atoms(&nfa, &atoms, &mut self.terms)))
    }
}

/// An alphabet of so many classes, whose symbols mean nothing.
fn letters(count: usize) -> Arc<Alphabet> {
    let letters: Vec<SymbolSet> = ('\0'..=char::MAX).take(count).map(SymbolSet::from).collect();
    Arc::new(Alphabet::partition(&letters).0)
}
