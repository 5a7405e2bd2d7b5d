//! What the caller chooses, and what can go wrong.

use backtrack::Cost;
use limits::LimitError;
use regex_ast::Dialect;

/// How hard to search. More effort never gives a longer result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Effort {
    /// One greedy pass.
    Fast,
    /// Milliseconds for a small input, and a few seconds at most for one that is not huge.
    #[default]
    Default,
    /// Up to about 15 seconds more.
    Max,
}

impl Effort {
    /// Every effort, with its name.
    pub const ALL: &[(&str, Self)] =
        &[("fast", Self::Fast), ("default", Self::Default), ("max", Self::Max)];
}

choice::by_name!(Effort, "effort", Effort::ALL.iter().copied());
#[cfg(feature = "serde")]
choice::serde_as_text!(Effort);

/// The settings of a search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Options {
    /// The dialect in which the result is to be short.
    pub dialect: Dialect,
    /// How hard to search.
    pub effort: Effort,
    /// The worst cost that the result may have in a backtracking engine, if its syntax is one of
    /// patterns. [`Cost::Exponential`] allows all, and so gives the shortest.
    ///
    /// By default it is the cost of a given expression, and for an automaton any polynomial. But the
    /// shortest is taken if that result is far longer, and is not for an engine that backtracks.
    pub backtracking: Option<Cost>,
}

impl Options {
    /// Sets [`dialect`](Self::dialect).
    #[must_use]
    pub fn with_dialect(self, dialect: impl Into<Dialect>) -> Self {
        Self { dialect: dialect.into(), ..self }
    }

    /// Sets [`effort`](Self::effort).
    #[must_use]
    pub fn with_effort(self, effort: Effort) -> Self {
        Self { effort, ..self }
    }

    /// Sets [`backtracking`](Self::backtracking).
    #[must_use]
    pub fn with_backtracking(self, most: impl Into<Option<Cost>>) -> Self {
        Self { backtracking: most.into(), ..self }
    }
}

/// Why no expression came out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The expression has no automaton.
    #[error(transparent)]
    Construction(psi::Error),
    /// A limit was reached.
    #[error(transparent)]
    Limit(#[from] LimitError),
}

impl From<psi::Error> for Error {
    fn from(error: psi::Error) -> Self {
        error.into_limit_or(Self::Construction)
    }
}

impl limits::MayBeLimit for Error {
    fn as_limit(&mut self) -> Option<&mut LimitError> {
        if let Self::Limit(limit) = self { Some(limit) } else { None }
    }
}
