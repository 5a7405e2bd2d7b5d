//! Removal of ε-edges, by forward or backward closure (Sakarovitch's survey, section 3.1).
//! One search for each state: O(n·m) at worst.

use std::borrow::Cow;

use limits::{LimitError, Limits, units};

use crate::closer::Closer;
use crate::{Nfa, RowBuilder, StateId, long_closures, trim};

/// The plain closure may take so many steps, and so many more for each state and edge.
const FEWEST_STEPS: u64 = 30_000_000;
const STEPS_FOR_AN_ITEM: u64 = 400;

/// On which side of a letter the ε-edges are followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Closure {
    /// ε-edges first, then the letter. A state becomes final if ε-edges lead to a final one.
    Backward,
    /// The letter first, then ε-edges. A state becomes initial if ε-edges lead to it from an
    /// initial one.
    Forward,
}

impl Closure {
    /// Every closure, with its name.
    pub const ALL: &[(&str, Self)] = &[("backward", Self::Backward), ("forward", Self::Forward)];
}

choice::by_name!(Closure, "closure", Closure::ALL.iter().copied());
#[cfg(feature = "serde")]
choice::serde_as_text!(Closure);

/// An equivalent automaton on the same states, without ε-edges.
///
/// ```
/// use automaton::{Closure, Nfa};
///
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// let any = automaton::star(&ab)?;
/// let closed = automaton::remove_epsilon(&any, Closure::Backward)?;
/// assert!(any.has_epsilon() && !closed.has_epsilon());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn remove_epsilon(nfa: &Nfa, closure: Closure) -> Result<Cow<'_, Nfa>, LimitError> {
    close(nfa, closure, |_| true)
}

/// An equivalent trim automaton without ε-edges: the backward closure of the states that need one.
/// Where that would have millions of edges, it is a smaller automaton if one is quick to find.
///
/// ```
/// use automaton::Nfa;
///
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// let any = automaton::star(&ab)?;
/// assert!(!automaton::without_epsilon(&any)?.has_epsilon());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn without_epsilon(nfa: &Nfa) -> Result<Cow<'_, Nfa>, LimitError> {
    match epsilon_free(nfa)? {
        Cow::Borrowed(nfa) => trim(nfa),
        Cow::Owned(closed) => Ok(Cow::Owned(trim(&closed)?.into_owned())),
    }
}

/// The same automaton, without the ε-edges from a state to itself. Hinze (2019, section 6) calls this
/// `trim`. Linear.
///
/// ```
/// use automaton::{NfaBuilder, StateId};
///
/// let mut builder = NfaBuilder::new();
/// builder.add_epsilon(StateId::new(0), StateId::new(0));
/// assert_eq!(automaton::without_epsilon_loops(&builder.build()?)?.edge_count(), 0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn without_epsilon_loops(nfa: &Nfa) -> Result<Nfa, LimitError> {
    let mut rows = RowBuilder::new("removing ε-loops", &nfa.alphabet);
    for state in nfa.states() {
        for edge in nfa.edges(state) {
            if !edge.is_epsilon() || edge.target != state {
                rows.push(edge.class, edge.target);
            }
        }
        rows.finish_row(nfa.is_final(state))?;
    }
    Ok(rows.build(nfa.initial.iter().copied())?.named_like(nfa))
}

/// Backward closure of only those states that stay accessible; the others lose their edges.
pub(crate) fn epsilon_free(nfa: &Nfa) -> Result<Cow<'_, Nfa>, LimitError> {
    if !nfa.has_epsilon {
        return Ok(Cow::Borrowed(nfa));
    }
    let mut entered = vec![false; nfa.state_count()];
    for edge in nfa.edges.iter().filter(|edge| !edge.is_epsilon()) {
        entered[edge.target.index()] = true;
    }
    let is_wanted = |state: StateId| entered[state.index()] || nfa.is_initial(state);
    let plainly = || close(nfa, Closure::Backward, is_wanted);
    if let Some(closed) = if_short(nfa, plainly)? {
        return Ok(closed);
    }
    for way in [long_closures::by_sharing_rows, long_closures::by_subsets] {
        if let Some(free) = if_short(nfa, || way(nfa))? {
            return Ok(Cow::Owned(free));
        }
    }
    plainly()
}

/// What `work` gives, unless it takes far more than linear time in `nfa`.
pub(crate) fn if_short<T>(
    nfa: &Nfa,
    work: impl FnOnce() -> Result<T, LimitError>,
) -> Result<Option<T>, LimitError> {
    let size = (nfa.state_count() + nfa.edge_count()) as u64;
    Limits::attempt(u64::MAX, FEWEST_STEPS + STEPS_FOR_AN_ITEM * size, work)
}

fn close(
    nfa: &Nfa,
    closure: Closure,
    wanted: impl Fn(StateId) -> bool,
) -> Result<Cow<'_, Nfa>, LimitError> {
    if !nfa.has_epsilon {
        return Ok(Cow::Borrowed(nfa));
    }
    let mut rows = RowBuilder::new("ε-removal", &nfa.alphabet);
    let mut closer = Closer::new(nfa);
    for state in nfa.states() {
        let mut is_final = nfa.is_final(state);
        if closure == Closure::Forward {
            for edges in nfa.letter_edges(state).chunk_by(|left, right| left.class == right.class) {
                let targets = closer.close(edges.iter().map(|edge| edge.target));
                for &target in targets {
                    rows.push(edges[0].class, target);
                }
                rows.budget().steps(units::VISIT * targets.len())?;
            }
        } else if wanted(state) {
            for &near in closer.close([state]) {
                is_final |= nfa.is_final(near);
                for edge in nfa.letter_edges(near) {
                    rows.push(edge.class, edge.target);
                }
                rows.budget().steps(units::WRITE + units::WRITE * nfa.edges(near).len())?;
            }
        }
        rows.finish_row(is_final)?;
    }
    let initial = if closure == Closure::Forward {
        closer.close(nfa.initial.iter().copied())
    } else {
        &nfa.initial
    };
    Ok(Cow::Owned(rows.build(initial.iter().copied())?.named_like(nfa)))
}
