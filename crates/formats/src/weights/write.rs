//! Writing a file with weights.

use std::borrow::Cow;

use automaton::{Arrow, Nfa, StateId};
use limits::{Budget, LimitError};
use regex_ast::Dialect;
use weighted::{Automaton, Builder, Expression, Semiring, Tropical};

use super::weighted_picture;
use crate::output::Output;
use crate::{Format, WriteError, WriteOptions, Written, att, json, text, write_with};

const STEPS_FOR_A_WEIGHT: usize = 100;

const ONLY_SOME_FORMATS: &str =
    "weights; text, json and att do, and dot, tikz, mermaid and svg show them";

/// A weighted automaton as the text of a file, or of a picture.
pub fn write_weighted<K: Semiring>(
    automaton: &Automaton<K>,
    format: Format,
    options: &WriteOptions,
) -> Result<Written, WriteError> {
    let mut output = Output::new(format, options);
    match format {
        Format::Text => {
            text::write(automaton.support(), Some(&Spelled::by_arrows(automaton)?), &mut output)?
        }
        Format::Json => {
            json::write(automaton.support(), Some(&Spelled::by_arrows(automaton)?), &mut output)?
        }
        Format::Att => write_att(automaton, &mut output)?,
        Format::Dot | Format::Tikz | Format::Mermaid => {
            let (nfa, diagram) = weighted_picture(automaton, &options.diagram)?;
            return write_with(&nfa, format, &WriteOptions { diagram });
        }
        _ => return Err(output.cannot_hold(ONLY_SOME_FORMATS)),
    }
    Ok(output.finish())
}

/// A weighted expression as the text of a file: one line, or JSON, which also names the semiring.
pub fn write_weighted_expression<K: Semiring>(
    expression: &Expression<K>,
    format: Format,
    dialect: impl Into<Dialect>,
) -> Result<Written, WriteError> {
    let dialect = dialect.into();
    let options = WriteOptions::default();
    let mut output = Output::new(format, &options);
    match format {
        // Every line with a weight is read as an expression.
        Format::Text | Format::Expression if expression.shape().has_weights() => {
            output.line(format_args!("{}", expression.print(dialect)?))?;
        }
        Format::Text | Format::Expression => {
            return crate::write_expression(expression.shape(), format, dialect);
        }
        Format::Json => {
            json::write_expression(expression.print(dialect)?, dialect, Some(K::NAME), &mut output)?
        }
        _ => return Err(output.cannot_hold("a weighted expression")),
    }
    Ok(output.finish())
}

/// The weights of an automaton as text, by state, and `None` for each that is one.
pub(crate) struct Spelled<Step = Arrow> {
    pub semiring: &'static str,
    pub one: String,
    pub initial: Vec<Option<String>>,
    pub finals: Vec<Option<String>>,
    /// The arrows or the edges out of each state, whichever the format lists.
    pub rows: Vec<Vec<(Step, Option<String>)>>,
}

impl Spelled {
    pub fn by_arrows<K: Semiring>(automaton: &Automaton<K>) -> Result<Self, LimitError> {
        Self::new(automaton, |state| automaton.arrows(state))
    }
}

impl<Step> Spelled<Step> {
    fn new<'a, K: Semiring, Row: IntoIterator<Item = (Step, &'a K)>>(
        automaton: &'a Automaton<K>,
        row: impl Fn(StateId) -> Row,
    ) -> Result<Self, LimitError> {
        let mut budget = Budget::new("writing the weights");
        let mut held = 0;
        let mut spell = |weight: &K| {
            budget.steps(weight.steps_to_multiply(weight).saturating_add(STEPS_FOR_A_WEIGHT))?;
            let text = (!weight.is_one()).then(|| weight.to_string());
            held += size_of::<(Arrow, String)>() + text.as_ref().map_or(0, String::len);
            budget.memory(held, 1).map(|()| text)
        };
        let count = automaton.support().state_count();
        let mut spelled = Self {
            semiring: K::NAME,
            one: K::one().to_string(),
            initial: vec![None; count],
            finals: vec![None; count],
            rows: Vec::with_capacity(count),
        };
        for (state, weight) in automaton.initial() {
            spelled.initial[state.index()] = spell(weight)?;
        }
        for (state, weight) in automaton.finals() {
            spelled.finals[state.index()] = spell(weight)?;
        }
        for state in automaton.support().states() {
            let mut steps = Vec::new();
            for (step, weight) in row(state) {
                steps.push((step, spell(weight)?));
            }
            spelled.rows.push(steps);
        }
        Ok(spelled)
    }
}

/// The arrows out of `state`, each with its weight unless that is one.
pub(crate) fn spelled_arrows(
    nfa: &Nfa,
    weights: Option<&Spelled>,
    state: StateId,
) -> Vec<(Arrow, Option<String>)> {
    match weights {
        Some(weights) => weights.rows[state.index()].clone(),
        None => nfa.arrows(state).into_iter().map(|arrow| (arrow, None)).collect(),
    }
}

/// A weight as it stands before what it multiplies.
pub(crate) fn in_braces(weight: &Option<String>) -> String {
    weight.as_ref().map_or_else(String::new, |weight| format!("{{{weight}}}"))
}

fn write_att<K: Semiring>(automaton: &Automaton<K>, output: &mut Output) -> Result<(), WriteError> {
    output.note_lost_names(automaton.support());
    let started = with_plain_start(automaton)?;
    if let Cow::Owned(_) = started {
        output.note(
            "has one initial state, without a weight, so one is added, with ε-edges to the others",
        );
    }
    let spelled = Spelled::new(&started, |state| started.edges(state))?;
    let of_edges = spelled.rows.iter().flatten().map(|(_, weight)| weight);
    let mut all = of_edges.chain(&spelled.finals).flatten();
    if K::NAME != Tropical::NAME {
        output.note(&format!("does not name its semiring, and other programs take the weights as tropical; read it with --weights {}", K::NAME));
    } else if all.any(|weight| weight.contains('/')) {
        output.note(
            "has a fraction for a weight with no exact decimal, which other programs do not read",
        );
    }
    att::write(started.support(), Some(&spelled), output)
}

/// With one initial state, whose weight is one.
fn with_plain_start<K: Semiring>(
    automaton: &Automaton<K>,
) -> Result<Cow<'_, Automaton<K>>, LimitError> {
    let support = automaton.support();
    if support.initial().len() == 1 && automaton.initial().all(|(_, weight)| weight.is_one()) {
        return Ok(Cow::Borrowed(automaton));
    }
    let start = StateId::new(support.state_count());
    let mut builder = Builder::new();
    builder.add_initial(start, K::one());
    for (state, weight) in automaton.initial() {
        builder.add_epsilon(start, weight.clone(), state);
    }
    for (state, weight) in automaton.finals() {
        builder.add_final(state, weight.clone());
    }
    for state in support.states() {
        for (arrow, weight) in automaton.arrows(state) {
            builder.add_arrow(state, arrow.label, weight.clone(), arrow.target);
        }
    }
    Ok(Cow::Owned(builder.build()?))
}
