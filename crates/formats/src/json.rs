//! JSON with a version field, for an automaton or an expression.

use automaton::{Nfa, StateId};
use regex_ast::{Dialect, Syntax};
use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::Value;

use crate::error::{Warnings, malformed, shown};
use crate::output::{Output, VERSIONS, unread_classes};
use crate::read::Reading;
use crate::sketch::{Key, Sketch};
use crate::weights::{Spelled, spelled_arrows};
use crate::{Cause, ReadError, ReadOptions, WriteError, expression, label};

/// What is read first, since a later version may differ in everything else.
#[derive(Deserialize)]
pub(crate) struct Head {
    version: u64,
    pub weights: Option<String>,
    pub expression: Option<serde::de::IgnoredAny>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Automaton {
    #[serde(rename = "version")]
    _version: u64,
    states: Vec<String>,
    #[serde(default)]
    alphabet: Vec<String>,
    initial: Vec<usize>,
    #[serde(rename = "final")]
    finals: Vec<usize>,
    edges: Vec<(usize, Option<String>, usize)>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Expression {
    #[serde(rename = "version")]
    _version: u64,
    #[serde(rename = "weights")]
    _weights: Option<String>,
    syntax: String,
    #[serde(default)]
    ascii: bool,
    expression: String,
}

pub(crate) fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, ReadError> {
    serde_json::from_str(text).map_err(|error| {
        let message = error
            .to_string()
            .replace(&format!(" at line {} column ", error.line()), ", at column ");
        malformed(format!("not Kleene's JSON: {message}")).at(error.line())
    })
}

/// Whether `text` is meant as this JSON, and not as a [dictionary](crate::dict).
pub(crate) fn is_own(text: &str) -> bool {
    let has_key = |key: &str| {
        let is_key =
            |(place, _): (usize, _)| text[place + key.len()..].trim_start().starts_with(':');
        text.match_indices(key).any(is_key)
    };
    has_key("\"version\"") && !has_key("\"transitions\"")
}

pub(crate) fn read_head(text: &str) -> Result<Head, ReadError> {
    let head: Head = parse(text)?;
    if VERSIONS.contains(&head.version) {
        Ok(head)
    } else {
        Err(Cause::Version(head.version).into())
    }
}

/// The text of a file's expression, and the dialect that it is in.
pub(crate) fn read_expression(text: &str) -> Result<(String, Dialect), ReadError> {
    let file: Expression = parse(text)?;
    let syntax = file.syntax.parse::<Syntax>().map_err(|error| {
        let names = error.known().join(", ");
        malformed(format!("the syntax {} is none of {names}", shown(&file.syntax)))
    })?;
    Ok((file.expression, Dialect::from(syntax).with_ascii(file.ascii)))
}

/// Gives the lookup of a state by its number.
pub(crate) fn add_states_and_alphabet(
    sketch: &mut Sketch<'_>,
    names: Vec<String>,
    alphabet: &[String],
) -> Result<impl Fn(usize) -> Result<Key, Cause> + use<>, Cause> {
    sketch.may_lack_initial = true;
    sketch.may_lack_final = true;
    let mut states = Vec::new();
    for (number, name) in names.into_iter().enumerate() {
        states.push(sketch.state(number.to_string()));
        sketch.rename(states[number], name);
    }
    for token in alphabet {
        sketch.store(label::read(token)?);
    }
    Ok(move |number: usize| {
        let count = states.len();
        states.get(number).copied().ok_or_else(|| {
            malformed(format!("there is no state {number}: `states` has {count}, counted from 0"))
        })
    })
}

pub(crate) fn read(
    text: &str,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Reading, ReadError> {
    if read_head(text)?.expression.is_some() {
        let (line, dialect) = read_expression(text)?;
        return Ok(Reading { dialect: Some(dialect), ..expression::read(&line, dialect)? });
    }
    let file: Automaton = parse(text)?;
    let mut sketch = Sketch::new(options, warnings);
    let state = add_states_and_alphabet(&mut sketch, file.states, &file.alphabet)?;
    sketch.initial = file.initial.into_iter().map(&state).collect::<Result<_, _>>()?;
    sketch.finals = file.finals.into_iter().map(&state).collect::<Result<_, _>>()?;
    for (source, token, target) in file.edges {
        sketch.add_edge(
            state(source)?,
            token.map_or(Ok(None), |token| label::read(&token))?,
            state(target)?,
        )?;
    }
    Ok(sketch.build()?.into())
}

pub(crate) fn write(
    nfa: &Nfa,
    weights: Option<&Spelled>,
    output: &mut Output,
) -> Result<(), WriteError> {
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
    let habits = &output.options.diagram.habits;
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

pub(crate) fn write_expression(
    printed: String,
    dialect: Dialect,
    semiring: Option<&str>,
    output: &mut Output,
) -> Result<(), WriteError> {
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
