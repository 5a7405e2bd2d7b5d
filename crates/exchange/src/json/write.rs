//! Writing JSON, an edge to a line.

use automaton::{Nfa, StateId};
use regex_ast::Dialect;
use rustc_hash::FxHashMap;
use serde_json::Value;
use sketch::{Output, Refusal, Spelled, VERSIONS, label, spelled_arrows, unread_classes};

/// Writes `nfa` in this format.
pub fn write(nfa: &Nfa, weights: Option<&Spelled>, output: &mut Output) -> Result<(), Refusal> {
    let spell = |weight: &Option<String>| {
        weights.map(|all| Value::from(weight.as_ref().unwrap_or(&all.one).as_str()))
    };
    let list = |states: &mut dyn Iterator<Item = StateId>, ends: &[Option<String>]| {
        Value::from_iter(states.map(|state| match ends.get(state.index()).and_then(spell) {
            Some(weight) => Value::from([state.index().into(), weight]),
            None => Value::from(state.index()),
        }))
    };

    let version = if weights.is_some() { VERSIONS[1] } else { output.version_for(nfa) };
    output.line(format_args!("{{\n  \"version\": {version},"))?;
    if let Some(weights) = weights {
        output.line(format_args!("  \"weights\": {},", Value::from(weights.semiring)))?;
    }
    let habits = output.habits;
    let names = Value::from_iter(nfa.states().map(|state| nfa.name(state)));
    let unread =
        Value::from_iter(unread_classes(nfa).map(|class| label::write(Some(class), "", habits)));
    output.line(format_args!("  \"states\": {names},\n  \"alphabet\": {unread},"))?;
    let (first, last) = weights.map_or((&[][..], &[][..]), |all| (&all.initial, &all.finals));
    output.line(format_args!(
        "  \"initial\": {},",
        list(&mut nfa.initial().iter().copied(), first)
    ))?;
    output.line(format_args!("  \"final\": {},\n  \"edges\": [", list(&mut nfa.finals(), last)))?;

    let mut spellings = FxHashMap::default();
    let mut edges = nfa
        .states()
        .flat_map(|state| {
            spelled_arrows(nfa, weights, state).into_iter().map(move |arrow| (state, arrow))
        })
        .peekable();
    while let Some((state, (arrow, weight))) = edges.next() {
        let label = spellings.entry(arrow.label).or_insert_with_key(|label| {
            Value::from(label.as_ref().map(|label| label::write(Some(label), "", habits)))
        });
        let weight = spell(&weight).map_or_else(String::new, |weight| format!(", {weight}"));
        let comma = if edges.peek().is_some() { "," } else { "" };
        output.line(format_args!(
            "    [{}, {label}, {}{weight}]{comma}",
            state.index(),
            arrow.target.index()
        ))?;
    }
    output.line(format_args!("  ]\n}}"))
}

/// Writes an expression that is already printed in `dialect`.
pub fn write_expression(
    printed: String,
    dialect: Dialect,
    semiring: Option<&str>,
    output: &mut Output,
) -> Result<(), Refusal> {
    let Dialect { syntax, ascii, .. } = dialect;
    let text = Value::from(printed);
    let head = match semiring {
        Some(name) => format!(r#""version": 2, "weights": {}"#, Value::from(name)),
        None => r#""version": 1"#.to_owned(),
    };
    output.line(format_args!(
        r#"{{{head}, "syntax": "{syntax}", "ascii": {ascii}, "expression": {text}}}"#
    ))
}
