//! Finding the list of words in a long sum.

use alphabet::Symbol;
use automaton::Nfa;
use regex_ast::{Arena, ExprId, Identities, Node, Regex};

use crate::Error;

/// With fewer words, any construction takes only milliseconds.
const FEWEST_WORDS_OF_A_LONG_SUM: usize = 1000;

/// A sum of which very many terms are plain words. Those have a far quicker way to a small automaton
/// than expressions have.
pub(crate) struct LongSum {
    /// The minimal DFA of the words.
    pub words: Nfa,
    /// The sum of the other terms, if there are any.
    pub rest: Option<Regex>,
}

impl LongSum {
    pub fn of(regex: &Regex) -> Result<Option<Self>, Error> {
        let arena = regex.arena();
        let is_sum = matches!(arena.node(regex.root()), Node::Sum(..));
        if !is_sum || arena.nodes().len() < FEWEST_WORDS_OF_A_LONG_SUM {
            return Ok(None);
        }
        let spell = |label| match arena.label(label).single() {
            Some(Symbol::Char(letter)) => Some(letter),
            _ => None,
        };
        let mut words = Vec::new();
        let mut others = Vec::new();
        for term in arena.operands(regex.root()) {
            let letter = |factor| match arena.node(factor) {
                Node::Letter(label) => spell(label),
                _ => None,
            };
            let word: Option<String> = match arena.node(term) {
                Node::Product(..) => arena.operands(term).map(letter).collect(),
                _ => letter(term).map(String::from),
            };
            match word {
                Some(word) => words.push(word),
                None => others.push(term),
            }
        }
        if words.len() < FEWEST_WORDS_OF_A_LONG_SUM {
            return Ok(None);
        }
        let rest = (!others.is_empty()).then(|| sum_of(arena, &others)).transpose()?;
        let words = minimize::dfa_of_words(words.iter().map(String::as_str))?.into();
        Ok(Some(Self { words, rest }))
    }
}

fn sum_of(source: &Arena, terms: &[ExprId]) -> Result<Regex, Error> {
    let mut arena = Arena::new(Identities::None);
    let mut copies = Vec::new();
    for &term in terms {
        copies.push(arena.import(&source.extract(term)?));
    }
    let root = arena.sum_of(&copies);
    Ok(arena.extract(root)?)
}
