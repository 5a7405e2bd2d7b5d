//! The label of an edge. It is a typed list, unless the graph is by a program with a way of its own.

use sketch::{Cause, Key, Labels, Sketch, label, shown, unsupported};

use super::attributes::Attributes;
use super::parse::Graph;
use crate::att::{WEIGHTS_LEFT_OUT, zero_is_empty};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Writer {
    /// A blank follows each symbol. `0` is the empty word, and `@` any other symbol.
    Foma,
    /// `fstdraw`: `input:output/weight`.
    OpenFst,
    Other,
}

impl Writer {
    pub fn of(graph: &Graph) -> Self {
        let mut labels = graph.edges.iter().map(|edge| &edge.attributes.label);
        match graph.name.as_str() {
            "A" if !graph.edges.is_empty() && labels.all(|label| label.ends_with([' ', '\n'])) => {
                Self::Foma
            }
            "FST" if graph.nodes.values().any(|node| node.is_bold) => Self::OpenFst,
            _ => Self::Other,
        }
    }
}

pub(super) fn add(
    sketch: &mut Sketch<'_>,
    writer: Writer,
    source: Key,
    edge: &Attributes,
    target: Key,
) -> Result<(), Cause> {
    let text = edge.caption().unwrap_or_default();
    match writer {
        Writer::Foma if sketch.options.labels == Labels::Native => {
            add_foma(sketch, source, &edge.label, target)
        }
        Writer::OpenFst => add_openfst(sketch, source, text, target),
        _ => {
            if text.is_empty() {
                sketch.warnings.add(sketch.line, "an edge without a label is read as an ε-edge");
            }
            sketch.add_typed(source, text, target)
        }
    }
}

fn add_foma(
    sketch: &mut Sketch<'_>,
    source: Key,
    mut text: &str,
    target: Key,
) -> Result<(), Cause> {
    // A symbol has at least one character, which may be the blank.
    while let Some((length, _)) =
        text.char_indices().skip(1).find(|(_, next)| [' ', '\n'].contains(next))
    {
        let symbol = &text[..length];
        text = &text[length + 1..];
        let literal = symbol
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"'))
            .filter(|inner| !inner.is_empty());
        match symbol {
            "0" => sketch.add_edge(source, None, target)?,
            "@" | "?" => sketch.add_any_other(source, target),
            _ if symbol.starts_with('<') && symbol.contains(':') => return Err(transducer(symbol)),
            _ => sketch.add_edge(source, Some(label::one(literal.unwrap_or(symbol))?), target)?,
        }
    }
    Ok(())
}

fn add_openfst(sketch: &mut Sketch<'_>, source: Key, text: &str, target: Key) -> Result<(), Cause> {
    let weighted = text
        .rsplit_once('/')
        .filter(|(label, weight)| !label.is_empty() && weight.parse::<f64>().is_ok());
    if weighted.is_some_and(|(_, weight)| weight == "Infinity") {
        return Ok(());
    } else if weighted.is_some() {
        sketch.warnings.add(sketch.line, WEIGHTS_LEFT_OUT);
    }
    let sides = weighted.map_or(text, |(label, _)| label);
    let halves = sides.split_at_checked(sides.len() / 2);
    let symbol = match halves
        .filter(|(input, output)| !input.is_empty() && output.strip_prefix(':') == Some(input))
    {
        Some((input, _)) => input,
        None if sides.len() > 2 && sides.contains(':') => return Err(transducer(sides)),
        None => sides,
    };
    if symbol == "0" && sketch.options.labels == Labels::Native {
        sketch.warnings.add(sketch.line, zero_is_empty());
        return sketch.add_edge(source, None, target);
    }
    let label = sketch.store_token(symbol)?;
    sketch.add_stored(source, label, target)
}

fn transducer(label: &str) -> Cause {
    unsupported(format!(
        "the label {} has an input and an output, so this is a transducer",
        shown(label)
    ))
}
