//! What the tests of reading share.

use formats::{Content, Nfa};

pub fn automaton_of(content: Content) -> Nfa {
    match content {
        Content::Automaton(nfa) => nfa,
        Content::Grammar(grammar) => grammar.to_nfa().unwrap(),
        Content::Expression(regex) => psi::thompson(&regex).unwrap(),
        other => panic!("{other:?}"),
    }
}
