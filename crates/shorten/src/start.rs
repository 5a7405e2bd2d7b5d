//! The two ways in: from an automaton and from an expression.

use std::borrow::Cow;
use std::sync::Arc;

use alphabet::{Alphabet, SymbolSet};
use automaton::Nfa;
use backtrack::Cost;
use limits::{LimitError, Limits};
use pattern::Habits;
use regex_ast::{Dialect, ExprId, Identities, Node, Regex, Syntax};

use crate::elimination::Preference;
use crate::graph::Graph;
use crate::safety;
use crate::safety::choice::safe_or_shortest;
use crate::search::Search;
use crate::terms::{Measure, Paths, Sets, Terms};
use crate::verdicts::Safety;
use crate::{Effort, Error, Options};

/// The most arrows that the automaton of a given expression may have, for the search to use it.
const MOST_ARROWS: usize = 2_000_000;
/// A smaller DFA has its mirror tried by the search itself. A larger one gives way to a mirror with one
/// state in this many.
const FEWEST_STATES_MIRRORED: usize = 2000;
const MIRROR_ONE_IN: usize = 16;
/// The mirror's DFA pays only where it is small, so it gets steps in proportion to the input.
const STEPS_TO_MIRROR_AN_EDGE: u64 = 500;

/// A short expression for the language of an automaton.
///
/// ```
/// use shorten::{Nfa, Options};
///
/// let ends_in_a = Nfa::from_edges([0], [(0, 'a', 0), (0, 'b', 0), (0, 'a', 1)], [1])?;
/// assert_eq!(shorten::from_automaton(&ends_in_a, Options::default())?.to_string(), "[ab]*a");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Limit`] if a limit stops it. The result that keeps within the cost may be the one that
/// is too large.
pub fn from_automaton(nfa: &Nfa, options: Options) -> Result<Regex, Error> {
    from_automaton_like(nfa, options, &Habits::default())
}

/// As [`from_automaton`], for a result that will be printed with these flags and class names.
///
/// # Errors
///
/// [`Error::Limit`] if a limit stops it. The result that keeps within the cost may be the one that
/// is too large.
pub fn from_automaton_like(nfa: &Nfa, options: Options, habits: &Habits) -> Result<Regex, Error> {
    if options.backtracking.is_some() || !options.dialect.syntax.is_pattern() {
        return search_automaton(nfa, options, habits);
    }
    let search = |options| search_automaton(nfa, options, habits);
    let length = |regex: &Regex| regex.printed_length(options.dialect).unwrap_or(u64::MAX);
    Ok(safe_or_shortest(options, search, length)?.into_result())
}

fn search_automaton(nfa: &Nfa, options: Options, habits: &Habits) -> Result<Regex, Error> {
    let mut nfa = automaton::trim(nfa)?;
    if let Some(mirror) = small_mirror(&nfa)? {
        nfa = Cow::Owned(mirror);
    }
    let ceiling = options.backtracking.unwrap_or(Cost::ANY_POLYNOMIAL);
    let begin = || Search::over(nfa.alphabet(), options.dialect, habits, Vec::new(), ceiling);
    let mut search = begin();
    let graph = Graph::of_nfa(&nfa, &mut search.terms);
    let size = graph.arrows.iter().map(|arrow| search.terms.cost(arrow.label)).sum();
    let first = match search.greedy(&graph, Preference::Lightest, u64::MAX).transpose() {
        Some(first) => first,
        None => return Ok(Regex::empty_language()),
    };
    match first {
        Ok(term) if nfa.is_deterministic() || nfa.is_codeterministic() => {
            search.safety.trust(Some(term));
        }
        Ok(_) => {}
        // Another automaton may fare better, and it should not pay for this one.
        Err(_) => search = begin(),
    }
    search.safety.expect_size(size);
    let best = search.improve(first, Some(&nfa), options.effort)?;
    search.finish(best, || Ok(nfa.into_owned()))
}

/// For a large DFA, the reversed minimal DFA of its mirror, if that is far smaller.
fn small_mirror(nfa: &Nfa) -> Result<Option<Nfa>, LimitError> {
    if !nfa.is_deterministic() || nfa.state_count() < FEWEST_STATES_MIRRORED {
        return Ok(None);
    }
    let backward = automaton::reverse(nfa)?;
    let states = (nfa.state_count() / MIRROR_ONE_IN) as u64;
    let steps = STEPS_TO_MIRROR_AN_EDGE * nfa.edge_count() as u64;
    let mirror = Limits::attempt(states, steps, || automaton::determinize(&backward))?;
    mirror.map(|mirror| automaton::reverse(&mirror)).transpose()
}

