//! Θ: the expression whose Glushkov automaton a given automaton is (Caron and Ziadi 2000; the
//! survey's section 4).
//!
//! The automaton must be standard, homogeneous and a hammock, with maximal orbits that are strongly
//! stable and strongly transverse, and be reducible once their back edges are gone.
//! O(m) for each level of nesting in the result.

mod orbits;
mod reduce;

use alphabet::SymbolSet;
use automaton::{Nfa, StateId};
use limits::Budget;
use regex_ast::Regex;

use crate::Error;
use crate::error::NotGlushkov;

/// An expression in star normal form, with one letter for each state but the initial one, whose
/// Glushkov automaton is isomorphic to `nfa`. It does not depend on how the states are numbered.
///
/// ```
/// use roundtrip::Nfa;
///
/// let glushkov = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2), (2, 'b', 2)], [1, 2])?;
/// assert_eq!(roundtrip::caron_ziadi(&glushkov)?.to_string(), "ab*");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::NotGlushkov`] says which condition the automaton breaks. [`Error::Limit`] if a limit
/// stops it.
pub fn caron_ziadi(nfa: &Nfa) -> Result<Regex, Error> {
    let &[start] = nfa.initial() else { return Err(NotGlushkov::NotStandard.into()) };
    if nfa.has_epsilon() || nfa.all_edges().any(|(_, edge)| edge.target == start) {
        return Err(NotGlushkov::NotStandard.into());
    }
    let mut labels: Vec<Option<SymbolSet>> = vec![None; nfa.state_count()];
    let mut successors = vec![Vec::new(); nfa.state_count()];
    let mut mixed = Vec::new();
    for state in nfa.states() {
        for arrow in nfa.merged_arrows(state) {
            successors[state.index()].push(arrow.target);
            let known = &mut labels[arrow.target.index()];
            mixed.extend((known.is_some() && *known != arrow.label).then_some(arrow.target));
            *known = arrow.label;
        }
    }
    if !mixed.is_empty() {
        return Err(NotGlushkov::NotHomogeneous(names(nfa, mixed)).into());
    }
    let useful = automaton::useful_states(nfa);
    if nfa.state_count() == 1 {
        return Ok(if useful.is_empty() { Regex::empty_language() } else { Regex::empty_word() });
    } else if useful.len() < nfa.state_count() {
        return Err(NotGlushkov::NotHammock(names(
            nfa,
            nfa.states().filter(|state| useful.binary_search(state).is_err()),
        ))
        .into());
    }
    let mut budget = Budget::new("the Caron-Ziadi reduction");
    let mut whole = Part {
        states: nfa.states().collect(),
        successors,
        first: vec![false; nfa.state_count()],
        last: nfa.states().map(|state| nfa.is_final(state)).collect(),
    };
    whole.first[start.index()] = true;
    orbits::check(nfa, &whole, &mut budget)?;
    let positions =
        whole.restricted(&[nfa.states().filter(|&state| state != start).collect()]).remove(0);
    reduce::expression(nfa, &labels, positions, nfa.is_final(start), &mut budget)
}

fn names(nfa: &Nfa, states: impl IntoIterator<Item = StateId>) -> Vec<String> {
    let states: std::collections::BTreeSet<StateId> = states.into_iter().collect();
    states.into_iter().map(|state| nfa.name(state).into_owned()).collect()
}

/// Some states and the edges among them, numbered afresh.
#[derive(Clone)]
struct Part {
    /// What each is in the automaton.
    states: Vec<StateId>,
    successors: Vec<Vec<StateId>>,
    /// Whether it is entered from outside.
    first: Vec<bool>,
    /// Whether it leads outside.
    last: Vec<bool>,
}

impl Part {
    fn size(&self) -> usize {
        self.successors.iter().map(|targets| 1 + targets.len()).sum()
    }

    fn edges(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.successors.iter().enumerate().flat_map(|(source, targets)| {
            targets.iter().map(move |target| (source, target.index()))
        })
    }

    /// The maximal orbits and the states in none, with every edge between two leading forward.
    fn components(&self) -> Vec<Vec<StateId>> {
        let mut components = automaton::strong_components(self.states.len(), |state| {
            self.successors[state.index()].iter().copied()
        });
        components.reverse();
        components
    }

    fn has_edge(&self) -> bool {
        self.edges().next().is_some()
    }

    /// One part for each of these disjoint groups.
    fn restricted(&self, groups: &[Vec<StateId>]) -> Vec<Self> {
        let mut places = vec![None; self.states.len()];
        let mut parts = Vec::new();
        for (group, members) in groups.iter().enumerate() {
            for (number, member) in members.iter().enumerate() {
                places[member.index()] = Some((group, number));
            }
            let pick =
                |flags: &[bool]| members.iter().map(|member| flags[member.index()]).collect();
            let states = members.iter().map(|member| self.states[member.index()]).collect();
            parts.push(Self {
                states,
                successors: vec![Vec::new(); members.len()],
                first: pick(&self.first),
                last: pick(&self.last),
            });
        }
        for (source, target) in self.edges() {
            match (places[source], places[target]) {
                (Some((group, from)), Some((other, to))) if group == other => {
                    parts[group].successors[from].push(StateId::new(to))
                }
                (source, target) => {
                    if let Some((group, from)) = source {
                        parts[group].last[from] = true;
                    }
                    if let Some((group, to)) = target {
                        parts[group].first[to] = true;
                    }
                }
            }
        }
        parts
    }

    /// Removes the edges from exits to entries, and says whether they were all there.
    fn remove_back_edges(&mut self) -> bool {
        let entries = self.first.iter().filter(|&&is_first| is_first).count();
        self.successors.iter_mut().zip(&self.last).filter(|(_, is_last)| **is_last).all(
            |(targets, _)| {
                let before = targets.len();
                targets.retain(|target| !self.first[target.index()]);
                before - targets.len() == entries
            },
        )
    }
}
