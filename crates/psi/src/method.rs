//! Choosing a construction by name.

use automaton::{Nfa, StateId};
use limits::Budget;
use regex_ast::Regex;

use crate::brzozowski::Similarity;
use crate::{Derivation, Error, Scope, TermAutomaton, Zpc};

/// A construction from an expression to an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// See [`glushkov`](crate::glushkov()).
    Glushkov,
    /// See [`standard`](crate::standard()).
    Standard,
    /// See [`thompson`](crate::thompson()).
    Thompson,
    /// See [`thompson_original`](crate::thompson_original()).
    ThompsonOriginal,
    /// See [`conway`](crate::conway()).
    Conway,
    /// See [`antimirov`](crate::antimirov).
    Antimirov,
    /// See [`split`](crate::split).
    Split,
    /// See [`broken`](crate::broken).
    Broken,
    /// See [`right_derived`](crate::right_derived).
    RightDerived,
    /// See [`follow`](crate::follow()).
    Follow,
    /// See [`cfs`](crate::cfs()).
    Cfs,
    /// See [`brzozowski`](crate::brzozowski()).
    Brzozowski,
    /// See [`berry_sethi`](crate::berry_sethi()).
    BerrySethi,
    /// See [`manna`](crate::manna()).
    Manna,
}

choice::by_name!(Method, "construction", Method::ALL.iter().copied());
#[cfg(feature = "serde")]
choice::serde_as_text!(Method);

impl Method {
    /// Every method, with its name on the command line.
    pub const ALL: &[(&str, Self)] = &[
        ("glushkov", Self::Glushkov),
        ("standard", Self::Standard),
        ("thompson", Self::Thompson),
        ("thompson-original", Self::ThompsonOriginal),
        ("conway", Self::Conway),
        ("antimirov", Self::Antimirov),
        ("split", Self::Split),
        ("broken", Self::Broken),
        ("right-derived", Self::RightDerived),
        ("follow", Self::Follow),
        ("cfs", Self::Cfs),
        ("brzozowski", Self::Brzozowski),
        ("berry-sethi", Self::BerrySethi),
        ("manna", Self::Manna),
    ];

    /// Runs the construction.
    ///
    /// ```
    /// use psi::{Method, Scope};
    ///
    /// let method: Method = "follow".parse()?;
    /// assert_eq!(method.build(&"(a|b)*".parse()?, &Scope::default())?.state_count(), 1);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] for an operator or a variable that the method does not take.
    /// [`Error::Limit`] if a limit stops it.
    pub fn build(self, regex: &Regex, scope: &Scope) -> Result<Nfa, Error> {
        if let Some(terms) = self.terms(regex, scope)? {
            return Ok(terms.into_automaton());
        }
        match self {
            Self::Standard => crate::standard::in_scope(regex, scope),
            Self::Thompson => crate::thompson(regex),
            Self::Conway => crate::conway(regex),
            Self::Follow => crate::follow(regex),
            Self::Cfs => crate::cfs(regex),
            Self::BerrySethi => Ok(crate::berry_sethi(regex)?.into()),
            Self::Glushkov => crate::glushkov(regex),
            Self::ThompsonOriginal
            | Self::Antimirov
            | Self::Split
            | Self::Broken
            | Self::RightDerived
            | Self::Brzozowski
            | Self::Manna => unreachable!("their states have terms"),
        }
    }

    /// The automaton with the expression behind each state, for the methods whose states have one.
    pub fn terms(self, regex: &Regex, scope: &Scope) -> Result<Option<TermAutomaton>, Error> {
        if self != Self::Standard && scope.binds(regex) {
            return Err(Error::Unsupported("variables"));
        }
        Ok(Some(match self {
            Self::Antimirov => crate::derived_terms(regex, Derivation::Antimirov)?,
            Self::Split => crate::derived_terms(regex, Derivation::Split)?,
            Self::Broken => crate::derived_terms(regex, Derivation::Broken)?,
            Self::RightDerived => crate::derived_terms(regex, Derivation::RightBroken)?,
            Self::ThompsonOriginal => crate::thompson_original::with_terms(regex)?,
            Self::Brzozowski => crate::brzozowski::with_terms(regex, scope, Similarity::Sums)?,
            Self::Manna => crate::manna_diagram(regex)?,
            _ => return Ok(None),
        }))
    }

    /// Runs the construction, and names each state by what it stands for: a term, which `show`
    /// writes, a position, or a set of positions. The states of `standard`, `thompson` and `conway`
    /// stand for nothing, and keep their numbers.
    pub fn build_named(
        self,
        regex: &Regex,
        scope: &Scope,
        show: impl Fn(&Regex) -> String,
    ) -> Result<Nfa, Error> {
        if let Some(terms) = self.terms(regex, scope)? {
            return terms.named(show);
        }
        match self {
            Self::Glushkov => {
                let zpc = Zpc::new(regex)?;
                let names = zpc.positions().map(|position| Ok(zpc.name(position)));
                named(zpc.automaton()?, [Ok("0".into())].into_iter().chain(names))
            }
            Self::Follow | Self::Cfs => {
                let zpc = Zpc::new(regex)?;
                let build = if self == Self::Follow {
                    crate::follow::with_sets
                } else {
                    crate::cfs::with_sets
                };
                let (nfa, sets) = build(&zpc)?;
                let names = nfa.states().zip(sets).map(|(state, set)| {
                    let names = set.into_iter().map(|position| zpc.name(position));
                    let end = nfa.is_final(state).then(|| "⊣".into());
                    Ok(format!("{{{}}}", names.chain(end).collect::<Vec<_>>().join(",")))
                });
                named(nfa.clone(), names)
            }
            Self::BerrySethi => {
                let followers = crate::followers(regex)?;
                let subsets = automaton::subsets(&followers)?;
                named(
                    subsets.dfa.into(),
                    subsets.members.into_iter().map(|set| Ok(followers.name_set(set))),
                )
            }
            _ => self.build(regex, scope),
        }
    }
}

impl TermAutomaton {
    /// The automaton, with each state named by its term, which `show` writes.
    pub fn named(&self, show: impl Fn(&Regex) -> String) -> Result<Nfa, Error> {
        let names = self.automaton.states().map(|state| Ok(show(&self.term(state)?)));
        named(self.automaton.clone(), names)
    }
}

fn named(nfa: Nfa, names: impl Iterator<Item = Result<String, Error>>) -> Result<Nfa, Error> {
    let budget = Budget::new("naming the states");
    let mut length = 0;
    let mut all = Vec::new();
    for name in names {
        let name = name?;
        length += name.len() as u64;
        budget.length(length)?;
        all.push(name);
    }
    Ok(nfa.with_names(|state: StateId| std::mem::take(&mut all[state.index()])))
}
