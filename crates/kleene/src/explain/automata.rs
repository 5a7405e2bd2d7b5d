//! The working of what goes from an automaton to another.

use std::collections::BTreeSet;

use automaton::{ClassId, Dfa, LocalSets, Nfa, StateId};
use pattern::NamedSet;

use super::figure::Stages;
use super::step::{Working, names};
use super::{Cell, Figure, Kind, Step};
use crate::Error;

/// A larger table of distinguishability would not fit any screen.
const MOST_STATES_IN_A_TABLE: usize = 40;

/// The subset construction: the subsets, and their transitions.
///
/// ```
/// use kleene::explain;
///
/// let steps = explain::subsets(&kleene::psi::antimirov(&"(a|b)*a".parse()?)?)?;
/// assert_eq!(steps[1].headings, ["state", "a", "b"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Limit`] if a limit stops it.
pub fn subsets(nfa: &Nfa) -> Result<Vec<Step>, Error> {
    let mut working = Working::new();
    add_subsets(&mut working, nfa)?;
    Ok(working.finish())
}

/// Berry and Sethi's determinisation of an automaton: the followers, and then their subsets.
pub fn berry_sethi(nfa: &Nfa) -> Result<Vec<Step>, Error> {
    let followers = automaton::followers(nfa)?;
    let mut working = Working::new();
    add_followers(&mut working, &followers)?;
    add_subsets(&mut working, &followers)?;
    Ok(working.finish())
}

/// Moore's rounds on the trim part of `dfa`, and for up to 40 states its table of distinguishability.
///
/// ```
/// use kleene::{Syntax, explain};
///
/// let dfa = kleene::automaton::determinize(&kleene::psi::glushkov(&"ab|bb".parse()?)?)?;
/// let rounds = &explain::minimization(&dfa)?[0];
/// assert_eq!(rounds.rows[0][1].to_text(Syntax::Regex), "{0,1,2} {3,4}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`Error::Limit`] if a limit stops it.
pub fn minimization(dfa: &Dfa) -> Result<Vec<Step>, Error> {
    // Trimming renumbers the states, and the working must go on calling them the same.
    let named = Nfa::from(dfa.clone()).with_names(|state| dfa.name(state).into_owned());
    let trim = automaton::into_dfa(automaton::trim(&named)?.into_owned())?;
    let mut working = Working::new();
    add_rounds(&mut working, &trim)?;
    if trim.state_count() <= MOST_STATES_IN_A_TABLE {
        add_distinguishability(&mut working, &trim)?;
    }
    Ok(working.finish())
}

/// The rounds of refinement that end in the minimal quotient. For the co-quotient, pass the reversed
/// automaton.
pub fn rounds(nfa: &Nfa) -> Result<Vec<Step>, Error> {
    let mut working = Working::new();
    add_rounds(&mut working, nfa)?;
    Ok(working.finish())
}

/// The states that trimming keeps.
pub fn useful_states(nfa: &Nfa) -> Result<Vec<Step>, Error> {
    let mut working = Working::new();
    working.fact("Useful states", Cell::states(nfa, automaton::useful_states(nfa)))?;
    Ok(working.finish())
}

/// The letters that start a word, those that end one, and the factors of length two.
pub fn local_sets(nfa: &Nfa) -> Result<Vec<Step>, Error> {
    let sets = LocalSets::of(nfa)?;
    let label = |class: &ClassId| NamedSet::label(sets.alphabet.class(*class));
    let digrams = sets.digrams.iter().map(|(first, second)| label(first) + &label(second));
    let mut working = Working::new();
    working.begin(Kind::Definitions, "Local sets", ["set", "members"]);
    for (name, members) in [
        ("initials", sets.initials.iter().map(label).collect()),
        ("finals", sets.finals.iter().map(label).collect()),
        ("digrams", digrams.collect()),
    ] {
        working.row([Cell::Text(name.into()), Cell::Set(members)])?;
    }
    Ok(working.finish())
}

