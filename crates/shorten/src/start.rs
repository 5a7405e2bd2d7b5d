//! The two ways in: from an automaton and from an expression.

use std::sync::Arc;

use alphabet::{Alphabet, SymbolSet};
use automaton::Nfa;
use limits::{LimitError, Limits};
use regex_ast::{Arena, Dialect, ExprId, Identities, Node, Regex, Syntax};

use crate::graph::Graph;
use crate::greedy::Preference;
use crate::search::Search;
use crate::terms::{Measure, Sets, Term, Terms};
use crate::{Effort, Error, Options};

/// The steps of a search at default effort, which grow with the minimal DFA.
const STEPS_PER_STATE_CUBED: u64 = 3_000;
const FEWEST_STEPS: u64 = 3_000_000;
const MOST_STEPS: u64 = 150_000_000;
/// How many times that [`Effort::Max`] adds.
const MAX_SCALE: u64 = 20;
/// The most arrows that the automaton of a given expression may have, for the search to use it.
const MOST_ARROWS: usize = 2_000_000;

/// A short expression for the language of an automaton.
pub fn from_automaton(nfa: &Nfa, options: Options) -> Result<Regex, Error> {
    let nfa = automaton::trim(nfa)?;
    let mut search = Search::over(nfa.alphabet(), options.dialect, Vec::new());
    let graph = Graph::of_nfa(&nfa, &mut search.terms);
    let first = match search.greedy(&graph, Preference::Lightest, u64::MAX).transpose() {
        Some(first) => first,
        None => return Ok(Arena::new(Identities::None).extract(ExprId::ZERO)?),
    };
    if first.is_err() {
        // Another automaton may fare better, and it should not pay for this one.
        search = Search::over(nfa.alphabet(), options.dialect, Vec::new());
    }
    Ok(search.improve(first, Some(&nfa), options.effort)?)
}

/// A short expression for the language of another, and never a longer one. Its complements are
/// over the symbols that occur in it.
pub fn from_regex(regex: &Regex, options: Options) -> Result<Regex, Error> {
    if regex.is_unrestricted() {
        return from_automaton(&psi::standard(regex)?, options);
    }
    let labels: Vec<SymbolSet> = regex.arena().labels().cloned().collect();
    let alphabet = Arc::new(Alphabet::partition(&labels).0);
    let mut search = Search::over(&alphabet, options.dialect, labels);
    let Some(first) = search.terms.read(regex, &mut search.budget)? else {
        return match regex.simplified(Identities::Trivial)? {
            simple if simple.root() == ExprId::ZERO || is_allowed(&simple, options) => Ok(simple),
            _ => from_automaton(&psi::thompson(regex)?, options),
        };
    };
    let graph = (options.effort != Effort::Fast)
        .then(|| Graph::of_term(first, &mut search.terms, MOST_ARROWS));
    let nfa = graph.flatten().and_then(|graph| graph.to_nfa(&search.terms).ok());
    let found = search.improve(Ok(first), nfa.as_ref(), options.effort)?;
    let is_pattern = options.dialect.syntax.is_pattern();
    let length = |regex: &Regex| {
        (
            if is_pattern { 0 } else { regex.letters() },
            regex.printed_length(options.dialect).unwrap_or(u64::MAX),
        )
    };
    Ok(if is_allowed(regex, options) && length(regex) <= length(&found) {
        regex.clone()
    } else {
        found
    })
}

/// Whether `regex` has only the operators that a result may have.
fn is_allowed(regex: &Regex, options: Options) -> bool {
    !regex.any(|node| match node {
        Node::Plus(_) | Node::Optional(_) | Node::Repeat(..) => {
            !options.dialect.syntax.is_pattern()
        }
        other => matches!(other, Node::Tagged(..)),
    })
}

