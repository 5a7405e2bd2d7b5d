//! Equivalence over a field (Schützenberger 1961; Tzeng 1992).
//!
//! The difference of the two automata gives every word the weight zero exactly if it does so for the
//! words of a basis. O(n³) operations for each letter, and a word that differs has under n letters.

use automaton::{ClassId, Closure, LimitError, StateId, Word};
use limits::Limits;

use crate::arithmetic::Arithmetic;
use crate::span::Span;
use crate::weight::Vector;
use crate::{Automaton, Builder, Error, Field, modular, reduce, remove_epsilon};

const TASK: &str = "the weighted equivalence";
/// Where two automata differ, a short word most often shows it. So the exact search goes first.
const STEPS_TO_FIND_A_WORD: u64 = 20_000_000;

/// A word to which two automata give different weights.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference<K> {
    /// A shortest such word.
    pub word: Word,
    /// Its weight in the first.
    pub left: K,
    /// And in the second.
    pub right: K,
}

/// `None` if both give each word the same weight. For ℕ and ℤ, [map](Automaton::map) them to ℚ first.
///
/// ```
/// use weighted::{Expression, Rational, Syntax};
///
/// let sum = Expression::<Rational>::parse("a+a", Syntax::Textbook)?;
/// let twice = Expression::parse("{2}a", Syntax::Textbook)?;
/// assert!(weighted::equivalence(&weighted::standard(&sum)?, &weighted::standard(&twice)?)?.is_none());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A star has no value in the semiring, or a limit stops it.
pub fn equivalence<K: Field>(
    left: &Automaton<K>,
    right: &Automaton<K>,
) -> Result<Option<Difference<K>>, Error> {
    let left = remove_epsilon(left, Closure::Backward)?;
    let right = remove_epsilon(right, Closure::Backward)?;
    // States that the two have in common merge, and their weights cancel.
    let difference = reduce(&subtract(&left, &right)?)?;
    let mut arithmetic = Arithmetic::new(TASK);
    let Some(classes) = nonzero_word(&difference, &mut arithmetic)? else { return Ok(None) };
    let alphabet = difference.support.alphabet();
    let word: Word =
        classes.into_iter().filter_map(|class| alphabet.class(class).representative()).collect();
    Ok(Some(Difference { left: left.weight(&word)?, right: right.weight(&word)?, word }))
}

/// A shortest word whose weight is not zero.
fn nonzero_word<K: Field>(
    automaton: &Automaton<K>,
    arithmetic: &mut Arithmetic,
) -> Result<Option<Vec<ClassId>>, LimitError> {
    let has_weight = |vector: &Vector<K>, arithmetic: &mut Arithmetic| {
        Ok(!automaton.at_end(vector, arithmetic)?.is_zero())
    };
    let search = |arithmetic: &mut Arithmetic| {
        let (span, is_found) = Span::new(automaton, arithmetic, has_weight)?;
        Ok(is_found.then(|| span.last_word()))
    };
    if let Some(found) =
        Limits::attempt(u64::MAX, STEPS_TO_FIND_A_WORD, || search(&mut Arithmetic::new(TASK)))?
    {
        return Ok(found);
    }
    if let Some(span) = modular::guess(automaton, arithmetic)? {
        let mut is_zero = true;
        for vector in &span.vectors {
            is_zero &= !has_weight(vector, arithmetic)?;
        }
        if is_zero {
            return Ok(None);
        }
    }
    search(arithmetic)
}

/// The two side by side, with the initial weights of `right` negated. Neither has an ε-edge.
fn subtract<K: Field>(
    left: &Automaton<K>,
    right: &Automaton<K>,
) -> Result<Automaton<K>, LimitError> {
    let mut builder = Builder::new();
    let offset = left.support.state_count();
    for (automaton, offset, sign) in [(left, 0, K::one()), (right, offset, K::one().negative())] {
        let shifted = |state: StateId| StateId::new(state.index() + offset);
        for (state, weight) in automaton.initial() {
            builder.add_initial(shifted(state), sign.times(weight));
        }
        for (state, weight) in automaton.finals() {
            builder.add_final(shifted(state), weight.clone());
        }
        for state in automaton.support.states() {
            for (arrow, weight) in automaton.arrows(state) {
                builder.add_arrow(
                    shifted(state),
                    arrow.label,
                    weight.clone(),
                    shifted(arrow.target),
                );
            }
        }
    }
    builder.build()
}
