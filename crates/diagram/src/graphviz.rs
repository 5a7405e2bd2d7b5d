//! Layout by Graphviz, where it is installed. It is told only sizes, so no font of its own matters
//! and no text reaches it.

use std::collections::HashMap;
use std::fmt::Write as _;
use std::io::Write;
use std::process::{Command, Stdio};

use crate::clearance::Scene;
use crate::{Curve, Diagram, Layout, Point};

/// A pixel is given to Graphviz as a point.
const POINTS_PER_INCH: f64 = 72.0;
/// The room around a label, in pixels. Graphviz lets arrows cut into it, so more is tried if they do.
const LABEL_PADDINGS: [f64; 3] = [5.0, 9.0, 14.0];

/// Further from its arrow, a label belongs to none.
const FURTHEST_LABEL: f64 = 20.0;
/// Graphviz takes up to a second for so many arrows, and minutes for three times as many.
const MOST_ARROWS: usize = 100;

/// What the `dot` program on the path writes for a graph, in a format such as `svg`. `None` if it
/// writes nothing.
pub fn run_graphviz(graph: &str, format: &str) -> Option<String> {
    let mut child = Command::new("dot")
        .arg(format!("-T{format}"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .ok()?;
    let mut input = child.stdin.take()?;
    let output = std::thread::scope(|scope| {
        scope.spawn(move || input.write_all(graph.as_bytes()));
        child.wait_with_output()
    });
    String::from_utf8(output.ok().filter(|output| output.status.success())?.stdout).ok()
}

/// `None` if there is no Graphviz, it would be slow, or its layouts cannot be made clear.
pub(crate) fn lay_out(unplaced: &Diagram) -> Option<Diagram> {
    if unplaced.arrows.len() > MOST_ARROWS {
        return None;
    }
    for padding in LABEL_PADDINGS {
        let plain = run_graphviz(&graph(unplaced, padding), "plain")?;
        if let Some(clear) = cleared(placed(unplaced.clone(), &plain)?) {
            return Some(Diagram { layout: Layout::Graphviz, ..clear });
        }
    }
    None
}

/// A state is `q7`, and the start of the arrow that marks it as initial `i7`.
fn graph(diagram: &Diagram, padding: f64) -> String {
    let mut text = String::from(
        "digraph { rankdir=LR; ranksep=0.45; node [label=\"\", fixedsize=true]; edge [arrowhead=none]\n",
    );
    // Writing to a string cannot fail.
    // Graphviz breaks each cycle furthest from the node that it met first.
    for index in (0..diagram.states.len()).filter(|&index| diagram.states[index].entry.is_some()) {
        _ = writeln!(text, "i{index} [shape=point, width=0.01]; i{index} -> q{index}");
    }
    for (index, state) in diagram.states.iter().enumerate() {
        let shape = if state.area.is_circle() { "circle" } else { "box, style=rounded" };
        let width = state.area.width / POINTS_PER_INCH;
        let height = state.area.height / POINTS_PER_INCH;
        _ = writeln!(text, "q{index} [shape={shape}, width={width:.4}, height={height:.4}]");
    }
    for arrow in &diagram.arrows {
        let width = arrow.label.width + 2.0 * padding;
        let height = arrow.label.height + 2.0 * padding;
        _ = writeln!(
            text,
            "q{} -> q{} [label=<<table border=\"0\" cellspacing=\"0\" cellpadding=\"0\"><tr>\
             <td fixedsize=\"true\" width=\"{width:.0}\" height=\"{height:.0}\"></td></tr></table>>]",
            arrow.source.index(),
            arrow.target.index()
        );
    }
    text + "}\n"
}

/// Reads Graphviz's `plain` format. `None` unless that places everything.
fn placed(mut diagram: Diagram, plain: &str) -> Option<Diagram> {
    let mut arrows = HashMap::new();
    for (index, arrow) in diagram.arrows.iter().enumerate() {
        arrows.insert((arrow.source.index(), arrow.target.index()), index);
    }
    let number = |node: &str| node.get(1..)?.parse::<usize>().ok();
    let mut placed_states = 0;
    for line in plain.replace("\\\n", "").lines() {
        match line.split_whitespace().collect::<Vec<_>>()[..] {
            ["node", node, x, y, ..] if node.starts_with('q') => {
                diagram.states.get_mut(number(node)?)?.area.centre = point(x, y)?;
                placed_states += 1;
            }
            ["edge", tail, head, count, ref rest @ ..] if tail.starts_with('i') => {
                diagram.states.get_mut(number(head)?)?.entry = Some(curve(count, rest)?);
            }
            ["edge", tail, head, count, ref rest @ .., x, y, _style, _colour] => {
                let arrow = &mut diagram.arrows[arrows.remove(&(number(tail)?, number(head)?))?];
                arrow.curve = curve(count, rest)?;
                arrow.label.centre = point(x, y)?;
            }
            _ => {}
        }
    }
    if !arrows.is_empty() || placed_states != diagram.states.len() {
        return None;
    }
    // Graphviz ends an arrow at the corner of a box as if that were not round.
    for arrow in &mut diagram.arrows {
        let start = &mut arrow.curve.pieces.first_mut()?[0];
        *start = diagram.states[arrow.source.index()].area.border_toward(*start);
        let tip = &mut arrow.curve.pieces.last_mut()?[3];
        *tip = diagram.states[arrow.target.index()].area.border_toward(*tip);
    }
    Some(diagram)
}

fn point(x: &str, y: &str) -> Option<Point> {
    let inches = Point::new(x.parse().ok()?, -y.parse::<f64>().ok()?);
    inches.length().is_finite().then_some(inches * POINTS_PER_INCH)
}

fn curve(count: &str, fields: &[&str]) -> Option<Curve> {
    let mut points = Vec::new();
    for pair in fields.as_chunks::<2>().0.iter().take(count.parse().ok()?) {
        points.push(point(pair[0], pair[1])?);
    }
    let pieces = points.windows(4).step_by(3).map(|piece| [piece[0], piece[1], piece[2], piece[3]]);
    Some(Curve { pieces: pieces.collect() }).filter(|curve| !curve.pieces.is_empty())
}

/// With each label that touches something moved along its arrow. `None` if that is not enough.
fn cleared(diagram: Diagram) -> Option<Diagram> {
    let mut scene = Scene::new(diagram);
    for own in 0..scene.traces.len() {
        let trace = &scene.traces[own];
        if !scene.avoids_states(own, trace, 0.0) {
            return None;
        }
        let Some(arrow) = scene.diagram.arrows.get(own) else { continue };
        let is_free = scene.is_free(own, trace, &arrow.label);
        // The padding also keeps a label from its own arrow, to which it should be close.
        if !is_free || !trace.comes_within(LABEL_PADDINGS[0] + 1.0, &arrow.label) {
            let kept = Some(arrow.label)
                .filter(|label| is_free && trace.comes_within(FURTHEST_LABEL, label));
            scene.diagram.arrows[own].label = scene.place_for_label(own, trace).or(kept)?;
        }
    }
    Some(scene.diagram)
}
