//! Local languages (Champarnaud–Ponty–Ziadi, section 4; Breveglieri's slides): those that their
//! first letters, last letters and digrams determine. The sets cost O(m·k) for k classes.

use std::collections::BTreeSet;
use std::sync::Arc;

use alphabet::{Alphabet, ClassId};
use limits::{Budget, LimitError, units};

use crate::{ClassBuilder, Nfa, StateId, inclusion, merge_classes, without_epsilon};

/// Whether the language is that of its own local automaton.
///
/// ```
/// use automaton::Nfa;
///
/// let ends_in_a = Nfa::from_edges([0], [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)], [1])?;
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// assert!(automaton::is_local(&ends_in_a)? && !automaton::is_local(&even)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn is_local(nfa: &Nfa) -> Result<bool, LimitError> {
    let merged = merge_classes([nfa])?;
    let nfa = merged.as_ref().map_or(nfa, |[merged]| merged);
    Ok(inclusion(&LocalSets::of(nfa)?.automaton()?, nfa)?.is_none())
}

/// The local sets of a language, in classes of its alphabet.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LocalSets {
    /// The classes.
    pub alphabet: Arc<Alphabet>,
    /// Null: whether the empty word is in the language.
    pub nullable: bool,
    /// P, or Ini: the letters that start a word.
    pub initials: BTreeSet<ClassId>,
    /// S, or Fin: the letters that end a word.
    pub finals: BTreeSet<ClassId>,
    /// F, or Dig: the factors of length two.
    pub digrams: BTreeSet<(ClassId, ClassId)>,
}

impl LocalSets {
    /// The local sets of the language of `nfa`.
    pub fn of(nfa: &Nfa) -> Result<Self, LimitError> {
        let nfa = without_epsilon(nfa)?;
        let mut budget = Budget::new("the local sets");
        let leaving = |state| {
            nfa.edges(state)
                .chunk_by(|left, right| left.class == right.class)
                .map(|edges| edges[0].class)
        };
        let mut arrivals: Vec<(StateId, ClassId)> =
            nfa.edges.iter().map(|edge| (edge.target, edge.class)).collect();
        arrivals.sort_unstable();
        arrivals.dedup();
        let mut digrams = BTreeSet::new();
        for &(state, class) in &arrivals {
            digrams.extend(leaving(state).map(|next| (class, next)));
            budget.steps(units::VISIT * nfa.edges(state).len())?;
            budget.memory(digrams.len(), units::SMALL_ITEM)?;
        }
        Ok(Self {
            alphabet: Arc::clone(nfa.alphabet()),
            nullable: nfa.initial().iter().any(|&state| nfa.is_final(state)),
            initials: nfa.initial().iter().flat_map(|&state| leaving(state)).collect(),
            finals: arrivals
                .iter()
                .filter(|arrival| nfa.is_final(arrival.0))
                .map(|arrival| arrival.1)
                .collect(),
            digrams,
        })
    }

    /// The local automaton, which is deterministic: a start, then one state for each class.
    pub fn automaton(&self) -> Result<Nfa, LimitError> {
        let start = StateId::new(0);
        let after = |class: ClassId| StateId::new(class.index() + 1);
        let mut builder = ClassBuilder::new(&self.alphabet);
        builder.ensure_states(self.alphabet.len() + 1).add_initial(start);
        let first_steps = self.initials.iter().map(|&class| (start, class));
        for (source, class) in
            first_steps.chain(self.digrams.iter().map(|&(first, second)| (after(first), second)))
        {
            builder.add_edge(source, class, after(class));
        }
        for state in
            self.finals.iter().map(|&class| after(class)).chain(self.nullable.then_some(start))
        {
            builder.add_final(state);
        }
        builder.build()
    }
}
