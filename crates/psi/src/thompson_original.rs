//! Thompson's own construction, as Hinze 2019 (section 8) recasts it.
//!
//! States are named by expressions, so equal parts are shared, and only choice and iteration need
//! ε-edges. It is the graph of the terms' moves. Linear.

use automaton::{ClassId, Nfa};
use regex_ast::{ExprId, Regex};

use crate::terms::{Move, Terms};
use crate::{Error, TermAutomaton};

const TASK: &str = "Thompson's automaton";

/// The automaton from the expression to 1. The idle ε-loops that the paper gives to 1 are left out.
///
/// ```
/// use psi::Word;
///
/// assert!(psi::thompson_original(&"(a|b)*abb".parse()?)?.accepts(&Word::from("aabb"))?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn thompson_original(regex: &Regex) -> Result<Nfa, Error> {
    Ok(with_terms(regex)?.automaton)
}

pub(crate) fn with_terms(regex: &Regex) -> Result<TermAutomaton, Error> {
    let mut terms = Terms::new(regex, TASK)?;
    let alphabet = terms.classes.alphabet.clone();
    let explored = automaton::explore(TASK, &alphabet, [terms.root], |&term, edges| {
        match terms.next(term)? {
            Move::Stop => {}
            Move::Read(label, rest) => edges.extend(terms.edges(label, rest)),
            Move::Choose(first, second) | Move::Iterate(first, second) => {
                let targets = [first, second].into_iter().filter(|&target| target != ExprId::ZERO);
                edges.extend(targets.map(|target| (ClassId::EPSILON, target)));
            }
        }
        Ok(term == ExprId::ONE)
    })?;
    Ok(TermAutomaton::new(terms.arena, explored))
}
