//! Berry and Sethi's theorem (1986; the survey's section 3.1), as a construction.
//!
//! Number the letters of an expression. Then all of Brzozowski's derivatives by words that end in one
//! position are 0 or one and the same expression, its *continuation*. With a state for each position
//! and its continuation, derivation gives Glushkov's automaton. O(ℓ²) derivatives, so O(ℓ³) at worst.

use automaton::{ClassId, Symbol, SymbolSet};
use limits::Budget;
use regex_ast::pattern::NamedSet;
use regex_ast::{Arena, ExprId, Identities, Node, Regex};
use rustc_hash::FxHashMap;

use crate::brzozowski::{Deriver, Similarity};
use crate::{Error, Scope, TermAutomaton, tree};

const TASK: &str = "the continuations";

/// The automaton whose states are the pairs of a position and a derivative of the
/// [numbered](linearized) expression by a word that ends there. It reads the letters without numbers.
///
/// ```
/// let terms = psi::continuations(&"ab*".parse()?)?;
/// assert_eq!(terms.into_automaton().state_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn continuations(regex: &Regex) -> Result<TermAutomaton, Error> {
    let (numbered, letters) = number(regex)?;
    let (mut deriver, root) = Deriver::new(&numbered, &Scope::default(), Similarity::Sums)?;
    let alphabet = deriver.classes.alphabet.clone();
    let start: (Option<ClassId>, ExprId) = (None, root);
    let (linear, pairs) = automaton::explore(TASK, &alphabet, [start], |&(_, term), edges| {
        for position in alphabet.ids() {
            let derivative = deriver.derive(term, position)?;
            if derivative != ExprId::ZERO {
                edges.push((position, (Some(position), derivative)));
            }
        }
        Ok(deriver.arena.nullable(term))
    })?;

    let letter_of = |class: &SymbolSet| letters.get(&class.single()?).cloned();
    let nfa = automaton::narrowed(&linear, |class| letter_of(class).unwrap_or_default())?;
    let terms = pairs.into_iter().map(|(_, term)| term).collect();
    Ok(TermAutomaton::new(deriver.arena, (nfa, terms)))
}

/// The linear expression in which each letter is a named symbol with its position, such as `<b2>`.
///
/// ```
/// assert_eq!(psi::linearized(&"aba".parse()?)?.symbols().len(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn linearized(regex: &Regex) -> Result<Regex, Error> {
    Ok(number(regex)?.0)
}

/// With each position's symbol, and the letter that it replaces.
fn number(regex: &Regex) -> Result<(Regex, FxHashMap<Symbol, SymbolSet>), Error> {
    let regex = tree::restricted(regex)?;
    let mut budget = Budget::new(TASK);
    let mut arena = Arena::new(Identities::None);
    let mut letters = FxHashMap::default();
    let mut operands: Vec<ExprId> = Vec::new();
    for node in tree::postorder(&regex, &mut budget)? {
        let numbered = if let Node::Letter(label) = node {
            let label = regex.arena().label(label);
            let name = NamedSet::numbered(label, letters.len() + 1);
            let position = Symbol::from_token(&name).expect("a name with a number is not empty");
            letters.insert(position.clone(), label.clone());
            arena.letter(position)
        } else {
            let mut children =
                operands.split_off(operands.len() - node.children().len()).into_iter();
            arena.add(node.map(|_| children.next().unwrap_or(ExprId::ZERO)))
        };
        operands.push(numbered);
    }
    Ok((arena.extract(operands[0])?, letters))
}
