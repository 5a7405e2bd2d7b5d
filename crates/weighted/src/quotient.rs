//! The minimal quotient and co-quotient with weights (Lombardy and Sakarovitch 2005, Definition 4.4).
//!
//! States may merge when they have the same final weight, and the same total weight into each class on
//! each letter. That is their *signature*. When a class splits, its largest part keeps its number, and
//! only the predecessors of the others are looked at again (Jacobs and Wißmann 2023). This needs no
//! subtraction, and takes O(m log n) signatures.

use automaton::{Edge, LimitError, StateId};
use indexmap::IndexMap;
use limits::units;
use rustc_hash::FxBuildHasher;

use crate::arithmetic::Arithmetic;
use crate::table::{Table, summed};
use crate::{Automaton, Semiring};

/// An automaton, and the morphism onto it from the one that it was computed from.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Quotient<K> {
    /// The smaller automaton. Its states are in the order of their first members.
    pub automaton: Automaton<K>,
    /// The image of each state of the source.
    pub morphism: Vec<StateId>,
}

/// The minimal quotient. ε-edges count as edges on one more letter.
pub fn quotient<K: Semiring>(automaton: &Automaton<K>) -> Result<Quotient<K>, LimitError> {
    let mut arithmetic = Arithmetic::new("the weighted quotient");
    let classes = coarsest(automaton, &mut arithmetic)?;
    let mut images = vec![None; classes.members.len()];
    let mut firsts = Vec::new();
    let mut morphism = Vec::new();
    for state in automaton.support.states() {
        morphism.push(*images[classes.class_of[state.index()].index()].get_or_insert_with(|| {
            firsts.push(state);
            StateId::new(firsts.len() - 1)
        }));
    }
    let mut table = Table::new(automaton.support.alphabet(), firsts.len());
    for (image, &first) in firsts.iter().enumerate() {
        (table.finals[image], table.rows[image]) =
            signature(automaton, first, &morphism, &mut arithmetic)?;
    }
    for (state, weight) in automaton.initial() {
        arithmetic.add(&mut table.initial[morphism[state.index()].index()], weight.clone())?;
    }
    Ok(Quotient { automaton: table.finish(&mut arithmetic)?, morphism })
}

/// The minimal co-quotient: the transpose of the minimal quotient of the transpose.
pub fn coquotient<K: Semiring>(automaton: &Automaton<K>) -> Result<Quotient<K>, LimitError> {
    let Quotient { automaton, morphism } = quotient(&automaton.transposed()?)?;
    Ok(Quotient { automaton: automaton.transposed()?, morphism })
}

/// The trim part, after quotient and co-quotient in turn until neither merges a state.
///
/// ```
/// use weighted::{Expression, Natural, Syntax};
///
/// let sum = Expression::<Natural>::parse("ab+ab", Syntax::Textbook)?;
/// assert_eq!(weighted::reduce(&weighted::standard(&sum)?)?.support().state_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn reduce<K: Semiring>(automaton: &Automaton<K>) -> Result<Automaton<K>, LimitError> {
    let mut budget = limits::Budget::new("the weighted reduction");
    let mut current = automaton.trim()?;
    loop {
        let before = current.support.state_count();
        budget.steps(units::SET_UP * (before + current.support.edge_count()))?;
        current = coquotient(&quotient(&current)?.automaton)?.automaton.trim()?;
        if current.support.state_count() == before {
            return Ok(current);
        }
    }
}

/// The final weight, and the total weight on each letter into each class.
type Signature<K> = (K, Vec<(Edge, K)>);

fn signature<K: Semiring>(
    automaton: &Automaton<K>,
    state: StateId,
    class_of: &[StateId],
    arithmetic: &mut Arithmetic,
) -> Result<Signature<K>, LimitError> {
    let mut edges = Vec::new();
    for (edge, weight) in automaton.edges(state) {
        arithmetic.budget.steps(weight.heap_bytes())?;
        edges.push((Edge { target: class_of[edge.target.index()], ..edge }, weight.clone()));
    }
    arithmetic.budget.steps(2 * units::INSERT)?;
    let edges = summed(edges, |edge| (edge.class, edge.target), arithmetic)?;
    Ok((automaton.finals[state.index()].clone(), edges))
}

