//! Graphviz DOT. It has no standard for automata, so the reader knows the common conventions: an
//! arrow from a hidden node marks an initial state, and a double circle a final one.

mod attributes;
mod labels;
mod parse;
mod tokens;
mod write;

use automaton::Nfa;
use sketch::{Fault, Options, Sketch, Warnings, unsupported};

use attributes::{Attributes, Direction};
use labels::Writer;
use parse::{Edge, Graph};
pub use tokens::opens;
pub use write::write;

/// The attribute that says so, since nothing else in a graph can.
const NO_INITIAL_STATE: &str = r#"comment="no state is initial""#;

/// The comment in a graph whose labels are captions, and not what its edges read.
const ONLY_A_PICTURE: &str = "// Only a picture: the labels are not what the edges read";

/// The automaton of a file in this format.
pub fn read(text: &str, options: &Options, warnings: &mut Warnings) -> Result<Nfa, Fault> {
    if let Some(place) = text.lines().position(|line| line.trim() == ONLY_A_PICTURE) {
        let cause = "this picture shows weights or a syntax diagram, and is not read back; store the automaton as text";
        return Err(unsupported(cause).at(place + 1));
    }
    let mut graph = parse::graph(text)?;
    turn_edges(&mut graph);
    let helpers = helpers(&graph);
    let writer = Writer::of(&graph);
    graph.edges.retain(|edge| {
        !edge.attributes.is_invisible || helpers[edge.source] || edge.attributes.caption().is_some()
    });
    let mut sketch = Sketch::new(options, warnings);
    sketch.may_lack_initial = text.contains(NO_INITIAL_STATE);
    let mut states = Vec::new();
    for ((id, node), &is_helper) in graph.nodes.iter().zip(&helpers) {
        states.push((!is_helper).then(|| sketch.state(id.as_str())));
        let Some(&Some(state)) = states.last() else { continue };
        if let Some(name) =
            node.caption().filter(|&name| name != "\\N" && writer != Writer::OpenFst)
        {
            sketch.rename(state, name.into());
        }
        sketch.initial.extend(node.is_root.then_some(state));
        sketch.finals.extend((node.shape.starts_with("double") || node.is_ringed).then_some(state));
    }
    for edge in &graph.edges {
        match (states[edge.source], states[edge.target]) {
            (None, Some(state)) => sketch.initial.push(state),
            (Some(state), None) => sketch.finals.push(state),
            (None, None) => {}
            (Some(source), Some(target)) => {
                sketch.line = Some(edge.line);
                if edge.attributes.pointing() == Direction::None {
                    sketch.warnings.doubt(edge.line, "an edge without an arrowhead is read in the direction in which it is written");
                }
                labels::add(&mut sketch, writer, source, &edge.attributes, target)
                    .map_err(|cause| cause.at(edge.line))?;
            }
        }
    }
    if sketch.initial.is_empty() && !sketch.may_lack_initial {
        let starts = graph
            .nodes
            .iter()
            .zip(&states)
            .filter(|((_, node), _)| node.caption().is_some_and(is_start));
        sketch.initial.extend(starts.filter_map(|(_, &state)| state));
    }
    if sketch.initial.is_empty() {
        let start = match writer {
            Writer::Foma => graph.nodes.get_index_of("0"),
            Writer::OpenFst => graph.nodes.values().position(|node| node.is_bold),
            Writer::Other => None,
        };
        sketch.initial.extend(start.and_then(|start| states[start]));
    }
    sketch.build()
}

/// Makes each edge go the way that its arrow points.
fn turn_edges(graph: &mut Graph) {
    let mut added = Vec::new();
    for edge in &mut graph.edges {
        match edge.attributes.pointing() {
            Direction::Back => std::mem::swap(&mut edge.source, &mut edge.target),
            Direction::Both => {
                added.push(Edge { source: edge.target, target: edge.source, ..edge.clone() })
            }
            Direction::Forward | Direction::None => {}
        }
    }
    graph.edges.extend(added);
}

fn is_start(text: &str) -> bool {
    ["start", "init", "initial"].iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Which nodes only carry an initial or a final arrow.
fn helpers(graph: &Graph) -> Vec<bool> {
    let count = graph.nodes.len();
    let mut is_entered = vec![false; count];
    let mut is_left = vec![false; count];
    let mut reads = vec![false; count];
    for edge in &graph.edges {
        is_left[edge.source] = true;
        is_entered[edge.target] = true;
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
