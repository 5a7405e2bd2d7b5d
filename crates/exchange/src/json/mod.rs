//! JSON with a version field, for an automaton or an expression.

mod weights;
mod write;

use automaton::Nfa;
use regex_ast::{Dialect, Syntax};
use serde::Deserialize;
use sketch::{Cause, Fault, Key, Options, Sketch, VERSIONS, Warnings, label, malformed, shown};
pub use weights::{WeightedFile, read_weighted, stated_weights};
pub use write::{write, write_expression};

/// What a file holds.
#[derive(Debug)]
pub enum Content<A> {
    /// An automaton.
    Automaton(A),
    /// The text of an expression, and the dialect that it is in.
    Expression(String, Dialect),
}

/// What is read first, since a later version may differ in everything else.
#[derive(Deserialize)]
struct Head {
    version: u64,
    weights: Option<String>,
    expression: Option<serde::de::IgnoredAny>,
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

fn parse<'a, T: Deserialize<'a>>(text: &'a str) -> Result<T, Fault> {
    serde_json::from_str(text).map_err(|error| {
        let message = error
            .to_string()
            .replace(&format!(" at line {} column ", error.line()), ", at column ");
        malformed(format!("not Kleene's JSON: {message}")).at(error.line())
    })
}

/// Whether `text` is meant as this JSON, and not as a dictionary of automata-lib.
pub fn is_own(text: &str) -> bool {
    let has_key = |key: &str| {
        let is_key =
            |(place, _): (usize, _)| text[place + key.len()..].trim_start().starts_with(':');
        text.match_indices(key).any(is_key)
    };
    has_key("\"version\"") && !has_key("\"transitions\"")
}

fn read_head(text: &str) -> Result<Head, Fault> {
    let head: Head = parse(text)?;
    if VERSIONS.contains(&head.version) {
        Ok(head)
    } else {
        Err(Cause::Version(head.version).into())
    }
}

fn read_expression<A>(text: &str) -> Result<Content<A>, Fault> {
    let file: Expression = parse(text)?;
    let syntax = file.syntax.parse::<Syntax>().map_err(|error| {
        let names = error.known().join(", ");
        malformed(format!("the syntax {} is none of {names}", shown(&file.syntax)))
    })?;
    Ok(Content::Expression(file.expression, Dialect::from(syntax).with_ascii(file.ascii)))
}

/// Gives the lookup of a state by its number.
fn add_states_and_alphabet(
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

/// What a file without weights holds.
pub fn read(text: &str, options: &Options, warnings: &mut Warnings) -> Result<Content<Nfa>, Fault> {
    if read_head(text)?.expression.is_some() {
        return read_expression(text);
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
    Ok(Content::Automaton(sketch.build()?))
}
