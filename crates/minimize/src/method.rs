//! Choosing a minimisation by name.

use automaton::{Dfa, Nfa};
use limits::LimitError;

/// A way to the minimal trim DFA. [`minimal_dfa`](crate::minimal_dfa) picks the fastest by itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// See [`hopcroft`](crate::hopcroft()).
    Hopcroft,
    /// See [`moore`](crate::moore()).
    Moore,
    /// See [`brzozowski`](crate::brzozowski()).
    Brzozowski,
}

choice::by_name!(Method, "minimisation", Method::ALL.iter().copied());

impl Method {
    /// Every method, with its name on the command line.
    pub const ALL: &[(&str, Self)] =
        &[("hopcroft", Self::Hopcroft), ("moore", Self::Moore), ("brzozowski", Self::Brzozowski)];

    /// The minimal trim DFA of `nfa`, which is determinised first where the method needs that.
    ///
    /// ```
    /// let twins = minimize::Nfa::from_edges([0], [(0, 'a', 1), (0, 'a', 2)], [1, 2])?;
    /// assert_eq!("moore".parse::<minimize::Method>()?.apply(&twins)?.state_count(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// A limit stops it.
    pub fn apply(self, nfa: &Nfa) -> Result<Dfa, LimitError> {
        match self {
            Self::Hopcroft => crate::hopcroft(&automaton::into_dfa(nfa.clone())?),
            Self::Moore => crate::moore(&automaton::into_dfa(nfa.clone())?),
            Self::Brzozowski => crate::brzozowski(nfa),
        }
    }
}