/// For each variable of a grammar, those that its copy rules lead to.
#[cfg(feature = "files")]
pub fn copy_sets(grammar: &formats::Grammar) -> Result<Vec<Step>, Error> {
    let mut working = Working::new();
    working.begin(Kind::Definitions, "Copy sets", ["set", "members"]);
    for members in grammar.copy_sets()? {
        let name = Cell::Text(format!("copy({})", members[0]));
        working.row([name, Cell::Set(members.into_iter().map(Into::into).collect())])?;
    }
    Ok(working.finish())
}

/// `table` is as the `followers` functions give it.
pub(super) fn add_followers(working: &mut Working, table: &Nfa) -> Result<(), Error> {
    working.begin(Kind::Followers, "Followers", ["letter", "followers"]);
    working
        .row([Cell::Text("Ini".into()), Cell::states(table, table.initial().iter().copied())])?;
    for state in table.states().filter(|&state| !table.is_final(state)) {
        let targets: BTreeSet<StateId> =
            table.edges(state).iter().map(|edge| edge.target).collect();
        working.row([Cell::state(table, state), Cell::states(table, targets)])?;
    }
    Ok(())
}

fn add_subsets(working: &mut Working, nfa: &Nfa) -> Result<(), Error> {
    let subsets = automaton::subsets(nfa)?;
    working.begin(Kind::Subsets, "Subsets", ["state", "subset"]);
    for (state, members) in subsets.dfa.states().zip(&subsets.members) {
        working
            .row([Cell::state(&subsets.dfa, state), Cell::states(nfa, members.iter().copied())])?;
    }
    let figure = Figure::new(subsets.dfa.into(), subsets.members);
    working.illustrate(figure.clone(), Some(Stages::Subsets))?;
    add_transitions(working, "Their transitions", figure)
}

pub(super) fn add_transitions(
    working: &mut Working,
    title: &str,
    figure: Figure,
) -> Result<(), Error> {
    let nfa = &figure.automaton;
    let labels = nfa.alphabet().classes().iter().map(NamedSet::label);
    working.begin(Kind::Transitions, title, ["state".to_owned()].into_iter().chain(labels));
    for state in nfa.states() {
        let mut row = vec![Cell::state(nfa, state)];
        for class in nfa.alphabet().ids() {
            row.push(match nfa.edges_on(state, class) {
                [] => Cell::Blank,
                [edge] => Cell::state(nfa, edge.target),
                edges => Cell::states(nfa, edges.iter().map(|edge| edge.target)),
            });
        }
        working.row(row)?;
    }
    working.illustrate(figure, None)
}

fn add_rounds(working: &mut Working, nfa: &Nfa) -> Result<(), Error> {
    let partitions = minimize::moore_rounds(nfa)?;
    working.begin(Kind::Rounds, "Rounds of refinement", ["round", "classes"]);
    for (round, classes) in (0..).zip(&partitions) {
        let classes = classes.iter().map(|class| names(nfa, class.iter().copied()));
        working.row([Cell::Number(round), Cell::Partition(classes.collect())])?;
    }
    let figure = Figure::of_partition(nfa, partitions.last().map_or(&[], Vec::as_slice))?;
    working.illustrate(figure, Some(Stages::Rounds { nfa: Box::new(nfa.clone()), partitions }))
}

/// A triangle: the first state has no row, and the last no column.
fn add_distinguishability(working: &mut Working, dfa: &Dfa) -> Result<(), Error> {
    let table = minimize::distinguishability(dfa)?;
    let columns = dfa.states().take(dfa.state_count().saturating_sub(1));
    working.begin(
        Kind::Distinguishability,
        "Distinguishability: the length of a shortest word that tells two states apart",
        [String::new()].into_iter().chain(names(dfa, columns.clone())),
    );
    for state in dfa.states().skip(1) {
        let mut row = vec![Cell::state(dfa, state)];
        for other in columns.clone() {
            row.push(match table.length(state, other) {
                _ if other >= state => Cell::Blank,
                Some(length) => Cell::Number(length.into()),
                None => Cell::Text("=".into()),
            });
        }
        working.row(row)?;
    }
    Ok(())
}