/// A short expression for the language of another. It is never a longer one, unless
/// [`Options::backtracking`] rules that one out. Its complements are over the symbols that occur
/// in it.
///
/// ```
/// use shorten::Options;
///
/// assert_eq!(shorten::from_regex(&"aa*|b|c".parse()?, Options::default())?.to_string(), "a+|b|c");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Limit`] if a limit stops it. The result that keeps within the cost may be the one that
/// is too large.
pub fn from_regex(regex: &Regex, options: Options) -> Result<Regex, Error> {
    from_regex_like(regex, options, &Habits::default())
}

/// As [`from_regex`], for a result that will be printed with these flags and class names.
///
/// # Errors
///
/// [`Error::Limit`] if a limit stops it. The result that keeps within the cost may be the one that
/// is too large.
pub fn from_regex_like(regex: &Regex, options: Options, habits: &Habits) -> Result<Regex, Error> {
    if regex.is_unrestricted() {
        return from_automaton_like(&psi::standard(regex)?, options, habits);
    }
    let is_pattern = options.dialect.syntax.is_pattern();
    let ceiling = match options.backtracking {
        _ if !is_pattern => Cost::Exponential,
        Some(ceiling) => ceiling,
        None => safety::cost_of(regex)?.unwrap_or(Cost::Linear),
    };
    let may_stay = || {
        let is_free = options.backtracking.is_none() || ceiling == Cost::Exponential;
        let is_safe = is_free || safety::cost_of(regex)?.is_some_and(|cost| cost <= ceiling);
        Ok::<_, Error>(is_safe && is_allowed(regex, options))
    };

    let labels: Vec<SymbolSet> = regex.arena().labels().cloned().collect();
    let alphabet = Arc::new(Alphabet::partition(&labels).0);
    let mut search = Search::over(&alphabet, options.dialect, habits, labels, ceiling);
    let Some(first) = search.terms.read(regex, &mut search.budget)? else {
        return match regex.simplified(Identities::Trivial)? {
            simple if simple.root() == ExprId::ZERO || may_stay()? => Ok(simple),
            _ => from_automaton_like(
                &psi::thompson(regex)?,
                options.with_backtracking(ceiling),
                habits,
            ),
        };
    };
    search.safety.expect_size(search.terms.cost(first));
    let needs_automaton = options.effort != Effort::Fast || !search.is_safe(first)?;
    let graph = needs_automaton.then(|| Graph::of_term(first, &mut search.terms, MOST_ARROWS));
    let nfa = graph.flatten().and_then(|graph| graph.to_nfa(&search.terms).ok());
    let best = search.improve(Ok(first), nfa.as_ref(), options.effort)?;
    if best.is_none() && may_stay()? {
        return Ok(regex.clone());
    }
    let found = search.finish(best, || Ok(nfa.map_or_else(|| psi::thompson(regex), Ok)?))?;
    let length = |regex: &Regex| {
        let printed = match regex.to_pattern().ok().zip(options.dialect.pattern_options()) {
            Some((pattern, target)) if !habits.is_empty() => {
                let printed = pattern.with_habits(habits).print(target).ok();
                printed.map(|printed| printed.text.chars().count() as u64)
            }
            _ => regex.printed_length(options.dialect).ok(),
        };
        (if is_pattern { 0 } else { regex.letters() }, printed.unwrap_or(u64::MAX))
    };
    Ok(if length(regex) <= length(&found) && may_stay()? { regex.clone() } else { found })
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
    fn over(
        alphabet: &Arc<Alphabet>,
        dialect: Dialect,
        habits: &Habits,
        given: Vec<SymbolSet>,
        ceiling: Cost,
    ) -> Self {
        let measure =
            if dialect.syntax.is_pattern() { Measure::Characters } else { Measure::Letters };
        let ceiling = if dialect.syntax.is_pattern() { ceiling } else { Cost::Exponential };
        let paths = if ceiling == Cost::Exponential { Paths::Free } else { Paths::Kept };
        let terms = Terms::new(measure, paths, Sets::new(alphabet, dialect, habits, given));
        let mut search = Self::new(terms, Safety::new(ceiling));
        // The Unicode classes of the default syntax are too slow to spell for this.
        let has_small_classes = dialect.ascii || dialect.syntax != Syntax::Regex;
        if measure == Measure::Characters && has_small_classes {
            for pattern in [r"\d", r"\w", r"\s", r"\D", r"\W", r"\S", "."] {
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
        }
        search
    }
}
