//! Writing the `text` format.

use automaton::{Nfa, StateId};
use rustc_hash::FxHashMap;
use sketch::{
    Output, Refusal, Spelled, VERSIONS, distinct_names, has_lone_state, in_braces, label,
    spelled_arrows, unread_classes,
};

use super::keyword;

/// Writes `nfa` in this format.
pub fn write(nfa: &Nfa, weights: Option<&Spelled>, output: &mut Output) -> Result<(), Refusal> {
    let names = if nfa.has_names() { distinct_names(nfa) } else { Vec::new() };
    let names: Vec<String> =
        names.iter().map(|name| label::write_name(name, |name| keyword(name).is_some())).collect();
    let name = |output: &mut Output, state: StateId| match names.get(state.index()) {
        Some(name) => _ = output.part(name),
        None => _ = output.number(state.index()),
    };
    let list = |output: &mut Output,
                keyword: &str,
                states: &mut dyn Iterator<Item = StateId>,
                weights: &[Option<String>]| {
        output.part(keyword);
        for state in states {
            output.part(" ").part(&weights.get(state.index()).map(in_braces).unwrap_or_default());
            name(output, state);
        }
        output.end_line()
    };

    let has_lone_symbols = nfa.alphabet().classes().iter().all(|class| class.single().is_some());
    if has_lone_symbols {
        output.expect_edges_of(nfa);
    }
    let habits = output.habits;
    match weights {
        Some(weights) => {
            output.line(format_args!("kleene {}\nweights {}", VERSIONS[1], weights.semiring))?
        }
        None => output.line(format_args!("kleene {}", output.version_for(nfa)))?,
    }
    if names.iter().enumerate().any(|(number, name)| *name != number.to_string())
        || has_lone_state(nfa)
    {
        list(output, "states", &mut nfa.states(), &[])?;
    }
    let unread: String = unread_classes(nfa)
        .flat_map(|class| [" ".into(), label::write(Some(class), "", habits)])
        .collect();
    if !unread.is_empty() {
        output.line(format_args!("alphabet{unread}"))?;
    }
    let (first, last) = weights.map_or((&[][..], &[][..]), |all| (&all.initial, &all.finals));
    list(output, "initial", &mut nfa.initial().iter().copied(), first)?;
    list(output, "final", &mut nfa.finals(), last)?;
    if weights.is_none() && has_lone_symbols {
        let labels: Vec<String> = nfa
            .alphabet()
            .classes()
            .iter()
            .map(Some)
            .chain([None])
            .map(|class| format!(" {} ", label::write(class, "", habits)))
            .collect();
        for state in nfa.states() {
            for edge in nfa.edges(state) {
                name(output, state);
                output.part(&labels[edge.class.index().min(labels.len() - 1)]);
                name(output, edge.target);
                output.end_line()?;
            }
        }
        return Ok(());
    }
    let mut spellings = FxHashMap::default();
    for state in nfa.states() {
        for (arrow, weight) in spelled_arrows(nfa, weights, state) {
            let weight = in_braces(&weight);
            let label = spellings
                .entry(arrow.label)
                .or_insert_with_key(|label| label::write(label.as_ref(), "", habits));
            name(output, state);
            output.part(" ").part(&weight).part(label).part(" ");
            name(output, arrow.target);
            output.end_line()?;
        }
    }
    Ok(())
}
