//! Graphviz DOT. It has no standard for automata, so the reader knows the common conventions: an
//! arrow from a hidden node marks an initial state, and a double circle a final one.

mod parse;
mod tokens;

use alphabet::notation;
use automaton::Nfa;

use crate::error::Warnings;
use crate::output::Output;
use crate::sketch::Sketch;
use crate::{ReadError, ReadOptions, WriteError, label};
use parse::{Attributes, Graph};
pub(crate) use tokens::opens;

pub(crate) fn read(
    text: &str,
    options: &ReadOptions,
    warnings: &mut Warnings,
) -> Result<Nfa, ReadError> {
    let mut graph = parse::graph(text)?;
    let helpers = helpers(&graph);
    graph.edges.retain(|edge| {
        !edge.attributes.is_invisible || helpers[edge.source] || edge.attributes.caption().is_some()
    });
    let mut sketch = Sketch::new(options, warnings);
    let mut states = Vec::new();
    for ((id, node), &is_helper) in graph.nodes.iter().zip(&helpers) {
        states.push((!is_helper).then(|| sketch.state(id.as_str())));
        let Some(&Some(state)) = states.last() else { continue };
        node.caption()
            .filter(|&name| name != "\\N")
            .into_iter()
            .for_each(|name| sketch.rename(state, name.into()));
        sketch.initial.extend(node.is_root.then_some(state));
        sketch.finals.extend((node.shape.starts_with("double") || node.is_ringed).then_some(state));
    }
    for edge in &graph.edges {
        match (states[edge.source], states[edge.target]) {
            (None, Some(state)) => sketch.initial.push(state),
            (Some(state), None) => sketch.finals.push(state),
            (None, None) => {}
            (Some(source), Some(target)) => {
                let text = edge.attributes.caption().unwrap_or_default();
                if text.is_empty() {
                    sketch.warnings.add(edge.line, "an edge without a label is read as an ε-edge");
                }
                let added =
                    sketch.add_as_asked(source, text, target).and_then(|is_added| {
                        match text.chars().count() {
                            _ if is_added => Ok(()),
                            0 => sketch.add_edge(source, None, target),
                            1 => sketch.add_list(source, &[text], target),
                            _ => sketch.add_list(source, &label::split(text, &[',', '\n']), target),
                        }
                    });
                added.map_err(|cause| cause.at(edge.line))?;
            }
        }
    }
    if sketch.initial.is_empty() {
        let starts = graph
            .nodes
            .iter()
            .zip(&states)
            .filter(|((_, node), _)| node.caption().is_some_and(is_start));
        sketch.initial.extend(starts.filter_map(|(_, &state)| state));
    }
    sketch.warn_if_none_is_final();
    sketch.build()
}

fn is_start(text: &str) -> bool {
    ["start", "init", "initial"].iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Which nodes only carry an initial or a final arrow.
fn helpers(graph: &Graph) -> Vec<bool> {
    let count = graph.nodes.len();
    let (mut is_entered, mut is_left, mut reads) =
        (vec![false; count], vec![false; count], vec![false; count]);
    for edge in &graph.edges {
        (is_left[edge.source], is_entered[edge.target]) = (true, true);
        reads[edge.source] |= edge.attributes.caption().is_some_and(|text| !is_start(text));
        reads[edge.target] |= edge.attributes.caption().is_some();
    }
    let is_helper = |(index, (id, node)): (usize, (&String, &Attributes))| {
        let is_hidden =
            node.is_invisible || ["none", "point", "plaintext", "plain"].contains(&&*node.shape);
        let is_called_start =
            (id.is_empty() || id.starts_with("__start") || is_start(node.caption().unwrap_or(id)))
                && !node.shape.starts_with("double");
        let may_mark = is_hidden && !(is_entered[index] && is_left[index])
            || is_called_start && is_left[index] && !is_entered[index] && node.shape != "circle";
        may_mark && !reads[index]
    };
    graph.nodes.iter().enumerate().map(is_helper).collect()
}

pub(crate) fn write(nfa: &Nfa, output: &mut Output) -> Result<(), WriteError> {
    let nfa = output.with_initial(nfa, true)?;
    output.line(format_args!("digraph {{\n  rankdir=LR;\n  node [shape=circle];"))?;
    for state in nfa.states() {
        let name = nfa.name(state);
        // A circle around a long name would be huge.
        let shape = match (name.chars().count() > 4, nfa.is_final(state)) {
            (false, false) => "",
            (false, true) => ", shape=doublecircle",
            (true, false) => ", shape=box, style=rounded",
            (true, true) => ", shape=box, style=rounded, peripheries=2",
        };
        output.line(format_args!("  q{} [label={}{shape}];", state.index(), quote(&name)))?;
    }
    for number in nfa.initial().iter().map(|state| state.index()) {
        output.line(format_args!("  start{number} [shape=none, label=\"\", width=0, height=0];\n  start{number} -> q{number};"))?;
    }
    for state in nfa.states() {
        for (target, caption) in label::captions(&nfa, state) {
            output.line(format_args!(
                "  q{} -> q{} [label={}];",
                state.index(),
                target.index(),
                quote(&caption)
            ))?;
        }
    }
    output.line(format_args!("}}"))
}

fn quote(text: &str) -> String {
    /// Graphviz refuses a string of more than 16 KB, but joins several.
    const PIECE: usize = 1000;
    let mut quoted = String::from('"');
    for (count, character) in (1..).zip(text.chars()) {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '&' => quoted += "&amp;",
            '\n' => quoted += "\\n",
            _ if notation::is_invisible(character) => {
                quoted += &format!("\\{}", character.escape_unicode())
            }
            _ => quoted.push(character),
        }
        quoted += if count % PIECE == 0 { "\" + \"" } else { "" };
    }
    quoted + "\""
}