fn coarsest<K: Semiring>(
    automaton: &Automaton<K>,
    arithmetic: &mut Arithmetic,
) -> Result<Classes, LimitError> {
    let backward = automaton::reverse(&automaton.support)?;
    let mut classes = Classes::new(automaton.support.states().collect());
    while let Some(class) = classes.waiting.pop() {
        let doubtful = std::mem::take(&mut classes.doubtful[class.index()]);
        let mut parts = IndexMap::<Signature<K>, Vec<StateId>, FxBuildHasher>::default();
        // The settled members all have one signature, so one of them speaks for the others.
        let members = &classes.members[class.index()];
        let settled_count = members.len() - doubtful.len();
        if let Some(&settled) = members.iter().find(|state| !classes.is_doubtful[state.index()]) {
            parts.insert(signature(automaton, settled, &classes.class_of, arithmetic)?, Vec::new());
        }
        for &state in &doubtful {
            let signature = signature(automaton, state, &classes.class_of, arithmetic)?;
            parts.entry(signature).or_default().push(state);
        }
        let mut parts: Vec<Vec<StateId>> = parts.into_values().collect();
        let size = |index: usize| parts[index].len() + if index == 0 { settled_count } else { 0 };
        let largest = (0..parts.len()).rev().max_by_key(|&index| size(index)).unwrap_or(0);
        if largest != 0 {
            parts[0].extend(members.iter().filter(|state| !classes.is_doubtful[state.index()]));
        }
        parts.swap_remove(largest);
        for state in doubtful {
            classes.is_doubtful[state.index()] = false;
        }
        for part in &parts {
            classes.split_off(class, part);
        }
        for &moved in parts.iter().flatten() {
            arithmetic.budget.steps(units::WRITE * backward.edges(moved).len())?;
            for edge in backward.edges(moved) {
                classes.doubt(edge.target);
            }
        }
    }
    Ok(classes)
}

/// A partition of the states. A class is numbered as the state that it will be.
struct Classes {
    class_of: Vec<StateId>,
    members: Vec<Vec<StateId>>,
    /// Of each state, among the members of its class.
    places: Vec<usize>,
    /// For each class, the members whose signature may have changed.
    doubtful: Vec<Vec<StateId>>,
    is_doubtful: Vec<bool>,
    /// The classes that have such a member.
    waiting: Vec<StateId>,
}

impl Classes {
    /// One class, in which every state is doubtful.
    fn new(states: Vec<StateId>) -> Self {
        Self {
            class_of: vec![StateId::new(0); states.len()],
            places: (0..states.len()).collect(),
            is_doubtful: vec![true; states.len()],
            waiting: states.first().copied().into_iter().collect(),
            doubtful: vec![states.clone()],
            members: vec![states],
        }
    }

    fn doubt(&mut self, state: StateId) {
        let class = self.class_of[state.index()];
        let is_alone = self.members[class.index()].len() == 1;
        if is_alone || std::mem::replace(&mut self.is_doubtful[state.index()], true) {
            return;
        }
        if self.doubtful[class.index()].is_empty() {
            self.waiting.push(class);
        }
        self.doubtful[class.index()].push(state);
    }

    fn split_off(&mut self, class: StateId, part: &[StateId]) {
        let new = StateId::new(self.members.len());
        let old = &mut self.members[class.index()];
        for (new_place, state) in part.iter().enumerate() {
            let place = self.places[state.index()];
            old.swap_remove(place);
            if let Some(filler) = old.get(place) {
                self.places[filler.index()] = place;
            }
            self.places[state.index()] = new_place;
            self.class_of[state.index()] = new;
        }
        self.members.push(part.to_vec());
        self.doubtful.push(Vec::new());
    }
}
