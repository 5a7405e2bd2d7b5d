//! The exact number of words of a language, in all or of one length.
//!
//! Both add up [paths](crate::paths), so an ambiguous automaton is determinised first. Then all words
//! take O(m) operations. Those of the length k take O(k·m), or O(n³ log k) by squaring the matrix.

use std::fmt;

use automaton::{LimitError, Nfa};

use crate::Natural;
use crate::arithmetic::Arithmetic;
use crate::depths::Depths;
use crate::paths::Paths;

const TASK: &str = "counting the words";

/// The number of words of a language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    /// So many.
    Finite(Natural),
    /// Infinitely many. It displays as `infinite`.
    Infinite,
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(count) => count.fmt(f),
            Self::Infinite => f.pad("infinite"),
        }
    }
}

/// The number of words that `nfa` accepts, each once however many paths it has.
///
/// ```
/// use weighted::Nfa;
///
/// let nfa = Nfa::from_edges([0], [(0, 'a'..='z', 1)], [1])?;
/// assert_eq!(weighted::count(&nfa)?.to_string(), "26");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn count(nfa: &Nfa) -> Result<Count, LimitError> {
    if !automaton::is_finite(nfa)? {
        return Ok(Count::Infinite);
    }
    let mut arithmetic = Arithmetic::new(TASK);
    let Paths { nfa, arrivals } = Paths::new(nfa, &mut arithmetic)?;
    let mut words: Vec<Natural> = nfa.states().map(|state| nfa.is_final(state).into()).collect();
    let mut total = Natural::ZERO;
    // There is no cycle, so each component is one state, and it comes after its successors.
    let successors = |state| nfa.edges(state).iter().map(|edge| edge.target);
    for state in automaton::strong_components(nfa.state_count(), successors).into_iter().flatten() {
        let onward = std::mem::take(&mut words[state.index()]);
        for (source, symbols) in &arrivals[state.index()] {
            arithmetic.add_product(&mut words[source.index()], symbols, &onward)?;
        }
        arithmetic.release(&onward);
        if nfa.is_initial(state) {
            total += onward;
        }
    }
    Ok(Count::Finite(total))
}

/// The number of its words that have `length` symbols.
///
/// ```
/// use weighted::Nfa;
///
/// let nfa = Nfa::from_edges([0], [(0, '0'..='1', 0)], [0])?;
/// assert_eq!(weighted::count_of_length(&nfa, 10)?.to_string(), "1024");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A limit stops it.
pub fn count_of_length(nfa: &Nfa, length: u64) -> Result<Natural, LimitError> {
    let mut arithmetic = Arithmetic::new(TASK);
    let paths = Paths::new(nfa, &mut arithmetic)?;
    let arrows: usize = paths.arrivals.iter().map(Vec::len).sum();
    let squarings = u128::from(u64::BITS - length.leading_zeros());
    if (paths.nfa.state_count() as u128).pow(3) * squarings < u128::from(length) * arrows as u128 {
        return by_squaring(&paths, length, &mut arithmetic);
    }
    let mut layer = paths.first_layer();
    let depths = Depths::new(&paths.nfa);
    for left in 1..=length {
        if layer.is_empty() {
            break;
        }
        let matters = |state| depths.allow(state, length, left);
        layer = paths.next_layer(&layer, matters, &mut arithmetic)?;
    }
    Ok(paths.total(&layer))
}

/// A step of `doubled` is 1, 2, 4, … letters, and one is taken for each bit of `length`.
fn by_squaring(
    paths: &Paths,
    mut length: u64,
    arithmetic: &mut Arithmetic,
) -> Result<Natural, LimitError> {
    let mut doubled = Paths { nfa: paths.nfa.clone(), arrivals: paths.arrivals.clone() };
    let mut layer = paths.first_layer();
    while length > 0 {
        if length % 2 == 1 {
            layer = doubled.next_layer(&layer, |_| true, arithmetic)?;
        }
        length /= 2;
        if length > 0 {
            let mut squared = Vec::new();
            for row in &doubled.arrivals {
                squared.push(doubled.next_layer(row, |_| true, arithmetic)?);
                for (_, words) in &squared[squared.len() - 1] {
                    arithmetic.hold(words)?;
                }
            }
            for (_, words) in std::mem::replace(&mut doubled.arrivals, squared).iter().flatten() {
                arithmetic.release(words);
            }
        }
    }
    Ok(paths.total(&layer))
}
