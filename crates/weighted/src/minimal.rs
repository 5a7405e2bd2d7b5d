//! The minimal automaton over a field (Schützenberger 1961).
//!
//! Keep a basis of the vectors that words lead to, and then of those that they come from. The states
//! left are as many as the rank of the series' Hankel matrix. O(n³) operations for each letter.

use automaton::{Closure, Edge, LimitError, StateId};

use crate::arithmetic::Arithmetic;
use crate::span::{Span, classes_out_of};
use crate::table::Table;
use crate::weight::Vector;
use crate::{Automaton, Error, Field, modular, reduce, remove_epsilon};

/// An automaton with the fewest states that gives each word the same weight. It is unique only up to a
/// change of basis, and one that is minimal already stays as it is.
///
/// ```
/// use weighted::{Expression, Rational, Syntax};
///
/// let sum = Expression::<Rational>::parse("{2}a*+{-1}a*", Syntax::Textbook)?;
/// assert_eq!(weighted::minimal(&weighted::standard(&sum)?)?.support().state_count(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// A star has no value in the semiring, or a limit stops it.
pub fn minimal<K: Field>(automaton: &Automaton<K>) -> Result<Automaton<K>, Error> {
    let mut arithmetic = Arithmetic::new("the minimal weighted automaton");
    // Merging is cheap, and keeps the weights small.
    let merged = reduce(&remove_epsilon(automaton, Closure::Backward)?)?;
    let forward = on_its_span(merged, &mut arithmetic)?;
    Ok(on_its_span(forward.transposed()?, &mut arithmetic)?.transposed()?)
}

/// The automaton with a state for each vector of a basis.
fn on_its_span<K: Field>(
    automaton: Automaton<K>,
    arithmetic: &mut Arithmetic,
) -> Result<Automaton<K>, LimitError> {
    let mut span = match modular::guess(&automaton, arithmetic)? {
        Some(span) => span,
        None => Span::new(&automaton, arithmetic, |_, _| Ok(false))?.0,
    };
    if span.vectors.len() == automaton.support.state_count() {
        return Ok(automaton);
    }
    span.clear_pivots(arithmetic)?;
    let pivots: Vec<StateId> = span.pivots.keys().copied().collect();
    let coordinates = |vector: Vector<K>| {
        vector
            .into_iter()
            .filter_map(|(state, weight)| Some((pivots.binary_search(&state).ok()?, weight)))
    };
    let mut table = Table::new(automaton.support.alphabet(), pivots.len());
    for (state, weight) in coordinates(automaton.initial_vector()) {
        table.initial[state] = weight;
    }
    for (state, &index) in span.pivots.values().enumerate() {
        let vector = &span.vectors[index];
        table.finals[state] = automaton.at_end(vector, arithmetic)?;
        for class in classes_out_of(&automaton, vector) {
            for (target, weight) in coordinates(automaton.after(vector, class, arithmetic)?) {
                table.rows[state].push((Edge { class, target: StateId::new(target) }, weight));
            }
        }
    }
    table.finish(arithmetic)
}
