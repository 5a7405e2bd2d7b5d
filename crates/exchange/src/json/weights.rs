//! Reading JSON with weights: `"weights"` names the semiring, and each initial state, final state and edge is a
//! list with its weight last.

use serde::Deserialize;
use serde_json::Value;
use sketch::{
    Cause, End, Fault, Options, Sketch, Warnings, check_semiring, label, malformed, shown,
};

use super::{Content, Head, add_states_and_alphabet, parse, read_expression, read_head};

/// An automaton with weights, as it is parsed.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, expecting = "struct Automaton")]
pub struct WeightedFile {
    #[serde(rename = "version")]
    _version: u64,
    #[serde(rename = "weights")]
    _weights: String,
    states: Vec<String>,
    #[serde(default)]
    alphabet: Vec<String>,
    initial: Vec<(usize, Value)>,
    #[serde(rename = "final")]
    finals: Vec<(usize, Value)>,
    edges: Vec<(usize, Option<String>, usize, Value)>,
}

/// The name of the semiring that a file states, if it does.
pub fn stated_weights(text: &str) -> Option<String> {
    if !text.contains("\"weights\"") {
        return None;
    }
    parse::<Head>(text).ok()?.weights
}

/// What a file holds, unless it states a semiring that cannot stand for this one.
pub fn read_weighted(text: &str, semiring: &str) -> Result<Content<WeightedFile>, Fault> {
    let head = read_head(text)?;
    check_semiring(&head.weights.unwrap_or_default(), semiring)?;
    if head.expression.is_some() {
        return read_expression(text);
    }
    let mut file: WeightedFile = parse(text)?;
    let of_ends = file.initial.iter_mut().chain(&mut file.finals).map(|end| &mut end.1);
    for weight in of_ends.chain(file.edges.iter_mut().map(|edge| &mut edge.3)) {
        make_text(weight)?;
    }
    Ok(Content::Automaton(file))
}

impl WeightedFile {
    /// What it says.
    pub fn sketch<'a>(
        &'a self,
        options: &'a Options,
        warnings: &'a mut Warnings,
    ) -> Result<Sketch<'a>, Fault> {
        let mut sketch = Sketch::new(options, warnings);
        let state = add_states_and_alphabet(&mut sketch, self.states.clone(), &self.alphabet)?;
        for (end, listed) in [(End::Initial, &self.initial), (End::Final, &self.finals)] {
            for (number, weight) in listed {
                sketch.add_to_end(end, state(*number)?, weight.as_str());
            }
        }
        for (source, token, target, weight) in &self.edges {
            let (source, target) = (state(*source)?, state(*target)?);
            let label = token.as_deref().map_or(Ok(None), label::read)?;
            sketch.with_weight(weight.as_str(), |sketch| sketch.add_edge(source, label, target))?;
        }
        Ok(sketch)
    }
}

/// Leaves a string, which is how a sketch holds a weight.
fn make_text(weight: &mut Value) -> Result<(), Cause> {
    match weight {
        Value::String(_) => {}
        Value::Number(number) if !number.is_f64() => *weight = number.to_string().into(),
        _ => {
            return Err(malformed(format!(
                "write the weight {} as a string, so that it stays exact",
                shown(&weight.to_string())
            )));
        }
    }
    Ok(())
}