impl Search {
    fn over(alphabet: &Arc<Alphabet>, dialect: Dialect, given: Vec<SymbolSet>) -> Self {
        let measure =
            if dialect.syntax.is_pattern() { Measure::Characters } else { Measure::Letters };
        let mut search = Self::new(Terms::new(measure, Sets::new(alphabet, dialect, given)));
        // The Unicode classes of the default syntax are too slow to spell for this.
        let has_small_classes = dialect.ascii || dialect.syntax != Syntax::Regex;
        for pattern in [r"\d", r"\w", r"\s", r"\D", r"\W", r"\S", "."]
            .into_iter()
            .filter(|_| measure == Measure::Characters && has_small_classes)
        {
            let Ok(symbols) =
                Regex::parse(pattern, dialect.with_search(false)).map(|class| class.symbols())
            else {
                continue;
            };
            let classes = alphabet.classes_meeting(&symbols);
            if !classes.is_empty() && alphabet.union(classes.iter().copied()) == symbols {
                search.familiar.push(search.terms.sets.intern(&classes));
            }
        }
        search
    }

    /// The best expression found, starting from `first`.
    fn improve(
        &mut self,
        first: Result<Term, LimitError>,
        nfa: Option<&Nfa>,
        effort: Effort,
    ) -> Result<Regex, LimitError> {
        let mut best = first.clone().ok();
        // If the greedy pass failed on a DFA, only a much smaller one gives any hope.
        if let Some(dfa) = nfa.filter(|nfa| {
            best.is_none() && nfa.is_deterministic() && nfa.state_count() > self.most_states()
        }) && 2 * minimize::minimal_dfa(dfa)?.state_count() > dfa.state_count()
        {
            first.clone()?;
        }
        let scales: &[u64] = match effort {
            Effort::Fast => &[],
            Effort::Default => &[1],
            Effort::Max => &[1, MAX_SCALE],
        };
        for &scale in scales {
            let Some(nfa) = nfa else { break };
            self.rescale(scale);
            // A limit that stops the search leaves what it has found.
            Limits::attempt(u64::MAX, u64::MAX, || self.try_automata(nfa, &mut best))?;
        }
        let folded = self.terms.with_periods(best.map_or(first, Ok)?);
        self.terms.write(folded)
    }

    fn try_automata(&mut self, nfa: &Nfa, best: &mut Option<Term>) -> Result<(), LimitError> {
        let dfa = self.minimal(nfa)?;
        let states =
            dfa.as_ref().map_or(nfa.state_count(), |dfa| dfa.state_count()).min(1 << 16) as u64;
        let steps =
            (STEPS_PER_STATE_CUBED * states.pow(3)).clamp(FEWEST_STEPS, MOST_STEPS) * self.scale;
        if let Some(dfa) = &dfa {
            if let Some(given) = best.filter(|_| !nfa.is_deterministic()) {
                let polished = self.polish(given, dfa, steps / 16)?;
                self.offer(best, polished);
            }
            self.solve(dfa, steps, 0)?.into_iter().for_each(|term| self.offer(best, term));
        }
        let is_large_and_easy = dfa
            .as_ref()
            .is_some_and(|dfa| nfa.state_count() > self.most_states().max(dfa.state_count()));
        if nfa.is_deterministic() || is_large_and_easy {
            return Ok(());
        }
        let reduced = Limits::attempt(u64::MAX, steps / 8, || minimize::reduce_by_simulation(nfa))?;
        let mirror = if dfa.is_none() { self.minimal(&automaton::reverse(nfa)?)? } else { None };
        let reversed = mirror.map(|mirror| automaton::reverse(&mirror)).transpose()?;
        for nfa in [Some(minimize::reduce(nfa)?), reduced, reversed].into_iter().flatten() {
            let graph = Graph::of_nfa(&nfa, &mut self.terms);
            let share = (steps / 8).min(10_000 * self.scale * graph.arrows.len() as u64);
            let Some(mut term) = self.eliminate(&graph, share)? else { continue };
            if let Some(dfa) = &dfa {
                term = self.polish(term, dfa, steps / 16)?;
            }
            self.offer(best, term);
        }
        Ok(())
    }
}
