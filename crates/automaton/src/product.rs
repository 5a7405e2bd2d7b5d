//! Constructions on pairs of states: the Cartesian product (Breveglieri's slides), shuffle and
//! the quotients (Champarnaud–Ponty–Ziadi, section 1). O(m₁·m₂).

use limits::{Budget, LimitError, units};

use crate::{Edge, Nfa, StateId, align, explore, merge_classes, reverse};

/// Its class and a pair of states, in a list that is then sorted.
const BYTES_FOR_AN_EDGE: usize = 24;

type Pair = (StateId, StateId);

const TASK: &str = "the product";

/// The accessible part of the product, which accepts the words of both.
///
/// It is deterministic if both factors are, and may have useless states.
///
/// ```
/// use automaton::{Nfa, Word};
///
/// let ends_in_a = Nfa::from_edges([0], [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)], [1])?;
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let both = automaton::intersection(&ends_in_a, &even)?;
/// assert_eq!(automaton::words(&both, 2)?, ["aa", "aaaa"].map(Word::from));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn intersection(left: &Nfa, right: &Nfa) -> Result<Nfa, LimitError> {
    Ok(product(left, right, initial_pairs(left, right))?.0)
}

/// The whole product, as the slides define it: a state for every pair, accessible or not, named
/// like `(p,q)`.
///
/// ```
/// use automaton::Nfa;
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// assert_eq!(automaton::cartesian_product(&ab, &even)?.state_count(), 3 * 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn cartesian_product(left: &Nfa, right: &Nfa) -> Result<Nfa, LimitError> {
    let all_pairs = left.states().flat_map(|p| right.states().map(move |q| (p, q)));
    let (nfa, pairs) = product(left, right, all_pairs)?;
    Budget::new(TASK).memory(pairs.len(), 3 * units::SMALL_ITEM)?;
    let number = |(p, q): Pair| StateId::new(p.index() * right.state_count() + q.index());
    let initial = initial_pairs(left, right).map(number).collect();
    Ok(Nfa { initial, ..nfa }.with_names(|state| {
        let (p, q) = pairs[state.index()];
        format!("({},{})", left.name(p), right.name(q))
    }))
}

/// All interleavings of a word of `left` and a word of `right`.
///
/// ```
/// use automaton::{Nfa, Word};
///
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// let just_c = Nfa::from_edges([0], [(0, 'c', 1)], [1])?;
/// let mixed = automaton::shuffle(&ab, &just_c)?;
/// assert_eq!(automaton::words(&mixed, 9)?, ["abc", "acb", "cab"].map(Word::from));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn shuffle(left: &Nfa, right: &Nfa) -> Result<Nfa, LimitError> {
    let (left, right) = align(left, right)?;
    let (nfa, _) =
        explore("the shuffle", left.alphabet(), initial_pairs(&left, &right), |&(p, q), found| {
            found.extend(left.edges(p).iter().map(|edge| (edge.class, (edge.target, q))));
            found.extend(right.edges(q).iter().map(|edge| (edge.class, (p, edge.target))));
            Ok(left.is_final(p) && right.is_final(q))
        })?;
    Ok(nfa)
}

/// left⁻¹·right: what remains of the words of `right` after some prefix in `left`. For every
/// prefix, see [`right_factor`](crate::right_factor).
///
/// ```
/// use automaton::{Nfa, Word};
///
/// let any_a = Nfa::from_edges([0], [(0, 'a', 0)], [0])?;
/// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
/// let rest = automaton::left_quotient(&any_a, &ab)?;
/// assert_eq!(automaton::words(&rest, 9)?, ["b", "ab"].map(Word::from));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn left_quotient(left: &Nfa, right: &Nfa) -> Result<Nfa, LimitError> {
    let (_, pairs) = product(left, right, initial_pairs(left, right))?;
    let mut initial: Vec<StateId> =
        pairs.into_iter().filter(|&(p, _)| left.is_final(p)).map(|(_, q)| q).collect();
    initial.sort_unstable();
    initial.dedup();
    Ok(Nfa { initial, ..right.clone() })
}

/// left·right⁻¹: what remains of the words of `left` before some suffix in `right`. For every
/// suffix, see [`left_factor`](crate::left_factor).
///
/// ```
/// use automaton::{Nfa, Word};
///
/// let even = Nfa::from_edges([0], [(0, 'a', 1), (1, 'a', 0)], [0])?;
/// let any_a = Nfa::from_edges([0], [(0, 'a', 0)], [0])?;
/// let rest = automaton::right_quotient(&even, &any_a)?;
/// assert_eq!(automaton::words(&rest, 3)?, ["", "a", "aa"].map(Word::from));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn right_quotient(left: &Nfa, right: &Nfa) -> Result<Nfa, LimitError> {
    reverse(&left_quotient(&reverse(right)?, &reverse(left)?)?)
}

/// The pairs that can be reached from `starts`, which come first and are initial.
fn product(
    left: &Nfa,
    right: &Nfa,
    starts: impl Iterator<Item = Pair>,
) -> Result<(Nfa, Vec<Pair>), LimitError> {
    let (left, right) = align(left, right)?;
    let Some([few_left, few_right]) = merge_classes([&left, &right])? else {
        return aligned_product(&left, &right, starts);
    };
    let (nfa, pairs) = aligned_product(&few_left, &few_right, starts)?;
    Ok((nfa.refined(left.alphabet())?.into_owned(), pairs))
}

fn aligned_product(
    left: &Nfa,
    right: &Nfa,
    starts: impl Iterator<Item = Pair>,
) -> Result<(Nfa, Vec<Pair>), LimitError> {
    let budget = Budget::new(TASK);
    explore(TASK, left.alphabet(), starts, |&(p, q), found| {
        for edge in left.letter_edges(p) {
            let partners = right.edges_on(q, edge.class);
            found
                .extend(partners.iter().map(|partner| (edge.class, (edge.target, partner.target))));
            budget.memory(found.len(), BYTES_FOR_AN_EDGE)?;
        }
        let silent = |edge: &&Edge| edge.is_epsilon();
        found
            .extend(left.edges(p).iter().filter(silent).map(|edge| (edge.class, (edge.target, q))));
        found.extend(
            right.edges(q).iter().filter(silent).map(|edge| (edge.class, (p, edge.target))),
        );
        Ok(left.is_final(p) && right.is_final(q))
    })
}

fn initial_pairs<'a>(left: &'a Nfa, right: &'a Nfa) -> impl Iterator<Item = Pair> + 'a {
    left.initial().iter().flat_map(|&p| right.initial().iter().map(move |&q| (p, q)))
}
