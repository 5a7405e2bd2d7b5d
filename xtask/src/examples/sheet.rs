//! What an example shows its reviewer, and the checks that write on it.

use std::collections::BTreeSet;
use std::fmt::{Debug, Display};

use automaton::{Nfa, StateId};
use formats::Format;
use phi::Order;
use regex_ast::{ExprId, Identities, Node, Regex, Syntax};
use testkit::algebra;
use xtask::Failure;

use super::Checked;

#[derive(Default)]
pub struct Sheet {
    pub text: String,
}

impl Sheet {
    pub fn say(&mut self, line: impl Display) {
        self.text += &format!("{line}\n");
    }

    /// Shows a value, which must be the paper's.
    #[track_caller]
    pub fn expect<T: PartialEq<U> + Debug, U: Debug>(&mut self, what: &str, found: T, expected: U) {
        assert!(found == expected, "{what}: found {found:?}, and expected {expected:?}");
        self.say(format!("{what}: {}", format!("{found:?}").replace('"', "")));
    }

    #[track_caller]
    pub fn holds(&mut self, claim: &str, is_true: bool) {
        assert!(is_true, "it does not hold that {claim}");
        self.say(format!("It holds that {claim}."));
    }

    /// Shows an expression, which must be the paper's up to the order of sums.
    #[track_caller]
    pub fn expression(&mut self, what: &str, found: &Regex, expected: &str) {
        assert_eq!(canonical(found), canonical(&algebra(expected)), "{what}");
        self.say(format!("{what}: {}", show(found)));
    }

    /// Shows a set of expressions, which must be the paper's.
    #[track_caller]
    pub fn terms(&mut self, what: &str, found: &[Regex], expected: &[&str]) {
        let wanted: BTreeSet<String> =
            expected.iter().map(|text| canonical(&algebra(text))).collect();
        assert_eq!(
            (found.len(), found.iter().map(canonical).collect()),
            (wanted.len(), wanted),
            "{what}"
        );
        self.say(format!("{what}: {{{}}}", found.iter().map(show).collect::<Vec<_>>().join(", ")));
    }

    /// Shows states and edges as n/m.
    #[track_caller]
    pub fn size(&mut self, what: &str, nfa: &Nfa, expected: &str) {
        self.expect(what, format!("{}/{}", nfa.state_count(), nfa.edge_count()), expected);
    }

    pub fn automaton(&mut self, what: &str, nfa: &Nfa) -> Checked {
        self.say(format!("{what}:"));
        for line in formats::write(nfa, Format::Table)?.text.lines() {
            self.say(format!("    {line}"));
        }
        Ok(())
    }
}

pub fn show(regex: &Regex) -> String {
    regex.print(Syntax::Algebra).unwrap_or_else(|error| error.to_string())
}

/// The same text for expressions that differ by the trivial identities, associativity and the
/// order of sums.
pub fn canonical(regex: &Regex) -> String {
    fn text(regex: &Regex, id: ExprId) -> String {
        let arena = regex.arena();
        let operands =
            || arena.operands(id).map(|operand| text(regex, operand)).collect::<Vec<_>>();
        match arena.node(id) {
            Node::Sum(..) => {
                let mut terms = operands();
                terms.sort();
                format!("({})", terms.join("+"))
            }
            Node::Product(..) => operands().concat(),
            Node::Star(body) => format!("({})*", text(regex, body)),
            _ => arena.extract(id).map_or_else(|error| error.to_string(), |leaf| show(&leaf)),
        }
    }
    regex
        .simplified(Identities::Trivial)
        .map_or_else(|error| error.to_string(), |simple| text(&simple, simple.root()))
}

/// The states with these one-character names.
pub fn states(nfa: &Nfa, names: &str) -> Vec<StateId> {
    names.chars().filter_map(|name| nfa.state_named(&name.to_string())).collect()
}

/// An order written like `2-3-1`.
pub fn order(nfa: &Nfa, names: &str) -> Order {
    Order::Given(states(nfa, names))
}

pub fn isomorphic(left: &Nfa, right: &Nfa) -> Result<bool, Failure> {
    Ok(automaton::isomorphism(left, right)?.is_some())
}

/// Whether `nfa` accepts the language of an expression in the textbook syntax.
pub fn denotes(nfa: &Nfa, textbook: &str) -> Result<bool, Failure> {
    Ok(automaton::equivalence(nfa, &psi::thompson(&Regex::parse(textbook, Syntax::Textbook)?)?)?
        .is_none())
}
