//! The Berry–Sethi automaton as Breveglieri's slides give it: deterministic, with a set of
//! positions expected next for each state, and ⊣ for the end of the word. Exponential at worst.

use automaton::{Dfa, Nfa, RowBuilder, StateId};
use regex_ast::Regex;

use crate::{Error, Position, Zpc};

/// The deterministic automaton whose states are unions of follower sets.
///
/// ```
/// assert_eq!(psi::berry_sethi(&"(a|b)*abb".parse()?)?.state_count(), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn berry_sethi(regex: &Regex) -> Result<Dfa, Error> {
    Ok(automaton::determinize(&followers(regex)?)?)
}

/// The followers table, as an equivalent automaton.
///
/// It has a state for each position, named like `b2`, and a last one for ⊣. The initial states
/// are Ini, and a state's targets are its followers.
///
/// ```
/// // A state for each of the three positions, and one for the end.
/// assert_eq!(psi::followers(&"(a|b)*a".parse()?)?.state_count(), 4);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Unsupported`] for intersection, complement and the like. [`Error::Limit`] if a limit
/// stops it.
pub fn followers(regex: &Regex) -> Result<Nfa, Error> {
    let zpc = Zpc::new(regex)?;
    let end = StateId::new(zpc.positions().len());
    let expected = |origin| {
        let positions =
            zpc.next(origin).flatten().map(|position| StateId::new(position.number() - 1));
        positions.chain(zpc.is_final(origin).then_some(end))
    };
    let mut rows = RowBuilder::new("the followers", &zpc.classes.alphabet);
    for position in zpc.positions() {
        for &class in zpc.classes_at(position) {
            for follower in expected(Some(position)) {
                rows.push(class, follower);
            }
        }
        rows.finish_row(false)?;
    }
    rows.finish_row(true)?;
    let name = |state: StateId| {
        if state == end { "⊣".into() } else { zpc.name(Position(state.index() as u32 + 1)) }
    };
    Ok(rows.build(expected(None))?.with_names(name))
}
