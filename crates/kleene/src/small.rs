//! A small automaton without determinising: the best of the cheap constructions, each followed by
//! quotient and co-quotient.

use automaton::Nfa;
use limits::Limits;
use psi::{Method, Scope};

use crate::{Error, Language};

/// What each construction after the first may take.
const MOST_STEPS: u64 = 50_000_000;

impl Language {
    /// A small trim automaton without ε-edges. That of an expression has no more states or edges
    /// than Antimirov's.
    pub fn to_nfa(&self) -> Result<Nfa, Error> {
        let first = self.automaton(Method::Antimirov)?;
        let mut best = minimize::reduce(&*automaton::without_epsilon(&first)?)?;
        let Some(regex) = self.as_plain() else { return Ok(best) };
        let (mut size, most_edges) =
            ((best.state_count(), best.arrow_count()), first.arrow_count());
        for method in [Method::Follow, Method::Broken, Method::RightDerived] {
            let found = Limits::attempt(u64::MAX, MOST_STEPS, || {
                match method.build(regex, &Scope::default()) {
                    Err(psi::Error::Limit(limit)) => Err(limit),
                    built => built.ok().map(|nfa| minimize::reduce(&nfa)).transpose(),
                }
            });
            if let Some(nfa) = found?.flatten().filter(|nfa| {
                (nfa.state_count(), nfa.arrow_count()) < size && nfa.arrow_count() <= most_edges
            }) {
                (size, best) = ((nfa.state_count(), nfa.arrow_count()), nfa);
            }
        }
        Ok(best.without_names())
    }
}
