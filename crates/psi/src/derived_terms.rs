//! The derived-term automata (Antimirov 1996; Lombardy–Sakarovitch 2005 and its corrigendum).
//!
//! The states are terms, and K goes on a to the terms of ∂ₐK. Each linear form is one walk over
//! moves that were worked out once, so the whole is quadratic at worst, as in Champarnaud–Ziadi.
//!
//! Breaking takes one more walk for each term of a linear form, so it is cubic. The edges can be as
//! many: `x₁*…xₙ*(a₁+…+aₙ)(b₁+…+bₙ)` is the worst known case.

use automaton::Nfa;
use limits::units;
use regex_ast::{ExprId, Node, Regex};
use rustc_hash::FxHashSet;

use crate::terms::Terms;
use crate::{Error, TermAutomaton};

const TASK: &str = "the derived terms";
const CONSTRUCTORS_FOR_A_TERM: usize = 2;

/// Where sums are broken into their terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Derivation {
    /// Nowhere: the expression itself is the initial state.
    Antimirov,
    /// In the initial states only: d(E) of Definition 2.7.
    Split,
    /// Everywhere: B(E) and B(∂ₐK), of the corrigendum.
    Broken,
    /// The dual of `Broken`: letters are taken from the right.
    RightBroken,
}

impl Derivation {
    /// Every derivation, with its name.
    pub const ALL: &[(&str, Self)] = &[
        ("antimirov", Self::Antimirov),
        ("split", Self::Split),
        ("broken", Self::Broken),
        ("right-broken", Self::RightBroken),
    ];
}

choice::by_name!(Derivation, "derivation", Derivation::ALL.iter().copied());
#[cfg(feature = "serde")]
choice::serde_as_text!(Derivation);

/// A derived-term automaton, with the term behind each state.
///
/// ```
/// use psi::{Derivation, StateId};
///
/// let terms = psi::derived_terms(&"ab*".parse()?, Derivation::Antimirov)?;
/// assert_eq!(terms.term(StateId::new(1))?.to_string(), "b*");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn derived_terms(regex: &Regex, derivation: Derivation) -> Result<TermAutomaton, Error> {
    if derivation == Derivation::RightBroken {
        let dual = derived_terms(&regex.mirrored()?, Derivation::Broken)?;
        return Ok(TermAutomaton {
            automaton: automaton::reverse(&dual.automaton)?,
            is_mirrored: true,
            ..dual
        });
    }
    let mut terms = Terms::new(regex, TASK)?;
    let mut initial = Vec::new();
    match derivation {
        Derivation::Split => initial = initial_terms(&mut terms)?,
        Derivation::Broken => terms.broken(terms.root, &mut initial)?,
        _ => initial.push(terms.root),
    }
    let alphabet = terms.classes.alphabet.clone();
    let mut pairs = Vec::new();
    let mut parts = Vec::new();
    let explored = automaton::explore(TASK, &alphabet, initial, |&term, edges| {
        terms.linear_form(term, &mut pairs)?;
        for (label, rest) in pairs.drain(..) {
            if derivation == Derivation::Broken {
                terms.broken(rest, &mut parts)?;
                edges.extend(parts.drain(..).flat_map(|part| terms.edges(label, part)));
                terms.budget.memory(edges.len(), units::SMALL_ITEM)?;
            } else {
                edges.extend(terms.edges(label, rest));
            }
        }
        Ok(terms.arena.nullable(term))
    })?;
    Ok(TermAutomaton::new(terms.arena, explored))
}

/// Antimirov's automaton: at most ℓ+1 states, of which one is initial.
///
/// ```
/// assert_eq!(psi::antimirov(&"(a|b)*abb".parse()?)?.state_count(), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn antimirov(regex: &Regex) -> Result<Nfa, Error> {
    Ok(derived_terms(regex, Derivation::Antimirov)?.automaton)
}

/// The initially split automaton.
///
/// ```
/// assert_eq!(psi::split(&"a*|b*".parse()?)?.initial().len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn split(regex: &Regex) -> Result<Nfa, Error> {
    Ok(derived_terms(regex, Derivation::Split)?.automaton)
}

/// The automaton of broken derived terms: at most 2ℓ+1 states.
///
/// ```
/// // After the a, the sum is broken into b and c.
/// assert_eq!(psi::broken(&"a(b|c)".parse()?)?.state_count(), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn broken(regex: &Regex) -> Result<Nfa, Error> {
    Ok(derived_terms(regex, Derivation::Broken)?.automaton)
}

/// The automaton of right broken derived terms. It is deterministic if state elimination computed
/// the expression from a deterministic automaton (Corollary 3.7).
///
/// ```
/// use psi::Word;
///
/// assert!(psi::right_derived(&"(a|b)*abb".parse()?)?.accepts(&Word::from("babb"))?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn right_derived(regex: &Regex) -> Result<Nfa, Error> {
    Ok(derived_terms(regex, Derivation::RightBroken)?.automaton)
}

/// d(E). Unlike breaking, it stops at a term 1: d((1+a)(b+c)) keeps b+c whole.
fn initial_terms(terms: &mut Terms) -> Result<Vec<ExprId>, Error> {
    let mut found = Vec::new();
    let mut seen = FxHashSet::default();
    let mut stack = vec![(terms.root, ExprId::ONE)];
    while let Some((factor, rest)) = stack.pop() {
        terms.arena.charge(&mut terms.budget, CONSTRUCTORS_FOR_A_TERM)?;
        match terms.arena.node(factor) {
            _ if !seen.insert((factor, rest)) => {}
            Node::Sum(left, right) => stack.extend([(right, rest), (left, rest)]),
            Node::Optional(body) => stack.extend([(body, rest), (ExprId::ONE, rest)]),
            Node::Product(left, right) => stack.push((left, terms.arena.product(right, rest))),
            _ => found.push(terms.arena.product(factor, rest)),
        }
    }
    Ok(found)
}
