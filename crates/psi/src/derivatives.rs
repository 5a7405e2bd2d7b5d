//! Antimirov's partial derivatives and linear forms, and Mirkin's prebase, as expressions.

use automaton::{Symbol, SymbolSet};
use indexmap::IndexSet;
use limits::units;
use regex_ast::{ExprId, Node, Regex};
use rustc_hash::FxHashSet;

use crate::Error;
use crate::terms::Terms;

const TASK: &str = "the derivatives";
const CONSTRUCTORS_FOR_A_TERM: usize = 2;
const CONSTRUCTORS_FOR_A_NODE: usize = 3;

/// ∂ₐE: the terms whose union is what may follow `letter`.
///
/// ```
/// let terms = psi::derivative(&"ab|ac".parse()?, &'a'.into())?;
/// assert_eq!(terms, ["b".parse()?, "c".parse()?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn derivative(regex: &Regex, letter: &Symbol) -> Result<Vec<Regex>, Error> {
    word_derivative(regex, std::slice::from_ref(letter))
}

/// The derivative by each letter of `word` in turn.
///
/// ```
/// use psi::Word;
///
/// let terms = psi::word_derivative(&"(ab)*".parse()?, &Word::from("aba"))?;
/// assert_eq!(terms, ["b(ab)*".parse()?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn word_derivative(regex: &Regex, word: &[Symbol]) -> Result<Vec<Regex>, Error> {
    let mut terms = Terms::new(regex, TASK)?;
    let mut current = IndexSet::from([terms.root]);
    for symbol in word {
        let mut pairs = Vec::new();
        for &term in &current {
            terms.linear_form(term, &mut pairs)?;
        }
        current = pairs
            .into_iter()
            .filter(|&(label, _)| terms.arena.label(label).contains(symbol))
            .map(|(_, rest)| rest)
            .collect();
    }
    extract(&mut terms, current)
}

/// The linear form: pairs (a, K) whose products a·K together denote the non-empty words.
///
/// ```
/// assert_eq!(psi::linear_form(&"ab*".parse()?)?, [('a'.into(), "b*".parse()?)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn linear_form(regex: &Regex) -> Result<Vec<(SymbolSet, Regex)>, Error> {
    let mut terms = Terms::new(regex, TASK)?;
    let mut pairs = Vec::new();
    terms.linear_form(terms.root, &mut pairs)?;
    let rests = extract(&mut terms, pairs.iter().map(|&(_, rest)| rest))?;
    Ok(pairs.iter().map(|&(label, _)| terms.arena.label(label).clone()).zip(rests).collect())
}

/// Mirkin's prebase: the expression and its support, found by induction and with no derivative.
///
/// π(a) = {1}, π(E+F) = π(E) ∪ π(F), π(EF) = π(E)F ∪ π(F), and π(E*) = π(E)E*.
///
/// ```
/// assert!(psi::prebase(&"abc".parse()?)?.contains(&"bc".parse()?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn prebase(regex: &Regex) -> Result<Vec<Regex>, Error> {
    let mut terms = Terms::new(regex, TASK)?;
    let mut found = IndexSet::from([terms.root]);
    let mut seen = FxHashSet::default();
    let mut stack = vec![(terms.root, ExprId::ONE)];
    while let Some((factor, rest)) = stack.pop() {
        let arena = &mut terms.arena;
        arena.charge(&mut terms.budget, CONSTRUCTORS_FOR_A_TERM)?;
        match arena.node(factor) {
            _ if !seen.insert((factor, rest)) => {}
            Node::Letter(_) => _ = found.insert(rest),
            Node::Product(left, right) => {
                stack.extend([(right, rest), (left, arena.product(right, rest))])
            }
            Node::Star(body) | Node::Plus(body) => {
                let again = arena.star(body);
                stack.push((body, arena.product(again, rest)));
            }
            node => stack.extend(node.children().rev().map(|child| (child, rest))),
        }
    }
    extract(&mut terms, found)
}

fn extract(terms: &mut Terms, ids: impl IntoIterator<Item = ExprId>) -> Result<Vec<Regex>, Error> {
    let mut regexes = Vec::new();
    let mut held = 0;
    for id in ids {
        let regex = terms.arena.extract(id)?;
        held += regex.arena().nodes().len();
        terms.budget.memory(held, units::NODE)?;
        regex
            .arena()
            .charge(&mut terms.budget, CONSTRUCTORS_FOR_A_NODE * regex.arena().nodes().len())?;
        regexes.push(regex);
    }
    Ok(regexes)
}
