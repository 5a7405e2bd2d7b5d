//! A series, held as it was given and converted on demand.

use std::borrow::Cow;

use automaton::Closure;
use phi::{Method, Order};

use crate::{
    Automaton, Error, Expression, Semiring, derived_terms, reduce, remove_epsilon, to_expression,
};

/// A weight for each word, as an expression or as an automaton.
#[derive(Clone, Debug)]
pub enum Series<K> {
    /// As an expression.
    Expression(Expression<K>),
    /// As an automaton.
    Automaton(Automaton<K>),
}

impl<K: Semiring> Series<K> {
    /// The automaton that it was given as, or else a [small one](Self::to_automaton).
    pub fn automaton(&self) -> Result<Cow<'_, Automaton<K>>, Error> {
        match self {
            Self::Automaton(automaton) => Ok(Cow::Borrowed(automaton)),
            Self::Expression(_) => Ok(Cow::Owned(self.to_automaton()?)),
        }
    }

    /// The expression that it was given as, or else a [short one](Self::to_expression).
    pub fn expression(&self) -> Result<Expression<K>, Error> {
        match self {
            Self::Automaton(_) => self.to_expression(),
            Self::Expression(expression) => Ok(expression.clone()),
        }
    }

    /// The shorter of two: the expression that it was given as, or that of its automaton; and that of the
    /// [small automaton](Self::to_automaton). Both come from state elimination.
    pub fn to_expression(&self) -> Result<Expression<K>, Error> {
        let eliminated =
            |automaton: &_| to_expression(automaton, Method::Elimination, Order::DelgadoMorais);
        let given = match self {
            Self::Automaton(automaton) => eliminated(automaton),
            Self::Expression(expression) => Ok(expression.clone()),
        };
        let size = |expression: &Expression<K>| {
            let shape = expression.shape();
            (shape.letters(), shape.arena().size(shape.root()))
        };
        match (given, self.to_automaton().and_then(|small| eliminated(&small))) {
            (_, Err(Error::Limit(stop))) if stop.limit().is_none() => Err(stop.into()),
            (Ok(given), Ok(found)) if size(&found) < size(&given) => Ok(found),
            (given, found) => given.or(found),
        }
    }

    /// A trim automaton without ε-edges, after quotient and co-quotient.
    pub fn to_automaton(&self) -> Result<Automaton<K>, Error> {
        Ok(reduce(&self.without_epsilon()?)?)
    }

    /// The automaton without ε-edges that is quickest to get, on which to [weigh](Automaton::weight) words.
    pub fn without_epsilon(&self) -> Result<Automaton<K>, Error> {
        match self {
            Self::Automaton(automaton) => remove_epsilon(automaton, Closure::Backward),
            Self::Expression(expression) => Ok(derived_terms(expression)?.automaton),
        }
    }
}
