//! Union, concatenation, star and reversal of automata. Each is linear in its operands.

use limits::LimitError;

use crate::{ClassBuilder, Nfa, StateId, align};

/// The disjoint union: the states of `left`, then those of `right`.
///
/// ```
/// use automaton::{Nfa, Word};
///
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// let just_c = Nfa::from_edges([0], [(0, 'c', 1)], [1])?;
/// let either = automaton::union(&ab, &just_c)?;
/// assert_eq!(automaton::words(&either, 9)?, ["c", "ab"].map(Word::from));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn union(left: &Nfa, right: &Nfa) -> Result<Nfa, LimitError> {
    let (mut builder, shift) = side_by_side(left, right)?;
    for state in left.initial().iter().copied().chain(right.initial().iter().copied().map(&shift)) {
        builder.add_initial(state);
    }
    for state in left.finals().chain(right.finals().map(&shift)) {
        builder.add_final(state);
    }
    builder.build()
}

/// A word of `left` followed by one of `right`. A new state joins them by ε-edges.
///
/// ```
/// use automaton::{Nfa, Word};
///
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// let just_c = Nfa::from_edges([0], [(0, 'c', 1)], [1])?;
/// assert!(automaton::concatenation(&ab, &just_c)?.accepts(&Word::from("abc"))?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn concatenation(left: &Nfa, right: &Nfa) -> Result<Nfa, LimitError> {
    let (mut builder, shift) = side_by_side(left, right)?;
    join(&mut builder, left.finals(), right.initial().iter().copied().map(&shift));
    for &state in left.initial() {
        builder.add_initial(state);
    }
    for state in right.finals() {
        builder.add_final(shift(state));
    }
    builder.build()
}

/// Any number of words of `nfa`. A new initial and final state closes the loop by ε-edges.
///
/// ```
/// use automaton::{Nfa, Word};
///
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// assert!(automaton::star(&ab)?.accepts(&Word::from("abab"))?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn star(nfa: &Nfa) -> Result<Nfa, LimitError> {
    let mut builder = ClassBuilder::new(nfa.alphabet());
    copy_edges(&mut builder, nfa, 0);
    let hub = join(&mut builder, nfa.finals(), nfa.initial().iter().copied());
    builder.add_initial(hub).add_final(hub);
    builder.build()
}

/// The automaton with every edge turned round, and initial and final states exchanged.
///
/// ```
/// use automaton::{Nfa, Word};
///
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// assert!(automaton::reverse(&ab)?.accepts(&Word::from("ba"))?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn reverse(nfa: &Nfa) -> Result<Nfa, LimitError> {
    let mut builder = ClassBuilder::new(nfa.alphabet());
    builder.ensure_states(nfa.state_count());
    for (source, edge) in nfa.all_edges() {
        builder.add_edge(edge.target, edge.class, source);
    }
    for state in nfa.finals() {
        builder.add_initial(state);
    }
    for &state in nfa.initial() {
        builder.add_final(state);
    }
    Ok(builder.build()?.named_like(nfa))
}

/// The edges of both, and where the states of `right` went.
fn side_by_side(
    left: &Nfa,
    right: &Nfa,
) -> Result<(ClassBuilder, impl Fn(StateId) -> StateId + use<>), LimitError> {
    let (left, right) = align(left, right)?;
    let mut builder = ClassBuilder::new(left.alphabet());
    let offset = left.state_count();
    copy_edges(&mut builder, &left, 0);
    copy_edges(&mut builder, &right, offset);
    Ok((builder, move |state: StateId| StateId::new(state.index() + offset)))
}

fn copy_edges(builder: &mut ClassBuilder, nfa: &Nfa, offset: usize) {
    let shift = |state: StateId| StateId::new(state.index() + offset);
    builder.ensure_states(offset + nfa.state_count());
    for (source, edge) in nfa.all_edges() {
        builder.add_edge(shift(source), edge.class, shift(edge.target));
    }
}

fn join(
    builder: &mut ClassBuilder,
    from: impl Iterator<Item = StateId>,
    to: impl Iterator<Item = StateId>,
) -> StateId {
    let hub = builder.add_state();
    for (source, target) in from.map(|state| (state, hub)).chain(to.map(|state| (hub, state))) {
        builder.add_epsilon(source, target);
    }
    hub
}
