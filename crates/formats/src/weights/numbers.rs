//! From the weights of a sketch, which are text, to numbers.

use limits::units;
use sketch::{End, Fault, Noted, Sketch, malformed, shown};
use weighted::{Automaton, Builder, Notation};

/// An edge that is listed twice has the sum of its weights.
pub(super) fn automaton<K: Notation>(sketch: Sketch<'_>) -> Result<Automaton<K>, Fault> {
    let listed = sketch.with_weights()?;
    let mut first_zero = None;
    let mut value = |noted: Option<Noted<'_>>| {
        let Some(Noted { text, line }) = noted else { return Ok(K::one()) };
        let weight = K::read(text).ok_or_else(|| Fault { line, cause: no_weight::<K>(text) })?;
        // HFST writes 0 for a weight that changes nothing.
        if weight.is_zero() && text.starts_with('0') {
            first_zero.get_or_insert(line);
        }
        Ok::<K, Fault>(weight)
    };

    let mut builder = Builder::new();
    builder.ensure_states(listed.sketch.keys().len());
    for label in listed.labels() {
        builder.add_symbols(label.clone());
    }
    for (state, noted) in listed.ends(End::Initial) {
        builder.add_initial(state, value(noted)?);
    }
    for (state, noted) in listed.ends(End::Final) {
        builder.add_final(state, value(noted)?);
    }
    let mut budget = limits::Budget::new("the file");
    for (source, arrow, noted) in listed.edges() {
        let weight = value(noted)?;
        let steps = weight.steps_to_multiply(&weight) + units::WRITE * weight.heap_bytes();
        budget.steps(2 * units::ALLOCATE + steps)?;
        builder.add_arrow(source, arrow.label, weight, arrow.target);
    }
    if let Some(line) = first_zero {
        let warning = format!("in the {} semiring, the weight 0 leaves its arrow out", K::NAME);
        listed.sketch.warnings.add(line, warning);
    }

    let automaton = builder.build()?;
    let support = listed.into_support()?;
    Ok(match support.has_names() {
        true => automaton.with_names(|state| support.name(state).into_owned()),
        false => automaton,
    })
}

fn no_weight<K: Notation>(text: &str) -> sketch::Cause {
    malformed(format!(
        "{} is no weight of the {} semiring; expected {}",
        shown(text),
        K::NAME,
        K::EXPECTED
    ))
}
