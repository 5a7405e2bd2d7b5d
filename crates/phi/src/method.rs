//! Choosing one of the four methods by name.

use automaton::Nfa;
use regex_ast::Regex;

use crate::{Error, Generalized, Order};

/// A method from an automaton to an expression.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// See [`eliminate`](crate::eliminate).
    #[default]
    Elimination,
    /// See [`mcnaughton_yamada`](crate::mcnaughton_yamada()).
    McNaughtonYamada,
    /// See [`arden`](crate::arden()).
    Arden,
    /// See [`conway`](crate::conway()).
    Conway,
}

choice::by_name!(Method, "method", Method::ALL.iter().copied());
#[cfg(feature = "serde")]
choice::serde_as_text!(Method);

impl Method {
    /// Every method, with its name on the command line.
    pub const ALL: &[(&str, Self)] = &[
        ("elimination", Self::Elimination),
        ("mcnaughton-yamada", Self::McNaughtonYamada),
        ("arden", Self::Arden),
        ("conway", Self::Conway),
    ];

    /// Whether its expression has one parse for each path. That of a DFA is then linear to match,
    /// however long it is.
    pub fn keeps_paths(self) -> bool {
        matches!(self, Self::Elimination | Self::Arden)
    }

    /// The expression that this method gives for `nfa`, with the states taken in `order`.
    ///
    /// ```
    /// use phi::{Method, Nfa, Order};
    ///
    /// let ab = Nfa::from_edges([0], [(0, 'a', 1), (1, 'b', 2)], [2])?;
    /// let method: Method = "arden".parse()?;
    /// assert_eq!(method.solve(&ab, Order::default())?.to_string(), "ab");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::NotAnOrder`] or [`Error::TooManyForBest`] if `order` does not suit the automaton.
    /// [`Error::Limit`] if a limit stops it.
    pub fn solve(self, nfa: &Nfa, order: Order) -> Result<Regex, Error> {
        Generalized::from_nfa(nfa)?.solve(self, order)
    }
}

impl Generalized {
    /// The expression that `method` gives, with the states taken in `order`.
    pub fn solve(&self, method: Method, order: Order) -> Result<Regex, Error> {
        match method {
            Method::Elimination => self.eliminate(order),
            Method::McNaughtonYamada => Ok(self.mcnaughton_yamada(order)?.language()?),
            Method::Arden => self.arden(order),
            Method::Conway => Ok(self.conway(order)?.language()?),
        }
    }
}
