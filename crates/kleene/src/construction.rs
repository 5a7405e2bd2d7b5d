//! Every way to an automaton, by name.

use automaton::{LocalSets, Nfa, StateId, Subsets};
use psi::{Method, Scope};
use regex_ast::Dialect;

use crate::language::Form;
use crate::{Error, Language, explain};

/// A construction of an automaton from a [`Language`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Construction {
    /// One of Ψ. Berry and Sethi's determinises a language that was given as an automaton.
    Psi(Method),
    /// See [`LocalSets::automaton`]. It has the same language only if that is local.
    Local,
    /// See [`psi::continuations`].
    Continuations,
    /// See [`psi::distributed_derivatives`].
    Distributed,
}

choice::by_name!(Construction, "construction", Construction::all());

impl Construction {
    /// Every construction, with its name on the command line.
    pub fn all() -> impl Iterator<Item = (&'static str, Self)> {
        Method::ALL.iter().map(|&(name, method)| (name, Self::Psi(method))).chain([
            ("local", Self::Local),
            ("continuations", Self::Continuations),
            ("distributed", Self::Distributed),
        ])
    }
}

impl Language {
    /// The automaton of exactly this construction, from [its expression](Self::expression). With a
    /// dialect for `names`, each state is named by the position, term or set that it stands for.
    ///
    /// ```
    /// use kleene::{Language, StateId, Syntax};
    ///
    /// let language: Language = "a*b".parse()?;
    /// let nfa = language.construct("antimirov".parse()?, Some(Syntax::Regex.into()))?;
    /// assert_eq!(nfa.name(StateId::new(0)), "a*b");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Psi`] if the construction does not take the expression. [`Error::Limit`] if a limit
    /// stops it.
    pub fn construct(
        &self,
        construction: Construction,
        names: Option<Dialect>,
    ) -> Result<Nfa, Error> {
        match (construction, self.as_nfa()) {
            (Construction::Local, _) => {
                Ok(LocalSets::of(&*self.automaton(Method::Antimirov)?)?.automaton()?)
            }
            (Construction::Continuations, _) => self.by_terms(psi::continuations, names),
            (Construction::Distributed, _) => self.by_terms(psi::distributed_derivatives, names),
            (Construction::Psi(Method::BerrySethi), Some(nfa)) => {
                let followers = automaton::followers(nfa)?;
                Ok(match names {
                    Some(_) => named_subsets(&followers)?.dfa.into(),
                    None => automaton::determinize(&followers)?.into(),
                })
            }
            (Construction::Psi(method), _) => {
                let regex = self.expression()?;
                Ok(match names {
                    Some(dialect) => method
                        .build_named(&regex, &self.scope(), |term| explain::show(term, dialect))?,
                    None => method.build(&regex, &self.scope())?,
                })
            }
        }
    }

    fn by_terms(
        &self,
        build: fn(&regex_ast::Regex) -> Result<psi::TermAutomaton, psi::Error>,
        names: Option<Dialect>,
    ) -> Result<Nfa, Error> {
        let regex = self.expression()?;
        if self.scope().binds(&regex) {
            return Err(psi::Error::Unsupported("variables").into());
        }
        if regex.is_unrestricted() {
            return Err(psi::Error::Unsupported("the unrestricted operators").into());
        }
        let terms = build(&regex)?;
        Ok(match names {
            Some(dialect) => terms.named(|term| explain::show(term, dialect))?,
            None => terms.into_automaton(),
        })
    }

    fn scope(&self) -> Scope {
        match &self.form {
            Form::Expression { scope, .. } => scope.clone(),
            Form::LookAround(_) | Form::Automaton(_) => Scope::default(),
        }
    }
}

/// The subset construction, with each state named by its subset.
///
/// ```
/// use kleene::{Nfa, StateId};
///
/// let ends_in_a = Nfa::from_edges([0], [(0, 'a', 0), (0, 'a', 1)], [1])?;
/// assert_eq!(kleene::named_subsets(&ends_in_a)?.dfa.name(StateId::new(1)), "{0,1}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Limit`] if a limit stops it.
pub fn named_subsets(nfa: &Nfa) -> Result<Subsets, Error> {
    let mut subsets = automaton::subsets(nfa)?;
    let name = |state: StateId| nfa.name_set(subsets.members[state.index()].iter().copied());
    subsets.dfa = automaton::into_dfa(Nfa::from(subsets.dfa).with_names(name))?;
    Ok(subsets)
}
