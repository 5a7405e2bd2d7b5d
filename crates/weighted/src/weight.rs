//! The weight of a word: I·μ(a₁)···μ(aₖ)·T, as a vector that is carried along. O(m) for each letter.

use std::collections::BTreeMap;

use automaton::{ClassId, Closure, LimitError, StateId, Symbol};
use limits::units;

use crate::arithmetic::Arithmetic;
use crate::{Automaton, Error, Semiring, remove_epsilon};

/// A weight for some states. None is zero.
pub(crate) type Vector<K> = BTreeMap<StateId, K>;

impl<K: Semiring> Automaton<K> {
    /// The sum over the paths of `word`. For many words, [remove the ε-edges](remove_epsilon) first.
    pub fn weight(&self, word: &[Symbol]) -> Result<K, Error> {
        if self.support.has_epsilon() {
            return remove_epsilon(self, Closure::Backward)?.weight(word);
        }
        let mut arithmetic = Arithmetic::new("the weight of the word");
        let mut vector = self.initial_vector();
        for symbol in word {
            let Some(class) = self.support.alphabet().class_of(symbol) else {
                return Ok(K::zero());
            };
            let next = self.after(&vector, class, &mut arithmetic)?;
            for weight in std::mem::replace(&mut vector, next).values() {
                arithmetic.release(weight);
            }
        }
        Ok(self.at_end(&vector, &mut arithmetic)?)
    }

    pub(crate) fn initial_vector(&self) -> Vector<K> {
        self.initial().map(|(state, weight)| (state, weight.clone())).collect()
    }

    /// `vector`·μ(`class`).
    pub(crate) fn after(
        &self,
        vector: &Vector<K>,
        class: ClassId,
        arithmetic: &mut Arithmetic,
    ) -> Result<Vector<K>, LimitError> {
        arithmetic.budget.steps(units::VISIT * (1 + vector.len()))?;
        let mut next = Vector::new();
        for (&state, so_far) in vector {
            for (target, weight) in self.edges_on(state, class) {
                arithmetic.add_product(
                    next.entry(target).or_insert_with(K::zero),
                    so_far,
                    weight,
                )?;
            }
        }
        next.retain(|_, weight| !weight.is_zero());
        Ok(next)
    }

    /// `vector`·T.
    pub(crate) fn at_end(
        &self,
        vector: &Vector<K>,
        arithmetic: &mut Arithmetic,
    ) -> Result<K, LimitError> {
        let mut total = K::zero();
        for (state, so_far) in vector {
            arithmetic.add_product(&mut total, so_far, &self.finals[state.index()])?;
        }
        Ok(total)
    }
}
