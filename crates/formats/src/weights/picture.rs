//! Weights in a state diagram.

use std::collections::BTreeMap;

use automaton::{Nfa, StateId};
use limits::LimitError;
use sketch::in_braces;
use weighted::{Automaton, Semiring};

use super::spelled::by_arrows;

/// The automaton and the options whose state diagram shows the weights. That of an edge stands before
/// its label, and a state shows `{initial}→name→{final}`.
pub fn weighted_picture<K: Semiring>(
    automaton: &Automaton<K>,
    options: &diagram::Options,
) -> Result<(Nfa, diagram::Options), LimitError> {
    let spelled = by_arrows(automaton)?;
    let support = automaton.support();
    let mut captions = BTreeMap::<(StateId, StateId), String>::new();
    for (source, arrows) in support.states().zip(&spelled.rows) {
        for (arrow, weight) in arrows {
            let label = diagram::caption(arrow.label.as_ref(), options);
            let is_one_item = weight.is_none() || !label.contains(' ');
            let caption = captions.entry((source, arrow.target)).or_default();
            *caption += if caption.is_empty() { "" } else { ", " };
            *caption += &in_braces(weight);
            *caption += &if is_one_item { label } else { format!("({label})") };
        }
    }
    let named = support.clone().with_names(|state| {
        let (first, last) = (&spelled.initial[state.index()], &spelled.finals[state.index()]);
        let parts = [in_braces(first), support.name(state).into_owned(), in_braces(last)];
        parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join("→")
    });
    Ok((named, options.clone().with_captions(captions)))
}
