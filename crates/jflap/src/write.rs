//! Writing an automaton for JFLAP: one symbol on each transition, and a place for each state.

use std::collections::BTreeMap;

use alphabet::SymbolSet;
use automaton::Nfa;
use diagram::{Chord, Diagram, Point};
use sketch::{Output, Refusal, cannot_hold};

use crate::xml::{character, escape, open};

/// A longer range is written as one transition.
const MOST_LISTED: u32 = 128;

/// Writes `nfa`, with its states where `options` lay them out.
pub fn write(nfa: &Nfa, options: &diagram::Options, output: &mut Output) -> Result<(), Refusal> {
    let nfa = output.with_initial(nfa, false)?;
    let labels = output.spell_classes(&nfa, spell)?;
    open("fa", output)?;
    output.line(format_args!("\t<automaton>"))?;
    for (state, Point { x, y }) in nfa.states().zip(places(&nfa, &labels, options, output)?) {
        let name =
            if nfa.has_names() { escape(&nfa.name(state))? } else { format!("q{}", state.index()) };
        let (initial, accepting) = (
            if nfa.is_initial(state) { "<initial/>" } else { "" },
            if nfa.is_final(state) { "<final/>" } else { "" },
        );
        let id = state.index();
        output.line(format_args!("\t\t<state id=\"{id}\" name=\"{name}\"><x>{x:.0}.0</x><y>{y:.0}.0</y>{initial}{accepting}</state>"))?;
    }
    let epsilon = [String::new()];
    for (state, edge) in nfa.all_edges() {
        for label in labels.get(edge.class.index()).map_or(&epsilon[..], Vec::as_slice) {
            output.line(format_args!(
                "\t\t<transition><from>{}</from><to>{}</to><read>{label}</read></transition>",
                state.index(),
                edge.target.index()
            ))?;
        }
    }
    output.line(format_args!("\t</automaton>\n</structure>"))
}

/// JFLAP draws the edges between two states as one line, with their labels stacked on it.
fn places(
    nfa: &Nfa,
    labels: &[Vec<String>],
    options: &diagram::Options,
    output: &mut Output,
) -> Result<Vec<Point>, Refusal> {
    let mut stacks = BTreeMap::new();
    for (state, edge) in nfa.all_edges() {
        let ends = [state.min(edge.target), state.max(edge.target)];
        *stacks.entry(ends).or_insert(0) += labels.get(edge.class.index()).map_or(1, Vec::len);
    }
    let chords: Vec<Chord> =
        stacks.into_iter().map(|(ends, labels)| Chord { ends, labels }).collect();
    // A state has the same size in JFLAP whatever its name.
    let (diagram, is_rough) = Diagram::new_or_rough(&nfa.clone().without_names(), options)?;
    let (places, is_clear) = diagram::places_for_chords(&diagram, &chords);
    if is_rough || !is_clear {
        output.note_overlaps();
    }
    Ok(places)
}

fn spell(class: &SymbolSet) -> Result<Vec<String>, Refusal> {
    for name in class.names() {
        character(alphabet::Symbol::Named(name.clone()))?;
    }
    let mut labels = Vec::new();
    for &(low, high) in class.ranges() {
        if high as u32 - (low as u32) < MOST_LISTED {
            // A lone `[` would start a range, so it is written as one.
            labels.extend(
                (low..=high)
                    .map(|single| if single == '[' { "[[-[]".into() } else { single.to_string() }),
            );
        } else if high.len_utf16() == 1 {
            labels.push(format!("[{low}-{high}]"));
        } else {
            return Err(cannot_hold("a range that goes beyond U+FFFF; narrow the class"));
        }
    }
    labels.iter().map(|label| escape(label)).collect()
}
