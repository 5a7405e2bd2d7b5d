//! Writing a file with weights.

use std::borrow::Cow;

use automaton::StateId;
use exchange::{att, json, text};
use limits::LimitError;
use regex_ast::Dialect;
use sketch::{Output, Refusal, Written, cannot_hold};
use weighted::{Automaton, Builder, Expression, Semiring, Tropical};
use wording::{Setting, message};

use super::picture::weighted_picture;
use super::spelled::{by_arrows, by_rows};
use crate::format::Format;
use crate::write::{WriteError, WriteOptions, write_expression, write_with, written};

const ONLY_SOME_FORMATS: &str =
    "weights; text, json and att do, and dot, tikz, mermaid and svg show them";

/// A weighted automaton as the text of a file, or of a picture.
pub fn write_weighted<K: Semiring>(
    automaton: &Automaton<K>,
    format: Format,
    options: &WriteOptions,
) -> Result<Written, WriteError> {
    if matches!(format, Format::Dot | Format::Tikz | Format::Mermaid) {
        let (nfa, diagram) = weighted_picture(automaton, &options.diagram)?;
        return write_with(&nfa, format, &WriteOptions { diagram });
    }
    written(format, options, [], |output| match format {
        Format::Text => text::write(automaton.support(), Some(&by_arrows(automaton)?), output),
        Format::Json => json::write(automaton.support(), Some(&by_arrows(automaton)?), output),
        Format::Att => write_att(automaton, output),
        _ => Err(cannot_hold(ONLY_SOME_FORMATS)),
    })
}

/// A weighted expression as the text of a file: one line, or JSON, which also names the semiring.
pub fn write_weighted_expression<K: Semiring>(
    expression: &Expression<K>,
    format: Format,
    dialect: impl Into<Dialect>,
) -> Result<Written, WriteError> {
    let dialect = dialect.into();
    let is_line = matches!(format, Format::Text | Format::Expression);
    if is_line && !expression.shape().has_weights() {
        return write_expression(expression.shape(), format, dialect);
    }
    written(format, &WriteOptions::default(), [], |output| match format {
        // Every line with a weight is read as an expression.
        _ if is_line => output.part(&expression.print(dialect)?).end_line(),
        Format::Json => {
            json::write_expression(expression.print(dialect)?, dialect, Some(K::NAME), output)
        }
        _ => Err(cannot_hold("a weighted expression")),
    })
}

fn write_att<K: Semiring>(automaton: &Automaton<K>, output: &mut Output) -> Result<(), Refusal> {
    output.note_lost_names(automaton.support());
    let started = with_plain_start(automaton)?;
    if let Cow::Owned(_) = started {
        output.note(
            "has one initial state, without a weight, so one is added, with ε-edges to the others",
        );
    }
    let spelled = by_rows(&started, |state| started.edges(state))?;
    let of_edges = spelled.rows.iter().flatten().map(|(_, weight)| weight);
    let mut all = of_edges.chain(&spelled.finals).flatten();
    if K::NAME != Tropical::NAME {
        let danger = "does not name its semiring, and other programs take the weights as tropical";
        output.note(message![danger, "; read it with ", Setting::Weights.to(K::NAME)]);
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
